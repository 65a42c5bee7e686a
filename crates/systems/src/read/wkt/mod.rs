//! Well-known text, in its first version (GDAL's and Esri's dialects) and its second.

mod projection;
mod tree;

use zonetab_geodesy::{Ellipsoid, Exact};
use zonetab_io::Result;
use zonetab_io::text::quoted;

use self::tree::Node;
use super::description::Description;
use crate::datum::{Datum, StatedDatum};
use crate::ellipsoids::{self, Flatness, same_shape};
use crate::error::Parsed;
use crate::grid_system::are_alike;
use crate::measures::{self, computed};
use crate::text::letters;
use crate::{Bounds, SystemError};

const PROJECTED: [&str; 3] = ["PROJCS", "PROJCRS", "PROJECTEDCRS"];
const GEOGRAPHIC: [&str; 7] =
    ["GEOGCS", "BASEGEOGCRS", "BASEGEODCRS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS"];
/// The keywords that may stand around a system: one with heights, or with a shift to another datum.
const WRAPPERS: [&str; 5] = ["COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS", "HVCOORDSYS"];
const HEIGHTS: [&str; 4] = ["VERTCS", "VERT_CS", "VERTCRS", "VERTICALCRS"];
const LENGTH_UNIT: [&str; 2] = ["UNIT", "LENGTHUNIT"];
const ANGLE_UNIT: [&str; 2] = ["UNIT", "ANGLEUNIT"];
/// The names that programs give to a system or a datum that has none.
const NAMELESS: [&str; 5] = ["unknown", "dunknown", "unnamed", "notspecified", "dunnamed"];

pub(super) fn read(text: &str) -> Parsed<Description> {
    let (top, text) = Node::parse(text)?;
    if let Some(second) = top.children.iter().skip(1).find(|node| !HEIGHTS.contains(&node.keyword.as_str())) {
        return Err(second.problem("the WKT holds more than one system".into()).help("keep one").into());
    }
    let (system, bound_shift) = projected(&top.children[0])?;
    let base = system.require(&GEOGRAPHIC)?;
    let datum = base.require(&["DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF"])?;
    let angle_unit = base.child(&ANGLE_UNIT).map(degrees_in).transpose()?.unwrap_or(1.0);
    let prime_meridian = prime_meridian(base, angle_unit)?;
    let ellipsoid = ellipsoid(datum.require(&["SPHEROID", "ELLIPSOID"])?)?;
    let description = Description {
        definition: projection::definition(system, angle_unit, prime_meridian, &ellipsoid)?,
        text,
        name: name(system),
        code: system.epsg_code(),
        datum: stated_datum(datum, prime_meridian, bound_shift),
        ellipsoid,
        bounds: bounds(system),
    };
    check_extension(system, &description)?;
    Ok(description)
}

/// The text of GDAL's `EXTENSION["NAME","text"]` in `node`.
fn extension<'a>(node: &'a Node, name: &str) -> Option<&'a String> {
    node.all(&["EXTENSION"]).find(|extension| extension.name().eq_ignore_ascii_case(name))?.values.get(1)
}

/// Refuses WKT that holds a PROJ string for another grid, which GDAL would use in its place.
fn check_extension(system: &Node, stated: &Description) -> Parsed<()> {
    let Some(text) = extension(system, "PROJ4") else { return Ok(()) };
    let agrees = |other: &Description| {
        are_alike(&other.definition, &stated.definition) && same_shape(&other.ellipsoid, &stated.ellipsoid)
    };
    match super::proj::read(text, Some(&stated.ellipsoid)) {
        Ok(other) if agrees(&other) => Ok(()),
        Err(error @ SystemError::Ambiguous(..)) => Err(error),
        _ => Err(system.ambiguous(
            format!("the WKT's EXTENSION {} does not say what its parameters say", quoted(text)),
            "give that PROJ string by itself if it is the right one, and otherwise remove it",
        )),
    }
}

/// The projected system in `node`, and any shift to WGS 84 that is bound to it.
fn projected(node: &Node) -> Parsed<(&Node, Option<String>)> {
    let subject = || format!("the system {}", quoted(node.name()));
    match (node.keyword.as_str(), node.children.first()) {
        (keyword, _) if PROJECTED.contains(&keyword) => Ok((node, None)),
        (keyword, _) if GEOGRAPHIC.contains(&keyword) => Err(SystemError::Geographic(subject())),
        (keyword, Some(first)) if WRAPPERS.contains(&keyword) => {
            let (system, inner_shift) = projected(first)?;
            let shift = node.child(&["ABRIDGEDTRANSFORMATION"]).map(bound_shift);
            Ok((system, shift.or(inner_shift)))
        }
        _ => Err(SystemError::unsupported(
            format!("{} is no map grid", subject()),
            "give a projected system, whose WKT starts with PROJCS or PROJCRS",
        )),
    }
}

