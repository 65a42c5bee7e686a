use geographiclib_rs::{DirectGeodesic, Geodesic};
use zonetab_survey::Computation::Position;

use crate::*;

fn line(latitude: f64, azimuth: f64, length: f64) -> String {
    format!("latitude = {latitude}\nlongitude = 179.9\nazimuth = {azimuth}\nlength = {length}")
}

/// Vincenty's test line (a) of 1975, on Bessel's ellipsoid.
#[test]
fn a_published_geodesic() {
    let text = "ellipsoid = { a = 6377397.155, inverse_flattening = 299.1528128 }
        latitude = '55 45 00 N'\nlongitude = 0\nazimuth = '96 36 08.79960'\nlength = 14110526.170";
    let found = report(Position, text);
    let exact = &found["results"]["exact"];
    assert_direction(&exact["latitude_degrees"], -degrees(33.0, 26.0, 0.0), 0.0001);
    assert_direction(&exact["longitude_degrees"], degrees(108.0, 13.0, 0.0), 0.0001);
    assert_direction(&exact["back_azimuth_degrees"], degrees(317.0, 52.0, 22.01454), 0.0001);
    assert!(found["warnings"][0].as_str().unwrap().contains("too long"));
}

#[test]
fn the_series_follows_the_geodesic_on_a_triangulations_sides() {
    let earth = Geodesic::new(6378245.0, 1.0 / 298.3);
    for_all(1000, (-55.0..55.0, 0.0..360.0, 1.0..60e3), |(latitude, azimuth, length)| {
        let end: (f64, f64, f64) = earth.direct(latitude, 179.9, azimuth, length);
        let found = report(Position, &line(latitude, azimuth, length));
        let series = &found["results"]["series"];
        assert_direction(&series["latitude_degrees"], end.0, 1e-6);
        assert_direction(&series["longitude_degrees"], end.1, 1e-6);
        assert_direction(&series["azimuth_degrees"], end.2, 1e-6);
        assert!(number(&series["longitude_degrees"]).abs() <= 180.0);
        assert!(found["warnings"][0].is_null());
    });
}

#[test]
fn the_series_is_exact_through_the_fifth_order() {
    let miss = |length| number(&results(Position, &line(50.0, 35.0, length))["series_miss_m"]);
    assert_near(&(miss(120e3) / miss(60e3)).log2().into(), 6.0, 0.05);
}

/// The table in docs/survey.md.
#[test]
fn the_warning_starts_where_the_series_misses_by_a_millimetre() {
    for (latitude, km) in [(0.0, 480.0), (35.0, 190.0), (55.0, 130.0), (70.0, 80.0)] {
        let warned = |km: f64| {
            let mut azimuths = (0..=180).step_by(2).map(f64::from);
            azimuths.any(|azimuth| {
                !Position.compute(&line(latitude, azimuth, km * 1e3)).unwrap().warnings(&ENGLISH).is_empty()
            })
        };
        assert!(!warned(km) && warned(km + 10.0), "at {latitude}°");
    }
}

#[test]
fn a_line_past_the_pole_has_only_its_exact_end() {
    let found = report(Position, &line(89.99, 0.0, 50e3));
    assert!(found["results"]["series"].is_null());
    assert_direction(&found["results"]["exact"]["longitude_degrees"], -0.1, 1e-6);
    assert!(found["warnings"][0].as_str().unwrap().contains("diverges"));
}
