//! The read-back: reads a volume's tables out of its PDF, and compares every number with the volume's data.
//!
//! ```text
//! bytes ─▶ visible glyphs ─▶ words ─▶ columns under headings ─▶ cells ─▶ findings
//!          └─ document ─┘    └─────────────── read ─────────────────┘    compare
//! ```
//!
//! The read-back uses none of the code that plans, formats or typesets the pages, or it would repeat that
//! code's mistakes; `clippy.toml` enforces this. It knows only what a reader knows: each column's symbol and
//! unit, how many digits the column keeps, and the conventions of the book.
//!
//! [`read_back`] does the whole job. [`Document`], [`words`] and [`Contents`] are public because
//! `zonetab-collate` reads scanned pages with them.

mod compare;
mod contents;
mod document;
mod extent;
mod glyph;
mod read;
mod report;

use rayon::prelude::*;
use zonetab_io::{Problem, Result, Spelling, sha256};
use zonetab_tables::Volume;

pub use self::contents::{Contents, Shape, down_key};
pub use self::document::Document;
pub use self::extent::Extent;
pub use self::glyph::{Glyph, PageText};
use self::read::Page;
pub use self::read::{Sign, Word, plain, words};
pub use self::report::{Fault, Finding, Outcome, ReadBack};

/// Reads the tables in `pdf`, and compares them with `volume`. Wrong numbers are part of the result.
///
/// # Errors
///
/// Fails if `pdf` is not a PDF, or is damaged or encrypted. Under [`Extent::Submitted`] it also fails if no
/// page shows the volume's tables. The error does not name the file.
pub fn read_back(pdf: &[u8], volume: &Volume, extent: &Extent) -> Result<ReadBack> {
    read_spelled(pdf, volume, &Spelling::default(), extent)
}

/// Reads as [`read_back`] does, in a language whose units and symbols have this `spelling`.
///
/// # Errors
///
/// As for [`read_back`].
pub fn read_spelled(pdf: &[u8], volume: &Volume, spelling: &Spelling, extent: &Extent) -> Result<ReadBack> {
    let document = Document::open(pdf)?;
    let contents = Contents::of(volume);
    let symbols = compare::symbols(&contents, spelling);
    let read_page = |index| {
        let text = document.visible_text(index)?;
        Ok(Page::read(words(&text.glyphs), text.height, &symbols))
    };
    // Every page is read before an error is chosen, so that the error does not depend on the threads.
    let pages: Vec<Result<Page>> = (0..document.page_count()).into_par_iter().map(read_page).collect();
    let pages = pages.into_iter().collect::<Result<Vec<_>>>()?;
    let result = compare::compare(&pages, &contents, extent);
    if result.pages == 0 && matches!(extent, Extent::Submitted { .. }) {
        return Err(nothing_recognised(&document, volume));
    }
    Ok(result.finished(sha256(pdf)))
}

/// Explains why no page of `document` was recognised as one of the tables of `volume`.
fn nothing_recognised(document: &Document, volume: &Volume) -> Problem {
    let count = |text: Result<PageText>| text.map_or(0, |text| text.glyphs.len());
    let pages = || 0..document.page_count();
    let visible: usize = pages().map(|index| count(document.visible_text(index))).sum();
    let all: usize = pages().map(|index| count(document.text_layer(index))).sum();
    let (cause, remedy) = if all == 0 {
        (
            "it has no text, only images or blank pages",
            "if it is a scan, run OCR on it and use `zonetab collate`",
        )
    } else if 2 * visible < all {
        ("its text is turned or invisible, as in a scan", "compare such pages with `zonetab collate`")
    } else {
        (
            "its text has no columns under their headings",
            "give this edition's volume.pdf; for tables in another layout, use `zonetab collate`",
        )
    };
    let name = volume.edition().name();
    Problem::new(format!("no page of this PDF was recognised as a table of `{name}`: {cause}")).help(remedy)
}
