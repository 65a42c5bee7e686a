//! A coordinate system, and what can be asked of it.

use std::fmt;

use zonetab_geodesy::{Ellipsoid, Projection, Zone};
use zonetab_io::text::narrow;
use zonetab_io::{Problem, Result};

use crate::catalogue::{self, Registration, Status};
use crate::{Family, NumberedZone, PREFIX_UNIT, short};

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

impl System {
    /// The system named by an EPSG code (`EPSG:21420`) or a short form (`gk6:20`, `gk3:39`,
    /// `utm:18south`, `tm:114.5,scale=0.9999`).
    ///
    /// A short form needs `ellipsoid`; an EPSG code must not contradict it.
    pub fn parse(text: &str, ellipsoid: Option<&Ellipsoid>) -> Result<Self> {
        let text: String = text.chars().map(narrow).filter(|c| !c.is_whitespace()).collect();
        let text = text.to_lowercase();
        let Ok(code) = text.trim_start_matches("epsg").trim_start_matches(':').parse() else {
            return short::parse(&text, ellipsoid);
        };
        let system = catalogue::find(code)?;
        match ellipsoid {
            Some(other) if !same_shape(other, &system.ellipsoid) => Err(Problem::new(format!(
                "{system} is on the ellipsoid {}, not {}",
                ellipsoid_name(&system.ellipsoid),
                ellipsoid_name(other)
            ))
            .help("leave out --ellipsoid: a zone transfer stays on one ellipsoid")),
            _ => Ok(system.clone()),
        }
    }

    /// Every usable system that has an EPSG code, in the order of the codes.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        catalogue::SYSTEMS.iter().filter(|system| system.status() != Status::Wrong)
    }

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

    fn status(&self) -> Status {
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

    /// Whether it is on `datum` or, naming none, on that datum's ellipsoid.
    #[doc(hidden)]
    pub fn suits_datum(&self, datum: &str) -> bool {
        let mut members = Self::all().filter(|member| member.datum() == Some(datum));
        members.next().is_some_and(|member| member.check_datum(self).is_ok())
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

    /// The system that differs from this one only in being zone `number` of its family.
    #[doc(hidden)]
    pub fn in_zone(&self, number: u32) -> Option<Self> {
        let family = self.family.filter(|family| (1..=family.last()).contains(&number))?;
        let mut origin = self.zone.false_origin();
        if let Some(own) = self.prefix {
            origin.easting += (f64::from(number) - f64::from(own)) * PREFIX_UNIT;
        }
        let zone = Zone::new(NumberedZone { family, number }.meridian(), self.zone.scale(), origin).ok()?;
        if self.registration.is_none() {
            let label = format!("zone {number} of the family of {}", self.label);
            return Some(Self { label, zone, prefix: self.prefix.map(|_| number), ..self.clone() });
        }
        let same = |other: &&Self| {
            other.zone == zone && other.family == self.family && other.datum() == self.datum()
        };
        // Of the codes for one zone, that nearest to our own is of the same series.
        let distance = |other: &Self| other.code().zip(self.code()).map(|(other, own)| other.abs_diff(own));
        Self::all().filter(same).min_by_key(|other| (other.is_deprecated(), distance(other))).cloned()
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

    /// A warning for a deprecated code.
    #[doc(hidden)]
    pub fn deprecation(&self) -> Option<String> {
        let registration = self.registration.filter(|_| self.is_deprecated())?;
        let successor = registration.replacement.and_then(|code| catalogue::find(code).ok());
        let advice = successor.map(|system| format!("; {} replaces it", system.label)).unwrap_or_default();
        Some(format!("{} is deprecated{advice}", self.label))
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

fn same_shape(one: &Ellipsoid, other: &Ellipsoid) -> bool {
    (one.axis(), one.flattening()) == (other.axis(), other.flattening())
}

fn ellipsoid_name(ellipsoid: &Ellipsoid) -> String {
    let (axis, inverse_flattening) = ellipsoid.decimals();
    ellipsoid.name().map_or_else(|| format!("{axis},{inverse_flattening}"), Into::into)
}
