//! Splitting a delimited text into rows, and finding any row that a quotation mark hides.

use std::borrow::Cow;

use super::record::{BETWEEN, Record};
use crate::{Problem, Result};

/// The most rows in one table. Each costs some tens of bytes beyond its text.
const MOST_RECORDS: usize = 1_000_000;
/// The most cells in one row: as many as a spreadsheet has.
const MOST_CELLS: usize = 16_384;
/// The most lines that a header with wrapped headings may take.
const MOST_HEADER_LINES: usize = 40;

/// Replaces the full-width commas and semicolons that a Chinese keyboard types.
fn with_ascii_separators(text: &str) -> Cow<'_, str> {
    if text.contains(['，', '；']) {
        text.replace('，', ",").replace('；', ";").into()
    } else {
        text.into()
    }
}

pub(super) fn has_separator(text: &str, separator: u8) -> bool {
    with_ascii_separators(text).as_bytes().contains(&separator)
}

/// Returns the first line of `text`, with the lines below it if a quotation on it closes there.
pub(super) fn line_with_its_quotation(text: &str) -> &str {
    let (mut end, mut marks) = (0, 0);
    for line in text.split_inclusive('\n').take(MOST_HEADER_LINES) {
        end += line.len();
        marks += line.matches('"').count();
        if marks % 2 == 0 {
            return &text[..end];
        }
    }
    text.split_inclusive('\n').next().unwrap_or_default()
}

/// Reads the row that starts `text` on this `line`, unless it is empty, a comment or unreadable.
pub(super) fn first_record(text: &str, separator: u8, line: usize) -> Option<Record> {
    if separator == BETWEEN as u8 {
        return Some(Record::new(line, text.split(BETWEEN)));
    }
    read(text, separator, line).ok()?.into_iter().next().filter(|record| record.line() == line)
}

/// Reads the rows of `text`, which starts on `first_line`, but for empty ones and comments.
pub(super) fn read(text: &str, separator: u8, first_line: usize) -> Result<Vec<Record>> {
    let text = with_ascii_separators(text);
    let mut reader = reader(&text, separator);
    let (mut found, mut cells) = (Vec::new(), csv::StringRecord::new());
    // The reader's position is before any empty lines that it then skips.
    let (mut line, mut byte) = (first_line, 0);
    while reader.read_record(&mut cells).map_err(Problem::new)? {
        let end = reader.position().byte() as usize;
        let passed = text.get(byte..end).unwrap_or_default();
        let written = passed.trim_start_matches(['\r', '\n']);
        let own_line = line + passed[..passed.len() - written.len()].matches('\n').count();
        (line, byte) = (line + passed.matches('\n').count(), end);
        if written.trim_end().contains('\n') && !is_closed(written, separator) {
            return Err(swallowed("is not closed, and swallows the lines below").at_line(own_line));
        }
        let record = record_of(cells.iter(), separator, own_line);
        // Among spaces, the mark of a comment is a cell of its own.
        if record.is_blank_or_comment() || written.starts_with("# ") && separator == b' ' {
            continue;
        }
        if found.len() == MOST_RECORDS || cells.len() > MOST_CELLS {
            let limits =
                format!("the table is over the limit of {MOST_RECORDS} rows or of {MOST_CELLS} columns");
            return Err(Problem::new(limits).at_line(own_line).help("check that this is the file you meant"));
        }
        found.push(record);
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
    let plain = records.iter().find(|record| !record.joined().contains('\n'));
    for record in records.iter().filter(|record| record.joined().contains('\n')) {
        // A mark that stands alone is a ditto mark: nobody starts a remark with an empty line.
        let is_ditto = record.cells().any(|cell| cell.trim_start_matches(' ').starts_with('\n'));
        let text = record.joined().replace(BETWEEN, &char::from(separator).to_string());
        for (line, written) in (record.line()..).zip(text.split('\n')).skip(1) {
            // Most lines of a remark have too few cells to be worth reading.
            if written.bytes().filter(|&byte| byte == separator).count() + 1 < columns.len() {
                continue;
            }
            let within = record_of(written.split(char::from(separator)), separator, line);
            // Among spaces, any words are cells.
            let telling = separator != b' ' || within.joined().contains(char::is_numeric);
            let is_like = |model: &Record| within.resembles(model, columns);
            let is_row =
                telling && within.cells().count() >= width && [record].into_iter().chain(plain).any(is_like);
            if is_ditto || is_row {
                return Err(swallowed(&format!("swallows line {line}, which looks like a row"))
                    .at_line(record.line()));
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
    // Given a header, the reader takes none from the text, and keeps no copies of a huge first record.
    reader.set_headers(csv::StringRecord::new());
    reader
}

fn record_of<'a>(cells: impl Iterator<Item = &'a str>, separator: u8, line: usize) -> Record {
    Record::new(line, cells.filter(|cell| separator != b' ' || !cell.is_empty()))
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

/// Finds the first quotation mark that is not doubled.
fn closing_quote(quoted: &str) -> Option<usize> {
    let mut close = quoted.find('"')?;
    while quoted[close + 1..].starts_with('"') {
        close += 2 + quoted[close + 2..].find('"')?;
    }
    Some(close)
}
