//! Transfers between two zones, for many points at once.
//!
//! The map from one zone's z = x + iy to another's is analytic, so, as in the printed tables, a
//! short polynomial about a nearby point is all that a point needs. The polynomials give the
//! output minus the input, which is small enough for `f64` to hold to a tenth of a nanometre.

use std::fmt;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x8};
use num_complex::Complex64;

use crate::tile::{EXTENT, Tiles, repeated};
use crate::{Ellipsoid, GridPoint, Projection, Zone};

/// Central meridians more degrees apart than this are beyond the polynomials.
const WIDEST_SHIFT: f64 = 12.0;

/// Some points were not numbers, or lay beyond a pole or [`Zone::REACH`] in either zone.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("{count} of the points are out of the zones' reach; the first has index {first}")]
#[non_exhaustive]
pub struct OutOfReach {
    /// The index of the first such point.
    pub first: usize,
    /// How many there were.
    pub count: usize,
}

/// The transfer from one zone to another on the same ellipsoid.
///
/// For zones up to 6° apart it is within 5 nm of the exact transfer, from 80° S to 84° N and out
/// to 500 km from the boundary meridian. A prefix adds the rounding of the larger number. A
/// point's result has the same bits on every platform, whatever its neighbours in the slice.
///
/// Keep one for all the points, and share it between threads: it fits its polynomials as they
/// are needed.
///
/// ```
/// use zonetab_geodesy::{Ellipsoid, GridPoint, Transfer, Zone};
///
/// let zone = |meridian, easting| Zone::new(meridian, 1.0, GridPoint { northing: 0.0, easting });
/// let krasovsky = Ellipsoid::named("krasovsky").unwrap();
/// let transfer = Transfer::new(&krasovsky, zone(117.0, 20_500_000.0)?, zone(123.0, 21_500_000.0)?);
///
/// let mut points = [GridPoint { northing: 1_945_024.114, easting: 20_874_626.987 }];
/// transfer.apply(&mut points)?;
/// assert_eq!(format!("{:.3}", points[0].easting), "21237342.563");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Transfer {
    from: Zone,
    to: Zone,
    /// That of the first zone.
    projection: Projection,
    /// How many degrees east of the first central meridian the second lies.
    shift: f64,
    /// The ratio of the two scales, less one.
    stretch: f64,
    /// The polynomials serve points nearer than this to the true origin, in x and in y.
    extent: [f64; 2],
    tiles: Tiles,
}

impl Transfer {
    /// The transfer of coordinates in the zone `from` to coordinates in the zone `to`.
    pub fn new(ellipsoid: &Ellipsoid, from: Zone, to: Zone) -> Self {
        let shift = from.relative_longitude(to.central_meridian());
        Self {
            from,
            to,
            projection: Projection::new(ellipsoid, from.scale()),
            shift,
            stretch: (to.scale() - from.scale()) / from.scale(),
            extent: if shift.abs() <= WIDEST_SHIFT { EXTENT } else { [0.0; 2] },
            tiles: Tiles::new(),
        }
    }

    /// Transfers `points` in place. Those out of reach become NaN, and the others are still done.
    pub fn apply(&self, points: &mut [GridPoint]) -> Result<(), OutOfReach> {
        dispatch!(Level::new(), simd => self.apply_with(simd, points))
    }

    #[inline(always)]
    fn apply_with<S: Simd>(&self, simd: S, points: &mut [GridPoint]) -> Result<(), OutOfReach> {
        let mut refused: Option<OutOfReach> = None;
        for (number, group) in points.chunks_mut(4).enumerate() {
            if let Ok(four) = <&mut [GridPoint; 4]>::try_from(&mut *group)
                && let Some(moved) = self.by_polynomials(simd, *four)
            {
                *four = moved;
                continue;
            }
            for (index, point) in (4 * number..).zip(group) {
                let moved = self.by_polynomials(simd, [*point; 4]).map(|[moved, ..]| moved);
                *point = moved.or_else(|| self.directly(*point)).unwrap_or_else(|| {
                    refused.get_or_insert(OutOfReach { first: index, count: 0 }).count += 1;
                    GridPoint { northing: f64::NAN, easting: f64::NAN }
                });
            }
        }
        refused.map_or(Ok(()), Err)
    }

    /// Four points, if the polynomials serve them all.
    #[inline(always)]
    fn by_polynomials<S: Simd>(&self, simd: S, [p, q, r, s]: [GridPoint; 4]) -> Option<[GridPoint; 4]> {
        let given = f64x8::simd_from(
            simd,
            [p.northing, p.easting, q.northing, q.easting, r.northing, r.easting, s.northing, s.easting],
        );
        let (from, to) = (self.from.false_origin(), self.to.false_origin());
        let from = repeated(simd, [from.northing, from.easting]);
        let to = repeated(simd, [to.northing, to.easting]);
        let z = given - from;
        if !z.abs().simd_lt(repeated(simd, self.extent)).all_true() {
            return None;
        }
        let moved = given + (self.tiles.evaluate(z, &|z| self.step(z)) + (to - from));
        if !(moved - to).abs().simd_le(repeated(simd, [f64::INFINITY, Zone::REACH])).all_true() {
            return None;
        }
        let point = |i: usize| GridPoint { northing: moved[i], easting: moved[i + 1] };
        Some([point(0), point(2), point(4), point(6)])
    }

    /// The second zone's z minus the first's.
    fn step(&self, z: Complex64) -> Complex64 {
        let displacement = self.projection.displacement(z, self.shift);
        displacement + (z + displacement) * self.stretch
    }

    /// One point by Krüger's series, if it is within reach of both zones.
    fn directly(&self, point: GridPoint) -> Option<GridPoint> {
        let between_poles = |point: &GridPoint| point.northing.abs() <= self.projection.quadrant();
        let near = |point: &GridPoint| point.easting.abs() <= Zone::REACH;
        let given = Some(self.from.remove_false_origin(point)).filter(between_poles).filter(near)?;
        let GridPoint { northing, easting } =
            Some(self.projection.transfer(given, self.shift)).filter(between_poles)?;
        let scaled = |length: f64| length + length * self.stretch;
        let moved = Some(GridPoint { northing: scaled(northing), easting: scaled(easting) }).filter(near)?;
        Some(self.to.add_false_origin(moved))
    }
}

impl fmt::Debug for Transfer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transfer").field("from", &self.from).field("to", &self.to).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_narrowest_instructions_give_the_bits_of_the_widest() {
        let zone = |meridian| Zone::new(meridian, 0.9996, GridPoint::default()).unwrap();
        let transfer = Transfer::new(&Ellipsoid::named("wgs84").unwrap(), zone(3.0), zone(9.0));
        let point = |i| GridPoint { northing: 8_999.1 * f64::from(i), easting: 700.3 * f64::from(i) };
        let mut narrow: Vec<_> = (-400..1000).map(point).collect();
        let mut wide = narrow.clone();
        dispatch!(Level::baseline(), simd => transfer.apply_with(simd, &mut narrow)).unwrap();
        transfer.apply(&mut wide).unwrap();
        assert_eq!(narrow, wide);
    }
}
