//! Reading the settings of a Lambert volume: its system, its latitudes, and how far it reaches.

use std::ops::RangeInclusive;
use std::path::Path;

use zonetab_geodesy::{Exact, Geographic, Grid, Method, Unit};
use zonetab_io::{Problem, Result, Settings};
use zonetab_systems::GridSystem;

use super::design::LambertDesign;
use super::pages::INTERVALS_PER_PAGE;
use crate::argument::Argument;
use crate::kinds::named_system;
use crate::layout::MOST_PAGES;
use crate::minutes::Minutes;
use crate::setting::{self, optional};
use crate::span::Span;

const POLE: i64 = Minutes::of_degrees(90).0;
/// The second differences of the last row need two more, which must stay short of the pole.
const HIGHEST: i64 = Minutes::of_degrees(88).0;
const COARSEST_STEP: i64 = 30;
/// An area of use is widened to whole multiples of this many minutes of latitude.
const ROUND_LATITUDE: f64 = 30.0;
const _: () = assert!(
    2 * (2 * HIGHEST as usize).div_ceil(INTERVALS_PER_PAGE[2]) <= MOST_PAGES,
    "two tables from pole to pole must stay within the limit, since no edition is tested against it"
);
/// The reach in degrees of a volume that states none.
const USUAL_REACH: u32 = 30;
/// The longest reach of a cone, in degrees.
const LONGEST_REACH: u32 = 120;
/// Up to each latitude, the step of Table II. The third differences grow towards the pole.
const SPHERE_STEPS: [(Minutes, i64); 3] =
    [(Minutes::of_degrees(70), 10), (Minutes::of_degrees(80), 5), (Minutes(POLE), 2)];

impl LambertDesign {
    pub(in crate::kinds) fn read(file: &Settings, folder: &Path) -> Result<Self> {
        if file.get("system").is_none() {
            return Err(Problem::new("a lambert volume needs a `system`")
                .help("add one, such as system = \"EPSG:2154\"; `zonetab systems` finds its code"));
        }
        let (system, ellipsoid) = named_system::read(file, "system", folder, None)?;
        let grid = system.grid();
        let (Method::Lambert { parallels }, Some(n)) = (grid.definition().method, grid.cone_constant())
        else {
            return Err(file.require("system")?.refuse("is not on Lambert's conformal conic projection").help(
            "for transverse Mercator, write volume = \"projection\" with its ellipsoid, zone_width and scale_factor",
        ));
        };
        let rows = read_rows(&system, file)?;
        let reach = optional(file, "longitude_reach", |value| setting::whole(value, 1..=LONGEST_REACH))?;
        let between_parallels = ((parallels[0].to_f64() + parallels[1].to_f64()) / 2.0 * 60.0).round() as i64;
        let sphere_latitude = Minutes(
            optional(file, "sphere_latitude", |value| setting::minutes(value, -HIGHEST..=HIGHEST))?
                .unwrap_or(between_parallels.clamp(-HIGHEST, HIGHEST)),
        );
        let second_cm =
            (100.0 * grid.ellipsoid().mean_radius(sphere_latitude.degrees()) / 3600.0).to_radians();
        Ok(Self {
            reach: Minutes::of_degrees(reach.unwrap_or_else(|| usual_reach(&system)).into()),
            more_decimals: u8::from(n.abs() < 0.3) + u8::from(n.abs() < 0.03),
            sphere_latitude,
            sphere_rows: sphere_rows(rows),
            sphere_second: Unit {
                metres: Exact::fraction(second_cm.ceil() as i64, 100).unwrap_or(Exact::ONE),
            },
            system,
            ellipsoid,
            rows,
        })
    }
}

/// The latitudes, in minutes, that a table of `grid` may have.
fn latitudes_reached(grid: &Grid) -> RangeInclusive<i64> {
    let longitude = grid.definition().central_meridian.to_f64();
    let reached =
        |&minutes: &i64| grid.reaches(Geographic { latitude: Minutes(minutes).degrees(), longitude });
    let all = || -HIGHEST..=HIGHEST;
    all().find(reached).unwrap_or(0)..=all().rfind(reached).unwrap_or(0)
}

