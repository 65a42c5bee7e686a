//! The systems that have codes.

use zonetab_geodesy::Geographic;
use zonetab_systems::{Family, GridSystem, System};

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
fn the_catalogue_has_every_current_system_and_the_zones_stay_as_they_were() {
    assert_eq!(GridSystem::all().filter(|system| !system.is_deprecated()).count(), 5113);
    assert_eq!(System::all().count(), 1077);
    for zone in System::all() {
        let millions = (zone.zone().false_origin().easting / 1e6) as u32;
        let system = GridSystem::from(zone.clone());
        let family = match zone.name() {
            name if name.contains("3-degree") || name.contains("3GK") => Family::Gauss3,
            name if name.contains("Gauss") => Family::Gauss6,
            _ => Family::Utm,
        };
        assert_eq!(system.prefix().unwrap_or(0), millions, "{system}");
        assert_eq!(system.numbered_zone().map(|zone| zone.family), Some(family), "{system}");
    }
    for text in [
        "EPSG:2154",
        "EPSG:23032",
        "tm:19,axes=south-west,ellipsoid=wgs84",
        "+proj=utm +zone=32 +datum=WGS84",
    ] {
        assert!(System::parse(text, None).is_err(), "{text}");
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
        ("EPSG:7405", "use EPSG:27700"),
        ("EPSG:26814", "is deprecated\n  help: use EPSG:26847"),
        ("EPSG:999999", "not among the known"),
        ("ESRI:102100", ".prj file"),
    ]);
    assert_eq!(system("urn:ogc:def:crs:EPSG::2154"), system("+init=epsg:2154 +no_defs"));
}
