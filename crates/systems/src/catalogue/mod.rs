//! The systems that have EPSG codes. `data/catalogue.sql` says where the tables come from.

mod refusal;
mod table;

use std::sync::{LazyLock, OnceLock};

use zonetab_geodesy::{Axes, Definition, Exact, Grid, Method};

pub(crate) use self::refusal::other_method;
pub(crate) use self::table::{Table, cells};
use crate::datum::{Datum, StatedDatum};
use crate::grid_system::Source;
use crate::numbering::Numbering;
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

/// What EPSG says of a system besides its geometry.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Registration {
    pub(crate) code: u32,
    pub(crate) is_deprecated: bool,
    pub(crate) replacement: Option<u32>,
}

pub(crate) fn get(code: u32) -> Option<&'static GridSystem> {
    ROWS.position(code).map(at)
}

/// The system of `code`, or else what that code is and why it will not do.
pub(crate) fn find(code: u32) -> Result<&'static GridSystem, SystemError> {
    get(code).ok_or_else(|| refusal::of_code(code))
}

/// Every system, in the order of the codes.
pub(crate) fn all() -> impl Iterator<Item = &'static GridSystem> {
    (0..ROWS.rows().len()).map(at)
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
        datum: StatedDatum::known(datum),
        bounds: Some(Bounds { south: south?, north: north?, west: west?, east: east? }),
        ..GridSystem::new(format!("EPSG:{code}"), Source::Catalogue(registration), grid, numbering)
    })
}
