//! The transfer constants from the direct projection. They come from Cauchy's integral around a
//! circle, so none of the engine's formulas is used.

use num_complex::Complex64;
use zonetab_geodesy::GridPoint;
use zonetab_tables::transfer::columns::M3;
use zonetab_tables::transfer::{BoundaryValues, Form, Method, TransferTables};
use zonetab_tables::{Axis, DELTA_RANGE, Fixed, Function, Place, SIGMA_RANGE, Side};

use crate::given::Given;
use crate::tidy;
use crate::truth::direct::{Truth, taylor_coefficients};
use crate::witness::{self, Agreement, ROUNDING, value_of};

/// The circle's radius, in metres.
const RADIUS: f64 = 400_000.0;

/// How far a method's constants may stand from the exact ones: its largest departure anywhere in
/// 6° zones up to 84°, with a fifth to spare. A wrong sign, power or factor in a formula goes far past these.
fn departures(method: Method) -> BoundaryValues<f64> {
    match method {
        Method::Formula1980 | Method::Makers1980 => {
            BoundaryValues::new(0.0, [(0.0, 0.0), (5.5e-15, 1.3e-13), (1.5e-20, 1.5e-19), (2.5e-25, 1.8e-24)])
        }
        Method::Hristow => BoundaryValues::new(
            0.0,
            [(2.0e-10, 2.5e-9), (1.8e-14, 1.3e-13), (9.0e-20, 9.5e-19), (2.5e-25, 1.3e-24)],
        ),
        Method::Exact => BoundaryValues::default(),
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

/// The δ or σ tables of one coordinate against the constants at the `middles` of their blocks.
///
/// Half-way between two arguments that could be printed, a table's value is the function's, rounded.
fn critical_tables(
    tables: TransferTables,
    middles: &[BoundaryValues<f64>],
    form: Form,
    axis: Axis,
) -> Option<Agreement> {
    const ARGUMENT_STEP: i64 = 100;
    let range = if form == Form::Delta { DELTA_RANGE } else { SIGMA_RANGE };
    let small_term_mm = |constants: &BoundaryValues<f64>, dy: f64| {
        let [_, _, cubic, quartic] = constants.series(axis);
        1000.0 * (if form == Form::Delta { cubic } else { 0.0 } + quartic * dy) * dy * dy * dy
    };
    let mut largest = (0.0, Fixed::ZERO);
    for (rows, constants) in tables.design.blocks().zip(middles) {
        for (side, sign) in [(Side::Beyond, 1.0), (Side::Short, -1.0)] {
            let table = tables.critical_for(*rows.start(), form.function(axis, side))?;
            for dy in (ARGUMENT_STEP / 2..range).step_by(ARGUMENT_STEP as usize) {
                let apart = (1000.0 * table.value_at(dy.into()).to_f64()
                    - small_term_mm(constants, sign * dy as f64))
                .abs();
                if apart > largest.0 {
                    largest = (apart, table.northings_km().0);
                }
            }
        }
    }
    let ((units, at), function) = (largest, form.function(axis, Side::Beyond));
    let allowed = ROUNDING + small_term_mm(&departures(tables.design.method), range as f64);
    Some(Agreement {
        table: function.file(),
        column: function.key(),
        symbol: function.symbol(),
        worst_units: tidy(units),
        at,
        allowed_units: tidy(allowed),
        passed: units <= allowed,
    })
}

/// d(δy₀) and ε are left out: they are worked from printed digits, and not from the projection.
pub(super) fn compare(tables: TransferTables, given: &Given) -> Vec<Agreement> {
    let truth = Truth::new(&tables.design.zone);
    let at = |place| match place {
        Place::Northing(x0) => Some(constants(&truth, x0.to_f64())),
        _ => None,
    };
    let derive = |place| at(place).map(BoundaryValues::into_list).unwrap_or_default();
    let departures = departures(tables.design.method).into_list();
    let mut columns: Vec<Agreement> = (tables.tables().iter())
        .flat_map(|table| witness::compare(table, given, derive, |key| value_of(&departures, key)))
        .collect();
    if given.has_whole(Function::SigmaX.file()) {
        let blocks = &tables.tables()[M3.table()];
        let middles: Vec<_> = (0..blocks.rows()).filter_map(|block| at(blocks.place(block))).collect();
        for form in [Form::Delta, Form::Sigma] {
            columns.extend(
                Axis::BOTH.into_iter().filter_map(|axis| critical_tables(tables, &middles, form, axis)),
            );
        }
    }
    columns
}
