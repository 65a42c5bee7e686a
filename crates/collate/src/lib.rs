//! A transcription of a printed book against the regenerated table, cell by cell.
//!
//! A verdict says what kind of difference there is. It does not say whether the printer or the
//! transcriber made it.

mod collator;
mod entries;
mod files;
mod headers;
mod judge;
mod original;
mod places;
mod restore;
pub mod scan;
mod scanned;
mod summary;
mod transcription;

use std::sync::Arc;

pub use crate::scan::Reason;
use crate::scan::Spot;
use serde::Serialize;
use zonetab_io::Result;
use zonetab_tables::Address;
use zonetab_tables::{Fixed, Volume};

#[doc(hidden)]
pub use self::collator::Collator;
#[doc(hidden)]
pub use self::summary::qualified;

/// How a transcribed cell stands to the regenerated one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The same digits.
    Identical,
    /// A difference that the original's arithmetic explains.
    LastDigit,
    /// Leading digits are lost, or were not brought back.
    LostDigit,
    /// Two neighbouring digits are exchanged.
    SwappedDigits,
    /// The value of a row nearby.
    Shifted,
    /// None of these.
    Unexplained,
    /// The cell was left empty.
    Missing,
    /// It is no number, or no cell of the table.
    Unreadable,
}

impl Verdict {
    /// Every verdict, from best to worst.
    pub const ALL: [Self; 8] = [
        Self::Identical,
        Self::LastDigit,
        Self::LostDigit,
        Self::SwappedDigits,
        Self::Shifted,
        Self::Unexplained,
        Self::Missing,
        Self::Unreadable,
    ];

    /// Its word in `collation.csv`.
    pub fn word(self) -> &'static str {
        match self {
            Self::Identical => "identical",
            Self::LastDigit => "last-digit",
            Self::LostDigit => "lost-digit",
            Self::SwappedDigits => "swapped-digits",
            Self::Shifted => "shifted",
            Self::Unexplained => "unexplained",
            Self::Missing => "missing",
            Self::Unreadable => "unreadable",
        }
    }
}

/// Something about a cell that its verdict does not say.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Doubt {
    /// The page's rules do not settle its leading digits.
    AmbiguousLead,
    /// It has no sign, on a page where the sign changes.
    AmbiguousSign,
    /// It is a difference that does not follow from the transcription's own values.
    Inconsistent,
    /// The table has no such row or column.
    NoSuchCell,
}

impl Doubt {
    /// Its word in `collation.csv`.
    pub fn word(self) -> &'static str {
        match self {
            Self::AmbiguousLead => "ambiguous-lead",
            Self::AmbiguousSign => "ambiguous-sign",
            Self::Inconsistent => "inconsistent",
            Self::NoSuchCell => "no-such-cell",
        }
    }
}

/// What may have caused a cell's difference, other than a slip in the book.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hint {
    /// One of OCR's usual confusions would explain what was read.
    Ocr,
    /// It takes its leading digits from a row above, and the difference is there.
    LeadFromAbove,
}

impl Hint {
    /// Its word in `collation.csv`.
    pub fn word(self) -> &'static str {
        match self {
            Self::Ocr => "ocr",
            Self::LeadFromAbove => "lead-from-above",
        }
    }
}

/// One transcribed cell.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Cell {
    /// Its row's arguments, parted by spaces; or its critical table's first x₀.
    pub x0_km: String,
    /// Its column. For a critical table: the table, its branch, and `.argument` or `.value`.
    pub column: String,
    /// The line in the file or, in a PDF, on its page.
    pub line: usize,
    /// The text as typed.
    pub typed: String,
    /// Its value, with sign and leading digits restored.
    pub transcribed: Option<Fixed>,
    /// What the regenerated table has.
    pub regenerated: Option<Fixed>,
    /// The difference, in units of the last printed place.
    pub units: Option<i64>,
    /// The kind of difference.
    pub verdict: Verdict,
    /// The most that it can move a result.
    pub effect_mm: Option<f64>,
    /// What else there is to say.
    pub doubts: Vec<Doubt>,
    /// Where it stands in the volume.
    pub source: Option<Address>,
    /// The stem of the name of the CSV file that holds it; empty if the volume has no such cell.
    pub table: &'static str,
    /// The page of the volume that prints it.
    pub page: Option<u32>,
    /// The file that it was read from, as that was named.
    pub file: Arc<str>,
    /// The page of that file, from 1, unless the file is a list under a header.
    pub file_page: Option<usize>,
    /// What may have caused its difference.
    pub hint: Option<Hint>,
}

