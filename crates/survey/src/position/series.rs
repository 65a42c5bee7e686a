//! Legendre's series: the Taylor series of a geodesic in its length s, to the fifth order.
//!
//! After Chen, Wang and Xia, *Geodesy*, volume 2, chapter 9, equations 1 to 4:
//!
//! ```text
//! dφ/ds = cos α / M      dλ/ds = sin α / (N cos φ)      dα/ds = sin φ · dλ/ds
//! ```
//!
//! The higher derivatives are not written out. These three are evaluated on truncated power
//! series and integrated, and each round makes one more order exact, with all its terms in η².
//!
//! φ is the latitude, λ the longitude and α the azimuth; M and N are the radii of curvature.
//!
//! **Domain and accuracy.** Within 1 mm of the exact geodesic to 480 km from the equator, falling to 80 km at
//! 70°. The series diverges near a pole, and the caller checks every result against the exact one.

use std::array::from_fn;
use std::ops::{Div, Mul};

use zonetab_geodesy::Ellipsoid;

use super::Heading;
use crate::arc::{RHO, Seconds};

pub(super) const ORDER: usize = 5;

/// The terms in s, s², … s⁵ for a line of `length` metres from `start`.
pub(super) fn terms(ellipsoid: &Ellipsoid, start: Heading, length: f64) -> [Heading; ORDER] {
    let e2 = ellipsoid.eccentricity_squared();
    let constant = Series::constant;
    let [phi0, lambda0, alpha0] = [start.latitude, start.longitude, start.azimuth].map(Seconds::radians);
    let [mut phi, mut lambda, mut alpha] = [phi0, lambda0, alpha0].map(constant);
    for _ in 0..ORDER {
        let ((sin_phi, cos_phi), (sin_alpha, cos_alpha)) = (phi.sin_cos(), alpha.sin_cos());
        // W² = 1 − e² sin²φ gives N = a/W and M = N(1 − e²)/W². The variable is s/length.
        let mut w2 = sin_phi * sin_phi * constant(-e2);
        w2.0[0] += 1.0;
        let over_n = w2.sqrt() * constant(length / ellipsoid.axis());
        let over_m = over_n * w2 / constant(1.0 - e2);
        let eastward = sin_alpha * over_n / cos_phi;
        phi = (cos_alpha * over_m).integral(phi0);
        lambda = eastward.integral(lambda0);
        alpha = (sin_phi * eastward).integral(alpha0);
    }
    from_fn(|k| {
        let [latitude, longitude, azimuth] =
            [phi, lambda, alpha].map(|series| Seconds(series.0[k + 1] * RHO));
        Heading { latitude, longitude, azimuth }
    })
}

/// The coefficients of a power series, from the constant up.
#[derive(Clone, Copy)]
struct Series([f64; ORDER + 1]);

impl Series {
    fn constant(value: f64) -> Self {
        Self(from_fn(|k| if k == 0 { value } else { 0.0 }))
    }

    fn integral(self, constant: f64) -> Self {
        Self(from_fn(|k| if k == 0 { constant } else { self.0[k - 1] / k as f64 }))
    }

    fn sqrt(self) -> Self {
        let mut root = Self::constant(self.0[0].sqrt()).0;
        for k in 1..=ORDER {
            root[k] = (self.0[k] - (1..k).map(|j| root[j] * root[k - j]).sum::<f64>()) / (2.0 * root[0]);
        }
        Self(root)
    }

    /// From (sin u)′ = u′ cos u and (cos u)′ = −u′ sin u.
    fn sin_cos(self) -> (Self, Self) {
        let (mut sin, mut cos) = (Self::constant(libm::sin(self.0[0])), Self::constant(libm::cos(self.0[0])));
        for k in 1..=ORDER {
            let chained =
                |of: Self| (1..=k).map(|j| j as f64 * self.0[j] * of.0[k - j]).sum::<f64>() / k as f64;
            (sin.0[k], cos.0[k]) = (chained(cos), -chained(sin));
        }
        (sin, cos)
    }
}

impl Mul for Series {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(from_fn(|k| (0..=k).map(|j| self.0[j] * other.0[k - j]).sum()))
    }
}

impl Div for Series {
    type Output = Self;
    fn div(self, divisor: Self) -> Self {
        let mut quotient = self.0;
        for k in 0..=ORDER {
            let known: f64 = (0..k).map(|j| quotient[j] * divisor.0[k - j]).sum();
            quotient[k] = (self.0[k] - known) / divisor.0[0];
        }
        Self(quotient)
    }
}
