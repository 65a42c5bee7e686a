//! The checks of a projection volume.

mod witness;

use zonetab_geodesy::{Geographic, GridPoint};
use zonetab_tables::worksheet::{Direction, Query, Route};
use zonetab_tables::{Fixed, Minutes, Volume};

use super::{Checks, Original};
use crate::compare::Comparison;
use crate::extra::ExtraTests;
use crate::ground::{Across, Crossing, Extent, Ground, Spot};
use crate::truth::Truth;
use crate::witness::Agreement;

const SECONDS_PER_DEGREE: f64 = 3600.0;
/// Points are tried to 0.0001″, which is 3 mm on the ground.
const POINT_DECIMALS: u8 = 4;

pub(super) struct Projection;

impl Checks for Projection {
    fn answer(&self, truth: &Truth, query: Query) -> GridPoint {
        let [latitude, longitude] =
            [query.position.x, query.position.y].map(|seconds| seconds.to_f64() / SECONDS_PER_DEGREE);
        truth.projection.forward(Geographic { latitude, longitude })
    }

    fn witness(&self, volume: &Volume, given: &Comparison) -> Vec<Agreement> {
        witness::compare(volume, given)
    }

    fn main_table<'a>(&self, volume: &'a Volume) -> Box<dyn Ground + 'a> {
        let edition = volume.edition();
        let extent = Extent {
            rows: edition.rows(),
            stretches: edition.rows().count() - 1,
            decimals: POINT_DECIMALS,
            reach: volume.widest_longitude().into(),
            reach_unit: SECONDS_PER_DEGREE,
            tolerance_mm: edition.tolerance_mm(),
            route: Route::Usual,
        };
        Box::new(Zone { volume, truth: Truth::new(edition), extent })
    }

    fn second_table<'a>(&self, _: &'a Volume) -> Option<Box<dyn Ground + 'a>> {
        None
    }

    fn extra_tests(&self, volume: &Volume, given: &Comparison) -> ExtraTests {
        let interpolation = if given.cells.is_whole() { witness::interpolation(volume) } else { Vec::new() };
        ExtraTests { interpolation, ..ExtraTests::default() }
    }

    fn original(&self) -> Option<&'static dyn Original> {
        None
    }
}

/// One zone, in seconds of latitude and longitude.
struct Zone<'a> {
    volume: &'a Volume,
    truth: Truth,
    extent: Extent,
}

impl Ground for Zone<'_> {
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

    fn other_route(&self) -> Option<Route> {
        None
    }

    fn steps(&self, _: usize) -> Vec<Spot> {
        Vec::new()
    }

    fn answer(&self, query: Query) -> GridPoint {
        Projection.answer(&self.truth, query)
    }
}
