//! Cells as they stand on the page: signs in the heading, and repeated leading digits dropped.

use std::ops::Range;

use zonetab_geodesy::Dms;

use super::cells::Table;
use super::column::{Column, Role};
use super::unit::ColumnUnit;
use crate::fixed::Fixed;

/// The heading of a column whose cells carry their own signs.
const MIXED: &str = "±";
/// Decimals are separated by spaces only where a column has more than this many.
const MOST_UNSEPARATED_DECIMALS: usize = 6;

/// A run of one column's cells, as printed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PrintedCells {
    /// The sign for the heading: `+` or `−`, or `±` where the cells carry their own signs. Empty for keys.
    pub sign: &'static str,
    /// One text for each row.
    pub cells: Vec<String>,
}

impl PrintedCells {
    /// Formats numbers in full. Their sign goes to the heading if they share one.
    pub fn of(values: &[Fixed], format: impl Fn(usize) -> String) -> Self {
        let any_positive = values.iter().any(|value| value.units() > 0);
        let any_negative = values.iter().any(|value| value.units() < 0);
        let sign = match (any_positive, any_negative) {
            (true, true) => MIXED,
            (false, true) => "−",
            (_, false) => "+",
        };
        Self::under(sign, values, format)
    }

    /// Formats numbers in full, under a heading with this `sign`.
    fn under(sign: &'static str, values: &[Fixed], format: impl Fn(usize) -> String) -> Self {
        let cell = |(row, value): (usize, &Fixed)| match value.units().signum() {
            1 if sign == MIXED => format!("+{}", format(row)),
            -1 if sign == MIXED => format!("−{}", format(row)),
            _ => format(row),
        };
        Self { sign, cells: values.iter().enumerate().map(cell).collect() }
    }
}

impl Column {
    /// How many trailing digits every row prints, if leading ones are ever dropped.
    pub fn kept_digits(&self) -> Option<u32> {
        (self.kept > 0).then_some(self.kept.into())
    }

    /// Formats the magnitude of `value` in the page's unit, in full.
    pub fn format(&self, value: Fixed) -> String {
        self.format_tail(self.page_units(value), usize::from(self.shown) + 1)
    }

    fn page_units(&self, value: Fixed) -> u64 {
        let decimals = if self.role() == Role::Key { self.shown } else { self.decimals() };
        value.round(decimals).units().unsigned_abs()
    }

    /// Formats `units` with at least `width` digits, its decimal point and its spaces.
    fn format_tail(&self, units: u64, width: usize) -> String {
        let shown = usize::from(self.shown);
        let group = match self.unit() {
            ColumnUnit::AngleInMinutes => return Dms::from_minutes(units as i64).to_string(),
            ColumnUnit::AngleInSeconds => return Dms::from_seconds(units as i64, shown).to_string(),
            _ => self.group,
        };
        let digits = format!("{units:0width$}");
        let mut text = String::new();
        for (index, digit) in digits.chars().enumerate() {
            // How many digits stand from here to the decimal point; negative past it.
            let before_point = (digits.len() - index) as isize - shown as isize;
            let opens_group = group > 0 && before_point % group as isize == 0;
            let separated = opens_group && (before_point > 0 || shown > MOST_UNSEPARATED_DECIMALS);
            match before_point {
                _ if index == 0 => {}
                0 => text.push('.'),
                _ if separated && index + 1 < digits.len() => text.push(' '),
                _ => {}
            }
            text.push(digit);
        }
        text
    }
}

impl Table {
    /// The cells of `column` in `rows`, which stand in groups of `group`.
    ///
    /// Leading digits come back on each group's first row and wherever they change, and a lead
    /// that has fallen to nothing shows as one zero. Where the sign changes, nothing is dropped.
    pub fn printed_cells(&self, column: usize, rows: Range<usize>, group: usize) -> PrintedCells {
        let description = &self.columns[column];
        let values: Vec<Fixed> = rows.map(|row| self.cell(row, column)).collect();
        let format = |i: usize| description.format(values[i]);
        let mut printed = if description.always_signed {
            PrintedCells::under(MIXED, &values, format)
        } else {
            PrintedCells::of(&values, format)
        };
        if let Some(kept) = description.kept_digits().filter(|_| printed.sign != MIXED) {
            let split = |i: usize| {
                let units = description.page_units(values[i]);
                (units / 10u64.pow(kept), units % 10u64.pow(kept))
            };
            for i in (0..values.len()).filter(|i| i % group != 0) {
                let ((above, _), (lead, tail)) = (split(i - 1), split(i));
                let full_digits = printed.cells[i].bytes().filter(u8::is_ascii_digit).count();
                if lead == above && full_digits > kept as usize {
                    printed.cells[i] = description.format_tail(tail, kept as usize);
                } else if lead == 0 && above != 0 {
                    printed.cells[i] = description.format_tail(tail, kept as usize + 1);
                }
            }
        }
        if description.role() == Role::Key {
            // The heading of a key has no sign, so southern latitudes keep their own.
            let negative = printed.cells.iter_mut().zip(&values).filter(|(_, value)| value.units() < 0);
            negative.filter(|_| printed.sign != MIXED).for_each(|(cell, _)| cell.insert(0, '−'));
            printed.sign = "";
        }
        printed
    }

    /// Fits the printed form to the data: keys get the decimals that they need, and no column
    /// drops a digit that changes on nearly every row. Under `in_full`, none drops any.
    /// Digits stand in threes, as in the text, unless the table is to look `like_original`.
    pub(crate) fn fit_to_page(&mut self, in_full: bool, like_original: bool) {
        for index in 0..self.columns.len() {
            let cells = || (0..self.rows()).map(|row| self.cell(row, index));
            let mut column = self.columns[index];
            if column.role() == Role::Key {
                column.shown = cells().map(Fixed::decimals).max().unwrap_or(0);
                // At 2 km, as in 1980, each group of five rows is a decade: its last digit is enough.
                let by_decades = self.interval == 2.into() && column.shown == 0;
                column.kept = if by_decades { 1 } else { 0 };
            } else if column.kept > 0 {
                let changes = cells().zip(cells().skip(1)).map(|(this, next)| (next - this).units().abs());
                let changing_digits = changes.max().and_then(i64::checked_ilog10).unwrap_or(0) as u8 + 1;
                column.kept = column.kept.max(changing_digits);
            }
            if in_full {
                column.kept = 0;
            }
            if !like_original {
                column.group = column.group.min(Column::USUAL_GROUP);
            }
            self.columns[index] = column;
        }
    }
}
