//! The bulk transfer against the route through latitude and longitude.

use proptest::collection::vec;
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use zonetab_geodesy::{Ellipsoid, Geographic, GridPoint, Projection, Transfer, Zone};

fn bessel() -> Ellipsoid {
    Ellipsoid::named("bessel").unwrap()
}

fn zone(meridian: f64, scale: f64, northing: f64, easting: f64) -> Zone {
    Zone::new(meridian, scale, GridPoint { northing, easting }).unwrap()
}

/// Points all over the zone's plane, and somewhat beyond its poles and its reach.
fn scattered(from: Zone) -> impl Strategy<Value = Vec<GridPoint>> {
    let point = move |(northing, easting)| from.add_false_origin(GridPoint { northing, easting });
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
        let (source, target) =
            (Projection::new(&bessel(), from.scale()), Projection::new(&bessel(), to.scale()));
        let inside = |point: GridPoint, projection: &Projection| {
            point.easting.abs() <= Zone::REACH && point.northing.abs() <= projection.quadrant()
        };
        let transfer = Transfer::new(&bessel(), from, to);
        for_all(100, scattered(from), |given| {
            let mut moved = given.clone();
            let refused = transfer.apply(&mut moved).err();
            let is_refused = |point: &GridPoint| point.easting.is_nan();
            assert_eq!(refused.map(|refused| refused.first), moved.iter().position(is_refused));
            assert_eq!(
                refused.map_or(0, |refused| refused.count),
                moved.iter().copied().filter(is_refused).count()
            );
            for (given, moved) in given.into_iter().zip(moved) {
                let given = from.remove_false_origin(given);
                let Geographic { latitude, longitude } = source.inverse(given);
                let longitude = longitude + (from.central_meridian() - to.central_meridian()) % 360.0;
                let expected = target.forward(Geographic { latitude, longitude });
                let moved = to.remove_false_origin(moved);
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
    let transfer = Transfer::new(&bessel(), from, zone(123.0, 1.0, 0.0, 2.15e7));
    for_all(25, scattered(from), |mut alone| {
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
    let transfer = Transfer::new(&bessel(), zone(9.0, 1.0, 0.0, 0.0), zone(12.0, 1.0, 0.0, 0.0));
    for bad in [f64::NAN, f64::INFINITY, -1e300] {
        let mut points = [GridPoint { northing: 5e6, easting: 1e5 }; 8];
        (points[2].northing, points[7].easting) = (bad, bad);
        let refused = transfer.apply(&mut points).unwrap_err();
        assert_eq!((refused.first, refused.count), (2, 2));
    }
    assert!(transfer.apply(&mut []).is_ok());
}
