//! The engine against an independent 60-digit computation and the books' figures, and the
//! `f64` projection against the engine.

use std::collections::HashMap;

use rug::Float;
use zonetab_engine::{Engine, reference};
use zonetab_geodesy::{Definition, Ellipsoid, Exact, Grid, GridPoint, Projection};
use zonetab_systems::GridSystem;
use zonetab_tables::edition::Method;
use zonetab_tables::lattice::{LatticePoint, Way};
use zonetab_tables::{Edition, Fixed, Minutes, Place, Volume};

fn floats(edition: &Edition, place: Place) -> HashMap<&'static str, f64> {
    Engine::new(edition).floats(place).into_iter().collect()
}

#[test]
fn the_reference_constants_to_22_digits() {
    let mut compared = 0;
    for row in csv::Reader::from_reader(&include_bytes!("data/reference-constants.csv")[..]).deserialize() {
        let row: HashMap<String, String> = row.unwrap();
        let width = 2.0 * row["l0_degrees"].parse::<f64>().unwrap();
        let file = format!(
            "name = 'a'\nellipsoid = '{}'\nmethod = '{}'\nzone_width = {width}",
            row["ellipsoid"], row["method"]
        );
        let place = Place::Northing((row["x0_km"].parse::<i64>().unwrap() * 1000).into());
        for (key, ours) in Engine::new(&Edition::parse(&file).unwrap()).digits(place, 30) {
            let [ours, theirs] =
                [&ours, &row[key]].map(|text| Float::with_val(200, Float::parse(text).unwrap()));
            let allowed = theirs.clone().abs() * 1e-23;
            assert!((ours.clone() - &theirs).abs() <= allowed, "{key} in {row:?}: {ours}");
            compared += 1;
        }
    }
    assert_eq!(compared, 12 * 9);
}

#[test]
fn hristows_series_stays_within_a_few_units_of_the_exact_constants() {
    let edition = Edition::load("1980").unwrap();
    for km in (0..=6100).step_by(100) {
        let place = Place::Northing((km * 1000).into());
        let [exact, series] = [Method::Exact, Method::Hristow]
            .map(|method| floats(&edition.with_method(method).unwrap(), place));
        let off = |key, unit: f64| (series[key] - exact[key]).abs() / unit;
        assert!(off("m", 1e-8) < 1.0 && off("n", 1e-8) < 1.0 && off("m1", 1e-14) < 4.0, "{km} km");
        assert!(off("m2", 1e-19) < 4.0 && off("n2", 1e-19) < 4.0 && off("n1", 1e-14) < 8.5, "{km} km");
        assert!(km < 6100 || off("n1", 1e-14).round() == 8.0);
    }
}

#[test]
fn a_decimal_reaches_the_engine_as_written() {
    // These differ beyond the reach of a float.
    let y0 = ["298.257222101", "298.25722210100000001"].map(|inverse| {
        let file = format!("name = 'a'\nellipsoid = {{ a = 6378137, inverse_flattening = {inverse} }}");
        Engine::new(&Edition::parse(&file).unwrap()).digits(Place::Northing(Fixed::from(4_000_000)), 28)
    });
    assert_ne!(y0[0], y0[1]);
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let edition = Edition::parse("name = 'a'\nnorthing_km = { from = 4400, to = 4600 }").unwrap();
    let [one, five] = [1, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| Volume::compile(&edition, &Engine::new(&edition)))
    });
    assert_eq!(one, five);
}

#[test]
fn the_figures_of_1956_at_35_degrees_20_minutes() {
    let edition = Edition::load("1956").unwrap();
    let (projection, latitude) = (Edition::load("projection").unwrap(), Minutes(35 * 60 + 20));
    let mut values = floats(&edition, Place::Auxiliary(latitude));
    values.extend(floats(&projection, Place::Parallel(latitude)));
    values.extend([("lg k1", values["k1"].log10() + 10.0), ("lg k2", values["k2"].log10() + 10.0)]);
    for (key, expected) in [
        ("x0", "3915775.9942"),
        ("y0", "272795.4443"),
        ("theta_s", "12499.683"),
        ("lg k1", "2.12644"),
        ("lg k2", "1.0862"),
        ("arc", "3911643.458"),
        ("a1", "3540.540"),
        ("a2", "2.094"),
        ("b1", "25.2549853"),
        ("b2", "0.0033049"),
    ] {
        let decimals = Fixed::parse(expected).unwrap().decimals();
        assert_eq!(Fixed::nearest(values[key], decimals).to_string(), expected, "{key}");
    }
    for (longitude, expected) in [(150, ["0.0004", "-0.0118"]), (-210, ["0.0031", "0.0633"])] {
        let values = floats(&projection, Place::Point { latitude, longitude: Minutes(longitude) });
        assert_eq!(["delta_x", "delta_y"].map(|key| Fixed::nearest(values[key], 4).to_string()), expected);
    }
}

