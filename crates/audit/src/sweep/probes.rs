//! Where a sweep looks: anywhere at random, and wherever a table is most likely to fail.

use fastrand::Rng;
use zonetab_tables::edition::{Kind, Span};
use zonetab_tables::worksheet::{Auxiliary, Direction, Position, Query, Route};
use zonetab_tables::{DELTA_RANGE, Fixed, Function, Side, Volume};

use crate::curves::REACH;

const BOTH_WAYS: [Direction; 2] = [Direction::East, Direction::West];

/// A point to try, with its place in the table.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub(super) query: Query,
    interval: usize,
    pub(super) block: usize,
    /// From 0 at the first row to 1 at the last.
    pub(super) along: f64,
    /// From −1 to 1 over the greatest reach.
    pub(super) across: f64,
}

/// A way across from the boundary or central meridian.
#[derive(Clone, Copy)]
enum Across {
    /// A share of the reach at that place, from −1 to 1.
    Share(f64),
    /// Metres, or as near as the reach allows.
    Metres(Fixed),
}

pub(super) struct Prober<'a> {
    volume: &'a Volume,
    route: Route,
    rows: Span,
    /// The decimals of a point's coordinates.
    decimals: u8,
    /// The greatest reach, in metres or seconds.
    reach: Fixed,
}

impl<'a> Prober<'a> {
    pub(super) fn new(volume: &'a Volume, route: Route) -> Self {
        let edition = volume.edition();
        let rows = edition.short_rows().filter(|_| route == Route::Short).unwrap_or(edition.rows());
        let (decimals, reach) = match edition.kind() {
            Kind::Sigma => (3, Auxiliary::REACH[1].into()),
            Kind::Projection => (4, volume.widest_longitude().into()),
            _ => {
                let reach = volume.constants().cell(0, 1).min(Fixed::nearest(REACH, 0)).max(1.into());
                (if route == Route::Short { 1 } else { 3 + edition.extra_digits() }, reach)
            }
        };
        Self { volume, route, rows, decimals, reach }
    }

    fn kind(&self) -> Kind {
        self.volume.edition().kind()
    }

    /// The greatest reach in kilometres, or degrees.
    pub(super) fn reach(&self) -> f64 {
        crate::tidy(self.reach.to_f64() / if self.kind() == Kind::Projection { 3600.0 } else { 1000.0 })
    }

    /// How many stretches there are: intervals between rows, or auxiliary points.
    pub(super) fn intervals(&self) -> usize {
        self.rows.count() - usize::from(self.kind() != Kind::Sigma)
    }

    /// The first and last argument of a stretch.
    fn ends(&self, interval: usize) -> (Fixed, Fixed) {
        let scale = if self.kind() == Kind::Projection { 60 } else { 1 };
        if self.kind() == Kind::Sigma {
            let (x0, reach) = (self.volume.constants().cell(interval, 1), Fixed::from(Auxiliary::REACH[0]));
            return (x0 - reach, x0 + reach);
        }
        let [from, to] =
            [interval, interval + 1].map(|row| Fixed::from(self.rows.at(row) * scale).round(self.decimals));
        (from, if interval + 1 == self.intervals() { to } else { to - Fixed::new(1, self.decimals) })
    }

    fn probe(&self, interval: usize, x: Fixed, across: Across, direction: Direction, route: Route) -> Probe {
        let mut query = Query { position: Position { x, y: Fixed::ZERO }, direction, route };
        let (y0, reach) = match self.kind() {
            Kind::Projection => {
                query.direction = Direction::East;
                (Fixed::ZERO, self.reach)
            }
            Kind::Sigma => {
                query.route = Route::Auxiliary(interval);
                (self.volume.constants().cell(interval, 2), self.reach)
            }
            _ => {
                let y0 = self.volume.boundary(query).unwrap_or_default();
                (y0, y0.min(Fixed::nearest(REACH, 0)))
            }
        };
        let offset = match across {
            Across::Share(share) => Fixed::nearest(share * reach.to_f64(), self.decimals),
            Across::Metres(metres) => metres.min(reach).max(-reach),
        };
        query.position.y = query.direction.signed(y0 + offset);
        let (edition, start) = (self.volume.edition(), self.rows.at(interval) - self.rows.from());
        let length = self.rows.to() - self.rows.from();
        let (from, to) = self.ends(interval);
        Probe {
            query,
            interval,
            block: (start.min(length - 1) / edition.block_length()) as usize,
            along: (interval as f64 + (x - from).to_f64() / (to - from).to_f64()) / self.intervals() as f64,
            across: offset.to_f64() / self.reach.to_f64(),
        }
    }

