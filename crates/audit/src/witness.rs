//! The independent witness: every printed value derived again from the `f64` direct projection.
//!
//! Series coefficients come from Cauchy's integral around a circle, so none of the engine's
//! formulas is used.

use std::f64::consts::TAU;

use libm::{atan, cos, log10, sincos, sinh};
use num_complex::Complex64;
use rayon::prelude::*;
use serde::Serialize;
use zonetab_geodesy::{Geographic, GridPoint};
use zonetab_tables::edition::{Kind, Method};
use zonetab_tables::{Edition, Fixed, Role, Site, Volume};

use crate::tidy;
use crate::truth::{Truth, auxiliary_point};

/// Half a unit for the rounding, and a little for the witness's own noise.
const ROUNDING: f64 = 0.52;

/// How far a method's constants may stand from the exact ones: its largest departure anywhere in
/// 6° zones up to 84°, with a fifth to spare. A wrong sign, power or factor in a formula goes far past these.
#[rustfmt::skip]
const DEPARTURES: [(&str, f64, f64); 8] = [
    // column, formula-1980, hristow
    ("m",  0.0,     2.0e-10),
    ("n",  0.0,     2.5e-9),
    ("m1", 5.5e-15, 1.8e-14),
    ("n1", 1.3e-13, 1.3e-13),
    ("m2", 1.5e-20, 9.0e-20),
    ("n2", 1.5e-19, 9.5e-19),
    ("m3", 2.5e-25, 2.5e-25),
    ("n3", 1.8e-24, 1.3e-24),
];

/// How well one column stands a test, in units of its last place.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Agreement {
    /// The stem of the table's file name.
    pub table: &'static str,
    /// The column's CSV name.
    pub column: &'static str,
    /// The column's symbol.
    #[serde(skip)]
    pub symbol: &'static str,
    /// The largest difference.
    pub worst_units: f64,
    /// The first key of the row that has it.
    pub at: Fixed,
    /// What rounding and known causes account for.
    pub allowed_units: f64,
    /// Whether the difference is within that.
    pub passed: bool,
}

/// The witness's findings.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Witness {
    /// Whether every column agrees.
    pub passed: bool,
    /// Each column that holds values rather than keys or differences.
    pub columns: Vec<Agreement>,
}

impl Witness {
    pub(crate) fn hear(volume: &Volume) -> Self {
        let (edition, truth) = (volume.edition(), Truth::new(volume.edition()));
        let mut columns = Vec::new();
        for table in volume.tables() {
            let valued: Vec<usize> =
                (0..table.columns().len()).filter(|&c| table.columns()[c].role() == Role::Value).collect();
            let unit = |column: usize| table.columns()[column].last_place();
            let differences = |row| -> Vec<(f64, usize)> {
                let values = derive(edition, &truth, table.site(row));
                let difference = |&column: &usize| {
                    let value = values.iter().find(|value| value.0 == table.columns()[column].key());
                    (
                        (table.cell(row, column).to_f64() - value.map_or(f64::INFINITY, |value| value.1))
                            .abs()
                            / unit(column),
                        row,
                    )
                };
                valued.iter().map(difference).collect()
            };
            let larger = |a: Vec<(f64, usize)>, b: Vec<_>| {
                a.into_iter().zip(b).map(|(a, b)| if b > a { b } else { a }).collect()
            };
            let worst =
                (0..table.rows()).into_par_iter().map(differences).reduce_with(larger).unwrap_or_default();
            for (&column, (units, row)) in valued.iter().zip(worst) {
                let description = &table.columns()[column];
                let allowed = ROUNDING + departure(edition, description.key()) / unit(column);
                columns.push(Agreement {
                    table: table.name(),
                    column: description.key(),
                    symbol: description.symbol(),
                    worst_units: tidy(units),
                    at: table.cell(row, 0),
                    allowed_units: tidy(allowed),
                    passed: units <= allowed,
                });
            }
        }
        Self { passed: columns.iter().all(|column| column.passed), columns }
    }
}

fn departure(edition: &Edition, key: &str) -> f64 {
    match (edition.kind(), edition.method(), DEPARTURES.iter().find(|row| row.0 == key)) {
        (Kind::Transfer, Method::Formula1980, Some(row)) => row.1,
        (Kind::Transfer, Method::Hristow, Some(row)) => row.2,
        _ => 0.0,
    }
}

