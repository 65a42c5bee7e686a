//! First guesses at a complex latitude, in plain floats. Nothing rests on them: a poor guess costs
//! a Newton step, and never a digit. The symbols are those of [`earth`](crate::earth).

use libm::{asinh, atan, cos, sinh, sqrt, tan};
use num_complex::Complex64;
use zonetab_geodesy::{Ellipsoid, Geographic, GridPoint, Projection};

/// The terms of the arc's series that a float can feel.
const TERMS: usize = 8;

pub(crate) struct Estimator {
    projection: Projection,
    axis: f64,
    e2: f64,
    arc: Vec<f64>,
}

impl Estimator {
    pub(crate) fn new(ellipsoid: &Ellipsoid, scale: f64, arc: impl Iterator<Item = f64>) -> Self {
        Self {
            projection: Projection::new(ellipsoid, scale),
            axis: ellipsoid.axis() * scale,
            e2: ellipsoid.eccentricity_squared(),
            arc: arc.take(TERMS).collect(),
        }
    }

    /// G(φ) − A₀φ.
    fn waves(&self, s: Complex64, c: Complex64) -> Complex64 {
        let twice_cos_2phi = 2.0 - 4.0 * s * s;
        let step =
            |(latest, before), coefficient: &f64| (twice_cos_2phi * latest - before + coefficient, latest);
        self.arc[1..].iter().rfold((Complex64::ZERO, Complex64::ZERO), step).0 * 2.0 * s * c
    }

    /// Where a grid point is. Each round gains more than two digits.
    pub(crate) fn at_grid(&self, point: GridPoint) -> Complex64 {
        let z = Complex64::new(point.northing, point.easting);
        (0..8).fold(z / self.arc[0], |phi, _| (z - self.waves(phi.sin(), phi.cos())) / self.arc[0])
    }

    pub(crate) fn at_geographic(&self, point: Geographic) -> Complex64 {
        self.at_grid(self.projection.forward(point))
    }

    /// Where the meridian `longitude` has this `northing`: Newton's method, from the sphere's answer.
    pub(crate) fn on_meridian(&self, northing: f64, longitude: f64) -> Complex64 {
        let (alpha, e) = (northing / self.arc[0], sqrt(self.e2));
        let mut phi = Complex64::new(alpha, asinh(cos(alpha) * tan(longitude)));
        for _ in 0..4 {
            let (s, c) = (phi.sin(), phi.cos());
            let w2 = 1.0 - self.e2 * s * s;
            let (r, z) = (self.axis * c / w2.sqrt(), self.arc[0] * phi + self.waves(s, c));
            let on_sphere = atan(sinh(phi.im) / cos(phi.re));
            let d_lambda =
                longitude - on_sphere + e / 2.0 * atan(2.0 * e * s.im / (1.0 - self.e2 * s.norm_sqr()));
            let d_psi = (northing - z.re + r.im * d_lambda) / r.re;
            phi += Complex64::new(d_psi, d_lambda) * c * w2 / (1.0 - self.e2);
        }
        phi
    }

    /// The sine of a grid point's latitude.
    pub(crate) fn sine_of_latitude(&self, point: GridPoint) -> f64 {
        libm::sin(self.projection.inverse(point).latitude.to_radians())
    }
}
