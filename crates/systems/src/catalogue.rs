//! The systems that have EPSG codes. `data/systems.sql` says where the list comes from.

use std::sync::LazyLock;

use zonetab_geodesy::{Ellipsoid, GridPoint, Projection, Zone};
use zonetab_io::{Problem, Result};

use crate::system::{Registration, Status};
use crate::{Family, PREFIX_UNIT, System};

pub(crate) static SYSTEMS: LazyLock<Vec<System>> = LazyLock::new(|| {
    let rows = include_str!("../data/systems.csv").lines().skip(1);
    rows.map(|row| parse(row).expect("the built-in list of systems is well formed")).collect()
});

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
