//! Single points at 128 bits: the yardstick for everything that works in `f64`.

use rug::Complex;
use zonetab_geodesy::{Ellipsoid, Geographic, GridPoint, Projection};

use crate::earth::Earth;

const BITS: u32 = 128;

/// A grid point with more digits than a float can hold.
#[derive(Debug, Clone)]
pub struct ExactPoint(Complex);

impl ExactPoint {
    /// `point` minus this one, in metres.
    pub fn offset_of(&self, point: GridPoint) -> GridPoint {
        let offset = Complex::with_val(BITS, (point.northing, point.easting)) - &self.0;
        GridPoint { northing: offset.real().to_f64(), easting: offset.imag().to_f64() }
    }
}

/// Projects a point whose longitude is counted from the central meridian.
///
/// # Panics
///
/// If `scale` is not a decimal number. It may also if the point is at a pole or more than
/// 2000 km from the central meridian.
pub fn exact_projection(ellipsoid: &Ellipsoid, scale: &str, point: Geographic) -> ExactPoint {
    let earth = Earth::new(ellipsoid, scale, BITS);
    let [latitude, longitude] =
        [point.latitude, point.longitude].map(|degrees| earth.radians(earth.number(degrees)));
    ExactPoint(earth.arc(&earth.at_geographic(&latitude, &longitude)))
}

/// Transfers a point to the zone whose central meridian lies `shift` degrees further east.
///
/// # Panics
///
/// As [`exact_projection`], in either zone.
pub fn exact_transfer(ellipsoid: &Ellipsoid, scale: &str, shift: f64, point: GridPoint) -> ExactPoint {
    let earth = Earth::new(ellipsoid, scale, BITS);
    let mut w = earth.w(&earth.at_grid(point));
    *w.mut_imag() -= earth.radians(earth.number(shift));
    let near = Projection::new(ellipsoid, earth.scale.to_f64()).transfer(point, shift);
    ExactPoint(earth.arc(&earth.at_isometric(&w, near)))
}