impl Cell {
    /// What was `typed` for some cell, before it is judged.
    fn unjudged(x0_km: String, column: String, typed: &transcription::Typed) -> Self {
        Self {
            x0_km,
            column,
            line: typed.line,
            typed: typed.text.clone(),
            transcribed: None,
            regenerated: None,
            units: None,
            verdict: typed.blank_verdict(),
            effect_mm: None,
            doubts: Vec::new(),
            source: None,
            table: "",
            page: None,
            file: Arc::default(),
            file_page: None,
            hint: None,
        }
    }

    fn spot(&self) -> Option<Spot> {
        Some(match self.source? {
            Address::Cell { table, row, column } => Spot::Cell { table, row, column },
            Address::Entry { table, entry, .. } if self.column.ends_with(".argument") => {
                Spot::Argument { table, entry }
            }
            Address::Entry { table, entry, .. } => Spot::Value { table, entry },
        })
    }
}

/// Text of a page that has no certain place in the volume. No cell is blamed for it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Unplaced {
    /// The file, as it was named.
    pub file: Arc<str>,
    /// The page of that file, from 1.
    pub file_page: usize,
    /// The line in the file or, in a PDF, on its page.
    pub line: usize,
    /// What is left of the line, or the start of that.
    pub text: String,
    /// Why it has no place.
    pub reason: Reason,
}

/// How much of one page of the volume was collated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct PageCoverage {
    /// Its printed number.
    pub page: u32,
    /// 1 for Table I, 2 for Table II.
    pub part: u8,
    /// Its figures, apart from the arguments of its rows and those in its heads.
    pub cells: usize,
    /// How many of them the files give.
    pub given: usize,
    /// How many of those are identical.
    pub identical: usize,
}

/// The verdicts on one column.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ColumnSummary {
    /// The column, or the critical table.
    pub column: String,
    /// Whether it is one of the constants, rather than a difference or a critical table.
    pub primary: bool,
    /// The count of each of [`Verdict::ALL`].
    pub counts: [usize; 8],
    /// Cells between its first and last transcribed rows that the file does not mention.
    pub absent: usize,
}

/// A whole collation.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Collation {
    /// Every cell given, in the order of the files and their lines.
    pub cells: Vec<Cell>,
    /// A summary of each column given.
    pub columns: Vec<ColumnSummary>,
    /// Each page of tables, in order.
    pub coverage: Vec<PageCoverage>,
    /// What could not be placed.
    pub unplaced: Vec<Unplaced>,
    /// How many cells belong to another part than the one that was asked for, and were not collated.
    pub left_out: usize,
    /// The name of the main table's argument.
    pub argument: &'static str,
    /// Whether it is known how the original was computed, and so which last digits its arithmetic explains.
    pub knows_arithmetic: bool,
}

impl Collation {
    /// Collates the text of a transcription, or of some pages, with `volume`.
    pub fn new(volume: &Volume, text: &str) -> Result<Self> {
        let mut collator = Collator::new(volume, None)?;
        collator.add_text("", text)?;
        collator.finish()
    }

    /// How many of the constants are identical, and how many were given.
    pub fn primary_identical(&self) -> (usize, usize) {
        let primary = || self.columns.iter().filter(|column| column.primary);
        (
            primary().map(|column| column.counts[Verdict::Identical as usize]).sum(),
            primary().flat_map(|column| column.counts).sum(),
        )
    }
}

/// Rounds an effect on the ground to a ten-thousandth of a millimetre, for the report.
fn tidy(millimetres: f64) -> f64 {
    (millimetres * 1e4).round() / 1e4
}
