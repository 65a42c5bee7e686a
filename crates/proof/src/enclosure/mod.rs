//! Arithmetic in `f64` whose every result comes with a range that is certain to hold the true value.
//!
//! The engine does the same job with balls on MPFR. The two share no code, on purpose: the proof must
//! not repeat a mistake of the engine's.
//!
//! | Module | Encloses |
//! | --- | --- |
//! | [`interval`], [`elementary`] | A real number, and functions of one |
//! | [`disc`] | A complex number |
//! | [`model`], [`composed`] | A function over a rectangle, and functions of one |
//! | [`series`], [`chart`] | The solution of a differential equation |

pub(crate) mod chart;
pub(crate) mod composed;
pub(crate) mod disc;
mod elementary;
pub(crate) mod interval;
pub(crate) mod model;
pub(crate) mod over_box;
pub(crate) mod range;
pub(crate) mod series;
#[cfg(test)]
mod tests;
