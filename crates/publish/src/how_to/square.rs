//! Interpolation in a double-entry table, line by line.

use zonetab_tables::{Axis, Fixed, Span};

use super::Writer;
use crate::Words;
use crate::format::grouped;

/// The four cells of a double-entry table around a point, for x and for y.
pub(crate) struct Square {
    /// How far the point lies from the left cells to the right, and from the upper to the lower.
    fractions: [f64; 2],
    /// Upper left, upper right, lower left and lower right, in units of their last place.
    corners: [[i64; 4]; 2],
}

impl Square {
    /// The square around a point that stands at `across` and `down` among the table's arguments.
    /// `cell` takes the indices down and across.
    pub(crate) fn around(
        across: (Span, f64),
        down: (Span, f64),
        cell: impl Fn(Axis, usize, usize) -> Fixed,
    ) -> Self {
        let [(left, u), (upper, v)] = [across, down].map(|(arguments, value)| {
            let index = arguments.interval_of(value);
            (index, (value - arguments.at(index) as f64) / arguments.step() as f64)
        });
        let places = [(upper, left), (upper, left + 1), (upper + 1, left), (upper + 1, left + 1)];
        let corners = Axis::BOTH.map(|axis| places.map(|(line, place)| cell(axis, line, place).units()));
        Self { fractions: [u, v], corners }
    }

    /// The value on the upper line (0) or the lower (1), above or below the point.
    fn on_line(&self, axis: Axis, line: usize) -> Fixed {
        let [left, right] = [0, 1].map(|side| self.corners[axis][2 * line + side] as f64);
        Fixed::nearest(left + self.fractions[0] * (right - left), 2)
    }
}

impl<Example> Writer<Example> {
    /// Adds the lines that lead from the cells of each example's `square`, which are millimetres, to
    /// the values e and f above and below the point. What is sought is then e + v(f − e).
    pub(crate) fn square(&mut self, words: &Words, square: impl Fn(&Example) -> &Square) {
        self.pair("u; v", words.get("how_to.fractions"), |example, axis| {
            grouped(Fixed::nearest(square(example).fractions[axis], 3))
        });
        self.unit("mm");
        let sides = [("a; b", "how_to.upper_cells"), ("c; d", "how_to.lower_cells")];
        for (line, (symbols, remark)) in sides.into_iter().enumerate() {
            self.pair(symbols, words.get(remark), |example, axis| {
                let [left, right] =
                    [0, 1].map(|side| grouped(square(example).corners[axis][2 * line + side].into()));
                format!("{left}; {right}")
            });
        }
        for (line, symbols) in ["e = a + u(b − a)", "f = c + u(d − c)"].into_iter().enumerate() {
            self.pair(symbols, "", |example, axis| grouped(square(example).on_line(axis, line)));
        }
    }
}
