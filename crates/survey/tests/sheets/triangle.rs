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

/// A triangle by one corner's latitude, the azimuth of the side c, the angle α, and the sides b and c.
type Corner = (f64, f64, f64, f64, f64);

/// Writes the file for a triangle of exact geodesics.
fn of_geodesics((latitude, azimuth, alpha, b, c): Corner) -> String {
    let earth = Geodesic::wgs84();
    let at_b: (f64, f64, f64) = earth.direct(latitude, 0.0, azimuth, c);
    let at_c: (f64, f64, f64) = earth.direct(latitude, 0.0, azimuth + alpha, b);
    let (a, leaving, arriving, _): (f64, f64, f64, f64) = earth.inverse(at_b.0, at_b.1, at_c.0, at_c.1);
    let (beta, gamma) = ((at_b.2 + 180.0 - leaving).rem_euclid(360.0), (arriving - at_c.2).rem_euclid(360.0));
    let corners = [latitude, at_b.0, at_c.0];
    format!(
        "ellipsoid = 'wgs84'\nlatitude = {corners:?}\nalpha = {alpha}\nbeta = {beta}\ngamma = {gamma}\na = {a}\n"
    )
}

#[test]
fn triangles_of_exact_geodesics_close_and_give_their_sides() {
    for (option, sides, seconds, metres) in
        [("", 40e3..70e3, 0.001, 0.0001), ("higher_terms = true", 200e3..300e3, 0.002, 0.001)]
    {
        let triangles = (-80.0..80.0, 0.0..360.0, 40.0..90.0, sides.clone(), sides);
        for_all(500, triangles, |corner @ (.., b, c): Corner| {
            let found = results(Triangle, &(of_geodesics(corner) + option));
            assert_near(&found["misclosure_seconds"], 0.0, seconds);
            assert_near(&found["sides_m"][1], b, metres);
            assert_near(&found["sides_m"][2], c, metres);
        });
    }
}

#[test]
fn a_large_triangle_needs_the_higher_terms() {
    let found = results(Triangle, &of_geodesics((45.0, 10.0, 85.0, 300e3, 200e3)));
    assert!(number(&found["misclosure_seconds"]) > 0.03, "{found}");
    assert!((number(&found["sides_m"][1]) - 300e3).abs() > 0.002, "{found}");
}

#[test]
fn the_books_higher_terms() {
    let found = &results(Triangle, &example("triangle-higher-terms.toml"))["higher_terms"];
    for (corner, (of_sides, of_curvature)) in
        [(-21.0, -28.0), (3.0, -121.0), (18.0, 149.0)].into_iter().enumerate()
    {
        assert_near(&found["of_sides_seconds"][corner], of_sides * 1e-6, 1e-6);
        assert_near(&found["of_curvature_seconds"][corner], of_curvature * 1e-6, 1e-6);
    }
    // The book gives each angle's third of it.
    assert_near(&found["excess_seconds"], 3.0 * 0.00012, 3.0 * 0.000005);
}

#[test]
fn with_one_latitude_the_higher_terms_give_the_spherical_law_of_sines() {
    let found = results(
        Triangle,
        "latitude = 0\nalpha = 80.05\nbeta = 60.03\ngamma = 40.02\na = 600e3\nhigher_terms = true\nellipsoid = 'wgs84'",
    );
    // On the equator, √(MN) is the polar semi-axis.
    let radius = 6_356_752.314_245;
    let [alpha, beta] = [0, 1].map(|corner| number(&found["spherical_degrees"][corner]).to_radians());
    let b = radius * ((600e3_f64 / radius).sin() * beta.sin() / alpha.sin()).asin();
    assert_near(&found["sides_m"][1], b, 0.001);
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
