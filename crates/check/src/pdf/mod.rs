//! The read-back: reads a volume's tables and text out of its PDF, and compares the numbers with the data.
//!
//! ```text
//! bytes ─▶ visible glyphs ─┬▶ words ─▶ columns under headings ─▶ cells ─▶ findings
//!          └─ document ─┘  │  └─────────────── read ─────────────────┘    compare
//!                          └▶ lines ─▶ sentences and small tables ──────▶ findings
//!                             └──────────────────── matter ──────────────────────┘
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
mod folio;
mod glyph;
mod matter;
mod read;
mod report;
mod sort;

use rayon::prelude::*;
use zonetab_io::{Problem, Result, Spelling, sha256};
use zonetab_tables::Volume;

pub use self::contents::{Contents, Shape, down_key};
pub use self::document::Document;
pub use self::extent::{Extent, Origin};
pub use self::glyph::{Glyph, PageText};
use self::matter::{PageLines, Scope};
pub use self::matter::{Sources, Wording};
use self::read::{Page, Symbols};
pub use self::read::{Sign, Word, plain, words};
pub use self::report::{Fault, Finding, Outcome, ReadBack, Subject};
use crate::unchecked::{Unchecked, Unread};

/// Reads the tables and the text in `pdf`, and compares them with the `sources`. Wrong numbers are part of the result.
///
/// # Errors
///
/// Fails if `pdf` is not a PDF, or is damaged or encrypted. Under [`Extent::Submitted`] it also fails if no
/// page shows the volume's tables. The error does not name the file.
pub fn read_back(pdf: &[u8], sources: Sources, extent: &Extent) -> Result<ReadBack> {
    read(pdf, sources.volume, Some(sources), extent)
}

/// Reads only the tables in `pdf`, in our own units and symbols, and compares them with `volume`.
///
/// # Errors
///
/// As for [`read_back`].
pub fn read_tables(pdf: &[u8], volume: &Volume, extent: &Extent) -> Result<ReadBack> {
    read(pdf, volume, None, extent)
}

fn read(pdf: &[u8], volume: &Volume, sources: Option<Sources>, extent: &Extent) -> Result<ReadBack> {
    let document = Document::open(pdf)?;
    let contents = Contents::of(volume);
    let symbols = match sources {
        Some(Sources { wording, .. }) => Symbols {
            sample_mark: wording.sample_mark(),
            ..compare::symbols(&contents, wording.phrases.spelling())
        },
        None => compare::symbols(&contents, &Spelling::default()),
    };
    let read_page = |index| {
        let PageText { glyphs, height } = document.visible_text(index)?;
        let page = Page::read(words(&glyphs), height, &symbols);
        let body = page.body();
        let outside =
            glyphs.iter().filter(|glyph| body.as_ref().is_none_or(|body| !body.contains(&glyph.baseline)));
        Ok((page, PageLines { lines: matter::lines(outside), height, table_number: None }))
    };
    // Every page is read before an error is chosen, so that the error does not depend on the threads.
    let pages: Vec<Result<_>> = (0..document.page_count()).into_par_iter().map(read_page).collect();
    let (pages, mut text): (Vec<Page>, Vec<PageLines>) = pages.into_iter().collect::<Result<_>>()?;
    let (mut result, tables) = compare::compare(&pages, &contents, extent);
    if result.pages == 0 && matches!(extent, Extent::Submitted { .. }) {
        return Err(nothing_recognised(&document, volume));
    }
    if let Some(sources) = sources.filter(|_| result.pages > 0) {
        let is_other =
            |own: &String| sources.origin != Origin::ThisVersion && own != env!("CARGO_PKG_VERSION");
        let scope = match document.zonetab_version().filter(is_other) {
            Some(version) => {
                let is_excused = sources.origin == Origin::BeforeTextWasRead;
                result.unread.push(Unchecked::EarlierText { version, is_excused });
                Scope::Frame
            }
            None if !sources.wording.is_in_language => {
                let text = format!("words/{}.toml", sources.wording.language);
                result.unread.push(Unchecked::Matter { why: Unread::NoWords, page: String::new(), text });
                Scope::Frame
            }
            None if result.is_sample => Scope::Part,
            None => Scope::Whole,
        };
        tables.iter().for_each(|page| text[page.index].table_number = Some(page.number));
        matter::compare(text, tables, sources, scope, &mut result);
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
