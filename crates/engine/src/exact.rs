//! Single points to some 25 digits: the yardstick for everything that works in `f64`.

use rug::Float;
use zonetab_geodesy::{Ellipsoid, Geographic, Grid, GridPoint};

use crate::ball::{Ball, ComplexBall};
use crate::conformal::ConformalGrid;
use crate::earth::Earth;
use crate::locate::Meridian;

const BITS: u32 = 128;

/// A grid point with more digits than a float can hold.
#[derive(Debug, Clone)]
pub struct ExactPoint(ComplexBall);

impl ExactPoint {
    /// `point` minus this one, in metres.
    pub fn offset_of(&self, point: GridPoint) -> GridPoint {
        let offset = |given: f64, exact: &Ball| Float::with_val(BITS, given - exact.midpoint()).to_f64();
        GridPoint { northing: offset(point.northing, &self.0.re), easting: offset(point.easting, &self.0.im) }
    }
}

/// Projects a point whose longitude is counted from the central meridian.
///
/// The result means nothing if the point is at a pole or more than 2000 km from the central meridian.
///
/// # Panics
///
/// If `scale` is not a decimal number.
pub fn exact_projection(ellipsoid: &Ellipsoid, scale: &str, point: Geographic) -> ExactPoint {
    let earth = Earth::new(ellipsoid, scale, BITS);
    let [latitude, longitude] =
        [point.latitude, point.longitude].map(|degrees| earth.radians(Ball::new(BITS, degrees)));
    ExactPoint(earth.at_geographic(&latitude.sin_cos().0, &Meridian::new(longitude)).z)
}

/// Transfers a point to the zone whose central meridian lies `shift` degrees further east.
///
/// It reaches as far as [`exact_projection`], in either zone.
///
/// # Panics
///
/// If `scale` is not a decimal number.
pub fn exact_transfer(ellipsoid: &Ellipsoid, scale: &str, shift: f64, point: GridPoint) -> ExactPoint {
    let earth = Earth::new(ellipsoid, scale, BITS);
    let point = earth.at_grid(point);
    let meridian = Meridian::new(earth.longitude(&point) - earth.radians(Ball::new(BITS, shift)));
    ExactPoint(earth.at_geographic(&earth.sine_of_latitude(&point), &meridian).z)
}

/// Transfers a point between any two grids on one ellipsoid. Each coordinate comes as a float and what
/// is left of it. There is none where it cannot be enclosed to 10⁻¹⁵ of a unit.
#[doc(hidden)]
pub fn transfer_exactly(from: &Grid, to: &Grid, point: GridPoint) -> Option<[(f64, f64); 2]> {
    let given = ComplexBall { re: Ball::new(BITS, point.northing), im: Ball::new(BITS, point.easting) };
    let moved = ConformalGrid::new(to, BITS).forward(&ConformalGrid::new(from, BITS).inverse(&given)).z;
    let parts = |value: Ball| {
        let high = value.estimate();
        let rest = value - Ball::new(BITS, high);
        (rest.greatest_size() - rest.least_size() < 1e-15).then(|| (high, rest.estimate()))
    };
    Some([parts(moved.re)?, parts(moved.im)?])
}
