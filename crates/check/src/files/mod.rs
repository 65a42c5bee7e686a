//! Compares every cell of a volume's data files with a recomputation.

mod causes;
mod critical;
mod delivered;
mod findings;
mod heading;
mod pairing;

use serde::Serialize;
use zonetab_io::rows::{Body, NamedColumns, Rows};
use zonetab_io::xlsx::Hidden;
use zonetab_io::{Problem, Result};
use zonetab_proof::{Effect, Given, Misread};
use zonetab_tables::{Address, Column, Edition, Fixed, Listing, Place, Query, Rounded, Table, Volume};

pub use self::causes::{Cause, Hint};
use self::delivered::Delivered;
pub use self::findings::{Findings, WrongCell};
use self::heading::TableHeader;
pub use self::heading::{Heading, headings};
pub use self::pairing::{Fault, RowFault};
pub use crate::keys::Keys;

/// How much of its table a file must hold.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Extent {
    /// The whole table: a missing row is a fault, and a missing column an error.
    #[default]
    Whole,
    /// Any of the rows and columns. Those that the file lacks are left unchecked.
    Partial,
}

/// The findings in all of a volume's files.
#[derive(Debug, Clone, Serialize)]
pub struct Comparison {
    /// The findings in the main table.
    pub cells: Findings,
    /// The findings in the files beside the main table.
    pub companions: Vec<Findings>,
    /// What explains many wrong cells at once.
    pub causes: Vec<Cause>,
}

/// Rounds the values of another edition's columns at some sites, as a calculator does.
pub type Recompute<'a> = &'a dyn Fn(&Edition, &[Place], &[Column]) -> Vec<Rounded>;

/// A data file, or one sheet of a workbook.
#[derive(Clone, Copy)]
pub struct File<'a> {
    /// The path, for messages.
    pub path: &'a std::path::Path,
    /// All of the rows, hidden or not.
    pub rows: &'a Rows,
    /// What a reader of the sheet does not see.
    pub hidden: &'a Hidden,
}

/// The columns of a file of critical tables, which are read only under these names.
pub const CRITICAL_COLUMNS: NamedColumns = NamedColumns::new(&Listing::CRITICAL_HEADER);

impl Comparison {
    /// Compares the files that `file` gives, by the stem of their usual name, with `expected`.
    /// Each must hold this `extent` of its table.
    ///
    /// Also returns the volume as those files have it. Where a cell, a row or a file is absent or
    /// unreadable, the expected one stands in.
    pub fn read<'a>(
        expected: &Volume,
        file: impl Fn(&str) -> Option<File<'a>>,
        extent: Extent,
        recompute: Recompute,
    ) -> Result<(Self, Volume)> {
        let compare_file = |stem, compare: &mut dyn FnMut(File) -> Result<Findings>| {
            let Some(given @ File { path, .. }) = file(stem) else { return Ok(Findings::new(stem, false)) };
            let mut findings = compare(given).map_err(|problem| problem.in_file(path))?;
            if let Some(name) = path.file_name() {
                findings.file = name.to_string_lossy().into_owned();
            }
            if extent == Extent::Partial {
                findings.excuse_missing_rows();
            }
            Ok::<_, Problem>(findings)
        };
        let mut found = expected.clone();
        let (tables, critical) = found.parts_mut();
        let mut all = Vec::new();
        for (index, (found, expected)) in tables.iter_mut().zip(expected.tables()).enumerate() {
            all.push(compare_file(expected.name(), &mut |given| {
                compare_table(given, index, expected, extent, found)
            })?);
        }
        for stem in expected.critical_files() {
            all.push(compare_file(stem, &mut |File { rows, hidden, .. }| {
                Ok(critical::compare(&rows.table(&CRITICAL_COLUMNS)?, hidden, stem, critical))
            })?);
        }
        let causes = causes::explain(&mut all, &found, recompute);
        let cells = all.remove(0);
        Ok((Self { cells, companions: all, causes }, found))
    }

    /// Gives each wrong cell its page, and its effect on a reader of the `right` volume. `command` writes the
    /// worksheet command for a point.
    pub fn trace(
        &mut self,
        right: &Volume,
        page_of: &dyn Fn(Address) -> Option<u32>,
        command: &dyn Fn(Query) -> String,
    ) {
        let files = [&mut self.cells].into_iter().chain(&mut self.companions);
        let mut cells: Vec<&mut WrongCell> = files.flat_map(|file| &mut file.wrong).collect();
        cells.iter_mut().for_each(|cell| cell.page = page_of(cell.address));
        let misread = |cell: &WrongCell| Some(Misread { address: cell.address, value: cell.read? });
        let (cells, misreads): (Vec<_>, Vec<_>) =
            cells.into_iter().filter_map(|cell| misread(cell).map(|misread| (cell, misread))).unzip();
        for (cell, effect) in cells.into_iter().zip(Effect::of_each(right, &misreads, command)) {
            cell.effect = Some(effect);
        }
    }

    /// Returns the row that a reader starts from for `query`, if its file lacks that row or some of its
    /// numbers. The `found` volume has the right numbers in their place, which the reader has not.
    pub fn lacking_row(&self, found: &Volume, query: Query) -> Option<Keys> {
        let mut sources = Vec::new();
        // A point that is refused has still read whatever it came to before that.
        let _ = found.work(query, |step| sources.extend(step.source));
        let Address::Cell { table, row, .. } = *sources.first()? else { return None };
        let given = &self.files().nth(table)?.given;
        (!given.has_row(row) || !given.absent_columns.is_empty())
            .then(|| Keys::of(&found.tables()[table], row))
    }

    /// Returns the rows and columns that the files held, for the proof to keep to.
    pub(crate) fn given(&self) -> Given<'_> {
        self.files().filter(|file| file.read).map(|file| (file.table, &file.given)).collect()
    }

    /// Lists the findings of every file, the main one first.
    pub fn files(&self) -> impl Iterator<Item = &Findings> {
        [&self.cells].into_iter().chain(&self.companions)
    }

    /// Whether nothing is amiss in any file.
    pub fn passed(&self) -> bool {
        self.files().all(Findings::passed)
    }
}

