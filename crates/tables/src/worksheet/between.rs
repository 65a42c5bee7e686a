//! Reading a table between its keys, and a double-entry table between four cells.

use super::label::{Label, Line, Measure, Remark};
use super::step::Recorder;
use crate::axis::Axis;
use crate::fixed::Fixed;
use crate::span::Span;
use crate::table::{Address, ColumnId, TableSet};

/// The decimals of u and v, the fractions of the way across and down among four cells.
pub const SQUARE_FRACTION_DECIMALS: u8 = 4;
/// The decimals, in metres, of e and f: the values on the lines above and below the point.
pub const ON_LINE_DECIMALS: u8 = 5;

/// A place between two keys of a table.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Between {
    /// The index of the key before the place.
    pub(crate) index: usize,
    /// How far the place lies past that key.
    pub(crate) past: Fixed,
    step: Fixed,
}

impl Between {
    /// Finds `value` among `keys`, whose unit is `per_key` of the value's.
    #[inline(always)]
    pub(crate) fn locate(keys: Span, per_key: i64, value: Fixed) -> Self {
        let keys = keys.times(per_key);
        let index = keys.interval_of(value);
        Self { index, past: value - keys.at(index).into(), step: keys.step().into() }
    }

    /// How far the place lies towards the next key, from 0 to 1.
    pub(crate) fn fraction(self, decimals: u8) -> Fixed {
        self.past.share(1.into(), self.step, decimals)
    }
}

/// A line of the working between four cells, under one `stage` of the instructions.
#[derive(Clone, Copy)]
struct SquareLine {
    stage: &'static str,
    part: Part,
    column: Axis,
}

#[derive(Clone, Copy)]
enum Part {
    Fraction,
    /// On the upper line or the lower, and on the left or the right.
    Corner(usize, usize),
    OnLine(usize),
}

impl Line for SquareLine {
    fn label(self) -> Label {
        let label = |symbols, measure| Label::pair(self.stage, symbols, self.column, measure).working();
        match self.part {
            Part::Fraction => label(["u", "v"], Measure::NUMBER).remark(Remark::Fractions).rounded(),
            Part::Corner(line, side) => {
                let (symbol, remark) = [
                    [("a", Remark::UpperLeft), ("b", Remark::UpperRight)],
                    [("c", Remark::LowerLeft), ("d", Remark::LowerRight)],
                ][line][side];
                Label {
                    cites_page: line + side == 0,
                    ..label([symbol; 2], Measure::MILLIMETRES).remark(remark)
                }
            }
            Part::OnLine(line) => {
                let (symbol, formula) = [("e", "e = a + u(b − a)"), ("f", "f = c + u(d − c)")][line];
                label([symbol; 2], Measure::MILLIMETRES).formula(formula).rounded()
            }
        }
    }
}

/// Reads the double-entry tables for x and for y, to `decimals` places, and records the working. `row_at` takes
/// the indices down and across. Each value comes with the address of its upper left cell.
pub(crate) fn read_between_cells(
    tables: &TableSet,
    columns: [ColumnId; 2],
    row_at: impl Fn(usize, usize) -> usize,
    [across, down]: [Between; 2],
    decimals: u8,
    stage: &'static str,
    recorder: &mut impl Recorder,
) -> [(Fixed, Address); 2] {
    let name = |part, column| SquareLine { stage, part, column };
    let [u, v] = Axis::BOTH.map(|axis| {
        recorder.put(name(Part::Fraction, axis), [across, down][axis].fraction(SQUARE_FRACTION_DECIMALS))
    });
    let first = row_at(down.index, across.index);
    let corners = [0, 1].map(|line| {
        [0, 1].map(|side| {
            let row = row_at(down.index + line, across.index + side);
            Axis::BOTH.map(|axis| {
                let cell = tables.cell(row, columns[axis]);
                recorder.read(name(Part::Corner(line, side), axis), cell, columns[axis].at(first))
            })
        })
    });
    let [upper, lower] = [0, 1].map(|line| {
        let [left, right] = corners[line];
        Axis::BOTH.map(|axis| {
            let value = left[axis].plus_product(u, right[axis] - left[axis], ON_LINE_DECIMALS);
            recorder.put(name(Part::OnLine(line), axis), value)
        })
    });
    Axis::BOTH.map(|axis| {
        (upper[axis].plus_product(v, lower[axis] - upper[axis], decimals), columns[axis].at(first))
    })
}
