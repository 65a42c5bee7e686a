//! Cells as they stand on the page: signs in the head, and repeated leading digits dropped.

use std::ops::Range;

use crate::column::{Role, Style};
use crate::{Column, Fixed, Minutes, Table};

/// The head of a column whose cells carry their own signs.
const MIXED: &str = "±";
/// Decimals are parted by spaces only where a column has more than this many.
const MOST_UNPARTED_DECIMALS: usize = 6;

/// A run of one column's cells, as printed.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Figures {
    /// For the head: `+` or `−`, or `±` where the cells carry their own signs. Empty for keys.
    pub sign: &'static str,
    /// One text for each row.
    pub cells: Vec<String>,
}

impl Figures {
    /// Numbers in full, whose sign goes to the head if they share one.
    pub fn of(values: &[Fixed], spell: impl Fn(usize) -> String) -> Self {
        let any_positive = values.iter().any(|value| value.units() > 0);
        let any_negative = values.iter().any(|value| value.units() < 0);
        let sign = match (any_positive, any_negative) {
            (true, true) => MIXED,
            (false, true) => "−",
            (_, false) => "+",
        };
        Self::under(sign, values, spell)
    }

    /// Numbers in full, under a head with this `sign`.
    fn under(sign: &'static str, values: &[Fixed], spell: impl Fn(usize) -> String) -> Self {
        let cell = |(row, value): (usize, &Fixed)| match value.units().signum() {
            1 if sign == MIXED => format!("+{}", spell(row)),
            -1 if sign == MIXED => format!("−{}", spell(row)),
            _ => spell(row),
        };
        Self { sign, cells: values.iter().enumerate().map(cell).collect() }
    }
}

impl Column {
    /// How many trailing digits every row prints, if leading ones are ever dropped.
    pub fn kept_digits(&self) -> Option<u32> {
        (self.kept > 0).then_some(self.kept.into())
    }

    /// The magnitude of `value` in the page's unit, in full.
    pub fn spell(&self, value: Fixed) -> String {
        self.spell_tail(self.page_units(value), usize::from(self.shown) + 1)
    }

    fn page_units(&self, value: Fixed) -> u64 {
        let decimals = if self.role() == Role::Key { self.shown } else { self.decimals() };
        value.round(decimals).units().unsigned_abs()
    }

    /// `units` with at least `width` digits, its decimal point and its spaces.
    fn spell_tail(&self, units: u64, width: usize) -> String {
        let shown = usize::from(self.shown);
        let group = match self.style {
            Style::Grouped(group) => group,
            Style::Minutes => return Minutes(units as i64).to_string(),
            Style::Seconds => {
                let per_second = 10u64.pow(self.shown.into());
                let (seconds, fraction) = (units / per_second, units % per_second);
                return format!("{}{:02}.{fraction:0shown$}″", Minutes(seconds as i64 / 60), seconds % 60);
            }
        };
        let digits = format!("{units:0width$}");
        let mut text = String::new();
        for (index, digit) in digits.chars().enumerate() {
            // How many digits stand from here to the decimal point; negative past it.
            let before_point = (digits.len() - index) as isize - shown as isize;
            let opens_group = group > 0 && before_point % group as isize == 0;
            let parted = opens_group && (before_point > 0 || shown > MOST_UNPARTED_DECIMALS);
            match before_point {
                _ if index == 0 => {}
                0 => text.push('.'),
                _ if parted && index + 1 < digits.len() => text.push(' '),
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
    pub fn figures(&self, column: usize, rows: Range<usize>, group: usize) -> Figures {
        let description = &self.columns[column];
        let values: Vec<Fixed> = rows.map(|row| self.cell(row, column)).collect();
        let spell = |i: usize| description.spell(values[i]);
        let mut figures = if description.always_signed {
            Figures::under(MIXED, &values, spell)
        } else {
            Figures::of(&values, spell)
        };
        if let Some(kept) = description.kept_digits().filter(|_| figures.sign != MIXED) {
            let split = |i: usize| {
                let units = description.page_units(values[i]);
                (units / 10u64.pow(kept), units % 10u64.pow(kept))
            };
            for i in (0..values.len()).filter(|i| i % group != 0) {
                let ((above, _), (lead, tail)) = (split(i - 1), split(i));
                let full_digits = figures.cells[i].bytes().filter(u8::is_ascii_digit).count();
                if lead == above && full_digits > kept as usize {
                    figures.cells[i] = description.spell_tail(tail, kept as usize);
                } else if lead == 0 && above != 0 {
                    figures.cells[i] = description.spell_tail(tail, kept as usize + 1);
                }
            }
        }
        if description.role() == Role::Key {
            // The head of a key has no sign, so southern latitudes keep their own.
            let negative = figures.cells.iter_mut().zip(&values).filter(|(_, value)| value.units() < 0);
            negative.filter(|_| figures.sign != MIXED).for_each(|(cell, _)| cell.insert(0, '−'));
            figures.sign = "";
        }
        figures
    }

    /// Fits the printed form to the data: keys get the decimals that they need, and no column
    /// drops a digit that changes on nearly every row. Under `in_full`, none drops any.
    pub(crate) fn fit_figures(&mut self, in_full: bool) {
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
            self.columns[index] = column;
        }
    }
}
