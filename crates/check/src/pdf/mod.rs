//! Reads a volume's pages back from its PDF, and compares every figure with the volume's data.
//!
//! ```text
//! bytes ─▶ glyphs that can be seen ─▶ words ─▶ columns under their heads ─▶ cells ─▶ findings
//!          └───────── pdf ────────┘   └────────────── read ──────────────────────┘   compare
//! ```
//!
//! It takes nothing from the code that plans, spells or sets the pages. What it knows is what a
//! reader knows: each column's symbol, unit and kept digits, and the conventions of the book.
//! `read` sees only words with their places, so it does not depend on their coming from a PDF.
//!
//! `zonetab-collate` is the second user of the same glyphs, words and descriptions of columns. It places the figures
//! of someone else's pages for a collation, where heads and places cannot be relied on.

pub mod compare;
pub mod document;
pub mod read;
mod report;

use rayon::prelude::*;
use sha2::{Digest, Sha256};
use zonetab_io::{Problem, Result};
use zonetab_tables::Volume;

#[doc(hidden)]
pub use read::Glyph;
pub use report::{Fault, Finding, Outcome, ReadBack};

use crate::pdf::compare::Contents;
use crate::pdf::document::Document;
use crate::pdf::read::Page;

/// How much of a volume a PDF ought to hold.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    /// Every table, whole.
    Whole,
    /// A proof of the pages with these numbers, in order, blank ones included.
    Pages(Vec<u32>),
    /// A proof if it opens with a page of tables, and otherwise the whole.
    Unknown,
}

/// Reads the tables in `pdf`, and compares them with `volume`.
///
/// Wrong pages, and pages that are not recognised, are results. It is an error, which does not
/// yet name the file, if `pdf` is damaged or is plainly no volume of tables.
pub fn read_back(pdf: &[u8], volume: &Volume, extent: &Extent) -> Result<ReadBack> {
    let document = Document::open(pdf)?;
    let contents = Contents::of(volume);
    let symbols = contents.symbols();
    let read_page = |index| {
        let (glyphs, height) = document.page(index)?;
        Ok(Page::read(read::words(&glyphs), height, &symbols))
    };
    // Collected before the first error is taken, so that the threads do not decide which it is.
    let pages: Vec<Result<Page>> = (0..document.page_count()).into_par_iter().map(read_page).collect();
    let pages = pages.into_iter().collect::<Result<Vec<_>>>()?;
    if !pages.iter().any(Page::holds_tables) && !document.could_be_ours() {
        return Err(Problem::new("this PDF has none of the edition's tables, and zonetab did not make it")
            .help("give the volume.pdf that `zonetab build` wrote"));
    }
    let sha256 = Sha256::digest(pdf).iter().map(|byte| format!("{byte:02x}")).collect();
    Ok(compare::compare(&pages, &contents, extent).signed(sha256))
}

/// The upright glyphs that can be seen on each page of `pdf`, with the page's height in points.
#[doc(hidden)]
pub fn glyphs(pdf: &[u8]) -> Result<Vec<(Vec<Glyph>, f32)>> {
    let document = Document::open(pdf)?;
    (0..document.page_count()).map(|index| document.page(index)).collect()
}
