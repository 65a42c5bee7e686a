//! The transfer constants from the direct projection. They come from Cauchy's integral around a
//! circle, so none of the engine's formulas is used.

use num_complex::Complex64;
use zonetab_geodesy::GridPoint;
use zonetab_tables::edition::Method;
use zonetab_tables::transfer::BoundaryValues;
use zonetab_tables::{Site, Volume};

use crate::compare::Comparison;
use crate::truth::{Truth, taylor_coefficients};
use crate::witness::{self, Agreement, Values, value_of};

/// The circle's radius, in metres.
const RADIUS: f64 = 400_000.0;

/// How far a method's constants may stand from the exact ones: its largest departure anywhere in
/// 6° zones up to 84°, with a fifth to spare. A wrong sign, power or factor in a formula goes far past these.
fn departures(method: Method) -> BoundaryValues<f64> {
    match method {
        Method::Formula1980 => {
            BoundaryValues::new(0.0, [(0.0, 0.0), (5.5e-15, 1.3e-13), (1.5e-20, 1.5e-19), (2.5e-25, 1.8e-24)])
        }
        Method::Hristow => BoundaryValues::new(
            0.0,
            [(2.0e-10, 2.5e-9), (1.8e-14, 1.3e-13), (9.0e-20, 9.5e-19), (2.5e-25, 1.3e-24)],
        ),
        _ => BoundaryValues::default(),
    }
}

fn constants(truth: &Truth, x0: f64) -> BoundaryValues<f64> {
    let y0 = truth.boundary(x0);
    // A complex Δy moves the point by iΔy in x + iy. The result's conjugate is Σ (mₖ + inₖ)Δyᵏ⁺¹.
    let [_, series @ ..] = taylor_coefficients(|dy| {
        let GridPoint { northing, easting } = truth.east(x0 - RADIUS * dy.im, y0 + RADIUS * dy.re);
        Complex64::new(northing - x0, easting)
    });
    let mut power = 1.0;
    let pairs = series.map(|coefficient| {
        power *= RADIUS;
        (coefficient.re / power, -coefficient.im / power)
    });
    BoundaryValues::new(y0, pairs)
}

pub(super) fn compare(volume: &Volume, given: &Comparison) -> Vec<Agreement> {
    let (truth, departures) =
        (Truth::new(volume.edition()), departures(volume.edition().method()).into_list());
    let derive = |site| match site {
        Site::Northing(x0) => constants(&truth, x0.to_f64()).into_list(),
        _ => Values::new(),
    };
    volume
        .tables()
        .iter()
        .flat_map(|table| witness::compare(table, given, derive, |key| value_of(&departures, key)))
        .collect()
}
