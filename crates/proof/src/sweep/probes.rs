//! Where a sweep looks: anywhere at random, and wherever a table is most likely to fail.

use fastrand::Rng;
use zonetab_tables::worksheet::Direction;
use zonetab_tables::{Fixed, Query};

use crate::area::{Across, Extent, ServiceArea, Spot};

const BOTH_WAYS: [Direction; 2] = [Direction::East, Direction::West];

/// A point to try, with its place in the table.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub(super) query: Query,
    pub(super) stretch: usize,
    pub(super) spot: Spot,
    pub(super) block: usize,
    /// From 0 at the first row to 1 at the last.
    pub(super) along: f64,
    /// From −1 to 1 over the greatest reach.
    pub(super) across: f64,
}

pub(super) struct Prober<'a> {
    area: &'a dyn ServiceArea,
    extent: Extent,
}

impl<'a> Prober<'a> {
    pub(super) fn new(area: &'a dyn ServiceArea) -> Self {
        Self { area, extent: area.extent() }
    }

    pub(super) fn probe(&self, stretch: usize, spot: Spot) -> Probe {
        let ((query, offset), (from, to)) = (self.area.query(stretch, spot), self.area.ends(stretch));
        let into_stretch = (spot.x - from).to_f64() / (to - from).to_f64();
        Probe {
            query,
            stretch,
            spot,
            block: self.area.block_of(stretch),
            along: (stretch as f64 + into_stretch) / self.extent.stretches as f64,
            across: offset.to_f64() / self.extent.reach.to_f64(),
        }
    }

    /// A point drawn evenly from all that the table serves in a `stretch`.
    pub(super) fn anywhere(&self, stretch: usize, random: &mut Rng) -> Probe {
        let (from, to) = self.area.ends(stretch);
        let x = from + Fixed::nearest((to - from).to_f64() * random.f64(), self.extent.decimals);
        let (across, direction) =
            (Across::Share(2.0 * random.f64() - 1.0), BOTH_WAYS[usize::from(random.bool())]);
        self.probe(stretch, Spot { x, across, direction, by_sigma_form: false })
    }

    /// Both ends of a stretch, one each way, at the edges of the reach and of its inner part; and both
    /// sides of every step of the tables that are looked up.
    pub(super) fn edges(&self, stretch: usize, take: &mut impl FnMut(Probe)) {
        let (from, to) = self.area.ends(stretch);
        for (x, direction) in [from, to].into_iter().zip(BOTH_WAYS) {
            for sign in [1, -1] {
                for across in [Across::Share(sign as f64), self.area.inner_edge(sign)] {
                    take(self.probe(stretch, Spot { x, across, direction, by_sigma_form: false }));
                }
            }
        }
        self.area.steps(stretch).into_iter().for_each(|spot| take(self.probe(stretch, spot)));
    }
}
