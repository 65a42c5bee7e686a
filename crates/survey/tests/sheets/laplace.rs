use geographiclib_rs::{DirectGeodesic, Geodesic};
use zonetab_survey::Computation::Laplace;

use crate::*;

type Vector = [f64; 3];

/// The directions east, north and up at a latitude and longitude in degrees.
fn horizon(latitude: f64, longitude: f64) -> [Vector; 3] {
    let ((sin_b, cos_b), (sin_l, cos_l)) =
        (latitude.to_radians().sin_cos(), longitude.to_radians().sin_cos());
    [[-sin_l, cos_l, 0.0], [-sin_b * cos_l, -sin_b * sin_l, cos_b], [cos_b * cos_l, cos_b * sin_l, sin_b]]
}

/// The geocentric coordinates of a point on WGS 84.
fn place(latitude: f64, longitude: f64, height: f64) -> Vector {
    let (flattening, [.., [x, y, z]]) = (1.0 / 298.257_223_563, horizon(latitude, longitude));
    let e2 = flattening * (2.0 - flattening);
    let n = 6_378_137.0 / (1.0 - e2 * z * z).sqrt();
    [(n + height) * x, (n + height) * y, (n * (1.0 - e2) + height) * z]
}

/// A theodolite on a mountain, levelled to a deflected vertical, sights the far end of an exact geodesic. The
/// station's own height does not turn its normal section, so the sheet must give back the geodesic's azimuth.
#[test]
fn an_observed_azimuth_gives_that_of_the_exact_geodesic() {
    let lines = (-70.0..70.0, -180.0..180.0, 0.0..360.0, 10e3..30e3, 0.0..2000.0, [-20.0..20.0, -20.0..20.0]);
    for_all(
        500,
        lines,
        |(latitude, longitude, azimuth, length, height, [xi, eta]): (f64, f64, f64, f64, f64, [f64; 2])| {
            let (far_latitude, far_longitude) =
                Geodesic::wgs84().direct(latitude, longitude, azimuth, length);
            let (station, target) =
                (place(latitude, longitude, height), place(far_latitude, far_longitude, 0.0));
            let astronomic = [latitude + xi / 3600.0, longitude + eta / 3600.0 / latitude.to_radians().cos()];
            let along = |axis: Vector| (0..3).map(|i| axis[i] * (target[i] - station[i])).sum::<f64>();
            let [east, north, up] = horizon(astronomic[0], astronomic[1]).map(along);
            let text = format!(
                "latitude = {latitude}\nlongitude = {longitude}\nazimuth = {azimuth}\nastronomic_latitude = {}\n\
             astronomic_longitude = {}\nastronomic_azimuth = {}\nzenith_distance = {}",
                astronomic[0],
                astronomic[1],
                east.atan2(north).to_degrees().rem_euclid(360.0),
                east.hypot(north).atan2(up).to_degrees(),
            );
            let found = results(Laplace, &text);
            assert_direction(&found["azimuth_degrees"], azimuth, 0.02);
            assert_near(&found["misclosure_seconds"], 0.0, 0.02);
            assert_near(&found["xi_seconds"], xi, 1e-6);
            assert_near(&found["eta_seconds"], eta, 1e-6);
        },
    );
}

#[test]
fn the_books_equation_holds_across_north_and_the_180th_meridian() {
    // sin 30° halves the 10″ between the longitudes.
    let station = "latitude = 30\nlongitude = '179 59 56 E'\nastronomic_longitude = '179 59 54 W'\nastronomic_azimuth = '0 00 02'";
    let found = results(Laplace, station);
    assert_direction(&found["azimuth_degrees"], degrees(359.0, 59.0, 57.0), 1e-6);
    assert!(found["misclosure_seconds"].is_null());
    for (carried, misclosure, passed) in [("0 00 07", 10.0, true), ("359 59 46", -11.0, false)] {
        let found = report(Laplace, &format!("{station}\nazimuth = '{carried}'"));
        assert_near(&found["results"]["misclosure_seconds"], misclosure, 1e-6);
        assert_eq!(found["passed"], passed);
    }
}

#[test]
fn an_impossible_station_is_refused_with_its_cause() {
    for (from, to, cause) in [
        ("\"114°30′07", "\"-114°30′07", "deflect the vertical"),
        ("35°19′56", "36°19′56", "deflect the vertical"),
        ("astronomic_latitude", "# astronomic_latitude", "needs `astronomic_latitude`"),
        ("89°", "1°", "count from the zenith"),
    ] {
        let message = Laplace.compute(&altered("laplace.toml", from, to)).unwrap_err().to_string();
        assert!(message.contains(cause) && message.starts_with("line "), "{message}");
    }
}
