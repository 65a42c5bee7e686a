//! The two coordinates of a result.

use std::ops::{Index, IndexMut};

/// One of the two coordinates. An `Axis` indexes any pair of values that are for x and for y.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Axis {
    /// The northing.
    X,
    /// The easting.
    Y,
}

impl Axis {
    /// x, then y.
    pub const BOTH: [Self; 2] = [Self::X, Self::Y];
}

impl<T> Index<Axis> for [T; 2] {
    type Output = T;

    fn index(&self, axis: Axis) -> &T {
        &self[axis as usize]
    }
}

impl<T> IndexMut<Axis> for [T; 2] {
    fn index_mut(&mut self, axis: Axis) -> &mut T {
        &mut self[axis as usize]
    }
}
