//! Finding a system: by what a user types, or by its likeness to another.

use zonetab_geodesy::{Ellipsoid, Zone};
use zonetab_io::text::narrow;
use zonetab_io::{Problem, Result};

use crate::system::{Status, ellipsoid_name, same_shape};
use crate::{NumberedZone, PREFIX_UNIT, System, catalogue, short};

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

    /// Whether it is on `datum` or, naming none, on that datum's ellipsoid.
    #[doc(hidden)]
    pub fn suits_datum(&self, datum: &str) -> bool {
        let mut members = Self::all().filter(|member| member.datum() == Some(datum));
        members.next().is_some_and(|member| member.check_datum(self).is_ok())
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

    /// A warning for a deprecated code.
    #[doc(hidden)]
    pub fn deprecation(&self) -> Option<String> {
        let registration = self.registration.filter(|_| self.is_deprecated())?;
        let successor = registration.replacement.and_then(|code| catalogue::find(code).ok());
        let advice = successor.map(|system| format!("; {} replaces it", system.label)).unwrap_or_default();
        Some(format!("{} is deprecated{advice}", self.label))
    }
}
