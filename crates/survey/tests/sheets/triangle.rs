use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};
use zonetab_survey::Computation::Triangle;

use crate::*;

#[test]
fn the_books_triangle() {
    let found = results(Triangle, &example("triangle.toml"));
    assert_direction(&found["latitude_degrees"], degrees(51.0, 22.6, 0.0), 3.0);
    assert_near(&found["lg_m"], 1.403331, 0.5e-6);
    assert_near(&found["excess_seconds"], 14.845, 0.0005);
    assert_near(&found["misclosure_seconds"], 0.0, 0.0005);
    assert_direction(&found["plane_degrees"][0], degrees(86.0, 13.0, 53.890), 0.0005);
    assert_direction(&found["plane_degrees"][1], degrees(53.0, 6.0, 40.680), 0.0005);
    assert_near(&found["sides_m"][1], 84941.060, 0.0005);
    assert_near(&found["sides_m"][2], 69194.105, 0.0005);
}

#[test]
fn triangles_of_exact_geodesics_close_and_give_their_sides() {
    let earth = Geodesic::wgs84();
    let triangles = (-80.0..80.0, 0.0..360.0, 40.0..90.0, 40e3..70e3, 40e3..70e3);
    for_all(500, triangles, |(latitude, azimuth, alpha, b, c): (f64, f64, f64, f64, f64)| {
        let at_b: (f64, f64, f64) = earth.direct(latitude, 0.0, azimuth, c);
        let at_c: (f64, f64, f64) = earth.direct(latitude, 0.0, azimuth + alpha, b);
        let (a, leaving, arriving, _): (f64, f64, f64, f64) = earth.inverse(at_b.0, at_b.1, at_c.0, at_c.1);
        let (beta, gamma) =
            ((at_b.2 + 180.0 - leaving).rem_euclid(360.0), (arriving - at_c.2).rem_euclid(360.0));
        let corners = [latitude, at_b.0, at_c.0];
        let text = format!(
            "ellipsoid = 'wgs84'\nlatitude = {corners:?}\nalpha = {alpha}\nbeta = {beta}\ngamma = {gamma}\na = {a}"
        );
        let found = results(Triangle, &text);
        assert_near(&found["misclosure_seconds"], 0.0, 0.001);
        assert_near(&found["sides_m"][1], b, 0.0001);
        assert_near(&found["sides_m"][2], c, 0.0001);
    });
}

#[test]
fn the_misclosure_is_what_the_excess_leaves() {
    for (seconds, misclosure, passed) in [("32.379", 2.0, true), ("27.379", -3.0, false)] {
        let found = report(Triangle, &altered("triangle.toml", "30.379", seconds));
        assert_near(&found["results"]["misclosure_seconds"], misclosure, 0.001);
        let alpha = degrees(86.0, 13.0, 58.838 - misclosure / 3.0);
        assert_direction(&found["results"]["spherical_degrees"][0], alpha, 0.001);
        assert_eq!(found["passed"], passed);
    }
}

#[test]
fn a_triangle_too_large_for_the_formula_is_warned_of() {
    let equilateral = |km| format!("latitude = 45\nalpha = 60\nbeta = 60\ngamma = 60\na = {km}e3");
    let warnings = |km| Triangle.compute(&equilateral(km)).unwrap().warnings(&ENGLISH).len();
    assert_eq!((warnings(190), warnings(200)), (0, 1));
}
