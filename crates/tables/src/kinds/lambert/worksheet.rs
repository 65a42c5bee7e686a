//! From latitude and longitude to the grid by Table I, or to the sphere by Table II.
//!
//! Either table is read at the fraction p of its step, by f = fᵢ + pΔ + qΔ² with q = ½p(p − 1). Then, with
//! l = L − L₀:
//!
//! - on the cone, θ = nl, y′ = R sin θ, x = X₀ − R + y′ tan ½θ and y = Y₀ + y′;
//! - on the sphere, u = B − δ and λ = αl.

use super::columns::APEX;
use super::design::{LambertDesign, Surface};
use crate::axis::Axis;
use crate::fixed::Fixed;
use crate::minutes::Minutes;
use crate::table::{ColumnId, TableSet};
use crate::worksheet::{self, Between, Label, Measure, Recorder, Refusal, Remark, within};

/// Latitudes and longitudes are taken and given to 0.00001″.
pub const ANGLE_DECIMALS: u8 = 5;
/// The decimals of p and q.
pub const FRACTION_DECIMALS: u8 = 8;
/// Grid coordinates are given to a thousandth of their unit.
pub const RESULT_DECIMALS: u8 = 3;

const HALF_TURN: i64 = Minutes::of_degrees(180).seconds();

/// A point, and the surface that a Lambert volume is to take it to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct LambertQuery {
    /// The latitude, in seconds of arc.
    pub latitude: Fixed,
    /// The longitude from Greenwich, in seconds of arc.
    pub longitude: Fixed,
    /// The cone gives x and y in the grid's unit. The sphere gives u and λ in seconds of arc.
    pub surface: Surface,
}

impl Surface {
    /// The longitude from which the reach is counted: the printed L₀, to the last place of a longitude.
    pub fn middle(self, tables: &TableSet) -> Fixed {
        tables.cell(0, self.columns().central_meridian).round(ANGLE_DECIMALS)
    }
}

/// The lines of the two worksheets. Angles are in seconds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Line {
    /// B.
    Latitude,
    /// The latitude of the row that is entered.
    Row,
    /// B − B₁.
    PastRow,
    /// p.
    P,
    /// q.
    Q,
    /// R or δ in that row.
    Tabulated(Surface),
    /// The first difference in that row.
    First(Surface),
    /// The second difference in that row.
    Second(Surface),
    /// p times the first difference.
    FirstTerm(Surface),
    /// q times the second difference.
    SecondTerm(Surface),
    /// R or δ at the point.
    Interpolated(Surface),
    /// The scale at the point.
    Scale(Surface),
    /// L, from Greenwich.
    Longitude,
    /// L₀.
    CentralMeridian,
    /// l.
    FromMeridian,
    /// n or α.
    Factor(Surface),
    /// θ, which is also the grid's convergence.
    Theta,
    /// sin θ.
    Sine,
    /// tan ½θ.
    HalfTangent,
    /// y′ tan ½θ, or y′ itself.
    Product(Axis),
    /// X₀ or Y₀.
    Apex(Axis),
    /// x or y; u or λ.
    Result(Surface, Axis),
}

impl worksheet::Line for Line {
    fn label(self) -> Label {
        use Axis::{X, Y};
        let given = |axis| Label::pair("point", ["B″", "L″"], axis, Measure::Angle).formula("B; L").rounded();
        let apart =
            |axis| Label::pair("point", ["B − B₁", "l″"], axis, Measure::SECONDS).formula("B − B₁; l");
        let fraction = |symbol| Label::single("radius", symbol, X, Measure::NUMBER).rounded();
        let value = |surface: Surface, on_cone, on_sphere| {
            Label::single(
                "radius",
                surface.choose(on_cone, on_sphere),
                X,
                Measure::Like(surface.columns().value),
            )
        };
        let function = |axis| Label::pair("angle", ["tan ½θ", "sin θ"], axis, Measure::NUMBER).rounded();
        let length = Measure::Like(APEX[X]);
        match self {
            Self::Latitude => given(X),
            Self::Longitude => given(Y),
            Self::Row => Label::single("point", "B₁″", X, Measure::Angle).formula("B₁").with_page(),
            Self::CentralMeridian => {
                Label::single("point", "L₀″", Y, Measure::Angle).formula("L₀").remark(Remark::BesideRows)
            }
            Self::PastRow => apart(X).working(),
            Self::FromMeridian => apart(Y),
            Self::P => fraction("p"),
            Self::Q => fraction("q"),
            Self::Tabulated(surface) => value(surface, "R₁", "δ₁").remark(Remark::InRow),
            Self::First(surface) => value(surface, "ΔR", "Δδ").remark(Remark::InRow),
            Self::Second(surface) => value(surface, "Δ²R", "Δ²δ").remark(Remark::InRow),
            Self::FirstTerm(surface) => value(surface, "pΔR", "pΔδ").rounded(),
            Self::SecondTerm(surface) => value(surface, "qΔ²R", "qΔ²δ").rounded(),
            Self::Interpolated(surface) => value(surface, "R", "δ").remark(Remark::Interpolated),
            Self::Scale(surface) => fraction(surface.choose("m", "μ")).interpolated(),
            Self::Factor(surface) => Label::single("angle", surface.choose("n", "α"), Y, Measure::NUMBER)
                .remark(Remark::BesideRows),
            Self::Theta => Label::single("angle", "θ″", Y, Measure::SECONDS).formula("θ = n·l").rounded(),
            Self::Sine => function(Y),
            Self::HalfTangent => function(X),
            Self::Product(X) => Label::single("result", "y′ tan ½θ", X, length).rounded(),
            Self::Product(Y) => Label::single("result", "y′", Y, length).formula("y′ = R sin θ").rounded(),
            Self::Apex(axis) => Label::pair("result", ["X₀", "Y₀"], axis, length).remark(Remark::BesideRows),
            Self::Result(Surface::Cone, axis) => Label::pair("result", ["x", "y"], axis, length).rounded(),
            Self::Result(Surface::Sphere, axis) => {
                Label::pair("result", ["u″", "λ″"], axis, Measure::Angle).rounded()
            }
        }
    }
}

