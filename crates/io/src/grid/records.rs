//! The lines of a delimited text, and the rows that a quotation mark could hide among them.

use crate::{Problem, Result};

/// The most records in one table. Each costs some tens of bytes beyond its text.
const MOST_RECORDS: usize = 1_000_000;
/// The most cells in one record: as many as a spreadsheet has.
const MOST_CELLS: usize = 16_384;
/// Stands between the cells of a [`Record`]. No text has it.
const BETWEEN: char = '\0';

/// One line of a [`Grid`](super::Grid).
#[derive(Debug, Clone)]
pub struct Record {
    line: usize,
    cells: Box<str>,
}

impl Record {
    /// The line in the file, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The trimmed cell in `column`; empty where the line is short.
    pub fn cell(&self, column: usize) -> &str {
        self.cells().nth(column).unwrap_or("").trim()
    }

    /// The cells as they were written.
    pub(super) fn cells(&self) -> impl Iterator<Item = &str> {
        self.cells.split(BETWEEN)
    }

    /// Whether it could be a row of the same table as `model`, by the cells in `columns`.
    pub(super) fn resembles(&self, model: &Self, columns: &[usize]) -> bool {
        // Prose puts a space after a comma, where a table mostly does not.
        let shape = |cell: &str| (cell.contains(char::is_numeric), cell.starts_with(' '));
        let alike = |&column: &usize| match (self.cells().nth(column), model.cells().nth(column)) {
            (Some(own), Some(other)) => own.is_empty() || other.is_empty() || shape(own) == shape(other),
            _ => false,
        };
        columns.iter().all(alike) && columns.iter().any(|&column| !self.cell(column).is_empty())
    }
}

/// The records of `text` that hold something. `above` lines came before it.
pub(super) fn read(text: &str, separator: u8, above: usize) -> Result<Vec<Record>> {
    let mut reader = reader(text, separator);
    let (mut found, mut cells) = (Vec::new(), csv::StringRecord::new());
    // The reader's position is before any empty lines that it then skips.
    let (mut line, mut byte) = (above + 1, 0);
    while reader.read_record(&mut cells).map_err(Problem::new)? {
        let end = reader.position().byte() as usize;
        let written = text.get(byte..end).unwrap_or_default();
        let record = written.trim_start_matches(['\r', '\n']);
        let first_line = line + written[..written.len() - record.len()].matches('\n').count();
        (line, byte) = (line + written.matches('\n').count(), end);
        let at_line = |problem: Problem| problem.at_line(first_line);
        if record.trim_end().contains('\n') && !is_closed(record, separator) {
            return Err(at_line(swallowed("is not closed, and swallows the lines below")));
        }
        let comment = cells.get(0).is_some_and(|cell| cell.starts_with("# "));
        if comment || cells.iter().all(|cell| cell.trim().is_empty()) {
            continue;
        }
        if found.len() == MOST_RECORDS || cells.len() > MOST_CELLS {
            let limits =
                format!("the table is over the limit of {MOST_RECORDS} rows or of {MOST_CELLS} columns");
            return Err(at_line(Problem::new(limits).help("check that this is the file you meant")));
        }
        found.push(join(&cells, separator, first_line));
    }
    Ok(found)
}

/// Refuses a quoted cell in which a row stands, as between two ditto marks.
pub(super) fn check_quotations(
    records: &[Record],
    separator: u8,
    columns: &[usize],
    width: usize,
) -> Result<()> {
    let plain = records.iter().find(|record| !record.cells.contains('\n'));
    for record in records.iter().filter(|record| record.cells.contains('\n')) {
        // A mark that stands alone is a ditto mark: nobody starts a remark with an empty line.
        let is_ditto = record.cells().any(|cell| cell.trim_start_matches(' ').starts_with('\n'));
        let text = record.cells.replace(BETWEEN, &char::from(separator).to_string());
        for (line, written) in (record.line..).zip(text.split('\n')).skip(1) {
            // Most lines of a remark have too few cells to be worth reading.
            if written.bytes().filter(|&byte| byte == separator).count() + 1 < columns.len() {
                continue;
            }
            let cells = written.split(char::from(separator)).collect();
            let within = join(&cells, separator, line);
            // Among spaces, any words are cells.
            let telling = separator != b' ' || within.cells.contains(char::is_numeric);
            let is_like = |model: &Record| within.resembles(model, columns);
            let is_row =
                telling && within.cells().count() >= width && [record].into_iter().chain(plain).any(is_like);
            if is_ditto || is_row {
                return Err(
                    swallowed(&format!("swallows line {line}, which looks like a row")).at_line(record.line)
                );
            }
        }
    }
    Ok(())
}

fn swallowed(what: &str) -> Problem {
    Problem::new(format!("a quotation mark on this line {what}"))
        .help("close the quotation on its own line, or remove the mark; write a ditto mark as `do.`")
}

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).flexible(true).from_reader(text.as_bytes());
    // With a header given, it takes none from the text, and keeps no copies of a huge first record.
    reader.set_headers(csv::StringRecord::new());
    reader
}

fn join(cells: &csv::StringRecord, separator: u8, line: usize) -> Record {
    let cells: Vec<&str> = cells.iter().filter(|cell| separator != b' ' || !cell.is_empty()).collect();
    Record { line, cells: cells.join(BETWEEN.encode_utf8(&mut [0; 4])).into() }
}

/// Whether each quotation that spans lines ends where a cell does. Otherwise what ended it was
/// the end of the text, or the opening mark of a later cell.
fn is_closed(record: &str, separator: u8) -> bool {
    let separator = char::from(separator);
    let mut rest = record;
    loop {
        if let Some(quoted) = rest.strip_prefix('"') {
            let Some(close) = closing_quote(quoted) else { return false };
            rest = &quoted[close + 1..];
            let ends_cell = rest.starts_with(separator)
                || rest.trim_start().chars().next().is_none_or(|c| c == separator);
            if quoted[..close].contains('\n') && !ends_cell {
                return false;
            }
        }
        match rest.split_once(separator) {
            Some((_, next)) => rest = next,
            None => return true,
        }
    }
}

/// The first quotation mark that is not doubled.
fn closing_quote(quoted: &str) -> Option<usize> {
    let mut close = quoted.find('"')?;
    while quoted[close + 1..].starts_with('"') {
        close += 2 + quoted[close + 2..].find('"')?;
    }
    Some(close)
}
