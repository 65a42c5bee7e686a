//! The formulas of the 1956 paper, unrounded.
//!
//! Source: Ye Xue'an's study of σx and σy (1956), whose formulas (h) to (k) give σ and dσ. k₁ and k₂ are
//! derived in `docs/mathematics.md`, and agree with the paper's logarithms.
//!
//! Symbols: θ is twice the convergence at the auxiliary point; x and y are Δx₁ and Δy₁; s and c are sin θ and
//! cos θ; r2 is R², and u is y₀²/R⁴.
//!
//! Domain: points within [`Auxiliary::REACH`] of the auxiliary point.
//!
//! Accuracy: the paper claims 1 cm north of 35°. The check of each volume proves its own bound.

use crate::axis::Axis;

/// The constants of one auxiliary point, in metres.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Auxiliary {
    /// The point's easting.
    pub y0: f64,
    /// sin θ.
    pub sin_theta: f64,
    /// cos θ.
    pub cos_theta: f64,
    /// (y₀/R²)(cos θ + cos 2θ).
    pub k1: f64,
    /// (y₀/R²)(sin θ + sin 2θ).
    pub k2: f64,
    /// The scale on the central meridian.
    pub scale: f64,
}

/// Every term of the paper's transfer, unrounded, in metres. Pairs are for x and for y.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SigmaTerms {
    /// The terms in cos θ, sin θ, k₁ and k₂.
    pub main: [[f64; 4]; 2],
    /// The seven terms of σ.
    pub sigma: [[f64; 7]; 2],
    /// dσ.
    pub d_sigma: [f64; 2],
}

impl Auxiliary {
    /// The radius that the paper takes for σ and dσ, in metres.
    pub const RADIUS: u32 = 6_371_000;
    /// The |Δx₁| and |Δy₁| up to which a volume serves a point, in metres.
    pub const REACH: [i64; 2] = [37_000, 50_000];

    /// The terms for a point Δx₁ = `x`, Δy₁ = `y` from the auxiliary point.
    pub fn terms(&self, x: f64, y: f64) -> SigmaTerms {
        let Self { y0, sin_theta: s, cos_theta: c, k1, k2, scale } = *self;
        let radius = f64::from(Self::RADIUS) * scale;
        let (r2, xx, yy) = (radius * radius, x * x, y * y);
        let half_difference = (xx - yy) / 2.0;
        let main = [
            [x * c, -y * s, -k1 * x * y, -k2 * half_difference],
            [y * c, x * s, k1 * half_difference, -k2 * x * y],
        ];
        // dΔx and dΔy, the terms of the second order.
        let [ddx, ddy] = main.map(|[_, _, in_k1, in_k2]| in_k1 + in_k2);
        let u = y0 * y0 / (r2 * r2);
        let sigma_x = [
            2.0 / 3.0 * u * y0 * x * y,
            1.5 * u * yy * x,
            xx * y * s / (2.0 * r2),
            s * s * xx * x / (3.0 * r2),
            -yy * y * s / (6.0 * r2),
            -2.0 * x * yy * s * s / (3.0 * r2),
            -u * xx * x / 2.0,
        ];
        let sigma_y = [
            u * y0 * (yy - xx) / 3.0,
            u * yy * y / 2.0,
            x * yy * s / (2.0 * r2),
            -yy * y * s * s / (6.0 * r2),
            5.0 * xx * y * s * s / (6.0 * r2),
            -xx * x * s / (6.0 * r2),
            -1.5 * u * xx * y,
        ];
        let d_sigma = [x * ddy + y * ddx, y * ddy - x * ddx].map(|sum| -y0 / (2.0 * r2) * sum);
        SigmaTerms { main, sigma: [sigma_x, sigma_y], d_sigma }
    }
}

impl SigmaTerms {
    /// The symbols of the [`main`](Self::main) terms.
    pub const SYMBOLS: [[&'static str; 4]; 2] = [
        ["Δx₁ cos θ", "−Δy₁ sin θ", "−k₁Δx₁Δy₁", "−k₂(Δx₁² − Δy₁²)/2"],
        ["Δy₁ cos θ", "Δx₁ sin θ", "k₁(Δx₁² − Δy₁²)/2", "−k₂Δx₁Δy₁"],
    ];

    /// σx and σy.
    pub fn sigma_sums(&self) -> [f64; 2] {
        self.sigma.map(|terms| terms.iter().sum())
    }

    /// Δx₂ and −Δy₂.
    pub fn totals(&self) -> [f64; 2] {
        Axis::BOTH
            .map(|axis| self.main[axis].iter().sum::<f64>() + self.sigma_sums()[axis] + self.d_sigma[axis])
    }
}
