//! Reads PROJ strings: `+proj=tmerc`, `+proj=utm`, `+proj=lcc` and `+init=epsg:CODE`.
//!
//! The defaults are PROJ's, except that no ellipsoid is assumed. Where PROJ's own programs, `proj` and
//! `cs2cs`, read a string as two different grids, the string is refused.

mod parameters;

use zonetab_geodesy::{Axes, Definition, Ellipsoid, Exact, Method, Unit};
use zonetab_io::Problem;
use zonetab_io::text::narrow;
use zonetab_io::text::quoted;

use self::parameters::Parameters;
use super::description::{Description, checked_grid};
use super::{code, identify};
use crate::datum::{Datum, StatedDatum};
use crate::ellipsoids::{self, Flatness};
use crate::error::{Parsed, SystemError};
use crate::measures::{self, computed};
use crate::{Family, GridSystem, NumberedZone, catalogue, numbering};

/// `+ellps` may differ from the ellipsoid of `+datum` by this many metres. Programs often pair WGS 84 with
/// GRS 80, 0.1 mm apart, and PROJ's modified Airy is 1.9 mm from EPSG's.
const SAME_AS_DATUM: f64 = 0.002;

/// Reads a PROJ string, which is on the `given` ellipsoid if it names none.
pub(super) fn read(text: &str, given: Option<&Ellipsoid>) -> Parsed<Description> {
    let text: String = text.chars().map(narrow).collect();
    let mut text = Vec::from_iter(text.split_whitespace()).join(" ").replace(" =", "=").replace("= ", "=");
    let mut parameters = Parameters::parse(&text)?;
    let listed = expand_init(&mut parameters)?;
    let (definition, prime_meridian) = definition(&mut parameters)?;
    let datum = datum(&mut parameters, listed, prime_meridian)?;
    let own = agreed_ellipsoid(stated_ellipsoid(&mut parameters)?, datum.known, &text)?;
    parameters.finish()?;
    let ellipsoid = own.as_ref().or(given).cloned().ok_or_else(|| SystemError::NoEllipsoid(text.clone()))?;
    if own.is_none() {
        let (axis, inverse_flattening) = ellipsoid.decimals();
        text += &format!(" +a={axis} +rf={inverse_flattening}");
    }
    if let Some(listed) = listed {
        check_unchanged(listed, &ellipsoid, definition)?;
    }
    let code = listed.and_then(GridSystem::code);
    Ok(Description { text, name: None, code, datum, ellipsoid, definition, bounds: None })
}

/// Replaces `+init=epsg:CODE` by that system's parameters, and returns the system.
fn expand_init(parameters: &mut Parameters) -> Parsed<Option<&'static GridSystem>> {
    let Some(code) = parameters.parsed("init", code::read, "write +init=epsg:CODE")? else { return Ok(None) };
    let listed = catalogue::find(code?)?;
    if !parameters.has("proj") {
        let has_unit = parameters.has("units") || parameters.has("to_meter");
        let except = if has_unit { &["a", "rf", "units", "to_meter"][..] } else { &["a", "rf"] };
        parameters.fill_from(Parameters::parse(&listed.proj_string())?, except);
    }
    Ok(Some(listed))
}

/// Refuses parameters beside `+init` that change more than the unit. Which of them PROJ applies depends on
/// how it writes that system out: a UTM zone ignores `+x_0`, and other grids obey it.
fn check_unchanged(listed: &GridSystem, ellipsoid: &Ellipsoid, definition: Definition) -> Parsed<()> {
    if identify::agrees_within(identify::SAME_SYSTEM, listed, &checked_grid(ellipsoid, definition)?) {
        return Ok(());
    }
    Err(SystemError::ambiguous(
        format!("the PROJ string names {listed} with +init, but its other parameters give another grid"),
        format!("give the code alone, or leave out +init and change this string: {}", listed.proj_string()),
    ))
}

