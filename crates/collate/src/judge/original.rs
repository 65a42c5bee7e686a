//! What is known about the arithmetic of the 1980 book of transfer tables, which is the only original whose
//! arithmetic is known. The columns here are those of its main table.

use zonetab_tables::edition::Kind;
use zonetab_tables::transfer::columns::{BOUNDARY, Differenced, SERIES, Y0};
use zonetab_tables::{Role, SIGMA_RANGE, Volume};

/// Whether it is known how the printed original of `volume` was computed.
pub(crate) fn knows_arithmetic(volume: &Volume) -> bool {
    volume.edition().kind() == Kind::Transfer
}

/// Returns how many units of the last place the book's own arithmetic can be out by, in a column of values.
///
/// The book's y₀ was interpolated from projection tables, which are good to half a millimetre. Every
/// other constant is at worst rounded the other way.
pub(super) fn slack(column: usize) -> i64 {
    if column == Y0.index() { 5 } else { 1 }
}

/// Returns the most that an error of one unit in this cell can move a result, in millimetres.
pub(super) fn effect_mm(volume: &Volume, row: usize, column: usize) -> f64 {
    let is = |columns: Differenced| column == columns.value.index() || column == columns.per_km.index();
    let reach = volume.cell(row, Y0).to_f64().min(SIGMA_RANGE as f64);
    let multiplier = if is(BOUNDARY) {
        // y₀ enters ∓y₂ directly, and again through Δy.
        2.0
    } else if SERIES.iter().any(|series| is(series.linear)) {
        reach
    } else if SERIES.iter().any(|series| is(series.quadratic)) {
        reach * reach
    } else {
        reach * reach * reach
    };
    let description = &volume.constants().columns()[column];
    let step_km = volume.edition().rows().step() as f64 / 1000.0;
    let carried = if description.role() == Role::Value { 1.0 } else { step_km };
    1000.0 * description.last_place() * multiplier * carried
}
