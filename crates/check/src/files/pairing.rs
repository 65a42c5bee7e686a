//! Pairing a file's lines with a table's rows.

use serde::Serialize;
use zonetab_io::rows::Record;
use zonetab_io::xlsx::Hidden;
use zonetab_tables::Table;

use super::delivered::Delivered;
use super::{Keys, excerpt};

/// What can be wrong with a row as a whole.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Fault {
    /// The file lacks the row.
    Missing,
    /// The file has the row more than once.
    Repeated,
    /// The row stands out of order.
    Misordered,
    /// The line is no row of this edition.
    Stray,
    /// The workbook has the row, and does not show it.
    Hidden,
}

/// A run of rows with one fault.
#[derive(Debug, Clone, Serialize)]
pub struct RowFault {
    /// The fault.
    pub kind: Fault,
    /// The first row of the run.
    pub first: Keys,
    /// The last row of the run.
    pub last: Keys,
    /// How many rows the run has.
    pub count: usize,
    /// Where the run starts in the file; none for missing rows.
    pub line: Option<usize>,
}

/// Gathers faults into runs.
#[derive(Default)]
pub(super) struct Faults {
    pub(super) runs: Vec<RowFault>,
    latest: usize,
}

impl Faults {
    /// Adds a fault, which joins the run before it if its `place` follows on.
    pub(super) fn add(&mut self, kind: Fault, keys: Keys, place: usize, line: Option<usize>) {
        match self.runs.last_mut() {
            Some(run) if run.kind == kind && place == self.latest + 1 => {
                run.last = keys;
                run.count += 1;
            }
            _ => self.runs.push(RowFault { kind, first: keys.clone(), last: keys, count: 1, line }),
        }
        self.latest = place;
    }
}

/// Returns the row that each usable line stands for, and the faults of the rest.
pub(super) fn pair<'a>(
    file: &'a Delivered,
    hidden: &Hidden,
    table: &Table,
) -> (Vec<(&'a Record, usize)>, Vec<RowFault>) {
    let records = file.records();
    let mut rows: Vec<Option<usize>> = records.iter().map(|record| file.row_of(record, table)).collect();
    let mut present = vec![false; table.rows()];
    rows.iter().flatten().for_each(|&row| present[row] = true);

    // A line that stands where a missing row should, and has all its values, is that row with a
    // wrong key.
    let mut next = 0;
    for (record, row) in records.iter().zip(&mut rows) {
        let has_values = |row| {
            (table.key_count()..table.columns().len())
                .filter(|&column| file.has(column))
                .all(|column| file.value(record, column) == Some(table.cell(row, column)))
        };
        if present.get(next) == Some(&false) && has_values(next) && !row.is_some_and(has_values) {
            (*row, present[next]) = (Some(next), true);
        }
        next = row.map_or(next, |row| row + 1);
    }

    let mut faults = Faults::default();
    let mut seen = vec![false; table.rows()];
    let mut matches = Vec::new();
    for (place, (record, row)) in records.iter().zip(rows).enumerate() {
        let line = Some(record.line());
        match row {
            None => {
                let as_written = Keys(vec![(table.columns()[0].key(), excerpt(file.text(record, 0)))]);
                faults.add(Fault::Stray, as_written, place, line);
            }
            Some(row) if seen[row] => faults.add(Fault::Repeated, Keys::of(table, row), place, line),
            Some(row) => {
                seen[row] = true;
                matches.push((record, row));
            }
        }
    }
    for &(record, row) in matches.iter().filter(|(record, _)| hidden.has_line(record.line())) {
        faults.add(Fault::Hidden, Keys::of(table, row), row, Some(record.line()));
    }
    for place in out_of_order(&matches.iter().map(|pair| pair.1).collect::<Vec<_>>()) {
        let (record, row) = matches[place];
        faults.add(Fault::Misordered, Keys::of(table, row), place, Some(record.line()));
    }
    (0..table.rows())
        .filter(|&row| !seen[row])
        .for_each(|row| faults.add(Fault::Missing, Keys::of(table, row), row, None));
    (matches, faults.runs)
}

/// Returns the fewest places whose removal leaves `values` rising: all but a longest rising subsequence.
pub(super) fn out_of_order<T: Ord>(values: &[T]) -> Vec<usize> {
    let mut ends: Vec<usize> = Vec::new();
    let mut before = vec![None; values.len()];
    for (place, value) in values.iter().enumerate() {
        let length = ends.partition_point(|&end| values[end] < *value);
        before[place] = length.checked_sub(1).map(|shorter| ends[shorter]);
        if length == ends.len() { ends.push(place) } else { ends[length] = place }
    }
    let mut kept = vec![false; values.len()];
    std::iter::successors(ends.last().copied(), |&place| before[place]).for_each(|place| kept[place] = true);
    (0..values.len()).filter(|&place| !kept[place]).collect()
}
