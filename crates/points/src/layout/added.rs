//! The columns of convergence and scale that an earlier projection added. They are computed again.

use std::borrow::Cow;

use zonetab_io::heading::{Heading, Unit};

use crate::notation::{Notation, is_marked_angle};
use crate::number::Decimal;
use crate::table::{Columns, Row};

pub(crate) const ADDED_NAMES: [&str; 2] = ["convergence", "scale"];
/// A spreadsheet drops trailing zeros from the 9 and 10 decimals that are written.
const FEWEST_DECIMALS: usize = 7;

/// Where a table has our convergence and scale.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Added {
    /// In the order of [`ADDED_NAMES`].
    pub(crate) columns: [Option<usize>; 2],
    /// How the convergence is written.
    pub(crate) notation: Notation,
}

fn fine_number(cell: &str) -> Option<f64> {
    Decimal::parse(cell, cell.contains(','))
        .filter(|own| own.decimals >= FEWEST_DECIMALS)
        .map(|own| own.value)
}

fn is_convergence(cell: &str) -> bool {
    fine_number(cell).is_some() || is_marked_angle(cell)
}

fn is_scale(cell: &str) -> bool {
    fine_number(cell).is_some_and(|scale| (0.9..1.2).contains(&scale))
}

/// Whether a row ends as a projection leaves it.
pub(super) fn ends_with_ours(cells: &[Cow<str>]) -> bool {
    matches!(cells, [_, _, .., convergence, scale] if is_convergence(convergence) && is_scale(scale))
}

/// Finds the columns by their `headings`, or in a table without any by the cells of its `first` point.
pub(super) fn find(headings: &[String], first: &Row, columns: Columns) -> Added {
    let width = first.cells.len();
    let called = |name: &str| {
        headings
            .iter()
            .rposition(|own| own.split('(').next().is_some_and(|own| own.trim().eq_ignore_ascii_case(name)))
    };
    let found = match ADDED_NAMES.map(called) {
        both @ [Some(_), Some(_)] => both,
        _ if headings.is_empty() && columns.end() + 2 <= width && ends_with_ours(&first.cells) => {
            [Some(width - 2), Some(width - 1)]
        }
        // Alone, a scale may be that of a map, and a convergence that of a tunnel's walls.
        [convergence, scale] => [
            convergence.filter(|&at| is_convergence(first.cell(at))),
            scale.filter(|&at| is_scale(first.cell(at))),
        ],
    };
    let unit = |column: usize| Heading::read(headings.get(column)?).angle_unit();
    let notation = match found[0] {
        Some(column) if is_marked_angle(first.cell(column)) => Notation::Sexagesimal,
        Some(column) if unit(column) == Some(Unit::Packed) => Notation::Packed,
        _ => Notation::Degrees,
    };
    Added { columns: found, notation }
}
