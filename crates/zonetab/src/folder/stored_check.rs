//! A `check.json`, read back from a folder.

use std::path::Path;

use serde::Deserialize;

use super::contents::{Hashes, read_earlier};
use super::migrate;
use super::settings::Settings;
use crate::names::CHECK_JSON;

/// The parts of a stored report that later runs need.
#[derive(Deserialize)]
pub(crate) struct StoredCheck {
    pub(crate) passed: bool,
    edition: Settings,
    pub(crate) files: Vec<CheckedFile>,
    /// The worst errors in the sample of points, if a reader's error was measured.
    pub(crate) sweep: Option<SampledErrors>,
    /// The bounds on a reader's error, if any were proved.
    pub(crate) proof: Option<ProvenErrors>,
    /// The sample and the bounds of Table II, if the edition has one.
    pub(crate) table_2: Option<SecondTable>,
    /// The volume that was read back, if any.
    pub(crate) pages: Option<CheckedVolume>,
}

/// A file of tables that a report is about.
#[derive(Deserialize)]
pub(crate) struct CheckedFile {
    pub(crate) file: String,
    pub(crate) sha256: String,
}

#[derive(Deserialize)]
pub(crate) struct CheckedVolume {
    pub(crate) sha256: String,
    /// Whether the PDF has only sample pages.
    #[serde(rename = "proof")]
    pub(super) is_sample: bool,
    /// Whether every number of its tables was found, and was right.
    #[serde(default)]
    pub(crate) verified: bool,
    /// How many pages of tables were recognised.
    #[serde(default)]
    pub(crate) pages: usize,
}

#[derive(Deserialize)]
pub(crate) struct SampledErrors {
    pub(crate) max_x_mm: Option<f64>,
    pub(crate) max_y_mm: Option<f64>,
}

#[derive(Deserialize)]
pub(crate) struct SecondTable {
    pub(crate) proof: Option<ProvenErrors>,
}

#[derive(Deserialize)]
pub(crate) struct ProvenErrors {
    pub(crate) x: Bound,
    pub(crate) y: Bound,
}

#[derive(Deserialize)]
pub(crate) struct Bound {
    /// `None` if no finite bound was found.
    pub(crate) bound_mm: Option<f64>,
    /// The bound for points with any number of decimals. Version 0.1 claimed none.
    pub(crate) overall_mm: Option<f64>,
}

impl StoredCheck {
    /// Reads the report in `folder`, if it has one of zonetab's.
    pub(super) fn in_folder(folder: &Path) -> Option<Self> {
        Self::parse(&read_earlier(&folder.join(CHECK_JSON)).ok()?)
    }

    pub(crate) fn parse(bytes: &[u8]) -> Option<Self> {
        let report: Self = serde_json::from_slice(bytes).ok()?;
        Some(Self { edition: migrate::settings(report.edition), ..report })
    }

    /// Whether the report is on the edition with these `settings`, in whatever language.
    pub(crate) fn is_of(&self, settings: &Settings) -> bool {
        self.edition.difference_beyond_language(settings).is_none()
    }

    /// Whether the report is on another version of one of these `files`.
    pub(super) fn contradicts(&self, files: &Hashes) -> bool {
        self.files.iter().any(|checked| files.get(&checked.file).is_some_and(|hash| *hash != checked.sha256))
    }
}
