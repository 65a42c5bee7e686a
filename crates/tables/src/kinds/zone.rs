//! The geometry of a Gauss–Krüger zone, which three kinds of volume share.

use std::ops::RangeInclusive;

use zonetab_geodesy::{Ellipsoid, Geographic, Grid, GridPoint, Projection};
use zonetab_io::{Result, Settings};

use super::ellipsoid;
use crate::fixed::Fixed;
use crate::setting::{Setting, decimal, optional};

/// No table goes further from the equator than this many degrees.
pub(super) const HIGHEST_LATITUDE: i64 = 84;
/// The least and the greatest width of a zone, in degrees.
pub(super) const WIDTHS: RangeInclusive<f64> = 1.0..=6.0;
/// The most decimals of a zone's width.
pub(super) const WIDTH_DECIMALS: u8 = 12;
const UTM_SCALE: Fixed = Fixed::new(9996, 4);

/// What all the zones of one grid have in common.
#[derive(Debug, Clone, PartialEq)]
pub struct ZoneGeometry {
    /// The ellipsoid.
    pub ellipsoid: Ellipsoid,
    /// The distance between two central meridians, in degrees.
    pub width: Fixed,
    /// The scale on a central meridian.
    pub scale_factor: Fixed,
}

impl ZoneGeometry {
    /// The zones of the 1980 volume.
    fn of_1980() -> Self {
        let ellipsoid = Ellipsoid::named("krasovsky").expect("a built-in ellipsoid");
        Self { ellipsoid, width: 6.into(), scale_factor: 1.into() }
    }

    /// Whether these are the 1980 volume's zones, by whatever name the ellipsoid goes.
    pub(super) fn is_of_1980(&self) -> bool {
        let size =
            |zone: &Self| (zone.ellipsoid.axis(), zone.ellipsoid.flattening(), zone.width, zone.scale_factor);
        size(self) == size(&Self::of_1980())
    }

    /// Reads `ellipsoid`, `zone_width` and `scale_factor`. The defaults are those of the 1980 volume.
    pub(super) fn read(file: &Settings) -> Result<Self> {
        let usual = Self::of_1980();
        Ok(Self {
            ellipsoid: optional(file, "ellipsoid", ellipsoid::read)?.unwrap_or(usual.ellipsoid),
            width: optional(file, "zone_width", |value| decimal(value, WIDTHS, WIDTH_DECIMALS))?
                .unwrap_or(usual.width),
            scale_factor: optional(file, "scale_factor", |value| decimal(value, Grid::ZONE_SCALES, 14))?
                .unwrap_or(usual.scale_factor),
        })
    }

    /// The width and the scale, as an edition file has them.
    pub(super) fn settings(&self) -> Vec<Setting> {
        vec![
            Setting::number("zone_width", self.width, "degrees, from 1 to 6"),
            Setting::number("scale_factor", self.scale_factor, "on the central meridian"),
        ]
    }

    /// The direct projection of one zone.
    pub fn projection(&self) -> Projection {
        Projection::new(&self.ellipsoid, self.scale_factor.to_f64())
    }

    /// The northing, in whole metres, at which the boundary meridian reaches `latitude` degrees.
    pub(super) fn boundary_northing(&self, latitude: f64) -> i64 {
        let GridPoint { northing, .. } =
            self.projection().forward(Geographic { latitude, longitude: self.width.to_f64() / 2.0 });
        northing as i64
    }

    /// Lists this geometry, and then every other with a named ellipsoid, a usual width or a usual scale.
    pub(super) fn lookalikes(&self) -> Vec<Self> {
        let named = Ellipsoid::names().filter_map(Ellipsoid::named);
        let ellipsoids: Vec<Ellipsoid> = [self.ellipsoid.clone()].into_iter().chain(named).collect();
        let mut all = Vec::new();
        for scale_factor in [self.scale_factor, 1.into(), UTM_SCALE] {
            for width in [self.width, 3.into(), 6.into()] {
                for ellipsoid in ellipsoids.iter().cloned() {
                    let zone = Self { ellipsoid, width, scale_factor };
                    if !all.contains(&zone) {
                        all.push(zone);
                    }
                }
            }
        }
        all
    }
}
