//! The checks of a projection volume.

mod proof;
mod witness;

use zonetab_geodesy::{Geographic, GridPoint};
use zonetab_tables::projection::ANGLE_DECIMALS;
use zonetab_tables::worksheet::{Direction, Query, Route};
use zonetab_tables::{Fixed, Minutes, Volume};

use self::proof::ProjectionDomain;
use super::{Budget, Checks, Curves};
use crate::area::{Across, Crossing, Extent, ServiceArea, Spot};
use crate::extra::ExtraTests;
use crate::given::Given;
use crate::search::{Provable, Searchable};
use crate::sweep::Sweep;
use crate::truth::direct::Truth;
use crate::witness::Agreement;

const SECONDS_PER_DEGREE: f64 = 3600.0;

pub(super) struct Projection;

impl Checks for Projection {
    fn answer(&self, truth: &Truth, query: Query) -> GridPoint {
        let [latitude, longitude] =
            [query.position.x, query.position.y].map(|seconds| seconds.to_f64() / SECONDS_PER_DEGREE);
        truth.projection.forward(Geographic { latitude, longitude })
    }

    fn witness(&self, volume: &Volume, given: &Given) -> Vec<Agreement> {
        witness::compare(volume, given)
    }

    fn main_table<'a>(&self, volume: &'a Volume) -> Box<dyn Provable + 'a> {
        let edition = volume.edition();
        let extent = Extent {
            table: volume.constants().name(),
            rows: edition.rows(),
            stretches: edition.rows().count() - 1,
            block: edition.block_length(),
            decimals: ANGLE_DECIMALS,
            reach: volume.widest_longitude().into(),
            reach_unit: SECONDS_PER_DEGREE,
            tolerance_mm: edition.tolerance_mm(),
            route: Route::Usual,
        };
        Box::new(Zone { volume, truth: Truth::new(edition), extent })
    }

    fn second_table<'a>(&self, _: &'a Volume) -> Option<Box<dyn Provable + 'a>> {
        None
    }

    fn extra_tests(&self, volume: &Volume, given: &Given) -> ExtraTests {
        let interpolation = if given.has_whole(volume.constants().name()) {
            witness::interpolation(volume)
        } else {
            Vec::new()
        };
        ExtraTests { interpolation, ..ExtraTests::default() }
    }

    fn budget(&self, _: &Volume, _: &Curves, _: &Sweep) -> Option<Budget> {
        None
    }
}

/// One zone, in seconds of latitude and longitude.
struct Zone<'a> {
    volume: &'a Volume,
    truth: Truth,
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

    fn crossing(&self, _: usize, query: Query) -> Crossing {
        Crossing {
            query: Query { direction: Direction::East, ..query },
            middle: Fixed::ZERO,
            reach: self.extent.reach,
        }
    }

    fn inner_edge(&self, sign: i64) -> Across {
        Across::Share(sign as f64 / 2.0)
    }

    fn steps(&self, _: usize) -> Vec<Spot> {
        Vec::new()
    }

    fn answer(&self, query: Query) -> GridPoint {
        Projection.answer(&self.truth, query)
    }
}

impl Provable for Zone<'_> {
    fn domain(&self) -> Box<dyn Searchable + '_> {
        Box::new(ProjectionDomain::new(self.volume))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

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
            boxes_hold(&ProjectionDomain::new(&volume), &*Projection.main_table(&volume), [1.0; 2], seed)?;
        }
    }
}
