//! The ε tables of Table II, worked from the printed m₁ and n₁ of Table I.
//!
//! Source: §4 of the 1980 volume. The pages of its Table II were not available, so the steps, the reach and the
//! ends of the bands are inferred from its example; `docs/originals.md` has the evidence.

use super::columns::{M1, N1};
use super::critical::scan;
use super::design::TableTwo;
use crate::fixed::{Fixed, nearest_quotient};
use crate::span::Span;
use crate::table::{ColumnId, Critical, Function, Table};

/// The northing covered by one page of Table II and one εx table, in metres.
pub(super) const PAGE_LENGTH: i64 = 1_000_000;
/// m₁ and n₁ are taken to the book's decimals, whatever the edition's.
const DECIMALS: u8 = 14;
/// The fall of n₁ across one εy band, in those last places.
const BAND: i64 = 20_000;

/// An εx table for each page, with m₁ at its middle; then an εy table for each band, with its mean n₁.
pub(super) fn tables(form: TableTwo, rows: Span, constants: &Table) -> Vec<Critical> {
    let cell = |row, column: ColumnId| constants.cell(row, column.index()).round(DECIMALS).units();
    let parabola =
        |function, northings, twice_c| parabola(function, northings, twice_c, form.reach_km() * 1000);
    let mut tables = Vec::new();
    for from in (rows.from()..rows.to()).step_by(PAGE_LENGTH as usize) {
        let to = rows.to().min(from + PAGE_LENGTH);
        let middle = (((from + to) / 2 - rows.from()) / rows.step()) as usize;
        tables.push(parabola(Function::EpsilonX, (from, to), 2 * cell(middle, M1)));
    }
    // Bands are counted down from the first row's n₁.
    let (mut from, mut upper) = (rows.from(), cell(0, N1));
    for row in 1..rows.count() {
        let (before, here) = (cell(row - 1, N1), cell(row, N1));
        while here <= upper - BAND {
            let lower = upper - BAND;
            let to = match form {
                // The last row whose n₁ is above the limit.
                TableTwo::Original => rows.at(row - 1),
                // The whole kilometre nearest to the limit.
                TableTwo::Extended => {
                    let crossing = rows.at(row - 1) + rows.step() * (before - lower) / (before - here);
                    rows.to().min((crossing + 500) / 1000 * 1000)
                }
            };
            // With very long steps, a band may hold no row.
            if from < to || form == TableTwo::Extended {
                tables.push(parabola(Function::EpsilonY, (from, to), upper + lower));
            }
            (from, upper) = (to, lower);
        }
    }
    if from < rows.to() {
        tables.push(parabola(Function::EpsilonY, (from, rows.to()), upper + cell(rows.count() - 1, N1)));
    }
    tables
}

/// The table of c·Δy² in steps of half a metre, out to `reach` metres, given twice c in its last places.
fn parabola(function: Function, northings: (i64, i64), twice_c: i64, reach: i64) -> Critical {
    let entries = scan(reach, |dy| {
        let half_metres =
            nearest_quotient(i128::from(twice_c) * i128::from(dy * dy), 10i128.pow(DECIMALS.into()));
        Fixed::new(5 * half_metres as i64, 1)
    });
    Critical::new(function, northings, entries)
}
