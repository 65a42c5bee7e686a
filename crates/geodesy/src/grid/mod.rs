//! A map grid: transverse Mercator or Lambert's conformal conic, with its origin, unit and axes.

mod cone;
mod definition;
mod series;

use std::ops::RangeInclusive;

use libm::{cos, sin};

use self::cone::Cone;
pub use self::definition::{Axes, Definition, Method, Unit};
use crate::point::wrapped;
use crate::{Distortion, Ellipsoid, Exact, Geographic, GridPoint, Projection};

const SCALES: RangeInclusive<f64> = 0.9..=1.1;
/// The lengths in metres that a unit may have, from a millimetre to a nautical mile.
const UNITS: RangeInclusive<f64> = 0.001..=2000.0;
/// The largest false coordinate, in metres. It leaves room for any zone prefix.
const LARGEST_OFFSET: f64 = 2e8;
/// The highest latitude of a standard parallel, and of a cone's reach.
const HIGHEST_LATITUDE: f64 = 89.0;
/// The least cone constant. A flatter cone is almost a cylinder, and its apex is too far away for `f64`.
const LEAST_CONE_CONSTANT: f64 = 0.01;
/// How many degrees of latitude a cone is taken to reach past its standard parallels.
const CONE_REACH_IN_LATITUDE: f64 = 40.0;
/// How many degrees of longitude a cone is taken to reach from its central meridian.
pub(crate) const CONE_REACH_IN_LONGITUDE: f64 = 120.0;
/// The sine of the greatest angle from the meridian, 30°, at which Krüger's series is believed. Further out
/// it diverges, and may land anywhere.
const SINE_OF_FURTHEST: f64 = 0.5;

/// Why a [`Definition`] describes no grid.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GridError {
    /// A parameter is out of range.
    #[error("the {name} {value} is not between {low} and {high}")]
    OutOfRange {
        /// The name of the parameter.
        name: &'static str,
        /// The value that was given.
        value: f64,
        /// The least value allowed.
        low: f64,
        /// The greatest value allowed.
        high: f64,
    },
    /// The cone is a cylinder, or nearly.
    #[error("standard parallels at {0}° and {1}° make a cylinder, not a cone")]
    Cylinder(f64, f64),
    /// The origin is at the pole that the cone never reaches.
    #[error("the latitude of origin {0}° is at the pole opposite the cone's apex")]
    OriginAtInfinity(f64),
}

/// A projection about its central meridian, in metres.
#[derive(Debug, Clone)]
enum Surface {
    Cylinder(Projection),
    Cone(Cone),
}

impl Surface {
    fn forward(&self, point: Geographic) -> GridPoint {
        match self {
            Self::Cylinder(projection) => projection.forward(point),
            Self::Cone(cone) => cone.forward(point),
        }
    }
}

/// A conformal grid on an ellipsoid.
///
/// Coordinates are in the grid's own unit and count along its own axes. Longitudes are from Greenwich.
#[derive(Debug, Clone)]
pub struct Grid {
    ellipsoid: Ellipsoid,
    definition: Definition,
    surface: Surface,
    central_meridian: f64,
    /// The northing of the origin on the surface.
    origin_northing: f64,
    false_origin: GridPoint,
    /// The length of a unit in metres; negative if the axes point south and west.
    signed_unit: f64,
}

impl Grid {
    /// How far from its central meridian a transverse Mercator grid is taken to reach, in metres on the grid.
    pub const REACH: f64 = 1_200_000.0;

    /// The scales that a [zone](Self::is_zone) may have.
    pub const ZONE_SCALES: RangeInclusive<f64> = 0.99..=1.01;

