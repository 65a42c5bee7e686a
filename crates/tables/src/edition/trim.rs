//! The trimmed size of a page, and whether the tables stay legible on it.

use std::fmt;

use serde::Serialize;

use super::Paper;
use crate::layout::{LINES, WIDTH};

/// The smallest type in which figures are set, in points.
pub(crate) const LEAST_TYPE_PT: f64 = 6.5;
const MM_PER_POINT: f64 = 25.4 / 72.0;

// As `style.typ` and `tables.typ` have them: the shares of the paper that are left within the
// margins, and the least distance between lines in ems.
const WIDTH_WITHIN_MARGINS: f64 = 0.86;
const HEIGHT_WITHIN_MARGINS: f64 = 0.85;
const LEAST_PITCH: f64 = 1.1;

/// The value of the key `paper`. It is displayed as TOML.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[serde(untagged)]
pub(crate) enum Trim {
    Named(Paper),
    Measured { width_mm: f64, height_mm: f64 },
}

impl Trim {
    pub(crate) fn size_mm(self) -> (f64, f64) {
        match self {
            Self::Named(paper) => paper.size_mm(),
            Self::Measured { width_mm, height_mm } => (width_mm, height_mm),
        }
    }

    /// The paper that it is, or that it differs least from.
    pub(crate) fn nearest_paper(self) -> Paper {
        let (width, height) = self.size_mm();
        let distance = |paper: &Paper| (paper.size_mm().0 - width).hypot(paper.size_mm().1 - height);
        let papers = Paper::ALL.iter().map(|&(_, paper)| paper);
        papers.min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(Paper::SixteenMo)
    }

    /// The least width and height, in whole millimetres, on which the tables are legible.
    pub(crate) fn least_size_mm(gutter_mm: f64) -> (f64, f64) {
        let em = LEAST_TYPE_PT * MM_PER_POINT;
        let width = (WIDTH * em + gutter_mm) / WIDTH_WITHIN_MARGINS;
        (width.ceil(), (LINES * LEAST_PITCH * em / HEIGHT_WITHIN_MARGINS).ceil())
    }
}

impl fmt::Display for Trim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(paper) => write!(f, "\"{}\"", paper.word()),
            Self::Measured { width_mm, height_mm } => {
                write!(f, "{{ width_mm = {width_mm}, height_mm = {height_mm} }}")
            }
        }
    }
}
