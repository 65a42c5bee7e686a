//! The checks of a projection volume.

mod proof;
mod witness;

use zonetab_geodesy::{Geographic, GridPoint, Projection, Unit};
use zonetab_tables::projection::{ANGLE_DECIMALS, ProjectionDesign, ProjectionQuery};
use zonetab_tables::{Fixed, Minutes, Query, Volume};

use self::proof::ProjectionDomain;
use super::Checks;
use crate::area::{Crossing, Extent, ServiceArea, Spot};
use crate::extra::ExtraTests;
use crate::given::Given;
use crate::search::{Provable, Searchable};
use crate::witness::Agreement;

const SECONDS_PER_DEGREE: f64 = 3600.0;

/// Projects a latitude and a longitude from the central meridian, both in seconds.
pub(super) fn project(projection: &Projection, point: [Fixed; 2]) -> GridPoint {
    let [latitude, longitude] = point.map(|seconds| seconds.to_f64() / SECONDS_PER_DEGREE);
    projection.forward(Geographic { latitude, longitude })
}

impl Checks for ProjectionDesign {
    fn witness(&self, volume: &Volume, given: &Given) -> Vec<Agreement> {
        witness::compare(self, volume, given)
    }

    fn main_table<'a>(&'a self, volume: &'a Volume) -> Box<dyn Provable + 'a> {
        let edition = volume.edition();
        let extent = Extent {
            table: volume.constants().name(),
            rows: self.rows,
            stretches: self.rows.count() - 1,
            block: edition.block_length(),
            decimals: ANGLE_DECIMALS,
            reach: self.widest_longitude().into(),
            reach_unit: SECONDS_PER_DEGREE,
            tolerance_mm: edition.tolerance_mm(),
            result_unit: Unit::METRE,
        };
        Box::new(Zone { design: self, volume, projection: self.zone.projection(), extent })
    }

    fn second_table<'a>(&'a self, _: &'a Volume) -> Option<Box<dyn Provable + 'a>> {
        None
    }

    fn extra_tests(&self, volume: &Volume, given: &Given) -> ExtraTests {
        let interpolation = if given.has_whole(volume.constants().name()) {
            witness::interpolation(self, volume)
        } else {
            Vec::new()
        };
        ExtraTests { interpolation, ..ExtraTests::default() }
    }
}

/// One zone, in seconds of latitude and longitude.
struct Zone<'a> {
    design: &'a ProjectionDesign,
    volume: &'a Volume,
    projection: Projection,
    extent: Extent,
}

impl ServiceArea for Zone<'_> {
    fn volume(&self) -> &Volume {
        self.volume
    }

    fn extent(&self) -> Extent {
        self.extent
    }

    fn ends(&self, stretch: usize) -> (Fixed, Fixed) {
        self.extent.interval(stretch, Minutes(1).seconds())
    }

    fn crossing(&self, _: usize, _: Fixed) -> Crossing {
        Crossing { middle: Fixed::ZERO, reach: self.extent.reach }
    }

    fn query_at(&self, _: usize, spot: Spot, longitude: Fixed) -> Query {
        ProjectionQuery { latitude: spot.x, longitude }.into()
    }

    fn steps(&self, _: usize) -> Vec<Spot> {
        Vec::new()
    }

    fn answers(&self, queries: &[Query]) -> Vec<GridPoint> {
        queries.iter().map(|query| project(&self.projection, query.coordinates())).collect()
    }
}

impl Provable for Zone<'_> {
    fn domain(&self) -> Box<dyn Searchable + '_> {
        Box::new(ProjectionDomain::new(self.design, self.volume))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use zonetab_tables::Design;

    use super::*;
    use crate::testing::{boxes_hold, damage, seeded, volume};

    proptest! {
        #![proptest_config(seeded(30))]

        #[test]
        fn a_box_holds_the_worksheets_error(
            from in prop_oneof![Just(0), Just(77), 0..=77],
            step in prop::sample::select(&[5, 7, 105][..]),
            zone_width in 1..=6,
            damaged: bool,
            seed: u64,
        ) {
            let mut volume = volume(&format!(
                "volume = 'projection'\nlatitude = {{ from = {from}, to = {}, step = \"{step}'\" }}\nzone_width = {zone_width}",
                from + 7
            ));
            if damaged {
                damage(&mut volume, seed);
            }
            let Design::Projection(design) = volume.edition().design() else { unreachable!() };
            boxes_hold(&ProjectionDomain::new(design, &volume), &*design.main_table(&volume), [1.0; 2], seed)?;
        }
    }
}