    fn draw(&self, random: &mut Rng, share: f64, route: Route) -> Probe {
        let interval = random.u64(..self.intervals() as u64) as usize;
        let (from, to) = self.ends(interval);
        let x = from + Fixed::nearest((to - from).to_f64() * random.f64(), self.decimals);
        let share = if random.bool() { share } else { -share };
        self.probe(interval, x, Across::Share(share), BOTH_WAYS[usize::from(random.bool())], route)
    }

    /// A point drawn evenly from all that the table serves.
    pub(super) fn anywhere(&self, random: &mut Rng) -> Probe {
        let share = random.f64();
        self.draw(random, share, self.route)
    }

    /// A point near the edge of the reach or, now and then, one by the σ form where δ would do.
    pub(super) fn searching(&self, random: &mut Rng) -> Probe {
        let share = random.f64();
        if self.kind() == Kind::Transfer && self.route == Route::Usual && random.u8(..4) == 0 {
            self.draw(random, share / 2.0, Route::Sigma)
        } else {
            self.draw(random, 1.0 - share / 50.0, self.route)
        }
    }

    /// A point like `probe`, but a little along or across from it, or in a row nearby.
    pub(super) fn near(&self, probe: &Probe, random: &mut Rng) -> Probe {
        let (Query { position, direction, route }, mut interval) = (probe.query, probe.interval);
        let (mut x, mut offset) = (position.x, probe.across * self.reach.to_f64());
        let stride = (random.f64() - 0.5) / f64::from(1 << random.u8(..12));
        match random.u8(..8) {
            0 => {
                interval =
                    (interval + usize::from(random.u8(..=20))).saturating_sub(10).min(self.intervals() - 1)
            }
            1..4 => offset += stride * self.reach.to_f64() / 20.0,
            _ => {
                x = x + Fixed::nearest(
                    2.0 * stride * (self.ends(interval).1 - self.ends(interval).0).to_f64(),
                    self.decimals,
                )
            }
        }
        let (from, to) = self.ends(interval);
        let x = (x - self.ends(probe.interval).0 + from).clamp(from, to);
        self.probe(interval, x, Across::Metres(Fixed::nearest(offset, self.decimals)), direction, route)
    }

    /// Both ends and the middle of a stretch, both ways, at the edge of each form's reach; and, at
    /// the ends of a block, both sides of every step of its critical tables.
    pub(super) fn edges(&self, interval: usize, take: &mut impl FnMut(Probe)) {
        let (from, to) = self.ends(interval);
        let middle = (from + to).times(Fixed::new(5, 1), self.decimals);
        for (x, direction, sign) in [from, middle, to]
            .into_iter()
            .flat_map(|x| BOTH_WAYS.map(|way| [(x, way, 1), (x, way, -1)]))
            .flatten()
        {
            let half = if self.kind() == Kind::Transfer {
                Across::Metres((sign * DELTA_RANGE).into())
            } else {
                Across::Share(sign as f64 / 2.0)
            };
            for across in [Across::Share(sign as f64), half] {
                take(self.probe(interval, x, across, direction, self.route));
            }
        }
        let per_block = (self.volume.edition().block_length() / self.rows.step()).max(1) as usize;
        if self.kind() == Kind::Transfer && self.route == Route::Usual {
            if interval.is_multiple_of(per_block) {
                self.steps(interval, from, take);
            }
            if (interval + 1).is_multiple_of(per_block) || interval + 1 == self.intervals() {
                self.steps(interval, to, take);
            }
        }
    }

    fn steps(&self, interval: usize, x: Fixed, take: &mut impl FnMut(Probe)) {
        let arguments = |function| {
            let entries =
                self.volume.critical_for(interval, function).into_iter().flat_map(|table| table.entries());
            entries.flat_map(|entry| {
                [entry.argument - Fixed::new(1, self.decimals), entry.argument.round(self.decimals)]
            })
        };
        let (from, to) = self.ends(interval);
        for (side, direction) in [Side::Beyond, Side::Short].into_iter().zip(BOTH_WAYS) {
            let signed = |dy: Fixed| Across::Metres(if side == Side::Beyond { dy } else { -dy });
            let forms = [
                (Route::Usual, [Function::DeltaX(side), Function::DeltaY(side)]),
                (Route::Sigma, [Function::SigmaX, Function::SigmaY]),
            ];
            for (route, functions) in forms {
                functions
                    .into_iter()
                    .flat_map(arguments)
                    .for_each(|dy| take(self.probe(interval, x, signed(dy), direction, route)));
            }
            for dx in arguments(Function::SecondDifference) {
                take(self.probe(
                    interval,
                    (from + dx).clamp(from, to),
                    signed(self.reach),
                    direction,
                    Route::Usual,
                ));
            }
        }
    }
}
