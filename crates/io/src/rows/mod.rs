//! Tables as rows of cells, whether they came as delimited text, as a workbook or as JSON.
//!
//! [`Rows`] is everything in a file or on a sheet. A [`Matcher`] knows the headings of one kind of
//! table. With it, [`Rows::find_header`] finds the [`Header`] below any titles, and for a text that
//! also settles the separator. The [`Body`] is what stands below the header.
//!
//! ```
//! use zonetab_io::rows::{NamedColumns, Rows};
//!
//! let rows = Rows::from_text("Day 1\nFrom;To;Length\nA;B;12,5\n");
//! let body = rows.table(&NamedColumns::new(&["from", "to", "length"]))?;
//! let (record, length) = (&body.records()[0], body.column("length").unwrap());
//! assert_eq!((record.line(), body.number(record.cell(length))), (3, Some("12.5".into())));
//! # Ok::<(), zonetab_io::Problem>(())
//! ```

mod body;
mod delimited;
mod header;
mod record;
#[cfg(test)]
mod tests;
mod workbook;

use std::borrow::Cow;
use std::cmp::Reverse;
use std::ops::Range;
use std::path::Path;

pub use body::Body;
pub use header::{Header, Matcher, NamedColumns};
use record::BETWEEN;
pub use record::Record;
pub use workbook::NamedRows;
use workbook::Precision;

use crate::encoding::Decoder;
use crate::{Problem, Result, SEPARATORS, xlsx};

/// A file's first header must be among this many first lines.
pub const HEADER_SEARCH: usize = 50;
/// A line of more bytes than this is no header.
const LONGEST_HEADER: usize = 65_536;
/// The most headers in one file, apart from repeats of the last.
const MOST_HEADERS: usize = 1000;
/// The most lines without a number that are tried as headers.
const MOST_LINES_TRIED: usize = 20_000;

/// The rows of one text file, one sheet or one JSON table, titles and header included.
#[derive(Debug, Clone)]
pub struct Rows(Source);

#[derive(Debug, Clone)]
enum Source {
    /// A text, whose separator is not known until its header is found.
    Text(String),
    Cells(Vec<Record>),
}

/// A line of a text, or a row of cells with [`BETWEEN`] between them.
struct Line<'a> {
    number: usize,
    /// Where the line starts in its [`Source`]: a byte offset, or the index of a record.
    start: usize,
    text: &'a str,
}

impl Rows {
    /// Takes a decoded text, whose lines end in `\n`.
    pub fn from_text(text: impl Into<String>) -> Self {
        Self(Source::Text(text.into()))
    }

    /// Takes rows that are in cells already, in the order of their lines.
    pub fn from_records(records: impl IntoIterator<Item = Record>) -> Self {
        Self(Source::Cells(records.into_iter().filter(|record| !record.is_blank_or_comment()).collect()))
    }

    /// Reads each sheet that holds something from the workbook `bytes`. Hidden rows are among the rows.
    pub fn from_workbook(bytes: &[u8]) -> Result<Vec<NamedRows>> {
        workbook::read(bytes, Precision::Stored)
    }

    /// Reads as [`from_workbook`](Self::from_workbook) does, but each number has only the digits that its
    /// format shows.
    pub fn from_workbook_as_displayed(bytes: &[u8]) -> Result<Vec<NamedRows>> {
        workbook::read(bytes, Precision::Displayed)
    }

    /// Reads the `bytes` of the file at `path`: a text, or a workbook with one filled sheet.
    pub fn from_file(path: &Path, bytes: &[u8], decoder: &Decoder) -> Result<Self> {
        if !xlsx::is_workbook(bytes) {
            return decoder.decode(path, bytes).map(Self::from_text);
        }
        let mut sheets = Self::from_workbook(bytes).map_err(|problem| problem.in_file(path))?;
        if let [NamedRows { name: first, .. }, NamedRows { name: second, .. }, ..] = &sheets[..] {
            return Err(Problem::new(format!("the workbook has several sheets, `{first}` and `{second}`"))
                .in_file(path)
                .help("save the one that you mean by itself, as .xlsx or as CSV"));
        }
        Ok(sheets.pop().map_or(Self::from_records([]), |sheet| sheet.rows))
    }

