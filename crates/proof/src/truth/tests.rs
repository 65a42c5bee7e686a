//! The enclosed projections against the engine's.

use fastrand::Rng;
use proptest::prelude::*;
use zonetab_engine::reference;
use zonetab_geodesy::{Definition, Ellipsoid, Exact, Geographic, Grid, GridPoint};
use zonetab_tables::worksheet::Direction;
use zonetab_tables::{Fixed, ZoneGeometry};

use super::zone::{ZoneMap, ZoneProjection};
use crate::enclosure::interval::Interval;
use crate::testing::seeded;

fn zone(inverse_flattening: u32, width: u32) -> ZoneGeometry {
    let ellipsoid = Ellipsoid::new("6378140.5", &inverse_flattening.to_string()).unwrap();
    ZoneGeometry { ellipsoid, width: i64::from(width).into(), scale_factor: Fixed::new(9996, 4) }
}

/// The zone whose central meridian lies so many degrees east, with no false origin.
fn grid(zone: &ZoneGeometry, meridian: u32) -> Grid {
    let unscaled = Definition::transverse_mercator(Exact::whole(meridian.into()));
    Grid::new(
        &zone.ellipsoid,
        Definition { scale: zone.scale_factor.to_string().parse().unwrap(), ..unscaled },
    )
    .unwrap()
}

proptest! {
    #![proptest_config(seeded(12))]

    /// The engine shares neither formulas nor arithmetic with these.
    #[test]
    fn the_truth_holds_the_engines_to_a_micrometre(inverse_flattening in 250..=350u32, zone_width in 1..=6u32, seed: u64) {
        let (zone, mut random) = (zone(inverse_flattening, zone_width), Rng::with_seed(seed));
        let (map, projection) = (ZoneMap::new(&zone, 9_800_000.0), ZoneProjection::new(&zone, 84.0, 3.5));
        for share in (0..40).map(|_| random.f64()).chain([0.0, 1.0]).collect::<Vec<_>>() {
            let on_the_boundary = Geographic { latitude: 88.0 * share, longitude: f64::from(zone_width) / 2.0 };
            let GridPoint { northing, easting } = zone.projection().forward(on_the_boundary);
            let given = GridPoint { northing, easting: easting + easting.min(120_000.0) * (2.0 * random.f64() - 1.0) };
            let transferred = map.transfer([given.northing, given.easting].map(Interval::exact), Direction::East);

            let point = Geographic { latitude: 84.0 * share, longitude: 3.5 * random.f64() };
            let [latitude, longitude] = [point.latitude, point.longitude].map(|degrees| Interval::exact(degrees).to_radians());
            for ([x, y], exact, widest) in [
                (transferred, reference::transfer(&grid(&zone, 0), &grid(&zone, zone_width), given), 1e-6),
                (projection.project_point(latitude, longitude), reference::project(&grid(&zone, 0), point), 1e-5),
            ] {
                let apart = exact.unwrap().offset_of(GridPoint { northing: x.mid, easting: y.mid });
                prop_assert!(apart.northing.abs() <= x.radius && apart.easting.abs() <= y.radius, "{given:?} {point:?}");
                prop_assert!(x.radius.max(y.radius) < widest, "{given:?} {point:?}: {x:?}");
            }
        }
    }
}
