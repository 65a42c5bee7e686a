//! Proves the worst error that a reader of the printed tables can meet.
//!
//! This crate does not know the engine. It is handed a recomputed volume, reads tables only as
//! they are printed, and has two truths of its own: Krüger's series for the witness and the sweep,
//! and the projection's differential equations, in intervals, for the proof.

mod accuracy;
mod bounds;
mod extra;
mod given;
mod ground;
mod kinds;
mod proof;
mod sweep;
mod truth;
mod witness;
mod worked;

pub use accuracy::Accuracy;
pub use bounds::{Bounds, Bracket, Verdict};
pub use extra::{Counts, ExtraTests, Interpolation};
pub use given::{Given, GivenTable};
pub use kinds::{Budget, Curves, Departure, ErrorSource, Term, auxiliary_point, exact};
pub use sweep::{Effort, Percentile, Sweep, Worst};
pub use witness::{Agreement, Witness};
pub use worked::{Line, Pass, Worked};

/// A figure for a report, to a ten-thousandth: finer digits are noise.
fn tidy(value: f64) -> f64 {
    (value * 1e4).round() / 1e4
}
