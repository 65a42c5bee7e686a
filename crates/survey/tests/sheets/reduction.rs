//! Lines that are laid out on the ellipsoid by the direct geodesic, and then projected.

use geographiclib_rs::{DirectGeodesic, Geodesic};
use zonetab_geodesy::{Geographic, GridPoint};
use zonetab_systems::GridSystem;

use crate::*;

/// A line's file, and what the sheet should find in it.
struct Laid {
    text: String,
    length: f64,
    /// Of the geodesic, at each end towards the other.
    azimuths: [f64; 2],
    /// δ at each end, in seconds.
    corrections: [f64; 2],
}

fn lay(system: &GridSystem, start: Geographic, azimuth: f64, length: f64) -> Laid {
    let grid = system.grid();
    let geodesic = Geodesic::new(grid.ellipsoid().axis(), grid.ellipsoid().flattening());
    let along = |metres: f64| {
        let (latitude, longitude, azimuth): (f64, f64, f64) =
            geodesic.direct(start.latitude, start.longitude, azimuth, metres);
        (grid.forward(Geographic { latitude, longitude }), azimuth)
    };
    let bearing =
        |from: GridPoint, to: GridPoint| (to.easting - from.easting).atan2(to.northing - from.northing);
    let ((from, _), (to, arriving)) = (along(0.0), along(length));
    // The tangent of the geodesic's image, from its points on either side: this needs no convergence.
    let correction = |at: f64| {
        let turn = bearing(along(at - 100.0).0, along(at + 100.0).0) - bearing(from, to);
        libm::remainder(turn.to_degrees(), 360.0) * 3600.0
    };
    let [first, second] = system.axis_names();
    let written =
        |point: GridPoint| format!("{{ {first} = {:?}, {second} = {:?} }}", point.northing, point.easting);
    Laid {
        text: format!("system = \"{}\"\nfrom = {}\nto = {}", system.label(), written(from), written(to)),
        length,
        azimuths: [azimuth, arriving + 180.0],
        corrections: [correction(0.0), correction(length)],
    }
}

/// The largest misses of each of the sheet's `methods` over `lines`, in seconds and in millimetres.
fn misses<const N: usize>(lines: impl Iterator<Item = Laid>, methods: [&str; N]) -> [[f64; 2]; N] {
    let mut largest = [[0.0_f64; 2]; N];
    for line in lines {
        let found = results(Computation::Reduction, &line.text);
        assert_direction(&found["azimuth_degrees"], line.azimuths[0], 1e-5);
        assert_direction(&found["back_azimuth_degrees"], line.azimuths[1], 1e-5);
        for (method, [seconds, mm]) in methods.iter().zip(&mut largest) {
            for (key, expected) in
                ["correction_seconds", "back_correction_seconds"].iter().zip(line.corrections)
            {
                *seconds = seconds.max((number(&found[method][key]) - expected).abs());
            }
            *mm = mm.max((number(&found[method]["length_m"]) - line.length).abs() * 1000.0);
        }
    }
    largest
}

/// Lines in every direction, from starts scattered over some latitudes and so many metres either side of the
/// central meridian.
fn lines(
    name: &str,
    [south, north]: [f64; 2],
    out: f64,
    length: f64,
    count: usize,
) -> impl Iterator<Item = Laid> {
    let system = GridSystem::parse(name).unwrap();
    let mut random = fastrand::Rng::with_seed(1980);
    (0..count).map(move |_| {
        let grid = system.grid();
        let latitude = south + (north - south) * random.f64();
        let mut point = grid.forward(Geographic { latitude, longitude: system.central_meridian() });
        point.easting += out * (2.0 * random.f64() - 1.0) / system.unit_in_metres();
        lay(&system, grid.inverse(point), 360.0 * random.f64(), length)
    })
}

