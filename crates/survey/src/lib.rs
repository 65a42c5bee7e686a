//! The computation sheets of classical triangulation.
//!
//! A [`Sheet`] takes a small file of observations, an [`Input`], and gives a [`Report`]: a form that
//! shows every step, and the results as numbers. `docs/survey.md` describes the files.
//!
//! ```
//! use zonetab_survey::Sheet;
//!
//! let report = Sheet::Conditions.compute("points = 4\nlines = 6")?;
//! assert!(report.passed());
//! assert_eq!(serde_json::to_value(&report).unwrap()["results"]["side_conditions"], 1);
//! # Ok::<(), zonetab_io::Problem>(())
//! ```

mod arc;
mod baseline;
mod chain;
mod conditions;
mod figures;
mod input;
mod position;
mod reduction;
mod report;
mod station;
mod triangle;
mod words;

pub use input::Input;
pub use report::Report;
pub use words::Language;
use zonetab_io::{Problem, Result};

/// A kind of computation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sheet {
    /// Spherical excess, Legendre's theorem and the sides of one triangle.
    Triangle,
    /// The adjustment of one station's directions or angles, with mean errors.
    Station,
    /// The number of angle and side conditions in a figure.
    Conditions,
    /// The far end of a line, by Legendre's series and by the exact geodesic.
    Position,
    /// The corrections to a taped baseline, and the agreement of its two runs.
    Baseline,
    /// The adjustment of a chain of triangles, or the longest chain allowed.
    Chain,
    /// The arc-to-chord corrections of a line on a grid, and its length on the ellipsoid.
    Reduction,
}

impl Sheet {
    /// Works through the observations in `input`, which may be a plain `&str`.
    ///
    /// Impossible input is an error. Observations that are possible but beyond their tolerance
    /// give a report that has not [`passed`](Report::passed).
    pub fn compute(self, input: impl Into<Input>) -> Result<Report> {
        let Input { rows, folder } = &input.into();
        let text = &*rows.plain_text();
        if text.trim().is_empty() {
            return Err(Problem::new("the file is empty").help(input::EXAMPLES));
        }
        match self {
            Self::Triangle => triangle::compute(text),
            Self::Station => station::compute(rows),
            Self::Conditions => conditions::compute(rows),
            Self::Position => position::compute(text),
            Self::Baseline => baseline::compute(text),
            Self::Chain => chain::compute(text),
            Self::Reduction => reduction::compute(text, folder),
        }
    }
}
