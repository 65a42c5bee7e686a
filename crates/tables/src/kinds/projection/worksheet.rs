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
use crate::worksheet::{
    self, Between, Label, Measure, Position, Recorder, Refusal, Remark, read_between_cells, within,
};

/// Angles are taken to 0.00001″.
pub const ANGLE_DECIMALS: u8 = 5;
/// The decimals of s and q. They must carry a difference of X, of up to 222 km, to a tenth of a millimetre.
pub const FRACTION_DECIMALS: u8 = 10;
/// The decimals of p.
pub const P_DECIMALS: u8 = 9;
/// Terms are carried to 0.1 mm.
pub const TERM_DECIMALS: u8 = 4;
/// Results are in millimetres.
pub const RESULT_DECIMALS: u8 = 3;
/// p is l² moved this many places to the right.
pub const P_SHIFT: u8 = 8;

/// The seconds in a minute, the unit of the rows.
const MINUTE: i64 = Minutes(1).seconds();

/// A point that a projection volume is to project.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ProjectionQuery {
    /// The latitude, in seconds of arc.
    pub latitude: Fixed,
    /// The longitude from the central meridian, in seconds of arc.
    pub longitude: Fixed,
}

/// A constant of Table I that the worksheet interpolates.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Constant {
    /// X.
    Arc,
    /// a₁ or b₁.
    First(Axis),
    /// a₂ or b₂, which have no differences.
    Second(Axis),
}

impl Constant {
    fn column(self) -> ColumnId {
        match self {
            Self::Arc => ARC,
            Self::First(axis) => [A1, B1][axis],
            Self::Second(axis) => [A2, B2][axis],
        }
    }

    /// A line for the constant, with one of these `symbols`: for X, for a₁ and b₁, or for a₂ and b₂.
    fn label(self, (arc, first, second): (&'static str, [&'static str; 2], [&'static str; 2])) -> Label {
        match self {
            Self::Arc => Label::single("interpolate", arc, Axis::X, Measure::METRES),
            Self::First(axis) => Label::pair("interpolate", first, axis, Measure::METRES),
            Self::Second(axis) => Label::pair("interpolate", second, axis, Measure::METRES),
        }
    }
}

/// The lines of the worksheet.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Line {
    /// The latitude, in seconds.
    Latitude,
    /// The longitude from the central meridian, in seconds.
    Longitude,
    /// That longitude again, which the form now shows in seconds alone.
    Seconds,
    /// p.
    P,
    /// The latitude of the row that is entered.
    Row,
    /// s, the fraction of a step by which the point lies past that row.
    S,
    /// q, the weight of the second difference.
    Q,
    /// A constant in that row.
    InRow(Constant),
    /// The constant's difference in that row.
    Difference(Constant),
    /// The difference in the next row or, for a constant without differences, the next row's value.
    Next(Constant),
    /// The constant at the point.
    Interpolated(Constant),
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
    fn label(self) -> Label {
        use Axis::{X, Y};
        const VALUES: (&str, [&str; 2], [&str; 2]) = ("X", ["a₁", "b₁"], ["a₂", "b₂"]);
        let given = |axis| Label::pair("point", ["B″", "l″"], axis, Measure::Angle).formula("B; l").rounded();
        let fraction = |symbol| Label::single("row", symbol, X, Measure::NUMBER).rounded().working();
        let length = |stage, symbols, axis| Label::pair(stage, symbols, axis, Measure::METRES).rounded();
        match self {
            Self::Latitude => given(X),
            Self::Longitude => given(Y),
            Self::Seconds => Label::single("point", "l", Y, Measure::SECONDS).working(),
            Self::P => Label::single("point", "p", X, Measure::NUMBER).formula("p = l²/10⁸").rounded(),
            Self::Row => Label::single("row", "B₁", X, Measure::Angle).with_page().working(),
            Self::S => fraction("s"),
            Self::Q => fraction("q").formula("q = s(s − 1)/2"),
            Self::InRow(constant) => constant.label(VALUES).remark(Remark::InRow).working(),
            Self::Difference(constant) => {
                constant.label(("ΔX", ["Δa₁", "Δb₁"], ["", ""])).remark(Remark::InRow).working()
            }
            Self::Next(constant) => {
                constant.label(("ΔX′", ["Δa₁′", "Δb₁′"], ["a₂′", "b₂′"])).remark(Remark::InNextRow).working()
            }
            Self::Interpolated(constant) => constant.label(VALUES).interpolated(),
            Self::Delta(axis) => Label::pair("remainders", ["δx", "δy"], axis, Measure::MILLIMETRES)
                .formula("δx; δy = e + v(f − e)")
                .rounded(),
            Self::Factor(axis) => length("result", ["a₁ + a₂p", "b₁ + b₂p"], axis),
            Self::Product(axis) => length("result", ["p(a₁ + a₂p)", "l(b₁ + b₂p)"], axis),
            Self::Result(axis) => length("result", ["x", "y"], axis),
        }
    }
}

/// A latitude, as a row of Table I and the weights of the first and second differences.
#[derive(Clone, Copy)]
struct PastRow {
    row: usize,
    s: Fixed,
    q: Fixed,
}

