//! The data that a printed table should show.

use std::ops::RangeInclusive;

use zonetab_tables::{Address, Fixed};

use super::legend::Legend;
use crate::pdf::read::{Line, Numeral};
use crate::pdf::report::{Fault, Finding};

/// The values that should be printed under one heading.
pub(super) struct ExpectedColumn<'a> {
    pub(super) legend: Legend,
    /// Gives the value in each row, or `None` where the cell should be blank.
    pub(super) value: Box<dyn Fn(usize) -> Option<Fixed> + 'a>,
    /// Gives the place of that value in the volume, or `None` for a key, which enters no result.
    pub(super) address: Box<dyn Fn(usize) -> Option<Address> + 'a>,
    /// In a double-entry table, the argument that heads the column. Such a heading has no sign or unit.
    pub(super) across: Option<String>,
}

/// The data that a printed table is compared with. The printed table may show only some of its rows.
pub(super) struct Expected<'a> {
    pub(super) rows: usize,
    /// The data for each printed column, or `None` for a column that the data does not have.
    pub(super) columns: Vec<Option<ExpectedColumn<'a>>>,
    /// The arguments of the rows, in rising order.
    pub(super) arguments: ExpectedColumn<'a>,
    /// The printed column that holds the arguments, if there is one.
    pub(super) argument_column: Option<usize>,
    /// The words that tell this table from others of its kind, for findings.
    pub(super) title: String,
}

impl ExpectedColumn<'_> {
    /// Returns the magnitude that a reader gets from `numeral` in `row`. Dropped digits come from the row
    /// above in the data, and not on the page: if the page has that row wrong, it has been reported already.
    pub(super) fn magnitude(&self, numeral: Numeral, row: usize, in_full: Option<bool>) -> Option<Fixed> {
        let full = self.legend.in_full(numeral);
        let above = row.checked_sub(1).and_then(&self.value);
        match (above, in_full) {
            (None, _) | (_, Some(true)) => full,
            (_, None) if full.is_some() && full == (self.value)(row).map(Fixed::abs) => full,
            (Some(above), _) => self.legend.restored(numeral, above),
        }
    }

    /// Whether a printed cell could be this column's value in `row`, ignoring its sign.
    fn resembles(&self, numeral: Option<Numeral>, row: usize) -> bool {
        match (numeral, (self.value)(row)) {
            (Some(numeral), Some(value)) => {
                self.legend.in_full(numeral) == Some(value.abs())
                    || self.legend.restored(numeral, value) == Some(value.abs())
            }
            (numeral, value) => numeral.is_none() && value.is_none(),
        }
    }
}

impl Expected<'_> {
    pub(super) fn sources(&self) -> impl Iterator<Item = (usize, &ExpectedColumn<'_>)> {
        self.columns.iter().enumerate().filter_map(|(column, source)| Some((column, source.as_ref()?)))
    }

    pub(super) fn width(&self) -> usize {
        self.sources().count()
    }

    /// Counts the cells of `line` that could belong to `row`.
    pub(super) fn agreement(&self, line: &Line, row: usize) -> usize {
        self.sources().filter(|(column, source)| source.resembles(line.numeral(*column), row)).count()
    }

    pub(super) fn has_argument_of(&self, line: &Line, row: usize) -> bool {
        row < self.rows
            && self.argument_column.is_some_and(|column| self.arguments.resembles(line.numeral(column), row))
    }

    /// Returns the row whose argument `line` shows, taking the argument as printed in full.
    pub(super) fn row_named_by(&self, line: &Line) -> Option<usize> {
        let argument = Some(self.arguments.legend.alone(line.numeral(self.argument_column?)?)?);
        let row = count_while(self.rows, |row| (self.arguments.value)(row) < argument);
        (row < self.rows && (self.arguments.value)(row) == argument).then_some(row)
    }

    /// Describes some rows by their arguments, for a finding.
    pub(super) fn name(&self, rows: &RangeInclusive<usize>) -> String {
        let [from, to] =
            [rows.start(), rows.end()].map(|&row| (self.arguments.value)(row).unwrap_or_default());
        self.arguments.legend.arguments(from, to)
    }

    /// Returns the finding that these whole `rows` are missing.
    pub(super) fn lost(&self, rows: RangeInclusive<usize>) -> Finding {
        self.arguments.legend.finding(Fault::Missing).at(self.title.clone()).expected(self.name(&rows))
    }

    pub(super) fn place(&self, row: usize, source: &ExpectedColumn) -> String {
        let parts = [&self.title, &self.name(&(row..=row)), source.across.as_deref().unwrap_or_default()];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
    }
}

/// Counts the numbers from 0 up to `count` that pass `test`. All that pass must come before all that fail.
pub(super) fn count_while(count: usize, test: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low.midpoint(high);
        if test(middle) { low = middle + 1 } else { high = middle }
    }
    low
}