/// Returns the grid, and the prime meridian in degrees east of Greenwich.
fn definition(parameters: &mut Parameters) -> Parsed<(Definition, Option<Exact>)> {
    let metric = match parameters.take("proj")?.map(|name| name.to_lowercase()).as_deref() {
        Some("utm") => utm(parameters)?,
        Some("tmerc" | "etmerc") => about_origin(parameters, Definition::transverse_mercator(Exact::ZERO))?,
        Some("lcc") => cone(parameters)?,
        Some("longlat" | "latlong" | "lonlat" | "latlon") => {
            return Err(SystemError::Geographic("+proj=longlat".into()));
        }
        Some(other) => return Err(catalogue::other_method("the PROJ string", quoted(other))),
        None => {
            return Err(SystemError::invalid(
                "the PROJ string has no +proj",
                "add +proj=tmerc, +proj=utm or +proj=lcc; give a code by itself, as EPSG:2154",
            ));
        }
    };
    let named = |name: &str| measures::prime_meridian_named(name).or_else(|| parameters::angle(name));
    let prime_meridian =
        parameters.parsed("pm", named, "write a name such as paris, or degrees east of Greenwich")?;
    let unit = unit(parameters)?;
    let axes = |letters: &str| match letters {
        "enu" | "neu" => Some(Axes::NorthEast),
        "wsu" | "swu" => Some(Axes::SouthWest),
        _ => None,
    };
    let axes = parameters.parsed("axis", axes, "the axes must point north and east, or south and west")?;
    let axes = axes.unwrap_or(Axes::NorthEast);
    // PROJ adds the false origin, in metres, before it turns the axes.
    let offset =
        |metres: Exact| measures::length_in(unit, if axes == Axes::SouthWest { -metres } else { metres });
    let definition = Definition {
        central_meridian: measures::from_greenwich(
            metric.central_meridian,
            prime_meridian.unwrap_or_default(),
        )?,
        false_northing: offset(metric.false_northing)?,
        false_easting: offset(metric.false_easting)?,
        unit,
        axes,
        ..metric
    };
    Ok((definition, prime_meridian))
}

fn unit(parameters: &mut Parameters) -> Parsed<Unit> {
    let by_name =
        parameters.parsed("units", measures::unit_named, "write m, ft or us-ft, or give +to_meter")?;
    let by_length = parameters.number("to_meter")?;
    match (by_name, by_length.map(measures::unit_of)) {
        (Some(one), Some(another)) if one != another => {
            Err(SystemError::invalid("+units and +to_meter give two different units", "keep one"))
        }
        (one, another) => Ok(one.or(another).unwrap_or(Unit::METRE)),
    }
}

fn utm(parameters: &mut Parameters) -> Parsed<Definition> {
    const HELP: &str = "give +zone a number from 1 to 60, and add +south for the southern hemisphere";
    let zone = |value: &str| value.parse().ok().filter(|number| (1..=Family::Utm.last()).contains(number));
    let number = parameters.parsed("zone", zone, HELP)?;
    let number = number.ok_or_else(|| SystemError::invalid("+proj=utm needs a zone", HELP))?;
    // `+south=false` is north to `proj`, and south to `cs2cs`.
    let is_set = |value: &str| ["", "t", "true"].contains(&value.to_lowercase().as_str()).then_some(());
    let is_southern = parameters.parsed("south", is_set, HELP)?.is_some();
    if !is_southern {
        parameters.parsed("north", is_set, HELP)?;
    }
    let zone = numbering::utm(NumberedZone { family: Family::Utm, number }, is_southern);
    if about_origin(parameters, zone)? != zone {
        return Err(SystemError::ambiguous(
            format!(
                "the PROJ string gives UTM zone {number} another origin or scale, which PROJ passes over"
            ),
            "for the zone itself, give only +zone and +south; for another grid, write +proj=tmerc",
        ));
    }
    Ok(zone)
}

fn cone(parameters: &mut Parameters) -> Parsed<Definition> {
    let first = parameters.angle("lat_1")?.ok_or_else(|| {
        SystemError::invalid("+proj=lcc needs a standard parallel", "add +lat_1, and +lat_2 if there are two")
    })?;
    let second = parameters.angle("lat_2")?;
    // `proj` takes both to be the first parallel, and `cs2cs` the equator.
    if second.is_none() && !parameters.has("lat_0") {
        return Err(SystemError::ambiguous(
            "+proj=lcc has neither +lat_0 nor +lat_2, which programs fill in differently",
            format!(
                "for one standard parallel with the origin on it, give +lat_0={}; otherwise give both",
                first.to_f64()
            ),
        ));
    }
    let method = Method::Lambert { parallels: [first, second.unwrap_or(first)] };
    about_origin(parameters, Definition { method, ..Definition::transverse_mercator(Exact::ZERO) })
}

/// Returns `usual` with any origin and scale that are given. Its lengths are still in metres, and its central
/// meridian still counts from the prime meridian.
fn about_origin(parameters: &mut Parameters, usual: Definition) -> Parsed<Definition> {
    let scale = match (parameters.number("k_0")?, parameters.number("k")?) {
        (Some(one), Some(another)) if one != another => {
            return Err(SystemError::invalid(
                format!("+k_0={one} and +k={another} are two scales"),
                "keep one",
            ));
        }
        (one, another) => one.or(another),
    };
    Ok(Definition {
        central_meridian: parameters.angle("lon_0")?.unwrap_or(usual.central_meridian),
        origin_latitude: parameters.angle("lat_0")?.unwrap_or(usual.origin_latitude),
        scale: scale.unwrap_or(usual.scale),
        false_northing: parameters.number("y_0")?.unwrap_or(usual.false_northing),
        false_easting: parameters.number("x_0")?.unwrap_or(usual.false_easting),
        ..usual
    })
}

