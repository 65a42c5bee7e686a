//! Decides which system of the catalogue a definition describes.
//!
//! A definition is a listed system if it is on the same datum, ellipsoid, unit and axes, and the two put a
//! sample of places over the listed area within 1 mm of each other. Comparing places, and not parameters, gives
//! one rule for rounded false origins, scales and angles alike.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use zonetab_geodesy::Grid;

use crate::ellipsoids::same_shape;
use crate::{Bounds, GridSystem, catalogue};

/// Grids that differ by no more than this many metres are the same system.
pub(super) const SAME_SYSTEM: f64 = 0.001;
/// Grids that differ by no more than this many metres were made for the same area.
const SAME_AREA: f64 = 1.0;
/// Only to save time, grids are not compared if their central meridians differ by more degrees.
const SAME_MERIDIAN: f64 = 0.001;

/// The listed system that `system` is, if there is one.
///
/// A `claimed` code counts only if the grid and any datum are that code's, since people edit a file and leave
/// its code. `name` is what the definition calls itself.
pub(super) fn in_catalogue(
    system: &GridSystem,
    name: Option<&str>,
    claimed: Option<u32>,
) -> Option<&'static GridSystem> {
    let suits_datum =
        |listed: &&GridSystem| system.datum.unknown_name.is_none() && listed.check_datum(system).is_ok();
    let by_code = claimed.and_then(GridSystem::with_code).filter(suits_datum);
    by_code.filter(|listed| is_within(SAME_SYSTEM, listed, system)).or_else(|| {
        let on_datum = system.datum.known?.on_every_meridian().flat_map(catalogue::on_datum);
        best_twin(system, name, SAME_SYSTEM, on_datum)
    })
}

/// The area of a listed system that is almost `system`: its grid is within 1 m, or it is on a member of
/// `system`'s ensemble. Such a system lends its area, which tells northings from eastings, but never its code.
pub(super) fn borrowed_area(system: &GridSystem, name: Option<&str>) -> Option<Bounds> {
    let datum = system.datum.known?;
    let related = datum.on_every_meridian().chain(datum.members());
    best_twin(system, name, SAME_AREA, related.flat_map(catalogue::on_datum))?.bounds
}

/// Chooses among the current systems whose grid is within `metres` of `system`'s.
///
/// The name decides if it can, since only the name tells a 3° zone from the 6° zone on its meridian. After it
/// comes the prime meridian, and then the widest area: a bare UTM zone 36 is the worldwide zone, and not the
/// sliver of Moldova that EPSG lists with the same parameters.
fn best_twin(
    system: &GridSystem,
    name: Option<&str>,
    metres: f64,
    among: impl Iterator<Item = &'static GridSystem>,
) -> Option<&'static GridSystem> {
    let own_words = words(name.unwrap_or_default());
    let twins = among.filter(|listed| !listed.is_deprecated() && is_within(metres, listed, system));
    twins.max_by_key(|listed| {
        let listed_words = words(listed.name());
        (
            name.is_some_and(|name| listed.is_called(name)),
            listed.datum.is(&system.datum),
            listed_words.intersection(&own_words).count(),
            listed.bounds.map(|area| area.square_kilometres() as u64),
            // What is left are twins that differ in the order of their axes, and say so in a longer name.
            Reverse(listed_words.len()),
            Reverse(listed.code()),
        )
    })
}

fn words(name: &str) -> BTreeSet<String> {
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

fn is_within(metres: f64, listed: &GridSystem, system: &GridSystem) -> bool {
    listed.definition().unit == system.definition().unit
        && same_shape(listed.ellipsoid(), system.ellipsoid())
        && agrees_within(metres, listed, system.grid())
}

/// Whether `grid` puts a sample of the places in the area of `listed` within `metres` of where `listed` does.
/// Their units may differ.
pub(super) fn agrees_within(metres: f64, listed: &GridSystem, grid: &Grid) -> bool {
    let in_metres = |grid: &Grid, place| {
        let (point, unit) = (grid.forward(place), grid.definition().unit.metres.to_f64());
        [point.northing * unit, point.easting * unit]
    };
    let agrees = |place| {
        let ([x, y], [listed_x, listed_y]) = (in_metres(grid, place), in_metres(listed.grid(), place));
        (x - listed_x).abs() <= metres && (y - listed_y).abs() <= metres
    };
    let mut places =
        listed.likely_area().samples(0.0).filter(|&place| listed.grid().reaches(place)).peekable();
    grid.relative_longitude(listed.central_meridian()).abs() < SAME_MERIDIAN
        && places.peek().is_some()
        && places.all(agrees)
}
