//! What a typesetter is asked to set: a template, its variables and its paper.

use serde::Serialize;
use serde_json::Value;
use zonetab_io::{Problem, Result};
use zonetab_tables::Edition;
use zonetab_tables::edition::{Margins, Paper};

use super::logo::Logo;
use crate::Words;

/// PDF/A wants a date, and the clock would make every build differ. This one is in the metadata
/// of documents that have none of their own; it is never printed.
const UNDATED: [u16; 3] = [2026, 12, 25];

pub(crate) struct Document<'a> {
    /// The template that Typst compiles.
    pub(crate) template: &'static str,
    pub(crate) words: &'a Words,
    /// For a volume, the template of its explanation, which is filled in first.
    pub(crate) explanation: Option<&'static str>,
    pub(crate) setup: PageSetup,
    /// The template's own variables, beside those that every template gets.
    pub(crate) variables: Value,
}

/// Returns the fields of a struct as a template sees them.
pub(crate) fn variables(fields: impl Serialize) -> Result<Value> {
    serde_json::to_value(fields).map_err(Problem::new)
}

/// Where a document will be printed.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Purpose {
    Office,
    /// The document goes on to become a press file.
    Printer,
}

/// A document's paper and metadata. Lengths are in millimetres.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct PageSetup {
    title: String,
    author: Option<String>,
    description: Option<String>,
    date: [u16; 3],
    /// The trimmed width and height.
    size: (f64, f64),
    /// The size of one page of the book, which differs from `size` only for a cover.
    leaf: (f64, f64),
    /// The margins as shares of the paper, on which the smallest paper that an edition may have depends.
    margins: Margins,
    /// Added to the inner margin, for the binding.
    gutter: f64,
    bleed: f64,
    crop_marks: bool,
    pub(super) logo: Option<Logo>,
    #[serde(skip)]
    pub(super) purpose: Purpose,
}

impl PageSetup {
    /// Returns the setup for loose papers: A4, or letter where the edition is.
    pub(crate) fn office(title: &str, edition: Option<&Edition>) -> Self {
        let is_letter =
            edition.is_some_and(|edition| edition.print().paper.size_mm() == Paper::Letter.size_mm());
        let paper = if is_letter { Paper::Letter } else { Paper::A4 };
        let date = edition.and_then(|edition| edition.book().date()).unwrap_or(UNDATED);
        Self {
            title: title.to_owned(),
            author: None,
            description: None,
            date,
            size: paper.size_mm(),
            leaf: paper.size_mm(),
            margins: Paper::MARGINS,
            gutter: 0.0,
            bleed: 0.0,
            crop_marks: false,
            logo: None,
            purpose: Purpose::Office,
        }
    }

    /// Returns the setup for the edition's own volume, with its `title` and `description` as metadata.
    pub(crate) fn book(edition: &Edition, words: &Words, title: &str, description: String) -> Result<Self> {
        let print = edition.print();
        let authors =
            Some(edition.book().authors(words.language()).join("; ")).filter(|names| !names.is_empty());
        Ok(Self {
            author: authors.or_else(|| edition.book().publisher(words.language()).map(str::to_owned)),
            logo: edition.book().logo().map(Logo::read).transpose()?,
            description: Some(description),
            size: print.paper.size_mm(),
            leaf: print.paper.size_mm(),
            margins: print.paper.margins(print.gutter_mm),
            gutter: print.gutter_mm,
            bleed: print.bleed_mm,
            crop_marks: print.crop_marks,
            purpose: Purpose::Printer,
            ..Self::office(title, Some(edition))
        })
    }

    /// Returns the setup for the cover that goes round a book of these pages, whose `spine` is so many millimetres wide.
    pub(crate) fn wrapped_round(self, spine: f64) -> Self {
        let (width, height) = self.size;
        Self { size: (2.0 * width + spine, height), ..self }
    }
}