/// The datum of `+datum`, or else that of the `listed` system of `+init`.
fn datum(
    parameters: &mut Parameters,
    listed: Option<&GridSystem>,
    prime_meridian: Option<Exact>,
) -> Parsed<StatedDatum> {
    let named =
        parameters.parsed("datum", Datum::named, "name a datum such as WGS84 or NAD83, or give +ellps")?;
    let known = named.or(listed.and_then(|listed| listed.datum.known));
    let known = known.map(|datum| prime_meridian.map_or(datum, |meridian| datum.counted_from(meridian)));
    let helmert = |value: &str| {
        let numbers: Vec<f64> = value.split(',').map(|number| number.parse().ok()).collect::<Option<_>>()?;
        [3, 7].contains(&numbers.len()).then(|| StatedDatum::helmert(numbers.into_iter()))
    };
    let by_numbers = parameters.parsed("towgs84", helmert, "give three or seven numbers")?;
    let by_file = parameters.take("nadgrids")?.filter(|file| file != "@null");
    Ok(StatedDatum { known, unknown_name: None, shift: by_file.or(by_numbers) })
}

/// The ellipsoid of `+ellps`, with any of its numbers replaced by those that are given.
fn stated_ellipsoid(parameters: &mut Parameters) -> Parsed<Option<Ellipsoid>> {
    let named = parameters.parsed("ellps", ellipsoids::named, "give the ellipsoid as +a with +rf or +b")?;
    let (axis, flatness) = (parameters.number("a")?, flatness(parameters)?);
    if parameters.take("R")?.is_some() {
        return Err(ellipsoids::sphere().into());
    }
    if axis.is_none() && flatness.is_none() {
        return Ok(named);
    }
    let (named_axis, named_flattening) = named.as_ref().map_or(("", ""), Ellipsoid::decimals);
    let axis = axis.or(measures::number(named_axis));
    let axis = axis.ok_or_else(|| SystemError::invalid("the ellipsoid has no size", "add +a"))?;
    let flatness = flatness.or(measures::number(named_flattening).map(Flatness::InverseFlattening));
    Ok(Some(ellipsoids::from_numbers(axis, flatness.ok_or_else(ellipsoids::sphere)?)?))
}

/// The first that is given of `+rf`, `+f`, `+es`, `+e` and `+b`, which is PROJ's order.
fn flatness(parameters: &mut Parameters) -> Parsed<Option<Flatness>> {
    let (inverse, flattening) = (parameters.number("rf")?, parameters.number("f")?);
    let (squared, eccentricity) = (parameters.number("es")?, parameters.number("e")?);
    let minor_axis = parameters.number("b")?;
    let squared = squared.map(Exact::to_f64).or(eccentricity.map(|e| e.to_f64() * e.to_f64()));
    // f = 1 − √(1 − e²), in a form that loses no digits.
    let from_squared =
        squared.map(|e2| computed(Exact::from_f64(e2 / (1.0 + (1.0 - e2).sqrt())))).transpose()?;
    let from_flattening = flattening.or(from_squared).map(|f| Exact::ONE.checked_div(f).unwrap_or_default());
    Ok(inverse.or(from_flattening).map(Flatness::InverseFlattening).or(minor_axis.map(Flatness::MinorAxis)))
}

/// The `stated` ellipsoid, or else that of the `datum`. If they differ, `proj` takes one and `cs2cs` the other.
fn agreed_ellipsoid(
    stated: Option<Ellipsoid>,
    datum: Option<Datum>,
    text: &str,
) -> Parsed<Option<Ellipsoid>> {
    let of_datum = datum.and_then(|datum| ellipsoids::with_code(datum.ellipsoid));
    if let (Some(stated), Some(of_datum), Some(datum)) = (&stated, &of_datum, datum)
        && ellipsoids::axes_apart(stated, of_datum) > SAME_AS_DATUM
    {
        let problem = Problem::new(format!(
            "the datum {} is on the ellipsoid {}, but +ellps or +a gives {}, and programs read that in different ways",
            datum.name,
            ellipsoids::format(of_datum, ','),
            ellipsoids::format(stated, ','),
        ));
        let meaning = "if the datum is right, remove +ellps and the ellipsoid's numbers";
        return Err(match text.split(' ').find(|word| word.to_lowercase().contains("datum=")) {
            Some(word) => {
                SystemError::rewritable(problem, &format!("{meaning}; if not"), word, String::new())
            }
            None => SystemError::Ambiguous(problem.help(meaning), None),
        });
    }
    Ok(stated.or(of_datum))
}
