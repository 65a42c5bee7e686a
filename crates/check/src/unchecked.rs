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
    /// Some or all of the PDF's pages were not recognised.
    Pages,
    /// The PDF holds only sample pages of the volume.
    AbsentPages,
}

/// Consecutive rows of a table.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Stretch {
    /// The first row.
    pub first: Keys,
    /// The last row.
    pub last: Keys,
}
