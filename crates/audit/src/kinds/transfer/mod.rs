//! The checks of transfer tables.

pub(crate) mod budget;
mod budget_terms;
pub(crate) mod curves;
mod evenness;
mod ground;
mod points_165;
mod proof;
mod witness;

use zonetab_geodesy::GridPoint;
use zonetab_tables::transfer::columns::{BOUNDARY, Differenced, SERIES, Y0};
use zonetab_tables::worksheet::Query;
use zonetab_tables::{Role, Volume};

use self::curves::REACH;
use self::ground::Band;
use super::{Budget, Checks, Curves, Original};
use crate::compare::Comparison;
use crate::extra::ExtraTests;
use crate::proof::search::Provable;
use crate::sweep::Sweep;
use crate::truth::Truth;
use crate::witness::Agreement;

pub(super) struct Transfer;

impl Checks for Transfer {
    fn answer(&self, truth: &Truth, query: Query) -> GridPoint {
        truth.transfer(query)
    }

    fn witness(&self, volume: &Volume, given: &Comparison) -> Vec<Agreement> {
        witness::compare(volume, given)
    }

    fn main_table<'a>(&self, volume: &'a Volume) -> Box<dyn Provable + 'a> {
        Box::new(Band::of_table_one(volume))
    }

    fn second_table<'a>(&self, volume: &'a Volume) -> Option<Box<dyn Provable + 'a>> {
        Some(Box::new(Band::of_table_two(volume)?))
    }

    fn extra_tests(&self, volume: &Volume, given: &Comparison) -> ExtraTests {
        let points_165 = given.cells.is_whole().then(|| points_165::count(volume)).flatten();
        ExtraTests {
            evenness: evenness::evenness(volume, &given.cells),
            points_165_book: (points_165.is_some() && volume.edition().is_reconstruction())
                .then(points_165::book),
            points_165,
            ..ExtraTests::default()
        }
    }

    fn budget(&self, volume: &Volume, curves: &Curves, sweep: &Sweep) -> Option<Budget> {
        Some(Budget::measure(volume, curves, sweep))
    }

    fn original(&self) -> Option<&'static dyn Original> {
        Some(&Self)
    }
}

impl Original for Transfer {
    /// The book's y₀ was interpolated from projection tables, good to half a millimetre. Every other
    /// constant is at worst rounded the other way.
    fn slack(&self, column: usize) -> i64 {
        if column == Y0.index() { 5 } else { 1 }
    }

    fn effect_mm(&self, volume: &Volume, row: usize, column: usize) -> f64 {
        let is = |columns: Differenced| column == columns.value.index() || column == columns.per_km.index();
        let reach = volume.cell(row, Y0).to_f64().min(REACH);
        let multiplier = if is(BOUNDARY) {
            // y₀ enters ∓y₂ directly, and again through Δy.
            2.0
        } else if SERIES.iter().any(|series| is(series.linear)) {
            reach
        } else if SERIES.iter().any(|series| is(series.quadratic)) {
            reach * reach
        } else {
            reach * reach * reach
        };
        let description = &volume.constants().columns()[column];
        let step_km = volume.edition().rows().step() as f64 / 1000.0;
        let carried = if description.role() == Role::Value { 1.0 } else { step_km };
        1000.0 * description.last_place() * multiplier * carried
    }
}
