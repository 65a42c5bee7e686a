//! What a check could not look at, and which rows its verdict covers.

use serde::Serialize;

use crate::keys::Keys;

/// Something that a verdict does not cover.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Unchecked {
    /// One of the edition's tables was not given.
    File {
        /// The file's usual name.
        file: String,
    },
    /// A partial table lacks some columns.
    Columns {
        /// The file's name.
        file: String,
        /// The missing columns, by their names in the CSV file.
        columns: Vec<&'static str>,
    },
    /// A partial table lacks a run of rows.
    Rows {
        /// The file's name.
        file: String,
        /// The first missing row.
        first: Keys,
        /// The last missing row.
        last: Keys,
        /// How many rows are missing.
        count: usize,
    },
    /// A sheet of a workbook is none of the edition's tables.
    Sheet {
        /// The workbook's name.
        file: String,
        /// The sheet's name.
        sheet: String,
    },
    /// Too little was given to work any point through the table, so its accuracy was not measured.
    Accuracy,
    /// The tables do not serve some of the control points.
    ControlPoints {
        /// How many points they do not serve.
        count: usize,
    },
    /// Some or all of the PDF's pages were not recognised.
    Pages,
    /// The PDF holds only sample pages of the volume.
    AbsentPages,
    /// Something in the volume's text was not found, or could not be compared with the data.
    Matter {
        /// Why it was not checked.
        why: Unread,
        /// The printed number of the first page concerned. It is empty if the thing was not found.
        page: String,
        /// What stands there, or the key of the entry that has, or names, what was not found.
        text: String,
    },
    /// The volume names another zonetab, which has other words and other examples, so its text was not read.
    EarlierText {
        /// The version of that zonetab.
        version: String,
        /// Whether the volume's folder is too old to claim that the text was checked.
        #[serde(skip)]
        is_excused: bool,
    },
    /// A template differs from the built-in one, so a person must look at what it prints.
    Template {
        /// The template's name.
        file: String,
    },
    /// Entries of the words differ from the built-in ones, so a person must read them.
    Entries {
        /// The name of the words file.
        file: String,
        /// The entries' keys. There are none if the folder does not record which entries differ.
        keys: Vec<String>,
    },
}

impl Unchecked {
    /// Whether a strict check fails for this. What only a person can check is listed, but does not fail it:
    /// otherwise no translation and no house style could ever pass.
    pub fn fails_strict(&self) -> bool {
        !matches!(
            self,
            Self::EarlierText { is_excused: true, .. } | Self::Template { .. } | Self::Entries { .. }
        )
    }
}

/// Why something in a volume's text was not checked.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Unread {
    /// Every volume has it, and it was not found.
    NotFound,
    /// The words of the volume's language were not given.
    NoWords,
    /// The page does not have an entry of the words as it is written.
    Reworded,
    /// A number or a line belongs to nothing that the read-back knows.
    Unknown,
}

/// Consecutive rows of a table.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Stretch {
    /// The first row.
    pub first: Keys,
    /// The last row.
    pub last: Keys,
}
