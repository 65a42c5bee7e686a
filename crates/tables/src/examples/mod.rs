//! The points of a volume's worked examples. Their numbers are untidy on purpose, so that every step has work
//! to show.

pub mod lambert;
pub mod lattice;
pub mod projection;
mod row;
pub mod sigma;
pub mod transfer;

use crate::kinds::lambert::Surface;
use crate::kinds::sigma::SigmaQuery;
use crate::kinds::transfer::{Route, TransferQuery};
use crate::kinds::{Design, Query};
use crate::table::Way;
use crate::volume::Volume;
use crate::worksheet::Direction;

impl Volume {
    /// Lists every point that the volume's instructions and explanation work through the tables, each with the
    /// way that it is taken. The instructions' two come first. A check back is not listed.
    pub fn examples(&self) -> Vec<Query> {
        match self.edition().design() {
            Design::Transfer(design) => {
                let transfer::Points { p, q, westward } = transfer::Points::of(design, self);
                let short = design.table_two.map(|_| TransferQuery { route: Route::TableTwo, ..p });
                [p, westward, q].into_iter().chain(short).map(Query::from).collect()
            }
            Design::Sigma(_) => {
                let point = sigma::Point::of(self);
                let there = SigmaQuery::new(point.position, Direction::East);
                let back =
                    self.result(there).ok().map(|result| SigmaQuery::new(result.into(), Direction::West));
                [there].into_iter().chain(back).chain(point.queries()).map(Query::from).collect()
            }
            Design::Projection(design) => {
                projection::EXAMPLES.iter().map(|placing| placing.point(design).into()).collect()
            }
            Design::Lambert(design) => {
                let cases = [
                    (lambert::EAST, Surface::Cone),
                    (lambert::WEST, Surface::Cone),
                    (lambert::EAST, Surface::Sphere),
                ];
                cases.map(|(placing, surface)| placing.query(design, self, surface)).into()
            }
            Design::Lattice(design) => Way::BOTH.map(|way| lattice::example(design, way).into()).into(),
        }
    }
}
