//! Reads the lines under one header of a list, and finds the cell or critical table that each number is for.

use std::borrow::Cow;

use zonetab_check::files::{Heading, excerpt, headings, number};
use zonetab_io::rows::{Body, Record};
use zonetab_io::{Problem, Result};
use zonetab_tables::{Table, Volume};

use super::headers::{Layout, Section};
use super::typed::{Transcription, Typed, TypedCell, TypedEntry};
use crate::findings::{Cell, Doubt, Verdict};

/// The most cells in one collation. Each takes about 500 bytes, even if it is empty.
pub(crate) const MOST_CELLS: usize = 500_000;

/// A column with an unknown heading is searched for a number in this many rows.
const COLUMN_SEARCH: usize = 100;
/// Columns of numbers that only say where a row was found.
const BOOKKEEPING: [&str; 4] = ["page", "line", "row", "no"];

/// Reads `section` as numbers of the table at `index`. `earlier` is what the sections above it gave.
pub(super) fn read(
    volume: &Volume,
    section: &Section,
    index: usize,
    earlier: &Transcription,
) -> Result<Transcription> {
    let (table, mut body) = (&volume.tables()[index], Cow::Borrowed(&section.body));
    let headings = match section.layout {
        Layout::Row => headings(body.to_mut(), table.columns())?.into_iter().flatten().collect(),
        Layout::Cell | Layout::Entry => Vec::new(),
    };
    let read = Transcription { last_row: earlier.last_row, ..Transcription::default() };
    let mut reader = Reader { volume, body: &body, headings, table, index, tables: &section.tables, read };
    for record in body.records() {
        if Heading::read(record.cell(0), table.columns()).is_some_and(|first| first.column == 0)
            && body.column(reader.key()) == Some(0)
        {
            return Err(Problem::new("this second header names no column of the edition's tables")
                .at_line(record.line())
                .help("use the names in the edition's CSV files, or remove these lines"));
        }
        match section.layout {
            Layout::Cell => reader.cell_line(record),
            Layout::Row => reader.row_line(record),
            Layout::Entry => {
                let name = format!("{}{}", reader.text(record, "table"), reader.text(record, "branch"));
                reader.entry(record, "block_km", &name, reader.typed(record, "value"));
            }
        }
        if earlier.count() + reader.read.count() > MOST_CELLS {
            return Err(Problem::new(format!("the transcription is over the limit of {MOST_CELLS} cells"))
                .at_line(record.line())
                .help("remove its empty rows, or collate it in several runs"));
        }
    }
    if section.layout == Layout::Row {
        reader.unknown_columns();
    }
    Ok(reader.read)
}

/// Reads one section as one table.
struct Reader<'a> {
    volume: &'a Volume,
    body: &'a Body,
    /// With a row on each line, what the headings say, each with the index of its column in the file.
    headings: Vec<(usize, Heading)>,
    table: &'a Table,
    /// The table's index in the volume.
    index: usize,
    /// All the tables that the header fits. A line that names its own column may belong to any of them.
    tables: &'a [usize],
    read: Transcription,
}

