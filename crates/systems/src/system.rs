//! The systems that are Gauss–Krüger or UTM zones.

use std::fmt;
use std::sync::LazyLock;

use zonetab_geodesy::{Ellipsoid, Zone};
use zonetab_io::{Problem, Result};

use crate::{GridSystem, read};

static LISTED: LazyLock<Vec<System>> = LazyLock::new(|| {
    GridSystem::all().filter(|system| is_listed(system)).filter_map(GridSystem::as_zone_system).collect()
});

/// A Gauss–Krüger or UTM coordinate system. [`GridSystem`] describes these and many more.
#[derive(Debug, Clone)]
pub struct System {
    system: GridSystem,
    zone: Zone,
}

impl System {
    /// The system named by an EPSG code (`EPSG:21420`) or a short form (`gk6:20`, `gk3:39`,
    /// `utm:18south`, `tm:114.5,scale=0.9999`).
    ///
    /// A short form needs `ellipsoid`; an EPSG code must not contradict it.
    pub fn parse(text: &str, ellipsoid: Option<&Ellipsoid>) -> Result<Self> {
        let unknown = |name: String| {
            Problem::new(format!("{name} is not among the known Gauss–Krüger and UTM systems")).help(
                "`GridSystem::parse` reads every grid that zonetab knows, and says what any other system is",
            )
        };
        // Of the codes that cannot be used, these two are zones whose false easting is wrong.
        if let Some(code) = read::code(text).filter(|code| ![2577, 2694].contains(code))
            && !GridSystem::with_code(code).is_some_and(is_listed)
        {
            return Err(unknown(format!("EPSG:{code}")));
        }
        let system = read::code_or_short_form(text, ellipsoid)?;
        system.as_zone_system().ok_or_else(|| unknown(system.label))
    }

    /// Every usable system that has an EPSG code, in the order of the codes.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        LISTED.iter()
    }

    /// Its EPSG code; a short form has none.
    pub fn code(&self) -> Option<u32> {
        self.system.code()
    }

    /// Its EPSG name, or else its short form.
    pub fn name(&self) -> &str {
        self.system.name()
    }

    /// Its ellipsoid.
    pub fn ellipsoid(&self) -> &Ellipsoid {
        self.system.ellipsoid()
    }

    /// Its central meridian, scale and false origin, with any prefix.
    pub fn zone(&self) -> Zone {
        self.zone
    }

    /// Whether EPSG has withdrawn its code.
    pub fn is_deprecated(&self) -> bool {
        self.system.is_deprecated()
    }
}

fn is_listed(system: &GridSystem) -> bool {
    system.registration().is_some_and(|registration| registration.is_listed_zone)
}

impl GridSystem {
    /// The same system as a [`System`], if it is a transverse Mercator grid in metres that counts from the equator.
    pub fn as_zone_system(&self) -> Option<System> {
        self.plain.map(|plain| System { system: self.clone(), zone: plain.zone })
    }
}

impl From<System> for GridSystem {
    fn from(zone: System) -> Self {
        zone.system
    }
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.system.fmt(f)
    }
}
