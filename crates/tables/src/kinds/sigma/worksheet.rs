//! The transfer of the 1956 paper, from an auxiliary point at a round latitude.
//!
//! The paper's form labels a row −σx, but σx is added.

use super::columns::{COS_THETA, K1, K2, LATITUDE, SIGMA, SIN_THETA, X0, Y0};
use super::design::{SigmaDesign, SigmaKeys};
use super::terms::{Auxiliary, SigmaTerms};
use crate::axis::Axis;
use crate::fixed::Fixed;
use crate::minutes::Minutes;
use crate::table::{ColumnId, TableSet};
use crate::worksheet::{
    self, Between, Direction, Label, Measure, Position, Recorder, Refusal, Remark, read_between_cells, within,
};

/// Points and results are in millimetres.
pub const RESULT_DECIMALS: u8 = 3;
/// Terms are carried to 0.1 mm, so that six roundings do not add up in the result.
pub const TERM_DECIMALS: u8 = 4;
/// The decimals of q, the factor of dσ.
pub const Q_DECIMALS: u8 = 13;

/// The four main terms as the form has them, with g = Δx₁Δy₁ and h = (Δx₁² − Δy₁²)/2.
const MAIN_TERMS: [&str; 4] = ["Δx₁ cos θ; Δy₁ cos θ", "−Δy₁ sin θ; Δx₁ sin θ", "−k₁g; k₁h", "−k₂h; −k₂g"];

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
    /// The auxiliary point's latitude, in seconds.
    Latitude,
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
    /// g, or h.
    Square(Axis),
    /// One of the four [main terms](SigmaTerms::main).
    Term(Axis, usize),
    /// σ, from its table.
    Sigma(Axis),
    /// dΔx or dΔy, the sum of the terms in k₁ and k₂.
    SecondOrder(Axis),
    /// R, in a volume whose scale is not 1.
    Radius,
    /// q.
    Q,
    /// dσ, by formula.
    DSigma(Axis),
    /// Δx₂ or −Δy₂, the sum of the terms, σ and dσ.
    Sum(Axis),
    /// The new northing.
    X2,
    /// The new easting, without its sign.
    Y2,
    /// x₂, or y₂ with its sign.
    Result(Axis),
}

