//! The parameters of a conformal grid, exactly as its makers state them.

use crate::Exact;

/// A unit of length.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Unit {
    /// The length of the unit in metres.
    pub metres: Exact,
}

impl Unit {
    /// The metre.
    pub const METRE: Self = Self { metres: Exact::ONE };

    /// The unit's symbol: `m`, `km`, `ft`, or `ftUS` for the US survey foot. Any other unit is shown by its
    /// length.
    pub fn symbol(self) -> String {
        match (self.metres.numerator(), self.metres.denominator()) {
            (1, 1) => "m".into(),
            (381, 1250) => "ft".into(),
            (1200, 3937) => "ftUS".into(),
            (1000, 1) => "km".into(),
            _ => format!("({} m)", self.metres),
        }
    }
}

/// The directions in which a grid's two coordinates grow.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Axes {
    /// Northing and easting.
    NorthEast,
    /// Southing and westing, which stand in their places in a [`GridPoint`](crate::GridPoint).
    SouthWest,
}

/// How the ellipsoid is laid on the plane.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// Transverse Mercator, or Gauss–Krüger. The scale holds on the central meridian.
    TransverseMercator,
    /// Lambert's conformal conic. The scale holds on its standard parallels.
    Lambert {
        /// The latitudes of the standard parallels, in degrees. A cone with only one has it twice.
        parallels: [Exact; 2],
    },
}

/// All that defines a grid besides its ellipsoid.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Definition {
    /// The projection.
    pub method: Method,
    /// The latitude of the origin, in degrees.
    pub origin_latitude: Exact,
    /// The longitude of the origin, in degrees east of Greenwich.
    pub central_meridian: Exact,
    /// The scale k₀.
    pub scale: Exact,
    /// The northing (or southing) of the origin, in the grid's unit.
    pub false_northing: Exact,
    /// The easting (or westing) of the origin, in the grid's unit and with any zone prefix.
    pub false_easting: Exact,
    /// The unit of the coordinates.
    pub unit: Unit,
    /// The directions in which the coordinates grow.
    pub axes: Axes,
}

impl Definition {
    /// A transverse Mercator grid in metres with a scale of 1, counted from the equator and `central_meridian`.
    pub fn transverse_mercator(central_meridian: Exact) -> Self {
        Self {
            method: Method::TransverseMercator,
            origin_latitude: Exact::ZERO,
            central_meridian,
            scale: Exact::ONE,
            false_northing: Exact::ZERO,
            false_easting: Exact::ZERO,
            unit: Unit::METRE,
            axes: Axes::NorthEast,
        }
    }
}
