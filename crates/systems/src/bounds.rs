//! Where on the Earth a system is used.

use zonetab_geodesy::{Exact, Geographic, Method};

use crate::{Family, GridSystem};

/// Roughly the length of a degree of latitude, which is enough to compare areas and to tell the axes apart.
pub(crate) const METRES_PER_DEGREE: f64 = 111_100.0;
/// People carry a grid well past the area that EPSG gives it: Norway keeps one UTM zone for the
/// whole country, and the books work in the neighbouring zone. This is how far, in degrees of latitude.
pub(crate) const ZONE_MARGIN: f64 = 6.0;
/// The latitudes of UTM's northern and southern zones.
const UTM_NORTH: (f64, f64) = (0.0, 84.0);
const UTM_SOUTH: (f64, f64) = (-80.0, 0.0);
/// A cone with no stated area is taken to be used this far past its parallels, and from its meridian.
const CONE_LATITUDES: f64 = 20.0;
const CONE_LONGITUDES: f64 = 50.0;
/// An area is sampled on a lattice with this many steps each way.
const STEPS: u32 = 16;
const NEARLY_POLAR: f64 = 89.99;
/// However near the pole, a margin is at most this many degrees of longitude.
const WIDEST_MARGIN: f64 = 12.0;

/// An area, in degrees from Greenwich. Across the 180th meridian, `east` is less than `west`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Bounds {
    /// The southern limit.
    pub south: f64,
    /// The northern limit.
    pub north: f64,
    /// The western limit, from −180 to 180.
    pub west: f64,
    /// The eastern limit, from −180 to 180.
    pub east: f64,
}

impl Bounds {
    /// The degrees of longitude from the western limit to the eastern.
    pub fn width(&self) -> f64 {
        if self.east < self.west { self.east - self.west + 360.0 } else { self.east - self.west }
    }

    /// Roughly the size of the area.
    pub(crate) fn square_kilometres(&self) -> f64 {
        let height = (self.north.to_radians().sin() - self.south.to_radians().sin()).to_degrees();
        height * self.width() * (METRES_PER_DEGREE / 1e3).powi(2)
    }

    /// The middle of the area.
    pub fn centre(&self) -> Geographic {
        let longitude = (self.west + self.width() / 2.0 + 180.0).rem_euclid(360.0) - 180.0;
        Geographic { latitude: (self.south + self.north) / 2.0, longitude }
    }

    /// Whether `place` is within the area.
    pub fn contains(&self, place: Geographic) -> bool {
        (self.south..=self.north).contains(&place.latitude)
            && (place.longitude - self.west).rem_euclid(360.0) <= self.width()
    }

    /// A lattice of places over the area and `margin` degrees of arc around it, edges included.
    pub(crate) fn samples(self, margin: f64) -> impl Iterator<Item = Geographic> {
        let along = |from: f64, to: f64| {
            (0..=STEPS).map(move |step| from + (to - from) * f64::from(step) / f64::from(STEPS))
        };
        let latitudes =
            along((self.south - margin).max(-NEARLY_POLAR), (self.north + margin).min(NEARLY_POLAR));
        latitudes.flat_map(move |latitude| {
            let margin = (margin / latitude.to_radians().cos()).min(WIDEST_MARGIN);
            along(self.west - margin, self.west + self.width() + margin)
                .map(move |longitude| Geographic { latitude, longitude })
        })
    }

    /// Roughly the shortest way to `other`, in metres.
    pub(crate) fn gap(self, other: Self) -> f64 {
        let one_way = |from: Self, to: Self| from.samples(0.0).map(move |place| to.distance(place));
        one_way(self, other).chain(one_way(other, self)).fold(f64::INFINITY, f64::min)
    }

    /// From `place` to the point of the area that has the nearest latitude and longitude, in metres.
    fn distance(&self, place: Geographic) -> f64 {
        let east_of_west = (place.longitude - self.west).rem_euclid(360.0);
        let across = (east_of_west - self.width()).min(360.0 - east_of_west).max(0.0).to_radians();
        let [from, to] = [place.latitude, place.latitude.clamp(self.south, self.north)].map(f64::to_radians);
        let cosine = from.sin() * to.sin() + from.cos() * to.cos() * across.cos();
        cosine.min(1.0).acos().to_degrees() * METRES_PER_DEGREE
    }
}

impl GridSystem {
    /// The system's area of use, if the catalogue or its WKT gives one.
    pub fn bounds(&self) -> Option<Bounds> {
        self.bounds
    }

    /// The system's area of use, or else where a grid of its shape could be used. The longitudes may pass 180°.
    pub(crate) fn likely_area(&self) -> Bounds {
        if let Some(bounds) = self.bounds {
            return bounds;
        }
        let ((south, north), half_width) = match (self.definition().method, self.numbering.family) {
            (Method::Lambert { parallels }, _) => {
                let [first, second] = parallels.map(Exact::to_f64);
                ((first.min(second) - CONE_LATITUDES, first.max(second) + CONE_LATITUDES), CONE_LONGITUDES)
            }
            (_, Some(Family::Utm)) => (if self.is_southern() { UTM_SOUTH } else { UTM_NORTH }, 3.0),
            _ => ((-90.0, 90.0), 3.0),
        };
        let meridian = self.central_meridian();
        Bounds { south, north, west: meridian - half_width, east: meridian + half_width }
    }
}