impl Reader<'_> {
    /// Returns the name of the table's first argument.
    fn key(&self) -> &'static str {
        self.table.columns()[0].key()
    }

    fn text<'r>(&self, record: &'r Record, column: &str) -> &'r str {
        self.body.column(column).map_or("", |column| record.cell(column))
    }

    fn typed(&self, record: &Record, column: &str) -> Typed {
        let text = self.text(record, column);
        let number = number(self.body, text);
        let heading = self.headings.iter().find(|(at, _)| self.body.names()[*at] == column);
        let value = number.map(|number| heading.map_or(number, |(_, heading)| heading.value(number)));
        Typed { text: excerpt(text), number, value, line: record.line() }
    }

    /// Returns the row of `table` that has the keys in `record`.
    fn row(&self, record: &Record, table: &Table) -> Option<usize> {
        let keys = table.columns()[..table.key_count()].iter().map(|key| self.typed(record, key.key()).value);
        table.find(&keys.collect::<Option<Vec<_>>>()?)
    }

    /// Records a number for a cell that the volume does not have.
    fn stray(&mut self, row_key: &str, column: &str, text: &str, line: usize) {
        let cell = Cell::unjudged(excerpt(row_key), excerpt(column), text, line);
        self.read.strays.push(Cell { verdict: Verdict::Unreadable, doubts: vec![Doubt::NoSuchCell], ..cell });
    }

    /// Records the first number under each heading that the table does not have, such as a misspelt one.
    fn unknown_columns(&mut self) {
        let body = self.body;
        for (column, name) in body.names().iter().enumerate() {
            if self.table.column(name).is_some() || BOOKKEEPING.contains(&name.as_str()) {
                continue;
            }
            let first =
                body.records().iter().take(COLUMN_SEARCH).find(|record| !record.cell(column).is_empty());
            if let Some(record) = first.filter(|record| number(body, record.cell(column)).is_some()) {
                let text = excerpt(record.cell(column));
                self.stray(self.text(record, self.key()), name, &text, record.line());
            }
        }
    }

    fn cell_line(&mut self, record: &Record) {
        let name = self.text(record, "column").trim().to_lowercase();
        let as_printed = self.text(record, "value").is_empty();
        let typed = self.typed(record, if as_printed { "as_transcribed" } else { "value" });
        let column_in = |index: usize| {
            let table = &self.volume.tables()[index];
            Some((index, table.column(&name).filter(|&column| column >= table.key_count())?))
        };
        let named = column_in(self.index).or_else(|| self.tables.iter().copied().find_map(column_in));
        let with_row = |(table, column): (usize, usize)| {
            Some((table, self.row(record, &self.volume.tables()[table])?, column))
        };
        match named.and_then(with_row) {
            Some((table, row, column)) => {
                self.read.cells.push(TypedCell { table, row, column, typed, as_printed: Some(as_printed) });
            }
            None => self.entry(record, self.key(), &name, typed),
        }
    }

    fn row_line(&mut self, record: &Record) {
        let (table, index, key) = (self.table, self.index, self.text(record, self.key()));
        // The page drops the leading digits of x₀ too, and prints only its last digit.
        let last_digit = (self.typed(record, self.key()).number)
            .filter(|key| *key < 10.into() && table.columns()[0].kept_digits().is_some());
        let above = self.read.last_row.filter(|&(above, _)| above == index);
        let next = above.map(|(_, row)| row + 1).filter(|&row| {
            row < table.rows() && last_digit == Some((table.argument(row).units() % 10).into())
        });
        let row = next.or_else(|| self.row(record, table));
        for (column, description) in table.columns().iter().enumerate().skip(table.key_count()) {
            if self.body.column(description.key()).is_none() {
                continue;
            }
            let typed = self.typed(record, description.key());
            match row {
                Some(row) => {
                    self.read.cells.push(TypedCell { table: index, row, column, typed, as_printed: None })
                }
                None => self.stray(key, description.key(), &typed.text, typed.line),
            }
        }
        self.read.last_row = row.map(|row| (index, row));
    }

    /// Reads an entry of the critical table called `name`, such as `delta_y+`. The column `block` holds the
    /// first northing of that table.
    fn entry(&mut self, record: &Record, block: &str, name: &str, value: Typed) {
        let (block, name) = (self.typed(record, block), name.to_lowercase().replace('−', "-"));
        let table = self.volume.critical().iter().position(|table| {
            let function = table.function();
            name.strip_prefix(function.key()) == Some(function.branch())
                && block.number == Some(table.northings_km().0)
        });
        match table {
            Some(table) => {
                self.read.entries.push(TypedEntry { table, argument: self.typed(record, "argument"), value });
            }
            None => self.stray(&block.text, &name, &value.text, value.line),
        }
    }
}
