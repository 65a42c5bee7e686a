//! The bulk transfer against the route through latitude and longitude.

use proptest::collection::vec;
use proptest::prop_oneof;
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use zonetab_geodesy::{
    Axes, Definition, Ellipsoid, Exact, Geographic, Grid, GridPoint, GridProjection, Method, Projection,
    Transfer, Unit,
};

fn bessel() -> Ellipsoid {
    Ellipsoid::named("bessel").unwrap()
}

fn zone(meridian: f64, scale: f64, northing: f64, easting: f64) -> Grid {
    let [meridian, scale, false_northing, false_easting] =
        [meridian, scale, northing, easting].map(|value| Exact::from_f64(value).unwrap());
    let usual = Definition::transverse_mercator(meridian);
    Grid::new(&bessel(), Definition { scale, false_northing, false_easting, ..usual }).unwrap()
}

/// `point` with the false origin of `zone` added, or taken away if `sign` is −1.
fn shifted(point: GridPoint, sign: f64, zone: &Grid) -> GridPoint {
    let Definition { false_northing, false_easting, .. } = zone.definition();
    GridPoint {
        northing: point.northing + sign * false_northing.to_f64(),
        easting: point.easting + sign * false_easting.to_f64(),
    }
}

/// Points all over the zone's plane, and somewhat beyond its poles and its reach.
fn scattered(from: &Grid) -> impl Strategy<Value = Vec<GridPoint>> {
    let point = move |(northing, easting)| shifted(GridPoint { northing, easting }, 1.0, from);
    vec((-1.01e7..1.01e7, -1.3e6..1.3e6).prop_map(point), 1..400)
}