/// Requires the largest `found` to round to no more than a printed `figure`, and to be over half of it.
#[track_caller]
fn assert_reaches(found: f64, figure: &str) {
    let decimals = figure.len() - figure.find('.').unwrap() - 1;
    let [rounded, figure] = [&format!("{found:.decimals$}"), figure].map(|text| text.parse::<f64>().unwrap());
    assert!(rounded <= figure && found > figure / 2.0, "found {found}, expected {figure}");
}

#[test]
fn the_formulas_reach_their_stated_accuracy() {
    let zone = |length| lines("EPSG:28420", [0.0, 55.0], 330e3, length, 1000);
    let france = |latitudes, out, length| lines("EPSG:2154", latitudes, out, length, 1000);
    let [short, long] = [50e3, 100e3].map(|length| misses(zone(length), ["general", "formula_1980"]));
    let on_cone = |latitudes, out, length| misses(france(latitudes, out, length), ["general"])[0];
    for (found, figures) in [
        (short[0], ["0.0002", "0.0003"]),
        (long[0], ["0.002", "0.011"]),
        (short[1], ["0.0008", "1.6"]),
        (long[1], ["0.003", "3.7"]),
        (on_cone([41.5, 51.5], 500e3, 50e3), ["0.0004", "0.0005"]),
        (on_cone([41.5, 51.5], 500e3, 100e3), ["0.003", "0.015"]),
    ] {
        found.into_iter().zip(figures).for_each(|(found, figure)| assert_reaches(found, figure));
    }
}

#[test]
fn feet_south_west_axes_southern_cones_and_the_180th_meridian_change_nothing() {
    for (name, latitudes) in [
        ("EPSG:2232", [38.0, 40.0]),
        ("EPSG:2222", [31.0, 37.0]),
        ("EPSG:2053", [-33.0, -22.0]),
        ("EPSG:3112", [-30.0, -20.0]),
        ("EPSG:32760", [-45.0, -10.0]),
        ("EPSG:27572", [45.0, 49.0]),
    ] {
        let sample = || lines(name, latitudes, 300e3, 30e3, 30);
        let [exact, general] = misses(sample(), ["exact", "general"]);
        assert!(exact[0] < 2e-5 && exact[1] < 1e-4, "{name}: {exact:?}");
        assert!(general[0] < 2e-4 && general[1] < 3e-4, "{name}: {general:?}");
        let is_cone = GridSystem::parse(name).unwrap().grid().cone_constant().is_some();
        let has_formula =
            results(Computation::Reduction, &sample().next().unwrap().text).get("formula_1980").is_some();
        assert_eq!(has_formula, !is_cone, "{name}");
        if has_formula {
            let [[seconds, mm]] = misses(sample(), ["formula_1980"]);
            assert!(seconds < 8e-4 && mm < 1.6, "{name}: {seconds}″, {mm} mm");
        }
    }
}

#[test]
fn a_long_line_and_one_with_its_coordinates_exchanged_are_warned_of() {
    let warnings = |text: &str| Computation::Reduction.compute(text).unwrap().warnings(&ENGLISH).join("; ");
    let on_cone = |length| lines("EPSG:2154", [46.0, 47.0], 1e5, length, 1).next().unwrap().text;
    assert_eq!(warnings(&on_cone(100e3)), "");
    assert!(warnings(&on_cone(500e3)).contains("too long for the formulas"));
    let exchanged = "system = \"EPSG:27572\"
        from = { northing = 600000, easting = 2400000 }
        to = { northing = 601000, easting = 2401000 }";
    assert!(warnings(exchanged).contains("far outside the area of use"));
}

#[test]
fn a_line_over_a_pole_is_refused() {
    let text = "system = \"+proj=lcc +lat_1=80 +lat_0=90 +ellps=GRS80\"
        from = { northing = 0, easting = -200000 }
        to = { northing = 0, easting = 200000 }";
    let message = Computation::Reduction.compute(text).unwrap_err().to_string();
    assert!(message.starts_with("line 3: the line passes too near a pole"), "{message}");
}