/// One of the two tables, with the recorder of what is read from it.
struct Reader<'a, R> {
    design: &'a LambertDesign,
    tables: &'a TableSet,
    surface: Surface,
    recorder: &'a mut R,
}

impl<R: Recorder> Reader<'_, R> {
    fn cell(&mut self, line: Line, column: ColumnId, row: usize) -> Fixed {
        self.recorder.read(line, self.tables.cell(row, column), column.at(row))
    }

    /// Rounds the point and finds its row. Returns B, its place among the rows, and l, which is taken the short
    /// way round.
    fn enter(&mut self, query: LambertQuery) -> Result<(Fixed, Between, Fixed), Refusal> {
        let (columns, rows) = (self.surface.columns(), self.design.rows_of(self.surface));
        let latitude = self.recorder.put(Line::Latitude, query.latitude.round(ANGLE_DECIMALS));
        let longitude = self.recorder.put(Line::Longitude, query.longitude.round(ANGLE_DECIMALS));
        let seconds = |minutes| Fixed::from(Minutes(minutes).seconds());
        within("B", latitude, (seconds(rows.from()), seconds(rows.to()))).map_err(Refusal::Angle)?;

        let (middle, reach) = (self.surface.middle(self.tables), Fixed::from(self.design.reach.seconds()));
        let turns = i64::from(longitude - middle > HALF_TURN.into())
            - i64::from(middle - longitude > HALF_TURN.into());
        let turned = Fixed::from(2 * HALF_TURN * turns);
        within("L", longitude, (middle + turned - reach, middle + turned + reach)).map_err(Refusal::Angle)?;

        let place = Between::locate(rows, Minutes(1).seconds(), latitude);
        self.recorder.read(Line::Row, seconds(rows.at(place.index)), columns.latitude.at(place.index));
        let meridian = self.cell(Line::CentralMeridian, columns.central_meridian, 0);
        self.recorder.put(Line::PastRow, place.past);
        Ok((latitude, place, self.recorder.put(Line::FromMeridian, longitude - meridian - turned)))
    }

    /// Returns R or δ at a `place` among the rows.
    fn interpolate(&mut self, place: Between) -> Fixed {
        let (tables, surface, row) = (self.tables, self.surface, place.index);
        let (columns, decimals) = (surface.columns(), surface.term_decimals());
        let p = self.recorder.put(Line::P, place.fraction(FRACTION_DECIMALS));
        let q = self.recorder.put(Line::Q, p.share(p - 1.into(), 2.into(), FRACTION_DECIMALS));

        let tabulated = self.cell(Line::Tabulated(surface), columns.value, row);
        let first = self.cell(Line::First(surface), columns.first, row);
        let second = self.cell(Line::Second(surface), columns.second, row);
        let value = tabulated
            + self.recorder.put(Line::FirstTerm(surface), first.times(p, decimals))
            + self.recorder.put(Line::SecondTerm(surface), second.times(q, decimals));
        self.recorder.put(Line::Interpolated(surface), value);

        let [scale, next] = [row, row + 1].map(|row| tables.cell(row, columns.scale));
        let scale = scale.plus_product(p, next - scale, scale.decimals());
        self.recorder.read(Line::Scale(surface), scale, columns.scale.at(row));
        value
    }

    /// Returns x and y, before they are rounded.
    fn on_cone(&mut self, radius: Fixed, n: Fixed, l: Fixed) -> [Fixed; 2] {
        let (design, decimals) = (self.design, self.surface.term_decimals());
        let theta = self.recorder.put(Line::Theta, n.times(l, design.theta_decimals()));
        let radians = (theta.to_f64() / 3600.0).to_radians();
        let mut calculate =
            |line, value| self.recorder.put(line, Fixed::nearest(value, design.function_decimals()));
        let sine = calculate(Line::Sine, libm::sin(radians));
        let half_tangent = calculate(Line::HalfTangent, libm::tan(radians / 2.0));
        let sideways = self.recorder.put(Line::Product(Axis::Y), radius.times(sine, decimals));
        let rise = self.recorder.put(Line::Product(Axis::X), sideways.times(half_tangent, decimals));
        let [apex_x, apex_y] = Axis::BOTH.map(|axis| self.cell(Line::Apex(axis), APEX[axis], 0));
        [apex_x - radius + rise, apex_y + sideways]
    }
}

impl LambertDesign {
    pub(in crate::kinds) fn work(
        &self,
        tables: &TableSet,
        query: LambertQuery,
        recorder: &mut impl Recorder,
    ) -> Result<[Fixed; 2], Refusal> {
        let surface = query.surface;
        let mut reader = Reader { design: self, tables, surface, recorder };
        let (latitude, place, l) = reader.enter(query)?;
        let value = reader.interpolate(place);
        let factor = reader.cell(Line::Factor(surface), surface.columns().factor, 0);
        let result = match surface {
            Surface::Cone => reader.on_cone(value, factor, l).map(|sum| sum.round(RESULT_DECIMALS)),
            Surface::Sphere => [(latitude - value).round(ANGLE_DECIMALS), factor.times(l, ANGLE_DECIMALS)],
        };
        Ok(Axis::BOTH.map(|axis| recorder.put(Line::Result(surface, axis), result[axis])))
    }
}
