//! What a comparison found in one file.

use serde::Serialize;
use zonetab_proof::{Effect, GivenTable};
use zonetab_tables::{Address, Fixed};

use super::{Fault, Hint, RowFault};
use crate::keys::Keys;
use crate::unchecked::Unchecked;

/// More runs of absent rows than this are told as one, from the first row to the last.
const MOST_RUNS_TOLD: usize = 3;

/// One cell that differs from the recomputation.
#[derive(Debug, Clone, Serialize)]
pub struct WrongCell {
    /// The keys of the cell's row.
    #[serde(flatten)]
    pub row: Keys,
    /// The CSV name of the cell's column.
    pub column: &'static str,
    /// What the file has.
    pub found: String,
    /// What the file should have, in the file's own unit.
    pub expected: String,
    /// The line in the file.
    pub line: usize,
    /// What the pattern suggests.
    pub hint: Option<Hint>,
    /// The page of the volume on which the cell is read.
    pub page: Option<u32>,
    /// What the cell does to a reader's results. It is not measured for a key, or for what is no number.
    pub effect: Option<Effect>,
    /// The cell's place in the volume.
    #[serde(skip)]
    pub address: Address,
    /// The number that the file has, in the unit of the CSV files, unless it is a key or no number.
    #[serde(skip)]
    pub read: Option<Fixed>,
}

/// The findings in one file.
#[derive(Debug, Clone, Default, Serialize)]
pub struct Findings {
    /// The stem of the file's usual name.
    pub table: &'static str,
    /// The file's own name.
    pub file: String,
    /// False where there was no such file, and a regenerated table stood in for it.
    pub read: bool,
    /// How many cells were compared, keys aside.
    pub checked: usize,
    /// How many cells are wrong.
    pub wrong_count: usize,
    /// The wrong cells; only the first few of those that a [`Cause`](super::Cause) explains together.
    pub wrong: Vec<WrongCell>,
    /// Rows that are missing, repeated, misordered, hidden or no part of the table.
    pub rows: Vec<RowFault>,
    /// The columns that a workbook has and does not show, by their CSV names.
    pub hidden_columns: Vec<&'static str>,
    /// Whether the file's numbers count in the units of the printed page, such as 10⁻⁸.
    pub book_units: bool,
    /// The rows and columns that the file holds.
    #[serde(skip)]
    pub(crate) given: GivenTable,
    /// The rows that a partial table lacks.
    #[serde(skip)]
    absent_rows: Vec<RowFault>,
}

impl Findings {
    /// Starts with no findings in the table called `table`.
    pub(super) fn new(table: &'static str, read: bool) -> Self {
        Self { table, file: format!("{table}.csv"), read, ..Self::default() }
    }

    pub(super) fn blame(&mut self, cell: WrongCell) {
        self.wrong_count += 1;
        self.wrong.push(cell);
    }

    /// Counts the missing rows as left out on purpose.
    pub(super) fn excuse_missing_rows(&mut self) {
        self.absent_rows = self.rows.extract_if(.., |run| run.kind == Fault::Missing).collect();
    }

    /// Counts the rows that are at fault as a whole, and the hidden columns.
    pub fn misplaced(&self) -> usize {
        self.rows.iter().map(|run| run.count).sum::<usize>() + self.hidden_columns.len()
    }

    /// Whether nothing is amiss.
    pub fn passed(&self) -> bool {
        self.wrong_count == 0 && self.misplaced() == 0
    }

    /// Whether the file has every row and column of its table, and all of them can be read.
    pub fn is_whole(&self) -> bool {
        self.read && self.given.is_whole()
    }

    /// Lists what the file lacks without being at fault for it.
    pub(crate) fn unchecked(&self) -> Vec<Unchecked> {
        let file = || self.file.clone();
        if !self.read {
            return vec![Unchecked::File { file: file() }];
        }
        let mut unchecked = Vec::new();
        if !self.given.absent_columns.is_empty() {
            unchecked.push(Unchecked::Columns { file: file(), columns: self.given.absent_columns.clone() });
        }
        let together = if self.absent_rows.len() > MOST_RUNS_TOLD { self.absent_rows.len() } else { 1 };
        unchecked.extend(self.absent_rows.chunks(together).map(|runs| Unchecked::Rows {
            file: file(),
            first: runs[0].first.clone(),
            last: runs[runs.len() - 1].last.clone(),
            count: runs.iter().map(|run| run.count).sum(),
        }));
        unchecked
    }
}
