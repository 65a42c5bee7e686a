//! From latitude and longitude to the grid by Table I, or to the sphere by Table II.
//!
//! Either table is read at the fraction p of its step, by f = fᵢ + pΔ + qΔ² with q = ½p(p − 1). Then, with
//! l = L − L₀:
//!
//! - on the cone, θ = nl, y′ = R sin θ, x = X₀ − R + y′ tan ½θ and y = Y₀ + y′;
//! - on the sphere, u = B − δ and λ = αl.

use super::columns::{APEX, Columns, TABLE_1, TABLE_2};
use super::settings::Scope;
use crate::query::{Position, Refusal, Route, seconds_within};
use crate::sheet::{self, Sheet};
use crate::span::Span;
use crate::{Axis, ColumnId, Edition, Fixed, Minutes, Volume};

/// Latitudes and longitudes are taken and given to 0.00001″.
pub const ANGLE_DECIMALS: u8 = 5;
/// The decimals of p and q.
pub const FRACTION_DECIMALS: u8 = 8;
/// Grid coordinates are given to a thousandth of their unit.
pub const RESULT_DECIMALS: u8 = 3;

const HALF_TURN: i64 = Minutes::of_degrees(180).seconds();

/// What a table leads to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Surface {
    /// The grid, by Table I.
    Cone,
    /// Gauss's sphere, by Table II.
    Sphere,
}

impl Surface {
    /// The one that `route` leads to, if a Lambert volume has that route.
    pub fn of(route: Route) -> Option<Self> {
        [Self::Cone, Self::Sphere].into_iter().find(|surface| surface.route() == route)
    }

    /// The route that leads to it.
    pub fn route(self) -> Route {
        self.choose(Route::Usual, Route::Short)
    }

    /// The columns of its table.
    pub fn columns(self) -> Columns {
        self.choose(TABLE_1, TABLE_2)
    }

    /// The rows of its table.
    pub fn rows(self, edition: &Edition) -> Span {
        self.choose(edition.rows(), Scope::of(edition).sphere_rows)
    }

    /// The decimals of a term: those of R, or one more than δ has.
    pub fn term_decimals(self) -> u8 {
        self.choose(4, 6)
    }

    /// The L from which its reach is counted: the printed L₀, to the last place of a longitude.
    pub fn middle(self, volume: &Volume) -> Fixed {
        volume.cell(0, self.columns().central_meridian).round(ANGLE_DECIMALS)
    }

    fn choose<T>(self, of_cone: T, of_sphere: T) -> T {
        if self == Self::Cone { of_cone } else { of_sphere }
    }
}

impl Scope {
    /// The decimals of θ in seconds.
    pub fn theta_decimals(&self) -> u8 {
        6 + self.more_decimals
    }

