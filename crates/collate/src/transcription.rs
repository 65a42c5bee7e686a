//! Reading a list of figures under a header, in any of its layouts.

use zonetab_io::{Grid, Problem, Record, Result};
use zonetab_tables::{Fixed, Table, Volume};

use super::headers::{self, Layout, Section};
use super::places::Places;
use super::{Cell, Doubt, Verdict, entries, restore};
use zonetab_check::files::excerpt;

/// The most cells in one collation. Each takes some 500 bytes, even an empty one.
pub(super) const MOST_CELLS: usize = 500_000;

/// What an unknown column holds is judged from this many rows.
const COLUMN_SEARCH: usize = 100;
/// Columns of figures that tell where a row was found, and are no part of a table.
const BOOKKEEPING: [&str; 4] = ["page", "line", "row", "no"];

/// Figures are taken for those of another table than the expected one if at least this many are identical there.
const LEAST_TO_TELL_TABLES_APART: usize = 3;

fn number(grid: &Grid, cell: &str) -> Option<Fixed> {
    Fixed::parse(&grid.number(cell)?)
}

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

/// A cell of one of the volume's tables.
#[derive(Debug, Clone)]
pub(super) struct TypedCell {
    pub(super) table: usize,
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
struct Transcription {
    cells: Vec<TypedCell>,
    entries: Vec<TypedEntry>,
    /// Cells that have no place in the volume.
    strays: Vec<Cell>,
    /// The table and the row of the last line, whose leading digits the next may take.
    above: Option<(usize, usize)>,
}

impl Transcription {
    fn count(&self) -> usize {
        self.cells.len() + self.entries.len() + self.strays.len()
    }

    fn append(&mut self, next: Self) {
        self.cells.extend(next.cells);
        self.entries.extend(next.entries);
        self.strays.extend(next.strays);
        self.above = next.above;
    }

    fn identical(&self, volume: &Volume, places: &Places) -> usize {
        let is_identical = |(cell, read): &(&TypedCell, restore::Restored)| {
            read.value == Some(volume.tables()[cell.table].cell(cell.row, cell.column))
        };
        self.cells.iter().zip(restore::all(volume, places, &self.cells)).filter(is_identical).count()
    }
}

/// The verdicts on `text`, in the order of its lines; none if it has no header. Where a header fits
/// two tables, the figures decide, and failing that the table of `part` is meant.
pub(super) fn judge(
    volume: &Volume,
    places: &Places,
    part: Option<u8>,
    text: &str,
) -> Result<Option<Vec<Cell>>> {
    let sections = headers::sections(volume, text)?;
    if sections.is_empty() {
        return Ok(None);
    }
    let mut whole = Transcription::default();
    for section in &sections {
        let mut tables = tables_under(volume, section)?;
        tables.sort_by_key(|&table| part.is_some_and(|part| places.part_of_table(table) != part));
        let read_as = |table| Reader::read(volume, section, table, &tables, &whole);
        let mut read = read_as(tables[0])?;
        for &table in &tables[1..] {
            let other = read_as(table)?;
            let (theirs, ours) = (other.identical(volume, places), read.identical(volume, places));
            if theirs >= LEAST_TO_TELL_TABLES_APART && theirs > 2 * ours && 3 * theirs > other.count() {
                read = other;
            }
        }
        whole.append(read);
    }
    let mut cells = super::judge::all(volume, &whole.cells, &restore::all(volume, places, &whole.cells));
    cells.extend(entries::judge(volume, &whole.entries));
    cells.extend(whole.strays);
    if cells.is_empty() {
        return Err(Problem::new("there are no cells below the header").help("add the transcribed figures"));
    }
    cells.sort_by_key(|cell| cell.line);
    Ok(Some(cells))
}

/// The tables whose columns a section's header names; at least one.
fn tables_under(volume: &Volume, Section { layout, grid }: &Section) -> Result<Vec<usize>> {
    if *layout == Layout::Entry {
        return Ok(vec![0]);
    }
    if *layout == Layout::Cell && grid.column("value").or(grid.column("as_transcribed")).is_none() {
        return Err(Problem::new("there is neither a `value` nor an `as_transcribed` column")
            .help("put the figures under one of them"));
    }
    let is_named = |column: &zonetab_tables::Column| grid.column(column.key()).is_some();
    let has_values =
        |table: &Table| *layout == Layout::Cell || table.columns()[table.key_count()..].iter().any(is_named);
    let lacking_key = |table: &Table| {
        table.columns()[..table.key_count()].iter().find(|key| !is_named(key)).map(|key| key.key())
    };
    let with_values = || volume.tables().iter().enumerate().filter(|(_, table)| has_values(table));
    let tables: Vec<usize> =
        with_values().filter(|(_, table)| lacking_key(table).is_none()).map(|(index, _)| index).collect();
    match with_values().find_map(|(_, table)| lacking_key(table)).filter(|_| tables.is_empty()) {
        Some(key) => {
            Err(Problem::new(format!("the header has no column `{key}`")).help("restore that column"))
        }
        None => Ok(tables),
    }
}

/// Reads one section as one table.
struct Reader<'a> {
    volume: &'a Volume,
    grid: &'a Grid,
    /// The table's place in the volume.
    table: usize,
    /// All that the header fits. A line that names its column may be of any of them.
    tables: &'a [usize],
    read: Transcription,
}

