//! The cross-check and the collation, with their findings as data.
//!
//! This crate does not know the engine. It is handed a recomputed volume, reads tables only as
//! they are printed, and has two truths of its own: Krüger's series for the witness and the sweep,
//! and the projection's differential equations, in intervals, for the proof.

mod accuracy;
mod bounds;
pub mod collate;
pub mod compare;
mod extra;
mod ground;
mod keys;
mod kinds;
mod proof;
mod report;
mod slips;
mod sweep;
mod truth;
mod unchecked;
mod witness;
mod worked;

pub use bounds::{Bounds, Bracket, Verdict};
pub use extra::{Counts, Interpolation};
pub use kinds::{Budget, Curves, Departure, ErrorSource, Term, auxiliary_point, exact};
pub use report::Report;
pub use sweep::{Effort, Percentile, Sweep, Worst};
pub use unchecked::{Stretch, Unchecked};
pub use witness::{Agreement, Witness};
pub use worked::{Line, Pass, Worked};

/// A figure for a report, to a ten-thousandth: finer digits are noise.
fn tidy(value: f64) -> f64 {
    (value * 1e4).round() / 1e4
}
