//! A `check.json` that an earlier run wrote.

use std::collections::BTreeSet;
use std::path::Path;

use serde::Deserialize;
use serde_json::Value;
use zonetab_io::text;

use super::manifest::Settings;
use super::{CHECK_JSON, Hashes};

/// A report lists every wrong cell, so it can be as large as a table.
const LIMIT_MB: u64 = 200;

/// What a stored report says, as far as later runs need it. Its figures stay as JSON, since
/// reports of different versions have different ones.
#[derive(Deserialize)]
pub(crate) struct StoredCheck {
    pub(crate) passed: bool,
    pub(crate) edition: Settings,
    pub(crate) files: BTreeSet<CheckedFile>,
    pub(crate) sweep: Value,
    #[serde(default)]
    pub(crate) proof: Value,
    #[serde(default)]
    pub(crate) pages: Value,
    #[serde(default)]
    unchecked: Vec<Value>,
}

/// A file that a report is about.
#[derive(PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub(crate) struct CheckedFile {
    pub(crate) file: String,
    pub(crate) sha256: String,
}

impl StoredCheck {
    /// The report in `folder`, if it has one of ours.
    pub(crate) fn in_folder(folder: &Path) -> Option<Self> {
        let path = Some(folder.join(CHECK_JSON)).filter(|path| path.is_file())?;
        Self::parse(&text::read_bytes(&path, LIMIT_MB).ok()?)
    }

    pub(crate) fn parse(bytes: &[u8]) -> Option<Self> {
        serde_json::from_slice(bytes).ok()
    }

    /// Whether it is of the edition with these `settings`, in whatever language.
    pub(crate) fn is_of(&self, settings: &Settings) -> bool {
        self.edition.differences(settings).iter().all(|key| key == "language")
    }

    /// Whether it is about other bytes than one of these files has.
    pub(crate) fn contradicts(&self, files: &Hashes) -> bool {
        self.files.iter().any(|checked| files.get(&checked.file).is_some_and(|hash| *hash != checked.sha256))
    }

    /// Whether it gives the same verdict on the same files as a `later` one, which may have left
    /// the pages alone.
    pub(crate) fn agrees_with(&self, later: &Self) -> bool {
        self.passed == later.passed
            && self.files == later.files
            && self.unchecked == later.unchecked
            && self.is_of(&later.edition)
            && (later.pages.is_null() || self.pages["sha256"] == later.pages["sha256"])
    }

    /// Whether it has read pages back, and a `later` one has not.
    pub(crate) fn says_more_than(&self, later: &Self) -> bool {
        !self.pages.is_null() && later.pages.is_null()
    }
}
