//! Reading a transcription, in any of its layouts, into typed cells.

use zonetab_io::{Grid, Problem, Record, Result};
use zonetab_tables::{Fixed, Volume};

use super::{Cell, Doubt, Verdict};
use crate::compare::{excerpt, number};

/// The most cells in one transcription. Each takes some 500 bytes to collate, even an empty one.
const MOST_CELLS: usize = 500_000;

/// What an unknown column holds is judged from this many rows.
const COLUMN_SEARCH: usize = 100;
/// Columns of figures that tell where a row was found, and are no part of a table.
const BOOKKEEPING: [&str; 5] = ["x0_km", "page", "line", "row", "no"];

/// What was typed for one cell.
#[derive(Debug, Clone)]
pub(super) struct Typed {
    pub(super) text: String,
    pub(super) number: Option<Fixed>,
    pub(super) line: usize,
}

impl Typed {
    /// The verdict on it if it has no value.
    pub(super) fn blank_verdict(&self) -> Verdict {
        if self.text.is_empty() { Verdict::Missing } else { Verdict::Unreadable }
    }
}

/// A cell of the main table.
#[derive(Debug, Clone)]
pub(super) struct TypedCell {
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) typed: Typed,
    /// Whether the file says that it is the figures of the page (or else a value), if it says.
    pub(super) as_printed: Option<bool>,
}

/// An entry of a critical table.
#[derive(Debug, Clone)]
pub(super) struct TypedEntry {
    pub(super) table: usize,
    pub(super) argument: Typed,
    pub(super) value: Typed,
}

#[derive(Debug, Default)]
pub(super) struct Transcription {
    pub(super) cells: Vec<TypedCell>,
    pub(super) entries: Vec<TypedEntry>,
    /// Cells that have no place in the volume.
    pub(super) strays: Vec<Cell>,
}

struct Reader<'a> {
    volume: &'a Volume,
    grid: &'a Grid,
    read: Transcription,
}

impl Transcription {
    pub(super) fn read(volume: &Volume, text: &str) -> Result<Self> {
        // Asking for two columns at a time is what settles the separator.
        let by_row = volume.constants().columns()[1..].iter().map(|column| ["x0_km", column.key()]);
        let mut headers = [["x0_km", "column"], ["block_km", "table"]].into_iter().chain(by_row);
        let header = headers.find(|header| Grid::has_header(text, header)).ok_or_else(|| {
            Problem::new("no header that a transcription can have").help(
                "start with `x0_km,column,as_transcribed` for a cell per line, or with the header of constants.csv or critical.csv",
            )
        })?;
        let grid = Grid::parse(text, &header)?;
        if header[1] == "column" && grid.column("value").or(grid.column("as_transcribed")).is_none() {
            return Err(Problem::new("there is neither a `value` nor an `as_transcribed` column")
                .help("put the figures under one of them"));
        }
        let mut reader = Reader { volume, grid: &grid, read: Self::default() };
        let mut above = None;
        for record in grid.records() {
            match header[1] {
                "column" => reader.cell_line(record),
                "table" => {
                    let name = format!("{}{}", reader.text(record, "table"), reader.text(record, "branch"));
                    reader.entry(record, "block_km", &name, reader.typed(record, "value"));
                }
                _ => above = reader.row_line(record, above),
            }
            let Self { cells, entries, strays } = &reader.read;
            if cells.len() + entries.len() + strays.len() > MOST_CELLS {
                return Err(Problem::new(format!(
                    "the transcription is over the limit of {MOST_CELLS} cells"
                ))
                .at_line(record.line())
                .help("remove its empty rows, or divide it among several files"));
            }
        }
        if !["column", "table"].contains(&header[1]) {
            reader.unknown_columns();
        }
        Ok(reader.read)
    }
}

impl Reader<'_> {
    fn text<'r>(&self, record: &'r Record, column: &str) -> &'r str {
        self.grid.column(column).map_or("", |column| record.cell(column))
    }

    fn typed(&self, record: &Record, column: &str) -> Typed {
        let text = self.text(record, column);
        Typed { text: excerpt(text), number: number(self.grid, text), line: record.line() }
    }

    fn row(&self, record: &Record) -> Option<usize> {
        self.volume.constants().find(&[self.typed(record, "x0_km").number?])
    }

    fn stray(&mut self, x0: &str, column: &str, typed: Typed) {
        self.read.strays.push(Cell {
            x0_km: excerpt(x0),
            column: excerpt(column),
            line: typed.line,
            typed: typed.text,
            transcribed: None,
            regenerated: None,
            units: None,
            verdict: Verdict::Unreadable,
            effect_mm: None,
            doubts: vec![Doubt::NoSuchCell],
            source: None,
        });
    }

    /// Lists the first figure under each heading that the table does not have, such as a misspelt one.
    fn unknown_columns(&mut self) {
        let (grid, table) = (self.grid, self.volume.constants());
        for (column, name) in grid.names().iter().enumerate() {
            if table.column(name).is_some() || BOOKKEEPING.contains(&name.as_str()) {
                continue;
            }
            let first =
                grid.records().iter().take(COLUMN_SEARCH).find(|record| !record.cell(column).is_empty());
            if let Some(record) = first.filter(|record| number(grid, record.cell(column)).is_some()) {
                let typed = Typed { text: excerpt(record.cell(column)), number: None, line: record.line() };
                self.stray(self.text(record, "x0_km"), name, typed);
            }
        }
    }

    fn cell_line(&mut self, record: &Record) {
        let name = self.text(record, "column").to_lowercase();
        let as_printed = self.text(record, "value").is_empty();
        let typed = self.typed(record, if as_printed { "as_transcribed" } else { "value" });
        match (self.row(record), self.volume.constants().column(&name).filter(|&column| column > 0)) {
            (Some(row), Some(column)) => {
                self.read.cells.push(TypedCell { row, column, typed, as_printed: Some(as_printed) })
            }
            _ => self.entry(record, "x0_km", &name, typed),
        }
    }

    /// Reads a row, which follows the row `above`, and returns its index.
    fn row_line(&mut self, record: &Record, above: Option<usize>) -> Option<usize> {
        let table = self.volume.constants();
        // The page drops the leading digits of x₀ too.
        let last_digit = self
            .typed(record, "x0_km")
            .number
            .filter(|x0| *x0 < 10.into() && table.columns()[0].kept_digits().is_some());
        let next = above.map(|row| row + 1).filter(|&row| {
            row < table.rows() && last_digit == Some((table.argument(row).units() % 10).into())
        });
        let row = next.or_else(|| self.row(record));
        for (column, description) in table.columns().iter().enumerate().skip(1) {
            if self.grid.column(description.key()).is_some() {
                let typed = self.typed(record, description.key());
                match row {
                    Some(row) => self.read.cells.push(TypedCell { row, column, typed, as_printed: None }),
                    None => self.stray(self.text(record, "x0_km"), description.key(), typed),
                }
            }
        }
        row
    }

    /// Reads an entry of the critical table called `name`, such as `delta_y+`.
    fn entry(&mut self, record: &Record, block: &str, name: &str, value: Typed) {
        let (block, name) = (self.typed(record, block), name.to_lowercase().replace('−', "-"));
        let table = self.volume.critical().iter().position(|table| {
            let function = table.function();
            function.file() == "critical"
                && name.strip_prefix(function.key()) == Some(function.branch())
                && block.number == Some(table.northings_km().0)
        });
        match table {
            Some(table) => {
                self.read.entries.push(TypedEntry { table, argument: self.typed(record, "argument"), value })
            }
            None => self.stray(&block.text, &name, value),
        }
    }
}
