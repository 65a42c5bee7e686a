//! The checks of transfer tables.

mod band;
pub(crate) mod budget;
mod budget_terms;
pub(crate) mod curves;
mod evenness;
mod points_165;
mod proof;
mod witness;

use zonetab_geodesy::GridPoint;
use zonetab_tables::Volume;
use zonetab_tables::worksheet::Query;

use self::band::Band;
use super::{Budget, Checks, Curves};
use crate::extra::ExtraTests;
use crate::given::Given;
use crate::search::Provable;
use crate::sweep::Sweep;
use crate::truth::direct::Truth;
use crate::witness::Agreement;

pub(super) struct Transfer;

impl Checks for Transfer {
    fn answer(&self, truth: &Truth, query: Query) -> GridPoint {
        truth.transfer(query)
    }

    fn witness(&self, volume: &Volume, given: &Given) -> Vec<Agreement> {
        witness::compare(volume, given)
    }

    fn main_table<'a>(&self, volume: &'a Volume) -> Box<dyn Provable + 'a> {
        Box::new(Band::of_table_one(volume))
    }

    fn second_table<'a>(&self, volume: &'a Volume) -> Option<Box<dyn Provable + 'a>> {
        Some(Box::new(Band::of_table_two(volume)?))
    }

    fn extra_tests(&self, volume: &Volume, given: &Given) -> ExtraTests {
        let points_165 =
            given.has_whole(volume.constants().name()).then(|| points_165::count(volume)).flatten();
        ExtraTests {
            evenness: given
                .table(volume.constants().name())
                .map_or_else(Vec::new, |main| evenness::evenness(volume, main)),
            points_165_book: (points_165.is_some() && volume.edition().is_reconstruction())
                .then(points_165::book),
            points_165,
            ..ExtraTests::default()
        }
    }

    fn budget(&self, volume: &Volume, curves: &Curves, sweep: &Sweep) -> Option<Budget> {
        Some(Budget::measure(volume, curves, sweep))
    }
}
