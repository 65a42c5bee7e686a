//! The witness: printed values against those that the `f64` direct projection gives.
//!
//! It would catch a wrong formula in the engine, which any recomputation there repeats.

use rayon::prelude::*;
use serde::Serialize;
use zonetab_tables::{Fixed, Place, Role, Table};

use crate::given::Given;
use crate::tidy;

/// Half a unit for the rounding, and a little for the witness's own noise.
pub(crate) const ROUNDING: f64 = 0.52;

/// Values by their columns' keys.
pub(crate) type Values = Vec<(&'static str, f64)>;

/// The value with this key. One that is missing is infinitely far from any cell.
pub(crate) fn value_of(values: &Values, key: &str) -> f64 {
    values.iter().find(|(own, _)| *own == key).map_or(f64::INFINITY, |&(_, value)| value)
}

/// How well one column stands a test, in units of its last place.
#[derive(Debug, Clone, Serialize)]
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
pub struct Witness {
    /// Whether every column agrees.
    pub passed: bool,
    /// Each column that holds values rather than keys or differences, and the δ and σ critical tables.
    pub columns: Vec<Agreement>,
}

impl Witness {
    pub(crate) fn new(columns: Vec<Agreement>) -> Self {
        Self { passed: columns.iter().all(|column| column.passed), columns }
    }
}

/// A cell's distance from its derived value, in units of its last place.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Difference {
    units: f64,
    row: usize,
}

/// Compares each `given` value of `table` with what `derive` gives at its place. `departure` says how much
/// further than its rounding a column may stand, by its key.
pub(crate) fn compare(
    table: &Table,
    given: &Given,
    derive: impl Fn(Place) -> Values + Sync,
    departure: impl Fn(&str) -> f64,
) -> Vec<Agreement> {
    let Some(file) = given.table(table.name()) else { return Vec::new() };
    let columns = || table.columns().iter().enumerate().filter(|(_, column)| file.has_column(column.key()));
    let valued = || columns().filter(|(_, column)| column.role() == Role::Value);
    let in_row = |row| -> Vec<Difference> {
        let derived = derive(table.place(row));
        valued()
            .map(|(index, column)| {
                let apart = table.cell(row, index).to_f64() - value_of(&derived, column.key());
                Difference { units: apart.abs() / column.last_place(), row }
            })
            .collect()
    };
    let larger = |these: Vec<Difference>, those: Vec<Difference>| {
        these.into_iter().zip(those).map(|(this, that)| if that > this { that } else { this }).collect()
    };
    let rows = (0..table.rows()).into_par_iter().filter(|&row| file.has_row(row));
    let largest = rows.map(in_row).reduce_with(larger).unwrap_or_default();
    valued()
        .zip(largest)
        .map(|((_, column), Difference { units, row })| {
            let allowed = ROUNDING + departure(column.key()) / column.last_place();
            Agreement {
                table: table.name(),
                column: column.key(),
                symbol: column.symbol(),
                worst_units: tidy(units),
                at: table.argument(row),
                allowed_units: tidy(allowed),
                passed: units <= allowed,
            }
        })
        .collect()
}
