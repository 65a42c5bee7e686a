//! What is checked in each kind of volume. Nothing outside this folder asks which kind it has.

mod lambert;
mod lattice;
mod projection;
mod sigma;
mod transfer;

use zonetab_geodesy::GridPoint;
use zonetab_tables::{Design, Edition, Query, Volume};

pub use self::sigma::auxiliary_point;
pub use self::transfer::budget::{Budget, ErrorSource, Term};
pub use self::transfer::curves::{Curves, Departure};
pub use self::transfer::makers::Makers;
pub use self::transfer::witness::true_constants;
use crate::extra::ExtraTests;
use crate::given::Given;
use crate::search::Provable;
use crate::truth::direct::{Truth, between_grids};
use crate::witness::Agreement;

/// What a kind of volume must provide to be checked. No method has a default, so that a new kind
/// cannot pass by another's tests.
pub(crate) trait Checks {
    /// The printed values that were `given` against those that the direct projection gives.
    fn witness(&self, volume: &Volume, given: &Given) -> Vec<Agreement>;

    /// The area that the main table serves, which is swept and proved.
    fn main_table<'a>(&'a self, volume: &'a Volume) -> Box<dyn Provable + 'a>;

    /// The area that Table II serves, if a reader can use it by itself.
    fn second_table<'a>(&'a self, volume: &'a Volume) -> Option<Box<dyn Provable + 'a>>;

    /// Runs the tests that only this kind has, as far as what was `given` allows them.
    fn extra_tests(&self, volume: &Volume, given: &Given) -> ExtraTests;
}

/// The checks of an edition's kind, which are implemented on that kind's own settings.
pub(crate) fn of(edition: &Edition) -> &dyn Checks {
    match edition.design() {
        Design::Transfer(design) => design,
        Design::Sigma(design) => design,
        Design::Projection(design) => design,
        Design::Lambert(design) => design,
        Design::Lattice(design) => design,
    }
}

/// What `query` should give, by direct projection and within 10 nm, if it is for this kind of volume.
pub fn exact(edition: &Edition, query: Query) -> Option<GridPoint> {
    use Design::{Lambert, Lattice, Projection, Sigma, Transfer};
    let point = query.coordinates();
    Some(match (edition.design(), query) {
        (Transfer(design), Query::Transfer(query)) => {
            Truth::new(&design.zone).transfer(point, query.direction)
        }
        (Sigma(design), Query::Sigma(query)) => Truth::new(&design.zone).transfer(point, query.direction),
        (Projection(design), Query::Projection(_)) => projection::project(&design.zone.projection(), point),
        (Lambert(design), Query::Lambert(query)) => lambert::Direct::of(design).answer(point, query.surface),
        (Lattice(design), Query::Lattice(query)) => between_grids(design.grids(query.way), point),
        // The kinds are named so that a new one does not compile until it has an arm above.
        (Transfer(_) | Sigma(_) | Projection(_) | Lambert(_) | Lattice(_), _) => return None,
    })
}
