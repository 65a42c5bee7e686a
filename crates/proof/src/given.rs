//! Which rows and columns of a volume's tables were handed in to be checked.
//!
//! A user may check part of a table. Regenerated cells then stand in for the rest, and the proof must
//! say nothing of those.

use std::ops::RangeInclusive;

/// The part of one table that a file held.
#[derive(Debug, Clone, Default)]
pub struct GivenTable {
    /// The CSV names of the columns that the file lacks.
    pub absent_columns: Vec<&'static str>,
    /// For each row of the table, whether the file has it with a number in each of its columns.
    pub legible_rows: Vec<bool>,
}

impl GivenTable {
    /// Whether the file has the column with this CSV name.
    pub fn has_column(&self, key: &str) -> bool {
        !self.absent_columns.contains(&key)
    }

    /// Whether the file has this row of its table, and all of the row can be read.
    pub fn has_row(&self, row: usize) -> bool {
        self.legible_rows.get(row) == Some(&true)
    }

    /// Whether the file has every row and column of its table, and all of them can be read.
    pub fn is_whole(&self) -> bool {
        self.absent_columns.is_empty() && self.legible_rows.iter().all(|&legible| legible)
    }

    /// The runs of rows that the file has whole. There are none if it lacks a column.
    pub fn whole_rows(&self) -> Vec<RangeInclusive<usize>> {
        let rows =
            (0..self.legible_rows.len()).filter(|&row| self.has_row(row) && self.absent_columns.is_empty());
        let rows: Vec<usize> = rows.collect();
        rows.chunk_by(|row, next| row + 1 == *next).map(|run| run[0]..=run[run.len() - 1]).collect()
    }
}

/// The tables that were handed in, each under the stem of its usual file name.
#[derive(Debug, Clone)]
pub struct Given<'a>(Vec<(&'static str, &'a GivenTable)>);

impl<'a> FromIterator<(&'static str, &'a GivenTable)> for Given<'a> {
    fn from_iter<I: IntoIterator<Item = (&'static str, &'a GivenTable)>>(tables: I) -> Self {
        Self(tables.into_iter().collect())
    }
}

impl Given<'_> {
    /// The part of the table called `name` that was handed in, if any was.
    pub(crate) fn table(&self, name: &str) -> Option<&GivenTable> {
        self.0.iter().find(|(own, _)| *own == name).map(|&(_, table)| table)
    }

    /// Whether all of the table called `name` was handed in.
    pub(crate) fn has_whole(&self, name: &str) -> bool {
        self.table(name).is_some_and(GivenTable::is_whole)
    }
}
