//! The verdicts of a collation, counted by column.

use std::collections::{BTreeMap, BTreeSet};

use zonetab_tables::Address;
use zonetab_tables::{Role, Volume};

use super::{Cell, ColumnSummary, Verdict};

/// What a line of the summary counts, in the order of the lines.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Counted {
    /// A table, and one of its columns.
    Column(usize, usize),
    /// The critical tables of one function.
    Critical(&'static str),
    /// Cells that the volume does not have.
    Stray,
}

pub(super) fn by_column(volume: &Volume, cells: &[Cell]) -> Vec<ColumnSummary> {
    let mut lines: BTreeMap<Counted, ([usize; Verdict::ALL.len()], BTreeSet<usize>)> = BTreeMap::new();
    for cell in cells {
        let (counted, row) = match cell.source {
            Some(Address::Cell { table, row, column }) => (Counted::Column(table, column), Some(row)),
            Some(Address::Entry { table, .. }) => {
                (Counted::Critical(volume.critical()[table].function().key()), None)
            }
            None => (Counted::Stray, None),
        };
        let (counts, rows) = lines.entry(counted).or_default();
        counts[cell.verdict as usize] += 1;
        rows.extend(row);
    }
    let summary = |(counted, (counts, rows)): (Counted, (_, BTreeSet<usize>))| {
        let (column, primary) = match counted {
            Counted::Column(index, column) => {
                let (table, description) =
                    (&volume.tables()[index], &volume.tables()[index].columns()[column]);
                (qualified(volume, table.name(), description.key()), description.role() == Role::Value)
            }
            Counted::Critical(key) => (key.to_owned(), false),
            Counted::Stray => ("?".to_owned(), false),
        };
        let absent = rows.first().zip(rows.last()).map_or(0, |(first, last)| last - first + 1 - rows.len());
        ColumnSummary { column, primary, counts, absent }
    };
    lines.into_iter().map(summary).collect()
}

/// The name of a `column`, after that of its `table` if the main table has a column of the same name.
pub fn qualified(volume: &Volume, table: &str, column: &str) -> String {
    let main = volume.constants();
    if table != main.name() && !table.is_empty() && main.column(column).is_some() {
        format!("{table}.{column}")
    } else {
        column.to_owned()
    }
}
