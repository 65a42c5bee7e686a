//! The settings of a projection volume, and the keys of its δ tables.

use zonetab_io::{Result, Settings};

use crate::kinds::by_latitude;
use crate::kinds::zone::ZoneGeometry;
use crate::minutes::Minutes;
use crate::span::Span;

const DEFAULT_ROWS: Span = Span::new(0, by_latitude::HIGHEST.0, 5);
const COARSEST_STEP: Minutes = Minutes::of_degrees(2);

/// The settings of a projection volume.
#[derive(Debug, Clone, PartialEq)]
pub struct ProjectionDesign {
    /// The zone to which points are projected.
    pub zone: ZoneGeometry,
    /// The latitudes of Table I, in minutes.
    pub rows: Span,
}

impl ProjectionDesign {
    pub(in crate::kinds) fn read(file: &Settings) -> Result<Self> {
        Ok(Self {
            zone: ZoneGeometry::read(file)?,
            rows: by_latitude::read_rows(file, DEFAULT_ROWS, COARSEST_STEP)?,
        })
    }

    /// How far from the central meridian the tables reach, in seconds.
    pub fn widest_longitude(&self) -> i64 {
        Minutes(RemainderKeys::of(self).longitudes.to()).seconds()
    }
}

/// The keys of the δ tables, in minutes.
#[derive(Debug, Clone, Copy)]
pub struct RemainderKeys {
    /// Each degree that the rows touch.
    pub latitudes: Span,
    /// Each 10′, to half a degree beyond the zone.
    pub longitudes: Span,
}

impl RemainderKeys {
    const LONGITUDE_STEP: i64 = 10;
    const BEYOND_THE_ZONE: i64 = 30;

    /// The keys of the δ tables of `design`.
    pub fn of(design: &ProjectionDesign) -> Self {
        const DEGREE: i64 = Minutes::PER_DEGREE;
        let (from, to) = (design.rows.from(), design.rows.to());
        let half_width = design.zone.width.to_f64() / 2.0;
        // The float may stand a hair above a whole number of steps that the decimal only reaches.
        let steps = (half_width * (DEGREE / Self::LONGITUDE_STEP) as f64 - 1e-9).ceil() as i64;
        Self {
            latitudes: Span::new(from / DEGREE * DEGREE, (to + DEGREE - 1) / DEGREE * DEGREE, DEGREE),
            longitudes: Span::new(
                0,
                steps * Self::LONGITUDE_STEP + Self::BEYOND_THE_ZONE,
                Self::LONGITUDE_STEP,
            ),
        }
    }

    /// The row that holds δ at these indices of the latitude and the longitude.
    pub fn row(&self, latitude_index: usize, longitude_index: usize) -> usize {
        latitude_index * self.longitudes.count() + longitude_index
    }

    /// The latitude and longitude of every row.
    pub(super) fn all(self) -> impl Iterator<Item = [i64; 2]> {
        let line = move |latitude| self.longitudes.values().map(move |longitude| [latitude, longitude]);
        self.latitudes.values().flat_map(line)
    }
}
