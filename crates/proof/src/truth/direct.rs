//! The true position of a point by direct projection in `f64`.
//!
//! The projection is Krüger's series, from `zonetab_geodesy`, which is within 10 nm in each zone. That is an
//! estimate and no enclosure, so the proof does not use this file.

use std::f64::consts::TAU;

use libm::sincos;
use num_complex::Complex64;
use zonetab_geodesy::{Grid, GridPoint, Projection};
use zonetab_tables::worksheet::Direction;
use zonetab_tables::{Fixed, ZoneGeometry};

/// The direct projection of a grid's Gauss–Krüger zones.
pub(crate) struct Truth {
    projection: Projection,
    zone_width: f64,
}

impl Truth {
    pub(crate) fn new(zone: &ZoneGeometry) -> Self {
        Self { projection: zone.projection(), zone_width: zone.width.to_f64() }
    }

    /// A point in the next zone in `direction`.
    pub(crate) fn transfer(&self, [x, y]: [Fixed; 2], direction: Direction) -> GridPoint {
        let point = GridPoint { northing: x.to_f64(), easting: y.to_f64() };
        self.projection.transfer(point, direction.signed(self.zone_width))
    }

    /// A point in the zone to the east.
    pub(crate) fn east(&self, northing: f64, easting: f64) -> GridPoint {
        self.projection.transfer(GridPoint { northing, easting }, self.zone_width)
    }

    /// y₀: the easting at which a point and its transfer are mirror images.
    pub(crate) fn boundary(&self, northing: f64) -> f64 {
        let mut y0 = 0.0;
        // The gap closes at a rate of 1 + cos 2γ₀, so each round gains a factor of γ₀² < 0.003.
        for _ in 0..7 {
            y0 -= (y0 + self.east(northing, y0).easting) / 2.0;
        }
        y0
    }
}

/// Takes a point from the source grid to the target.
pub(crate) fn between_grids([source, target]: [&Grid; 2], [x, y]: [Fixed; 2]) -> GridPoint {
    target.forward(source.inverse(GridPoint { northing: x.to_f64(), easting: y.to_f64() }))
}

/// The first five Taylor coefficients of a function, by Cauchy's integral around the unit circle.
pub(crate) fn taylor_coefficients(function: impl Fn(Complex64) -> Complex64) -> [Complex64; 5] {
    const POINTS: u32 = 12;
    let mut coefficients = [Complex64::ZERO; 5];
    for k in 0..POINTS {
        let (sine, cosine) = sincos(TAU * f64::from(k) / f64::from(POINTS));
        let mut term = function(Complex64::new(cosine, sine)) / f64::from(POINTS);
        for coefficient in &mut coefficients {
            *coefficient += term;
            term *= Complex64::new(cosine, -sine);
        }
    }
    coefficients
}
