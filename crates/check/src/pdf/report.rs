//! What the read-back found.

use serde::Serialize;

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
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
pub struct ReadBack {
    /// The SHA-256 hash of the PDF.
    pub sha256: String,
    /// How many numbers were compared.
    pub read: usize,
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
}

impl ReadBack {
    /// Returns the verdict. A finding fails the PDF even if other pages were not recognised.
    pub fn outcome(&self) -> Outcome {
        match (self.wrong_count, self.unchecked.len()) {
            (0, 0) => Outcome::Verified,
            (0, _) => Outcome::NotVerified,
            _ => Outcome::Failed,
        }
    }

    pub(crate) fn add(&mut self, finding: Finding) {
        self.wrong_count += 1;
        if self.wrong.len() < MOST_LISTED {
            self.wrong.push(finding);
        }
    }

    /// Puts the findings in order and settles the verdict, for the PDF with this hash.
    pub(crate) fn finished(mut self, sha256: String) -> Self {
        self.wrong.sort_by_key(|finding| finding.pdf_page);
        Self { sha256, verified: self.outcome() == Outcome::Verified, ..self }
    }
}

/// The way in which something on a page is wrong.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Fault {
    /// A number differs from the data.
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

/// One thing that is wrong on a page.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Finding {
    /// The number that the page has, or ought to have.
    pub page: u32,
    /// The column or critical table, by its name in the CSV files. It is `page` for a page number, and
    /// `running_head` for the range at the top of the page. A heading that the volume does not have is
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
    /// The arguments of the row or entry, if the finding concerns one.
    pub row: String,
    /// The page's position in the file, counted from 1.
    pub pdf_page: usize,
}

impl Finding {
    /// Starts a finding. Its page is filled in later.
    pub(crate) fn new(fault: Fault, column: &str, symbol: &str) -> Self {
        let (column, symbol) = (column.to_owned(), symbol.to_owned());
        let [found, expected, row] = Default::default();
        Self { page: 0, column, found, expected, fault, symbol, row, pdf_page: 0 }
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
