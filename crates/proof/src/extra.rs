//! The results of tests that only some kinds of volume have.

use serde::Serialize;

use crate::witness::Agreement;

/// How many of the 165 points differ by 0, 1, 2, 3 mm and on.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Counts {
    /// The counts for the differences in x.
    pub x_mm: Vec<u32>,
    /// The counts for the differences in y.
    pub y_mm: Vec<u32>,
}

/// The largest error of reading a column half-way between two rows.
#[derive(Debug, Clone, Serialize)]
pub struct Interpolation {
    /// The column's CSV name.
    pub column: &'static str,
    /// The column's symbol.
    #[serde(skip)]
    pub symbol: &'static str,
    /// The largest error found, in units of the column's last place.
    pub worst_units: f64,
}

/// The tests that only some kinds of volume have. A field is empty where its test does not apply.
#[derive(Debug, Default)]
pub struct ExtraTests {
    /// Whether the difference columns of a transfer table run smoothly.
    pub evenness: Vec<Agreement>,
    /// The 1980 book's own check of 165 points, where the edition covers them.
    pub points_165: Option<Counts>,
    /// The counts that the 1980 book printed for that check, in a reconstruction.
    pub points_165_book: Option<Counts>,
    /// The error of interpolating the columns that the sweep does not use.
    pub interpolation: Vec<Interpolation>,
}
