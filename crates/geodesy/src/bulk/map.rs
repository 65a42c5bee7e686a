//! Maps many points from one plane to another, with one polynomial for each square tile.
//!
//! **Source.** Taylor's theorem. The map between two conformal grids is analytic so, as in the printed
//! tables, a short polynomial about a nearby point is all that a point needs. A tile's value at its centre
//! comes from [`plane`](super::plane), in twice the precision of `f64`, and its other coefficients from
//! [`series`].
//!
//! **Symbols.** z = x + iy is northing + i·easting.
//!
//! **Domain.** Wherever both grids reach. Near a pole, or at the edge of either reach, a tile is cut into
//! quarters until one is good enough. Where none is, each point is computed as a tile's centre is.
//!
//! **Accuracy.** The side of the tiles is chosen so that the estimate of the terms left out is at most
//! 0.8 nm at a corner. `crates/engine/tests/bulk.rs` compares samples with the exact transfer.

use std::f64::consts::FRAC_1_SQRT_2;
use std::fmt;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};
use num_complex::Complex64;

use super::plane::Plane;
use super::series::{self, DEGREE};
use super::tile::{self, TERMS, Tile};
use super::tiling::{Cover, Square, Tiling};
use crate::GridPoint;

/// The most that the terms left out of a tile's polynomial may come to at its corners, in metres.
const TRUNCATION: f64 = 0.8e-9;
/// The sides that tiles may have, in metres; a map takes the largest that is accurate enough. In another
/// unit, a side is rounded down to a power of two.
const SIDES: [f64; 3] = [262_144.0, 131_072.0, 65_536.0];
/// A tile whose side is under this many metres is not cut into quarters.
const LEAST_TO_CUT: f64 = 20_000.0;

/// The number of points whose squares are found in one pass, before any of them is mapped.
const BLOCK: usize = 64;

/// Some points were not numbers, or lay where one of the two grids does not [reach](crate::Grid::reaches).
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("{count} of the points are out of the grids' reach; the first has index {first}")]
#[non_exhaustive]
pub struct OutOfReach {
    /// The index of the first such point.
    pub first: usize,
    /// The number of such points.
    pub count: usize,
}

impl OutOfReach {
    /// Counts the point at `index` among the `refused`, and returns the NaN that takes its place.
    pub(super) fn add(refused: &mut Option<Self>, index: usize) -> GridPoint {
        refused.get_or_insert(Self { first: index, count: 0 }).count += 1;
        GridPoint { northing: f64::NAN, easting: f64::NAN }
    }
}

/// The map from one plane to another.
#[derive(Clone)]
pub(super) struct Map {
    from: Plane,
    to: Plane,
    tiling: Tiling,
}

impl Map {
    pub(super) fn new(from: Plane, to: Plane) -> Self {
        let [here, there] = Plane::common_ground([&from, &to]);
        let coefficients = series::coefficients(from.local(here), to.local(there));
        let sides = SIDES.map(|metres| libm::scalbn(1.0, libm::ilogb(metres / from.unit())));
        let side = sides.into_iter().find(|&side| truncation(&coefficients, side) * to.unit() <= TRUNCATION);
        Self { tiling: Tiling::new(side.unwrap_or(sides[SIDES.len() - 1]), &from.extent()), from, to }
    }

    /// Maps `points` in place. Those out of reach become NaN, and the others are still done.
    pub(super) fn apply(&self, points: &mut [GridPoint]) -> Result<(), OutOfReach> {
        dispatch!(Level::new(), simd => self.apply_with(simd, points))
    }

    #[inline(always)]
    fn apply_with<S: Simd>(&self, simd: S, points: &mut [GridPoint]) -> Result<(), OutOfReach> {
        let mut refused = None;
        let mut squares = [0; BLOCK];
        for (number, block) in points.chunks_mut(BLOCK).enumerate() {
            self.tiling.number_squares(block, &mut squares);
            let mut done = 0;
            while done < block.len() {
                done += self.by_whole_tiles(simd, &mut block[done..], &squares[done..]);
                // The four that stopped the run, or the last few.
                for point in block.iter_mut().skip(done).take(4) {
                    let moved = match self.tile(*point) {
                        Some(tile) => Some(tile::evaluate(simd, [tile; 4], [*point; 4])[0]),
                        None => self.directly(*point),
                    };
                    *point = moved.unwrap_or_else(|| OutOfReach::add(&mut refused, number * BLOCK + done));
                    done += 1;
                }
            }
        }
        refused.map_or(Ok(()), Err)
    }

