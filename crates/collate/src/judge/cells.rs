//! Gives verdicts on the cells of tables.

use std::collections::HashMap;

use zonetab_check::slips::{lost_lead, swapped, units_apart};
use zonetab_tables::{Address, Fixed, Role, Volume};

use super::{Transcribed, original};
use crate::findings::{Cell, Doubt, Verdict};

/// Judges the cells among some numbers that were read together.
pub(super) struct Judge<'a> {
    volume: &'a Volume,
    /// The transcribed value at each address.
    values: HashMap<Address, Fixed>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(volume: &'a Volume, numbers: &[Transcribed]) -> Self {
        let values = numbers.iter().filter_map(|number| Some((number.address, number.reading.value?)));
        Self { volume, values: values.collect() }
    }

    /// Whether the original's arithmetic is known for the table at `index`. Only its main table's can be.
    fn knows_arithmetic(&self, index: usize) -> bool {
        index == 0 && original::knows_arithmetic(self.volume)
    }

    /// Returns how many units of the last place a column may be out by through the original's arithmetic.
    ///
    /// Where that arithmetic is not known, a value may still be rounded the other way. A difference can be out by
    /// as much as the two values that it is taken from allow.
    fn slack(&self, index: usize, column: usize) -> i64 {
        let table = &self.volume.tables()[index];
        if matches!(table.columns()[column].role(), Role::Value | Role::Key) {
            return if self.knows_arithmetic(index) { original::slack(column) } else { 1 };
        }
        let parent = Fixed::new(self.slack(index, column - 1), table.columns()[column - 1].decimals());
        let worst = table.difference(column, |offset| Some(if offset > 0 { parent } else { -parent }));
        worst.map_or(1, |worst| worst.units().max(1))
    }

    /// For a column of differences, returns what the transcribed values give in this cell, if they were all
    /// given.
    fn implied_difference(&self, table: usize, row: usize, column: usize) -> Option<Fixed> {
        self.volume.tables()[table].difference(column, |offset| {
            let row = row.checked_add_signed(offset)?;
            self.values.get(&Address::Cell { table, row, column: column - 1 }).copied()
        })
    }

    /// Judges a `number` that was transcribed for a cell of the table at `index`.
    pub(super) fn cell(&self, index: usize, row: usize, column: usize, number: &Transcribed) -> Cell {
        let table = &self.volume.tables()[index];
        let keys: Vec<String> = (0..table.key_count()).map(|key| table.cell(row, key).to_string()).collect();
        let right = table.cell(row, column);
        let mut cell = Cell {
            regenerated: Some(right),
            table: table.name(),
            ..number.cell(keys.join(" "), table.columns()[column].key().to_owned())
        };
        let Some(found) = number.reading.value else { return cell };
        if self.implied_difference(index, row, column).is_some_and(|implied| implied != found) {
            cell.doubts.push(Doubt::Inconsistent);
        }
        let units = units_apart(found, right);
        let effect = || units.abs() as f64 * original::effect_mm(self.volume, row, column);
        Cell {
            transcribed: Some(found.trimmed() + Fixed::new(0, right.decimals())),
            units: Some(units),
            verdict: self.verdict(index, row, column, found),
            effect_mm: self.knows_arithmetic(index).then(effect),
            ..cell
        }
    }

    fn verdict(&self, index: usize, row: usize, column: usize, found: Fixed) -> Verdict {
        let table = &self.volume.tables()[index];
        let (right, slack) = (table.cell(row, column), self.slack(index, column));
        let is_near = |value: Fixed| units_apart(found, value).abs() <= slack;
        let others = [-2, -1, 1, 2].into_iter().filter_map(|by| row.checked_add_signed(by));
        let mut nearby = others.filter(|&other| other < table.rows());
        let implied = |row| self.implied_difference(index, row, column);
        // The printed digits are right, but the page did not show that the leading digits had changed.
        let has_stale_lead = (table.columns()[column].kept_digits()).is_some_and(|kept| {
            kept >= 3 && (units_apart(found, right).abs() - 10i64.pow(kept)).abs() <= slack
        });

        if found == right {
            Verdict::Identical
        } else if is_near(right) {
            // The original's arithmetic cannot explain a difference that its own values contradict.
            match implied(row) {
                Some(implied_here) if implied_here != found => {
                    let is_shifted = nearby.any(|other| implied(other) == Some(found));
                    if is_shifted { Verdict::Shifted } else { Verdict::Unexplained }
                }
                _ => Verdict::LastDigit,
            }
        } else if lost_lead(found, right, slack) || has_stale_lead {
            Verdict::LostDigit
        } else if swapped(found, right) {
            Verdict::SwappedDigits
        } else if nearby.any(|other| is_near(table.cell(other, column))) {
            Verdict::Shifted
        } else {
            Verdict::Unexplained
        }
    }
}
