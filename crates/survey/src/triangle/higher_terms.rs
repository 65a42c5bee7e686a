//! The terms that Legendre's theorem leaves out.
//!
//! After Chen, Wang and Xia, *Geodesy*, volume 2, chapter 8, equations 18, 20 and 22:
//!
//! ```text
//! ε = ε₁(1 + K₀s²/8)        α − α′ = ε/3 + εK₀(s² − a²)/60 + ε(K − K₀)/12K₀
//! ```
//!
//! - ε₁: the excess of the plane triangle's area; s² = (a² + b² + c²)/3
//! - K = 1/MN: the curvature at the corner of α; K₀: the mean of the three corners'
//!
//! Equation 20 is for a sphere, and equation 22 adds the last term for the ellipsoid.
//!
//! **Domain and accuracy.** ε to 0.002″ and sides to 1 mm, on sampled triangles of exact geodesics with two sides of
//! 200 to 300 km.

use crate::arc::Seconds;

/// The higher terms of one triangle. Each of the arrays has a sum of zero.
#[derive(Clone, Copy, Default)]
pub(super) struct HigherTerms {
    /// What ε has beyond ε₁.
    pub(super) excess: Seconds,
    /// For each angle, the term that unequal sides cause.
    pub(super) of_sides: [Seconds; 3],
    /// For each angle, the term that unequal curvatures cause.
    pub(super) of_curvature: [Seconds; 3],
}

pub(super) fn mean(values: [f64; 3]) -> f64 {
    values.iter().sum::<f64>() / 3.0
}

impl HigherTerms {
    pub(super) fn new(first_excess: Seconds, sides: [f64; 3], curvatures: [f64; 3]) -> Self {
        let squares = sides.map(|side| side * side);
        let (s2, k0) = (mean(squares), mean(curvatures));
        let excess = Seconds(first_excess.0 * k0 * s2 / 8.0);
        let whole = (first_excess + excess).0;
        Self {
            excess,
            of_sides: squares.map(|square| Seconds(whole * k0 * (s2 - square) / 60.0)),
            of_curvature: curvatures.map(|k| Seconds(whole * (k - k0) / (12.0 * k0))),
        }
    }

    /// What the angle at `corner` loses beyond ε/3.
    pub(super) fn of_angle(&self, corner: usize) -> Seconds {
        self.of_sides[corner] + self.of_curvature[corner]
    }

    /// Estimates, in seconds, what ε still lacks: the sphere's next term, and the curvature's own bending from
    /// north to south, on an ellipsoid with this squared eccentricity.
    pub(super) fn neglected(&self, first_excess: Seconds, e2: f64) -> f64 {
        let k0_s2 = 8.0 * self.excess.0 / first_excess.0;
        first_excess.0 * k0_s2 * (k0_s2 / 60.0 + e2 / 4.0)
    }
}