    /// Returns the text as it came, for what turns out to be no table with a header. A sheet is
    /// given as it would print: row N on line N, with tabs between the cells.
    pub fn plain_text(&self) -> Cow<'_, str> {
        if let Source::Text(text) = &self.0 {
            return text.into();
        }
        let (mut text, mut last) = (String::new(), 0);
        for line in self.lines() {
            text.extend(std::iter::repeat_n('\n', line.number.saturating_sub(last + 1)));
            text.extend([&line.text.replace(BETWEEN, "\t"), "\n"]);
            last = line.number;
        }
        text.into()
    }

    /// Finds the line, among the first [`HEADER_SEARCH`], that names the most of `matcher`'s columns.
    pub fn find_header(&self, matcher: &dyn Matcher) -> Option<Header> {
        let lines = self.lines().take_while(|line| line.number <= HEADER_SEARCH);
        lines.filter_map(|line| self.header_at(&line, matcher)).min_by_key(|header| Reverse(header.count()))
    }

    /// Reads the rows below `header`. Empty rows, `# ` comments and repeats of the header are left out.
    ///
    /// # Errors
    ///
    /// Fails where a row could be lost or misread: if one stands above the header, lies within a
    /// quotation or has more cells than the header, and if a column is named twice.
    pub fn below(&self, header: Header) -> Result<Body> {
        self.body(header, self.end(), true)
    }

    /// Reads the table that has `columns`, or says which of them the header lacks.
    pub fn table(&self, columns: &NamedColumns) -> Result<Body> {
        if let Some(header) = self.find_header(columns) {
            return self.below(header);
        }
        let required = columns.required;
        for name in required.iter().filter(|_| required.len() > 2) {
            let others: Vec<&str> = required.iter().copied().filter(|other| other != name).collect();
            if let Some(header) = self.find_header(&NamedColumns { required: &others, ..*columns }) {
                return Err(Problem::new(format!("the header has no column `{name}`"))
                    .at_line(header.line())
                    .help("restore that column"));
            }
        }
        Err(Problem::new(format!("no header with the columns {}", required.join(", ")))
            .help(format!("put the column names on one of the first {HEADER_SEARCH} lines")))
    }

    /// Reads a file that may have several tables, each below a header of its own. There are none
    /// unless a header stands among the first [`HEADER_SEARCH`] lines.
    pub fn sections(&self, matcher: &dyn Matcher) -> Result<Vec<Body>> {
        let (mut headers, mut tried) = (Vec::<Header>::new(), 0);
        for line in self.lines() {
            match headers.last() {
                None if line.number > HEADER_SEARCH => break,
                Some(last) if line.start < last.place.end || !may_be_header(line.text) => continue,
                _ => tried += 1,
            }
            let is_needless = |new: &Header| {
                headers.len() >= MOST_HEADERS && headers.last().is_some_and(|last| last.equals(&new.record))
            };
            headers.extend(self.header_at(&line, matcher).filter(|header| !is_needless(header)));
            if headers.len() > 2 * MOST_HEADERS || tried > MOST_LINES_TRIED {
                let limits =
                    format!("{MOST_HEADERS} headers, or of {MOST_LINES_TRIED} lines without a number");
                return Err(Problem::new(format!("the file is over the limit of {limits}"))
                    .at_line(line.number)
                    .help("divide it among several files"));
            }
        }
        // A title such as `Values of x0 and y0 on page 50` names columns too.
        if !headers.iter().all(Header::may_be_a_sentence) {
            let titles = headers.iter().take_while(|header| header.may_be_a_sentence()).count();
            headers.drain(..titles);
        }
        let ends: Vec<usize> =
            headers.iter().skip(1).map(|next| next.place.start).chain([self.end()]).collect();
        let sections = headers.into_iter().zip(ends).enumerate();
        sections.map(|(index, (header, end))| self.body(header, end, index == 0)).collect()
    }

    fn end(&self) -> usize {
        match &self.0 {
            Source::Text(text) => text.len(),
            Source::Cells(records) => records.len(),
        }
    }

    fn lines(&self) -> Box<dyn Iterator<Item = Line<'_>> + '_> {
        match &self.0 {
            Source::Text(text) => {
                Box::new(text.split_inclusive('\n').zip(1..).scan(0, |end, (text, number)| {
                    *end += text.len();
                    Some(Line { number, start: *end - text.len(), text })
                }))
            }
            Source::Cells(records) => Box::new((records.iter().enumerate()).map(|(start, record)| Line {
                number: record.line(),
                start,
                text: record.joined(),
            })),
        }
    }

    /// Reads `line` as a header, with the separator under which it names the most columns.
    fn header_at(&self, line: &Line, matcher: &dyn Matcher) -> Option<Header> {
        let text = match &self.0 {
            Source::Text(text) => delimited::line_with_its_quotation(&text[line.start..]),
            Source::Cells(_) => line.text,
        };
        if text.len() > LONGEST_HEADER {
            return None;
        }
        let separators = if text.contains(BETWEEN) { &[BETWEEN as u8][..] } else { &SEPARATORS };
        let separators = separators.iter().filter(|&&separator| delimited::has_separator(text, separator));
        let headers = separators.filter_map(|&separator| {
            let record = delimited::first_record(text, separator, line.number)?;
            let length = match self.0 {
                Source::Text(_) => text.split_inclusive('\n').take(record.line_count()).map(str::len).sum(),
                Source::Cells(_) => 1,
            };
            Header::new(record, separator, line.start..line.start + length, matcher)
        });
        // Spaces also stand within headings such as `X (zone 20)`, so another separator that does as well wins.
        headers
            .min_by_key(|header| (Reverse(header.count()), header.separator == b' ', header.named_length()))
    }

    /// Reads the rows from `header` to `end`. The lines above a file's first header are its titles.
    fn body(&self, header: Header, end: usize, is_first: bool) -> Result<Body> {
        let records = self.records(header.place.end..end, &header)?;
        let above = self.lines().take_while(|line| is_first && line.start < header.place.start);
        let titles: Vec<Record> = above
            .filter_map(|line| delimited::first_record(line.text, header.separator, line.number))
            .collect();
        Body::new(header, &titles, records)
    }

    fn records(&self, place: Range<usize>, header: &Header) -> Result<Vec<Record>> {
        let separator = header.separator;
        match &self.0 {
            Source::Text(text) => {
                delimited::read(&text[place], separator, header.line() + header.record.line_count())
            }
            Source::Cells(records) if separator == BETWEEN as u8 => Ok(records[place].to_vec()),
            // A spreadsheet that opens a CSV file with the wrong separator puts each line in one cell.
            Source::Cells(records) => {
                let split = |row: &Record| delimited::first_record(row.joined(), separator, row.line());
                Ok(records[place].iter().filter_map(split).collect())
            }
        }
    }
}

/// Whether `line` has a letter and no cell that is a number. This is far quicker than matching it.
fn may_be_header(line: &str) -> bool {
    const BREAKS: [char; 7] = [BETWEEN, '\t', ';', ',', '|', '；', '，'];
    let by_spaces = !line.contains(BREAKS);
    let is_number = |cell: &str| {
        cell.contains(char::is_numeric) && cell.chars().all(|c| c.is_numeric() || " \n\".+-−".contains(c))
    };
    !line.starts_with("# ")
        && line.contains(char::is_alphabetic)
        && !line.split(|c| BREAKS.contains(&c) || (by_spaces && c == ' ')).any(is_number)
}
