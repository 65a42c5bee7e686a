//! The Gauss–Krüger (transverse Mercator) projection in `f64`.
//!
//! **Source.** Krüger's series (1912), to the sixth order as extended by Karney, *Transverse Mercator
//! with an accuracy of a few nanometers* (2011), <https://doi.org/10.1007/s00190-011-0445-3>. The ellipsoid is
//! mapped conformally to a sphere, the sphere by the transverse Mercator to ζ′ = ξ′ + iη′, and ζ′ by a sine
//! series to ζ = (x + iy)/A. A transfer between zones turns the sphere about its axis, and so never needs
//! the latitude.
//!
//! **Symbols.** n is the third flattening, A the rectifying radius, k₀ the scale on the central meridian,
//! τ the tangent of the latitude and τ′ that of the conformal latitude.
//!
//! **Domain.** Pole to pole, near the central meridian. The series diverges far from it, and nothing here
//! checks for that: [`Grid::reaches`](crate::Grid::reaches) does.
//!
//! **Accuracy.** Within 10 nm of the exact projection, in samples up to 1000 km from the central meridian.

use std::f64::consts::FRAC_PI_2;

use libm::{asinh, atan, atan2, atanh, hypot, sincos, sinh, sqrt, tan};
use num_complex::Complex64;

use crate::{Ellipsoid, Geographic, GridPoint};

/// Row j holds the coefficients of nʲ⁺¹ … n⁶ in the term sin 2(j + 1)ζ.
pub(crate) type Series = [&'static [f64]; 6];

#[rustfmt::skip]
const TO_PLANE: Series = [
    &[1. / 2., -2. / 3., 5. / 16., 41. / 180., -127. / 288., 7891. / 37800.],
    &[13. / 48., -3. / 5., 557. / 1440., 281. / 630., -1983433. / 1935360.],
    &[61. / 240., -103. / 140., 15061. / 26880., 167603. / 181440.],
    &[49561. / 161280., -179. / 168., 6601661. / 7257600.],
    &[34729. / 80640., -3418889. / 1995840.],
    &[212378941. / 319334400.],
];

#[rustfmt::skip]
const TO_SPHERE: Series = [
    &[1. / 2., -2. / 3., 37. / 96., -1. / 360., -81. / 512., 96199. / 604800.],
    &[1. / 48., 1. / 15., -437. / 1440., 46. / 105., -1118711. / 3870720.],
    &[17. / 480., -37. / 840., -209. / 4480., 5569. / 90720.],
    &[4397. / 161280., -11. / 504., -830251. / 7257600.],
    &[4583. / 161280., -108847. / 3991680.],
    &[20648693. / 638668800.],
];

/// Newton's method for the latitude starts good to 10⁻⁵, so two steps reach the last bit.
const NEWTON_STEPS: usize = 3;

/// A direction from the centre of the conformal sphere, of any length.
#[derive(Clone, Copy)]
struct Direction {
    /// Towards the point where the central meridian meets the equator.
    x: f64,
    /// Towards the east of that point.
    y: f64,
    /// Towards the north pole.
    z: f64,
}

/// How the grid departs from the ellipsoid at a point.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Distortion {
    /// The bearing of grid north from true north, in degrees: positive in the north-east quarter.
    pub convergence: f64,
    /// Grid length per ellipsoid length.
    pub scale: f64,
}

/// The projection about one central meridian, with no false origin.
///
/// In samples, it is within 10 nm of the exact projection up to 1000 km from the central meridian.
#[derive(Debug, Clone)]
pub struct Projection {
    eccentricity: f64,
    axis: f64,
    /// k₀A, the length on the grid of one radian of ζ.
    radius: f64,
    to_plane: [f64; 6],
    to_sphere: [f64; 6],
}

impl Projection {
    /// The projection of `ellipsoid` with `scale` on the central meridian.
    pub fn new(ellipsoid: &Ellipsoid, scale: f64) -> Self {
        let f = ellipsoid.flattening();
        let n = f / (2.0 - f);
        let (axis, n2) = (ellipsoid.axis(), n * n);
        // A/a − 1, kept small so that A is rounded only once.
        let shrink = (n2 * (1. / 4. + n2 * (1. / 64. + n2 / 256.)) - n) / (1.0 + n);
        Self {
            eccentricity: sqrt(ellipsoid.eccentricity_squared()),
            axis,
            radius: scale * (axis + axis * shrink),
            to_plane: coefficients(TO_PLANE, n),
            to_sphere: coefficients(TO_SPHERE, n),
        }
    }

    /// Grid coordinates of a point whose longitude is counted from the central meridian.
    pub fn forward(&self, point: Geographic) -> GridPoint {
        self.onto_plane(self.on_sphere(point))
    }

    /// Latitude, and longitude from the central meridian.
    pub fn inverse(&self, point: GridPoint) -> Geographic {
        let Direction { x, y, z } = self.off_plane(point);
        let target = z / hypot(x, y);
        let one_less_e2 = 1.0 - self.eccentricity * self.eccentricity;
        let mut tau = target / one_less_e2;
        for _ in 0..NEWTON_STEPS {
            let reached = self.conformal(tau);
            tau += (target - reached) * (1.0 + one_less_e2 * tau * tau)
                / (one_less_e2 * hypot(1.0, tau) * hypot(1.0, reached));
        }
        Geographic { latitude: atan(tau).to_degrees(), longitude: atan2(y, x).to_degrees() }
    }

