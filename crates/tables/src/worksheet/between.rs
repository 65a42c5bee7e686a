//! Reading a double-entry table between its cells.

use crate::fixed::Fixed;
use crate::span::Span;

/// A place between two keys of a table.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Between {
    /// The index of the key before the place.
    pub(crate) index: usize,
    /// How far the place lies towards the next key, from 0 to 1.
    pub(crate) fraction: f64,
}

impl Between {
    pub(crate) fn locate(keys: Span, value: f64) -> Self {
        let index = keys.interval_of(value);
        Self { index, fraction: (value - keys.at(index) as f64) / keys.step() as f64 }
    }
}

/// Reads a double-entry table between four cells. `cell` takes the index of each key.
pub(crate) fn bilinear(cell: impl Fn(usize, usize) -> Fixed, down: Between, across: Between) -> f64 {
    let in_line = |line| {
        let [left, right] = [across.index, across.index + 1].map(|place| cell(line, place).to_f64());
        left * (1.0 - across.fraction) + right * across.fraction
    };
    in_line(down.index) * (1.0 - down.fraction) + in_line(down.index + 1) * down.fraction
}
