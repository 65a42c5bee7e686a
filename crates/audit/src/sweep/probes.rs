//! Where a sweep looks: anywhere at random, and wherever a table is most likely to fail.

use fastrand::Rng;
use zonetab_tables::Fixed;
use zonetab_tables::worksheet::{Direction, Position, Query, Route};

use crate::ground::{Across, Crossing, Extent, Ground, Spot};

const BOTH_WAYS: [Direction; 2] = [Direction::East, Direction::West];

/// A point to try, with its place in the table.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub(super) query: Query,
    stretch: usize,
    pub(super) block: usize,
    /// From 0 at the first row to 1 at the last.
    pub(super) along: f64,
    /// From −1 to 1 over the greatest reach.
    pub(super) across: f64,
}

pub(super) struct Prober<'a> {
    ground: &'a dyn Ground,
    extent: Extent,
}

impl<'a> Prober<'a> {
    pub(super) fn new(ground: &'a dyn Ground) -> Self {
        Self { ground, extent: ground.extent() }
    }

    fn probe(&self, stretch: usize, Spot { x, across, direction, route }: Spot) -> Probe {
        let Extent { rows, stretches, decimals, .. } = self.extent;
        let asked = Query { position: Position { x, y: Fixed::ZERO }, direction, route };
        let Crossing { mut query, middle, reach } = self.ground.crossing(stretch, asked);
        let offset = match across {
            Across::Share(share) => Fixed::nearest(share * reach.to_f64(), decimals),
            Across::Offset(offset) => offset.min(reach).max(-reach),
        };
        query.position.y = query.direction.signed(middle + offset);
        // A stretch around the last row belongs to the last block.
        let start = rows.at(stretch).min(rows.to() - 1) - rows.from();
        let (from, to) = self.ground.ends(stretch);
        Probe {
            query,
            stretch,
            block: (start / self.ground.volume().edition().block_length()) as usize,
            along: (stretch as f64 + (x - from).to_f64() / (to - from).to_f64()) / stretches as f64,
            across: offset.to_f64() / self.extent.reach.to_f64(),
        }
    }

    fn draw(&self, random: &mut Rng, share: f64, route: Route) -> Probe {
        let stretch = random.u64(..self.extent.stretches as u64) as usize;
        let (from, to) = self.ground.ends(stretch);
        let x = from + Fixed::nearest((to - from).to_f64() * random.f64(), self.extent.decimals);
        let across = Across::Share(if random.bool() { share } else { -share });
        self.probe(stretch, Spot { x, across, direction: BOTH_WAYS[usize::from(random.bool())], route })
    }

    /// A point drawn evenly from all that the table serves.
    pub(super) fn anywhere(&self, random: &mut Rng) -> Probe {
        let share = random.f64();
        self.draw(random, share, self.extent.route)
    }

    /// A point in the outermost fiftieth of the reach or, one time in four, an inner one by the
    /// table's other route.
    pub(super) fn searching(&self, random: &mut Rng) -> Probe {
        let share = random.f64();
        match self.ground.other_route().filter(|_| random.u8(..4) == 0) {
            Some(route) => self.draw(random, share / 2.0, route),
            None => self.draw(random, 1.0 - share / 50.0, self.extent.route),
        }
    }

    /// A point like `probe`, but a little along or across from it, or in a row nearby.
    pub(super) fn near(&self, probe: &Probe, random: &mut Rng) -> Probe {
        let Extent { stretches, decimals, reach, .. } = self.extent;
        let (Query { position, direction, route }, mut stretch) = (probe.query, probe.stretch);
        let (mut x, mut offset) = (position.x, probe.across * reach.to_f64());
        let (old_from, old_to) = self.ground.ends(stretch);
        let stride = (random.f64() - 0.5) / f64::from(1 << random.u8(..12));
        match random.u8(..8) {
            0 => stretch = (stretch + usize::from(random.u8(..=20))).saturating_sub(10).min(stretches - 1),
            1..4 => offset += stride * reach.to_f64() / 20.0,
            _ => x = x + Fixed::nearest(2.0 * stride * (old_to - old_from).to_f64(), decimals),
        }
        let (from, to) = self.ground.ends(stretch);
        let (x, across) =
            ((x - old_from + from).clamp(from, to), Across::Offset(Fixed::nearest(offset, decimals)));
        self.probe(stretch, Spot { x, across, direction, route })
    }

    /// Both ends and the middle of a stretch, both ways, at the edge of the reach and of its inner
    /// part; and both sides of every step of the tables that are looked up.
    pub(super) fn edges(&self, stretch: usize, take: &mut impl FnMut(Probe)) {
        let (from, to) = self.ground.ends(stretch);
        let middle = (from + to).times(Fixed::new(5, 1), self.extent.decimals);
        for x in [from, middle, to] {
            for direction in BOTH_WAYS {
                for across in [1, -1]
                    .into_iter()
                    .flat_map(|sign| [Across::Share(sign as f64), self.ground.inner_edge(sign)])
                {
                    take(self.probe(stretch, Spot { x, across, direction, route: self.extent.route }));
                }
            }
        }
        self.ground.steps(stretch).into_iter().for_each(|spot| take(self.probe(stretch, spot)));
    }
}