fn read_rows(system: &GridSystem, file: &Settings) -> Result<Span> {
    let (reached, no_settings) = (latitudes_reached(system.grid()), Settings::parse("")?);
    let (lowest, highest) = (*reached.start(), *reached.end());
    let given = file.get("latitude").unwrap_or(&no_settings).only(&["from", "to", "step"])?;
    let default = match system.bounds() {
        Some(area) => {
            let [south, north] = [area.south, area.north].map(|degrees| degrees * 60.0 / ROUND_LATITUDE);
            let [from, to] = [south.floor(), north.ceil()].map(|steps| (steps * ROUND_LATITUDE) as i64);
            Span::new(from.max(lowest), to.min(highest), 1)
        }
        None if given.get("from").and(given.get("to")).is_some() => Span::new(lowest, highest, 1),
        None => {
            return Err(file
                .require("system")?
                .refuse("has no area of use, so the table's latitudes are not known")
                .help("add latitude = { from = …, to = … }, in degrees, negative to the south"));
        }
    };
    let end = |value: &Settings| match setting::minutes(value, -POLE..=POLE)? {
        minutes if reached.contains(&minutes) => Ok(minutes),
        _ => Err(value.refuse("is past the reach of this grid").help(format!(
            "keep between {} and {}; latitudes south of the equator are negative",
            Minutes(lowest).brief(),
            Minutes(highest).brief()
        ))),
    };
    let step = |value: &Settings| setting::minutes(value, 1..=COARSEST_STEP);
    setting::span(given, default, Argument::Latitude, &end, &step)
}

/// The usual reach, or as many tens of degrees as the area of use needs.
fn usual_reach(system: &GridSystem) -> u32 {
    let edges = system.bounds().into_iter().flat_map(|area| [area.west, area.east]);
    let furthest = edges.map(|edge| system.grid().relative_longitude(edge).abs()).fold(0.0, f64::max);
    (10 * (furthest / 10.0).ceil() as u32).clamp(USUAL_REACH, LONGEST_REACH)
}

/// Round rows that take in all of `rows`.
fn sphere_rows(rows: Span) -> Span {
    let furthest = Minutes(rows.from().abs().max(rows.to().abs()));
    let (_, step) = SPHERE_STEPS[SPHERE_STEPS.partition_point(|&(up_to, _)| up_to < furthest)];
    Span::new(rows.from().div_euclid(step) * step, -(-rows.to()).div_euclid(step) * step, step)
}

/// The whole millimetres that the digits can keep at rows a minute apart: 1, but for a long unit, or for a
/// cone that is carried far towards a pole. This is an estimate, which the proof then tests.
pub(super) fn default_tolerance_mm(design: &LambertDesign) -> f64 {
    /// The roundings of a length come to this many thousandths of the unit, or with the widest θ to the second.
    const ROUNDINGS: [f64; 2] = [0.8, 1.0];
    /// Rounding a finer point to 0.00001″ moves it by up to 0.155 mm along the meridian, and θ is rounded too.
    const OF_ANGLES_MM: f64 = 0.17;
    /// Interpolation by two differences leaves at most this share of the third.
    const OF_THE_THIRD: f64 = 0.065;
    let grid = design.grid();
    let northing = |minutes| {
        let latitude = Minutes(minutes).degrees();
        grid.forward(Geographic { latitude, longitude: design.central_meridian().to_f64() }).northing
    };
    let [first, last] = [design.rows.from(), design.rows.to() - 1].map(|at| {
        (northing(at + 2) - 3.0 * northing(at + 1) + 3.0 * northing(at) - northing(at - 1)).abs() * 1000.0
    });
    let share_of_reach = design.reach.degrees() / f64::from(LONGEST_REACH);
    let roundings = ROUNDINGS[0] + (ROUNDINGS[1] - ROUNDINGS[0]) * share_of_reach.powi(2);
    let unit = grid.definition().unit.metres.to_f64();
    (unit * (roundings + OF_THE_THIRD * first.max(last)) + OF_ANGLES_MM).ceil()
}
