//! Where a point truly is. There are two answers, which share no formula with each other or with the engine.
//!
//! [`direct`] is quick and very nearly right, and serves the witness. [`tiled`] gives the sweep the same for many
//! points at once. [`zone`] and [`conformal`] are slower, and enclose the true value, as a proof requires.

pub(crate) mod conformal;
pub(crate) mod direct;
pub(crate) mod shape;
#[cfg(test)]
mod tests;
pub(crate) mod tiled;
pub(crate) mod zone;