/// Cuts a cell's text to a length that suits a report.
pub fn excerpt(cell: &str) -> String {
    cell.chars().map(|c| if c.is_control() { ' ' } else { c }).take(40).collect()
}

/// Reads the number in a cell of `body`, if the cell holds one. Spaces may stand anywhere in it,
/// since the printed page groups some columns in fours.
pub fn number(body: &Body, cell: &str) -> Option<Fixed> {
    Fixed::parse(&body.number(&cell.replace(char::is_whitespace, ""))?)
}

/// Counts the columns of `table` that the header of `rows` names: 0 if there is no such header.
pub fn columns_named(rows: &Rows, table: &Table) -> usize {
    rows.find_header(&TableHeader(table)).map_or(0, |header| header.count())
}

/// Compares `rows` with `expected`, which is the volume's table at `index`, and leaves `found` as the rows have it.
fn compare_table(
    File { rows, hidden, .. }: File,
    index: usize,
    expected: &Table,
    extent: Extent,
    found: &mut Table,
) -> Result<Findings> {
    let file = Delivered::read(rows, expected, extent)?;
    if extent == Extent::Partial
        && !(expected.key_count()..expected.columns().len()).any(|column| file.has(column))
    {
        return Err(Problem::new("the table has no rows with numbers")
            .help("give a file with at least one row to check"));
    }
    let name = |column: usize| expected.columns()[column].key();
    let (given, absent): (Vec<usize>, Vec<usize>) =
        (0..expected.columns().len()).partition(|&column| file.has(column));
    let (matches, row_faults) = pairing::pair(&file, hidden, expected);
    let mut findings = Findings::new(expected.name(), true);
    findings.rows = row_faults;
    let is_hidden = |column: &usize| file.place_of(*column).is_some_and(|place| hidden.has_column(place));
    findings.hidden_columns = given.iter().copied().filter(is_hidden).map(name).collect();
    findings.book_units = file.is_scaled();
    findings.given.absent_columns = absent.into_iter().map(name).collect();
    findings.given.legible_rows = vec![false; expected.rows()];
    for (record, row) in matches {
        findings.checked += given.len() - expected.key_count();
        findings.given.legible_rows[row] = true;
        for &column in &given {
            let (read, right) = (file.value(record, column), expected.cell(row, column));
            match read {
                Some(read) if read == right => continue,
                _ if column < expected.key_count() => {}
                Some(read) => found.set(row, column, read),
                None => findings.given.legible_rows[row] = false,
            }
            findings.blame(WrongCell {
                row: Keys::of(expected, row),
                column: name(column),
                found: excerpt(file.text(record, column)),
                expected: file.format(right, column),
                line: record.line(),
                hint: Hint::in_table(expected, row, column, |column| file.value(record, column)),
                page: None,
                effect: None,
                address: Address::Cell { table: index, row, column },
                read: read.filter(|_| column >= expected.key_count()),
            });
        }
    }
    Ok(findings)
}
