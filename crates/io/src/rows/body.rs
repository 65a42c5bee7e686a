//! The rows below a header, and the checks that none is lost or read in the wrong columns.

use super::delimited::check_quotations;
use super::header::Header;
use super::record::{BETWEEN, Record};
use crate::xlsx::column_letters;
use crate::{Problem, Result, plain_number, uses_decimal_comma};

/// The decimal mark, and the columns that are always filled, are judged from this many rows.
const ROWS_SAMPLED: usize = 1000;

/// The rows below one header, with their cells found by column name.
#[derive(Debug, Clone)]
pub struct Body {
    header: Record,
    names: Vec<String>,
    records: Vec<Record>,
    decimal_comma: bool,
}

impl Body {
    pub(super) fn new(header: Header, titles: &[Record], mut records: Vec<Record>) -> Result<Self> {
        refuse_twins(&header)?;
        records.retain(|record| !header.equals(record));
        let sample = &records[..records.len().min(ROWS_SAMPLED)];
        // Rows are recognised by the known columns, leaving out any that most rows have empty.
        let is_filled = |&column: &usize| {
            2 * sample.iter().filter(|record| !record.cell(column).is_empty()).count() > sample.len()
        };
        let known = (0..header.columns.len()).filter(|&column| header.columns[column].is_some());
        let columns: Vec<usize> = known.filter(is_filled).collect();
        check_quotations(&records, header.separator, &columns, header.columns.len())?;
        refuse_row_among_titles(titles, sample, &columns, header.line())?;
        records.iter().try_for_each(|record| refuse_extra_cells(record, &header))?;

        let cells = || sample.iter().flat_map(Record::cells);
        let has_decimals =
            |mark: char| cells().any(|cell| cell.contains(mark) && plain_number(cell, mark == ',').is_some());
        // `0,5` settles the mark, but `12,345` does so only if no number has a point.
        let is_only_mark = || header.separator != b',' && has_decimals(',') && !has_decimals('.');
        let decimal_comma = uses_decimal_comma(cells()) || is_only_mark();
        let names = header.columns.iter().zip(header.plain_names);
        let names = names.map(|(known, plain)| known.map_or(plain, str::to_owned)).collect();
        Ok(Self { header: header.record, names, records, decimal_comma })
    }

    /// Returns the header's row, with its line and the headings as they were written.
    pub fn header(&self) -> &Record {
        &self.header
    }

    /// Returns a name for each column: the matcher's, or else the heading in lower case with
    /// underscores for spaces. Some may be empty.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// Returns the index of the column that has this name among [`names`](Self::names).
    pub fn column(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|found| found == name)
    }

    /// Returns the rows below the header.
    pub fn records(&self) -> &[Record] {
        &self.records
    }

    /// Takes out the first row, which gives the columns' units, and its repeats on later pages.
    pub fn take_row_of_units(&mut self) -> Option<Record> {
        let units = self.records.first()?.clone();
        self.records.retain(|record| record.joined() != units.joined());
        Some(units)
    }

    /// Rewrites a cell as [`plain_number`] does, with this file's decimal mark. An accountant's
    /// `(1.5)` and `1.5-` are negative.
    pub fn number(&self, cell: &str) -> Option<String> {
        let bracketed = cell.strip_prefix('(').and_then(|cell| cell.strip_suffix(')'));
        match bracketed.or(cell.strip_suffix('-')) {
            Some(magnitude) => plain_number(&format!("-{magnitude}"), self.decimal_comma),
            None => plain_number(cell, self.decimal_comma),
        }
    }
}

fn refuse_twins(header: &Header) -> Result<()> {
    let mut seen = Vec::new();
    for name in header.columns.iter().flatten() {
        if seen.contains(name) {
            return Err(Problem::new(format!("the column `{name}` occurs twice"))
                .at_line(header.line())
                .help("rename or remove one of them"));
        }
        seen.push(name);
    }
    Ok(())
}

/// Refuses a line above the header that is like the `rows` below it, as after a careless sort.
fn refuse_row_among_titles(
    titles: &[Record],
    rows: &[Record],
    columns: &[usize],
    header: usize,
) -> Result<()> {
    // Without numbers, two words of a title cannot be told from two names.
    let numbers = |record: &Record| {
        let is_number = |cell: &str| cell.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
        columns.iter().filter(|&&column| is_number(record.cell(column))).count()
    };
    let Some(model) = rows.iter().find(|row| numbers(row) > 0) else { return Ok(()) };
    let is_row = |title: &&Record| {
        numbers(title) == numbers(model)
            && rows.iter().any(|row| row.cells().count() == title.cells().count())
            && columns.iter().all(|&column| !title.cell(column).is_empty())
            && title.resembles(model, columns)
    };
    match titles.iter().find(is_row) {
        None => Ok(()),
        Some(title) => Err(Problem::new(format!("this row stands above the header on line {header}"))
            .at_line(title.line())
            .help("move it below the header, or start it with `# ` if it is a title")),
    }
}

/// Refuses a cell to the right of the header. In a text, it shows that some cell was split in two.
/// On a sheet no cell can be, so a remark may stand there; but a number would be lost.
fn refuse_extra_cells(record: &Record, header: &Header) -> Result<()> {
    let width = header.columns.len();
    let mut extra = record.cells().enumerate().skip(width).filter(|(_, cell)| !cell.trim().is_empty());
    let problem = if header.separator == BETWEEN as u8 {
        extra.find(|(_, cell)| plain_number(cell, false).is_some()).map(|(column, cell)| {
            Problem::new(format!(
                "the number {cell} stands in column {}, which has no heading",
                column_letters(column)
            ))
            .help("move it under its heading, or give that column one; an angle must be in one cell")
        })
    } else {
        extra.next().map(|_| {
            Problem::new(format!("the line has {} cells, but the header has {width}", record.cells().count()))
                .help("quote any cell that contains the separator, such as a decimal comma")
        })
    };
    problem.map_or(Ok(()), |problem| Err(problem.at_line(record.line())))
}
