//! Points of a grid, and the neighbouring zone that a point goes to.

use std::ops::Neg;

use crate::fixed::Fixed;

/// A point of a grid, in the grid's unit of length.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The northing.
    pub x: Fixed,
    /// The easting.
    pub y: Fixed,
}

impl From<[Fixed; 2]> for Position {
    fn from([x, y]: [Fixed; 2]) -> Self {
        Self { x, y }
    }
}

impl From<Position> for [Fixed; 2] {
    fn from(Position { x, y }: Position) -> Self {
        [x, y]
    }
}

/// The neighbouring zone that a point goes to, displayed as `east` or `west`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum Direction {
    /// From a zone to the one east of it.
    East,
    /// From a zone to the one west of it.
    West,
}

impl Direction {
    /// The opposite direction.
    #[must_use]
    pub fn reversed(self) -> Self {
        if self == Self::East { Self::West } else { Self::East }
    }

    /// Applies the books' ± to `value`: the upper sign going east, and the lower going west.
    pub fn signed<T: Neg<Output = T>>(self, value: T) -> T {
        if self == Self::East { value } else { -value }
    }
}