    /// The decimals of sin θ and tan ½θ, which a reader takes from a calculator.
    pub fn function_decimals(&self) -> u8 {
        12 + self.more_decimals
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
    /// Its first difference.
    First(Surface),
    /// Its second difference.
    Second(Surface),
    /// p times the first.
    FirstTerm(Surface),
    /// q times the second.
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

impl sheet::Line for Line {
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

/// One of the two tables, with the sheet on which its readings are put down.
struct Reader<'a, 's> {
    volume: &'a Volume,
    surface: Surface,
    sheet: &'a mut Sheet<'s>,
}

impl Reader<'_, '_> {
    fn cell(&mut self, line: Line, column: ColumnId, row: usize) -> Fixed {
        self.sheet.read(line, self.volume.cell(row, column), column.at(row))
    }

    /// B as it is taken, and R or δ there.
    fn at_latitude(&mut self, given: Fixed) -> Result<(Fixed, Fixed), Refusal> {
        let (volume, surface) = (self.volume, self.surface);
        let (columns, rows, decimals) =
            (surface.columns(), surface.rows(volume.edition()), surface.term_decimals());
        let seconds = |minutes| Fixed::from(Minutes(minutes).seconds());
        let latitude = seconds_within("B", given, (seconds(rows.from()), seconds(rows.to())))?;
        let latitude = self.sheet.put(Line::Latitude, latitude.round(ANGLE_DECIMALS));
        let row = rows.interval_of(latitude.to_f64() / 60.0);
        let past_row = latitude - self.sheet.read(Line::Row, seconds(rows.at(row)), columns.latitude.at(row));
        let p = self.sheet.put(Line::P, past_row.share(1.into(), seconds(rows.step()), FRACTION_DECIMALS));
        let q = self.sheet.put(Line::Q, p.share(p - 1.into(), 2.into(), FRACTION_DECIMALS));

        let tabulated = self.cell(Line::Tabulated(surface), columns.value, row);
        let first = self.cell(Line::First(surface), columns.first, row);
        let second = self.cell(Line::Second(surface), columns.second, row);
        let value = tabulated
            + self.sheet.put(Line::FirstTerm(surface), first.times(p, decimals))
            + self.sheet.put(Line::SecondTerm(surface), second.times(q, decimals));
        self.sheet.put(Line::Interpolated(surface), value);

        let [scale, next] = [row, row + 1].map(|row| volume.cell(row, columns.scale));
        let scale = scale + (next - scale).times(p, scale.decimals());
        self.sheet.read(Line::Scale(surface), scale, columns.scale.at(row));
        Ok((latitude, value))
    }

    /// n or α, and l, which is taken the short way round.
    fn at_longitude(&mut self, given: Fixed) -> Result<(Fixed, Fixed), Refusal> {
        let (columns, middle) = (self.surface.columns(), self.surface.middle(self.volume));
        let reach = Fixed::from(Scope::of(self.volume.edition()).reach.seconds());
        let turns =
            i64::from(given - middle > HALF_TURN.into()) - i64::from(middle - given > HALF_TURN.into());
        let middle = middle + (2 * HALF_TURN * turns).into();
        let longitude = seconds_within("L", given, (middle - reach, middle + reach))?.round(ANGLE_DECIMALS);
        let apart = self.sheet.put(Line::Longitude, longitude)
            - self.cell(Line::CentralMeridian, columns.central_meridian, 0);
        let l = self.sheet.put(Line::FromMeridian, apart - (2 * HALF_TURN * turns).into());
        Ok((self.cell(Line::Factor(self.surface), columns.factor, 0), l))
    }

    /// x and y, before they are rounded.
    fn on_cone(&mut self, radius: Fixed, n: Fixed, l: Fixed) -> [Fixed; 2] {
        let (scope, decimals) = (Scope::of(self.volume.edition()), self.surface.term_decimals());
        let theta = self.sheet.put(Line::Theta, n.times(l, scope.theta_decimals()));
        let radians = (theta.to_f64() / 3600.0).to_radians();
        let mut calculate =
            |line, value| self.sheet.put(line, Fixed::nearest(value, scope.function_decimals()));
        let sine = calculate(Line::Sine, libm::sin(radians));
        let half_tangent = calculate(Line::HalfTangent, libm::tan(radians / 2.0));
        let sideways = self.sheet.put(Line::Product(Axis::Y), radius.times(sine, decimals));
        let rise = self.sheet.put(Line::Product(Axis::X), sideways.times(half_tangent, decimals));
        let [apex_x, apex_y] = Axis::BOTH.map(|axis| self.cell(Line::Apex(axis), APEX[axis], 0));
        [apex_x - radius + rise, apex_y + sideways]
    }
}

pub(super) fn work(
    volume: &Volume,
    surface: Surface,
    point: Position,
    sheet: &mut Sheet,
) -> Result<Position, Refusal> {
    let mut reader = Reader { volume, surface, sheet };
    let (latitude, value) = reader.at_latitude(point.x)?;
    let (factor, l) = reader.at_longitude(point.y)?;
    let result = match surface {
        Surface::Cone => reader.on_cone(value, factor, l).map(|sum| sum.round(RESULT_DECIMALS)),
        Surface::Sphere => [(latitude - value).round(ANGLE_DECIMALS), factor.times(l, ANGLE_DECIMALS)],
    };
    let [x, y] = Axis::BOTH.map(|axis| sheet.put(Line::Result(surface, axis), result[axis]));
    Ok(Position { x, y })
}
