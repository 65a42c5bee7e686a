//! The checks of transfer tables.

mod band;
pub(crate) mod budget;
mod budget_terms;
pub(crate) mod curves;
mod evenness;
pub(crate) mod makers;
mod points_165;
mod proof;
pub(crate) mod witness;

use zonetab_tables::Volume;
use zonetab_tables::transfer::{TransferDesign, TransferTables};

use self::band::Band;
use super::Checks;
use crate::extra::ExtraTests;
use crate::given::Given;
use crate::search::Provable;
use crate::witness::Agreement;

impl Checks for TransferDesign {
    fn witness(&self, volume: &Volume, given: &Given) -> Vec<Agreement> {
        witness::compare(TransferTables::new(self, volume), given)
    }

    fn main_table<'a>(&'a self, volume: &'a Volume) -> Box<dyn Provable + 'a> {
        Box::new(Band::of_table_one(self, volume))
    }

    fn second_table<'a>(&'a self, volume: &'a Volume) -> Option<Box<dyn Provable + 'a>> {
        Some(Box::new(Band::of_table_two(self, volume)?))
    }

    fn extra_tests(&self, volume: &Volume, given: &Given) -> ExtraTests {
        let points_165 = given
            .has_whole(volume.constants().name())
            .then(|| points_165::count(&self.zone, volume))
            .flatten();
        ExtraTests {
            evenness: given
                .table(volume.constants().name())
                .map_or_else(Vec::new, |main| evenness::evenness(TransferTables::new(self, volume), main)),
            points_165_book: (points_165.is_some() && volume.edition().is_reconstruction())
                .then(points_165::book),
            points_165,
            ..ExtraTests::default()
        }
    }
}
