//! How a volume is printed: its paper, the style of its numbers, and what the printer asks for.

use std::path::Path;

use serde::Serialize;
use strum::{Display, IntoStaticStr, VariantArray};

use super::book::NamedFile;
use super::paper::Paper;

/// The choices that change only the look of the PDF, serialised as the table `[print]` of an edition file.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Print {
    /// The trimmed size of the pages.
    #[serde(skip)]
    pub paper: Paper,
    /// The room that is added to the inner margin, for the binding.
    pub gutter_mm: f64,
    /// The paper beyond the trimmed page.
    pub bleed_mm: f64,
    /// Whether the corners of the trimmed page are marked.
    pub crop_marks: bool,
    /// Blank pages fill the volume out to a multiple of this.
    pub signature: u32,
    /// The cover to make, if any.
    pub cover: Option<Cover>,
    #[serde(skip)]
    pub(super) leading_digits: LeadingDigits,
    #[serde(skip)]
    pub(super) decimal_mark: DecimalMark,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) output_profile: Option<NamedFile>,
}

/// What decides the size of a cover, besides the pages.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Cover {
    /// The thickness of one leaf, which is two pages, in millimetres.
    pub leaf_mm: f64,
}

/// The value of the key `figures`: whether leading digits that repeat from row to row are printed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Display, IntoStaticStr, VariantArray)]
#[serde(into = "&'static str")]
pub(super) enum LeadingDigits {
    /// Repeated digits are dropped, as in the 1980 volume.
    #[strum(serialize = "short")]
    Dropped,
    #[strum(serialize = "full")]
    Printed,
}

/// The mark before the decimals on the page.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Display, IntoStaticStr, VariantArray)]
#[serde(into = "&'static str")]
pub(super) enum DecimalMark {
    #[strum(serialize = ".")]
    Point,
    #[strum(serialize = ",")]
    Comma,
}

impl Print {
    /// The count of pages is a multiple of this: of the signature, and of the two sides of a leaf.
    pub fn page_multiple(&self) -> u32 {
        self.signature * (1 + self.signature % 2)
    }

    /// Whether every number is printed with all of its leading digits.
    pub fn has_full_figures(&self) -> bool {
        self.leading_digits == LeadingDigits::Printed
    }

    /// Whether the pages have a comma for the decimal point. The data files never do.
    pub fn has_decimal_comma(&self) -> bool {
        self.decimal_mark == DecimalMark::Comma
    }

    /// The path of the printer's ICC profile, if the edition names one.
    pub fn output_profile(&self) -> Option<&Path> {
        self.output_profile.as_ref().map(|file| file.path.as_path())
    }
}
