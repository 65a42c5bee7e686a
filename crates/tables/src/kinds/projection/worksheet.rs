//! From latitude and longitude to x and y by the projection tables.
//!
//! With l in seconds and p = l²·10⁻⁸: x = X + p(a₁ + a₂p) + δx and y = l(b₁ + b₂p) + δy. The
//! reader carries one digit more than is printed, and rounds the result to the millimetre.

use super::columns::{A1, A2, ARC, B1, B2, DELTA, RemainderGrid};
use crate::query::{Position, Refusal, seconds_within};
use crate::sheet::{self, Between, Sheet, bilinear};
use crate::{Axis, ColumnId, Fixed, Minutes, Role, Volume};

/// Angles are taken to 0.00001″.
pub const ANGLE_DECIMALS: u8 = 5;
/// The decimals of p.
pub const P_DECIMALS: u8 = 9;
/// Terms are carried to 0.1 mm.
pub const TERM_DECIMALS: u8 = 4;
/// Results are in millimetres.
pub const RESULT_DECIMALS: u8 = 3;
/// p is l² moved this many places to the right.
pub const P_SHIFT: u8 = 8;

/// The lines of the worksheet.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Line {
    /// The latitude, in seconds.
    Latitude,
    /// The longitude from the central meridian, in seconds.
    Longitude,
    /// p.
    P,
    /// X, interpolated.
    Arc,
    /// a₁, interpolated.
    A1,
    /// a₂, interpolated.
    A2,
    /// b₁, interpolated.
    B1,
    /// b₂, interpolated.
    B2,
    /// δ, from its table.
    Delta(Axis),
    /// a₁ + a₂p, or b₁ + b₂p.
    Factor(Axis),
    /// That times p, or times l.
    Product(Axis),
    /// x or y.
    Result(Axis),
}

impl sheet::Line for Line {
    fn symbol(self) -> &'static str {
        match self {
            Self::Latitude => "B″",
            Self::Longitude => "l″",
            Self::P => "p",
            Self::Arc => "X",
            Self::A1 => "a₁",
            Self::A2 => "a₂",
            Self::B1 => "b₁",
            Self::B2 => "b₂",
            Self::Delta(axis) => ["δx", "δy"][axis],
            Self::Factor(axis) => ["a₁ + a₂p", "b₁ + b₂p"][axis],
            Self::Product(axis) => ["p(a₁ + a₂p)", "l(b₁ + b₂p)"][axis],
            Self::Result(axis) => ["x", "y"][axis],
        }
    }
}

impl Volume {
    /// A column of a projection volume at a latitude in seconds, with one digit more than is
    /// printed: by second differences where it has a difference column, else by proportion.
    pub fn interpolate(&self, column: usize, latitude: Fixed) -> Fixed {
        let table = self.constants();
        let Between { index: row, fraction: t } = Between::locate(self.edition.rows(), minutes(latitude));
        let this_and_next = |column| [row, row + 1].map(|row| table.cell(row, column).to_f64());
        let change = match table.columns().get(column + 1).map(|beside| beside.role()) {
            Some(Role::Forward) => {
                let [difference, next_difference] = this_and_next(column + 1);
                t * (difference + (t - 1.0) / 2.0 * (next_difference - difference))
            }
            _ => {
                let [value, next_value] = this_and_next(column);
                t * (next_value - value)
            }
        };
        table.cell(row, column) + Fixed::nearest(change, table.columns()[column].decimals() + 1)
    }

    /// How far from the central meridian a projection volume reaches, in seconds.
    pub fn widest_longitude(&self) -> i64 {
        Minutes(RemainderGrid::of(&self.edition).longitudes.to()).seconds()
    }
}

fn minutes(seconds: Fixed) -> f64 {
    seconds.to_f64() / 60.0
}

pub(super) fn work(volume: &Volume, point: Position, sheet: &mut Sheet) -> Result<Position, Refusal> {
    let rows = volume.edition.rows();
    let [south, north] = [rows.from(), rows.to()].map(|latitude| Fixed::from(Minutes(latitude).seconds()));
    let widest = Fixed::from(volume.widest_longitude());
    let latitude =
        sheet.put(Line::Latitude, seconds_within("B", point.x, (south, north))?.round(ANGLE_DECIMALS));
    let l =
        sheet.put(Line::Longitude, seconds_within("l", point.y, (-widest, widest))?.round(ANGLE_DECIMALS));
    let p = sheet.put(Line::P, Fixed::new(l.units(), l.decimals() + P_SHIFT).times(l, P_DECIMALS));

    let row = rows.interval_of(minutes(latitude));
    let mut read = |line, column: ColumnId| {
        sheet.read(line, volume.interpolate(column.index(), latitude), column.at(row))
    };
    let arc = read(Line::Arc, ARC);
    let (a1, a2) = (read(Line::A1, A1), read(Line::A2, A2));
    let (b1, b2) = (read(Line::B1, B1), read(Line::B2, B2));

    let grid = RemainderGrid::of(&volume.edition);
    let down = Between::locate(grid.latitudes, minutes(latitude));
    let across = Between::locate(grid.longitudes, minutes(l.abs()));
    let [delta_x, delta_y] = Axis::BOTH.map(|axis| {
        let column = DELTA[axis];
        let tabulated = bilinear(|line, place| volume.cell(grid.row(line, place), column), down, across);
        let tabulated = Fixed::nearest(tabulated, TERM_DECIMALS);
        // δy has the sign of l, and the table is for l > 0.
        let value = if axis == Axis::Y && l < Fixed::ZERO { -tabulated } else { tabulated };
        sheet.read(Line::Delta(axis), value, column.at(grid.row(down.index, across.index)))
    });

    let a = sheet.put(Line::Factor(Axis::X), a1 + a2.times(p, a1.decimals()));
    let b = sheet.put(Line::Factor(Axis::Y), b1 + b2.times(p, b1.decimals()));
    let x = arc + sheet.put(Line::Product(Axis::X), a.times(p, TERM_DECIMALS)) + delta_x;
    let y = sheet.put(Line::Product(Axis::Y), b.times(l, TERM_DECIMALS)) + delta_y;
    Ok(Position {
        x: sheet.put(Line::Result(Axis::X), x.round(RESULT_DECIMALS)),
        y: sheet.put(Line::Result(Axis::Y), y.round(RESULT_DECIMALS)),
    })
}
