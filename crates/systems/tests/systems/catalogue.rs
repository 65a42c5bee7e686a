//! The systems that have codes.

use zonetab_geodesy::Geographic;
use zonetab_systems::{Family, GridSystem};

use crate::{assert_refused, system};

#[test]
fn every_system_agrees_with_proj_to_a_micrometre_at_a_point_of_its_area() {
    let rows = Vec::from_iter(include_str!("../data/points.csv").lines().skip(1));
    assert_eq!(rows.len(), GridSystem::all().count());
    let mut wrong = Vec::new();
    for (row, system) in rows.into_iter().zip(GridSystem::all()) {
        let numbers = Vec::from_iter(row.split(',').map(|cell| cell.parse::<f64>().unwrap()));
        let [code, latitude, longitude, northing, easting] = numbers[..] else { panic!("{row}") };
        assert_eq!(system.code(), Some(code as u32));
        let place = Geographic { latitude, longitude };
        let point = system.project(place).unwrap_or_else(|| panic!("{system} does not reach {row}"));
        let back = system.grid().inverse(point);
        let errors = [
            (point.northing - northing).hypot(point.easting - easting) * system.unit_in_metres(),
            (back.latitude - latitude).hypot(back.longitude - longitude) * 111_700.0,
        ];
        if !(errors.iter().all(|&error| error < 1e-6) && system.bounds().unwrap().contains(place)) {
            wrong.push(format!("{system}: {errors:?} m"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn the_catalogue_has_every_current_system_and_the_withdrawn_zones() {
    let (withdrawn, current): (Vec<_>, Vec<_>) = GridSystem::all().partition(|system| system.is_deprecated());
    assert_eq!((current.len(), withdrawn.len()), (5113, 89));
    assert!(withdrawn.iter().all(|zone| zone.grid().is_zone() && zone.caution().is_some()));
}

#[test]
fn the_zones_of_the_main_datums_have_the_family_and_prefix_that_their_names_say() {
    let datums =
        ["Beijing 1954", "Xian 1980", "CGCS2000", "Pulkovo 1942", "GSK-2011", "DHDN", "WGS 84", "GDA94"];
    let mut count = 0;
    for system in datums.into_iter().flat_map(GridSystem::on_datum) {
        let family = match system.name() {
            name if name.contains("3-degree") || name.contains("3GK") => Family::Gauss3,
            name if name.contains("Gauss") => Family::Gauss6,
            name if name.contains("/ UTM zone") || name.contains("/ MGA zone") => Family::Utm,
            _ => continue,
        };
        assert_eq!(system.prefix().unwrap_or(0), (system.false_easting() / 1e6) as u32, "{system}");
        assert_eq!(system.numbered_zone().map(|zone| zone.family), Some(family), "{system}");
        count += 1;
    }
    assert!(count > 600, "{count}");
}

#[test]
fn the_irregular_codes_are_the_right_zones() {
    for (code, meridian, false_easting) in [
        ("2549", 99.0, 33.5e6),
        ("2551", 102.0, 34.5e6),
        ("4656", 87.0, 29.5e6),
        ("4766", 90.0, 30.5e6),
        ("4812", 132.0, 0.5e6),
        ("4822", 135.0, 0.5e6),
        ("5520", 3.0, 1.5e6),
        ("5680", 3.0, 1.5e6),
        ("4647", 9.0, 32.5e6),
        ("3389", 180.0, 60.5e6),
        ("21340", 120.0, 0.25e6),
    ] {
        let zone = system(code);
        assert_eq!((zone.central_meridian(), zone.false_easting()), (meridian, false_easting), "{code}");
    }
}

#[test]
fn zones_are_numbered_and_prefixed_as_their_names_say() {
    for (code, number, prefix, next) in [
        ("23032", Some(32), None, Some(23033)),
        ("6316", Some(7), Some(7), None),
        ("22185", Some(5), Some(5), Some(22186)),
        ("32187", Some(7), None, Some(32188)),
        ("2227", Some(3), None, Some(2228)),
        ("2154", None, None, None),
        ("3946", None, None, None),
        ("27700", None, None, None),
    ] {
        let system = system(code);
        assert_eq!((system.zone_number(), system.prefix()), (number, prefix), "{system}");
        let found = number.and_then(|number| system.in_zone(number + 1)?.code());
        assert!(next.is_none() || found == next, "{system}: {found:?}");
    }
}

#[test]
fn every_other_code_is_refused_by_name() {
    assert_refused(&[
        ("EPSG:3857", "Popular Visualisation Pseudo Mercator"),
        ("EPSG:28992", "Oblique Stereographic"),
        ("EPSG:31300", "2SP Belgium"),
        ("EPSG:4326", "(WGS 84) is a geographic system"),
        ("EPSG:4978", "geocentric"),
        ("EPSG:5703", "heights"),
        ("EPSG:7415", "Oblique Stereographic"),
        ("EPSG:4326+5773", "geographic system"),
        ("OGC:CRS84", "geographic system"),
        ("EPSG:4548+4549", "not a known system of heights"),
        ("EPSG:5737+4548", "not a known system of heights"),
        ("IGNF:LAMB93", ".prj file"),
        ("urn:ogc:def:datum:EPSG::4548", "not a coordinate system"),
        ("EPSG:26814", "is deprecated\n  help: use EPSG:26847"),
        ("EPSG:2577", "use EPSG:3389"),
        ("EPSG:2694", "use EPSG:3390"),
        ("EPSG:999999", "not among the known"),
        ("ESRI:102100", ".prj file"),
    ]);
}

/// PROJ 9.9 reads each of these as the same horizontal system, apart from the first four, which it does not take.
#[test]
fn a_registered_system_may_be_named_in_many_ways() {
    for (text, code) in [
        ("4548", 4548),
        ("EPSG 4548", 4548),
        ("ＥＰＳＧ：４５４８", 4548),
        ("EPSG:6.6:4548", 4548),
        ("urn:ogc:def:crs:EPSG::4548", 4548),
        ("urn:ogc:def:crs:EPSG:6.6:4548", 4548),
        ("URN:X-OGC:DEF:CRS:EPSG:4548", 4548),
        ("urn:opengis:crs:EPSG::4548", 4548),
        ("urn:ogc:def:crs,crs:EPSG:6.3:4548,crs:EPSG:6.3:5737", 4548),
        ("http://www.opengis.net/def/crs/EPSG/0/4548", 4548),
        ("https://opengis.net/def/crs/EPSG/9.9.1/4548/", 4548),
        (
            "http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/4548\
             &2=http://www.opengis.net/def/crs/EPSG/0/5737",
            4548,
        ),
        ("EPSG:4548+5737", 4548),
        ("EPSG:4548+EPSG:5737", 4548),
        ("EPSG:4548+ESRI:105700", 4548),
        ("EPSG:32632+4979", 32632),
        ("EPSG:7405", 27700),
        ("ESRI:102643", 2227),
        ("wgs 84 / utm zone 36n", 32636),
        ("WGS_1984_UTM_Zone_36N", 32636),
        ("NAD83 / California zone 3 (ftUS)", 2227),
        ("+init=epsg:2154 +no_defs", 2154),
    ] {
        assert_eq!(system(text).code(), Some(code), "{text}");
    }
}
