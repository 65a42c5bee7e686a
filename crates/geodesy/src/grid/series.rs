//! Expands the transfer from one grid to another as a power series, in `f64`.
//!
//! **Source.** Cauchy's integral formula, summed by the trapezoidal rule on a circle.
//!
//! **Symbols.** z₁ and z₂ are northing + i·easting on the two grids, and u is z₁ on the unit circle.
//!
//! **Domain.** Both grids must reach the whole circle.
//!
//! **Accuracy.** Each coefficient has the rounding error of the two projections, and the aliased terms
//! that [`Grid::series_to`] names. No bound is computed.

use std::f64::consts::TAU;

use libm::sincos;
use num_complex::Complex64;

use super::Grid;
use crate::GridPoint;

impl Grid {
    /// The coefficients cₖ of z₂ = Σ cₖuᵏ, where z = northing + i·easting and u = (z₁ − `centre`)/`radius`.
    ///
    /// The coefficients come from Cauchy's integral over `N` points of the circle |u| = 1, each moved by direct
    /// projection. So each has the terms of degree k + N, k + 2N and on mixed in.
    pub fn series_to<const N: usize>(&self, target: &Self, centre: GridPoint, radius: f64) -> [Complex64; N] {
        let moved = |u: Complex64| {
            let point = GridPoint {
                northing: centre.northing + radius * u.re,
                easting: centre.easting + radius * u.im,
            };
            let GridPoint { northing, easting } = target.forward(self.inverse(point));
            Complex64::new(northing, easting)
        };
        let roots: [Complex64; N] = std::array::from_fn(|step| {
            let (sine, cosine) = sincos(TAU * step as f64 / N as f64);
            Complex64::new(cosine, sine)
        });
        // The sums lose fewer digits without the false origin in them.
        let middle = moved(Complex64::ZERO);
        let offsets = roots.map(|root| moved(root) - middle);
        std::array::from_fn(|degree| {
            let turned =
                offsets.iter().enumerate().map(|(step, offset)| offset * roots[step * degree % N].conj());
            let mean = turned.sum::<Complex64>() / N as f64;
            if degree == 0 { middle + mean } else { mean }
        })
    }
}