    /// Lays the grid that `definition` describes on `ellipsoid`.
    ///
    /// # Errors
    ///
    /// Fails if a parameter is out of range, or if the parallels and origin make no usable cone.
    pub fn new(ellipsoid: &Ellipsoid, definition: Definition) -> Result<Self, GridError> {
        let central_meridian = within("central meridian", definition.central_meridian, -360.0..=360.0)?;
        let origin_latitude = within("latitude of origin", definition.origin_latitude, -90.0..=90.0)?;
        let scale = within("scale", definition.scale, SCALES)?;
        let unit = within("unit's length in metres", definition.unit.metres, UNITS)?;
        let offsets = -LARGEST_OFFSET / unit..=LARGEST_OFFSET / unit;
        let false_origin = GridPoint {
            northing: within("false northing", definition.false_northing, offsets.clone())?,
            easting: within("false easting", definition.false_easting, offsets)?,
        };
        let surface = match definition.method {
            Method::TransverseMercator => Surface::Cylinder(Projection::new(ellipsoid, scale)),
            Method::Lambert { parallels } => {
                let latitudes = -HIGHEST_LATITUDE..=HIGHEST_LATITUDE;
                let first = within("standard parallel", parallels[0], latitudes.clone())?;
                let second = within("standard parallel", parallels[1], latitudes)?;
                let cone = Cone::new(ellipsoid, [first, second], scale);
                if cone.constant().abs() < LEAST_CONE_CONSTANT {
                    return Err(GridError::Cylinder(first, second));
                }
                Surface::Cone(cone)
            }
        };
        let origin_northing =
            surface.forward(Geographic { latitude: origin_latitude, longitude: 0.0 }).northing;
        if !origin_northing.is_finite() {
            return Err(GridError::OriginAtInfinity(origin_latitude));
        }
        let signed_unit = if definition.axes == Axes::SouthWest { -unit } else { unit };
        let ellipsoid = ellipsoid.clone();
        Ok(Self {
            ellipsoid,
            definition,
            surface,
            central_meridian,
            origin_northing,
            false_origin,
            signed_unit,
        })
    }

    /// The grid's ellipsoid.
    pub fn ellipsoid(&self) -> &Ellipsoid {
        &self.ellipsoid
    }

    /// The grid's parameters.
    pub fn definition(&self) -> &Definition {
        &self.definition
    }

    /// Whether this is a Gauss–Krüger or UTM kind of grid: transverse Mercator with a scale near 1, whose
    /// northings and eastings are in metres and count from the equator.
    pub fn is_zone(&self) -> bool {
        let Definition { method, origin_latitude, unit, axes, scale, .. } = self.definition;
        let plain = (Method::TransverseMercator, Exact::ZERO, Unit::METRE, Axes::NorthEast);
        (method, origin_latitude, unit, axes) == plain && Self::ZONE_SCALES.contains(&scale.to_f64())
    }

    /// The cone constant n, if it is a Lambert grid.
    pub fn cone_constant(&self) -> Option<f64> {
        match &self.surface {
            Surface::Cylinder(_) => None,
            Surface::Cone(cone) => Some(cone.constant()),
        }
    }

    /// How far east of the central meridian `longitude` lies, the short way round.
    pub fn relative_longitude(&self, longitude: f64) -> f64 {
        let turns = ((longitude - self.central_meridian) / 360.0).round();
        longitude - (self.central_meridian + 360.0 * turns)
    }

    fn about_meridian(&self, point: Geographic) -> Geographic {
        Geographic { longitude: self.relative_longitude(point.longitude), ..point }
    }

    /// The coordinates of a point. They mean something only if the grid [`reaches`](Self::reaches) it.
    pub fn forward(&self, point: Geographic) -> GridPoint {
        let plane = self.surface.forward(self.about_meridian(point));
        GridPoint {
            northing: self.false_origin.northing + (plane.northing - self.origin_northing) / self.signed_unit,
            easting: self.false_origin.easting + plane.easting / self.signed_unit,
        }
    }

    /// The latitude and longitude of a point, the longitude between −180° and 180°.
    pub fn inverse(&self, point: GridPoint) -> Geographic {
        let plane = GridPoint {
            northing: (point.northing - self.false_origin.northing) * self.signed_unit + self.origin_northing,
            easting: (point.easting - self.false_origin.easting) * self.signed_unit,
        };
        let relative = match &self.surface {
            Surface::Cylinder(projection) => projection.inverse(plane),
            Surface::Cone(cone) => cone.inverse(plane),
        };
        Geographic { longitude: wrapped(self.central_meridian + relative.longitude), ..relative }
    }

    /// The latitude and longitude of a point, unless no place that the grid reaches has those coordinates.
    pub fn locate(&self, point: GridPoint) -> Option<Geographic> {
        let place = self.inverse(point);
        let back = self.forward(place);
        let missed = (back.northing - point.northing).hypot(back.easting - point.easting);
        (missed * self.signed_unit.abs() < 1e-3 && self.reaches(place)).then_some(place)
    }

