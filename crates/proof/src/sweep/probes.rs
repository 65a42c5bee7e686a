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

/// Chooses the points of one stretch.
pub(super) struct Prober<'a> {
    area: &'a dyn ServiceArea,
    extent: Extent,
    stretch: usize,
    block: usize,
    /// The first x of the stretch.
    from: Fixed,
    /// The last x of the stretch.
    to: Fixed,
    length: f64,
    greatest_reach: f64,
}

impl<'a> Prober<'a> {
    pub(super) fn new(area: &'a dyn ServiceArea, stretch: usize) -> Self {
        let (extent, block, (from, to)) = (area.extent(), area.block_of(stretch), area.ends(stretch));
        let (length, greatest_reach) = ((to - from).to_f64(), extent.reach.to_f64());
        Self { area, extent, stretch, block, from, to, length, greatest_reach }
    }

    #[inline]
    pub(super) fn probe(&self, spot: Spot) -> Probe {
        let (query, offset) = self.area.query(self.stretch, spot);
        let into_stretch = (spot.x - self.from).to_f64() / self.length;
        Probe {
            query,
            stretch: self.stretch,
            spot,
            block: self.block,
            along: (self.stretch as f64 + into_stretch) / self.extent.stretches as f64,
            across: offset.to_f64() / self.greatest_reach,
        }
    }

    /// A point drawn evenly from all that the table serves in the stretch.
    pub(super) fn anywhere(&self, random: &mut Rng) -> Probe {
        let x = self.from + Fixed::nearest(self.length * random.f64(), self.extent.decimals);
        let (across, direction) =
            (Across::Share(2.0 * random.f64() - 1.0), BOTH_WAYS[usize::from(random.bool())]);
        self.probe(Spot { x, across, direction, by_sigma_form: false })
    }

    /// Both ends of the stretch, one each way, at the edges of the reach and of its inner part; and both
    /// sides of every step of the tables that are looked up.
    pub(super) fn edges(&self) -> Vec<Probe> {
        let mut spots = Vec::new();
        for (x, direction) in [self.from, self.to].into_iter().zip(BOTH_WAYS) {
            for sign in [1, -1] {
                for across in [Across::Share(sign as f64), self.area.inner_edge(sign)] {
                    spots.push(Spot { x, across, direction, by_sigma_form: false });
                }
            }
        }
        spots.into_iter().chain(self.area.steps(self.stretch)).map(|spot| self.probe(spot)).collect()
    }
}
