//! The 1980 compilers' own test: neighbouring differences must run evenly. It needs no
//! recomputation, only the printed page.

use zonetab_tables::Volume;

use crate::{Agreement, tidy};

/// The largest second difference of each difference column of transfer tables, beside what
/// rounding and the curvature of the Earth account for.
pub(crate) fn evenness(volume: &Volume) -> Vec<Agreement> {
    let (edition, table) = (volume.edition(), volume.constants());
    let (axis, l0) = (edition.ellipsoid().axis(), (edition.zone_width().to_f64() / 2.0).to_radians());
    let step = edition.rows().step() as f64;
    // Each constant is nearly a wave in the latitude, of this height and at most twice its frequency.
    let heights = [
        ("d_y0", axis * l0),
        ("d_m", 2.0 * l0),
        ("d_n", 2.0 * l0 * l0),
        ("d_m1", l0 / axis),
        ("d_n1", l0 / axis),
    ];
    let judge = |(key, height): (&'static str, f64)| {
        let column = table.column(key)?;
        let unit = |column: usize| table.columns()[column].last_place();
        let (angle, per_km) = (2.0 * step / axis, 1000.0 / step);
        // Roundings of half a unit add up to 4 units in a third difference, and 2 in a second.
        let allowed = (4.0 * unit(column - 1) + height * angle * angle * angle) * per_km / unit(column) + 2.0;
        let bend = |row: usize| {
            let [before, here, after] = [row - 1, row, row + 1].map(|row| table.cell(row, column));
            ((before + after - here - here).abs().units(), row)
        };
        let (units, row) = (1..table.rows() - 1).map(bend).max()?;
        Some(Agreement {
            table: table.name(),
            column: key,
            symbol: table.columns()[column].symbol(),
            worst_units: units as f64,
            at: table.cell(row, 0),
            allowed_units: tidy(allowed),
            passed: units as f64 <= allowed,
        })
    };
    heights.into_iter().filter_map(judge).collect()
}
