//! Complete sets of directions, each with its own unknown orientation z.

use std::collections::HashMap;

use zonetab_io::{Problem, Result};

use super::{Adjustment, Programme};
use crate::arc::Seconds;
use crate::input::Names;
use crate::input::table::Row;
use crate::phrase::Phrase;
use crate::report::Report;

pub(super) const PROGRAMME: Programme =
    Programme { mode: "sets", columns: ["set", "target", "direction"], adjust };

/// A circle reading, and which row of the file has it.
#[derive(Clone, Copy)]
struct Reading {
    row: usize,
    direction: Seconds,
}

/// Every target's reading in every set.
struct FieldBook<'a> {
    sets: Names<'a>,
    targets: Names<'a>,
    readings: Vec<Vec<Reading>>,
}

fn read<'a>(rows: &[Row<'a>]) -> Result<FieldBook<'a>> {
    let (mut sets, mut targets) = (Names::default(), Names::default());
    let mut found = HashMap::new();
    // Field books name a set on its first line only.
    let mut set = rows[0].require("set")?;
    for (index, row) in rows.iter().enumerate() {
        if row.get("set").is_some() {
            set = row.require("set")?;
        }
        let target = row.require("target")?;
        let place = (sets.number(set, row.line()), targets.number(target, row.line()));
        if let Some(first) = found.insert(place, Reading { row: index, direction: row.angle("direction")? }) {
            return Err(row
                .problem(format!("set {set} has {target} already, on line {}", rows[first.row].line()))
                .help(
                    "give one direction: the mean of both faces, and of an opening and a closing reading",
                ));
        }
    }
    let reading = |set, target| {
        found.get(&(set, target)).copied().ok_or_else(|| {
            let (name, line) = (targets.name(target), targets.first_line(target));
            Problem::new(format!(
                "set {} has no direction to {name}, a target on line {line}",
                sets.name(set)
            ))
            .at_line(sets.first_line(set))
            .help("every set needs every target, spelt the same; add the direction or remove the set")
        })
    };
    let whole_set = |set| (0..targets.len()).map(|target| reading(set, target)).collect();
    let readings = (0..sets.len()).map(whole_set).collect::<Result<_>>()?;
    Ok(FieldBook { sets, targets, readings })
}

fn adjust<'a>(rows: &[Row<'a>], report: &mut Report) -> Result<Adjustment<'a>> {
    let FieldBook { sets, targets, readings } = read(rows)?;
    let (n, s) = (sets.len(), targets.len());
    let reduced = |set: &[Reading], target: usize| set[target].direction - set[0].direction;

    // Averaging the departures from the first set keeps 359°59′59″ and 0°00′01″ together.
    let mean = |target| {
        let first = reduced(&readings[0], target);
        first + readings.iter().map(|set| (reduced(set, target) - first).shortest()).sum::<Seconds>() / n
    };
    let directions: Vec<Seconds> = (0..s).map(mean).collect();

    let table = report.table("sets.observations", "<<>>>>>");
    let mut residuals = vec![Seconds(0.0); rows.len()];
    for (number, set) in readings.iter().enumerate() {
        let departure = |target: usize| (reduced(set, target) - directions[target]).shortest();
        let z = (0..s).map(departure).sum::<Seconds>() / s;
        for (target, reading) in set.iter().enumerate() {
            let v = z - departure(target);
            residuals[reading.row] = v;
            let once = |text: String| if target == 0 { text } else { String::new() };
            table.row([
                once(sets.name(number).to_owned()),
                targets.name(target).to_owned(),
                reading.direction.reading(2),
                reduced(set, target).reading(2),
                departure(target).signed(2),
                once(z.signed(2)),
                v.signed(2),
            ]);
        }
    }
    table.note(Phrase::new("sets.note"));
    Ok(Adjustment { targets, directions, residuals, repeats: n, redundancy: (n - 1) * (s - 1), weight: n })
}
