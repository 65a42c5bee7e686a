//! The places at which the values of a row are computed.

use crate::fixed::Fixed;
use crate::minutes::Minutes;

/// The place at which a row's values are computed. Each belongs to one kind of volume.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// In a transfer volume, the point of the boundary meridian with this northing, in metres.
    Northing(Fixed),
    /// In a 1956 volume, the point of the boundary meridian at this latitude.
    Auxiliary(Minutes),
    /// In a 1956 volume, a point near an auxiliary point.
    Offset {
        /// The auxiliary point's latitude.
        latitude: Minutes,
        /// The distance north of the auxiliary point.
        dx_km: i64,
        /// The distance from the auxiliary point towards the other zone.
        dy_km: i64,
    },
    /// In a projection volume, the parallel of this latitude.
    Parallel(Minutes),
    /// In a projection volume, a point of the zone.
    Point {
        /// The point's latitude.
        latitude: Minutes,
        /// The point's longitude from the central meridian.
        longitude: Minutes,
    },
    /// In a Lambert volume, the parallel of this latitude on the cone.
    Cone(Minutes),
    /// In a Lambert volume, the parallel of this latitude on Gauss's conformal sphere.
    Sphere(Minutes),
    /// In a lattice volume, a point of one of the two lattices.
    Lattice(LatticePoint),
}

/// A point of a lattice, at which one row is computed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LatticePoint {
    /// The table that has the point.
    pub way: Way,
    /// x₀ and y₀, in the source grid's unit.
    pub origin: [i64; 2],
    /// U, the length by which offsets from the point are divided.
    pub divisor: i64,
}

/// One of the two directions of a lattice volume.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Way {
    /// By Table I, from the edition's `from` to its `to`.
    There,
    /// By Table II.
    Back,
}

impl Way {
    /// Both ways, in the order of their tables.
    pub const BOTH: [Self; 2] = [Self::There, Self::Back];

    /// The other way.
    #[must_use]
    pub fn reversed(self) -> Self {
        if self == Self::There { Self::Back } else { Self::There }
    }

    /// Orders a pair of values for the edition's `from` and `to` as this way's source and target.
    pub fn ends<T>(self, from_and_to: &[T; 2]) -> [&T; 2] {
        [self, self.reversed()].map(|way| &from_and_to[way as usize])
    }
}
