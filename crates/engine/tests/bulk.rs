//! The bulk transfer of `zonetab-geodesy` against the transfer in arbitrary precision.
//!
//! It stands here because that crate must build without GMP.

use rayon::prelude::*;
use zonetab_engine::exact_transfer;
use zonetab_geodesy::{Ellipsoid, Geographic, GridPoint, Projection, Transfer, Zone};

const TOLERANCE: f64 = 5e-9;
/// Tiles are squares of this side, centred on its multiples.
const TILE: f64 = 262_144.0;
/// Coordinates are multiples of this, so that a false origin is added without rounding.
const GRAIN: f64 = 1.0 / (1 << 24) as f64;

/// Points from 80° S to 84° N and out to 500 km from the boundary meridian, counted from the true
/// origin: scattered ones, and those on either side of every corner of a tile.
fn points(projection: &Projection, shift: f64) -> Vec<GridPoint> {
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
        let northing = (f64::from(row) + 0.5) * TILE;
        let middle = boundary(projection.inverse(GridPoint { northing, easting: 0.0 }).latitude).easting;
        let corners = (-4..4).map(|column| (f64::from(column) + 0.5) * TILE);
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
            |meridian| Zone::new(meridian, k0, GridPoint { northing: false_northing, easting: 5e5 }).unwrap();
        let (from, to) = (zone(117.0), zone(117.0 + shift));
        let given = points(&Projection::new(&ellipsoid, k0), shift);
        let mut moved: Vec<_> = given.iter().map(|&point| from.add_false_origin(point)).collect();
        Transfer::new(&ellipsoid, from, to).apply(&mut moved).unwrap();
        given.par_iter().zip(moved).for_each(|(given, moved)| {
            let offset =
                exact_transfer(&ellipsoid, scale, shift, *given).offset_of(to.remove_false_origin(moved));
            let error = offset.northing.hypot(offset.easting);
            assert!(error < TOLERANCE, "{name}, {shift}°: {given:?} is {error} m off");
        });
    }
}
