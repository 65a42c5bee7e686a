//! The error over one box of points, as the search sees it.

use std::ops::{Add, Mul};

use zonetab_tables::Axis;

use super::interval::Interval;
use super::range::Range;

/// What is known of the error in a box.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Enclosure {
    /// Encloses the error at every point of the box.
    pub(crate) error: Interval,
    /// An estimate of how much `error` narrows if the box is halved along, and if it is halved across.
    /// It only steers the search, so a poor estimate costs time and never soundness.
    pub(crate) gain: [f64; 2],
}

impl Enclosure {
    /// An error that no halving narrows.
    pub(crate) const fn constant(error: Interval) -> Self {
        Self { error, gain: [0.0; 2] }
    }

    /// The better way to halve a box with these ranges, unless neither gains `least`.
    pub(crate) fn split(&self, ranges: [Range; 2], least: f64) -> Option<Axis> {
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
