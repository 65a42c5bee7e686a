//! The results of tests that only some kinds of volume have.

use serde::Serialize;

use crate::witness::Agreement;

/// How many of the 165 points differ by 0, 1, 2, 3 mm and on.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Counts {
    /// In x.
    pub x_mm: Vec<u32>,
    /// In y.
    pub y_mm: Vec<u32>,
}

/// The worst error of reading a column half-way between rows.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Interpolation {
    /// The column's CSV name.
    pub column: &'static str,
    /// The column's symbol.
    #[serde(skip)]
    pub symbol: &'static str,
    /// In units of its last place.
    pub worst_units: f64,
}

/// Each is empty where it does not apply.
#[derive(Default)]
pub(crate) struct ExtraTests {
    pub(crate) evenness: Vec<Agreement>,
    pub(crate) points_165: Option<Counts>,
    pub(crate) points_165_book: Option<Counts>,
    pub(crate) interpolation: Vec<Interpolation>,
}