impl Reader<'_> {
    fn read(
        volume: &Volume,
        section: &Section,
        table: usize,
        tables: &[usize],
        earlier: &Transcription,
    ) -> Result<Transcription> {
        let read = Transcription { above: earlier.above, ..Transcription::default() };
        let mut reader = Reader { volume, grid: &section.grid, table, tables, read };
        for record in section.grid.records() {
            match section.layout {
                Layout::Cell => reader.cell_line(record),
                Layout::Row => reader.row_line(record),
                Layout::Entry => {
                    let name = format!("{}{}", reader.text(record, "table"), reader.text(record, "branch"));
                    reader.entry(record, "block_km", &name, reader.typed(record, "value"));
                }
            }
            if earlier.count() + reader.read.count() > MOST_CELLS {
                return Err(Problem::new(format!(
                    "the transcription is over the limit of {MOST_CELLS} cells"
                ))
                .at_line(record.line())
                .help("remove its empty rows, or collate it in several runs"));
            }
        }
        if section.layout == Layout::Row {
            reader.unknown_columns();
        }
        Ok(reader.read)
    }

    /// The name of the table's first argument.
    fn key(&self) -> &'static str {
        self.volume.tables()[self.table].columns()[0].key()
    }

    fn text<'r>(&self, record: &'r Record, column: &str) -> &'r str {
        self.grid.column(column).map_or("", |column| record.cell(column))
    }

    fn typed(&self, record: &Record, column: &str) -> Typed {
        let text = self.text(record, column);
        Typed { text: excerpt(text), number: number(self.grid, text), line: record.line() }
    }

    fn row(&self, record: &Record, table: &Table) -> Option<usize> {
        let keys =
            table.columns()[..table.key_count()].iter().map(|key| self.typed(record, key.key()).number);
        table.find(&keys.collect::<Option<Vec<_>>>()?)
    }

    fn stray(&mut self, x0: &str, column: &str, typed: Typed) {
        let cell = Cell::unjudged(excerpt(x0), excerpt(column), &typed);
        self.read.strays.push(Cell { verdict: Verdict::Unreadable, doubts: vec![Doubt::NoSuchCell], ..cell });
    }

    /// Lists the first figure under each heading that the table does not have, such as a misspelt one.
    fn unknown_columns(&mut self) {
        let (grid, table) = (self.grid, &self.volume.tables()[self.table]);
        for (column, name) in grid.names().iter().enumerate() {
            if table.column(name).is_some() || BOOKKEEPING.contains(&name.as_str()) {
                continue;
            }
            let first =
                grid.records().iter().take(COLUMN_SEARCH).find(|record| !record.cell(column).is_empty());
            if let Some(record) = first.filter(|record| number(grid, record.cell(column)).is_some()) {
                let typed = Typed { text: excerpt(record.cell(column)), number: None, line: record.line() };
                self.stray(self.text(record, self.key()), name, typed);
            }
        }
    }

    fn cell_line(&mut self, record: &Record) {
        let name = self.text(record, "column").to_lowercase();
        let as_printed = self.text(record, "value").is_empty();
        let typed = self.typed(record, if as_printed { "as_transcribed" } else { "value" });
        let column_in = |index: usize| {
            let table = &self.volume.tables()[index];
            Some((index, table.column(&name).filter(|&column| column >= table.key_count())?))
        };
        let named = column_in(self.table).or_else(|| self.tables.iter().copied().find_map(column_in));
        match named.and_then(|(table, column)| {
            Some((table, self.row(record, &self.volume.tables()[table])?, column))
        }) {
            Some((table, row, column)) => {
                self.read.cells.push(TypedCell { table, row, column, typed, as_printed: Some(as_printed) })
            }
            None => self.entry(record, self.key(), &name, typed),
        }
    }

    fn row_line(&mut self, record: &Record) {
        let table = &self.volume.tables()[self.table];
        // The page drops the leading digits of x₀ too.
        let last_digit = self
            .typed(record, self.key())
            .number
            .filter(|x0| *x0 < 10.into() && table.columns()[0].kept_digits().is_some());
        let above = self.read.above.filter(|&(above, _)| above == self.table);
        let next = above.map(|(_, row)| row + 1).filter(|&row| {
            row < table.rows() && last_digit == Some((table.argument(row).units() % 10).into())
        });
        let row = next.or_else(|| self.row(record, table));
        for (column, description) in table.columns().iter().enumerate().skip(table.key_count()) {
            if self.grid.column(description.key()).is_some() {
                let typed = self.typed(record, description.key());
                match row {
                    Some(row) => self.read.cells.push(TypedCell {
                        table: self.table,
                        row,
                        column,
                        typed,
                        as_printed: None,
                    }),
                    None => self.stray(self.text(record, self.key()), description.key(), typed),
                }
            }
        }
        self.read.above = row.map(|row| (self.table, row));
    }

    /// Reads an entry of the critical table called `name`, such as `delta_y+`.
    fn entry(&mut self, record: &Record, block: &str, name: &str, value: Typed) {
        let (block, name) = (self.typed(record, block), name.to_lowercase().replace('−', "-"));
        let table = self.volume.critical().iter().position(|table| {
            let function = table.function();
            name.strip_prefix(function.key()) == Some(function.branch())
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
