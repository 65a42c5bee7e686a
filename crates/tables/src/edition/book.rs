//! The publisher's choices: what stands before the tables, and how their figures are written.

use std::path::Path;

use serde::Serialize;

use super::{DecimalMark, Edition, FigureStyle, NamedFile, Wording};

/// What a publisher adds to the title pages, besides the title and the imprint.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Matter {
    pub(crate) authors: Option<Wording<Vec<String>>>,
    pub(crate) edition_statement: Option<Wording>,
    /// The text itself, even where the edition file names a file.
    pub(crate) foreword: Option<Wording>,
    pub(crate) logo: Option<NamedFile>,
}

/// What decides the size of a cover, besides the pages.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Cover {
    /// The thickness of one leaf, which is two pages, in millimetres.
    pub leaf_mm: f64,
}

impl Edition {
    /// The authors on the title page.
    pub fn authors(&self, language: &str) -> &[String] {
        self.matter.authors.as_ref().and_then(|names| names.get(language)).map_or(&[], Vec::as_slice)
    }

    /// Such as "Second edition".
    pub fn edition_statement(&self, language: &str) -> Option<&str> {
        self.matter.edition_statement.as_ref().map(|text| text.text(language))
    }

    /// The text of its foreword.
    pub fn foreword(&self, language: &str) -> Option<&str> {
        self.matter.foreword.as_ref().map(|text| text.text(language))
    }

    /// The publisher's logo, if it names one.
    pub fn logo(&self) -> Option<&Path> {
        self.matter.logo.as_ref().map(|file| file.path.as_path())
    }

    /// Whether every figure is printed with all of its leading digits.
    pub fn has_full_figures(&self) -> bool {
        self.figures == FigureStyle::Full
    }

    /// The same edition with every figure in full.
    #[must_use]
    pub fn with_full_figures(&self) -> Self {
        Self { figures: FigureStyle::Full, ..self.clone() }
    }

    /// Whether its volume has a comma for the decimal point. Its data files never do.
    pub fn has_decimal_comma(&self) -> bool {
        self.decimal_mark == DecimalMark::Comma
    }

    /// The width and height of its pages, in millimetres.
    pub fn trim_mm(&self) -> (f64, f64) {
        self.trim.size_mm()
    }
}
