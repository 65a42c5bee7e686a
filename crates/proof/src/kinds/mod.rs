//! What is checked in each kind of volume. Nothing outside this folder asks which kind it has.

mod lambert;
mod lattice;
mod projection;
mod sigma;
mod transfer;

use zonetab_geodesy::GridPoint;
use zonetab_tables::edition::EachKind;
use zonetab_tables::worksheet::Query;
use zonetab_tables::{Edition, Volume};

pub use self::sigma::auxiliary_point;
pub use self::transfer::budget::{Budget, ErrorSource, Term};
pub use self::transfer::curves::{Curves, Departure};
use crate::extra::ExtraTests;
use crate::given::Given;
use crate::search::Provable;
use crate::sweep::Sweep;
use crate::truth::direct::Truth;
use crate::witness::Agreement;

/// What a kind of volume must provide to be checked. No method has a default, so that a new kind
/// cannot pass by another's tests.
pub(crate) trait Checks {
    /// What `query` should give, by direct projection.
    fn answer(&self, truth: &Truth, query: Query) -> GridPoint;

    /// The printed values that were `given` against those that the direct projection gives.
    fn witness(&self, volume: &Volume, given: &Given) -> Vec<Agreement>;

    /// The area that its main table serves, which is swept and proved.
    fn main_table<'a>(&self, volume: &'a Volume) -> Box<dyn Provable + 'a>;

    /// That of Table II, if a reader can use it by itself.
    fn second_table<'a>(&self, volume: &'a Volume) -> Option<Box<dyn Provable + 'a>>;

    /// The tests that are its own, as far as what was `given` allows them.
    fn extra_tests(&self, volume: &Volume, given: &Given) -> ExtraTests;

    /// Where its error comes from, if it has such a budget.
    fn budget(&self, volume: &Volume, curves: &Curves, sweep: &Sweep) -> Option<Budget>;
}

/// The one dispatch.
pub(crate) fn of(edition: &Edition) -> &'static dyn Checks {
    let all: EachKind<&dyn Checks> = EachKind {
        transfer: &transfer::Transfer,
        sigma: &sigma::Sigma,
        projection: &projection::Projection,
        lambert: &lambert::Lambert,
        lattice: &lattice::LatticeChecks,
    };
    all.of(edition.kind())
}

/// What `query` should give, within 10 nm.
pub fn exact(edition: &Edition, query: Query) -> GridPoint {
    of(edition).answer(&Truth::new(edition), query)
}