/// The first five Taylor coefficients of a function on the unit circle.
fn taylor(function: impl Fn(Complex64) -> Complex64) -> [Complex64; 5] {
    const POINTS: u32 = 12;
    let mut coefficients = [Complex64::ZERO; 5];
    for k in 0..POINTS {
        let (sine, cosine) = sincos(TAU * f64::from(k) / f64::from(POINTS));
        let mut term = function(Complex64::new(cosine, sine)) / f64::from(POINTS);
        for coefficient in &mut coefficients {
            *coefficient += term;
            term *= Complex64::new(cosine, -sine);
        }
    }
    coefficients
}

fn derive(edition: &Edition, truth: &Truth, site: Site) -> Vec<(&'static str, f64)> {
    match site {
        Site::Northing(x0) => transfer_constants(truth, x0.to_f64()),
        Site::Auxiliary(latitude) => {
            let (x0, theta, at) = auxiliary_point(edition, latitude);
            let keys = ["x0", "y0", "theta_s", "sin_theta", "cos_theta", "k1", "k2"];
            keys.into_iter()
                .zip([x0, at.y0, theta * 3600.0, at.sin_theta, at.cos_theta, at.k1, at.k2])
                .collect()
        }
        Site::Offset { latitude, dx, dy } => {
            let terms = auxiliary_point(edition, latitude).2.terms(dx as f64 * 1000.0, dy as f64 * 1000.0);
            ["sigma_x", "sigma_y"].into_iter().zip(terms.sigma_sums()).collect()
        }
        Site::Parallel(latitude) => {
            let (ellipsoid, latitude) = (edition.ellipsoid(), latitude as f64 / 60.0);
            let mean = ellipsoid.mean_radius(latitude);
            let constants = ["arc", "a1", "a2", "b1", "b2"]
                .into_iter()
                .zip(projection_constants(edition, truth, latitude));
            let others = [
                ("meridian_radius", ellipsoid.meridian_radius(latitude)),
                ("normal_radius", ellipsoid.normal_radius(latitude)),
                ("mean_radius", mean),
                ("psi", ellipsoid.isometric_latitude(latitude)),
                ("lg_m", log10(3600f64.to_degrees() / (2.0 * mean * mean)) + 10.0),
            ];
            constants.chain(others).collect()
        }
        Site::Point { latitude, longitude } => {
            let point = Geographic { latitude: latitude as f64 / 60.0, longitude: longitude as f64 / 60.0 };
            let [arc, a1, a2, b1, b2] = projection_constants(edition, truth, point.latitude);
            let (grid, l) = (truth.projection.forward(point), longitude as f64 * 60.0);
            let p = l * l * 1e-8;
            vec![
                ("delta_x", grid.northing - arc - p * (a1 + a2 * p)),
                ("delta_y", grid.easting - l * (b1 + b2 * p)),
            ]
        }
    }
}

fn transfer_constants(truth: &Truth, x0: f64) -> Vec<(&'static str, f64)> {
    const RADIUS: f64 = 400_000.0;
    let y0 = truth.boundary(x0);
    // A complex Δy moves the point by iΔy in x + iy. The result's conjugate is Σ (mₖ + inₖ)Δyᵏ⁺¹.
    let series = taylor(|dy| {
        let GridPoint { northing, easting } = truth.east(x0 - RADIUS * dy.im, y0 + RADIUS * dy.re);
        Complex64::new(northing - x0, easting)
    });
    let mut values = vec![("y0", y0)];
    let mut power = 1.0;
    for ((m, n), coefficient) in
        [("m", "n"), ("m1", "n1"), ("m2", "n2"), ("m3", "n3")].into_iter().zip(&series[1..])
    {
        power *= RADIUS;
        values.extend([(m, coefficient.re / power), (n, -coefficient.im / power)]);
    }
    values
}

/// X, a₁, a₂, b₁ and b₂, from the series of x + iy in ψ + iλ on a circle of 10 000″.
fn projection_constants(edition: &Edition, truth: &Truth, latitude: f64) -> [f64; 5] {
    let ellipsoid = edition.ellipsoid();
    let radius = (10_000f64 / 3600.0).to_radians();
    let series = taylor(|w| {
        let psi = ellipsoid.isometric_latitude(latitude) + radius * w.re;
        let mut latitude = atan(sinh(psi)).to_degrees();
        for _ in 0..5 {
            let slope = ellipsoid.normal_radius(latitude) * cos(latitude.to_radians())
                / ellipsoid.meridian_radius(latitude);
            latitude += ((psi - ellipsoid.isometric_latitude(latitude)) * slope).to_degrees();
        }
        let grid = truth.projection.forward(Geographic { latitude, longitude: (radius * w.im).to_degrees() });
        Complex64::new(grid.northing, grid.easting)
    });
    [series[0].re, -series[2].re, series[4].re, series[1].re / 1e4, -series[3].re / 1e4]
}
