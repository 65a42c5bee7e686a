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
use crate::worksheet::{self, Recorder, Refusal, within};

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
    fn symbol(self) -> &'static str {
        match self {
            Self::Latitude => "B″",
            Self::Row => "B₁″",
            Self::P => "p",
            Self::Q => "q",
            Self::Tabulated(surface) => surface.choose("R₁", "δ₁"),
            Self::First(surface) => surface.choose("ΔR", "Δδ"),
            Self::Second(surface) => surface.choose("Δ²R", "Δ²δ"),
            Self::FirstTerm(surface) => surface.choose("pΔR", "pΔδ"),
            Self::SecondTerm(surface) => surface.choose("qΔ²R", "qΔ²δ"),
            Self::Interpolated(surface) => surface.choose("R", "δ"),
            Self::Scale(surface) => surface.choose("m", "μ"),
            Self::Longitude => "L″",
            Self::CentralMeridian => "L₀″",
            Self::FromMeridian => "l″",
            Self::Factor(surface) => surface.choose("n", "α"),
            Self::Theta => "θ″",
            Self::Sine => "sin θ",
            Self::HalfTangent => "tan ½θ",
            Self::Product(axis) => ["y′ tan ½θ", "y′"][axis],
            Self::Apex(axis) => ["X₀", "Y₀"][axis],
            Self::Result(surface, axis) => surface.choose(["x", "y"], ["u″", "λ″"])[axis],
        }
    }
}

/// One of the two tables, with the recorder of what is read from it.
struct Reader<'a, 's> {
    design: &'a LambertDesign,
    tables: &'a TableSet,
    surface: Surface,
    recorder: &'a mut Recorder<'s>,
}

impl Reader<'_, '_> {
    fn cell(&mut self, line: Line, column: ColumnId, row: usize) -> Fixed {
        self.recorder.read(line, self.tables.cell(row, column), column.at(row))
    }

    /// Returns B as it is taken, and R or δ there.
    fn at_latitude(&mut self, given: Fixed) -> Result<(Fixed, Fixed), Refusal> {
        let (tables, surface) = (self.tables, self.surface);
        let (columns, rows, decimals) =
            (surface.columns(), self.design.rows_of(surface), surface.term_decimals());
        let seconds = |minutes| Fixed::from(Minutes(minutes).seconds());
        let latitude =
            within("B", given, (seconds(rows.from()), seconds(rows.to()))).map_err(Refusal::Angle)?;
        let latitude = self.recorder.put(Line::Latitude, latitude.round(ANGLE_DECIMALS));
        let row = rows.interval_of(latitude.to_f64() / 60.0);
        let past_row =
            latitude - self.recorder.read(Line::Row, seconds(rows.at(row)), columns.latitude.at(row));
        let p = self.recorder.put(Line::P, past_row.share(1.into(), seconds(rows.step()), FRACTION_DECIMALS));
        let q = self.recorder.put(Line::Q, p.share(p - 1.into(), 2.into(), FRACTION_DECIMALS));

        let tabulated = self.cell(Line::Tabulated(surface), columns.value, row);
        let first = self.cell(Line::First(surface), columns.first, row);
        let second = self.cell(Line::Second(surface), columns.second, row);
        let value = tabulated
            + self.recorder.put(Line::FirstTerm(surface), first.times(p, decimals))
            + self.recorder.put(Line::SecondTerm(surface), second.times(q, decimals));
        self.recorder.put(Line::Interpolated(surface), value);

        let [scale, next] = [row, row + 1].map(|row| tables.cell(row, columns.scale));
        let scale = scale + (next - scale).times(p, scale.decimals());
        self.recorder.read(Line::Scale(surface), scale, columns.scale.at(row));
        Ok((latitude, value))
    }

    /// Returns n or α, and l, which is taken the short way round.
    fn at_longitude(&mut self, given: Fixed) -> Result<(Fixed, Fixed), Refusal> {
        let (columns, middle) = (self.surface.columns(), self.surface.middle(self.tables));
        let reach = Fixed::from(self.design.reach.seconds());
        let turns =
            i64::from(given - middle > HALF_TURN.into()) - i64::from(middle - given > HALF_TURN.into());
        let middle = middle + (2 * HALF_TURN * turns).into();
        let longitude = within("L", given, (middle - reach, middle + reach))
            .map_err(Refusal::Angle)?
            .round(ANGLE_DECIMALS);
        let apart = self.recorder.put(Line::Longitude, longitude)
            - self.cell(Line::CentralMeridian, columns.central_meridian, 0);
        let l = self.recorder.put(Line::FromMeridian, apart - (2 * HALF_TURN * turns).into());
        Ok((self.cell(Line::Factor(self.surface), columns.factor, 0), l))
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
        recorder: &mut Recorder,
    ) -> Result<[Fixed; 2], Refusal> {
        let surface = query.surface;
        let mut reader = Reader { design: self, tables, surface, recorder };
        let (latitude, value) = reader.at_latitude(query.latitude)?;
        let (factor, l) = reader.at_longitude(query.longitude)?;
        let result = match surface {
            Surface::Cone => reader.on_cone(value, factor, l).map(|sum| sum.round(RESULT_DECIMALS)),
            Surface::Sphere => [(latitude - value).round(ANGLE_DECIMALS), factor.times(l, ANGLE_DECIMALS)],
        };
        Ok(Axis::BOTH.map(|axis| recorder.put(Line::Result(surface, axis), result[axis])))
    }
}
