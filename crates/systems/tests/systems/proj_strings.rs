//! PROJ strings, against what PROJ 9.9 makes of them.

use zonetab_geodesy::Geographic;
use zonetab_systems::{GridSystem, SystemError, parse_ellipsoid};

use crate::{assert_refused, system};

/// The expected eastings and northings are those of `cs2cs`, for 35.3° N, 117.6° E.
#[test]
fn strings_give_the_coordinates_that_proj_gives() {
    for (text, expected) in [
        ("+init=epsg:4548 +units=m +no_defs", "554572.5759 3908041.0204"),
        ("+units=ft +init=EPSG:4548", "1819463.8317 12821656.8909"),
        ("init=epsg:4548 +towgs84=0,0,0", "554572.5759 3908041.0204"),
        ("+init=epsg:4548 +proj=tmerc +lon_0=117 +k=1 +x_0=500000 +ellps=GRS80", "554572.5759 3908041.0204"),
        ("+title=Own city grid +proj=tmerc +lon_0=117 +ellps=GRS80", "54572.5759 3908041.0204"),
        (
            "+proj=\"tmerc\"; +lon_0=117; +ellps=GRS80 +title=\"My grid\" +no_defs <>",
            "54572.5759 3908041.0204",
        ),
        ("proj=tmerc lon_0=2.042035224833r ellps=GRS80 approx", "54572.5759 3908041.0204"),
        ("+proj=tmerc +lon_0=117d30'E +ellps=GRS80 +ellps=GRS80", "9095.3752 3907880.4856"),
        ("+proj=tmerc +lon_0=1.17e2 +x_0=500000 +units=km +ellps=GRS80", "554.5726 3908.0410"),
        ("+proj=tmerc +lon_0=117 +a=6378137 +es=0.00669438", "54572.5759 3908041.0204"),
        ("+proj=tmerc +lon_0=117 +a=6378137 +e=0.0818191908", "54572.5759 3908041.0205"),
        ("+proj=tmerc +lon_0=117 +ellps=GRS80 +a=6379000", "54579.9599 3908569.8016"),
        ("+proj=tmerc +lon_0=117 +ellps=GRS80 +b=6356000", "54574.7230 3907278.0321"),
        ("+proj=tmerc +lon_0=117 +datum=potsdam", "54566.0630 3907652.6221"),
        ("+proj=tmerc +lon_0=117 +datum=WGS84 +ellps=WGS84 +towgs84=0,0,0", "54572.5759 3908041.0205"),
        (
            "+proj=utm +zone=50 +north +lon_0=117 +k=0.9996 +x_0=500000 +ellps=GRS80",
            "554550.7469 3906477.8040",
        ),
        ("+proj=utm +zone=50 +south=true +ellps=GRS80", "554550.7469 13906477.8040"),
        ("+proj=tmerc +lon_0=117 +ellps=GRS80 +axis=swu +x_0=1000 +y_0=50", "-55572.5759 -3908091.0204"),
        ("+proj=lcc +lat_1=35 +lat_0=30 +k=0.999 +lon_0=117 +ellps=GRS80", "54518.0865 588029.1599"),
    ] {
        let read = system(text);
        let point = read.grid().forward(Geographic { latitude: 35.3, longitude: 117.6 });
        assert_eq!(format!("{:.4} {:.4}", point.easting, point.northing), expected, "{text}");
        assert_eq!(system(&read.portable()), read, "{text}");
    }
}

#[test]
fn strings_that_programs_read_differently_are_refused() {
    for text in [
        "+proj=tmerc +lon_0=117 +datum=WGS84 +ellps=krass",
        "+proj=tmerc +lon_0=117 +datum=WGS84 +a=6378245 +rf=298.3",
        "+proj=tmerc +lon_0=117 +ellps=GRS80 +K=0.9996",
        "+proj=utm +zone=50 +lon_0=114 +ellps=GRS80",
        "+proj=lcc +lat_1=45 +ellps=GRS80",
        "+init=epsg:32650 +x_0=0",
        "+init=epsg:4548 +ellps=krass",
        "+init=epsg:4548 +proj=tmerc +lon_0=117",
    ] {
        assert!(matches!(GridSystem::parse(text), Err(SystemError::Ambiguous(..))), "{text}");
    }
    assert_refused(&[
        ("+proj=tmerc +lon_0=117:30 +ellps=GRS80", "replace lon_0=117:30 by lon_0=117.5"),
        ("+proj=tmerc +lon_0=117,5 +ellps=GRS80", "replace lon_0=117,5 by lon_0=117.5"),
        ("+proj=tmerc +lon_0=W117 +ellps=GRS80", "replace lon_0=W117 by lon_0=-117"),
        ("+proj=tmerc +a=6378137 +Rf=298.3", "replace Rf=298.3 by rf=298.3"),
        ("+proj=utm +zone=50 +South +ellps=GRS80", "replace South by south"),
        ("+proj=tmerc +datum=WGS84 +ellps=krass", "if not, remove +datum=WGS84"),
        ("+proj=utm +zone=50 +south=false +ellps=GRS80", "`+south=false` cannot be used"),
        ("+proj=utm +zone=50 +south +north +ellps=GRS80", "`+north` is not a parameter"),
        ("+proj=tmerc +a=6378137 +es=2", "too large"),
    ]);
}

#[test]
fn a_south_orientated_grid_with_a_false_origin_is_written_as_cs2cs_takes_it() {
    let own = system("tm:19,axes=south-west,false-easting=1000,ellipsoid=wgs84");
    assert!(own.proj_string().ends_with("+axis=swu") && system(&own.proj_string()).has_grid_of(&own));
    assert!(system("2048").proj_string().ends_with("+axis=wsu"));
}

/// `data/ellipsoids.txt` has the first three columns of `proj -le`, for the ellipsoids of the Earth.
#[test]
fn every_ellipsoid_of_proj_is_known_by_its_name() {
    let rows = Vec::from_iter(include_str!("../data/ellipsoids.txt").lines());
    assert_eq!(rows.len(), 44);
    for row in rows {
        let (name, numbers) = row.split_once(' ').unwrap();
        let by_numbers = system(&format!("proj=tmerc {numbers}"));
        assert!(system(&format!("proj=tmerc ellps={name}")).has_grid_of(&by_numbers), "{row}");
        assert_eq!(parse_ellipsoid(name).unwrap().axis(), by_numbers.ellipsoid().axis(), "{row}");
    }
}
