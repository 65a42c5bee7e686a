//! Every cell of a volume's files against a recomputation.

mod causes;
mod critical;
mod rows;

use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};
use zonetab_io::{Grid, Record, Result};
use zonetab_tables::{Column, Edition, Fixed, Site, Table, Volume};

pub use self::causes::{Cause, Hint};
pub use self::rows::{Fault, RowFault};

/// One cell that differs from the recomputation.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct WrongCell {
    /// The keys of its row.
    #[serde(flatten)]
    pub row: Keys,
    /// Its column's CSV name.
    pub column: &'static str,
    /// What the file has.
    pub found: String,
    /// What it should have.
    pub expected: String,
    /// The line in the file.
    pub line: usize,
    /// What the pattern suggests.
    pub hint: Option<Hint>,
}

/// The names and values that pick out a row.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Keys(Vec<(&'static str, String)>);

impl Keys {
    fn of(table: &Table, row: usize) -> Self {
        Self(
            (0..table.key_count())
                .map(|key| (table.columns()[key].key(), table.cell(row, key).to_string()))
                .collect(),
        )
    }
}

impl std::fmt::Display for Keys {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let given = self.0.iter().filter(|(_, value)| !value.is_empty());
        f.write_str(&given.map(|(name, value)| format!("{name} {value}")).collect::<Vec<_>>().join(", "))
    }
}

impl Serialize for Keys {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        for (name, value) in &self.0 {
            match Fixed::parse(value) {
                Some(number) => map.serialize_entry(name, &number)?,
                None => map.serialize_entry(name, value)?,
            }
        }
        map.end()
    }
}

/// The findings in one file.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Findings {
    /// The stem of the file's usual name.
    pub table: &'static str,
    /// The file's own name.
    pub file: String,
    /// False where there was no such file, and a regenerated table stood in for it.
    pub read: bool,
    /// How many cells were compared, keys aside.
    pub checked: usize,
    /// How many are wrong.
    pub wrong_count: usize,
    /// The wrong cells; only the first few of those that a [`Cause`] explains together.
    pub wrong: Vec<WrongCell>,
    /// Rows that are missing, repeated, misordered or no part of the table.
    pub rows: Vec<RowFault>,
}

impl Findings {
    fn new(table: &'static str, read: bool) -> Self {
        let file = format!("{table}.csv");
        Self { table, file, read, checked: 0, wrong_count: 0, wrong: Vec::new(), rows: Vec::new() }
    }

    fn blame(&mut self, cell: WrongCell) {
        self.wrong_count += 1;
        self.wrong.push(cell);
    }

    /// Whether nothing is amiss.
    pub fn passed(&self) -> bool {
        self.wrong_count == 0 && self.rows.is_empty()
    }
}

/// The findings in all of a volume's files.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// In the main table.
    pub cells: Findings,
    /// In the files beside it.
    pub companions: Vec<Findings>,
    /// What explains many wrong cells at once.
    pub causes: Vec<Cause>,
}

/// Rounds the values of another edition's columns at some sites, as a calculator does.
pub type Recompute<'a> = &'a dyn Fn(&Edition, &[Site], &[Column]) -> Vec<i64>;

/// A data file's text, with its path for messages.
pub type File<'a> = (&'a std::path::Path, &'a str);

impl Comparison {
    /// Compares the files that `file` gives, by the stem of their usual name, with `expected`.
    ///
    /// Also returns the volume as those files have it. Where a cell, a row or a file is absent or
    /// unreadable, the expected one stands in.
    pub fn read<'a>(
        expected: &Volume,
        file: impl Fn(&str) -> Option<File<'a>>,
        recompute: Recompute,
    ) -> Result<(Self, Volume)> {
        let mut found = expected.clone();
        let (tables, critical) = found.parts_mut();
        let grid = |name, header: &[&str]| {
            file(name)
                .map(|(path, text)| Grid::parse(text, header).map_err(|problem| problem.in_file(path)))
                .transpose()
        };
        let mut all = Vec::new();
        for (table, expected) in tables.iter_mut().zip(expected.tables()) {
            let header: Vec<&str> = expected.columns().iter().map(Column::key).collect();
            all.push(match grid(expected.name(), &header)? {
                Some(grid) => compare_table(&grid, expected, table),
                None => Findings::new(expected.name(), false),
            });
        }
        for name in expected.critical_files() {
            all.push(match grid(name, &zonetab_tables::Listing::CRITICAL_HEADER)? {
                Some(grid) => critical::compare(&grid, name, critical),
                None => Findings::new(name, false),
            });
        }
        for findings in &mut all {
            if let Some(name) = file(findings.table).and_then(|(path, _)| path.file_name()) {
                findings.file = name.to_string_lossy().into_owned();
            }
        }
        let causes = causes::explain(&mut all, &found, recompute);
        let cells = all.remove(0);
        Ok((Self { cells, companions: all, causes }, found))
    }

    /// The findings of every file, the main one first.
    pub fn files(&self) -> impl Iterator<Item = &Findings> {
        [&self.cells].into_iter().chain(&self.companions)
    }

    /// Whether nothing is amiss in any file.
    pub fn passed(&self) -> bool {
        self.files().all(Findings::passed)
    }
}

/// A cell's text, cut to a length that suits a report.
pub(crate) fn excerpt(cell: &str) -> String {
    cell.chars().map(|c| if c.is_control() { ' ' } else { c }).take(40).collect()
}

pub(crate) fn number(grid: &Grid, cell: &str) -> Option<Fixed> {
    Fixed::parse(&grid.number(cell)?)
}

fn compare_table(grid: &Grid, expected: &Table, found: &mut Table) -> Findings {
    let places: Vec<usize> =
        expected.columns().iter().filter_map(|column| grid.column(column.key())).collect();
    let value = |record: &Record, column: usize| number(grid, record.cell(places[column]));
    let keys = expected.key_count();
    let mut findings = Findings::new(expected.name(), true);
    let (matches, faults) =
        rows::pair(grid.records(), expected, &value, &|record| excerpt(record.cell(places[0])));
    findings.rows = faults;
    for (record, row) in matches {
        findings.checked += places.len() - keys;
        for (column, description) in expected.columns().iter().enumerate() {
            let read = value(record, column);
            if read == Some(expected.cell(row, column)) {
                continue;
            }
            if let Some(read) = read.filter(|_| column >= keys) {
                found.set(row, column, read);
            }
            findings.blame(WrongCell {
                row: Keys::of(expected, row),
                column: description.key(),
                found: excerpt(record.cell(places[column])),
                expected: expected.cell(row, column).to_string(),
                line: record.line(),
                hint: Hint::in_table(expected, row, column, |column| value(record, column)),
            });
        }
    }
    findings
}
