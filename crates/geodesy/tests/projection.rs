//! The direct projection against published figures.

use zonetab_geodesy::{Ellipsoid, Geographic, GridPoint, Projection};

fn krasovsky() -> Projection {
    Projection::new(&Ellipsoid::named("krasovsky").unwrap(), 1.0)
}

#[test]
fn the_books_points_transfer_to_their_exact_places() {
    for (northing, easting, x2, y2) in [
        (1945024.114, 374626.987, 1943254.25423, -262657.43698),
        (1923011.354, 201641.064, 1926685.56839, -436334.08533),
        (3914512.670, 227318.949, 3917269.70112, -318278.86163),
    ] {
        let moved = krasovsky().transfer(GridPoint { northing, easting }, 6.0);
        assert!((moved.northing - x2).abs() < 1e-5 && (moved.easting - y2).abs() < 1e-5, "{moved:?}");
    }
}

#[test]
fn the_auxiliary_point_at_4500_km() {
    let point = Geographic { latitude: 40.59494497467841, longitude: 3.0 };
    let grid = krasovsky().forward(point);
    assert!((grid.northing - 4.5e6).abs() < 1e-8 && (grid.easting - 253966.66091988584).abs() < 1e-8);
    assert!((krasovsky().distortion(point).convergence - 1.953162707183379).abs() < 1e-12);
    let back = krasovsky().inverse(grid);
    assert!((back.latitude - point.latitude).abs() < 1e-13 && (back.longitude - 3.0).abs() < 1e-13);
}
