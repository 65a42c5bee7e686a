//! Polynomials that stand in for an analytic function of z = x + iy, one to each square tile.
//!
//! A tile's coefficients are the function's Taylor coefficients at its centre, found by Cauchy's
//! integral around the circle through its corners. They are summed by the second-order Horner
//! rule (Knuth, *The Art of Computer Programming*, §4.6.4), whose multipliers are real: the real
//! and imaginary parts then take the same steps, and so fill the lanes of a vector.

use std::array::from_fn;
use std::f64::consts::{FRAC_1_SQRT_2, TAU};
use std::sync::OnceLock;

use fearless_simd::prelude::*;
use fearless_simd::{f64x2, f64x8};
use libm::sincos;
use num_complex::Complex64;

/// The side of a tile in metres. As a power of two, it lets the bits of a sum name the tile.
const SIDE: f64 = (1 << 18) as f64;
/// Adding this rounds a coordinate to whole tiles, and leaves their count in the lowest bits.
const ROUNDER: f64 = SIDE * (3_u64 << 51) as f64;
/// Enough tiles to cover [`EXTENT`] northward and eastward, and a power of two.
const ROWS: usize = 128;
const COLUMNS: usize = 8;
/// Degree 7: with zones 12° apart, the first term left out is about 1 nm at a tile's corner.
const TERMS: usize = 8;
/// The places on a tile's circle at which the function is evaluated.
const SAMPLES: usize = 16;

/// Tiles are centred on multiples of their side, and must not be asked for beyond these x and y.
pub(crate) const EXTENT: [f64; 2] = [9_700_000.0, 900_000.0];

/// The real and imaginary parts of each coefficient, from the constant term up.
type Tile = [[f64; 2]; TERMS];

/// The tiles of one function, each fitted when it is first needed.
#[derive(Clone)]
pub(crate) struct Tiles(Box<[OnceLock<Tile>; ROWS * COLUMNS]>);

impl Tiles {
    pub(crate) fn new() -> Self {
        Self(Box::new(from_fn(|_| OnceLock::new())))
    }

    /// `function` at four points, given and returned as x, y, x, y, ….
    ///
    /// There is no fused multiply-add, so every instruction set gives the same bits.
    #[inline(always)]
    pub(crate) fn evaluate<S: Simd>(
        &self,
        z: f64x8<S>,
        function: &impl Fn(Complex64) -> Complex64,
    ) -> f64x8<S> {
        let simd = z.simd;
        let rounded = z + ROUNDER;
        let w = z - (rounded - ROUNDER);
        let tiles = [
            self.at(rounded[0], rounded[1], function),
            self.at(rounded[2], rounded[3], function),
            self.at(rounded[4], rounded[5], function),
            self.at(rounded[6], rounded[7], function),
        ];
        let real = f64x8::simd_from(simd, [w[0], w[0], w[2], w[2], w[4], w[4], w[6], w[6]]);
        let imaginary = f64x8::simd_from(simd, [w[1], w[1], w[3], w[3], w[5], w[5], w[7], w[7]]);
        let (twice_real, norm) = (real + real, real * real + imaginary * imaginary);

        // Divide by (t − w)(t − w̄), whose coefficients are real. The remainder is a·t + b.
        let (mut a, mut b) = (term(simd, tiles, TERMS - 1), term(simd, tiles, TERMS - 2));
        for k in (0..TERMS - 2).rev() {
            (a, b) = (b + twice_real * a, term(simd, tiles, k) - norm * a);
        }
        let swapped = f64x8::simd_from(simd, [a[1], a[0], a[3], a[2], a[5], a[4], a[7], a[6]]);
        b + (a * real + swapped * (imaginary * repeated(simd, [-1.0, 1.0])))
    }

    /// The tile of a point to whose x and y [`ROUNDER`] was added.
    #[inline(always)]
    fn at(&self, x: f64, y: f64, function: &impl Fn(Complex64) -> Complex64) -> &Tile {
        let slot = &self.0[x.to_bits() as usize % ROWS * COLUMNS + y.to_bits() as usize % COLUMNS];
        slot.get().unwrap_or_else(|| fit_once(slot, x - ROUNDER, y - ROUNDER, function))
    }
}

/// One x and y in every pair of lanes.
#[inline(always)]
pub(crate) fn repeated<S: Simd>(simd: S, [x, y]: [f64; 2]) -> f64x8<S> {
    f64x8::simd_from(simd, [x, y, x, y, x, y, x, y])
}

/// The coefficient of wᵏ in each of four tiles.
#[inline(always)]
fn term<S: Simd>(simd: S, [p, q, r, s]: [&Tile; 4], k: usize) -> f64x8<S> {
    let low = f64x2::simd_from(simd, p[k]).combine(f64x2::simd_from(simd, q[k]));
    low.combine(f64x2::simd_from(simd, r[k]).combine(f64x2::simd_from(simd, s[k])))
}

#[cold]
#[inline(never)]
fn fit_once<'a>(
    slot: &'a OnceLock<Tile>,
    x: f64,
    y: f64,
    function: &impl Fn(Complex64) -> Complex64,
) -> &'a Tile {
    slot.get_or_init(|| fit(Complex64::new(x, y), function))
}

fn fit(centre: Complex64, function: &impl Fn(Complex64) -> Complex64) -> Tile {
    let radius = SIDE * FRAC_1_SQRT_2;
    let roots: [Complex64; SAMPLES] = from_fn(|j| {
        let (sine, cosine) = sincos(TAU * j as f64 / SAMPLES as f64);
        Complex64::new(cosine, sine)
    });
    // Without the large value at the centre, the sums lose nothing to rounding.
    let middle = function(centre);
    let values = roots.map(|root| function(centre + root * radius) - middle);
    let mut divisor = SAMPLES as f64;
    from_fn(|k| {
        let sum: Complex64 = (0..SAMPLES).map(|j| values[j] * roots[j * k % SAMPLES].conj()).sum();
        let coefficient = sum / divisor + if k == 0 { middle } else { Complex64::ZERO };
        divisor *= radius;
        [coefficient.re, coefficient.im]
    })
}
