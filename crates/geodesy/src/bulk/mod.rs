//! Many points at once, from one plane to another.
//!
//! The map from one conformal grid's z = x + iy to another's is analytic, so, as in the printed tables, a
//! short polynomial about a nearby point is all that a point needs. A tile's value at its centre comes from
//! [`plane`], in twice the precision of `f64`, and its other coefficients from [`series`].
//!
//! The side of the tiles is chosen for the pair. Near a pole, or at the edge of either grid's reach, a tile
//! is cut into quarters until it will do; where none will, each point is computed as a centre is.

mod plane;
mod projection;
mod series;
mod tile;
mod tiling;
mod transfer;
mod wide;

use std::f64::consts::FRAC_1_SQRT_2;
use std::fmt;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};
use num_complex::Complex64;

use self::plane::Plane;
pub use self::projection::{GridProjection, Projected};
use self::series::DEGREE;
use self::tile::{TERMS, Tile};
use self::tiling::{Cover, Square, Tiling};
pub use self::transfer::{GridTransfer, OutOfReach, Transfer};
use crate::{Geographic, Grid, GridPoint};

/// The terms that a tile leaves out come to at most this many metres at its corners.
const TRUNCATION: f64 = 0.8e-9;
/// A pair's tiles have the largest of these sides that will do, in metres or the power of two of units below.
const SIDES: [f64; 3] = [262_144.0, 131_072.0, 65_536.0];
/// No tile with a side under this many metres is cut.
const LEAST_TO_CUT: f64 = 20_000.0;

/// The squares of so many points are found in one pass, before any of them is mapped.
const BLOCK: usize = 64;

/// The map from one plane to another.
#[derive(Clone)]
struct Map {
    from: Plane,
    to: Plane,
    tiling: Tiling,
}

impl Map {
    fn new(from: Plane, to: Plane) -> Self {
        let [here, there] = Plane::common_ground([&from, &to]);
        let coefficients = series::coefficients(from.local(here), to.local(there));
        let sides = SIDES.map(|metres| libm::scalbn(1.0, libm::ilogb(metres / from.unit())));
        let side = sides.into_iter().find(|&side| truncation(&coefficients, side) * to.unit() <= TRUNCATION);
        Self { tiling: Tiling::new(side.unwrap_or(sides[SIDES.len() - 1]), &from.extent()), from, to }
    }

    /// Maps `points` in place. Those out of reach become NaN, and the others are still done.
    fn apply(&self, points: &mut [GridPoint]) -> Result<(), OutOfReach> {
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

    /// Maps points in fours for as long as their squares have whole tiles ready, and says how many.
    ///
    /// It calls nothing, and so keeps all that it needs in registers.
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

    fn tile(&self, point: GridPoint) -> Option<&Tile> {
        self.tiling.tile(point, &|square| self.cover(square))
    }

    /// A tile, if it is accurate and all of it is within reach; or else quarters, unless they would be no use.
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

    /// One point with no polynomial, if it is within reach of both planes.
    #[inline(never)]
    fn directly(&self, point: GridPoint) -> Option<GridPoint> {
        let (place, _) = self.from.inverse(point).filter(|(_, spot)| spot.room >= 0.0)?;
        let ([northing, easting], _) = self.to.forward(place).filter(|(_, spot)| spot.room >= 0.0)?;
        Some(GridPoint { northing: northing.high, easting: easting.high })
    }
}

impl fmt::Debug for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Map").field("from", &self.from).field("to", &self.to).finish_non_exhaustive()
    }
}

fn size(z: Complex64) -> f64 {
    libm::sqrt(z.norm_sqr())
}

/// An estimate of the terms that a tile leaves out, at its corners. The last that is known counts twice, for
/// those after it: on a tile that will do, each is a small fraction of the one before.
fn truncation(coefficients: &[Complex64; DEGREE + 1], side: f64) -> f64 {
    let radius = side * FRAC_1_SQRT_2;
    (size(coefficients[TERMS]) + 2.0 * size(coefficients[DEGREE]) * radius) * libm::pow(radius, TERMS as f64)
}

impl Grid {
    /// (sin B − s)/D at a point, per unit of the grid. D is dz/dw, s is −D′/D and B is the latitude.
    ///
    /// Times a short step Δz, its real part is the growth of the scale's logarithm along the step, and its
    /// imaginary part is the angle through which a geodesic turns clockwise on the grid.
    pub fn scale_gradient(&self, point: Geographic) -> Complex64 {
        let psi = self.ellipsoid().isometric_latitude(point.latitude);
        let w = Complex64::new(psi, self.relative_longitude(point.longitude).to_radians());
        let local = Plane::of_grid(self).local(w);
        (libm::sin(point.latitude.to_radians()) - local.s) / local.slope
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Ellipsoid, Zone};

    fn between_zones(shift: f64) -> Map {
        let zone = |meridian| Zone::new(meridian, 0.9996, GridPoint::default()).unwrap();
        let plane = |meridian| Plane::of_zone(&Ellipsoid::named("wgs84").unwrap(), zone(meridian));
        Map::new(plane(3.0), plane(3.0 + shift))
    }

    fn diagonal() -> Vec<GridPoint> {
        let point = |i| GridPoint { northing: 8_999.1 * f64::from(i), easting: 700.3 * f64::from(i) };
        (-400..1000).map(point).collect()
    }

    #[test]
    fn the_narrowest_instructions_give_the_bits_of_the_widest() {
        let (map, mut narrow, mut wide) = (between_zones(6.0), diagonal(), diagonal());
        dispatch!(Level::baseline(), simd => map.apply_with(simd, &mut narrow)).unwrap();
        map.apply(&mut wide).unwrap();
        assert_eq!(narrow, wide);
    }

    #[test]
    fn tiles_serve_all_but_the_edge_of_the_reach() {
        let map = between_zones(6.0);
        assert!(diagonal().into_iter().all(|point| map.tile(point).is_some()));
        let at = |easting| GridPoint { northing: 5e6, easting };
        assert!(map.tile(at(Zone::REACH - 30_000.0)).is_some());
        assert!(map.tile(at(Zone::REACH - 1.0)).is_none() && map.directly(at(Zone::REACH - 1.0)).is_some());
    }
}
