//! All the tables of one volume.

use super::cells::Table;
use super::column::{Column, ColumnId};
use super::critical::Critical;
use crate::fixed::Fixed;

/// The tables and critical tables of one volume, which a [`ColumnId`] or an
/// [`Address`](crate::Address) indexes.
#[derive(Debug, Clone, PartialEq)]
pub struct TableSet {
    pub(crate) tables: Vec<Table>,
    pub(crate) critical: Vec<Critical>,
}

impl TableSet {
    /// A set that has no critical tables.
    pub(crate) fn of(tables: impl Into<Vec<Table>>) -> Self {
        Self { tables: tables.into(), critical: Vec::new() }
    }

    /// The main table, `constants`.
    pub fn constants(&self) -> &Table {
        &self.tables[0]
    }

    /// The tables, the main one first.
    pub fn tables(&self) -> &[Table] {
        &self.tables
    }

    /// The critical tables, block by block, and then those of Table II.
    pub fn critical(&self) -> &[Critical] {
        &self.critical
    }

    /// A cell of the table that `column` belongs to.
    #[inline(always)]
    pub fn cell(&self, row: usize, column: ColumnId) -> Fixed {
        self.tables[column.table()].cell(row, column.index())
    }

    /// The description of `column`, with this volume's digits.
    pub fn column(&self, column: ColumnId) -> &Column {
        &self.tables[column.table()].columns()[column.index()]
    }

    /// Replaces a cell, as [`Table::set`] does.
    pub fn set(&mut self, row: usize, column: ColumnId, value: Fixed) {
        self.tables[column.table()].set(row, column.index(), value);
    }

    /// The tables and critical tables, to be overwritten with cells that were read elsewhere.
    pub fn parts_mut(&mut self) -> (&mut [Table], &mut [Critical]) {
        (&mut self.tables, &mut self.critical)
    }
}
