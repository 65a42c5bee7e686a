//! Recognising a row as the header of a table.

use std::ops::Range;

use super::record::Record;
use crate::text::narrow;

/// A cell of more bytes than this is a remark, not a heading.
const LONGEST_HEADING: usize = 200;

/// Knows the headings of one kind of table.
pub trait Matcher {
    /// Returns the name of the column that `heading` stands for, if it stands for one.
    fn column(&self, heading: &str) -> Option<&'static str>;

    /// Whether a row that names these `columns` is a header.
    fn is_header(&self, columns: &[&str]) -> bool;

    /// Whether two headings of one column may stand side by side, so that only the first is read.
    fn are_alternatives(&self, _first: &str, _second: &str) -> bool {
        false
    }
}

/// Matches columns by name: in any case, with spaces or hyphens for underscores, and whatever
/// follows in brackets.
#[derive(Debug, Clone, Copy)]
pub struct NamedColumns<'a> {
    /// The columns that a header must have, in lower case.
    pub required: &'a [&'static str],
    /// Further headings in lower case, each with the name of its column, which may be an optional one.
    pub synonyms: &'a [(&'static str, &'static str)],
}

impl<'a> NamedColumns<'a> {
    /// Matches a header that has all the `required` columns, under these very names.
    pub const fn new(required: &'a [&'static str]) -> Self {
        Self { required, synonyms: &[] }
    }
}

impl Matcher for NamedColumns<'_> {
    fn column(&self, heading: &str) -> Option<&'static str> {
        let word = word_of(heading);
        let own = self.required.iter().map(|&name| (name, name));
        own.chain(self.synonyms.iter().copied()).find(|(known, _)| *known == word).map(|(_, name)| name)
    }

    fn is_header(&self, columns: &[&str]) -> bool {
        self.required.iter().all(|name| columns.contains(name))
    }

    /// A field book may have both the circle reading and the direction that it gives.
    fn are_alternatives(&self, first: &str, second: &str) -> bool {
        word_of(first) != word_of(second)
    }
}

/// A row that names a table's columns.
#[derive(Debug, Clone)]
pub struct Header {
    pub(super) record: Record,
    /// The column that each cell names, if the matcher knows it.
    pub(super) columns: Vec<Option<&'static str>>,
    /// Each cell as [`plain_name`] writes it.
    pub(super) plain_names: Vec<String>,
    pub(super) separator: u8,
    /// Where the header stands among its rows.
    pub(super) place: Range<usize>,
}

impl Header {
    pub(super) fn new(
        record: Record,
        separator: u8,
        place: Range<usize>,
        matcher: &dyn Matcher,
    ) -> Option<Self> {
        let cells: Vec<&str> = record.cells().map(str::trim).collect();
        let column_of = |cell: &&str| {
            (1..=LONGEST_HEADING).contains(&cell.len()).then(|| matcher.column(&cell.replace('\n', " ")))?
        };
        let mut columns: Vec<_> = cells.iter().map(column_of).collect();
        let mut named: Vec<&str> = columns.iter().flatten().copied().collect();
        named.sort_unstable();
        named.dedup();
        if !matcher.is_header(&named) {
            return None;
        }
        let plain_names: Vec<String> = cells.iter().copied().map(plain_name).collect();
        for name in named {
            let rivals: Vec<usize> = (0..cells.len()).filter(|&at| columns[at] == Some(name)).collect();
            // Beside a column with the very name, one that only resembles it is the user's own.
            let has_exact = rivals.iter().any(|&at| plain_names[at] == name);
            for &at in &rivals {
                let gives_way = match has_exact {
                    true => plain_names[at] != name,
                    false => at != rivals[0] && matcher.are_alternatives(cells[rivals[0]], cells[at]),
                };
                columns[at].take_if(|_| gives_way);
            }
        }
        Some(Self { record, columns, plain_names, separator, place })
    }

    /// Returns the header's line, counted from 1.
    pub fn line(&self) -> usize {
        self.record.line()
    }

    /// Counts the cells that name a column which the matcher knows.
    pub fn count(&self) -> usize {
        self.columns.iter().flatten().count()
    }

    /// Adds up the lengths of the known headings. A wrong separator leaves the right one in them.
    pub(super) fn named_length(&self) -> usize {
        let named = self.record.cells().zip(&self.columns).filter(|(_, column)| column.is_some());
        named.map(|(cell, _)| cell.trim().len()).sum()
    }

    /// Whether this is a run of words, most of which name no column.
    pub(super) fn may_be_a_sentence(&self) -> bool {
        self.separator == b' ' && 2 * self.count() <= self.columns.len()
    }

    /// Whether `record` repeats this header.
    pub(super) fn equals(&self, record: &Record) -> bool {
        let mut own = self.plain_names.iter().map(String::as_str);
        record.cells().all(|cell| plain_name(cell) == own.next().unwrap_or("")) && own.all(str::is_empty)
    }
}

/// Writes a heading in lower case, with an underscore for each hyphen and each run of spaces.
fn plain_name(heading: &str) -> String {
    let name: String = heading.chars().map(narrow).collect();
    name.split_whitespace().collect::<Vec<_>>().join("_").to_lowercase().replace('-', "_")
}

/// Returns the plain name of `heading` without its unit, which may be written `(m)`, `[m]` or `/(m)`.
fn word_of(heading: &str) -> String {
    plain_name(heading).split(['(', '[']).next().unwrap_or_default().trim_end_matches(['_', '/']).to_owned()
}
