//! A zone: where a transverse Mercator grid stands, and how its coordinates are counted.

use crate::point::{GridPoint, wrapped};

/// The largest false coordinate, in metres: room for any zone prefix.
const LARGEST_OFFSET: f64 = 2e8;

/// Why some numbers do not describe a zone.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ZoneError {
    /// The central meridian is out of range.
    #[error("the central meridian {0} is not between -360° and 360°")]
    Meridian(f64),
    /// The scale is out of range.
    #[error("the scale {0} is not between 0.99 and 1.01")]
    Scale(f64),
    /// A false coordinate is out of range.
    #[error("the false origin {0} is not within 200000000 metres of zero")]
    FalseOrigin(f64),
}

/// A transverse Mercator grid whose true origin is on the equator.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Zone {
    central_meridian: f64,
    scale: f64,
    false_origin: GridPoint,
}

impl Zone {
    /// How far from its central meridian a zone is taken to reach, in metres on the grid.
    pub const REACH: f64 = 1_200_000.0;

    /// The zone with `scale` on `central_meridian` (degrees east), where that meridian meets the
    /// equator at `false_origin`. A zone prefix is part of the false easting.
    pub fn new(central_meridian: f64, scale: f64, false_origin: GridPoint) -> Result<Self, ZoneError> {
        let offsets = [false_origin.northing, false_origin.easting];
        if !(-360.0..=360.0).contains(&central_meridian) {
            Err(ZoneError::Meridian(central_meridian))
        } else if !(0.99..=1.01).contains(&scale) {
            Err(ZoneError::Scale(scale))
        } else if let Some(offset) =
            offsets.into_iter().find(|offset| !(-LARGEST_OFFSET..=LARGEST_OFFSET).contains(offset))
        {
            Err(ZoneError::FalseOrigin(offset))
        } else {
            Ok(Self { central_meridian: wrapped(central_meridian), scale, false_origin })
        }
    }

    /// The central meridian, in degrees east: above −180 and at most 180.
    pub fn central_meridian(&self) -> f64 {
        self.central_meridian
    }

    /// The scale k₀ on the central meridian.
    pub fn scale(&self) -> f64 {
        self.scale
    }

    /// The coordinates of the true origin.
    pub fn false_origin(&self) -> GridPoint {
        self.false_origin
    }

    /// How far east of the central meridian `longitude` lies, the short way round.
    pub fn relative_longitude(&self, longitude: f64) -> f64 {
        // Taking the whole turns off the meridian first keeps the last bits of the longitude.
        let turns = ((longitude - self.central_meridian) / 360.0).round();
        longitude - (self.central_meridian + 360.0 * turns)
    }

    /// The longitude that lies `relative` degrees east of the central meridian.
    pub fn longitude(&self, relative: f64) -> f64 {
        wrapped(self.central_meridian + relative)
    }

    /// `point` counted from the equator and the central meridian.
    #[inline]
    pub fn remove_false_origin(&self, point: GridPoint) -> GridPoint {
        let origin = self.false_origin;
        GridPoint { northing: point.northing - origin.northing, easting: point.easting - origin.easting }
    }

    /// The zone's coordinates of a point counted from the equator and the central meridian.
    pub fn add_false_origin(&self, point: GridPoint) -> GridPoint {
        let origin = self.false_origin;
        GridPoint { northing: point.northing + origin.northing, easting: point.easting + origin.easting }
    }
}

