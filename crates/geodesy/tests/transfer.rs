//! The bulk transfer against the route through latitude and longitude.

use fastrand::Rng;
use zonetab_geodesy::{Ellipsoid, Geographic, GridPoint, Projection, Transfer, Zone};

fn bessel() -> Ellipsoid {
    Ellipsoid::named("bessel").unwrap()
}

fn zone(meridian: f64, scale: f64, northing: f64, easting: f64) -> Zone {
    Zone::new(meridian, scale, GridPoint { northing, easting }).unwrap()
}

fn scattered(from: Zone, count: usize) -> Vec<GridPoint> {
    let mut random = Rng::with_seed(6);
    let mut within = |limit: f64| (2.0 * random.f64() - 1.0) * limit;
    let point = |_| from.add_false_origin(GridPoint { northing: within(1.01e7), easting: within(1.3e6) });
    (0..count).map(point).collect()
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
        let given = scattered(from, 20_000);
        let mut moved = given.clone();
        let refused = Transfer::new(&bessel(), from, to).apply(&mut moved).unwrap_err();
        assert_eq!(Some(refused.first), moved.iter().position(|point| point.easting.is_nan()));
        assert_eq!(refused.count, moved.iter().filter(|point| point.easting.is_nan()).count());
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
    }
}

#[test]
fn a_point_has_the_same_bits_alone_as_in_a_slice() {
    let from = zone(117.0, 1.0, 0.0, 2.05e7);
    let transfer = Transfer::new(&bessel(), from, zone(123.0, 1.0, 0.0, 2.15e7));
    let mut alone = scattered(from, 5_003);
    let mut together = alone.clone();
    assert!(transfer.apply(&mut together).is_err());
    for (alone, together) in alone.chunks_mut(1).zip(together) {
        assert_eq!(transfer.apply(alone).is_err(), together.easting.is_nan());
        assert_eq!(format!("{:?}", alone[0]), format!("{together:?}"));
    }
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
