//! What the read-back found.

use serde::Serialize;
use zonetab_proof::{Effect, Misread};
use zonetab_tables::Volume;

use super::folio::Folio;
use crate::unchecked::Unchecked;

/// The most findings that are listed. Any more are only counted.
const MOST_LISTED: usize = 1000;

/// How a read-back came out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    /// Every number was found, and is right.
    Verified,
    /// Nothing was found wrong, but some or all of the pages were not recognised.
    NotVerified,
    /// A number is wrong, missing or out of place.
    Failed,
}

/// The result of reading a PDF back. It is `pages` in `check.json`.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct ReadBack {
    /// The SHA-256 hash of the PDF.
    pub sha256: String,
    /// How many numbers of the tables were compared.
    pub read: usize,
    /// How many numbers of the text were compared: those of examples, statements of accuracy and the like.
    pub quoted: usize,
    /// Whether every number was found, and is right.
    pub verified: bool,
    /// The first 1,000 findings, in the order of their pages.
    pub wrong: Vec<Finding>,
    /// How many findings there are, listed or not.
    pub wrong_count: usize,
    /// How many pages of tables were recognised.
    pub pages: usize,
    /// Whether the PDF was read as sample pages, so that the pages which it lacks were not counted as
    /// missing.
    #[serde(rename = "proof")]
    pub is_sample: bool,
    /// What could not be checked. Each entry is a clause for a warning.
    pub unchecked: Vec<String>,
    /// What could not be checked in the text. A [`Report`](crate::Report) lists it with its other such parts.
    #[serde(skip)]
    pub unread: Vec<Unchecked>,
}

impl ReadBack {
    /// Returns the verdict. A finding fails the PDF even if other pages were not recognised.
    pub fn outcome(&self) -> Outcome {
        let is_complete = self.unchecked.is_empty() && !self.unread.iter().any(Unchecked::fails_strict);
        match (self.wrong_count, is_complete) {
            (0, true) => Outcome::Verified,
            (0, _) => Outcome::NotVerified,
            _ => Outcome::Failed,
        }
    }

    /// Measures what each wrong number in the tables does to a reader of the `right` volume.
    #[must_use]
    pub fn with_effects(mut self, right: &Volume) -> Self {
        let misreads: Vec<Misread> = self.wrong.iter().filter_map(|finding| finding.misread).collect();
        // No command reads its tables from a PDF.
        let effects = Effect::of_each(right, &misreads, &|_| String::new());
        let misread = self.wrong.iter_mut().filter(|finding| finding.misread.is_some());
        for (finding, effect) in misread.zip(effects) {
            finding.effect = Some(effect);
        }
        self
    }

    pub(crate) fn add(&mut self, finding: Finding) {
        self.wrong_count += 1;
        if self.wrong.len() < MOST_LISTED {
            self.wrong.push(finding);
        }
    }

    /// Puts the findings in order and settles the verdict, for the PDF with this hash.
    pub(crate) fn finished(mut self, sha256: String) -> Self {
        self.wrong.sort_by_cached_key(|finding| finding.pdf_page);
        Self { sha256, verified: self.outcome() == Outcome::Verified, ..self }
    }
}

/// The way in which something on a page is wrong.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Fault {
    /// A number differs from the data.
    #[default]
    #[serde(rename = "figure")]
    Value,
    /// A heading or a caption gives the wrong sign, unit or range.
    #[serde(rename = "head")]
    Heading,
    /// A number, or a run of them, is not there or cannot be seen.
    Missing,
    /// A number stands where none belongs.
    Stray,
    /// A number is printed over something else.
    Overlap,
    /// A column or a table is out of its order.
    Order,
}

/// What a number outside the tables is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Subject {
    /// A statement of accuracy.
    Accuracy,
    /// A worked example.
    Example,
    /// The grid's name or its parameters.
    Grid,
    /// The table of contents, or the index of the tables.
    Contents,
    /// A running head.
    RunningHead,
    /// Anything else that the words say.
    Text,
}

impl Subject {
    /// Every subject.
    pub const ALL: [Self; 6] =
        [Self::Accuracy, Self::Example, Self::Grid, Self::Contents, Self::RunningHead, Self::Text];

    /// Returns what a [`Finding`] about this has as its `column`.
    pub fn key(self) -> &'static str {
        match self {
            Self::Accuracy => "accuracy",
            Self::Example => "example",
            Self::Grid => "grid",
            Self::Contents => "contents",
            Self::RunningHead => "running_head",
            Self::Text => "text",
        }
    }
}

/// One thing that is wrong on a page.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct Finding {
    /// The number that the page has, or ought to have.
    pub page: u32,
    /// Whether that number is a Roman one, as in front matter.
    #[serde(rename = "roman")]
    pub is_roman: bool,
    /// The column or critical table, by its name in the CSV files. It is `page` for a page number, and
    /// the key of a [`Subject`] for any other number outside the tables. A heading that the volume does not have is
    /// given as printed.
    pub column: String,
    /// The value that a reader gets, in the unit of the CSV file, or the printed text if that has no single
    /// value. It is empty if the number is missing.
    pub found: String,
    /// The value in the data. It is empty if nothing should be printed there.
    pub expected: String,
    /// The kind of error.
    pub fault: Fault,
    /// The column's symbol on the page, if it has one.
    pub symbol: String,
    /// The arguments of the row or entry, if the finding concerns one. In the text, the name of the number.
    pub row: String,
    /// The page's position in the file, counted from 1.
    pub pdf_page: usize,
    /// What a wrong number in a table does to a reader's results.
    pub effect: Option<Effect>,
    /// That number and its place in the volume, unless it is a key or cannot be read.
    #[serde(skip)]
    pub misread: Option<Misread>,
    /// The column's heading gives its numbers in units of 10 to minus this power.
    #[serde(skip)]
    pub exponent: u8,
}

impl Finding {
    /// Starts a finding. Its page is filled in later.
    pub(crate) fn new(fault: Fault, column: &str, symbol: &str) -> Self {
        Self { fault, column: column.to_owned(), symbol: symbol.to_owned(), ..Self::default() }
    }

    /// Starts a finding outside the tables.
    pub(crate) fn about(fault: Fault, subject: Subject) -> Self {
        Self::new(fault, subject.key(), "")
    }

    /// Returns the page's number as the page has it.
    pub fn page_label(&self) -> String {
        Folio { number: self.page, is_roman: self.is_roman }.to_string()
    }

    pub(crate) fn found(self, found: impl ToString) -> Self {
        Self { found: found.to_string(), ..self }
    }

    pub(crate) fn expected(self, expected: impl ToString) -> Self {
        Self { expected: expected.to_string(), ..self }
    }

    pub(crate) fn at(self, row: String) -> Self {
        Self { row, ..self }
    }
}
