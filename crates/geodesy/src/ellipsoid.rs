//! Reference ellipsoids, kept as the decimals that define them.

use std::ops::RangeInclusive;

use libm::{asinh, atanh, sin, sqrt, tan};

/// Name, semi-major axis in metres, inverse flattening.
const NAMED: [(&str, &str, &str); 8] = [
    ("krasovsky", "6378245", "298.3"),
    ("iag75", "6378140", "298.257"),
    ("cgcs2000", "6378137", "298.257222101"),
    ("grs80", "6378137", "298.257222101"),
    ("wgs84", "6378137", "298.257223563"),
    ("gsk2011", "6378136.5", "298.2564151"),
    ("bessel", "6377397.155", "299.1528128"),
    ("international", "6378388", "297"),
];

/// The semi-major axes and inverse flattenings that an ellipsoid of the Earth may have.
const AXES: RangeInclusive<f64> = 6.3e6..=6.4e6;
const INVERSE_FLATTENINGS: RangeInclusive<f64> = 250.0..=350.0;

/// Why two numbers do not describe an ellipsoid of the Earth.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EllipsoidError {
    /// The semi-major axis is out of range.
    #[error("the axis a = {0} is not between 6300000 and 6400000 metres")]
    Axis(String),
    /// The inverse flattening is out of range.
    #[error("the inverse flattening {0} is not between 250 and 350")]
    InverseFlattening(String),
}

/// An ellipsoid of the Earth. Latitudes given to its methods are in degrees.
#[derive(Debug, Clone, PartialEq)]
pub struct Ellipsoid {
    name: Option<&'static str>,
    decimals: (String, String),
    axis: f64,
    inverse_flattening: f64,
}

impl Ellipsoid {
    /// Makes an ellipsoid from its semi-major axis in metres and its inverse flattening, written as decimals.
    ///
    /// # Errors
    ///
    /// Fails if either text is not a number, or is too far from the Earth's.
    pub fn new(axis: &str, inverse_flattening: &str) -> Result<Self, EllipsoidError> {
        let within =
            |text: &str, range: RangeInclusive<f64>| text.parse().ok().filter(|value| range.contains(value));
        Ok(Self {
            name: None,
            decimals: (axis.into(), inverse_flattening.into()),
            axis: within(axis, AXES).ok_or_else(|| EllipsoidError::Axis(axis.into()))?,
            inverse_flattening: within(inverse_flattening, INVERSE_FLATTENINGS)
                .ok_or_else(|| EllipsoidError::InverseFlattening(inverse_flattening.into()))?,
        })
    }

    /// The ellipsoid with one of the [`names`](Self::names), in any case.
    pub fn named(name: &str) -> Option<Self> {
        let (name, axis, flattening) = NAMED.iter().find(|(known, ..)| known.eq_ignore_ascii_case(name))?;
        Some(Self { name: Some(name), ..Self::new(axis, flattening).ok()? })
    }

    /// The names that [`named`](Self::named) knows.
    pub fn names() -> impl Iterator<Item = &'static str> {
        NAMED.iter().map(|&(name, ..)| name)
    }

    /// The name of the ellipsoid, if it was made by [`named`](Self::named).
    pub fn name(&self) -> Option<&'static str> {
        self.name
    }

    /// The axis and inverse flattening as written, for arithmetic finer than `f64`.
    pub fn decimals(&self) -> (&str, &str) {
        (&self.decimals.0, &self.decimals.1)
    }

    /// The semi-major axis a, in metres.
    pub fn axis(&self) -> f64 {
        self.axis
    }

    /// The flattening f.
    pub fn flattening(&self) -> f64 {
        self.inverse_flattening.recip()
    }

    /// The square of the first eccentricity, e².
    pub fn eccentricity_squared(&self) -> f64 {
        self.flattening() * (2.0 - self.flattening())
    }

    /// N, the radius of curvature across the meridian.
    pub fn normal_radius(&self, latitude: f64) -> f64 {
        let sine = sin(latitude.to_radians());
        self.axis / sqrt(1.0 - self.eccentricity_squared() * sine * sine)
    }

    /// M, the radius of curvature along the meridian.
    pub fn meridian_radius(&self, latitude: f64) -> f64 {
        let n = self.normal_radius(latitude);
        (1.0 - self.eccentricity_squared()) * n * n * n / (self.axis * self.axis)
    }

    /// R = √(MN), the mean radius of curvature.
    pub fn mean_radius(&self, latitude: f64) -> f64 {
        sqrt(self.meridian_radius(latitude) * self.normal_radius(latitude))
    }

    /// ψ, the isometric latitude, in radians.
    pub fn isometric_latitude(&self, latitude: f64) -> f64 {
        let (b, e) = (latitude.to_radians(), sqrt(self.eccentricity_squared()));
        asinh(tan(b)) - e * atanh(e * sin(b))
    }
}
