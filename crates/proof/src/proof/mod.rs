//! A bracket for the worst error that a reader can meet: a point that attains the lower figure, and
//! a bound that no point passes. `docs/proof.md` has the argument.
//!
//! From the bottom up: [`interval`], with its [`elementary`] functions, and [`disc`] are the numbers;
//! [`series`] and [`chart`] solve differential equations in them, and [`truth`] and [`conformal`] the
//! projections'. A kind
//! of volume restates its worksheet as [`model`]s over the pieces of its [`domain`], and [`search`] closes in.

mod chart;
pub(crate) mod composed;
pub(crate) mod conformal;
mod disc;
pub(crate) mod domain;
mod elementary;
pub(crate) mod interval;
pub(crate) mod model;
pub(crate) mod range;
pub(crate) mod search;
mod series;
pub(crate) mod smooth;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod truth;
