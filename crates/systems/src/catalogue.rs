//! The systems that have EPSG codes. `data/systems.sql` says where the list comes from.

use std::sync::LazyLock;

use zonetab_geodesy::{Ellipsoid, GridPoint, Projection, Zone};
use zonetab_io::{Problem, Result};

use crate::{Family, PREFIX_UNIT, System};

pub(crate) static SYSTEMS: LazyLock<Vec<System>> = LazyLock::new(|| {
    let rows = include_str!("../data/systems.csv").lines().skip(1);
    rows.map(|row| parse(row).expect("the built-in list of systems is well formed")).collect()
});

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

pub(crate) fn find(code: u32) -> Result<&'static System> {
    let system = SYSTEMS.iter().find(|system| system.code() == Some(code)).ok_or_else(|| {
        Problem::new(format!("EPSG:{code} is not among the known Gauss–Krüger and UTM systems")).help(
            "`zonetab systems` lists them; give any other grid as tm:MERIDIAN,scale=…,false-easting=… \
             (for latitude and longitude, see `zonetab project`)",
        )
    })?;
    match system.registration {
        Some(Registration { status: Status::Wrong, replacement: Some(replacement), .. }) => {
            Err(Problem::new(format!("EPSG:{code} is deprecated, because its false easting is wrong"))
                .help(format!("use EPSG:{replacement}")))
        }
        _ => Ok(system),
    }
}

fn parse(row: &'static str) -> Option<System> {
    let cells: Vec<&str> = row.split(',').collect();
    let [
        code,
        name,
        ellipsoid,
        meridian,
        scale,
        easting,
        northing,
        south,
        north,
        own_south,
        own_north,
        status,
        replacement,
    ] = cells[..]
    else {
        return None;
    };
    let number = |cell: &str| cell.parse::<f64>().ok();
    let origin = GridPoint { northing: number(northing)?, easting: number(easting)? };
    let zone = Zone::new(number(meridian)?, number(scale)?, origin).ok()?;
    let ellipsoid = Ellipsoid::named(ellipsoid)?;
    let family = if name.contains("3-degree") || name.contains("3GK") {
        Family::Gauss3
    } else if name.contains("Gauss") {
        Family::Gauss6
    } else {
        Family::Utm
    };
    Some(System {
        label: format!("EPSG:{code}"),
        registration: Some(Registration {
            code: code.parse().ok()?,
            name,
            datum: name.split_once(" / ")?.0,
            latitudes: (number(south)?, number(north)?),
            own_latitudes: (number(own_south)?, number(own_north)?),
            status: match status {
                "" => Status::Current,
                "wrong" => Status::Wrong,
                _ => Status::Deprecated,
            },
            replacement: replacement.parse().ok(),
        }),
        projection: Projection::new(&ellipsoid, zone.scale()),
        ellipsoid,
        zone,
        prefix: Some((origin.easting / PREFIX_UNIT) as u32).filter(|&prefix| prefix > 0),
        family: Some(family),
    })
}
