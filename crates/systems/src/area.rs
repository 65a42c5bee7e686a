//! Where a system is used, as against where its formulas merely hold.

use std::ops::RangeInclusive;

use zonetab_geodesy::{Exact, Grid, GridPoint};

use crate::bounds::{METRES_PER_DEGREE, ZONE_MARGIN};
use crate::grid_system::PlainZone;
use crate::{Family, GridSystem, PREFIX_UNIT};

/// A zone is used up to this many metres from its central meridian.
const WIDEST_USE: f64 = 600_000.0;
/// Any other grid is made for its area, and used up to this many degrees of arc outside it.
const GRID_MARGIN: f64 = 2.0;

/// The grid coordinates that are not far outside a system's area of use.
#[derive(Debug, Clone)]
pub struct AreaOfUse {
    /// The range of northings.
    pub northings: RangeInclusive<f64>,
    /// The range of eastings.
    pub eastings: RangeInclusive<f64>,
}

impl AreaOfUse {
    /// Whether `point` is within both ranges.
    #[inline]
    pub fn contains(&self, point: GridPoint) -> bool {
        self.northings.contains(&point.northing) && self.eastings.contains(&point.easting)
    }
}

impl GridSystem {
    /// The coordinates that the system's area of use covers, with a wide margin.
    pub fn area_of_use(&self) -> &AreaOfUse {
        self.area.get_or_init(|| {
            self.as_long_zone().map_or_else(|| self.box_about_area(), |zone| self.strip(zone))
        })
    }

    /// The system as a zone that runs along its meridian, unless it was made for one place.
    pub(crate) fn as_long_zone(&self) -> Option<PlainZone> {
        self.plain.filter(|_| self.numbering.family.is_some() || self.bounds.is_none())
    }

    fn strip(&self, zone: PlainZone) -> AreaOfUse {
        let (area, meridian) = (self.likely_area(), zone.false_origin.easting);
        AreaOfUse {
            northings: self.rough_northing(area.south.floor() - ZONE_MARGIN)
                ..=self.rough_northing(area.north.ceil() + ZONE_MARGIN),
            eastings: meridian - WIDEST_USE..=meridian + WIDEST_USE,
        }
    }

    fn box_about_area(&self) -> AreaOfUse {
        let points =
            Vec::from_iter(self.likely_area().samples(GRID_MARGIN).filter_map(|place| self.project(place)));
        let range = |along: fn(&GridPoint) -> f64| {
            let values = || points.iter().map(along);
            values().fold(f64::INFINITY, f64::min)..=values().fold(f64::NEG_INFINITY, f64::max)
        };
        AreaOfUse { northings: range(|point| point.northing), eastings: range(|point| point.easting) }
    }

    /// Nearly all of [`area_of_use`](Self::area_of_use), cut so that every point is one that the system
    /// [`may_hold`](Self::may_hold).
    pub fn safe_area(&self) -> AreaOfUse {
        let AreaOfUse { mut northings, mut eastings } = self.area_of_use().clone();
        let within =
            |range: RangeInclusive<f64>, low: f64, high: f64| range.start().max(low)..=range.end().min(high);
        if let Some(prefix) = self.prefix() {
            let first = f64::from(prefix) * PREFIX_UNIT;
            eastings = within(eastings, first, first + PREFIX_UNIT - 1.0);
        }
        if let Some(PlainZone { false_origin: origin, quadrant }) = self.plain {
            let (short_of_pole, in_reach) = (quadrant - 1.0, Grid::REACH - 1.0);
            northings = within(northings, origin.northing - short_of_pole, origin.northing + short_of_pole);
            eastings = within(eastings, origin.easting - in_reach, origin.easting + in_reach);
        }
        AreaOfUse { northings, eastings }
    }

    /// The northing of a latitude in a zone that counts from the equator, to within a degree.
    pub fn rough_northing(&self, latitude: f64) -> f64 {
        self.definition().false_northing.to_f64() + latitude * METRES_PER_DEGREE
    }

    /// Whether the system is a zone whose northings are counted from south of the equator.
    pub fn is_southern(&self) -> bool {
        self.plain.is_some() && self.definition().false_northing > Exact::ZERO
    }

    /// If `point` lies across the equator from this UTM zone, returns the code or short form of the zone there.
    pub fn across_the_equator(&self, point: GridPoint) -> Option<String> {
        let southern = point.northing < self.rough_northing(0.0);
        let zone = self
            .numbered_zone()
            .filter(|zone| zone.family == Family::Utm && southern != self.is_southern())?;
        if self.code().is_none() {
            return Some(format!("utm:{}{}", zone.number, if southern { "south" } else { "north" }));
        }
        let twin = |other: &&Self| other.numbered_zone() == Some(zone) && other.is_southern() == southern;
        self.on_same_datum().find(twin).map(|other| other.label.clone())
    }
}
