//! Compares a file of critical tables with the recomputed ones.

use std::collections::HashMap;

use zonetab_io::rows::{Body, Record};
use zonetab_io::xlsx::Hidden;
use zonetab_tables::{Address, Critical, Entry, Fixed, Half, Listing};

use super::pairing::{Fault, Faults, out_of_order};
use super::{Findings, Hint, Keys, WrongCell, excerpt, number};

/// Names a line by its block, table, branch and argument.
fn keys(cells: [String; 4]) -> Keys {
    Keys(Listing::CRITICAL_HEADER.into_iter().zip(cells).collect())
}

/// Compares the listing called `name` with those of `tables` that belong in it, and leaves them as
/// the file has them.
pub(super) fn compare(body: &Body, hidden: &Hidden, name: &'static str, tables: &mut [Critical]) -> Findings {
    let [block, table, branch, argument, value] =
        Listing::CRITICAL_HEADER.map(|key| body.column(key).unwrap_or(0));
    let identity = |block: Fixed, table: &str, branch: &str| {
        (block.trimmed().to_string(), table.to_lowercase(), branch.replace('−', "-"))
    };
    let (indices_in_volume, mut tables): (Vec<usize>, Vec<&mut Critical>) =
        tables.iter_mut().enumerate().filter(|(_, table)| table.function().file() == name).unzip();
    let index: HashMap<_, _> = (tables.iter().enumerate())
        .map(|(index, table)| {
            (identity(table.northings_km().0, table.function().key(), table.function().branch()), index)
        })
        .collect();

    let (mut findings, mut faults) = (Findings::new(name, true), Faults::default());
    let blame_line = |faults: &mut Faults, kind, record: &Record| {
        let as_written = keys([block, table, branch, argument].map(|column| excerpt(record.cell(column))));
        faults.add(kind, as_written, record.line(), Some(record.line()));
    };
    let mut lines: Vec<Vec<&Record>> = vec![Vec::new(); tables.len()];
    for record in body.records() {
        match number(body, record.cell(block))
            .and_then(|km| index.get(&identity(km, record.cell(table), record.cell(branch))))
        {
            Some(&index) => lines[index].push(record),
            None => blame_line(&mut faults, Fault::Stray, record),
        }
    }

    for record in body.records().iter().filter(|record| hidden.has_line(record.line())) {
        blame_line(&mut faults, Fault::Hidden, record);
    }
    let is_hidden = |key: &&str| body.column(key).is_some_and(|column| hidden.has_column(column));
    findings.hidden_columns = Listing::CRITICAL_HEADER.into_iter().filter(is_hidden).collect();

    let mut place = 0;
    for ((critical, lines), in_volume) in tables.iter_mut().zip(lines).zip(indices_in_volume) {
        let (expected, function) = (critical.entries().to_vec(), critical.function());
        let keys_of = |entry: &Entry| {
            let (block, argument) = (critical.northings_km().0.to_string(), entry.argument.to_string());
            keys([block, function.key().into(), function.branch().into(), argument])
        };
        let read = |record: &Record| [argument, value].map(|column| number(body, record.cell(column)));
        // Whole entries are paired first; a damaged one is then known by its other cell.
        let mut paired: Vec<Option<usize>> = vec![None; lines.len()];
        let mut taken = vec![false; expected.len()];
        for same in [[true, true], [true, false], [false, true]] {
            for (record, pair) in lines.iter().zip(&mut paired).filter(|(_, pair)| pair.is_none()) {
                let [argument, value] = read(record);
                let alike = |entry: &Entry| {
                    (!same[0] || argument == Some(entry.argument)) && (!same[1] || value == entry.value)
                };
                *pair = (0..expected.len()).find(|&entry| !taken[entry] && alike(&expected[entry]));
                pair.iter().for_each(|&entry| taken[entry] = true);
            }
        }
        let mut entries = expected.clone();
        let mut order = Vec::new();
        for (record, pair) in lines.iter().zip(paired) {
            let [read_argument, read_value] = read(record);
            let Some(entry) = pair else {
                let repeated = expected.iter().any(|entry| read_argument == Some(entry.argument));
                blame_line(&mut faults, if repeated { Fault::Repeated } else { Fault::Stray }, record);
                continue;
            };
            order.push((entry, record.line()));
            findings.checked += 2;
            let right = expected[entry];
            entries[entry] = Entry {
                argument: read_argument.unwrap_or(right.argument),
                value: read_value.or(right.value),
            };
            for (column, half, text, read, right_value) in [
                ("argument", Half::Argument, record.cell(argument), read_argument, Some(right.argument)),
                ("value", Half::Value, record.cell(value), read_value, right.value),
            ] {
                if read != right_value || right_value.is_none() && !text.is_empty() {
                    findings.blame(WrongCell {
                        row: keys_of(&right),
                        column,
                        found: excerpt(text),
                        expected: right_value.map(|value| value.to_string()).unwrap_or_default(),
                        line: record.line(),
                        hint: right_value.and_then(|right| Hint::of(read, right)),
                        page: None,
                        effect: None,
                        address: Address::Entry { table: in_volume, entry, half },
                        read,
                    });
                }
            }
        }
        for (entry, line) in out_of_order(&order).into_iter().map(|place| order[place]) {
            faults.add(Fault::Misordered, keys_of(&expected[entry]), line, Some(line));
        }
        for entry in (0..expected.len()).filter(|&entry| !taken[entry]) {
            faults.add(Fault::Missing, keys_of(&expected[entry]), place + entry, None);
        }
        place += expected.len();
        critical.set_entries(entries);
    }
    findings.rows = faults.runs;
    findings
}
