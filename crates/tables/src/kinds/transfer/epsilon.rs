//! The ε tables of Table II, worked from the printed m₁ and n₁ of Table I.
//!
//! Their layout is inferred: the pages of the original were not available.

use super::columns::{M1, N1};
use super::critical::scan;
use crate::fixed::{Fixed, nearest_quotient};
use crate::span::Span;
use crate::table::{ColumnId, Critical, Function, SIGMA_RANGE, Table};

/// The northing covered by one page of Table II and one εx table, in metres.
pub(super) const PAGE_LENGTH: i64 = 1_000_000;
/// m₁ and n₁ are taken to the book's decimals, whatever the edition's.
const DECIMALS: u8 = 14;
/// The fall of n₁ across one εy band, in those last places.
const BAND: i64 = 20_000;

/// An εx table for each page, with m₁ at its middle; then an εy table for each band, with its mean n₁.
pub(super) fn tables(rows: Span, constants: &Table) -> Vec<Critical> {
    let cell = |row, column: ColumnId| constants.cell(row, column.index()).round(DECIMALS).units();
    let mut tables = Vec::new();
    for from in (rows.from()..rows.to()).step_by(PAGE_LENGTH as usize) {
        let to = rows.to().min(from + PAGE_LENGTH);
        let middle = (((from + to) / 2 - rows.from()) / rows.step()) as usize;
        tables.push(parabola(Function::EpsilonX, (from, to), 2 * cell(middle, M1)));
    }
    // Bands are counted down from the first row's n₁, and end at whole kilometres.
    let (mut from, mut upper) = (rows.from(), cell(0, N1));
    for row in 1..rows.count() {
        let (before, here) = (cell(row - 1, N1), cell(row, N1));
        while here <= upper - BAND {
            let lower = upper - BAND;
            let crossing = rows.at(row - 1) + rows.step() * (before - lower) / (before - here);
            let to = rows.to().min((crossing + 500) / 1000 * 1000);
            tables.push(parabola(Function::EpsilonY, (from, to), upper + lower));
            (from, upper) = (to, lower);
        }
    }
    if from < rows.to() {
        tables.push(parabola(Function::EpsilonY, (from, rows.to()), upper + cell(rows.count() - 1, N1)));
    }
    tables
}

/// The table of c·Δy² in steps of half a metre, given twice c in its last places.
fn parabola(function: Function, northings: (i64, i64), twice_c: i64) -> Critical {
    let entries = scan(SIGMA_RANGE, |dy| {
        let half_metres =
            nearest_quotient(i128::from(twice_c) * i128::from(dy * dy), 10i128.pow(DECIMALS.into()));
        Fixed::new(5 * half_metres as i64, 1)
    });
    Critical::new(function, northings, entries)
}
