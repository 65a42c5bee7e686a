//! The lines of a worksheet, and the readings that several worksheets share.

use crate::span::Span;
use crate::{ColumnId, Fixed};

/// The lines of one kind of worksheet, as an enum.
pub trait Line: Copy {
    /// What the line holds, in the books' symbols. No two lines of a worksheet have the same.
    fn symbol(self) -> &'static str;
}

/// Where in a volume a number is read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Source {
    /// A cell of one of [`Volume::tables`](crate::Volume::tables).
    Cell {
        /// The table's index.
        table: usize,
        /// The row.
        row: usize,
        /// The column.
        column: usize,
    },
    /// An entry of one of [`Volume::critical`](crate::Volume::critical).
    Entry {
        /// The critical table's index.
        table: usize,
        /// The entry.
        entry: usize,
    },
}

/// One line of a worksheet. Lines come in the order of computation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What the line holds, in the books' symbols.
    pub symbol: &'static str,
    /// Its value; none where the form in use skips the line.
    pub value: Option<Fixed>,
    /// Where it is read or interpolated, if it is not computed.
    pub source: Option<Source>,
}

impl Step {
    /// Whether this is `line`.
    pub fn is(&self, line: impl Line) -> bool {
        self.symbol == line.symbol()
    }
}

impl ColumnId {
    /// Its cell in `row`.
    pub fn at(self, row: usize) -> Source {
        Source::Cell { table: self.table(), row, column: self.index() }
    }
}

/// Where a worksheet's lines go: to someone who wants them, or nowhere.
pub(crate) struct Sheet<'a>(pub(crate) Option<&'a mut dyn FnMut(Step)>);

impl Sheet<'_> {
    /// Puts down a value that is computed, and gives it back.
    pub(crate) fn put(&mut self, line: impl Line, value: Fixed) -> Fixed {
        self.write(line, Some(value), None);
        value
    }

    /// Puts down a value that comes from a page, and gives it back.
    pub(crate) fn read(&mut self, line: impl Line, value: Fixed, source: Source) -> Fixed {
        self.write(line, Some(value), Some(source));
        value
    }

    #[inline]
    pub(crate) fn write(&mut self, line: impl Line, value: Option<Fixed>, source: Option<Source>) {
        if let Some(take) = &mut self.0 {
            take(Step { symbol: line.symbol(), value, source });
        }
    }
}

/// A place between two arguments of a table.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Between {
    /// The index of the argument before it.
    pub(crate) index: usize,
    /// How far it lies towards the next, from 0 to 1.
    pub(crate) fraction: f64,
}

impl Between {
    pub(crate) fn locate(arguments: Span, value: f64) -> Self {
        let index = arguments.interval_of(value);
        Self { index, fraction: (value - arguments.at(index) as f64) / arguments.step() as f64 }
    }
}

/// Reads a double-entry table between four cells. `cell` takes the index of each argument.
pub(crate) fn bilinear(cell: impl Fn(usize, usize) -> Fixed, down: Between, across: Between) -> f64 {
    let in_line = |line| {
        let [left, right] = [across.index, across.index + 1].map(|place| cell(line, place).to_f64());
        left * (1.0 - across.fraction) + right * across.fraction
    };
    in_line(down.index) * (1.0 - down.fraction) + in_line(down.index + 1) * down.fraction
}
