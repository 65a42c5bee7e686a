//! Two of a thing: one for the northward coordinate and one for the eastward.

use zonetab_geodesy::GridPoint;

use crate::number::Decimal;

/// The two coordinates of a point, in whatever form: northing and easting, or latitude and longitude.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Pair<T> {
    pub(crate) north: T,
    pub(crate) east: T,
}

/// One of the two coordinates of a [`Pair`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Coordinate {
    North,
    East,
}

impl<T> Pair<T> {
    pub(crate) fn get(self, coordinate: Coordinate) -> T {
        match coordinate {
            Coordinate::North => self.north,
            Coordinate::East => self.east,
        }
    }

    pub(crate) fn map<U>(self, mut change: impl FnMut(T) -> U) -> Pair<U> {
        Pair { north: change(self.north), east: change(self.east) }
    }

    pub(crate) fn zip<U>(self, other: Pair<U>) -> Pair<(T, U)> {
        Pair { north: (self.north, other.north), east: (self.east, other.east) }
    }

    pub(crate) fn swapped(self) -> Self {
        Self { north: self.east, east: self.north }
    }

    pub(crate) fn both(self) -> [T; 2] {
        [self.north, self.east]
    }

    pub(crate) fn as_str(&self) -> Pair<&str>
    where
        T: AsRef<str>,
    {
        Pair { north: self.north.as_ref(), east: self.east.as_ref() }
    }
}

impl<T: Copy> Pair<T> {
    pub(crate) fn twice(value: T) -> Self {
        Self { north: value, east: value }
    }
}

impl<T> Pair<Option<T>> {
    /// Returns both, if both are there.
    pub(crate) fn transposed(self) -> Option<Pair<T>> {
        Some(Pair { north: self.north?, east: self.east? })
    }
}

impl From<Pair<Decimal>> for GridPoint {
    #[inline]
    fn from(pair: Pair<Decimal>) -> Self {
        Self { northing: pair.north.value, easting: pair.east.value }
    }
}
