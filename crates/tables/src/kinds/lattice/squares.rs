//! Which squares of a lattice an area needs.

use std::collections::BTreeSet;

use zonetab_geodesy::{Grid, GridPoint};

use super::area::Area;

/// The area's edge is followed in steps of this share of a square's side.
const EDGE_STEP: f64 = 0.01;
/// The edge is taken to stray from each step's chord by less than this share of the side.
const EDGE_SAG: f64 = 0.000_1;

/// The square around one lattice point. Squares are ordered as the rows are: by x₀, then by y₀.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Square {
    /// x₀ divided by the spacing.
    pub line: i64,
    /// y₀ divided by the spacing.
    pub place: i64,
}

impl Square {
    /// x₀ and y₀ of the square's lattice point.
    pub fn origin(self, spacing: i64) -> [i64; 2] {
        [self.line * spacing, self.place * spacing]
    }

    pub(super) fn centre(self, spacing: i64) -> GridPoint {
        let [northing, easting] = self.origin(spacing).map(|coordinate| coordinate as f64);
        GridPoint { northing, easting }
    }
}

/// The squares of side `spacing` in `grid` that meet `area`, in order, unless there are more than `most`.
pub(super) fn meeting(area: Area, grid: &Grid, spacing: i64, most: usize) -> Option<Vec<Square>> {
    let side = spacing as f64;
    let step_in_metres = EDGE_STEP * side * grid.definition().unit.metres.to_f64();
    let edge: Vec<GridPoint> =
        area.outline(step_in_metres).into_iter().map(|point| grid.forward(point)).collect();
    let spanned = |one: f64, other: f64| {
        (one.min(other) / side - EDGE_SAG).round() as i64..=(one.max(other) / side + EDGE_SAG).round() as i64
    };
    let mut on_edge = BTreeSet::new();
    for (from, to) in edge.iter().zip(&edge[1..]) {
        for line in spanned(from.northing, to.northing) {
            on_edge.extend(spanned(from.easting, to.easting).map(|place| Square { line, place }));
        }
    }

    // Between two squares of the edge, a line lies wholly inside the area or wholly outside it.
    let mut squares: Vec<Square> = Vec::new();
    for square in on_edge {
        if let Some(&before) = squares.last().filter(|before| before.line == square.line) {
            let mut between =
                (before.place + 1..square.place).map(|place| Square { place, ..square }).peekable();
            if between.peek().is_some_and(|first| area.contains(grid.inverse(first.centre(spacing)))) {
                squares.extend(between);
            }
        }
        squares.push(square);
        if squares.len() > most {
            return None;
        }
    }
    Some(squares)
}
