//! The values of a projection volume from the direct projection, and the error of reading between rows.

use libm::{atan, cos, log10, sinh};
use num_complex::Complex64;
use zonetab_geodesy::{Ellipsoid, Geographic, Projection};
use zonetab_tables::projection::columns::{MEAN_RADIUS, MERIDIAN_RADIUS, NORMAL_RADIUS, PSI};
use zonetab_tables::projection::{ParallelValues, ProjectionDesign, RemainderValues};
use zonetab_tables::{ColumnId, Minutes, Place, Volume};

use crate::extra::Interpolation;
use crate::given::Given;
use crate::tidy;
use crate::truth::direct::taylor_coefficients;
use crate::witness::{self, Agreement, Values};

/// The longitude at which p is 1, in seconds.
const UNIT_LONGITUDE: f64 = 10_000.0;

/// The latitude in degrees with this isometric latitude, by Newton's method from the sphere's.
fn latitude_of(ellipsoid: &Ellipsoid, psi: f64) -> f64 {
    let mut latitude = atan(sinh(psi)).to_degrees();
    for _ in 0..5 {
        let slope = ellipsoid.normal_radius(latitude) * cos(latitude.to_radians())
            / ellipsoid.meridian_radius(latitude);
        latitude += ((psi - ellipsoid.isometric_latitude(latitude)) * slope).to_degrees();
    }
    latitude
}

/// X, a₁, a₂, b₁ and b₂ come from the series of x + iy in ψ + iλ, on the circle where p is 1.
fn parallel(ellipsoid: &Ellipsoid, projection: &Projection, latitude: f64) -> ParallelValues<f64> {
    let (psi, radius) = (ellipsoid.isometric_latitude(latitude), (UNIT_LONGITUDE / 3600.0).to_radians());
    let series = taylor_coefficients(|w| {
        let latitude = latitude_of(ellipsoid, psi + radius * w.re);
        let grid = projection.forward(Geographic { latitude, longitude: (radius * w.im).to_degrees() });
        Complex64::new(grid.northing, grid.easting)
    });
    // Along the parallel w is imaginary, so the signs go in pairs.
    let [arc, first, second, third, fourth] = series.map(|coefficient| coefficient.re);
    let (mean_radius, seconds_per_radian) = (ellipsoid.mean_radius(latitude), 3600f64.to_degrees());
    ParallelValues {
        arc,
        a1: -second,
        a2: fourth,
        b1: first / UNIT_LONGITUDE,
        b2: -third / UNIT_LONGITUDE,
        meridian_radius: ellipsoid.meridian_radius(latitude),
        normal_radius: ellipsoid.normal_radius(latitude),
        lg_m: log10(seconds_per_radian / (2.0 * mean_radius * mean_radius)) + 10.0,
        mean_radius,
        psi,
    }
}

pub(super) fn compare(design: &ProjectionDesign, volume: &Volume, given: &Given) -> Vec<Agreement> {
    let (ellipsoid, projection) = (&design.zone.ellipsoid, design.zone.projection());
    let derive = |place| match place {
        Place::Parallel(latitude) => parallel(ellipsoid, &projection, latitude.degrees()).into_list(),
        Place::Point { latitude, longitude } => {
            let point = Geographic { latitude: latitude.degrees(), longitude: longitude.degrees() };
            let ParallelValues { arc, a1, a2, b1, b2, .. } = parallel(ellipsoid, &projection, point.latitude);
            let (grid, l) = (projection.forward(point), longitude.seconds() as f64);
            let p = l * l * 1e-8;
            let (delta_x, delta_y) =
                (grid.northing - arc - p * (a1 + a2 * p), grid.easting - l * (b1 + b2 * p));
            RemainderValues { delta_x, delta_y }.into_list()
        }
        _ => Values::new(),
    };
    volume.tables().iter().flat_map(|table| witness::compare(table, given, derive, |_| 0.0)).collect()
}

/// The columns that the worksheet does not use, read half-way between each two rows.
pub(super) fn interpolation(design: &ProjectionDesign, volume: &Volume) -> Vec<Interpolation> {
    let (rows, ellipsoid) = (design.rows, &design.zone.ellipsoid);
    let measure = |column: ColumnId, exact: fn(&Ellipsoid, f64) -> f64| {
        let error = |latitude: i64| {
            let seconds = Minutes(latitude).seconds() + Minutes(rows.step()).seconds() / 2;
            (design.interpolate(volume, column, seconds.into()).to_f64()
                - exact(ellipsoid, seconds as f64 / 3600.0))
            .abs()
        };
        let largest = rows.values().take(rows.count() - 1).map(error).fold(0.0, f64::max);
        let description = volume.column(column);
        Interpolation {
            column: description.key(),
            symbol: description.symbol(),
            worst_units: tidy(largest / description.last_place()),
        }
    };
    vec![
        measure(MERIDIAN_RADIUS, Ellipsoid::meridian_radius),
        measure(NORMAL_RADIUS, Ellipsoid::normal_radius),
        measure(MEAN_RADIUS, Ellipsoid::mean_radius),
        measure(PSI, Ellipsoid::isometric_latitude),
    ]
}
