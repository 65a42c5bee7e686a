//! Finding the critical tables that serve a northing.

use std::ops::Deref;

use super::critical::OF_BLOCK;
use super::design::TransferDesign;
use crate::fixed::Fixed;
use crate::table::{Address, Critical, Function, Half, TableSet};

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

    /// The index of a critical table of the block that holds `row`, unless the volume has none.
    #[inline(always)]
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
    #[inline(always)]
    pub(super) fn look_up(self, table: usize, argument: Fixed, decimals: u8) -> (Fixed, Address) {
        let critical = &self.critical[table];
        let entry = critical.entry_at(argument);
        let value = entry.and_then(|entry| critical.entries()[entry].value).unwrap_or(Fixed::ZERO);
        (
            value + Fixed::new(0, decimals),
            Address::Entry { table, entry: entry.unwrap_or(0), half: Half::Value },
        )
    }
}
