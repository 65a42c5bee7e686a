//! The values of a 1956 volume.
//!
//! Source: Ye Xue'an's study of σx and σy (1956); `docs/mathematics.md` has the formulas.
//!
//! Symbols: x₀ and y₀ are an auxiliary point on the boundary meridian, and θ is twice the convergence there.
//! k₁ + ik₂ = (y₀/R²)(e^(iθ) + e^(2iθ)), where R² = MN. In σ, R is the paper's fixed radius.
//!
//! Domain: latitudes up to 84°. Accuracy: every ball encloses the true value of the paper's formula.

use zonetab_tables::Minutes;
use zonetab_tables::sigma::{Auxiliary, AuxiliaryValues, SigmaValues};

use crate::context::Values;
use crate::earth::Earth;
use crate::locate::Meridian;

/// Computes the constants of the auxiliary point at this latitude.
pub(super) fn auxiliary_point(earth: &Earth, boundary: &Meridian, latitude: Minutes) -> Values {
    let (point, sine) = earth.at_latitude(latitude, boundary);
    let by_theta = point.turn().square();
    let k = (by_theta.square() + &by_theta) * &(&point.z.im / earth.curvature(&sine).r2());
    AuxiliaryValues {
        theta_s: earth.seconds(point.convergence() * 2),
        x0: point.z.re,
        y0: point.z.im,
        cos_theta: by_theta.re,
        sin_theta: by_theta.im,
        k1: k.re,
        k2: k.im,
    }
    .into_list()
}

/// Computes σx and σy, by the paper's formulas (h) and (i), at an offset from the auxiliary point at `latitude`.
pub(super) fn corrections(
    earth: &Earth,
    boundary: &Meridian,
    latitude: Minutes,
    [dx_km, dy_km]: [i64; 2],
) -> Values {
    let (point, _) = earth.at_latitude(latitude, boundary);
    let (sin_theta, y0) = (point.turn().square().im, point.z.im);
    let r2 = (&earth.scale * i64::from(Auxiliary::RADIUS)).square();
    // Gathered by their factors y₀³/R⁴, y₀²/R⁴, sin θ/R² and sin²θ/R², the terms are sixths of
    // whole numbers.
    let y0_2_over_r4 = (&y0 / &r2).square();
    let factors = [&y0_2_over_r4 * y0, y0_2_over_r4, &sin_theta / &r2, sin_theta.square() / &r2];
    let sum = |sixths: [i64; 4]| {
        factors.iter().zip(sixths).fold(earth.whole(0), |sum, (factor, count)| sum + factor * count) / 6
    };
    let (x, y) = (dx_km * 1000, dy_km * 1000);
    let (xxx, xxy, xyy, yyy) = (x * x * x, x * x * y, x * y * y, y * y * y);
    SigmaValues {
        sigma_x: sum([4 * x * y, 9 * xyy - 3 * xxx, 3 * xxy - yyy, 2 * xxx - 4 * xyy]),
        sigma_y: sum([2 * (y * y - x * x), 3 * yyy - 9 * xxy, 3 * xyy - xxx, 5 * xxy - yyy]),
    }
    .into_list()
}
