//! The quantity by which the rows of a main table are looked up.

use crate::fixed::Fixed;
use crate::minutes::Minutes;

/// The quantity that an edition's [rows](crate::Edition::rows) count, displayed as `northing`, `latitude` or
/// `point`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum Argument {
    /// Metres of northing, which people give in kilometres.
    Northing,
    /// Minutes of latitude, which people give in degrees.
    Latitude,
    /// Points, which are simply numbered.
    Point,
}

impl Argument {
    /// The number of the rows' units in a kilometre, a degree or a point.
    pub fn units_per_whole(self) -> f64 {
        match self {
            Self::Northing => 1000.0,
            Self::Latitude => 60.0,
            Self::Point => 1.0,
        }
    }

    /// Formats `units` for running text: a bare number of kilometres, or an angle with its marks.
    pub fn format(self, units: i64) -> String {
        match self {
            Self::Northing => kilometres(units).to_string(),
            Self::Latitude => Minutes(units).brief(),
            Self::Point => units.to_string(),
        }
    }

    /// The steps that a reader can divide by, coarsest first.
    pub fn round_steps(self) -> &'static [i64] {
        match self {
            Self::Northing => &[50_000, 25_000, 20_000, 10_000, 5000, 4000, 2500, 2000, 1000, 500],
            Self::Latitude => &[30, 20, 15, 10, 5, 2, 1],
            Self::Point => &[1],
        }
    }
}

/// Whole metres as kilometres, without trailing zeros.
pub(crate) fn kilometres(metres: i64) -> Fixed {
    Fixed::from(metres).in_km().trimmed()
}