    /// Convergence and scale at a point. Neither depends on the unit or the axes.
    pub fn distortion(&self, point: Geographic) -> Distortion {
        match &self.surface {
            Surface::Cylinder(projection) => projection.distortion(self.about_meridian(point)),
            Surface::Cone(cone) => cone.distortion(self.about_meridian(point)),
        }
    }

    /// Whether the grid is taken to reach a point. A transverse Mercator grid reaches [`Grid::REACH`] from its
    /// central meridian; a cone 40° past its standard parallels, short of 89°, and 120° east and west.
    pub fn reaches(&self, point: Geographic) -> bool {
        let relative @ Geographic { latitude, longitude } = self.about_meridian(point);
        self.latitudes().contains(&latitude)
            && match &self.surface {
                Surface::Cylinder(projection) => {
                    let sine_of_distance = sin(longitude.to_radians()) * cos(latitude.to_radians());
                    let plane = projection.forward(relative);
                    sine_of_distance.abs() <= SINE_OF_FURTHEST
                        && plane.easting.abs() <= Grid::REACH
                        && plane.northing.abs() <= projection.quadrant()
                }
                Surface::Cone(_) => longitude.abs() <= CONE_REACH_IN_LONGITUDE,
            }
    }

    /// The latitudes that the grid reaches.
    pub(crate) fn latitudes(&self) -> RangeInclusive<f64> {
        let Method::Lambert { parallels } = self.definition.method else { return -90.0..=90.0 };
        let [first, second] = parallels.map(Exact::to_f64);
        (first.min(second) - CONE_REACH_IN_LATITUDE).max(-HIGHEST_LATITUDE)
            ..=(first.max(second) + CONE_REACH_IN_LATITUDE).min(HIGHEST_LATITUDE)
    }

    /// The length of the grid's unit in metres; negative if the axes point south and west.
    pub(crate) fn signed_unit(&self) -> f64 {
        self.signed_unit
    }
}

impl PartialEq for Grid {
    fn eq(&self, other: &Self) -> bool {
        (&self.ellipsoid, &self.definition) == (&other.ellipsoid, &other.definition)
    }
}

fn within(name: &'static str, value: Exact, range: RangeInclusive<f64>) -> Result<f64, GridError> {
    let (value, low, high) = (value.to_f64(), *range.start(), *range.end());
    if range.contains(&value) { Ok(value) } else { Err(GridError::OutOfRange { name, value, low, high }) }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// From PROJ: Lambert-93 to CC46.
    #[test]
    fn a_point_passes_from_one_cone_to_another() {
        let cone = |numbers: [&str; 5]| {
            let [first, second, origin_latitude, false_northing, false_easting] =
                numbers.map(|text| text.parse().unwrap());
            let definition = Definition {
                method: Method::Lambert { parallels: [first, second] },
                origin_latitude,
                false_northing,
                false_easting,
                ..Definition::transverse_mercator(Exact::whole(3))
            };
            Grid::new(&Ellipsoid::named("grs80").unwrap(), definition).unwrap()
        };
        let national = cone(["49", "44", "46.5", "6600000", "700000"]);
        let regional = cone(["45.25", "46.75", "46", "5200000", "1700000"]);
        let moved =
            regional.forward(national.inverse(GridPoint { northing: 6_519_488.062, easting: 843_011.136 }));
        assert_eq!(format!("{:.5} {:.5}", moved.northing, moved.easting), "5174979.71134 1843123.76938");
    }

    #[test]
    fn a_cone_whose_parallels_all_but_meet_touches_between_them() {
        let constant = |parallels: [&str; 2]| {
            let method = Method::Lambert { parallels: parallels.map(|text| text.parse().unwrap()) };
            let definition = Definition { method, ..Definition::transverse_mercator(Exact::ZERO) };
            Grid::new(&Ellipsoid::named("grs80").unwrap(), definition).unwrap().cone_constant().unwrap()
        };
        for parallels in [["29.99999999", "30.00000001"], ["29.9999", "30.0001"], ["29.999", "30.001"]] {
            assert!((constant(parallels) - 0.5).abs() < 1e-10, "{parallels:?}");
        }
    }
}