#[test]
fn lg_m_of_the_geodesy_books_triangle() {
    let edition = Edition::parse("name = 'a'\nvolume = 'projection'\nellipsoid = 'international'").unwrap();
    let [below, above] =
        [22, 23].map(|minutes| floats(&edition, Place::Parallel(Minutes(51 * 60 + minutes)))["lg_m"]);
    assert_eq!(Fixed::nearest(below + 0.6 * (above - below), 6).to_string(), "1.403331");
}

#[test]
fn the_f64_projection_is_within_10_nm_out_to_1000_km() {
    let mut random = fastrand::Rng::with_seed(1980);
    let size = |offset: GridPoint| offset.northing.hypot(offset.easting);
    let mut worst = 0f64;
    for name in Ellipsoid::names() {
        let ellipsoid = Ellipsoid::named(name).unwrap();
        let projection = Projection::new(&ellipsoid, 0.9996);
        let [west, own, east] = [-6, 0, 6].map(|meridian| {
            let unscaled = Definition::transverse_mercator(Exact::whole(meridian));
            Grid::new(&ellipsoid, Definition { scale: "0.9996".parse().unwrap(), ..unscaled }).unwrap()
        });
        for _ in 0..250 {
            let grid = GridPoint {
                northing: (random.f64() * 2.0 - 1.0) * 9.33e6,
                easting: (random.f64() * 2.0 - 1.0) * 1e6,
            };
            let point = projection.inverse(grid);
            let exact = reference::project(&own, point).unwrap();
            let (shift, next) = if grid.easting < 0.0 { (-6.0, &west) } else { (6.0, &east) };
            let moved =
                reference::transfer(&own, next, grid).unwrap().offset_of(projection.transfer(grid, shift));
            worst = [exact.offset_of(projection.forward(point)), exact.offset_of(grid), moved]
                .map(size)
                .into_iter()
                .fold(worst, f64::max);
        }
    }
    assert!(worst < 10e-9, "{worst:e} m");
}

#[test]
fn a_row_past_the_pole_continues_the_meridian() {
    let edition = Edition::parse("name = 'a'\nnorthing_km = { from = 8820, to = 9800, step = 490 }").unwrap();
    let volume = Volume::compile(&edition, &Engine::new(&edition));
    assert_eq!(volume.digits().undecided, []);
    // Near the pole the boundary is a straight line, 3° off the grid's north.
    let slope = volume.cell(2, zonetab_tables::transfer::columns::D_Y0).to_f64() / 1000.0;
    assert!((slope + 3f64.to_radians().tan()).abs() < 2e-4, "{slope}");
}

#[test]
fn the_lattice_coefficients_to_18_digits() {
    let mut compared = 0;
    for row in csv::Reader::from_reader(&include_bytes!("data/lattice-reference.csv")[..]).deserialize() {
        let row: HashMap<String, String> = row.unwrap();
        let [northing, easting, divisor] =
            ["northing", "easting", "unit"].map(|key| row[key].parse::<i64>().unwrap());
        let near = GridPoint { northing: northing as f64, easting: easting as f64 };
        let place = GridSystem::parse(&row["from"]).unwrap().grid().inverse(near);
        let [latitude, longitude] = [place.latitude, place.longitude]
            .map(|degrees| format!("{{ from = {degrees}, to = {} }}", degrees + 0.1));
        let edition = Edition::parse(&format!(
            "name = 'a'\nvolume = 'lattice'\nfrom = '{}'\nto = '{}'\nlatitude = {latitude}\nlongitude = {longitude}",
            row["from"], row["to"]
        ))
        .unwrap();
        let point = LatticePoint { way: Way::There, origin: [northing, easting], divisor };
        let values: HashMap<_, _> =
            Engine::new(&edition).digits(Place::Lattice(point), 30).into_iter().collect();
        for (letter, key) in [("m", "c_northing"), ("n", "c_easting")] {
            let ours = &values[format!("{letter}{}", row["k"]).as_str()];
            let [ours, theirs] =
                [ours, &row[key]].map(|text| Float::with_val(200, Float::parse(text).unwrap()));
            assert!((ours.clone() - &theirs).abs() <= theirs.abs() * 1e-18, "{key} in {row:?}: {ours}");
            compared += 1;
        }
    }
    assert_eq!(compared, 7 * 6 * 2);
}