impl worksheet::Line for Line {
    fn label(self) -> Label {
        use Axis::{X, Y};
        let length = |stage, symbols, axis| Label::pair(stage, symbols, axis, Measure::METRES);
        let small = |stage, symbols, axis| Label::pair(stage, symbols, axis, Measure::MILLIMETRES).rounded();
        let constant =
            |symbols, axis, measure| Label::pair("auxiliary", symbols, axis, measure).remark(Remark::InRow);
        match self {
            Self::X1 => length("point", ["x₁", "y₁"], X).rounded(),
            Self::Y1 => length("point", ["x₁", "y₁"], Y).rounded(),
            Self::Latitude => Label::single("auxiliary", "φ₀", X, Measure::Angle).with_page().working(),
            Self::X0 => constant(["x₀", "y₀"], X, Measure::METRES),
            Self::Y0 => constant(["x₀", "y₀"], Y, Measure::METRES),
            Self::SinTheta => constant(["sin θ", "cos θ"], X, Measure::NUMBER),
            Self::CosTheta => constant(["sin θ", "cos θ"], Y, Measure::NUMBER),
            Self::K1 => constant(["k₁", "k₂"], X, Measure::Like(K1)),
            Self::K2 => constant(["k₁", "k₂"], Y, Measure::Like(K2)),
            Self::Offset(axis) => length("auxiliary", ["Δx₁", "Δy₁"], axis),
            Self::Square(axis) => {
                Label::pair("terms", ["g", "h"], axis, Measure::Own("m²", 0)).rounded().working()
            }
            Self::Term(axis, index) => length("terms", SigmaTerms::SYMBOLS.map(|terms| terms[index]), axis)
                .formula(MAIN_TERMS[index])
                .rounded(),
            Self::Sigma(axis) => small("sigma", ["σx", "σy"], axis).formula("σx; σy = e + v(f − e)"),
            Self::SecondOrder(axis) => length("d_sigma", ["dΔx", "dΔy"], axis).working(),
            Self::Radius => Label::single("d_sigma", "R", X, Measure::METRES).rounded().working(),
            Self::Q => Label::single("d_sigma", "q", X, Measure::Own("", Q_DECIMALS)).rounded().working(),
            Self::DSigma(axis) => small("d_sigma", ["dσx", "dσy"], axis),
            Self::Sum(axis) => length("result", ["Δx₂", "−Δy₂"], axis).rounded(),
            Self::X2 => length("result", ["x₂", "∓y₂"], X).remark(Remark::Sums),
            Self::Y2 => length("result", ["x₂", "∓y₂"], Y).remark(Remark::Sums),
            Self::Result(axis) => length("result", ["x₂", "y₂"], axis).working(),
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
    /// The R of q, in whole metres: the paper's radius times the scale.
    pub fn radius(&self) -> Fixed {
        self.zone.scale_factor.times(i64::from(Auxiliary::RADIUS).into(), 0)
    }

    pub(in crate::kinds) fn work(
        &self,
        tables: &TableSet,
        query: SigmaQuery,
        recorder: &mut impl Recorder,
    ) -> Result<Position, Refusal> {
        let (row, reach) = (query.row(tables)?, Auxiliary::REACH.map(Fixed::from));
        let x = recorder.put(Line::X1, query.position.x.round(RESULT_DECIMALS));
        let y = recorder.put(Line::Y1, query.position.y.round(RESULT_DECIMALS));
        let last_row = tables.constants().rows() - 1;
        let covered = (tables.cell(0, X0) - reach[Axis::X], tables.cell(last_row, X0) + reach[Axis::X]);
        within("x₁", x, covered).map_err(Refusal::Distance)?;

        let latitude = self.rows.at(row);
        recorder.read(Line::Latitude, Minutes(latitude).seconds().into(), LATITUDE.at(row));
        let mut read = |line, column: ColumnId| recorder.read(line, tables.cell(row, column), column.at(row));
        let (x0, y0) = (read(Line::X0, X0), read(Line::Y0, Y0));
        let (sine, cosine) = (read(Line::SinTheta, SIN_THETA), read(Line::CosTheta, COS_THETA));
        let (k1, k2) = (read(Line::K1, K1), read(Line::K2, K2));
        let mut offset = |axis: Axis, metres| {
            let offset = recorder.put(Line::Offset(axis), metres);
            within(["Δx₁", "Δy₁"][axis], offset, (-reach[axis], reach[axis])).map_err(Refusal::Distance)
        };
        let (dx, dy) = (offset(Axis::X, x - x0)?, offset(Axis::Y, query.direction.signed(y) - y0)?);

        let g = recorder.put(Line::Square(Axis::X), dx.times(dy, 0));
        let h = recorder.put(Line::Square(Axis::Y), (dx + dy).share(dx - dy, 2.into(), 0));
        let factors =
            [[(dx, cosine), (-dy, sine), (-k1, g), (-k2, h)], [(dy, cosine), (dx, sine), (k1, h), (-k2, g)]];
        let main = [0, 1, 2, 3].map(|index| {
            Axis::BOTH.map(|axis| {
                let (one, other) = factors[axis][index];
                recorder.put(Line::Term(axis, index), one.times(other, TERM_DECIMALS))
            })
        });

        let keys = SigmaKeys::of(self);
        let square =
            [Between::locate(SigmaKeys::DX_KM, 1000, dx), Between::locate(SigmaKeys::DY_KM, 1000, dy)];
        let row_at = |dy, dx| keys.row(latitude, dy, dx);
        let tabulated = read_between_cells(tables, SIGMA, row_at, square, TERM_DECIMALS, "sigma", recorder);
        let sigma =
            Axis::BOTH.map(|axis| recorder.read(Line::Sigma(axis), tabulated[axis].0, tabulated[axis].1));

        let [ddx, ddy] =
            Axis::BOTH.map(|axis| recorder.put(Line::SecondOrder(axis), main[2][axis] + main[3][axis]));
        let radius = self.radius();
        if self.zone.scale_factor != 1.into() {
            recorder.put(Line::Radius, radius);
        }
        let q = recorder.put(Line::Q, (-y0).share(1.into(), radius.times(radius + radius, 0), Q_DECIMALS));
        let d_sigma = Axis::BOTH.map(|axis| {
            let products = [[(dx, ddy), (dy, ddx)], [(dy, ddy), (-dx, ddx)]][axis];
            let exact = Fixed::sum_of_products(products, RESULT_DECIMALS + TERM_DECIMALS);
            recorder.put(Line::DSigma(axis), q.times(exact, TERM_DECIMALS))
        });

        let [dx2, minus_dy2] = Axis::BOTH.map(|axis| {
            let sum = main.iter().fold(sigma[axis] + d_sigma[axis], |sum, terms| sum + terms[axis]);
            recorder.put(Line::Sum(axis), sum.round(RESULT_DECIMALS))
        });
        let x2 = recorder.put(Line::X2, x0 + dx2);
        let y2 = -query.direction.signed(recorder.put(Line::Y2, y0 - minus_dy2));
        Ok(Axis::BOTH.map(|axis| recorder.put(Line::Result(axis), [x2, y2][axis])).into())
    }
}
