//! The values of the volumes that go by latitude: those of 1956, and the projection tables.
//!
//! Angles arrive in minutes of arc. θ is twice the convergence at an auxiliary point; ρ is the
//! number of seconds in a radian.

use rug::Float;
use rug::ops::Pow;
use zonetab_tables::worksheet::Auxiliary;

use crate::Value;
use crate::earth::Earth;

fn radians(earth: &Earth, minutes: i64) -> Float {
    earth.radians(earth.fixed(minutes.into()) / 60)
}

/// x₀, y₀ and θ.
fn auxiliary_point(earth: &Earth, latitude: i64, l0: &Float) -> (Float, Float, Float) {
    let at = earth.at_geographic(&radians(earth, latitude), l0);
    let r = earth.parallel_radius(&at);
    let (x0, y0) = earth.arc(&at).into_real_imag();
    (x0, y0, r.imag().clone().atan2(r.real()) * -2)
}

pub(crate) fn auxiliary(earth: &Earth, latitude: i64, l0: &Float) -> Vec<Value> {
    let (x0, y0, theta) = auxiliary_point(earth, latitude, l0);
    let [(sin1, cos1), (sin2, cos2)] = [1u32, 2].map(|k| (theta.clone() * k).sin_cos(earth.number(0)));
    let factor = y0.clone() / earth.curvature(&radians(earth, latitude)).r2();
    vec![
        ("k1", -1, (cos2 + &cos1) * &factor),
        ("k2", -1, (sin2 + &sin1) * &factor),
        ("x0", 1, x0),
        ("y0", 1, y0),
        ("theta_s", 1, earth.degrees(theta) * 3600),
        ("sin_theta", 0, sin1),
        ("cos_theta", 0, cos1),
    ]
}

/// The paper's formulas (h) and (i), for offsets in kilometres.
pub(crate) fn sigma(earth: &Earth, latitude: i64, l0: &Float, dx: i64, dy: i64) -> Vec<Value> {
    let (_, y0, theta) = auxiliary_point(earth, latitude, l0);
    let r2 = (earth.number(Auxiliary::RADIUS) * &earth.scale).square();
    let sine = theta.sin();
    // Gathered by their factors y₀³/R⁴, y₀²/R⁴, sin θ/R² and sin²θ/R², the terms are sixths of
    // whole numbers.
    let u = (y0.clone() / &r2).square();
    let factors = [u.clone() * y0, u, sine.clone() / &r2, sine.square() / &r2];
    let sum = |sixths: [i64; 4]| {
        factors.iter().zip(sixths).fold(earth.number(0), |sum, (f, k)| sum + f.clone() * k) / 6
    };
    let (x, y) = (dx * 1000, dy * 1000);
    let (xxx, xxy, xyy, yyy) = (x * x * x, x * x * y, x * y * y, y * y * y);
    vec![
        ("sigma_x", 1, sum([4 * x * y, 9 * xyy - 3 * xxx, 3 * xxy - yyy, 2 * xxx - 4 * xyy])),
        ("sigma_y", 1, sum([2 * (y * y - x * x), 3 * yyy - 9 * xxy, 3 * xyy - xxx, 5 * xxy - yyy])),
    ]
}

/// X, a₁, a₂, b₁ and b₂.
fn projection_constants(earth: &Earth, latitude: &Float) -> [Float; 5] {
    let here = earth.curvature(latitude);
    // l cos B in radians, where p = l²·10⁻⁸ is 1.
    let unit = earth.radians(earth.number(10_000) / 3600) * &here.cosine;
    let power = |k: u32| unit.clone().pow(k) * &here.n;
    [
        earth.arc(&earth.real_latitude(latitude.clone())).into_real_imag().0,
        power(2) * &here.t / 2,
        power(4) * &here.t * here.polynomial(&[(5, 0, 0), (-1, 1, 0), (9, 0, 1), (4, 0, 2)]) / 24,
        power(1) / 10_000,
        power(3) * here.polynomial(&[(1, 0, 0), (-1, 1, 0), (1, 0, 1)]) / 60_000,
    ]
}

pub(crate) fn parallel(earth: &Earth, latitude: i64) -> Vec<Value> {
    let latitude = radians(earth, latitude);
    let here = earth.curvature(&latitude);
    // The radii are the ellipsoid's own, so the grid's scale factor comes out again.
    let mean = here.r2().sqrt() / &earth.scale;
    let rho = earth.degrees(earth.number(3600));
    let constants = ["arc", "a1", "a2", "b1", "b2"].into_iter().zip(projection_constants(earth, &latitude));
    let mut values: Vec<Value> = constants.map(|(key, value)| (key, 1, value)).collect();
    values.extend([
        ("meridian_radius", 1, here.m / &earth.scale),
        ("normal_radius", 1, here.n / &earth.scale),
        ("lg_m", 0, (rho / mean.clone().square() / 2u32).log10() + 10),
        ("mean_radius", 1, mean),
        ("psi", 0, earth.psi(&earth.real_latitude(latitude).s)),
    ]);
    values
}

/// δx and δy: what the exact projection has beyond the unrounded constants.
pub(crate) fn remainders(earth: &Earth, latitude: i64, longitude: i64) -> Vec<Value> {
    let latitude = radians(earth, latitude);
    let (x, y) = earth.arc(&earth.at_geographic(&latitude, &radians(earth, longitude))).into_real_imag();
    let [arc, a1, a2, b1, b2] = projection_constants(earth, &latitude);
    let l = earth.fixed((longitude * 60).into());
    let p = l.clone().square() / 100_000_000u32;
    vec![("delta_x", 1, x - arc - (a2 * &p + a1) * &p), ("delta_y", 1, y - (b2 * p + b1) * l)]
}
