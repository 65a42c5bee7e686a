//! What a kind of volume tells the search: its points, in pieces, and its error over a box of them.
//!
//! A point is two whole numbers, *along* the table and *across* it, counted in the last place of the
//! input. Errors are the worksheet minus the truth, in metres, or all with the opposite sign.

use std::ops::{Add, Mul};

use zonetab_tables::Axis;
use zonetab_tables::worksheet::Query;

use super::interval::Interval;
use super::range::Range;
use crate::ground::Spot;

/// Some of one stretch of the ground, for its whole width.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Part {
    pub(crate) stretch: usize,
    pub(crate) along: Range,
}

/// A range across, in which the reader looks up one and the same value.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Strip {
    pub(crate) across: Range,
    /// That value, in metres; zero if nothing is looked up.
    pub(crate) looked_up: Interval,
}

/// What is known of the error in a box.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Enclosure {
    /// Holds the error at every point of the box.
    pub(crate) error: Interval,
    /// About how much narrower it may get if the box is halved along, or across. This only guides
    /// the search.
    pub(crate) gain: [f64; 2],
}

/// Points at which one coordinate follows one formula.
pub(crate) trait Piece {
    /// Whatever depends on the range along alone, so that boxes side by side can share it.
    type Along: Copy;

    /// A box whose gains are both below this is not split: points of it are tried instead.
    const LEAST_GAIN: f64;

    /// Its range along, and the strips that together make its range across.
    fn boxes(&self) -> (Range, &[Strip]);

    fn along(&self, range: Range) -> Self::Along;

    /// The error in a box, unless the table serves none of its points.
    fn enclose(&self, along: &Self::Along, strip: Strip) -> Option<Enclosure>;

    /// About how far from the error an enclosure ends even at a single point, for want of digits.
    fn noise(&self) -> f64;

    /// A point as a reader has it.
    fn spot(&self, along: i64, across: i64) -> Spot;
}

/// One part's pieces.
pub(crate) struct Pieces<P> {
    /// For x and for y. Those of either cover the part.
    pub(crate) by_axis: [Vec<P>; 2],
    /// The most that the true result moves when a point of the part is rounded to the domain's last place.
    pub(crate) finer_input: f64,
}

/// All the points that a table serves. The rest follow from these by an exact symmetry.
pub(crate) trait Domain: Sync {
    type Piece: Piece;

    /// For every so many boxes and points spent on one coordinate, its bracket may be one least width wider.
    const PATIENCE: u64 = u64::MAX;

    /// No bracket need be narrower than this, in metres, unless the verdict hangs on it.
    fn least_width(&self) -> f64;

    /// The parts that make up a stretch.
    fn parts(&self, stretch: usize) -> Vec<Range>;

    fn pieces(&self, part: Part) -> Pieces<Self::Piece>;

    /// The true x and y for a query, in the unit of the results.
    fn truth(&self, query: Query) -> [Interval; 2];
}

impl Enclosure {
    /// An error that no halving narrows.
    pub(crate) const fn constant(error: Interval) -> Self {
        Self { error, gain: [0.0; 2] }
    }

    /// The better way to halve a box with these ranges, unless neither gains `least`.
    pub(super) fn split(&self, ranges: [Range; 2], least: f64) -> Option<Axis> {
        let possible =
            Axis::BOTH.into_iter().filter(|&axis| !ranges[axis].is_single() && self.gain[axis] >= least);
        possible.max_by(|&one, &other| self.gain[one].total_cmp(&self.gain[other]))
    }
}

impl Add for Enclosure {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            error: self.error + other.error,
            gain: Axis::BOTH.map(|axis| self.gain[axis] + other.gain[axis]),
        }
    }
}

impl Mul<Interval> for Enclosure {
    type Output = Self;

    fn mul(self, multiplier: Interval) -> Self {
        let size = multiplier.greatest_size();
        let mut gain = self.gain.map(|gain| gain * size);
        // The multipliers that vary much are powers of Δy.
        gain[Axis::Y] += multiplier.radius * self.error.mid.abs().max(self.error.radius);
        Self { error: self.error * multiplier, gain }
    }
}
