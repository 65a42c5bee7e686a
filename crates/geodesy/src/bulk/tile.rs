//! One tile's polynomial, evaluated for four points at a time.
//!
//! **Source.** The second-order Horner rule (Knuth, *The Art of Computer Programming*, §4.6.4). Its
//! multipliers are real, so the real and imaginary parts take the same steps and fill the lanes of a vector.
//!
//! **Symbols.** u = x + iy is a point's offset from the centre of its tile.
//!
//! **Domain.** The tile's own square; nothing here checks it.
//!
//! **Accuracy.** The value at the centre is added last, so a result is rounded only once at full size.

use std::array::from_fn;

use fearless_simd::prelude::*;
use fearless_simd::{f64x2, f64x8};
use num_complex::Complex64;

use super::double_double::DoubleDouble;
use crate::GridPoint;

/// The number of terms in a tile's polynomial, whose degree is 7.
pub(super) const TERMS: usize = 8;

/// Taylor's polynomial about the centre of a square. Every pair is an x and a y.
#[derive(Debug, Clone)]
#[repr(align(32))]
pub(super) struct Tile {
    centre: [f64; 2],
    /// The nearest floats to the value at the centre. They are added last, so a result is rounded only once.
    value: [f64; 2],
    /// The remainder of the value at the centre, and then the coefficients of u, u² and so on.
    terms: [[f64; 2]; TERMS],
}

impl Tile {
    /// Makes a tile from its `value` at `centre` and its `coefficients`, lowest power first. The constant
    /// among those is not read.
    pub(super) fn new(centre: GridPoint, value: [DoubleDouble; 2], coefficients: &[Complex64]) -> Self {
        let term = |k: usize| match k {
            0 => value.map(|part| part.low),
            _ => [coefficients[k].re, coefficients[k].im],
        };
        Self {
            centre: [centre.northing, centre.easting],
            value: value.map(|part| part.high),
            terms: from_fn(term),
        }
    }

    /// The polynomial's derivative at a point.
    pub(super) fn slope(&self, point: GridPoint) -> Complex64 {
        let u = Complex64::new(point.northing - self.centre[0], point.easting - self.centre[1]);
        let term = |k: usize| Complex64::new(self.terms[k][0], self.terms[k][1]) * k as f64;
        (1..TERMS).rfold(Complex64::ZERO, |sum, k| sum * u + term(k))
    }
}

/// Maps four points, each by its own tile.
///
/// A processor with no fused multiply-add emulates it exactly, so every instruction set gives the same bits.
#[inline(always)]
pub(super) fn evaluate<S: Simd>(simd: S, tiles: [&Tile; 4], [p, q, r, s]: [GridPoint; 4]) -> [GridPoint; 4] {
    let given = f64x8::simd_from(
        simd,
        [p.northing, p.easting, q.northing, q.easting, r.northing, r.easting, s.northing, s.easting],
    );
    let u = given - gather(simd, tiles, |tile| tile.centre);
    let real = f64x8::simd_from(simd, [u[0], u[0], u[2], u[2], u[4], u[4], u[6], u[6]]);
    let imaginary = f64x8::simd_from(simd, [u[1], u[1], u[3], u[3], u[5], u[5], u[7], u[7]]);
    let (twice_real, norm) = (real + real, real.mul_add_precise(real, imaginary * imaginary));

    // Divide by (t − u)(t − ū), whose coefficients are real. The remainder is a·t + b.
    let mut a = gather(simd, tiles, |tile| tile.terms[TERMS - 1]);
    let mut b = gather(simd, tiles, |tile| tile.terms[TERMS - 2]);
    for k in (0..TERMS - 2).rev() {
        (a, b) = (
            twice_real.mul_add_precise(a, b),
            (-norm).mul_add_precise(a, gather(simd, tiles, |tile| tile.terms[k])),
        );
    }
    let swapped = f64x8::simd_from(simd, [a[1], a[0], a[3], a[2], a[5], a[4], a[7], a[6]]);
    let signs = f64x8::simd_from(simd, [-1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 1.0]);
    let moved = gather(simd, tiles, |tile| tile.value)
        + swapped.mul_add_precise(imaginary * signs, a.mul_add_precise(real, b));
    let point = |i: usize| GridPoint { northing: moved[i], easting: moved[i + 1] };
    [point(0), point(2), point(4), point(6)]
}

/// Loads the same `pair` of numbers from each of four tiles into one vector.
#[inline(always)]
fn gather<S: Simd>(simd: S, [p, q, r, s]: [&Tile; 4], pair: impl Fn(&Tile) -> [f64; 2]) -> f64x8<S> {
    let low = f64x2::simd_from(simd, pair(p)).combine(f64x2::simd_from(simd, pair(q)));
    low.combine(f64x2::simd_from(simd, pair(r)).combine(f64x2::simd_from(simd, pair(s))))
}
