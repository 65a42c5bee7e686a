//! What was found on reading a volume's PDF back.

use serde::Serialize;

/// The most misprints that are listed. A broken template makes tens of thousands.
const MOST_LISTED: usize = 1000;

/// A figure on a page that is wrong, missing, stray or overprinted.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Misprint {
    /// The number of its page.
    pub page: String,
    /// The name of its column.
    pub column: String,
    /// What a reader finds there; empty for a missing figure.
    pub found: String,
    /// What the tables have; empty for a stray figure.
    pub expected: String,
}

impl Misprint {
    /// A misprint on `page`, in `column`.
    pub fn new(page: String, column: String, found: String, expected: String) -> Self {
        Self { page, column, found, expected }
    }
}

/// A volume's pages against its tables.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Pages {
    /// The hash of the PDF.
    pub sha256: String,
    /// How many figures were read.
    pub read: usize,
    /// Whether the pages were recognised, and all that they print is right.
    pub verified: bool,
    /// False where a house style lays the tables out so that they cannot be read back at all.
    pub recognised: bool,
    /// How many misprints there are.
    pub wrong_count: usize,
    /// The first thousand of them.
    pub wrong: Vec<Misprint>,
}

impl Pages {
    /// The findings in the PDF with this hash, of which `read` figures were read.
    pub fn new(sha256: String, read: usize, recognised: bool, mut wrong: Vec<Misprint>) -> Self {
        let wrong_count = wrong.len();
        wrong.truncate(MOST_LISTED);
        Self { sha256, read, verified: recognised && wrong_count == 0, recognised, wrong_count, wrong }
    }
}
