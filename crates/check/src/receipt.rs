//! What `verify` finds of a delivered folder, beyond its tables and pages.

use std::collections::BTreeMap;
use std::fmt::Display;

use serde::Serialize;

/// How a delivered folder stands to its manifest, to its own report, and to the receiver's edition.
#[derive(Debug, Clone, Default, Serialize)]
pub struct Receipt {
    /// What makes the folder fail.
    pub faults: Vec<Remark>,
    /// What the receiver should know besides.
    pub warnings: Vec<Remark>,
    /// The receiver's own edition, if the folder was held to one.
    pub against: Option<Requirement>,
}

/// One finding about a folder, which can be put into any language.
#[derive(Debug, Clone, Serialize)]
pub struct Remark {
    /// The key of the finding's sentence in the words, such as `folder.changed`.
    pub kind: &'static str,
    /// The values for that sentence's placeholders.
    #[serde(flatten)]
    pub values: BTreeMap<&'static str, String>,
}

impl Remark {
    /// Makes a remark whose sentence has these `values`.
    pub fn new(kind: &'static str, values: &[(&'static str, &dyn Display)]) -> Self {
        Self { kind, values: values.iter().map(|(name, value)| (*name, value.to_string())).collect() }
    }
}

/// The edition that a receiver asked for, and whether the folder meets it.
#[derive(Debug, Clone, Serialize)]
pub struct Requirement {
    /// The edition's name.
    pub name: String,
    /// The edition's tolerance.
    pub tolerance_mm: f64,
    /// Whether the folder has the edition's tables, and they are proved to hold that tolerance.
    pub is_met: bool,
}
