//! The systems that have EPSG codes. `data/catalogue.sql` says where the tables come from.

mod esri;
mod others;

use std::sync::{LazyLock, OnceLock};

use zonetab_geodesy::{Axes, Definition, Exact, Grid, Method};

pub(crate) use self::esri::epsg_code as code_for_esri;
pub(crate) use self::others::{gives_heights, other_method};
use crate::datum::{Datum, StatedDatum};
use crate::grid_system::{Registration, Source};
use crate::numbering::Numbering;
use crate::table::{Table, cells};
use crate::text::letters;
use crate::{Bounds, GridSystem, SystemError, ellipsoids, measures};

/// EPSG's codes of the methods.
const TRANSVERSE_MERCATOR: &str = "9807";
const SOUTH_ORIENTATED: &str = "9808";
const LAMBERT_ONE_PARALLEL: &str = "9801";
const LAMBERT_TWO_PARALLELS: &str = "9802";

static ROWS: LazyLock<Table> = LazyLock::new(|| Table::new(include_str!("../../data/systems.tsv")));
/// The system of each row, once it has been asked for.
static SYSTEMS: LazyLock<Vec<OnceLock<Box<GridSystem>>>> =
    LazyLock::new(|| ROWS.rows().iter().map(|_| OnceLock::new()).collect());
/// The code of each row's datum.
static DATUMS: LazyLock<Vec<Option<u32>>> =
    LazyLock::new(|| ROWS.rows().iter().map(|&(_, row)| cells::<1>(row)[0].parse().ok()).collect());

impl GridSystem {
    /// Returns every system of the catalogue, in the order of the EPSG codes.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        (0..ROWS.rows().len()).map(at)
    }

    /// Returns the system with an EPSG code, if the catalogue has it.
    pub fn with_code(code: u32) -> Option<&'static Self> {
        ROWS.position(code).map(at)
    }

    /// Returns the systems of the catalogue on the datum with a short `name`, such as `CGCS2000`.
    pub fn on_datum(name: &str) -> impl Iterator<Item = &'static Self> {
        Datum::all().find(|datum| datum.name == name).into_iter().flat_map(on_datum)
    }

    /// The current systems of the catalogue on this system's datum, if this system is one of the catalogue's.
    pub(crate) fn on_same_datum(&self) -> impl Iterator<Item = &'static Self> + use<> {
        let datum = self.datum.known.filter(|_| self.code().is_some());
        datum.into_iter().flat_map(on_datum).filter(|other| !other.is_deprecated())
    }

    /// Whether EPSG or Esri calls this listed system `name`. Case and punctuation do not count.
    pub(crate) fn is_called(&self, name: &str) -> bool {
        self.code().is_some_and(|code| has_name(code, self.name(), &letters(name)))
    }
}

fn has_name(code: u32, epsg_name: &str, wanted_letters: &str) -> bool {
    letters(epsg_name) == wanted_letters || esri::names(code).any(|name| letters(name) == wanted_letters)
}

/// The system that EPSG or Esri calls `name`. A current system comes before a deprecated one of the same name,
/// and a name that several share gives none.
pub(crate) fn named(name: &str) -> Option<&'static GridSystem> {
    let wanted = letters(name);
    let rows = ROWS.rows().iter().filter(|&&(code, row)| has_name(code, cells::<17>(row)[16], &wanted));
    let (deprecated, current): (Vec<_>, Vec<_>) =
        rows.filter_map(|&(code, _)| GridSystem::with_code(code)).partition(|system| system.is_deprecated());
    match (&current[..], &deprecated[..]) {
        (&[only], _) | ([], &[only]) => Some(only),
        _ => None,
    }
}

/// The system of `code`, or the horizontal part of a system with heights. The error says what any other code is.
pub(crate) fn find(code: u32) -> Result<&'static GridSystem, SystemError> {
    let code = others::horizontal_part(code).unwrap_or(code);
    GridSystem::with_code(code).ok_or_else(|| others::refusal(code))
}

/// The systems on one datum, in the order of the codes.
pub(crate) fn on_datum(datum: Datum) -> impl Iterator<Item = &'static GridSystem> {
    (0..DATUMS.len()).filter(move |&position| DATUMS[position] == Some(datum.code)).map(at)
}

fn at(position: usize) -> &'static GridSystem {
    SYSTEMS[position].get_or_init(|| {
        let (code, row) = ROWS.rows()[position];
        Box::new(parse(code, row).expect("the built-in list of systems is well formed"))
    })
}

fn parse(code: u32, row: &'static str) -> Option<GridSystem> {
    let [datum, method, latitude, meridian, first, second, scale, easting, northing, unit, rest @ ..] =
        cells::<17>(row);
    let [south, north, west, east, status, replacement, name] = rest;
    let exact = |cell: &str| cell.parse::<Exact>().ok();
    let datum = Datum::with_code(datum.parse().ok()?)?;
    let definition = Definition {
        method: match method {
            TRANSVERSE_MERCATOR | SOUTH_ORIENTATED => Method::TransverseMercator,
            LAMBERT_ONE_PARALLEL => Method::Lambert { parallels: [exact(latitude)?; 2] },
            LAMBERT_TWO_PARALLELS => Method::Lambert { parallels: [exact(first)?, exact(second)?] },
            _ => return None,
        },
        origin_latitude: exact(latitude)?,
        central_meridian: measures::from_greenwich(exact(meridian)?, exact(datum.prime_meridian)?).ok()?,
        scale: exact(scale)?,
        false_northing: exact(northing)?,
        false_easting: exact(easting)?,
        unit: measures::unit_with_code(unit)?,
        axes: if method == SOUTH_ORIENTATED { Axes::SouthWest } else { Axes::NorthEast },
    };
    let grid = Grid::new(&ellipsoids::with_code(datum.ellipsoid)?, definition).ok()?;
    let registration =
        Registration { code, is_deprecated: status == "deprecated", replacement: replacement.parse().ok() };
    let numbering = Numbering::of(&grid, name);
    let [south, north, west, east] = [south, north, west, east].map(|cell| cell.parse().ok());
    Some(GridSystem {
        name: Some(name.into()),
        registration: Some(registration),
        datum: StatedDatum::known(datum),
        bounds: Some(Bounds { south: south?, north: north?, west: west?, east: east? }),
        ..GridSystem::new(format!("EPSG:{code}"), Source::Catalogue, grid, numbering)
    })
}
