//! What the read-back found.

use std::fmt;

use serde::Serialize;

/// How a read-back came out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    /// Every figure was found, and is right.
    Verified,
    /// Nothing was found wrong, but some or all of the pages were not recognised.
    NotVerified,
    /// Something is wrong.
    Failed,
}

/// The result of reading a PDF back. It is `pages` in `check.json`.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ReadBack {
    /// The hash of the bytes that were read.
    pub sha256: String,
    /// How many figures were compared.
    pub read: usize,
    /// Whether every figure was found, and is right.
    pub verified: bool,
    /// The first [`MOST_LISTED`](Self::MOST_LISTED) findings, by page.
    pub wrong: Vec<Finding>,
    /// How many findings there are, listed or not.
    pub wrong_count: usize,
    /// How many pages of tables were recognised.
    pub pages: usize,
    /// Whether it was read as a proof, which need not hold every page.
    #[serde(rename = "proof")]
    pub is_sample: bool,
    /// What could not be checked, each as a clause for a warning.
    pub unchecked: Vec<String>,
}

impl ReadBack {
    /// The most findings that are listed.
    pub const MOST_LISTED: usize = 1000;

    /// Its verdict. Anything wrong outweighs what was not recognised.
    pub fn outcome(&self) -> Outcome {
        match (self.wrong_count, self.unchecked.len()) {
            (0, 0) => Outcome::Verified,
            (0, _) => Outcome::NotVerified,
            _ => Outcome::Failed,
        }
    }

    pub(crate) fn add(&mut self, finding: Finding) {
        self.wrong_count += 1;
        if self.wrong.len() < Self::MOST_LISTED {
            self.wrong.push(finding);
        }
    }

    pub(crate) fn signed(mut self, sha256: String) -> Self {
        self.wrong.sort_by_key(|finding| finding.pdf_page);
        Self { sha256, verified: self.outcome() == Outcome::Verified, ..self }
    }
}

/// The way in which something on a page is wrong.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Fault {
    /// A figure is not that of the data.
    Figure,
    /// A head or a caption gives another sign, unit or range.
    Head,
    /// A figure, or a run of them, is not there or cannot be seen.
    Missing,
    /// A figure stands where none belongs.
    Stray,
    /// A figure is printed over something else.
    Overlap,
    /// A column or a table is out of its order.
    Order,
}

/// One thing that is wrong. It displays as a line of English.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The number that the page has, or ought to have.
    pub page: u32,
    /// The column or critical table, by its name in the CSV files; `page` for a page number, and
    /// `running_head` for the range at the top. A head that is not the volume's stands as printed.
    pub column: String,
    /// What a reader gets, in the unit of the CSV file; or the text, where that has no one value.
    /// It is empty for what is missing.
    pub found: String,
    /// What the data has. It is empty for what should not be there.
    pub expected: String,
    /// The way in which it is wrong.
    pub fault: Fault,
    /// The column's symbol on the page, if it has one.
    pub symbol: String,
    /// The row or entry, by its arguments, if it concerns one.
    pub row: String,
    /// The page's place in the file, from 1.
    pub pdf_page: usize,
}

impl Finding {
    /// A finding that is not yet on a page.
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

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { page, column, found, expected, symbol, row, .. } = self;
        write!(f, "page {page}")?;
        match column.as_str() {
            "" => {}
            "page" => write!(f, ", page number")?,
            "running_head" => write!(f, ", running head")?,
            _ if symbol == column => write!(f, ", column {column}")?,
            _ => write!(f, ", column {symbol} ({column})")?,
        }
        if !row.is_empty() {
            write!(f, ", {row}")?;
        }
        match self.fault {
            Fault::Figure => write!(f, ": reads {found}, and should be {expected}"),
            Fault::Head => write!(f, ": the head says `{found}`, and should say `{expected}`"),
            Fault::Missing => write!(f, ": missing {expected}"),
            Fault::Stray => write!(f, ": {found} does not belong there"),
            Fault::Overlap => write!(f, ": {found} overlap"),
            Fault::Order => write!(f, ": {found} stands where {expected} should"),
        }
    }
}
