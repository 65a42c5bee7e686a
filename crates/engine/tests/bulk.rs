//! The bulk transfer of `zonetab-geodesy` against the transfer in arbitrary precision.
//!
//! The test stands here because that crate must build without GMP.

use rayon::prelude::*;
use zonetab_engine::reference;
use zonetab_geodesy::{
    Axes, Definition, Ellipsoid, Exact, Geographic, Grid, GridPoint, Method, Projection, Transfer, Unit,
};

const TOLERANCE: f64 = 5e-9;
/// How far a coordinate may be out before it is rounded to an `f64`, in metres.
const BEFORE_ROUNDING: f64 = 1.2e-9;
/// Past this many metres, floats are 15 nm apart.
const FINE_ENOUGH: f64 = (1 << 26) as f64;
/// The largest tiles are squares of this side, centred on its multiples.
const TILE: f64 = 262_144.0;
/// Coordinates are multiples of this, so that a false origin is added without rounding.
const GRAIN: f64 = 1.0 / (1 << 24) as f64;

/// Points from 80° S to 84° N and out to 500 km from the boundary meridian, counted from the true
/// origin: scattered ones, and those on either side of every corner of a tile.
fn points(projection: &Projection, shift: f64, false_northing: f64) -> Vec<GridPoint> {
    let boundary = |latitude| projection.forward(Geographic { latitude, longitude: shift / 2.0 });
    let mut random = fastrand::Rng::with_seed(5);
    let mut points = Vec::new();
    for _ in 0..1500 {
        let GridPoint { northing, easting } = boundary(-80.0 + 164.0 * random.f64());
        let grained = |length: f64| (length / GRAIN).round() * GRAIN;
        points.push(GridPoint {
            northing: grained(northing),
            easting: grained(easting + 1e6 * (random.f64() - 0.5)),
        });
    }
    for row in -34..=35 {
        let northing = (f64::from(row) + 0.5) * TILE - false_northing % TILE;
        let middle = boundary(projection.inverse(GridPoint { northing, easting: 0.0 }).latitude).easting;
        let corners = (-2..6).map(|column| (f64::from(column) + 0.5) * TILE - 5e5);
        for easting in corners.filter(|easting| (easting - middle).abs() <= 5e5) {
            let sides = [(-GRAIN, -GRAIN), (-GRAIN, GRAIN), (0.0, 0.0), (GRAIN, -GRAIN), (GRAIN, GRAIN)];
            points.extend(sides.map(|(dx, dy)| GridPoint { northing: northing + dx, easting: easting + dy }));
        }
    }
    points
}

#[test]
fn the_bulk_transfer_is_within_5_nm_of_the_exact_one() {
    for (name, scale, shift, false_northing) in [
        ("krasovsky", "1", 6.0, 0.0),
        ("cgcs2000", "1", -3.0, 0.0),
        ("bessel", "0.9999", 3.0, 0.0),
        ("wgs84", "0.9996", -6.0, 1e7),
    ] {
        let (ellipsoid, k0) = (Ellipsoid::named(name).unwrap(), scale.parse().unwrap());
        let zone =
            |meridian| grid(&ellipsoid, &format!("lon_0={meridian} k={scale} x_0=5e5 y_0={false_northing}"));
        let with_false_origin = |point: GridPoint| GridPoint {
            northing: point.northing + false_northing,
            easting: point.easting + 5e5,
        };
        let (from, to) = (zone(117.0), zone(117.0 + shift));
        let given: Vec<_> = points(&Projection::new(&ellipsoid, k0), shift, false_northing)
            .into_iter()
            .map(with_false_origin)
            .collect();
        let mut moved = given.clone();
        Transfer::new(&from, &to).apply(&mut moved).unwrap();
        given.par_iter().zip(moved).for_each(|(given, moved)| {
            let offset = reference::transfer(&from, &to, *given).unwrap().offset_of(moved);
            let error = offset.northing.hypot(offset.easting);
            assert!(error < TOLERANCE, "{name}, {shift}°: {given:?} is {error} m off");
        });
    }
}

/// The grid that settings such as `lat_1=49 lat_2=44 lon_0=3` describe. They are named as in PROJ.
fn grid(ellipsoid: &Ellipsoid, settings: &str) -> Grid {
    let setting = |name: &str| -> Option<Exact> {
        let value = settings.split(' ').find_map(|setting| setting.strip_prefix(name)?.strip_prefix('='));
        value.map(|value| value.parse().unwrap())
    };
    let cone = |first| Method::Lambert { parallels: [first, setting("lat_2").unwrap_or(first)] };
    let definition = Definition {
        method: setting("lat_1").map_or(Method::TransverseMercator, cone),
        origin_latitude: setting("lat_0").unwrap_or_default(),
        central_meridian: setting("lon_0").unwrap(),
        scale: setting("k").unwrap_or(Exact::ONE),
        false_northing: setting("y_0").unwrap_or_default(),
        false_easting: setting("x_0").unwrap_or_default(),
        unit: Unit { metres: setting("to_meter").unwrap_or(Exact::ONE) },
        axes: if settings.contains("axis=wsu") { Axes::SouthWest } else { Axes::NorthEast },
    };
    Grid::new(ellipsoid, definition).unwrap()
}

const LAMBERT_93: &str = "lat_1=49 lat_2=44 lat_0=46.5 lon_0=3 x_0=700000 y_0=6600000";
const CANADA: &str = "lat_1=49 lat_2=77 lat_0=49 lon_0=-95";

