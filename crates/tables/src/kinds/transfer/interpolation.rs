//! Reading a transfer table between its rows, and finding the critical tables that serve a northing.

use std::ops::Deref;

use super::columns::{BOUNDARY, D_Y0, Differenced};
use super::critical::OF_BLOCK;
use super::design::TransferDesign;
use crate::fixed::Fixed;
use crate::span::Span;
use crate::table::{Address, ColumnId, Critical, Function, Half, TableSet};

/// The tables of a transfer volume, with the design that says which of them serves a northing. This
/// dereferences to the [`TableSet`].
#[derive(Debug, Clone, Copy)]
pub struct TransferTables<'a> {
    /// The design that the tables were compiled for.
    pub design: &'a TransferDesign,
    tables: &'a TableSet,
}

impl Deref for TransferTables<'_> {
    type Target = TableSet;

    fn deref(&self) -> &TableSet {
        self.tables
    }
}

impl<'a> TransferTables<'a> {
    /// Pairs `tables` with the `design` that they were compiled for.
    pub fn new(design: &'a TransferDesign, tables: &'a TableSet) -> Self {
        Self { design, tables }
    }

    /// Finds the northing `x` among the `rows` of Table I or Table II.
    pub(super) fn locate(self, rows: Span, x: Fixed) -> PastRow<'a> {
        let row = rows.interval_of(x.to_f64());
        PastRow { tables: self, row, dx: x - rows.at(row).into() }
    }

    /// The change of `column` from `row` to the next, times `part`/`whole`.
    fn share_of_change(self, row: usize, column: ColumnId, part: Fixed, whole: i64) -> Fixed {
        let change = self.cell(row + 1, column) - self.cell(row, column);
        change.share(part, whole.into(), change.decimals())
    }

    /// Reads m₂ or n₂ from its `column` of Table I, at the northing `x`.
    pub fn cubic_at(self, column: ColumnId, x: Fixed) -> Fixed {
        self.locate(self.design.rows, x).cubic(column)
    }

    /// The index of a critical table of the block that holds `row`, unless the volume has none.
    pub(super) fn critical_index(self, row: usize, function: Function) -> Option<usize> {
        let in_block = OF_BLOCK.iter().position(|&stored| stored == function)?;
        self.design.has_critical_tables().then(|| self.design.block_of(row) * OF_BLOCK.len() + in_block)
    }

    /// The critical table for `function` that serves the interval after `row` of Table I.
    pub fn critical_for(self, row: usize, function: Function) -> Option<&'a Critical> {
        self.tables.critical.get(self.critical_index(row, function)?)
    }

    /// The index of the ε table for `function` that serves the northing `x`.
    pub(super) fn epsilon_index(self, x: Fixed, function: Function) -> Option<usize> {
        let whole_metres = x.floor();
        let serves = |table: &Critical| table.function() == function && table.from <= whole_metres;
        self.critical.iter().rposition(serves)
    }

    /// The ε table for `function` that serves the northing `x` of Table II.
    pub fn epsilon_for(self, x: Fixed, function: Function) -> Option<&'a Critical> {
        self.tables.critical.get(self.epsilon_index(x, function)?)
    }

    /// Returns a critical table's value, to at least `decimals` places, and where that value stands.
    pub(super) fn look_up(self, table: usize, argument: Fixed, decimals: u8) -> (Fixed, Address) {
        let critical = &self.critical[table];
        let entry = critical.entry_at(argument);
        let value = entry.and_then(|entry| critical.entries()[entry].value).unwrap_or(Fixed::ZERO);
        (
            value + Fixed::new(0, decimals),
            Address::Entry { table, entry: entry.unwrap_or(0), half: Half::Value },
        )
    }

    /// d(δy₀) at `dx` metres past `row` of Table I: from its critical table, or else from the
    /// next row's δy₀.
    pub fn bend(self, row: usize, dx: Fixed) -> Fixed {
        match self.critical_for(row, Function::SecondDifference) {
            Some(table) => table.value_at(dx),
            None => self.share_of_change(row, D_Y0, dx, 2 * self.design.rows.step()),
        }
    }
}

/// A northing, as a row of Table I or II and the distance past that row.
pub(super) struct PastRow<'a> {
    tables: TransferTables<'a>,
    /// The last row whose x₀ is not past the northing.
    pub(super) row: usize,
    /// Δx, the metres past that row.
    dx: Fixed,
}

impl PastRow<'_> {
    /// Carries a value along by the difference beside it.
    pub(super) fn by_difference(&self, columns: Differenced) -> Fixed {
        self.by_bent_difference(columns, Fixed::ZERO)
    }

    fn by_bent_difference(&self, columns: Differenced, bend: Fixed) -> Fixed {
        let value = self.tables.cell(self.row, columns.value);
        let per_km = self.tables.cell(self.row, columns.per_km) + bend;
        value + per_km.times(self.dx.in_km(), value.decimals())
    }

    /// Reads m₂ or n₂ from its `column`: as it stands in the row, or in proportion between that and the next.
    pub(super) fn cubic(&self, column: ColumnId) -> Fixed {
        let (in_row, step) = (self.tables.cell(self.row, column), self.tables.design.rows.step());
        if self.tables.design.reads_cubic_from_row() {
            return in_row;
        }
        in_row + self.tables.share_of_change(self.row, column, self.dx, step)
    }

    /// y₀ of Table I, which is rounded twice: to its column's last place, and then to the result's.
    pub(super) fn y0(&self) -> Fixed {
        let bend = self.tables.bend(self.row, self.dx);
        self.by_bent_difference(BOUNDARY, bend).round(self.tables.design.result_decimals())
    }
}
