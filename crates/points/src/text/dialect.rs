//! Splits a text into records and cells.
//!
//! The `csv` crate gives cells but not where they stood, and here every byte outside the
//! coordinates must come through as it was. So this works on the file's own bytes and gives ranges.

use std::borrow::Cow;
use std::ops::Range;

use memchr::{memchr, memchr2, memchr3};
use zonetab_io::{Problem, SEPARATORS};

use super::Charset;
use crate::table::{Delimiter, Row};

/// The longest record, in bytes.
pub(crate) const LINE_LIMIT: usize = 65_536;

/// The separators that a full-width form may stand for.
const WIDE_SEPARATORS: [(u8, &str); 3] = [(b';', "；"), (b',', "，"), (b' ', "\u{3000}")];

/// How a text separates its cells.
#[derive(Debug, Clone)]
pub(crate) struct Dialect {
    pub(crate) charset: Charset,
    /// A space stands for any run of spaces and tabs.
    pub(crate) separator: u8,
    wide: Vec<u8>,
}

/// A line, or several that a quoted cell joins.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Record<'a> {
    pub(crate) content: &'a [u8],
    pub(crate) ending: &'a [u8],
    pub(crate) lines: usize,
}

impl Record<'_> {
    pub(crate) fn len(&self) -> usize {
        self.content.len() + self.ending.len()
    }

    /// Refuses a record that is too long or, if a `charset` is given, does not decode.
    pub(crate) fn check(&self, charset: Option<&Charset>) -> Result<(), Problem> {
        if self.content.len() > LINE_LIMIT {
            let problem = Problem::new(format!("the line is over the limit of {LINE_LIMIT} bytes"));
            return Err(problem.help("check that this is a point file, with one point to a line"));
        }
        charset.filter(|own| !own.is_valid(self.content)).map_or(Ok(()), |own| Err(own.refusal(self.content)))
    }
}

/// Where a cell's text is, within its quotes and padding.
#[derive(Debug, Clone)]
pub(crate) struct Cell {
    pub(crate) range: Range<usize>,
    pub(crate) quoted: bool,
}

impl Dialect {
    /// Returns every dialect that a text in `charset` can have, in order of preference.
    pub(crate) fn all(charset: &Charset) -> Vec<Self> {
        let dialect = |(separator, wide)| {
            let (wide, _, is_unwritable) = charset.of_bytes().encode(wide);
            (!is_unwritable).then(|| Self { charset: charset.clone(), separator, wide: wide.into_owned() })
        };
        SEPARATORS
            .map(|separator| (separator, ""))
            .into_iter()
            .chain(WIDE_SEPARATORS)
            .filter_map(dialect)
            .collect()
    }

    /// Returns the dialect with tabs alone between cells.
    pub(crate) fn tabs(&self) -> Self {
        Self { charset: self.charset.clone(), separator: b'\t', wide: Vec::new() }
    }

