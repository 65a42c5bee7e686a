//! The 1980 compilers' own test: neighbouring differences must run evenly. It needs no
//! recomputation, only the printed page.

use zonetab_tables::transfer::columns::{BOUNDARY, Differenced, SERIES, X0};
use zonetab_tables::transfer::{Method, TransferTables};

use crate::given::GivenTable;
use crate::tidy;
use crate::witness::Agreement;

/// Roundings of half a unit add up to this many units in a third difference, and in a second.
const IN_A_THIRD_DIFFERENCE: f64 = 4.0;
const IN_A_SECOND_DIFFERENCE: f64 = 2.0;
/// The makers' values are rounded at their nodes too, and may be this many times as far out.
const MAKERS_ROUNDING: f64 = 2.5;

/// The largest second difference of each `given` difference column, beside what rounding and the curvature
/// of the Earth account for.
pub(super) fn evenness(tables: TransferTables, given: &GivenTable) -> Vec<Agreement> {
    let design = tables.design;
    let (axis, l0) = (design.zone.ellipsoid.axis(), (design.zone.width.to_f64() / 2.0).to_radians());
    let step = design.rows.step() as f64;
    let rounding =
        IN_A_THIRD_DIFFERENCE * if design.method == Method::Makers1980 { MAKERS_ROUNDING } else { 1.0 };
    let [m, n] = SERIES;
    // Each constant is nearly a wave in the latitude, of this height and at most twice its frequency.
    let heights = [
        (BOUNDARY, axis * l0),
        (m.linear, 2.0 * l0),
        (n.linear, 2.0 * l0 * l0),
        (m.quadratic, l0 / axis),
        (n.quadratic, l0 / axis),
    ];
    let judge = |(columns, height): (Differenced, f64)| {
        let (values, differences) = (tables.column(columns.value), tables.column(columns.per_km));
        let (angle, per_km) = (2.0 * step / axis, 1000.0 / step);
        let third_difference = rounding * values.last_place() + height * angle * angle * angle;
        let allowed = third_difference * per_km / differences.last_place() + IN_A_SECOND_DIFFERENCE;
        let second_difference = |row: usize| {
            let [before, here, after] = [row - 1, row, row + 1].map(|row| tables.cell(row, columns.per_km));
            ((before + after - here - here).abs().units(), row)
        };
        let is_given = |&row: &usize| {
            given.has_column(differences.key()) && (row - 1..=row + 1).all(|row| given.has_row(row))
        };
        let (units, row) =
            (1..tables.constants().rows() - 1).filter(is_given).map(second_difference).max()?;
        Some(Agreement {
            table: tables.constants().name(),
            column: differences.key(),
            symbol: differences.symbol(),
            worst_units: units as f64,
            at: tables.cell(row, X0),
            allowed_units: tidy(allowed),
            passed: units as f64 <= allowed,
        })
    };
    heights.into_iter().filter_map(judge).collect()
}
