//! Which of a volume's tables are printed, and in what shape.
//!
//! This is worked out from the descriptions of the tables, and not taken from the page plan, so that a table
//! which the plan forgot is still looked for.

use zonetab_tables::{Argument, Critical, Function, Table, Volume};

/// The name of the table that holds each block's fourth-order constants.
const BLOCKS: &str = "blocks";
/// The name of Table II of a transfer volume.
const TABLE_TWO: &str = "table2";

/// How a table is laid out on the page.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// A line for each argument, and a column for each quantity.
    Rows,
    /// One line of constants without an argument. They apply to the rows that they stand beside.
    Beside,
    /// A double-entry table of one quantity, with one argument down the side and one across the top.
    Matrix,
    /// A critical table, which lists the arguments at which a function steps to its next value.
    Critical,
}

/// All the critical tables of one function, by rising northing.
pub(super) struct Series {
    pub(super) function: Function,
    /// The index of the table whose rows these tables apply to.
    pub(super) table: usize,
    /// The tables' indices among the volume's critical tables.
    pub(super) members: Vec<usize>,
}

/// The tables that a volume prints.
pub struct Contents<'a> {
    pub(super) volume: &'a Volume,
    pub(super) series: Vec<Series>,
}

/// Returns the index of the column of `table` whose arguments run down the page.
pub fn down_key(table: &Table) -> usize {
    table.key_count().saturating_sub(2)
}

impl<'a> Contents<'a> {
    /// Lists what `volume` prints.
    pub fn of(volume: &'a Volume) -> Self {
        let mut contents = Self { volume, series: Vec::new() };
        for (index, member) in volume.critical().iter().enumerate() {
            let function = member.function();
            match contents.series.iter_mut().find(|series| series.function == function) {
                Some(series) => series.members.push(index),
                None => {
                    let table = contents.served_by(index);
                    contents.series.push(Series { function, table, members: vec![index] });
                }
            }
        }
        contents
    }

    /// Returns the index of the table whose rows the critical table at index `critical` applies to.
    pub fn served_by(&self, critical: usize) -> usize {
        let is_of_table_two = self.critical(critical).function().is_of_table_two();
        self.volume
            .tables()
            .iter()
            .position(|table| is_of_table_two && table.name() == TABLE_TWO)
            .unwrap_or(0)
    }

    /// Returns the shape of `table`, or `None` if it is not printed.
    fn shape(&self, table: &Table) -> Option<Shape> {
        match table.key_count() {
            // Where the main table has critical tables, they replace these constants.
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

    /// Returns the tables that are printed in this shape, with their indices. Critical tables are not among
    /// them.
    pub fn tables(&self, shape: Shape) -> impl Iterator<Item = (usize, &'a Table)> {
        self.volume.tables().iter().enumerate().filter(move |(_, table)| self.shape(table) == Some(shape))
    }

    /// Returns the tables that are printed beside the rows of the table at index `served`, with their
    /// indices. They are the ones that follow it in the volume, up to the next that has rows of its own.
    pub fn beside(&self, served: usize) -> impl Iterator<Item = (usize, &'a Table)> {
        let later = self.volume.tables().iter().enumerate().skip(served + 1);
        later.take_while(|(_, table)| self.shape(table) == Some(Shape::Beside))
    }

    pub(super) fn critical(&self, index: usize) -> &'a Critical {
        &self.volume.critical()[index]
    }
}
