//! A table: column descriptions and integer cells.

use super::column::{Column, Role};
use super::place::Place;
use crate::fixed::Fixed;

/// One table of a volume, as printed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Table {
    pub(crate) name: &'static str,
    pub(crate) columns: Vec<Column>,
    pub(crate) places: Vec<Place>,
    /// The cells, row after row, in units of each column's last place.
    pub(crate) cells: Vec<i64>,
    /// The number that differences are divided by: the step in kilometres, or 1.
    pub(crate) interval: Fixed,
}

impl Table {
    /// The name of the table's CSV file, without `.csv`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The columns, keys first.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// How many of the columns are keys.
    pub fn key_count(&self) -> usize {
        self.columns.iter().take_while(|column| column.role() == Role::Key).count()
    }

    /// The index of the column with this CSV name.
    pub fn column(&self, key: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.key() == key)
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.places.len()
    }

    /// The place at which a row's values are computed.
    pub fn place(&self, row: usize) -> Place {
        self.places[row]
    }

    /// A cell, with exactly its printed digits. A key has no trailing zeros.
    #[inline(always)]
    pub fn cell(&self, row: usize, column: usize) -> Fixed {
        let description = &self.columns[column];
        let value = Fixed::new(self.cells[row * self.columns.len() + column], description.decimals());
        if description.role() == Role::Key { value.trimmed() } else { value }
    }

    /// A row's first key.
    pub fn argument(&self, row: usize) -> Fixed {
        self.cell(row, 0)
    }

    /// Replaces a value by one that was read elsewhere, rounded to the column's digits.
    pub fn set(&mut self, row: usize, column: usize, value: Fixed) {
        let index = row * self.columns.len() + column;
        self.cells[index] = value.round(self.columns[column].decimals()).units();
    }

    /// The row with these keys, by bisection.
    pub fn find(&self, keys: &[Fixed]) -> Option<usize> {
        let order = |row| (0..keys.len()).map(|column| self.cell(row, column)).cmp(keys.iter().copied());
        let (mut low, mut high) = (0, self.rows());
        while low < high {
            let middle = (low + high) / 2;
            if order(middle).is_lt() { low = middle + 1 } else { high = middle }
        }
        (low < self.rows() && order(low).is_eq()).then_some(low)
    }

    /// What a difference column holds, given the values to its left. `parent` is asked for the
    /// rows at offsets −1, 0 and 1. Other columns, and unknown values, give `None`.
    pub fn difference(&self, column: usize, parent: impl Fn(isize) -> Option<Fixed>) -> Option<Fixed> {
        let description = &self.columns[column];
        let (change, span) = match description.role() {
            Role::Forward => (parent(1)? - parent(0)?, self.interval),
            Role::Central => (parent(1)? - parent(-1)?, self.interval + self.interval),
            Role::Key | Role::Value => return None,
        };
        Some(change.share(1.into(), span, description.decimals()))
    }
}
