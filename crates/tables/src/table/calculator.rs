//! The source of a volume's values, and what it has proved about them.

use serde::Serialize;

use super::column::Column;
use super::critical::Function;
use super::place::Place;
use crate::fixed::Fixed;

/// What is known of a rounded value, from best to worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// An enclosure of the true value rounds to this value throughout.
    Proved,
    /// The true value could not be told from a tie, and the even neighbour stands for it.
    Undecided,
    /// The calculator could not enclose the value.
    Unproved,
}

/// A value in units of its last place.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Rounded {
    /// The value.
    pub units: i64,
    /// What is known of the value.
    pub certainty: Certainty,
}

/// The source of a volume's values.
pub trait Calculator {
    /// Rounds each column's value at each place in turn, so that the result runs row after row.
    fn round(&self, places: &[Place], columns: &[Column]) -> Vec<Rounded>;

    /// Rounds, to `decimals` places, the sum of some columns' unrounded values at `place`, each times its
    /// factor. This decides a step of a critical table that is too close to call from rounded values.
    fn round_sum(&self, place: Place, terms: &[(Column, i128)], decimals: u8) -> Rounded;

    /// Solves for a step of a δ or σ table as the makers of the 1980 volume did, by their series (14) or (15).
    /// Returns the |Δy|, in metres, at which `function` reaches the size of `step` − ½ mm in the block whose
    /// `middle` has this northing. The function's first constant must not be zero.
    fn solve_by_series(&self, middle: Fixed, function: Function, step: i64) -> Rounded;
}

/// A cell, or a step of a critical table, whose rounding could not be decided.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Undecided {
    /// The name of the CSV file, without `.csv`.
    pub table: &'static str,
    /// The keys of the row, as that file has them.
    pub row: String,
    /// The column, or the critical table.
    pub column: &'static str,
}

/// How many of a volume's roundings are proved. Differences, d(δy₀) and ε are not counted: they
/// follow from printed digits in whole numbers.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
pub struct Digits {
    /// Values of the main table.
    pub proved: usize,
    /// Values of the other tables.
    pub proved_in_companions: usize,
    /// Steps of the δ and σ critical tables.
    pub proved_steps: usize,
    /// Roundings that are neither proved nor ties. The engine leaves none in a valid edition.
    pub unproved: usize,
    /// Ties, or values nearer to one than the finest precision can tell.
    pub undecided: Vec<Undecided>,
}
