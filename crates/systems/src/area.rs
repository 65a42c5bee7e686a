//! Where a system is used, as against where its formulas merely hold.

use std::ops::RangeInclusive;

use zonetab_geodesy::GridPoint;

use crate::range::METRES_PER_DEGREE;
use crate::{Family, PREFIX_UNIT, System};

/// People carry a grid well past the area that EPSG gives it: Norway keeps one UTM zone for the
/// whole country, and the books work in the neighbouring zone. So a point is far outside only
/// beyond this many degrees of latitude,
const LATITUDE_MARGIN: f64 = 6.0;
/// or this many metres from the central meridian.
const WIDEST_USE: f64 = 600_000.0;

/// The latitudes of UTM's northern and southern zones.
const UTM_NORTH: (f64, f64) = (0.0, 84.0);
const UTM_SOUTH: (f64, f64) = (-80.0, 0.0);

/// The grid coordinates that are not far outside a system's area of use.
#[derive(Debug, Clone)]
pub struct AreaOfUse {
    /// Its northings.
    pub northings: RangeInclusive<f64>,
    /// Its eastings.
    pub eastings: RangeInclusive<f64>,
}

impl AreaOfUse {
    /// Whether `point` is within it.
    #[inline]
    pub fn contains(&self, point: GridPoint) -> bool {
        self.northings.contains(&point.northing) && self.eastings.contains(&point.easting)
    }
}

#[doc(hidden)]
impl System {
    /// Its area of use, with a wide margin.
    pub fn area_of_use(&self) -> AreaOfUse {
        let (south, north) = match (self.registration, self.family) {
            (Some(registration), _) => registration.own_latitudes,
            (None, Some(Family::Utm)) if self.is_southern() => UTM_SOUTH,
            (None, Some(Family::Utm)) => UTM_NORTH,
            (None, _) => (-90.0, 90.0),
        };
        let meridian = self.zone.false_origin().easting;
        AreaOfUse {
            northings: self.rough_northing(south - LATITUDE_MARGIN)
                ..=self.rough_northing(north + LATITUDE_MARGIN),
            eastings: meridian - WIDEST_USE..=meridian + WIDEST_USE,
        }
    }

    /// A part of that area, nearly all of it, every point of which the system [`holds`](Self::holds).
    pub fn safe_area(&self) -> AreaOfUse {
        let AreaOfUse { northings, mut eastings } = self.area_of_use();
        let within =
            |range: RangeInclusive<f64>, low: f64, high: f64| range.start().max(low)..=range.end().min(high);
        if let Some(prefix) = self.prefix {
            let first = f64::from(prefix) * PREFIX_UNIT;
            eastings = within(eastings, first, first + PREFIX_UNIT - 1.0);
        }
        let (equator, short_of_pole) = (self.zone.false_origin().northing, self.projection.quadrant() - 1.0);
        AreaOfUse { northings: within(northings, equator - short_of_pole, equator + short_of_pole), eastings }
    }

    /// The northing of a latitude, to within a degree.
    pub fn rough_northing(&self, latitude: f64) -> f64 {
        self.zone.false_origin().northing + latitude * METRES_PER_DEGREE
    }

    /// Whether its northings are counted from south of the equator.
    pub fn is_southern(&self) -> bool {
        self.zone.false_origin().northing > 0.0
    }

    /// What to type for the same UTM zone on the side of the equator where `point` lies, if that
    /// is the other side.
    pub fn across_the_equator(&self, point: GridPoint) -> Option<String> {
        let southern = self.zone.remove_false_origin(point).northing < 0.0;
        let zone = self
            .numbered_zone()
            .filter(|zone| zone.family == Family::Utm && southern != self.is_southern())?;
        if self.registration.is_none() {
            return Some(format!("utm:{}{}", zone.number, if southern { "south" } else { "north" }));
        }
        let twin = |other: &&Self| other.numbered_zone() == Some(zone) && other.is_southern() == southern;
        self.on_same_datum().find(twin).map(|other| other.label.clone())
    }
}