    /// Moves `point` to the zone whose central meridian lies `shift` degrees further east.
    pub fn transfer(&self, point: GridPoint, shift: f64) -> GridPoint {
        let Direction { x, y, z } = self.off_plane(point);
        let (sine, cosine) = sincos(shift.to_radians());
        self.onto_plane(Direction { x: x * cosine + y * sine, y: y * cosine - x * sine, z })
    }

    /// Convergence and scale at a point whose longitude is counted from the central meridian.
    pub fn distortion(&self, point: Geographic) -> Distortion {
        let direction @ Direction { x, y, z } = self.on_sphere(point);
        let zeta = transverse(direction);
        // dζ/dζ′, which turns and stretches the sphere's grid into the ellipsoid's.
        let slope = (1..).zip(self.to_plane).fold(Complex64::ONE, |sum, (j, coefficient)| {
            let order = f64::from(2 * j);
            let (_, cosine) = sin_cos(zeta * order);
            sum + cosine * (order * coefficient)
        });
        let tau = tan(point.latitude.to_radians());
        let one_less_e2 = 1.0 - self.eccentricity * self.eccentricity;
        let on_sphere = sqrt(1.0 + one_less_e2 * tau * tau) / hypot(x, z);
        Distortion {
            convergence: (atan2(z * y, hypot(1.0, z) * x) - atan2(slope.im, slope.re)).to_degrees(),
            scale: self.radius / self.axis * on_sphere * hypot(slope.re, slope.im),
        }
    }

    /// The northing of the pole.
    pub fn quadrant(&self) -> f64 {
        self.radius * FRAC_PI_2
    }

    /// ζ − ζ′ at a given ζ′.
    pub(crate) fn sphere_to_plane(&self, zeta: Complex64) -> Complex64 {
        sine_series(&self.to_plane, zeta)
    }

    /// ζ′ − ζ at a given ζ.
    pub(crate) fn plane_to_sphere(&self, zeta: Complex64) -> Complex64 {
        -sine_series(&self.to_sphere, zeta)
    }

    /// The tangent τ′ of the conformal latitude, from the tangent τ of the latitude.
    fn conformal(&self, tau: f64) -> f64 {
        let secant = hypot(1.0, tau);
        let sigma = sinh(self.eccentricity * atanh(self.eccentricity * tau / secant));
        tau * hypot(1.0, sigma) - sigma * secant
    }

    fn on_sphere(&self, point: Geographic) -> Direction {
        let (sine, cosine) = sincos(point.longitude.to_radians());
        Direction { x: cosine, y: sine, z: self.conformal(tan(point.latitude.to_radians())) }
    }

    fn onto_plane(&self, direction: Direction) -> GridPoint {
        let zeta = transverse(direction);
        let plane = (zeta + self.sphere_to_plane(zeta)) * self.radius;
        GridPoint { northing: plane.re, easting: plane.im }
    }

    fn off_plane(&self, point: GridPoint) -> Direction {
        let plane = Complex64::new(point.northing, point.easting) / self.radius;
        let zeta = plane + self.plane_to_sphere(plane);
        let (sine, cosine) = sincos(zeta.re);
        Direction { x: cosine, y: sinh(zeta.im), z: sine }
    }
}

/// The coefficients of a sine series on the ellipsoid whose third flattening is n.
pub(crate) fn coefficients(series: Series, n: f64) -> [f64; 6] {
    let mut power = 1.0;
    series.map(|row| {
        power *= n;
        power * row.iter().rfold(0.0, |sum, c| sum * n + c)
    })
}

/// Projects a direction by the sphere's transverse Mercator, which gives ζ′.
fn transverse(Direction { x, y, z }: Direction) -> Complex64 {
    Complex64::new(atan2(z, x), asinh(y / sqrt(x * x + z * z)))
}

pub(crate) fn exp(z: Complex64) -> Complex64 {
    let (sine, cosine) = sincos(z.im);
    Complex64::new(cosine, sine) * libm::exp(z.re)
}

fn sin_cos(z: Complex64) -> (Complex64, Complex64) {
    let (sine, cosine) = sincos(z.re);
    let growth = libm::exp(z.im);
    let (sh, ch) = ((growth - growth.recip()) / 2.0, (growth + growth.recip()) / 2.0);
    (Complex64::new(sine * ch, cosine * sh), Complex64::new(cosine * ch, -sine * sh))
}

/// Σ cⱼ sin 2jζ, by Clenshaw's recurrence.
fn sine_series(coefficients: &[f64; 6], zeta: Complex64) -> Complex64 {
    let (sine, cosine) = sin_cos(zeta * 2.0);
    let (mut last, mut before_last) = (Complex64::ZERO, Complex64::ZERO);
    for coefficient in coefficients.iter().rev() {
        (last, before_last) = (cosine * 2.0 * last - before_last + coefficient, last);
    }
    sine * last
}
