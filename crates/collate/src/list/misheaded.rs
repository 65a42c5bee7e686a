//! Refuses a list in which rows stand under the wrong header.
//!
//! This happens when a right-hand page is typed below a left-hand one without a header of its own. Collating
//! it would report hundreds of misprints that are not in the book.

use std::collections::{BTreeMap, BTreeSet};

use zonetab_io::rows::Rows;
use zonetab_io::{Problem, Result};
use zonetab_tables::{Address, Volume};

use crate::findings::{Cell, Verdict};
use crate::scan::Scan;

/// A list is refused if at least this many of its lines are rows of other columns.
const LEAST_MISHEADED_ROWS: usize = 3;
/// At most this many of the lines that do not fit their header are examined.
const MOST_MISFITS_TRIED: usize = 2000;

/// Fails if some lines of `rows`, which gave these `cells`, do not fit their header and are rows of other
/// columns. `scan` reads text as a page, ignoring any headings.
pub(crate) fn refuse_misheaded_rows(
    volume: &Volume,
    rows: &Rows,
    cells: &[Cell],
    scan: impl FnOnce(&str) -> Result<Scan>,
) -> Result<()> {
    let fits =
        |cell: &&Cell| matches!(cell.verdict, Verdict::Identical | Verdict::LastDigit | Verdict::Missing);
    let lines = cells.chunk_by(|a, b| a.line == b.line);
    let misfits = lines.filter(|line| line.len() > 1 && 2 * line.iter().filter(fits).count() < line.len());
    let misfits: BTreeMap<usize, &[Cell]> =
        misfits.map(|line| (line[0].line, line)).take(MOST_MISFITS_TRIED).collect();
    if misfits.len() < LEAST_MISHEADED_ROWS {
        return Ok(());
    }
    let text = rows.plain_text();
    let lines = text.lines().zip(1..).filter(|(_, number)| misfits.contains_key(number));
    let page: Vec<String> = lines.map(|(line, _)| line.replace('\x0c', "")).collect();
    let misfits: Vec<&[Cell]> = misfits.into_values().collect();

    let (mut misheaded, mut columns) = (BTreeSet::new(), BTreeSet::new());
    for found in scan(&page.join("\n"))?.cells {
        let Some(Address::Cell { table, column, .. }) = found.address else { continue };
        let line = misfits[found.line - 1];
        let is_same_column = |cell: &Cell| {
            cell.column == found.column && (cell.address.is_none() || cell.table == found.table)
        };
        if !line.iter().any(is_same_column) {
            misheaded.insert(line[0].line);
            columns.insert((table, column));
        }
    }
    let first = misheaded.first().zip(columns.first()).filter(|_| misheaded.len() >= LEAST_MISHEADED_ROWS);
    let Some((&line, &(index, _))) = first else { return Ok(()) };
    let table = &volume.tables()[index];
    let own = columns.iter().filter(|(table, _)| *table == index).map(|&(_, column)| column);
    let header: Vec<&str> =
        (0..table.key_count()).chain(own).map(|column| table.columns()[column].key()).collect();
    Err(Problem::new(format!(
        "from here on, the rows are not those of their headings, but of {}.csv",
        table.name()
    ))
    .at_line(line)
    .help(format!("put their own header above them, such as `{}`", header.join(","))))
}
