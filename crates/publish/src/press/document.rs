//! What a press is asked to set: a template, its variables and its paper.

use serde::Serialize;
use serde_json::Value;
use zonetab_io::{Problem, Result};
use zonetab_tables::Edition;
use zonetab_tables::edition::Paper;

use super::fonts::has_cjk;
use super::logo::Logo;
use crate::original::OriginalTerms;
use crate::{Words, describe};

/// PDF/A wants a date, and the clock would make every build differ. This one is in the metadata
/// of documents that have none of their own; it is never printed.
const UNDATED: [u16; 3] = [2026, 12, 25];

pub(crate) struct Document<'a> {
    pub(crate) template: &'static str,
    pub(crate) words: &'a Words,
    /// A second template, which is filled in first and becomes the variable `explanation`.
    pub(crate) explanation: Option<&'static str>,
    pub(crate) sheet: Sheet,
    /// The template's own variables, beside those that every template gets.
    pub(crate) variables: Model,
}

/// Where a document will be printed.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Purpose {
    Office,
    /// It goes on to become a press file.
    Printer,
}

/// The fields of a struct, as a template sees them.
#[derive(Serialize)]
pub(crate) struct Model(Value);

impl Model {
    pub(crate) fn of(fields: &impl Serialize) -> Result<Self> {
        serde_json::to_value(fields).map(Self).map_err(Problem::new)
    }

    /// The same in the symbols and terms of the original.
    pub(crate) fn in_terms_of(mut self, original: &OriginalTerms) -> Self {
        original.put_into(&mut self.0);
        self
    }

    /// Whether any of its text needs a font for Chinese.
    pub(super) fn has_cjk(&self) -> bool {
        fn within(value: &Value) -> bool {
            match value {
                Value::String(text) => !text.is_ascii() && has_cjk(text),
                Value::Array(items) => items.iter().any(within),
                Value::Object(entries) => entries.values().any(within),
                _ => false,
            }
        }
        within(&self.0)
    }
}

/// A document's paper and metadata. Lengths are in millimetres.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Sheet {
    title: String,
    author: Option<String>,
    description: Option<String>,
    date: [u16; 3],
    /// The trimmed width and height.
    size: (f64, f64),
    /// Those of one page of the book, which differ only for a cover.
    leaf: (f64, f64),
    /// Added to the inner margin, for the binding.
    gutter: f64,
    bleed: f64,
    crop_marks: bool,
    pub(super) logo: Option<Logo>,
    #[serde(skip)]
    pub(super) purpose: Purpose,
}

impl Sheet {
    /// For loose papers: A4, or letter where the edition is.
    pub(crate) fn office(title: &str, edition: Option<&Edition>) -> Self {
        let paper =
            if edition.is_some_and(|edition| edition.print().paper.size_mm() == Paper::Letter.size_mm()) {
                Paper::Letter
            } else {
                Paper::A4
            };
        let date = edition.and_then(|edition| edition.book().date()).unwrap_or(UNDATED);
        Self {
            title: title.to_owned(),
            author: None,
            description: None,
            date,
            size: paper.size_mm(),
            leaf: paper.size_mm(),
            gutter: 0.0,
            bleed: 0.0,
            crop_marks: false,
            logo: None,
            purpose: Purpose::Office,
        }
    }

    /// For the edition's own volume.
    pub(crate) fn book(edition: &Edition, words: &Words) -> Result<Self> {
        let print = edition.print();
        let authors =
            Some(edition.book().authors(words.language()).join("; ")).filter(|names| !names.is_empty());
        Ok(Self {
            author: authors.or_else(|| edition.book().publisher(words.language()).map(str::to_owned)),
            logo: edition.book().logo().map(Logo::read).transpose()?,
            description: Some(edition.book().original(words.language()).map_or_else(
                || describe::grid(words, edition),
                |citation| format!("{}: {citation}", words.get("reconstruction")),
            )),
            size: edition.print().paper.size_mm(),
            leaf: edition.print().paper.size_mm(),
            gutter: print.gutter_mm,
            bleed: print.bleed_mm,
            crop_marks: print.crop_marks,
            purpose: Purpose::Printer,
            ..Self::office(&describe::title(words, edition), Some(edition))
        })
    }

    /// The sheet that goes round a book of this one's pages, whose `spine` is so many millimetres wide.
    pub(crate) fn wrapped_round(self, spine: f64) -> Self {
        let (width, height) = self.size;
        Self { size: (2.0 * width + spine, height), ..self }
    }
}
