//! Enclosures of Lambert's cone and of Gauss's conformal sphere, by their closed formulas.
//!
//! Symbols: B is the latitude, ψ the isometric latitude, n the cone constant, and R the radius of a parallel
//! on the cone, which is proportional to exp(−nψ). On the sphere, the latitude u has the isometric latitude
//! αψ + ln K. Angles are in radians. The formulas hold at any latitude short of the poles, and every result
//! carries its own radius. `docs/lambert.md` has the formulas.

use std::f64::consts::FRAC_PI_2;

use zonetab_geodesy::{Axes, Exact, Method};
use zonetab_tables::lambert::LambertDesign;

use crate::enclosure::composed::Enclosed;
use crate::enclosure::interval::Interval;
use crate::truth::shape::Shape;

const HALF: Interval = Interval::exact(0.5);

fn radians(degrees: Exact) -> Interval {
    Interval::fraction(degrees).to_radians()
}

/// An ellipsoid: its semi-major axis and its eccentricity.
#[derive(Clone, Copy)]
struct Spheroid {
    axis: Interval,
    e2: Interval,
    e: Interval,
}

impl Spheroid {
    fn of(design: &LambertDesign) -> Self {
        let Shape { axis, e2, .. } = Shape::new(&design.ellipsoid, Interval::decimal(1.into()));
        Self { axis, e2, e: e2.sqrt() }
    }

    fn psi<T: Enclosed>(&self, latitude: T) -> T {
        let sine = latitude.sin();
        sine.atanh() - (sine * self.e).atanh() * self.e
    }

    fn w2(&self, sine: Interval) -> Interval {
        Interval::ONE - self.e2 * sine * sine
    }

    /// n = ln(r₁/r₂)/(ψ₂ − ψ₁), with r = N cos B. Both differences are written as an atanh of sin B₂ − sin B₁,
    /// so that near parallels lose no digits.
    fn cone_constant(&self, [first, second]: [Exact; 2]) -> Interval {
        let [(s1, c1), (s2, c2)] = [first, second].map(|latitude| radians(latitude).sin_cos());
        if first == second {
            return s1;
        }
        let [sum, gap] = [second.checked_add(first), second.checked_sub(first)];
        let mean = sum.map_or(radians(second) + radians(first), radians) * HALF;
        let half_gap = gap.map_or(radians(second) - radians(first), radians) * HALF;
        let ((mean_sine, mean_cosine), (gap_sine, gap_cosine)) = (mean.sin_cos(), half_gap.sin_cos());
        let two = Interval::exact(2.0);
        let (sines_apart, sines_together) = (two * mean_cosine * gap_sine, two * mean_sine * gap_cosine);
        let log_ratio = (sines_apart * sines_together * (Interval::ONE - self.e2)
            / (c1 * c1 * self.w2(s2) + c2 * c2 * self.w2(s1)))
        .atanh();
        // 1 − s₁s₂ = c₁c₂ + 2 sin²(half the gap).
        let psi_apart = (sines_apart / (c1 * c2 + two * gap_sine * gap_sine)).atanh()
            - (self.e * sines_apart / (Interval::ONE - self.e2 * s1 * s2)).atanh() * self.e;
        log_ratio / psi_apart
    }
}

/// Lambert's cone, in its grid's unit and along its axes.
pub(super) struct Cone {
    spheroid: Spheroid,
    pub(super) n: Interval,
    /// R and ψ on the first standard parallel.
    standard: (Interval, Interval),
    pub(super) apex: [Interval; 2],
}

impl Cone {
    pub(super) fn of(design: &LambertDesign) -> Self {
        let (spheroid, given) = (Spheroid::of(design), design.grid().definition());
        let Method::Lambert { parallels } = given.method else {
            unreachable!("a Lambert edition has a cone")
        };
        let (n, (sine, cosine)) = (spheroid.cone_constant(parallels), radians(parallels[0]).sin_cos());
        let unit = Interval::fraction(given.unit.metres);
        let signed_unit = if given.axes == Axes::SouthWest { -unit } else { unit };
        let radius = spheroid.axis * Interval::fraction(given.scale) * cosine / spheroid.w2(sine).sqrt() / n;
        let mut cone = Self {
            spheroid,
            n,
            standard: (radius / signed_unit, spheroid.psi(radians(parallels[0]))),
            apex: [given.false_northing, given.false_easting].map(Interval::fraction),
        };
        if ![90, -90].map(Exact::whole).contains(&given.origin_latitude) {
            cone.apex[0] = cone.apex[0] + cone.radius(radians(given.origin_latitude));
        }
        cone
    }

    pub(super) fn radius<T: Enclosed>(&self, latitude: T) -> T {
        let (radius, psi) = self.standard;
        ((self.spheroid.psi(latitude) + -psi) * -self.n).exp() * radius
    }

    /// x and y at the longitude `l` from the central meridian.
    pub(super) fn project(&self, latitude: Interval, l: Interval) -> [Interval; 2] {
        let (radius, (sine, cosine)) = (self.radius(latitude), (self.n * l).sin_cos());
        [self.apex[0] - radius * cosine, self.apex[1] + radius * sine]
    }
}

/// Gauss's sphere.
pub(super) struct Sphere {
    spheroid: Spheroid,
    pub(super) alpha: Interval,
    ln_k: Interval,
}

impl Sphere {
    pub(super) fn of(design: &LambertDesign) -> Self {
        let (spheroid, minutes) = (Spheroid::of(design), design.sphere_latitude.0);
        let fitted_at = (Interval::whole(minutes) / Interval::exact(60.0)).to_radians();
        let (sine, cosine) = fitted_at.sin_cos();
        let eta2 = spheroid.e2 / (Interval::ONE - spheroid.e2) * cosine * cosine;
        let alpha = (Interval::ONE + eta2 * cosine * cosine).sqrt();
        Self { spheroid, alpha, ln_k: (sine / alpha).atanh() - alpha * spheroid.psi(fitted_at) }
    }

    /// u, the latitude on the sphere.
    pub(super) fn latitude<T: Enclosed>(&self, latitude: T) -> T {
        let half_angle = (self.spheroid.psi(latitude) * self.alpha + self.ln_k).exp().atan();
        half_angle * Interval::exact(2.0) + -Interval::nearest(FRAC_PI_2)
    }
}
