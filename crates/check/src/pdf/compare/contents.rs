//! What a volume prints, told from the descriptions of its tables.

use zonetab_tables::{Argument, Column, Critical, Table, Volume};

use super::legend::Legend;
use crate::pdf::read::{Shape, Symbols, plain};
use crate::pdf::{Fault, Finding};

/// The table of each block's fourth-order constants.
const BLOCKS: &str = "blocks";

/// The critical tables of one function, by rising northing.
pub struct Series {
    /// The index of the table whose rows they serve.
    pub table: usize,
    /// Their indices in the volume.
    pub members: Vec<usize>,
}

pub struct Contents<'a> {
    pub volume: &'a Volume,
    pub series: Vec<Series>,
}

/// The index of the column whose arguments run down the page.
pub fn down_key(table: &Table) -> usize {
    table.key_count().saturating_sub(2)
}

impl<'a> Contents<'a> {
    pub fn of(volume: &'a Volume) -> Self {
        let critical = volume.critical();
        let mut series: Vec<Series> = Vec::new();
        for (index, member) in critical.iter().enumerate() {
            let function = member.function();
            match series.iter_mut().find(|series| critical[series.members[0]].function() == function) {
                Some(series) => series.members.push(index),
                None => {
                    // `table2-critical` goes with `table2`, and `critical` with the main table.
                    let is_served =
                        |table: &Table| function.file().strip_suffix("-critical") == Some(table.name());
                    let table = volume.tables().iter().position(is_served).unwrap_or(0);
                    series.push(Series { table, members: vec![index] });
                }
            }
        }
        Self { volume, series }
    }

    /// How a table is set out, if it is printed.
    fn shape(&self, table: &Table) -> Option<Shape> {
        match table.key_count() {
            // Where the main table has critical tables, they stand in for these constants.
            _ if table.name() == BLOCKS => {
                self.series.iter().all(|series| series.table != 0).then_some(Shape::Beside)
            }
            // A single row needs no argument, but a numbered point keeps its number.
            1 if table.rows() == 1 && self.volume.edition().argument() != Argument::Point => {
                Some(Shape::Beside)
            }
            1 => Some(Shape::Rows),
            _ => Some(Shape::Matrix),
        }
    }

    /// The tables that are printed in this shape, with their indices.
    pub fn tables(&self, shape: Shape) -> impl Iterator<Item = (usize, &'a Table)> {
        self.volume.tables().iter().enumerate().filter(move |(_, table)| self.shape(table) == Some(shape))
    }

    /// The tables that stand beside the rows of the one at index `served`: those that follow it, up to the
    /// next that has rows of its own.
    pub fn beside(&self, served: usize) -> impl Iterator<Item = (usize, &'a Table)> {
        let later = self.volume.tables().iter().enumerate().skip(served + 1);
        later.take_while(|(_, table)| self.shape(table) == Some(Shape::Beside))
    }

    pub(super) fn critical(&self, index: usize) -> &'a Critical {
        &self.volume.critical()[index]
    }

    pub fn symbols(&self) -> Symbols {
        let symbol = |column: &Column| plain(column.symbol());
        let mut symbols = Symbols::default();
        for (_, table) in self.tables(Shape::Rows).chain(self.tables(Shape::Beside)) {
            symbols.of_rows.push(table.columns().iter().map(symbol).collect());
        }
        for (_, table) in self.tables(Shape::Matrix) {
            symbols.down.push(symbol(&table.columns()[down_key(table)]));
            symbols.captioned.extend(table.columns()[table.key_count()..].iter().map(symbol));
        }
        for series in &self.series {
            let [argument, function] = Legend::of_critical(self.critical(series.members[0]).function());
            // The 1980 volume has Δy₁ for Δy.
            symbols.arguments.extend([argument.symbol, &argument.symbol.replace("Δy", "Δy₁")].map(plain));
            symbols.functions.push(plain(function.symbol));
        }
        symbols
    }

    /// A finding in the column that has this `head`, which need not be one of the volume's.
    pub(super) fn finding(&self, fault: Fault, head: &str) -> Finding {
        let columns = self
            .volume
            .tables()
            .iter()
            .flat_map(Table::columns)
            .map(|column| (column.key(), column.symbol()));
        let functions = self.series.iter().map(|series| self.critical(series.members[0]).function());
        let mut names = columns.chain(functions.map(|function| (function.key(), function.symbol())));
        let (key, symbol) = names.find(|(_, symbol)| plain(symbol) == head).unwrap_or((head, head));
        Finding::new(fault, key, symbol)
    }
}
