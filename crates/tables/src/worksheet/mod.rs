//! What a reader does with the printed digits: the books' worksheets, step by step.
//!
//! The checks replay these same functions, so they measure what a reader would really get.

mod projection;
mod sigma;
mod transfer;

use std::fmt;

pub(crate) use projection::remainder_grid;
pub(crate) use sigma::sigma_grid;
pub use sigma::{Auxiliary, SigmaTerms};
pub use transfer::Constants;
pub(crate) use transfer::{M1, N1};

use crate::edition::Kind;
use crate::{Fixed, Volume};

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
    /// Table II.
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

/// Where in a volume a number is read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Source {
    /// A cell of one of [`Volume::tables`].
    Cell {
        /// The table's index.
        table: usize,
        /// The row.
        row: usize,
        /// The column.
        column: usize,
    },
    /// An entry of one of [`Volume::critical`].
    Entry {
        /// The critical table's index.
        table: usize,
        /// The entry.
        entry: usize,
    },
}

/// One line of a worksheet. Lines come in the order of computation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What the line holds, in the books' symbols.
    pub symbol: &'static str,
    /// Its value; none where the form in use skips the line.
    pub value: Option<Fixed>,
    /// Where it is read or interpolated, if it is not computed.
    pub source: Option<Source>,
}

/// Receives a worksheet's lines.
struct Lines<F>(F);

impl<F: FnMut(Step)> Lines<F> {
    fn put(&mut self, symbol: &'static str, value: Fixed) -> Fixed {
        (self.0)(Step { symbol, value: Some(value), source: None });
        value
    }

    fn read(&mut self, symbol: &'static str, value: Fixed, source: Option<Source>) -> Fixed {
        (self.0)(Step { symbol, value: Some(value), source });
        value
    }

    fn skip(&mut self, symbol: &'static str) -> Fixed {
        (self.0)(Step { symbol, value: None, source: None });
        Fixed::ZERO
    }

    /// Puts down ∓y₂ and gives the result with y₂'s own sign.
    fn finish(&mut self, direction: Direction, x: Fixed, unsigned_y: Fixed) -> Position {
        Position { x, y: -direction.signed(self.put("∓y₂", unsigned_y)) }
    }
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
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Outside { symbol, value, range: (low, high), unit: "m" } => {
                let [low, high] = [low, high].map(|metres| metres.in_km().round(3).trimmed());
                write!(f, "{symbol} = {value} m is outside the table, which covers {low} to {high} km")
            }
            Self::Outside { symbol, value, range: (low, high), .. } => {
                let [value, low, high] =
                    [value, low, high].map(|s| Fixed::nearest(s.to_f64() / 3600.0, 6).trimmed());
                write!(f, "{symbol} = {value}° is outside the table, which covers {low}° to {high}°")
            }
            Self::NoRoute => f.write_str("this edition has no such table or form"),
        }
    }
}

impl std::error::Error for Refusal {}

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

impl Volume {
    /// Takes a point through the printed tables, handing each line of the worksheet to `line`.
    pub fn work(&self, query: Query, line: impl FnMut(Step)) -> Result<Position, Refusal> {
        let lines = &mut Lines(line);
        match (self.edition.kind(), query.route) {
            (Kind::Transfer, Route::Usual | Route::Sigma) => transfer::table_one(self, query, lines),
            (Kind::Transfer, Route::Short) => transfer::table_two(self, query, lines),
            (Kind::Sigma, Route::Usual | Route::Auxiliary(_)) => sigma::work(self, query, lines),
            (Kind::Projection, Route::Usual) => projection::work(self, query.position, lines),
            _ => Err(Refusal::NoRoute),
        }
    }
}

/// Reads a double-entry table between four cells. `cell(i, j)` is the entry `i` steps along the
/// first argument and `j` along the second; `u` and `v` are the fractions of those steps.
fn bilinear(cell: impl Fn(usize, usize) -> Fixed, u: f64, v: f64, decimals: u8) -> Fixed {
    let along = |i| cell(i, 0).to_f64() * (1.0 - v) + cell(i, 1).to_f64() * v;
    Fixed::nearest(along(0) * (1.0 - u) + along(1) * u, decimals)
}

/// The interval of `span` that holds `value`, and how far along it the value lies.
fn locate(span: crate::edition::Span, value: f64) -> (usize, f64) {
    let index = span.interval_of(value);
    (index, (value - span.at(index) as f64) / span.step() as f64)
}
