//! The transfer constants from the direct projection. They come from Cauchy's integral around a
//! circle, so none of the engine's formulas is used.
//!
//! A volume by the makers' method must also have the very digits that [`makers`] derives.

use std::collections::BTreeMap;

use num_complex::Complex64;
use zonetab_geodesy::GridPoint;
use zonetab_tables::transfer::columns::M3;
use zonetab_tables::transfer::{BoundaryValues, Form, Method, TransferTables};
use zonetab_tables::{Axis, DELTA_RANGE, Fixed, Function, Place, SIGMA_RANGE, Side, Table, ZoneGeometry};

use super::makers::{self, Makers};
use crate::given::Given;
use crate::tidy;
use crate::truth::direct::{Truth, taylor_coefficients};
use crate::witness::{self, Agreement, ROUNDING, value_of};

/// The circle's radius, in metres.
const RADIUS: f64 = 400_000.0;
/// The arguments of δ and σ are printed to this many metres.
const ARGUMENT_STEP: i64 = 100;
/// The makers' series may put a step 20 m from its place, and δ changes by at most this many millimetres in those.
const SERIES_MM: f64 = 0.1;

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
        // The makers add the roundings of their nodes and sines, and the error of their interpolation.
        Method::Makers1980 => departures(Method::Formula1980).zip_with(
            BoundaryValues::new(
                9.0e-5,
                [(7.0e-9, 7.0e-9), (2.0e-16, 2.0e-16), (2.0e-20, 2.0e-20), (0.0, 0.0)],
            ),
            |formula, procedure| formula + procedure,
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

/// The unrounded constants at the northing `x0` of zones with this geometry, from the direct projection.
pub fn true_constants(zone: &ZoneGeometry, x0: f64) -> BoundaryValues<f64> {
    constants(&Truth::new(zone), x0)
}

fn northing(place: Place) -> Fixed {
    let Place::Northing(x0) = place else { unreachable!("a transfer table's rows are at northings") };
    x0
}

fn range(form: Form) -> i64 {
    if form == Form::Delta { DELTA_RANGE } else { SIGMA_RANGE }
}

/// The |Δy| half-way between the arguments that a table of this `form` could print. At each, the table's value
/// is the function's, rounded.
fn half_way(form: Form) -> impl Iterator<Item = i64> {
    (ARGUMENT_STEP / 2..range(form)).step_by(ARGUMENT_STEP as usize)
}

/// δ or σ at `dy`, in millimetres.
fn small_term_mm(constants: &BoundaryValues<f64>, form: Form, axis: Axis, dy: f64) -> f64 {
    let [_, _, cubic, quartic] = constants.series(axis);
    1000.0 * (if form == Form::Delta { cubic } else { 0.0 } + quartic * dy) * dy * dy * dy
}

/// Compares the δ or σ tables of one coordinate with what is `derived` for each block and side: the least and the
/// most that the table may give at each argument that is [`half_way`]. The table may be `allowed` millimetres out.
fn critical_tables(
    tables: TransferTables,
    (form, axis): (Form, Axis),
    derived: impl Fn(usize, Side) -> Vec<[f64; 2]>,
    allowed: f64,
) -> Option<Agreement> {
    let mut largest = (0.0, Fixed::ZERO);
    for (block, rows) in tables.design.blocks().enumerate() {
        for side in [Side::Beyond, Side::Short] {
            let table = tables.critical_for(*rows.start(), form.function(axis, side))?;
            for (dy, [least, most]) in half_way(form).zip(derived(block, side)) {
                let printed = 1000.0 * table.value_at(dy.into()).to_f64();
                let apart = (least - printed).max(printed - most);
                if apart > largest.0 {
                    largest = (apart, table.northings_km().0);
                }
            }
        }
    }
    let ((units, at), function) = (largest, form.function(axis, Side::Beyond));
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

/// The northings of the blocks' middles, and the critical tables that were `given`.
fn blocks(tables: TransferTables, given: &Given) -> (Vec<f64>, Vec<(Form, Axis)>) {
    let blocks = &tables.tables()[M3.table()];
    let kinds = [Form::Delta, Form::Sigma].into_iter().flat_map(|form| Axis::BOTH.map(|axis| (form, axis)));
    (
        (0..blocks.rows()).map(|block| northing(blocks.place(block)).to_f64()).collect(),
        kinds.filter(|_| given.has_whole(Function::SigmaX.file())).collect(),
    )
}

/// Compares the tables with the true constants, from which their method may depart a little.
fn against_the_projection(tables: TransferTables, given: &Given) -> Vec<Agreement> {
    let (truth, method) = (Truth::new(&tables.design.zone), tables.design.method);
    let derive = |place| constants(&truth, northing(place).to_f64()).into_list();
    let by_key = departures(method).into_list();
    let columns = (tables.tables().iter())
        .flat_map(|table| witness::compare(table, given, derive, |key| value_of(&by_key, key)));

    let (middles, kinds) = blocks(tables, given);
    let middles: Vec<_> = middles.into_iter().map(|x0| constants(&truth, x0)).collect();
    let critical = kinds.into_iter().filter_map(|(form, axis)| {
        let derived = |block: usize, side| {
            let sign = if side == Side::Beyond { 1.0 } else { -1.0 };
            half_way(form)
                .map(|dy| [small_term_mm(&middles[block], form, axis, sign * dy as f64); 2])
                .collect()
        };
        let of_series = if method == Method::Makers1980 { SERIES_MM } else { 0.0 };
        let allowed =
            ROUNDING + of_series + small_term_mm(&departures(method), form, axis, range(form) as f64);
        critical_tables(tables, (form, axis), derived, allowed)
    });
    columns.chain(critical).collect()
}

/// Compares the tables with the digits of the makers' procedure. One unit is too much.
fn against_the_procedure(tables: TransferTables, given: &Given) -> Vec<Agreement> {
    let makers = Makers::new(&tables.design.zone);
    let of_table = |table: &Table| {
        let rows: BTreeMap<Fixed, usize> =
            (0..table.rows()).map(|row| (northing(table.place(row)), row)).collect();
        // Of the digits that the procedure may give, those nearest to the printed ones.
        let derive = |place| {
            let x0 = northing(place);
            let nearest = |(key, ends): (&'static str, [Fixed; 2])| {
                let printed = table.cell(rows[&x0], table.column(key)?);
                let [least, most] = ends.map(|end| end.round(printed.decimals()));
                Some((key, printed.clamp(least, most).to_f64()))
            };
            makers.constants(x0.to_f64()).into_list().into_iter().filter_map(nearest).collect()
        };
        witness::compare(table, given, derive, |_| 0.0)
    };

    let (middles, kinds) = blocks(tables, given);
    let middles: Vec<_> = middles.into_iter().map(|x0| makers.constants(x0)).collect();
    let critical = kinds.into_iter().filter_map(|(form, axis)| {
        let derived = |block: usize, side| {
            let side = Some(side).filter(|_| form == Form::Delta);
            let values = makers::small_terms(&middles[block], axis, side, half_way(form));
            values.map(|digits| [digits.least, digits.most]).collect()
        };
        critical_tables(tables, (form, axis), derived, ROUNDING)
    });
    tables.tables().iter().flat_map(of_table).chain(critical).collect()
}

/// d(δy₀) and ε are left out: they are worked from printed digits, and not from the projection.
///
/// Each column reports its distance from the projection, unless its digits are not those of the makers' procedure.
pub(super) fn compare(tables: TransferTables, given: &Given) -> Vec<Agreement> {
    let columns = against_the_projection(tables, given);
    if tables.design.method != Method::Makers1980 {
        return columns;
    }
    let both = columns.into_iter().zip(against_the_procedure(tables, given));
    both.map(|(projection, procedure)| if procedure.passed { projection } else { procedure }).collect()
}