/// Tries `test` on so many values of `strategy`, the same on every run.
#[track_caller]
fn for_all<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value)) {
    let config =
        Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&strategy, |value| {
        test(value);
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn it_agrees_with_the_projection_within_reach_and_refuses_beyond() {
    for (from, to) in [
        (zone(9.0, 1.0, 0.0, 3.5e6), zone(12.0, 1.0, 0.0, 4.5e6)),
        (zone(-177.0, 0.9996, 1e7, 5e5), zone(177.0, 0.9996, 0.0, 5e5)),
        (zone(21.0, 0.9999, 0.0, 7.5e6), zone(21.0, 0.9996, 0.0, 5e5)),
        (zone(0.0, 0.99, 0.0, 0.0), zone(12.0, 1.01, 0.0, 0.0)),
        (zone(30.0, 1.0, 0.0, 0.0), zone(12.0, 0.9996, 0.0, 0.0)),
        (zone(30.0, 1.0, 0.0, 0.0), zone(150.0, 1.0, 0.0, 0.0)),
    ] {
        let [source, target] =
            [&from, &to].map(|zone| Projection::new(&bessel(), zone.definition().scale.to_f64()));
        let [old_meridian, new_meridian] =
            [&from, &to].map(|zone| zone.definition().central_meridian.to_f64());
        let inside = |point: GridPoint, projection: &Projection| {
            point.easting.abs() <= Grid::REACH && point.northing.abs() <= projection.quadrant()
        };
        let transfer = Transfer::new(&from, &to);
        for_all(100, scattered(&from), |given| {
            let mut moved = given.clone();
            let refused = transfer.apply(&mut moved).err();
            let is_refused = |point: &GridPoint| point.easting.is_nan();
            assert_eq!(refused.map(|refused| refused.first), moved.iter().position(is_refused));
            assert_eq!(
                refused.map_or(0, |refused| refused.count),
                moved.iter().copied().filter(is_refused).count()
            );
            for (given, moved) in given.into_iter().zip(moved) {
                let given = shifted(given, -1.0, &from);
                let Geographic { latitude, longitude } = source.inverse(given);
                let longitude = longitude + (old_meridian - new_meridian) % 360.0;
                let expected = target.forward(Geographic { latitude, longitude });
                let moved = shifted(moved, -1.0, &to);
                if inside(given, &source) && inside(expected, &target) {
                    // Each of the two projections is good to 10 nm.
                    let error = (moved.northing - expected.northing).hypot(moved.easting - expected.easting);
                    assert!(error < 20e-9, "{from:?} to {to:?}: {given:?} is {error} m off");
                } else {
                    assert!(moved.northing.is_nan() && moved.easting.is_nan(), "{given:?} became {moved:?}");
                }
            }
        });
    }
}

#[test]
fn a_point_has_the_same_bits_alone_as_in_a_slice() {
    let from = zone(117.0, 1.0, 0.0, 2.05e7);
    let transfer = Transfer::new(&from, &zone(123.0, 1.0, 0.0, 2.15e7));
    for_all(25, scattered(&from), |mut alone| {
        let mut together = alone.clone();
        let _ = transfer.apply(&mut together);
        for (alone, together) in alone.chunks_mut(1).zip(together) {
            assert_eq!(transfer.apply(alone).is_err(), together.easting.is_nan());
            assert_eq!(format!("{:?}", alone[0]), format!("{together:?}"));
        }
    });
}

#[test]
fn what_is_not_a_number_is_refused() {
    let transfer = Transfer::new(&zone(9.0, 1.0, 0.0, 0.0), &zone(12.0, 1.0, 0.0, 0.0));
    for bad in [f64::NAN, f64::INFINITY, -1e300] {
        let mut points = [GridPoint { northing: 5e6, easting: 1e5 }; 8];
        (points[2].northing, points[7].easting) = (bad, bad);
        let refused = transfer.apply(&mut points).unwrap_err();
        assert_eq!((refused.first, refused.count), (2, 2));
    }
    assert!(transfer.apply(&mut []).is_ok());
}

/// Transverse Mercator and a cone in each hemisphere, with odd units, axes and meridians.
fn grids() -> [Grid; 4] {
    let exact = |text: &str| text.parse::<Exact>().unwrap();
    let about = |meridian| Definition::transverse_mercator(exact(meridian));
    let cone = |parallels: [&str; 2], meridian| Definition {
        method: Method::Lambert { parallels: parallels.map(exact) },
        origin_latitude: exact(parallels[0]),
        ..about(meridian)
    };
    [
        Definition { axes: Axes::SouthWest, ..about("177") },
        Definition { origin_latitude: exact("-41"), false_easting: exact("500000"), ..about("-178") },
        Definition { unit: Unit { metres: exact("1200/3937") }, ..cone(["52", "54"], "-176") },
        cone(["-10", "-50"], "150"),
    ]
    .map(|definition| Grid::new(&bessel(), definition).unwrap())
}

/// Places all over the globe, and more of them near the grids' meridians.
fn places() -> impl Strategy<Value = Vec<Geographic>> {
    let longitude = prop_oneof![-180.0..180.0, 160.0..200.0];
    vec((-90.0..90.0, longitude).prop_map(|(latitude, longitude)| Geographic { latitude, longitude }), 400)
}

/// What [`Grid`]'s plain `f64` may be out by at the far end of a cone's reach, in its unit. The bulk path's own
/// error is measured against the engine, in that crate's tests.
const PLAIN_ERROR: f64 = 1e-6;

fn apart(a: GridPoint, b: GridPoint) -> f64 {
    (a.northing - b.northing).hypot(a.easting - b.easting)
}

#[test]
fn any_two_grids_refuse_just_the_points_that_either_does_not_reach() {
    for (from, to) in grids().iter().flat_map(|from| grids().map(|to| (from.clone(), to))) {
        let transfer = Transfer::new(&from, &to);
        for_all(3, places(), |places| {
            let given: Vec<_> = places.iter().map(|&place| from.forward(place)).collect();
            let mut moved = given.clone();
            let _ = transfer.apply(&mut moved);
            for (given, moved) in given.into_iter().zip(moved) {
                match from.locate(given).filter(|&place| to.reaches(place)) {
                    Some(place) => {
                        assert!(apart(moved, to.forward(place)) < PLAIN_ERROR, "{given:?} became {moved:?}")
                    }
                    None => assert!(moved.easting.is_nan(), "{given:?} became {moved:?}"),
                }
            }
        });
    }
}

#[test]
fn a_point_keeps_its_latitude_between_two_flattenings() {
    let [from, ..] = grids();
    let to = Grid::new(&Ellipsoid::named("international").unwrap(), *from.definition()).unwrap();
    let place = Geographic { latitude: -30.0, longitude: 179.0 };
    let mut points = [from.forward(place), GridPoint { northing: 0.0, easting: 2e6 }];
    assert_eq!(Transfer::new(&from, &to).apply(&mut points).unwrap_err().first, 1);
    assert!(apart(points[0], to.forward(place)) < PLAIN_ERROR);
}

#[test]
fn projecting_in_bulk_agrees_with_projecting_one_point() {
    for grid in grids() {
        let projection = GridProjection::new(&grid);
        for_all(5, places(), |mut places| {
            let odd =
                [90.0, -90.0, 150.0, f64::NAN].map(|latitude| Geographic { latitude, longitude: 178.0 });
            places.extend(odd);
            let points: Vec<_> = places.iter().map(|&place| grid.forward(place)).collect();
            let (onto, off) = (projection.forward(&places), projection.inverse(&points));
            for (i, (&place, &point)) in places.iter().zip(&points).enumerate() {
                assert_eq!(onto[i].is_some(), grid.reaches(place), "{place:?}");
                assert_eq!(off[i].is_some(), grid.locate(point).is_some(), "{point:?}");
                for found in [onto[i], off[i]].into_iter().flatten() {
                    let expected = grid.distortion(found.place);
                    assert!(apart(found.point, point) < PLAIN_ERROR, "{found:?}");
                    assert!(apart(grid.forward(found.place), point) < PLAIN_ERROR, "{found:?}");
                    assert!((found.distortion.convergence - expected.convergence).abs() < 1e-10, "{found:?}");
                    assert!((found.distortion.scale - expected.scale).abs() < 1e-12, "{found:?}");
                }
            }
        });
    }
}
