//! Counts the verdicts of a collation by column.

use std::collections::{BTreeMap, BTreeSet};

use zonetab_tables::{Address, Role, Volume};

use crate::findings::{Cell, ColumnSummary, Verdict};

/// What one line of the summary counts. The order of the variants is the order of the lines.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Counted {
    /// A table, and one of its columns.
    Column(usize, usize),
    /// The critical tables of one function.
    Critical(&'static str),
    /// Cells that the volume does not have.
    Stray,
}

/// Counts the verdicts on `cells`, with a line for each column and for each function of the critical tables.
pub(crate) fn by_column(volume: &Volume, cells: &[Cell]) -> Vec<ColumnSummary> {
    let mut lines: BTreeMap<Counted, ([usize; Verdict::ALL.len()], BTreeSet<usize>)> = BTreeMap::new();
    for cell in cells {
        let (counted, row) = match cell.address {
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

/// Returns the name of `column`, prefixed with that of its `table` if the main table has a column of the same
/// name.
pub fn qualified(volume: &Volume, table: &str, column: &str) -> String {
    let main = volume.constants();
    if table != main.name() && !table.is_empty() && main.column(column).is_some() {
        format!("{table}.{column}")
    } else {
        column.to_owned()
    }
}
