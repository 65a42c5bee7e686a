//! Finds how far from the true position a reader of the printed tables can end up.
//!
//! Three things are measured, each by other means than the engine that computed the tables:
//!
//! - The [`Witness`] derives every printed value again, in `f64`, from the direct projection.
//! - The [`Sweep`] takes a seeded sample of points through the worksheet, for the statistics.
//! - The [`Bounds`] are a proof: a point that attains an error, and a bound that no point exceeds.
//!
//! [`Accuracy`] runs the last two together, so that each checks the other. `docs/proof.md` has the argument.
//!
//! From the bottom up: `enclosure` is arithmetic that keeps track of its own errors, and `truth` uses it
//! to solve the projections. Each of the `kinds` of volume describes the `area` that its tables serve,
//! and restates its worksheet for the `search`, which closes in on the worst error.

mod accuracy;
mod area;
mod bounds;
mod effect;
mod enclosure;
mod extra;
mod given;
mod kinds;
mod search;
mod sweep;
#[cfg(test)]
mod testing;
mod truth;
mod witness;
mod worked;

pub use accuracy::Accuracy;
pub use bounds::{Bounds, Bracket, FinerPoint, Verdict};
pub use effect::{Effect, Misread};
pub use extra::{Counts, ExtraTests, Interpolation};
pub use given::{Given, GivenTable};
pub use kinds::{
    Budget, Curves, Departure, ErrorSource, Makers, Term, auxiliary_point, exact, true_constants,
};
pub use sweep::{Effort, Percentile, Sweep, Worst};
pub use witness::{Agreement, Witness};
pub use worked::{Line, Pass, Worked};

/// Rounds a number for a report to four decimals. Finer digits would be noise.
fn tidy(value: f64) -> f64 {
    (value * 1e4).round() / 1e4
}