    /// Returns the trimmed cells of a line.
    pub(crate) fn read<'a>(&self, content: &'a [u8]) -> Vec<Cow<'a, str>> {
        self.texts(content, &self.cells(content))
    }

    pub(crate) fn delimiter(&self) -> Delimiter {
        match self.separator {
            b',' => Delimiter::Commas,
            b' ' => Delimiter::Spaces,
            _ => Delimiter::OtherText,
        }
    }

    /// Whether a separator is one byte that is never part of another character.
    pub(crate) fn is_bytewise(&self) -> bool {
        self.wide.is_empty() && !(self.separator == b'|' && self.charset.has_double_bytes())
    }

    /// Returns the first record of `bytes`.
    pub(crate) fn record<'a>(&self, bytes: &'a [u8]) -> Record<'a> {
        let (mut at, mut lines) = (0, 1);
        let end = loop {
            match memchr3(b'\n', b'\r', b'"', &bytes[at..]).map(|offset| at + offset) {
                Some(quote) if bytes[quote] == b'"' => {
                    let close = self.starts_cell(&bytes[..quote]).then(|| self.closing_quote(bytes, quote));
                    at = close.flatten().unwrap_or(quote) + 1;
                    lines += (quote..at).filter(|&i| line_ending(&bytes[i..]) == 1).count();
                }
                found => break found.unwrap_or(bytes.len()),
            }
        };
        Record { content: &bytes[..end], ending: &bytes[end..end + line_ending(&bytes[end..])], lines }
    }

    /// Returns every record of `bytes`, with its line counted from `first_line`.
    pub(crate) fn records<'a>(
        &self,
        mut bytes: &'a [u8],
        first_line: usize,
    ) -> impl Iterator<Item = (usize, Record<'a>)> {
        let mut line = first_line;
        std::iter::from_fn(move || {
            let record = (!bytes.is_empty()).then(|| self.record(bytes))?;
            bytes = &bytes[record.len()..];
            line += record.lines;
            Some((line - record.lines, record))
        })
    }

    /// Returns the records of `bytes` that hold something.
    pub(crate) fn rows<'a>(&self, bytes: &'a [u8]) -> impl Iterator<Item = Row<'a>> {
        let row = |(line, record): (usize, Record<'a>)| Row { line, cells: self.read(record.content) };
        self.records(bytes, 1)
            .filter(|(_, record)| !record.content.is_empty())
            .map(row)
            .filter(|row| row.cells.iter().any(|cell| !cell.is_empty()))
    }

    pub(crate) fn cells(&self, content: &[u8]) -> Vec<Cell> {
        let mut cells = Vec::with_capacity(8);
        cells.extend(self.each_cell(content));
        cells
    }

    /// Returns the cells of a record from left to right.
    pub(crate) fn each_cell(&self, content: &[u8]) -> impl Iterator<Item = Cell> {
        let mut next = Some(0);
        std::iter::from_fn(move || {
            let start = self.skip_padding(content, next.take()?);
            if start == content.len() && self.separator == b' ' {
                return None;
            }
            let is_quote = content.get(start) == Some(&b'"');
            let close = is_quote.then(|| self.closing_quote(content, start)).flatten();
            let mut at = close.map_or(start, |close| close + 1);
            while at < content.len() && self.separator_length(&content[at..]) == 0 {
                at += if content[at].is_ascii() { 1 } else { self.charset.step(&content[at..]) };
            }
            next = (at < content.len()).then(|| at + self.separator_length(&content[at..]));
            Some(match close {
                Some(close) => Cell { range: start + 1..close, quoted: true },
                None => {
                    Cell { range: start..start + content[start..at].trim_ascii_end().len(), quoted: false }
                }
            })
        })
    }

    pub(crate) fn texts<'a>(&self, content: &'a [u8], cells: &[Cell]) -> Vec<Cow<'a, str>> {
        let text = |cell: &Cell| match self.charset.decode(&content[cell.range.clone()]) {
            Cow::Borrowed(text) if !(cell.quoted && text.contains('"')) => text.trim().into(),
            text if cell.quoted => text.trim().replace("\"\"", "\"").into(),
            text => text.trim().to_owned().into(),
        };
        cells.iter().map(text).collect()
    }

    /// Returns the quote that closes the one at `open`. If it does not end a cell, neither was a quote
    /// but a mark of inches or seconds, which must not swallow the points that follow.
    pub(crate) fn closing_quote(&self, bytes: &[u8], open: usize) -> Option<usize> {
        let near = &bytes[..bytes.len().min(open + LINE_LIMIT)];
        let mut close = open + 1 + memchr(b'"', &near[open + 1..])?;
        while near.get(close + 1) == Some(&b'"') {
            close += 2 + memchr(b'"', &near[close + 2..])?;
        }
        let after = if self.separator == b' ' { close + 1 } else { self.skip_padding(bytes, close + 1) };
        let rest = &bytes[after..];
        (rest.is_empty() || line_ending(rest) > 0 || self.separator_length(rest) > 0).then_some(close)
    }

    fn starts_cell(&self, before: &[u8]) -> bool {
        let padding = before.iter().rev().take_while(|&&byte| self.is_padding(byte)).count();
        let before = &before[..before.len() - padding];
        (self.separator == b' ' && padding > 0)
            || before.last().is_none_or(|&byte| byte == self.separator)
            || (!self.wide.is_empty() && before.ends_with(&self.wide))
    }

    #[inline(always)]
    pub(crate) fn is_padding(&self, byte: u8) -> bool {
        byte == b' ' || (byte == b'\t' && self.separator != b'\t')
    }

    fn skip_padding(&self, bytes: &[u8], mut at: usize) -> usize {
        loop {
            at += match bytes.get(at) {
                Some(&byte) if self.is_padding(byte) => 1,
                Some(_) if self.separator == b' ' && self.separator_length(&bytes[at..]) > 0 => {
                    self.wide.len()
                }
                _ => return at,
            };
        }
    }

    /// Returns the length of the separator that `rest` starts with, or 0.
    fn separator_length(&self, rest: &[u8]) -> usize {
        match rest.first() {
            Some(&byte) if byte == self.separator || (byte == b'\t' && self.separator == b' ') => 1,
            Some(0x80..) if rest.starts_with(&self.wide) => self.wide.len(),
            _ => 0,
        }
    }
}

/// Returns the length of the line ending that `rest` starts with, or 0.
#[inline(always)]
pub(crate) fn line_ending(rest: &[u8]) -> usize {
    match rest {
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

/// Returns every line of `bytes`, for a format that has no quoted cells.
pub(crate) fn lines(mut bytes: &[u8]) -> impl Iterator<Item = Record<'_>> {
    std::iter::from_fn(move || {
        let (content, rest) = bytes.split_at(memchr2(b'\n', b'\r', bytes).unwrap_or(bytes.len()));
        let ending;
        (ending, bytes) = rest.split_at(line_ending(rest));
        Some(Record { content, ending, lines: 1 }).filter(|record| record.len() > 0)
    })
}
