//! The transfer of the 1956 paper, from an auxiliary point at a round latitude.
//!
//! The paper's form labels a row −σx, but σx is added.

use super::columns::{COS_THETA, K1, K2, SIGMA, SIN_THETA, X0, Y0};
use super::design::{SigmaDesign, SigmaKeys};
use super::terms::{Auxiliary, SigmaTerms};
use crate::axis::Axis;
use crate::fixed::Fixed;
use crate::table::{ColumnId, TableSet};
use crate::worksheet::{self, Between, Direction, Line as _, Position, Recorder, Refusal, bilinear, within};

/// Points and results are in millimetres.
pub const RESULT_DECIMALS: u8 = 3;
/// Terms are carried to 0.1 mm, so that six roundings do not add up in the result.
pub const TERM_DECIMALS: u8 = 4;

/// A point of one zone, and the way that a 1956 volume is to take it to the next.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct SigmaQuery {
    /// The point, in metres from the equator and the central meridian.
    pub position: Position,
    /// The zone that the point goes to.
    pub direction: Direction,
    /// The row of the auxiliary point to start from, if not the nearest.
    pub auxiliary: Option<usize>,
}

/// The lines of the worksheet.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Line {
    /// The given northing.
    X1,
    /// The given easting.
    Y1,
    /// The auxiliary point's northing.
    X0,
    /// The auxiliary point's easting.
    Y0,
    /// sin θ.
    SinTheta,
    /// cos θ.
    CosTheta,
    /// k₁.
    K1,
    /// k₂.
    K2,
    /// Δx₁ or Δy₁, from the auxiliary point.
    Offset(Axis),
    /// One of the four [main terms](SigmaTerms::main).
    Term(Axis, usize),
    /// σ, from its table.
    Sigma(Axis),
    /// dσ, by formula.
    DSigma(Axis),
    /// Δx₂ or −Δy₂, the sum of the terms, σ and dσ.
    Sum(Axis),
    /// The new northing.
    X2,
    /// The new easting, without its sign.
    Y2,
}

impl worksheet::Line for Line {
    fn symbol(self) -> &'static str {
        match self {
            Self::X1 => "x₁",
            Self::Y1 => "y₁",
            Self::X0 => "x₀",
            Self::Y0 => "y₀",
            Self::SinTheta => "sin θ",
            Self::CosTheta => "cos θ",
            Self::K1 => "k₁",
            Self::K2 => "k₂",
            Self::Offset(axis) => ["Δx₁", "Δy₁"][axis],
            Self::Term(axis, index) => SigmaTerms::SYMBOLS[axis][index],
            Self::Sigma(axis) => ["σx", "σy"][axis],
            Self::DSigma(axis) => ["dσx", "dσy"][axis],
            Self::Sum(axis) => ["Δx₂", "−Δy₂"][axis],
            Self::X2 => "x₂",
            Self::Y2 => "∓y₂",
        }
    }
}

impl SigmaQuery {
    /// Takes `position` to the next zone in `direction`, by the nearest auxiliary point.
    pub fn new(position: Position, direction: Direction) -> Self {
        Self { position, direction, auxiliary: None }
    }

    /// The row of the auxiliary point that the worksheet starts from.
    fn row(self, tables: &TableSet) -> Result<usize, Refusal> {
        let (rows, x) = (tables.constants().rows(), self.position.x.round(RESULT_DECIMALS));
        match self.auxiliary {
            Some(row) if row < rows => Ok(row),
            Some(_) => Err(Refusal::NoSuchTable),
            None => Ok((0..rows).min_by_key(|&row| (tables.cell(row, X0) - x).abs()).unwrap_or(0)),
        }
    }
}

impl SigmaDesign {
    pub(in crate::kinds) fn work(
        &self,
        tables: &TableSet,
        query: SigmaQuery,
        recorder: &mut Recorder,
    ) -> Result<Position, Refusal> {
        let row = query.row(tables)?;
        let reach = Auxiliary::REACH.map(Fixed::from);
        let last_row = tables.constants().rows() - 1;
        let covered = (tables.cell(0, X0) - reach[Axis::X], tables.cell(last_row, X0) + reach[Axis::X]);
        let x = within(Line::X1.symbol(), query.position.x, covered).map_err(Refusal::Distance)?;
        let x = recorder.put(Line::X1, x.round(RESULT_DECIMALS));
        let y = recorder.put(Line::Y1, query.position.y.round(RESULT_DECIMALS));

        let mut read = |line, column: ColumnId| recorder.read(line, tables.cell(row, column), column.at(row));
        let (x0, y0) = (read(Line::X0, X0), read(Line::Y0, Y0));
        let auxiliary = Auxiliary {
            y0: y0.to_f64(),
            sin_theta: read(Line::SinTheta, SIN_THETA).to_f64(),
            cos_theta: read(Line::CosTheta, COS_THETA).to_f64(),
            k1: read(Line::K1, K1).to_f64(),
            k2: read(Line::K2, K2).to_f64(),
            scale: self.zone.scale_factor.to_f64(),
        };
        let mut offset = |axis: Axis, metres| {
            let line = Line::Offset(axis);
            within(line.symbol(), recorder.put(line, metres), (-reach[axis], reach[axis]))
                .map_err(Refusal::Distance)
                .map(Fixed::to_f64)
        };
        let (dx, dy) = (offset(Axis::X, x - x0)?, offset(Axis::Y, query.direction.signed(y) - y0)?);
        let terms = auxiliary.terms(dx, dy);

        let (keys, latitude) = (SigmaKeys::of(self), self.rows.at(row));
        let down = Between::locate(SigmaKeys::DY_KM, dy / 1000.0);
        let across = Between::locate(SigmaKeys::DX_KM, dx / 1000.0);
        let carried = |metres| Fixed::nearest(metres, TERM_DECIMALS);
        let [dx2, minus_dy2] = Axis::BOTH.map(|axis| {
            let mut sum = Fixed::ZERO;
            for (index, term) in terms.main[axis].into_iter().enumerate() {
                sum = sum + recorder.put(Line::Term(axis, index), carried(term));
            }
            let column = SIGMA[axis];
            let sigma = bilinear(|dy, dx| tables.cell(keys.row(latitude, dy, dx), column), down, across);
            let corner = column.at(keys.row(latitude, down.index, across.index));
            sum = sum + recorder.read(Line::Sigma(axis), carried(sigma), corner);
            sum = sum + recorder.put(Line::DSigma(axis), carried(terms.d_sigma[axis]));
            recorder.put(Line::Sum(axis), sum.round(RESULT_DECIMALS))
        });
        let x2 = recorder.put(Line::X2, x0 + dx2);
        let unsigned_y2 = recorder.put(Line::Y2, y0 - minus_dy2);
        Ok(Position { x: x2, y: -query.direction.signed(unsigned_y2) })
    }
}