/// What is hard about a pair, its two grids, and the south, north, west and east of the area tried.
#[rustfmt::skip]
const PAIRS: [(&str, &str, &str, [f64; 4]); 17] = [
    ("two cones", LAMBERT_93, "lat_1=45.25 lat_2=46.75 lat_0=46 lon_0=3 x_0=1700000 y_0=5200000", [41., 52., -6., 10.]),
    ("UTM and Lambert-93", "lon_0=3 k=0.9996 x_0=500000", LAMBERT_93, [41., 52., -6., 10.]),
    ("Colorado in feet", "lat_1=39.75 lat_2=38.45 lat_0=227/6 lon_0=-105.5 x_0=3000000 y_0=1000000 to_meter=1200/3937",
        "lon_0=-105 k=0.9996 x_0=500000", [36., 42., -110., -101.]),
    ("Iceland", "lat_1=64.25 lat_2=65.75 lat_0=65 lon_0=-19 x_0=500000 y_0=500000", "lon_0=-21 k=0.9996 x_0=500000",
        [62., 68., -28., -10.]),
    ("the Canadian Arctic", "lon_0=-81 k=0.9996 x_0=500000", CANADA, [76., 84., -100., -62.]),
    ("the foot of a pole", "lon_0=-81 k=0.9996 x_0=500000", CANADA, [84., 89., -170., 5.]),
    ("all that two cones reach", CANADA, "lat_1=33 lat_2=45 lat_0=39 lon_0=-96", [8., 86., -220., 30.]),
    ("a southern cone", "lat_1=-18 lat_2=-36 lon_0=134", "lon_0=147 k=0.9996 x_0=500000 y_0=10000000", [-44., -9., 138., 156.]),
    ("origins at the pole", "lat_1=-230/3 lat_2=-238/3 lat_0=-90 lon_0=162 x_0=500000", "lat_0=-90 lon_0=165",
        [-86., -72., 140., 190.]),
    ("south-west axes", "lon_0=29 axis=wsu", "lat_1=-24 lat_2=-32 lat_0=-28 lon_0=25 axis=wsu", [-35., -22., 22., 36.]),
    ("the 180th meridian", "lat_1=323/6 lat_2=311/6 lat_0=51 lon_0=-176 x_0=1000000", "lon_0=177 k=0.9996 x_0=500000",
        [50., 56., 170., 188.]),
    ("a cone that is nearly flat", "lat_1=0.6 lat_0=0.6 lon_0=-66 k=0.9998", "lon_0=-63 x_0=500000", [-20., 20., -72., -54.]),
    ("parallels a minute apart", "lat_1=46 lat_2=2761/60 lat_0=46 lon_0=3", LAMBERT_93, [20., 70., -40., 40.]),
    ("a city grid in feet", "lon_0=114 x_0=38500000", "lat_0=41 lon_0=114.875 k=1.000235294 x_0=50000 to_meter=0.3048",
        [30., 50., 108., 120.]),
    ("zones of 6° and 3°", "lon_0=117 x_0=20500000", "lon_0=120 x_0=40500000", [0., 90., 105., 132.]),
    ("zones far apart", "lon_0=0", "lon_0=60 k=0.9996", [66., 90., -30., 90.]),
    ("a prefix of 120", "lon_0=3 x_0=1500000", "lon_0=0 x_0=120500000", [40., 60., -4., 6.]),
];

/// Points scattered over an area. Every other one is moved to just inside a corner of a tile, where the
/// polynomials are worst: the corners of large tiles are among those of smaller ones.
fn scattered(from: &Grid, to: &Grid, [south, north, west, east]: [f64; 4]) -> Vec<GridPoint> {
    let mut random = fastrand::Rng::with_seed(14);
    let mut point = |number: i32| {
        let (latitude, longitude) =
            (south + (north - south) * random.f64(), west + (east - west) * random.f64());
        let point = from.forward(Geographic { latitude, longitude });
        let side = TILE / f64::from(1 << random.u8(..5));
        let mut to_corner =
            |length: f64| ((length - TILE / 2.0) / side).round() * side + TILE / 2.0 + random.f64() - 0.5;
        match number % 2 {
            0 => point,
            _ => GridPoint { northing: to_corner(point.northing), easting: to_corner(point.easting) },
        }
    };
    let within_reach = |point: &GridPoint| from.locate(*point).is_some_and(|place| to.reaches(place));
    (0..).map(&mut point).filter(within_reach).take(sample_size()).collect()
}

/// How many points are tried for each pair and direction. `ZONETAB_BULK_POINTS` asks for more.
fn sample_size() -> usize {
    std::env::var("ZONETAB_BULK_POINTS").map_or(150, |count| count.parse().unwrap())
}

#[test]
fn between_any_two_grids_a_coordinate_is_the_rounding_of_one_within_1_2_nm() {
    let ellipsoids = ["grs80", "krasovsky", "international"].map(|name| Ellipsoid::named(name).unwrap());
    for ((name, first, second, area), ellipsoid) in PAIRS.into_iter().zip(ellipsoids.iter().cycle()) {
        let (first, second) = (grid(ellipsoid, first), grid(ellipsoid, second));
        for (from, to) in [(&first, &second), (&second, &first)] {
            let given = scattered(from, to, area);
            let mut moved = given.clone();
            Transfer::new(from, to).apply(&mut moved).unwrap();
            let unit = to.definition().unit.metres.to_f64();
            given.par_iter().zip(moved).for_each(|(given, moved)| {
                let offset = reference::transfer(from, to, *given).unwrap().offset_of(moved);
                for (found, offset) in [(moved.northing, offset.northing), (moved.easting, offset.easting)] {
                    let error = offset.abs() * unit;
                    let rounding = (found.abs().next_up() - found.abs()) / 2.0 * unit;
                    assert!(error <= BEFORE_ROUNDING + rounding, "{name}: {given:?} is {error} m off");
                    assert!(error < TOLERANCE || found > FINE_ENOUGH, "{name}: {given:?} is {error} m off");
                }
            });
        }
    }
}