    /// Maps points four at a time for as long as their squares have uncut tiles ready, and returns how many
    /// it mapped.
    ///
    /// The loop makes no calls, so all that it needs stays in registers.
    #[inline(always)]
    fn by_whole_tiles<S: Simd>(&self, simd: S, points: &mut [GridPoint], squares: &[usize]) -> usize {
        let (whole, mut done) = (self.tiling.whole_tiles(), 0);
        for (four, &[p, q, r, s]) in points.as_chunks_mut().0.iter_mut().zip(squares.as_chunks().0) {
            let Some(p) = whole(p) else { break };
            let Some(q) = whole(q) else { break };
            let Some(r) = whole(r) else { break };
            let Some(s) = whole(s) else { break };
            *four = tile::evaluate(simd, [p, q, r, s], *four);
            done += 4;
        }
        done
    }

    /// The tile that serves `point`, if any does. It is made on first use.
    pub(super) fn tile(&self, point: GridPoint) -> Option<&Tile> {
        self.tiling.tile(point, &|square| self.cover(square))
    }

    /// Decides what serves a square. That is a tile if one is accurate and wholly within reach, or else four
    /// quarters, or nothing if the square is too small to cut or wholly out of reach.
    fn cover(&self, Square { centre, side }: Square) -> Option<Cover> {
        let (place, here) = self.from.inverse(centre)?;
        let (value, there) = self.to.forward(place)?;
        let coefficients = series::coefficients(self.from.local(here.w), self.to.local(there.w));
        let radius = side * FRAC_1_SQRT_2;
        let mapped_radius = coefficients.iter().rfold(0.0, |sum, c| sum * radius + size(*c));
        // The distance from the centre to the edge of the reach, in radii of the tile.
        let room = (here.room / radius).min(there.room / mapped_radius);
        if room > 1.0 && truncation(&coefficients, side) * self.to.unit() <= TRUNCATION {
            return Some(Cover::Tile(Box::new(Tile::new(centre, value, &coefficients))));
        }
        (room > -1.0 && side * self.from.unit() > LEAST_TO_CUT).then(|| Cover::Quarters(Default::default()))
    }

    /// Maps one point without a polynomial, if it is within reach of both planes.
    #[inline(never)]
    fn directly(&self, point: GridPoint) -> Option<GridPoint> {
        let (place, _) = self.from.inverse(point).filter(|(_, location)| location.room >= 0.0)?;
        let ([northing, easting], _) = self.to.forward(place).filter(|(_, location)| location.room >= 0.0)?;
        Some(GridPoint { northing: northing.high, easting: easting.high })
    }
}

impl fmt::Debug for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Map").field("from", &self.from).field("to", &self.to).finish_non_exhaustive()
    }
}

/// |z|, with the same bits on every platform.
pub(super) fn size(z: Complex64) -> f64 {
    libm::sqrt(z.norm_sqr())
}

/// Estimates the terms that a tile leaves out, at its corners. The last known term counts twice, to stand for
/// those after it: on an acceptable tile, each is a small fraction of the one before.
fn truncation(coefficients: &[Complex64; DEGREE + 1], side: f64) -> f64 {
    let radius = side * FRAC_1_SQRT_2;
    (size(coefficients[TERMS]) + 2.0 * size(coefficients[DEGREE]) * radius) * libm::pow(radius, TERMS as f64)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Definition, Ellipsoid, Exact, Grid};

    fn between_zones(shift: i64) -> Map {
        let plane = |meridian| {
            let scale = "0.9996".parse().unwrap();
            let definition = Definition { scale, ..Definition::transverse_mercator(Exact::whole(meridian)) };
            Plane::of_grid(&Grid::new(&Ellipsoid::named("wgs84").unwrap(), definition).unwrap())
        };
        Map::new(plane(3), plane(3 + shift))
    }

    fn diagonal() -> Vec<GridPoint> {
        let point = |i| GridPoint { northing: 8_999.1 * f64::from(i), easting: 700.3 * f64::from(i) };
        (-400..1000).map(point).collect()
    }

    #[test]
    fn the_narrowest_instructions_give_the_bits_of_the_widest() {
        let (map, mut narrow, mut wide) = (between_zones(6), diagonal(), diagonal());
        dispatch!(Level::baseline(), simd => map.apply_with(simd, &mut narrow)).unwrap();
        map.apply(&mut wide).unwrap();
        assert_eq!(narrow, wide);
    }

    #[test]
    fn tiles_serve_all_but_the_edge_of_the_reach() {
        let map = between_zones(6);
        assert!(diagonal().into_iter().all(|point| map.tile(point).is_some()));
        let at = |easting| GridPoint { northing: 5e6, easting };
        assert!(map.tile(at(Grid::REACH - 30_000.0)).is_some());
        assert!(map.tile(at(Grid::REACH - 1.0)).is_none() && map.directly(at(Grid::REACH - 1.0)).is_some());
    }
}
