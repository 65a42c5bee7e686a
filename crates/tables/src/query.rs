//! What is asked of a worksheet, and why it may refuse.

use std::fmt;

use crate::Fixed;

const METRES: &str = "m";
const SECONDS: &str = "″";

/// What the worksheet of a volume starts from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input {
    /// Metres in one zone, and the neighbouring zone to go to. There is a way back.
    ZonePoint,
    /// Seconds of latitude, and of longitude from the central meridian.
    Geographic,
    /// Seconds of latitude, and of longitude from Greenwich.
    Greenwich,
    /// Whole coordinates in one grid, with false origin and prefix. Table II is the way back.
    GridPoint,
}

impl Input {
    /// Whether it is a latitude and a longitude.
    pub fn is_angles(self) -> bool {
        matches!(self, Self::Geographic | Self::Greenwich)
    }
}

/// Metres from the equator and the central meridian. For a projection volume, what goes in is
/// the latitude and the longitude from that meridian, in seconds of arc.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// Northwards.
    pub x: Fixed,
    /// Eastwards.
    pub y: Fixed,
}

/// The neighbouring zone that a point goes to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Direction {
    /// From a zone to the one east of it.
    East,
    /// From a zone to the one west of it.
    West,
}

impl Direction {
    /// The way back.
    #[must_use]
    pub fn reversed(self) -> Self {
        if self == Self::East { Self::West } else { Self::East }
    }

    /// `east` or `west`.
    pub fn word(self) -> &'static str {
        if self == Self::East { "east" } else { "west" }
    }

    /// The books' ±: the upper sign going east, the lower going west.
    pub fn signed<T: std::ops::Neg<Output = T>>(self, value: T) -> T {
        if self == Self::East { value } else { -value }
    }
}

/// Which of a volume's procedures is followed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Route {
    /// The one that the volume prescribes: the δ form where it reaches, or the nearest auxiliary point.
    Usual,
    /// The σ form of Table I, however near the boundary the point is.
    Sigma,
    /// Table II: the short table, or the sphere of a Lambert volume.
    Short,
    /// From the auxiliary point in this row of a 1956 volume.
    Auxiliary(usize),
}

/// A point and what is to be done with it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Query {
    /// The point.
    pub position: Position,
    /// Where it goes. A projection volume ignores this.
    pub direction: Direction,
    /// How.
    pub route: Route,
}

/// Why a volume cannot serve a point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// A quantity lies beyond what is tabulated.
    #[non_exhaustive]
    Outside {
        /// The quantity.
        symbol: &'static str,
        /// Its value.
        value: Fixed,
        /// The least and greatest that are covered.
        range: (Fixed, Fixed),
        /// The unit of all three.
        unit: &'static str,
    },
    /// The volume has no such procedure.
    NoRoute,
    /// The lattice point nearest to this point is not printed.
    OffLattice(Position),
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Outside { symbol, value, range: (low, high), unit: METRES } => {
                let [low, high] = [low, high].map(|metres| metres.in_km().round(3).trimmed());
                write!(f, "{symbol} = {value} m is outside the table, which covers {low} to {high} km")
            }
            Self::Outside { symbol, value, range: (low, high), .. } => {
                let [value, low, high] =
                    [value, low, high].map(|seconds| Fixed::nearest(seconds.to_f64() / 3600.0, 6).trimmed());
                write!(f, "{symbol} = {value}° is outside the table, which covers {low}° to {high}°")
            }
            Self::OffLattice(Position { x, y }) => {
                write!(f, "the point {x}, {y} lies in no square of the lattice")
            }
            Self::NoRoute => f.write_str("this edition has no such table or form"),
        }
    }
}

impl std::error::Error for Refusal {}

/// `value` in metres, if it lies in `range`.
#[inline]
pub(crate) fn metres_within(
    symbol: &'static str,
    value: Fixed,
    range: (Fixed, Fixed),
) -> Result<Fixed, Refusal> {
    within(symbol, value, range, METRES)
}

/// `value` in seconds of arc, if it lies in `range`.
pub(crate) fn seconds_within(
    symbol: &'static str,
    value: Fixed,
    range: (Fixed, Fixed),
) -> Result<Fixed, Refusal> {
    within(symbol, value, range, SECONDS)
}

#[inline]
fn within(
    symbol: &'static str,
    value: Fixed,
    range: (Fixed, Fixed),
    unit: &'static str,
) -> Result<Fixed, Refusal> {
    if range.0 <= value && value <= range.1 {
        Ok(value)
    } else {
        Err(Refusal::Outside { symbol, value, range, unit })
    }
}