/// The second version's shift, in the terms of the first's `TOWGS84`.
fn bound_shift(node: &Node) -> String {
    if let Some(file) = node.child(&["PARAMETERFILE"]) {
        return file.values.last().cloned().unwrap_or_default();
    }
    let turns_frame =
        node.child(&["METHOD"]).is_some_and(|method| letters(method.name()).starts_with("coordinateframe"));
    let values = node.all(&["PARAMETER"]).filter_map(|parameter| parameter.values.get(1)?.parse().ok());
    StatedDatum::helmert(values.enumerate().map(|(place, value): (_, f64)| match place {
        3..=5 if turns_frame => -value,
        6 => (value - 1.0) * 1e6,
        _ => value,
    }))
}

fn name(node: &Node) -> Option<String> {
    let letters = letters(node.name());
    (!letters.is_empty() && !NAMELESS.iter().any(|word| letters.starts_with(word)))
        .then(|| node.name().into())
}

fn stated_datum(node: &Node, prime_meridian: Exact, bound_shift: Option<String>) -> StatedDatum {
    let name = name(node);
    let known = node.epsg_code().and_then(Datum::with_code).or_else(|| Datum::named(name.as_ref()?));
    let known = known.map(|datum| datum.counted_from(prime_meridian));
    let helmert =
        |shift: &Node| StatedDatum::helmert(shift.values.iter().filter_map(|value| value.parse().ok()));
    let by_file = extension(node, "PROJ4_GRIDS").filter(|&file| file != "@null").cloned();
    let shift = by_file.or(node.child(&["TOWGS84"]).map(helmert)).or(bound_shift);
    StatedDatum { known, unknown_name: name.filter(|_| known.is_none()), shift }
}

fn ellipsoid(node: &Node) -> Result<Ellipsoid> {
    let [axis, inverse_flattening] = node.numbers()?;
    let metres =
        node.child(&LENGTH_UNIT).map(length_unit).transpose()?.map_or(Exact::ONE, |unit| unit.metres);
    ellipsoids::from_numbers(
        computed(axis.checked_mul(metres))?,
        Flatness::InverseFlattening(inverse_flattening),
    )
}

fn length_unit(node: &Node) -> Result<zonetab_geodesy::Unit> {
    node.numbers().map(|[metres]| measures::unit_of(metres))
}

/// How many degrees an angular unit is. WKT gives its radians, rounded.
fn degrees_in(unit: &Node) -> Result<f64> {
    let [radians] = unit.numbers()?;
    let degrees = radians.to_f64().to_degrees();
    // The degree, the grad, the minute and the second.
    let usual = [1.0, 0.9, 1.0 / 60.0, 1.0 / 3600.0];
    Ok(usual.into_iter().find(|usual| (degrees / usual - 1.0).abs() < 1e-6).unwrap_or(degrees))
}

/// In degrees east of Greenwich.
fn prime_meridian(base: &Node, angle_unit: f64) -> Parsed<Exact> {
    let Some(node) = base.child(&["PRIMEM", "PRIMEMERIDIAN"]) else { return Ok(Exact::ZERO) };
    let [value] = node.numbers()?.map(Exact::to_f64);
    // The first version says that it is in the system's unit, but GDAL and Esri write degrees.
    let readings = match node.child(&ANGLE_UNIT) {
        Some(unit) => [value * degrees_in(unit)?; 2],
        None => [value, value * angle_unit],
    };
    match readings.into_iter().find_map(measures::prime_meridian_at) {
        Some(known) => Ok(known),
        None if readings[0] == readings[1] => Ok(computed(measures::angle_of(readings[0]))?),
        None => Err(node.ambiguous(
            format!("the prime meridian {value} may be in degrees, or in the system's unit of angle"),
            &format!("write Paris as 2.33722917, and give any other its unit: PRIMEM[\"name\",{value},UNIT[\"degree\",0.0174532925199433]]"),
        )),
    }
}

fn bounds(system: &Node) -> Option<Bounds> {
    let limits = system.child(&["USAGE"]).unwrap_or(system).child(&["BBOX"])?;
    let limits: Vec<f64> = limits.values.iter().map(|value| value.parse().ok()).collect::<Option<_>>()?;
    let [south, west, north, east] = limits[..] else { return None };
    let is_area =
        -90.0 <= south && south < north && north <= 90.0 && west.abs() <= 180.0 && east.abs() <= 180.0;
    is_area.then_some(Bounds { south, north, west, east })
}
