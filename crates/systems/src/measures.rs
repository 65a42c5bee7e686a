//! Units, prime meridians, and the exact numbers that rounded decimals stand for.

use zonetab_geodesy::{Angle, Exact, Unit};
use zonetab_io::{Problem, Result};

use crate::table::rows;

/// Programs write numbers to 15 digits, which leaves them out by less than this share,
const ROUNDING: f64 = 1e-14;
/// and an angle by less than this many degrees.
const ANGLE_ROUNDING: f64 = 6e-13;
/// Some write a unit to only 10 digits, and a prime meridian to 8 decimals.
const UNIT_ROUNDING: f64 = 1e-9;
const MERIDIAN_ROUNDING: f64 = 1e-8;
/// No angle is defined more finely than a second of arc in so many parts.
const PARTS_OF_A_DEGREE: i64 = 3600 * 10_000;

/// Each unit, after EPSG's code and PROJ's name for it. Either may be empty.
fn units() -> impl Iterator<Item = (&'static str, &'static str, Unit)> {
    let unit =
        |[metres, name, code]: [&'static str; 3]| Some((code, name, Unit { metres: metres.parse().ok()? }));
    rows(include_str!("../data/units.tsv")).filter_map(unit)
}

pub(crate) fn unit_with_code(code: &str) -> Option<Unit> {
    units().find(|&(known, ..)| known == code).map(|(.., unit)| unit)
}

/// The unit with PROJ's `name`.
pub(crate) fn unit_named(name: &str) -> Option<Unit> {
    units().find(|&(_, known, _)| known == name && !name.is_empty()).map(|(.., unit)| unit)
}

/// PROJ's name for `unit`.
pub(crate) fn unit_name(unit: Unit) -> Option<&'static str> {
    units().find(|&(_, name, known)| known == unit && !name.is_empty()).map(|(_, name, _)| name)
}

/// The unit that is so many `metres` long: 0.304800609601219 is the US survey foot.
pub(crate) fn unit_of(metres: Exact) -> Unit {
    let is_it = |unit: &Unit| (metres.to_f64() / unit.metres.to_f64() - 1.0).abs() < UNIT_ROUNDING;
    units().map(|(.., unit)| unit).find(is_it).unwrap_or(Unit { metres })
}

/// PROJ's names, with degrees east of Greenwich. Only EPSG has Paris RGS.
fn prime_meridians() -> impl Iterator<Item = (&'static str, Exact)> {
    let degrees = |[name, seconds]: [&'static str; 2]| Some((name, format!("{seconds}/3600").parse().ok()?));
    rows(include_str!("../data/meridians.tsv")).filter_map(degrees)
}

pub(crate) fn prime_meridian_named(name: &str) -> Option<Exact> {
    prime_meridians().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, degrees)| degrees)
}

/// The prime meridian that is rounded to so many `degrees`.
pub(crate) fn prime_meridian_at(degrees: f64) -> Option<Exact> {
    prime_meridians()
        .map(|(_, known)| known)
        .find(|known| (known.to_f64() - degrees).abs() < MERIDIAN_ROUNDING)
}

/// A longitude from `prime_meridian` as one from Greenwich, above −180° and at most 180°.
pub(crate) fn from_greenwich(longitude: Exact, prime_meridian: Exact) -> Result<Exact> {
    let stated = longitude.to_f64();
    if stated.abs() > 360.0 {
        return Err(Problem::new(format!("the central meridian {stated} is not between -360° and 360°")));
    }
    let turns = ((stated + prime_meridian.to_f64() - 180.0) / 360.0).ceil() as i64;
    let whole_turns = Exact::whole(turns.saturating_mul(360));
    computed(longitude.checked_add(prime_meridian).and_then(|sum| sum.checked_sub(whole_turns)))
}

/// The result of arithmetic on parameters, unless that overflowed.
pub(crate) fn computed<T>(result: Option<T>) -> Result<T> {
    result.ok_or_else(|| Problem::new("a parameter of the system is too large, or has too many digits"))
}

/// Rounds a scale to the 12 decimals with which it is printed, so that the printed scale is the true one.
pub(crate) fn rounded_scale(scale: f64) -> Option<Exact> {
    format!("{scale:.12}").parse().ok()
}

/// A decimal or a fraction. Digits past the 30th are dropped.
pub(crate) fn number(text: &str) -> Option<Exact> {
    text.parse().ok().or_else(|| nearly(text.parse().ok()?))
}

fn nearly(value: f64) -> Option<Exact> {
    Exact::from_f64(value).or_else(|| format!("{value:.20}").parse().ok())
}

/// An angle in any notation, in degrees.
pub(crate) fn angle(text: &str) -> Result<Exact> {
    let scientific = || text.parse().ok().filter(|degrees: &f64| degrees.is_finite());
    let read = text.parse::<Angle>().map(Angle::degrees).or_else(|error| scientific().ok_or(error));
    computed(angle_of(read.map_err(Problem::new)?))
}

/// The angle that is rounded to so many `degrees`: 118.833333333333 is 118°50′.
pub(crate) fn angle_of(degrees: f64) -> Option<Exact> {
    let round = Exact::fraction((degrees * PARTS_OF_A_DEGREE as f64).round() as i64, PARTS_OF_A_DEGREE);
    round.filter(|round| (round.to_f64() - degrees).abs() < ANGLE_ROUNDING).or_else(|| nearly(degrees))
}

/// So many `metres` in `unit`: 914401.828803658 m is 3,000,000 US survey feet.
pub(crate) fn length_in(unit: Unit, metres: Exact) -> Result<Exact> {
    let length = computed(metres.checked_div(unit.metres))?;
    let is_it = |round: &Exact| (round.to_f64() - length.to_f64()).abs() <= ROUNDING * length.to_f64().abs();
    Ok(length.rounded(4).filter(is_it).unwrap_or(length))
}
