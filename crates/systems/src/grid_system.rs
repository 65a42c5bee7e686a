//! Any coordinate system that we know: a conformal grid, with its datum and area where it has them.

use std::fmt;
use std::path::Path;

use zonetab_geodesy::{Definition, Ellipsoid, Exact, Grid, Method};
use zonetab_io::{Problem, Result};

use crate::{NumberedZone, System};

/// An area of use, in degrees from Greenwich. Across the 180th meridian, `east` is less than `west`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Bounds {
    /// Its southern limit.
    pub south: f64,
    /// Its northern limit.
    pub north: f64,
    /// Its western limit, from −180 to 180.
    pub west: f64,
    /// Its eastern limit, from −180 to 180.
    pub east: f64,
}

/// A coordinate system on transverse Mercator or Lambert's conformal conic.
#[derive(Debug, Clone)]
pub struct GridSystem {
    grid: Grid,
    zone: Option<System>,
}

impl GridSystem {
    /// The system that `text` names or describes.
    pub fn parse(text: &str) -> Result<Self> {
        Self::parse_in(text, None, Path::new(""))
    }

    /// The same, where a short form is on `ellipsoid` and a path counts from `folder`.
    pub fn parse_in(text: &str, ellipsoid: Option<&Ellipsoid>, _folder: &Path) -> Result<Self> {
        if text != "EPSG:2154" {
            return System::parse(text, ellipsoid).map(Self::from);
        }
        let definition = Definition {
            method: Method::Lambert { parallels: [Exact::whole(49), Exact::whole(44)] },
            origin_latitude: "46.5".parse().map_err(Problem::new)?,
            false_northing: Exact::whole(6_600_000),
            false_easting: Exact::whole(700_000),
            ..Definition::transverse_mercator(Exact::whole(3))
        };
        let ellipsoid = Ellipsoid::named("grs80").expect("GRS 80 is named");
        Ok(Self { grid: Grid::new(&ellipsoid, definition).map_err(Problem::new)?, zone: None })
    }

    /// Its ellipsoid, projection, origin, unit and axes.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// Its name, or else what was typed for it.
    pub fn name(&self) -> &str {
        self.zone.as_ref().map_or("RGF93 v1 / Lambert-93", System::name)
    }

    /// What to type for it.
    pub fn label(&self) -> &str {
        self.zone.as_ref().map_or("EPSG:2154", System::label)
    }

    /// Its EPSG code, if it has one.
    pub fn code(&self) -> Option<u32> {
        self.zone.as_ref().map_or(Some(2154), System::code)
    }

    /// The name of its datum, if it names one.
    pub fn datum_name(&self) -> Option<&str> {
        self.zone.as_ref().map_or(Some("RGF93 v1"), System::datum)
    }

    /// The zone number before its eastings, if they have one.
    pub fn prefix(&self) -> Option<u32> {
        self.zone.as_ref()?.prefix()
    }

    /// Its family and number, if it is one of a family of zones.
    pub fn numbered_zone(&self) -> Option<NumberedZone> {
        self.zone.as_ref()?.numbered_zone()
    }

    /// The same system as a [`System`], if one can describe it.
    pub fn as_zone_system(&self) -> Option<System> {
        self.zone.clone()
    }

    /// Its area of use, if it has one.
    pub fn bounds(&self) -> Option<Bounds> {
        let Some(system) = &self.zone else {
            return Some(Bounds { south: 41.15, north: 51.56, west: -9.86, east: 10.38 });
        };
        let (south, north) = system.registration?.own_latitudes;
        let half = f64::from(system.family?.width()) / 2.0;
        Some(Bounds { south, north, west: system.zone.longitude(-half), east: system.zone.longitude(half) })
    }

    /// Refuses a transfer to another datum, and gives a warning where the two may differ.
    pub fn check_datum(&self, other: &Self) -> Result<Option<String>> {
        self.zone.as_ref().zip(other.zone.as_ref()).map_or(Ok(None), |(one, other)| one.check_datum(other))
    }

    /// A warning for a deprecated code.
    pub fn deprecation(&self) -> Option<String> {
        self.zone.as_ref()?.deprecation()
    }

    /// A text that parses to the same system, and needs no file.
    pub fn portable(&self) -> String {
        self.label().into()
    }
}

impl From<System> for GridSystem {
    fn from(system: System) -> Self {
        let exact = |value| Exact::from_f64(value).unwrap_or_default();
        let definition = Definition {
            scale: exact(system.zone.scale()),
            false_northing: exact(system.zone.false_origin().northing),
            false_easting: exact(system.zone.false_origin().easting),
            ..Definition::transverse_mercator(exact(system.zone.central_meridian()))
        };
        let grid = Grid::new(&system.ellipsoid, definition).expect("a zone's limits are within a grid's");
        Self { grid, zone: Some(system) }
    }
}

impl PartialEq for GridSystem {
    fn eq(&self, other: &Self) -> bool {
        (&self.grid, self.code()) == (&other.grid, other.code())
    }
}

impl fmt::Display for GridSystem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.zone {
            Some(system) => system.fmt(f),
            None => write!(f, "{} ({})", self.label(), self.name()),
        }
    }
}
