//! The reasons why a volume cannot serve a point.

use std::fmt;

use super::position::Position;
use crate::fixed::Fixed;

/// The reason why a volume cannot serve a point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Refusal {
    /// A coordinate or a distance, in metres, lies beyond the table.
    Distance(OutOfRange),
    /// A latitude or a longitude, in seconds of arc, lies beyond the table.
    Angle(OutOfRange),
    /// The lattice point nearest to this point is not printed.
    OffLattice(Position),
    /// The query is for another kind of volume, or for a table or a row that this volume lacks.
    NoSuchTable,
}

/// A quantity that lies beyond what is tabulated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct OutOfRange {
    /// The quantity's symbol on the worksheet.
    pub symbol: &'static str,
    /// The quantity's value.
    pub value: Fixed,
    /// The least and the greatest value that the table covers.
    pub range: (Fixed, Fixed),
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Distance(OutOfRange { symbol, value, range: (low, high) }) => {
                let [low, high] = [low, high].map(|metres| metres.in_km().round(3).trimmed());
                write!(f, "{symbol} = {value} m is outside the table, which covers {low} to {high} km")
            }
            Self::Angle(OutOfRange { symbol, value, range: (low, high) }) => {
                let [value, low, high] =
                    [value, low, high].map(|seconds| Fixed::nearest(seconds.to_f64() / 3600.0, 6).trimmed());
                write!(f, "{symbol} = {value}° is outside the table, which covers {low}° to {high}°")
            }
            Self::OffLattice(Position { x, y }) => {
                write!(f, "the point {x}, {y} lies in no square of the lattice")
            }
            Self::NoSuchTable => f.write_str("this edition has no such table or form"),
        }
    }
}

impl std::error::Error for Refusal {}

/// Returns `value` if it lies in `range`. The caller makes the error a distance or an angle.
#[inline(always)]
pub(crate) fn within(symbol: &'static str, value: Fixed, range: (Fixed, Fixed)) -> Result<Fixed, OutOfRange> {
    if range.0 <= value && value <= range.1 { Ok(value) } else { Err(OutOfRange { symbol, value, range }) }
}
