//! A coordinate system, and what can be asked of it.

use std::fmt;

use zonetab_geodesy::{Ellipsoid, Projection, Zone};
use zonetab_io::{Problem, Result};

use crate::{Family, NumberedZone};

/// A Gauss–Krüger or UTM coordinate system.
#[derive(Debug, Clone)]
pub struct System {
    /// What to type for it.
    pub(crate) label: String,
    pub(crate) registration: Option<Registration>,
    pub(crate) ellipsoid: Ellipsoid,
    pub(crate) zone: Zone,
    pub(crate) projection: Projection,
    pub(crate) prefix: Option<u32>,
    pub(crate) family: Option<Family>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Current,
    Deprecated,
    /// Deprecated because its false easting is wrong.
    Wrong,
}

/// What EPSG says of a system besides its geometry.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Registration {
    pub(crate) code: u32,
    pub(crate) name: &'static str,
    pub(crate) datum: &'static str,
    /// The southern and northern limits of the datum, in degrees.
    pub(crate) latitudes: (f64, f64),
    /// Those of the system's own area of use.
    pub(crate) own_latitudes: (f64, f64),
    pub(crate) status: Status,
    pub(crate) replacement: Option<u32>,
}

impl System {
    /// Its EPSG code; a short form has none.
    pub fn code(&self) -> Option<u32> {
        self.registration.map(|registration| registration.code)
    }

    /// Its EPSG name, or else its short form.
    pub fn name(&self) -> &str {
        self.registration.map_or(&self.label, |registration| registration.name)
    }

    /// Its ellipsoid.
    pub fn ellipsoid(&self) -> &Ellipsoid {
        &self.ellipsoid
    }

    /// Its central meridian, scale and false origin, with any prefix.
    pub fn zone(&self) -> Zone {
        self.zone
    }

    /// Whether EPSG has withdrawn its code.
    pub fn is_deprecated(&self) -> bool {
        self.status() != Status::Current
    }

    pub(crate) fn status(&self) -> Status {
        self.registration.map_or(Status::Current, |registration| registration.status)
    }

    /// The projection about its central meridian.
    #[doc(hidden)]
    pub fn projection(&self) -> &Projection {
        &self.projection
    }

    /// The EPSG name of its datum; a short form has none.
    #[doc(hidden)]
    pub fn datum(&self) -> Option<&'static str> {
        self.registration.map(|registration| registration.datum)
    }

    /// Whether its eastings start with a zone number.
    #[doc(hidden)]
    pub fn is_prefixed(&self) -> bool {
        self.prefix.is_some()
    }

    /// The zone number before its eastings, if they have one.
    #[doc(hidden)]
    pub fn prefix(&self) -> Option<u32> {
        self.prefix
    }

    /// What to type for it.
    #[doc(hidden)]
    pub fn label(&self) -> &str {
        &self.label
    }

    /// What PROJ and GDAL call it.
    #[doc(hidden)]
    pub fn proj_name(&self) -> String {
        if self.registration.is_some() {
            return self.label.clone();
        }
        let (meridian, scale, origin) =
            (self.zone.central_meridian(), self.zone.scale(), self.zone.false_origin());
        let (axis, inverse_flattening) = self.ellipsoid.decimals();
        format!(
            "+proj=tmerc +lon_0={meridian} +k={scale} +x_0={} +y_0={} +a={axis} +rf={inverse_flattening}",
            origin.easting, origin.northing
        )
    }

    /// Every numbered zone that it could be called, its own first. A 6° zone's meridian is a 3°
    /// zone's too, and without a prefix their coordinates are the same.
    #[doc(hidden)]
    pub fn zone_names(&self) -> Vec<NumberedZone> {
        let families = match (self.family, self.prefix) {
            (Some(family), Some(_)) | (Some(family @ Family::Utm), _) => vec![family],
            (Some(Family::Gauss6), None) => vec![Family::Gauss6, Family::Gauss3],
            (Some(Family::Gauss3), None) => vec![Family::Gauss3, Family::Gauss6],
            (None, _) => vec![Family::Gauss3, Family::Gauss6, Family::Utm],
        };
        let zones = families.into_iter().map(|family| family.zone_at(self.zone.central_meridian()));
        zones.filter(|zone| self.zone.relative_longitude(zone.meridian()) == 0.0).collect()
    }

    /// Its family and number, unless it stands on a meridian of its own.
    #[doc(hidden)]
    pub fn numbered_zone(&self) -> Option<NumberedZone> {
        Some(self.family?.zone_at(self.zone.central_meridian()))
    }

    /// Its family and number, if it is a numbered Gauss–Krüger zone.
    #[doc(hidden)]
    pub fn gauss_zone(&self) -> Option<NumberedZone> {
        self.numbered_zone().filter(|zone| zone.family != Family::Utm)
    }

    /// Refuses a transfer to another datum, and gives a warning where that cannot be known.
    #[doc(hidden)]
    pub fn check_datum(&self, other: &Self) -> Result<Option<String>> {
        let apart = |what| {
            Err(Problem::new(format!("{self} and {other} are on different {what}")).help(
                "a zone transfer is no datum shift: \
                 choose two zones of one datum (`zonetab systems` lists them)",
            ))
        };
        let assumed = |short: &Self, datum| {
            Ok(Some(format!("{} names no datum; it is taken to be on {datum}", short.label)))
        };
        match (self.datum(), other.datum()) {
            (Some(one), Some(another)) if one != another => apart("datums"),
            _ if !same_shape(&self.ellipsoid, &other.ellipsoid) => apart("ellipsoids"),
            (Some(datum), None) => assumed(other, datum),
            (None, Some(datum)) => assumed(self, datum),
            _ => Ok(None),
        }
    }
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.registration {
            Some(registration) => write!(f, "{} ({})", self.label, registration.name),
            None => write!(f, "{} ({})", self.label, ellipsoid_name(&self.ellipsoid)),
        }
    }
}

pub(crate) fn same_shape(one: &Ellipsoid, other: &Ellipsoid) -> bool {
    (one.axis(), one.flattening()) == (other.axis(), other.flattening())
}

pub(crate) fn ellipsoid_name(ellipsoid: &Ellipsoid) -> String {
    let (axis, inverse_flattening) = ellipsoid.decimals();
    ellipsoid.name().map_or_else(|| format!("{axis},{inverse_flattening}"), Into::into)
}
