//! The ε tables of Table II, worked from the printed m₁ and n₁ of Table I.
//!
//! Their layout is inferred: the pages of the original were not available.

use crate::Table;
use crate::critical::{Critical, Function, SIGMA_RANGE};
use crate::edition::Span;
use crate::fixed::{Fixed, nearest_quotient};
use crate::worksheet::{M1, N1};

/// The distance between Table II's rows, in metres.
pub(crate) const STEP: i64 = 20_000;
/// The northing covered by one of its pages and one εx table, in metres.
pub(crate) const PAGE: i64 = 1_000_000;
/// The fall of n₁ across one εy band, in units of 10⁻¹⁴.
const BAND: i64 = 20_000;

pub(crate) fn epsilon_tables(rows: Span, constants: &Table) -> Vec<Critical> {
    let cell = |row, column| constants.cell(row, column).round(14).units();
    let mut tables = Vec::new();
    for from in (rows.from()..rows.to()).step_by(PAGE as usize) {
        let to = rows.to().min(from + PAGE);
        let middle = (((from + to) / 2 - rows.from()) / rows.step()) as usize;
        tables.push(parabola(Function::EpsilonX, (from, to), 2 * cell(middle, M1)));
    }
    // Bands are counted down from the first row's n₁, and end at whole kilometres.
    let (mut from, mut upper) = (rows.from(), cell(0, N1));
    for row in 1..rows.count() {
        let (before, here) = (cell(row - 1, N1), cell(row, N1));
        while here <= upper - BAND {
            let crossing = rows.at(row - 1) + rows.step() * (before - (upper - BAND)) / (before - here);
            let to = rows.to().min((crossing + 500) / 1000 * 1000);
            tables.push(parabola(Function::EpsilonY, (from, to), 2 * upper - BAND));
            (from, upper) = (to, upper - BAND);
        }
    }
    if from < rows.to() {
        tables.push(parabola(Function::EpsilonY, (from, rows.to()), upper + cell(rows.count() - 1, N1)));
    }
    tables
}

/// c·Δy² in steps of 0.5 m, given twice c in units of 10⁻¹⁴.
fn parabola(function: Function, northings: (i64, i64), twice: i64) -> Critical {
    Critical::scan(function, northings, SIGMA_RANGE, |h| {
        Fixed::new(5 * nearest_quotient(i128::from(twice) * 2500 * h * h, 10i128.pow(14)) as i64, 1)
    })
}
