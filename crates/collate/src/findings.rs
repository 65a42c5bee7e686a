//! What a collation says about each number, each line and each page.
//!
//! The enums display as the words that the CSV files have.

use std::sync::Arc;

use serde::Serialize;
use strum::{Display, VariantArray};
use zonetab_tables::{Address, Fixed};

/// How a transcribed number differs from the computed one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Display, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Verdict {
    /// The digits are the same.
    Identical,
    /// The digits are those that the procedure of the 1980 book's makers gives, so they are no misprint.
    AsMade,
    /// The difference is small enough to come from the original's arithmetic.
    LastDigit,
    /// Leading digits are missing, or are still those of the rows above.
    LostDigit,
    /// Two neighbouring digits have changed places.
    SwappedDigits,
    /// The number belongs to a row nearby.
    Shifted,
    /// The difference is of none of these kinds.
    Unexplained,
    /// The cell was left empty.
    #[default]
    Missing,
    /// The text is not a number, or the volume has no such cell.
    Unreadable,
}

impl Verdict {
    /// Every verdict, from best to worst.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// Whether the number is what the book's makers meant to print, and so stays out of the errata.
    pub fn is_no_misprint(self) -> bool {
        matches!(self, Self::Identical | Self::AsMade)
    }
}

/// A reason to look at a number again, whatever its verdict.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Display, Serialize)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
pub enum Doubt {
    /// The rules of the page do not settle the number's leading digits.
    AmbiguousLead,
    /// The number has no sign, in a column whose sign changes on that page.
    AmbiguousSign,
    /// The number is a difference that does not follow from the transcribed values.
    Inconsistent,
    /// The table has no such row or column.
    NoSuchCell,
}

/// What may have caused a difference, other than a misprint in that cell.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Display)]
#[strum(serialize_all = "kebab-case")]
pub enum Hint {
    /// One of OCR's usual confusions would explain what was read.
    Ocr,
    /// The number takes its leading digits from a row above, and those are wrong.
    LeadFromAbove,
}

/// One transcribed number, with its verdict.
#[derive(Debug, Clone, Default)]
pub struct Cell {
    /// The arguments of the number's row, separated by spaces; or the first x₀ of its critical table.
    pub row_key: String,
    /// The number's column. For a critical table it is a label such as `delta_y+.argument`.
    pub column: String,
    /// The line that the number was read from: in the file or, in a PDF, on its page.
    pub line: usize,
    /// The text that was read.
    pub typed: String,
    /// The value that was read, with its sign and leading digits restored.
    pub transcribed: Option<Fixed>,
    /// The value in the computed table.
    pub regenerated: Option<Fixed>,
    /// The transcribed value minus the computed one, in units of the last printed place.
    pub units: Option<i64>,
    /// The kind of difference.
    pub verdict: Verdict,
    /// The most that the difference can move a result, where that is known.
    pub effect_mm: Option<f64>,
    /// Any reasons to look at the number again.
    pub doubts: Vec<Doubt>,
    /// Where the number stands in the volume, or `None` if the volume has no such cell.
    pub address: Option<Address>,
    /// The name of the CSV file that holds the cell, without `.csv`. It is empty if there is no such cell.
    pub table: &'static str,
    /// The page of the volume that prints the number.
    pub page: Option<u32>,
    /// The file that the number was read from, as the user named it.
    pub file: Arc<str>,
    /// The page of that file, counted from 1, or `None` if the file is a list.
    pub file_page: Option<usize>,
    /// What may have caused the difference.
    pub hint: Option<Hint>,
}

impl Cell {
    /// Starts a cell for the text `typed` on `line`. Until it is given a value, it is missing or unreadable.
    pub(crate) fn unjudged(row_key: String, column: String, typed: &str, line: usize) -> Self {
        let verdict = if typed.is_empty() { Verdict::Missing } else { Verdict::Unreadable };
        Self { row_key, column, line, typed: typed.to_owned(), verdict, ..Self::default() }
    }
}

/// Why some text, or a whole page, was not collated.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Display)]
#[strum(serialize_all = "kebab-case")]
pub enum Reason {
    /// No table was recognised on the page that starts with this line.
    NoTable,
    /// The line could not be matched with one row, nor its numbers with entries of a critical table.
    #[default]
    NoRow,
    /// The line is a row, but these numbers could not be matched with one cell in it or beside it.
    NoColumn,
    /// The line is a row by its other numbers, but its argument is not that row's.
    OtherArgument,
    /// The line has numbers of two rows.
    TwoRows,
    /// The PDF's page has no text. It is blank, or is an image that needs OCR.
    NoText,
    /// The PDF's page has text in a font that does not say which characters its glyphs are.
    UnknownFont,
    /// The drawing instructions of the PDF's page are damaged.
    DamagedPage,
}

impl Reason {
    /// Whether the text of a PDF's page could not be had, so that there is no line to point to.
    pub fn is_unread_page(self) -> bool {
        matches!(self, Self::NoText | Self::UnknownFont | Self::DamagedPage)
    }
}

/// Text that could not be assigned to a cell, or a page that could not be read. It counts against no cell.
#[derive(Debug, Clone)]
pub struct Unplaced {
    /// The file, as the user named it.
    pub file: Arc<str>,
    /// The page of that file, counted from 1.
    pub file_page: usize,
    /// The line in the file or, in a PDF, on its page. It is 1 for a page that could not be read.
    pub line: usize,
    /// The start of the text that was not assigned.
    pub text: String,
    /// Why the text was not assigned.
    pub reason: Reason,
}

/// How much of one page of the volume was collated.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct PageCoverage {
    /// The page's printed number.
    pub page: u32,
    /// 1 for Table I, 2 for Table II.
    pub part: u8,
    /// How many numbers the page prints, not counting the arguments of its rows or its headings.
    pub cells: usize,
    /// How many of those numbers the files give.
    pub given: usize,
    /// How many of the given numbers are identical.
    pub identical: usize,
}

/// The verdicts on one column.
#[derive(Debug, Clone)]
pub struct ColumnSummary {
    /// The name of the column, or of the critical table.
    pub column: String,
    /// Whether the column holds computed values, and not differences or a critical table.
    pub primary: bool,
    /// How many cells have each of [`Verdict::ALL`].
    pub counts: [usize; Verdict::ALL.len()],
    /// How many cells the files leave out between the column's first and last transcribed rows.
    pub absent: usize,
}
