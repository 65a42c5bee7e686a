//! The transfer of the 1956 paper, from an auxiliary point at a round latitude.
//!
//! The paper's form labels a row −σx, but σx is added.

use super::columns::{COS_THETA, K1, K2, SIGMA, SIN_THETA, SigmaGrid, X0, Y0};
use super::terms::{Auxiliary, SigmaTerms};
use crate::query::{Position, Query, Refusal, Route, metres_within};
use crate::sheet::{self, Between, Line as _, Sheet, bilinear};
use crate::{Axis, ColumnId, Fixed, Volume};

/// Points and results are in millimetres.
pub const RESULT_DECIMALS: u8 = 3;
/// Terms are carried to 0.1 mm, so that six roundings do not add up in the result.
pub const TERM_DECIMALS: u8 = 4;

/// The lines of the worksheet.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Line {
    /// The given northing.
    X1,
    /// The given easting.
    Y1,
    /// The auxiliary point's northing.
    X0,
    /// Its easting.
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
    /// Δx₂ or −Δy₂, the sum of those.
    Sum(Axis),
    /// The new northing.
    X2,
    /// The new easting, without its sign.
    Y2,
}

impl sheet::Line for Line {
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

/// The row of the auxiliary point that `route` takes for the northing `x`.
fn auxiliary_row(volume: &Volume, route: Route, x: Fixed) -> Result<usize, Refusal> {
    let rows = volume.constants().rows();
    match route {
        Route::Auxiliary(row) if row < rows => Ok(row),
        Route::Usual => Ok((0..rows).min_by_key(|&row| (volume.cell(row, X0) - x).abs()).unwrap_or(0)),
        _ => Err(Refusal::NoRoute),
    }
}

pub(super) fn work(volume: &Volume, query: Query, sheet: &mut Sheet) -> Result<Position, Refusal> {
    let edition = volume.edition();
    let row = auxiliary_row(volume, query.route, query.position.x.round(RESULT_DECIMALS))?;
    let reach = Auxiliary::REACH.map(Fixed::from);
    let last_row = volume.constants().rows() - 1;
    let covered = (volume.cell(0, X0) - reach[Axis::X], volume.cell(last_row, X0) + reach[Axis::X]);
    let x = metres_within(Line::X1.symbol(), query.position.x, covered)?;
    let x = sheet.put(Line::X1, x.round(RESULT_DECIMALS));
    let y = sheet.put(Line::Y1, query.position.y.round(RESULT_DECIMALS));

    let mut read = |line, column: ColumnId| sheet.read(line, volume.cell(row, column), column.at(row));
    let (x0, y0) = (read(Line::X0, X0), read(Line::Y0, Y0));
    let auxiliary = Auxiliary {
        y0: y0.to_f64(),
        sin_theta: read(Line::SinTheta, SIN_THETA).to_f64(),
        cos_theta: read(Line::CosTheta, COS_THETA).to_f64(),
        k1: read(Line::K1, K1).to_f64(),
        k2: read(Line::K2, K2).to_f64(),
        scale: edition.scale_factor().to_f64(),
    };
    let mut offset = |axis: Axis, metres| {
        let line = Line::Offset(axis);
        metres_within(line.symbol(), sheet.put(line, metres), (-reach[axis], reach[axis])).map(Fixed::to_f64)
    };
    let (dx, dy) = (offset(Axis::X, x - x0)?, offset(Axis::Y, query.direction.signed(y) - y0)?);
    let terms = auxiliary.terms(dx, dy);

    let (grid, latitude) = (SigmaGrid::of(edition), edition.rows().at(row));
    let down = Between::locate(SigmaGrid::DY_KM, dy / 1000.0);
    let across = Between::locate(SigmaGrid::DX_KM, dx / 1000.0);
    let carried = |metres| Fixed::nearest(metres, TERM_DECIMALS);
    let [dx2, minus_dy2] = Axis::BOTH.map(|axis| {
        let mut sum = Fixed::ZERO;
        for (index, term) in terms.main[axis].into_iter().enumerate() {
            sum = sum + sheet.put(Line::Term(axis, index), carried(term));
        }
        let column = SIGMA[axis];
        let sigma = bilinear(|dy, dx| volume.cell(grid.row(latitude, dy, dx), column), down, across);
        let corner = column.at(grid.row(latitude, down.index, across.index));
        sum = sum + sheet.read(Line::Sigma(axis), carried(sigma), corner);
        sum = sum + sheet.put(Line::DSigma(axis), carried(terms.d_sigma[axis]));
        sheet.put(Line::Sum(axis), sum.round(RESULT_DECIMALS))
    });
    let x2 = sheet.put(Line::X2, x0 + dx2);
    let unsigned_y2 = sheet.put(Line::Y2, y0 - minus_dy2);
    Ok(Position { x: x2, y: -query.direction.signed(unsigned_y2) })
}
