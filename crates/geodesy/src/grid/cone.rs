//! Lambert's conformal conic projection in `f64`.
//!
//! **Source.** Snyder, *Map Projections: A Working Manual*, <https://doi.org/10.3133/pp1395>, §15, rearranged as
//! z = R_c(1 − exp(−n(w − ψ_c))). So z counts from the first standard parallel and not from the apex, which
//! may be too far away for `f64`.
//!
//! **Symbols.** z is northing + i·easting, and w = ψ + iλ is the isometric latitude with the longitude. n is
//! the cone constant. R_c and ψ_c are the radius on the plane and the isometric latitude of the first
//! standard parallel. South of the equator, n and every radius are negative.
//!
//! **Domain.** What [`Grid::reaches`](crate::Grid::reaches) accepts; nothing here checks it.
//!
//! **Accuracy.** Within 1 µm of PROJ, both ways, at one point of each of EPSG's Lambert systems.

use libm::{atan, atan2, atanh, cos, exp, expm1, log, log1p, sin, sincos, sinh, sqrt};

use crate::{Distortion, Ellipsoid, Geographic, GridPoint};

/// The latitude is found by iteration, and each step gains more than two digits.
const LATITUDE_STEPS: usize = 8;
/// For parallels fewer than this many degrees apart, n is taken as the sine of their mean latitude, because
/// the usual quotient would lose more digits.
const NEARLY_ONE_PARALLEL: f64 = 1e-3;

/// A cone about one meridian, counted from where that meets the first standard parallel.
#[derive(Debug, Clone)]
pub(super) struct Cone {
    ellipsoid: Ellipsoid,
    /// The cone constant n.
    constant: f64,
    /// R_c, the radius of the first standard parallel on the plane.
    radius: f64,
    /// ψ_c, the isometric latitude of the first standard parallel.
    isometric: f64,
}

impl Cone {
    pub(super) fn new(ellipsoid: &Ellipsoid, [first, second]: [f64; 2], scale: f64) -> Self {
        let isometric = ellipsoid.isometric_latitude(first);
        let constant = if (first - second).abs() < NEARLY_ONE_PARALLEL {
            sin(first.midpoint(second).to_radians())
        } else {
            log(parallel_radius(ellipsoid, first) / parallel_radius(ellipsoid, second))
                / (ellipsoid.isometric_latitude(second) - isometric)
        };
        let radius = scale * parallel_radius(ellipsoid, first) / constant;
        Self { ellipsoid: ellipsoid.clone(), constant, radius, isometric }
    }

    pub(super) fn constant(&self) -> f64 {
        self.constant
    }

    /// ln(R/R_c) at a latitude.
    fn log_ratio(&self, latitude: f64) -> f64 {
        if latitude.abs() == 90.0 {
            return -self.constant * latitude * f64::INFINITY;
        }
        self.constant * (self.isometric - self.ellipsoid.isometric_latitude(latitude))
    }

    pub(super) fn forward(&self, point: Geographic) -> GridPoint {
        let log_ratio = self.log_ratio(point.latitude);
        let radius = self.radius * exp(log_ratio);
        let (sine, cosine) = sincos(self.constant * point.longitude.to_radians() / 2.0);
        GridPoint {
            northing: 2.0 * radius * sine * sine - self.radius * expm1(log_ratio),
            easting: 2.0 * radius * sine * cosine,
        }
    }

    pub(super) fn inverse(&self, point: GridPoint) -> Geographic {
        let (x, y) = (point.northing / self.radius, point.easting / self.radius);
        let isometric = self.isometric - log1p(x * (x - 2.0) + y * y) / (2.0 * self.constant);
        let eccentricity = sqrt(self.ellipsoid.eccentricity_squared());
        let mut latitude = atan(sinh(isometric));
        for _ in 0..LATITUDE_STEPS {
            latitude = atan(sinh(isometric + eccentricity * atanh(eccentricity * sin(latitude))));
        }
        Geographic {
            latitude: latitude.to_degrees(),
            longitude: (atan2(y, 1.0 - x) / self.constant).to_degrees(),
        }
    }

    pub(super) fn distortion(&self, point: Geographic) -> Distortion {
        let radius = self.radius * exp(self.log_ratio(point.latitude));
        Distortion {
            convergence: self.constant * point.longitude,
            scale: self.constant * radius / parallel_radius(&self.ellipsoid, point.latitude),
        }
    }
}

/// N cos φ, the radius of a parallel on the ellipsoid.
fn parallel_radius(ellipsoid: &Ellipsoid, latitude: f64) -> f64 {
    ellipsoid.normal_radius(latitude) * cos(latitude.to_radians())
}
