//! From latitude and longitude to x and y by the projection tables.
//!
//! With l in seconds and p = l²·10⁻⁸: x = X + p(a₁ + a₂p) + δx and y = l(b₁ + b₂p) + δy. The
//! reader carries one digit more than is printed, and rounds the result to the millimetre.

use super::columns::{A1, A2, ARC, B1, B2, DELTA};
use super::design::{ProjectionDesign, RemainderKeys};
use crate::axis::Axis;
use crate::fixed::Fixed;
use crate::minutes::Minutes;
use crate::table::{ColumnId, Role, TableSet};
use crate::worksheet::{self, Between, Position, Recorder, Refusal, bilinear, within};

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

/// A point that a projection volume is to project.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ProjectionQuery {
    /// The latitude, in seconds of arc.
    pub latitude: Fixed,
    /// The longitude from the central meridian, in seconds of arc.
    pub longitude: Fixed,
}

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
    /// The factor times p, or times l.
    Product(Axis),
    /// x or y.
    Result(Axis),
}

impl worksheet::Line for Line {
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

impl ProjectionDesign {
    /// Reads a column of Table I at a latitude in seconds, with one digit more than is
    /// printed: by second differences where it has a difference column, else by proportion.
    pub fn interpolate(&self, tables: &TableSet, column: ColumnId, latitude: Fixed) -> Fixed {
        let (table, column) = (tables.constants(), column.index());
        let Between { index: row, fraction: t } = Between::locate(self.rows, minutes(latitude));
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

    pub(in crate::kinds) fn work(
        &self,
        tables: &TableSet,
        query: ProjectionQuery,
        recorder: &mut Recorder,
    ) -> Result<Position, Refusal> {
        let rows = self.rows;
        let [south, north] =
            [rows.from(), rows.to()].map(|latitude| Fixed::from(Minutes(latitude).seconds()));
        let widest = Fixed::from(self.widest_longitude());
        let latitude = within("B", query.latitude, (south, north)).map_err(Refusal::Angle)?;
        let latitude = recorder.put(Line::Latitude, latitude.round(ANGLE_DECIMALS));
        let l = within("l", query.longitude, (-widest, widest)).map_err(Refusal::Angle)?;
        let l = recorder.put(Line::Longitude, l.round(ANGLE_DECIMALS));
        let p = recorder.put(Line::P, Fixed::new(l.units(), l.decimals() + P_SHIFT).times(l, P_DECIMALS));

        let row = rows.interval_of(minutes(latitude));
        let mut read = |line, column: ColumnId| {
            recorder.read(line, self.interpolate(tables, column, latitude), column.at(row))
        };
        let arc = read(Line::Arc, ARC);
        let (a1, a2) = (read(Line::A1, A1), read(Line::A2, A2));
        let (b1, b2) = (read(Line::B1, B1), read(Line::B2, B2));

        let keys = RemainderKeys::of(self);
        let down = Between::locate(keys.latitudes, minutes(latitude));
        let across = Between::locate(keys.longitudes, minutes(l.abs()));
        let [delta_x, delta_y] = Axis::BOTH.map(|axis| {
            let column = DELTA[axis];
            let tabulated = bilinear(|line, place| tables.cell(keys.row(line, place), column), down, across);
            let tabulated = Fixed::nearest(tabulated, TERM_DECIMALS);
            // δy has the sign of l, and the table is for l > 0.
            let value = if axis == Axis::Y && l < Fixed::ZERO { -tabulated } else { tabulated };
            recorder.read(Line::Delta(axis), value, column.at(keys.row(down.index, across.index)))
        });

        let a = recorder.put(Line::Factor(Axis::X), a1 + a2.times(p, a1.decimals()));
        let b = recorder.put(Line::Factor(Axis::Y), b1 + b2.times(p, b1.decimals()));
        let x = arc + recorder.put(Line::Product(Axis::X), a.times(p, TERM_DECIMALS)) + delta_x;
        let y = recorder.put(Line::Product(Axis::Y), b.times(l, TERM_DECIMALS)) + delta_y;
        Ok(Position {
            x: recorder.put(Line::Result(Axis::X), x.round(RESULT_DECIMALS)),
            y: recorder.put(Line::Result(Axis::Y), y.round(RESULT_DECIMALS)),
        })
    }
}

fn minutes(seconds: Fixed) -> f64 {
    seconds.to_f64() / 60.0
}