/// The cells from which a constant is interpolated.
#[derive(Clone, Copy)]
struct Cells {
    value: Fixed,
    difference: Option<Fixed>,
    /// The next row's difference or, without differences, its value.
    next: Fixed,
}

impl PastRow {
    fn cells(self, tables: &TableSet, column: ColumnId) -> Cells {
        let (table, column) = (tables.constants(), column.index());
        let is_differenced =
            table.columns().get(column + 1).is_some_and(|beside| beside.role() == Role::Forward);
        Cells {
            value: table.cell(self.row, column),
            difference: is_differenced.then(|| table.cell(self.row, column + 1)),
            next: table.cell(self.row + 1, column + usize::from(is_differenced)),
        }
    }

    /// The constant with one digit more than is printed: by second differences, or else by proportion.
    fn interpolate(self, Cells { value, difference, next }: Cells) -> Fixed {
        let decimals = value.decimals() + 1;
        value
            + match difference {
                Some(first) => Fixed::sum_of_products([(self.s, first), (self.q, next - first)], decimals),
                None => self.s.times(next - value, decimals),
            }
    }

    /// Interpolates a `constant`, and records the working.
    fn read(self, tables: &TableSet, constant: Constant, recorder: &mut impl Recorder) -> Fixed {
        let (cells, source) = (self.cells(tables, constant.column()), constant.column().at(self.row));
        recorder.read(Line::InRow(constant), cells.value, source);
        if let Some(difference) = cells.difference {
            recorder.read(Line::Difference(constant), difference, source);
        }
        recorder.read(Line::Next(constant), cells.next, source);
        recorder.read(Line::Interpolated(constant), self.interpolate(cells), source)
    }
}

impl ProjectionDesign {
    fn locate(&self, latitude: Fixed) -> PastRow {
        let place = Between::locate(self.rows, MINUTE, latitude);
        let s = place.fraction(FRACTION_DECIMALS);
        PastRow { row: place.index, s, q: s.share(s - 1.into(), 2.into(), FRACTION_DECIMALS) }
    }

    /// Reads any column of Table I at a latitude in seconds, as the worksheet reads its own.
    pub fn interpolate(&self, tables: &TableSet, column: ColumnId, latitude: Fixed) -> Fixed {
        let place = self.locate(latitude);
        place.interpolate(place.cells(tables, column))
    }

    pub(in crate::kinds) fn work(
        &self,
        tables: &TableSet,
        query: ProjectionQuery,
        recorder: &mut impl Recorder,
    ) -> Result<Position, Refusal> {
        let (rows, widest) = (self.rows, Fixed::from(self.widest_longitude()));
        let latitude = recorder.put(Line::Latitude, query.latitude.round(ANGLE_DECIMALS));
        let l = recorder.put(Line::Longitude, query.longitude.round(ANGLE_DECIMALS));
        within("B", latitude, ((rows.from() * MINUTE).into(), (rows.to() * MINUTE).into()))
            .map_err(Refusal::Angle)?;
        within("l", recorder.put(Line::Seconds, l), (-widest, widest)).map_err(Refusal::Angle)?;
        let p = recorder.put(Line::P, Fixed::new(l.units(), l.decimals() + P_SHIFT).times(l, P_DECIMALS));

        let place = self.locate(latitude);
        recorder.read(Line::Row, (rows.at(place.row) * MINUTE).into(), ARC.at(place.row));
        recorder.put(Line::S, place.s);
        recorder.put(Line::Q, place.q);
        let arc = place.read(tables, Constant::Arc, recorder);
        let [first, second] = [Constant::First, Constant::Second]
            .map(|constant| Axis::BOTH.map(|axis| place.read(tables, constant(axis), recorder)));

        let keys = RemainderKeys::of(self);
        let square = [
            Between::locate(keys.longitudes, MINUTE, l.abs()),
            Between::locate(keys.latitudes, MINUTE, latitude),
        ];
        let row_at = |line, place| keys.row(line, place);
        let tabulated =
            read_between_cells(tables, DELTA, row_at, square, TERM_DECIMALS, "remainders", recorder);
        let delta = Axis::BOTH.map(|axis| {
            let (value, source) = tabulated[axis];
            // δy has the sign of l, and the table is for l > 0.
            recorder.read(
                Line::Delta(axis),
                if axis == Axis::Y && l < Fixed::ZERO { -value } else { value },
                source,
            )
        });

        let factors = Axis::BOTH.map(|axis| {
            recorder
                .put(Line::Factor(axis), first[axis].plus_product(second[axis], p, first[axis].decimals()))
        });
        let products = Axis::BOTH
            .map(|axis| recorder.put(Line::Product(axis), factors[axis].times([p, l][axis], TERM_DECIMALS)));
        let sum = |axis: Axis| [arc, Fixed::ZERO][axis] + products[axis] + delta[axis];
        Ok(Axis::BOTH.map(|axis| recorder.put(Line::Result(axis), sum(axis).round(RESULT_DECIMALS))).into())
    }
}
