//! The computation sheets of classical triangulation.
//!
//! A [`Computation`] takes a small file of observations, an [`Input`], and gives a [`Report`]: a form that
//! shows every step, and the results as numbers. `docs/survey.md` describes the files.
//!
//! ```
//! use zonetab_survey::Computation;
//!
//! let report = Computation::Conditions.compute("points = 4\nlines = 6")?;
//! assert!(report.passed());
//! assert_eq!(report.results()["side_conditions"], 1);
//! # Ok::<(), zonetab_io::Problem>(())
//! ```

mod arc;
mod baseline;
mod chain;
mod conditions;
mod format;
mod input;
mod laplace;
mod phrase;
mod position;
mod reduction;
mod report;
mod station;
mod triangle;

pub use input::Input;
pub use report::Report;
use zonetab_io::{Problem, Result};

/// A kind of computation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Computation {
    /// Spherical excess, Legendre's theorem and the sides of one triangle.
    Triangle,
    /// The adjustment of one station's directions or angles, with mean errors.
    Station,
    /// The number of angle and side conditions in a figure.
    Conditions,
    /// The far end of a line, by Legendre's series and by the exact geodesic.
    Position,
    /// A geodetic azimuth from an astronomic one, by Laplace's equation.
    Laplace,
    /// The corrections to a taped baseline, and the agreement of its two runs.
    Baseline,
    /// The adjustment of a chain of triangles, or the longest chain allowed.
    Chain,
    /// The arc-to-chord corrections of a line on a grid, and its length on the ellipsoid.
    Reduction,
}

impl Computation {
    /// Works through the observations in `input`, which may be a plain `&str`.
    ///
    /// Observations that are beyond their tolerance give a report that has not [`passed`](Report::passed).
    ///
    /// # Errors
    ///
    /// Fails if the input is malformed or impossible. The error names the line and a remedy.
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
            Self::Laplace => laplace::compute(text),
            Self::Baseline => baseline::compute(text),
            Self::Chain => chain::compute(text),
            Self::Reduction => reduction::compute(text, folder),
        }
    }
}
