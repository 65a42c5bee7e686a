//! Angles in all combinations (Schreiber's method).
//!
//! The book's equation 6, M² = \[vv\]/ns(s − 1)(s − 2), is not used. With one value per angle
//! there are (s − 1)(s − 2)/2 redundant angles and a direction has the weight s, so least
//! squares gives M² = 2\[vv\]/s(s − 1)(s − 2), which is 2n times as much.

use std::collections::HashMap;

use zonetab_io::{Problem, Result};

use super::{Adjustment, Programme};
use crate::arc::Seconds;
use crate::input::Names;
use crate::input::table::Row;
use crate::phrase::Phrase;
use crate::report::Report;

pub(super) const PROGRAMME: Programme =
    Programme { mode: "combinations", columns: ["from", "to", "angle"], adjust };

/// An angle, clockwise between two numbered targets.
#[derive(Clone, Copy)]
struct Observed {
    from: usize,
    to: usize,
    angle: Seconds,
}

/// The number of times that each angle was observed, which must be the same for all.
fn repeats(observed: &[Observed], rows: &[Row], targets: &Names) -> Result<usize> {
    let mut lines: HashMap<_, Vec<usize>> = HashMap::new();
    for (&Observed { from, to, .. }, row) in observed.iter().zip(rows) {
        lines.entry((from.min(to), from.max(to))).or_default().push(row.line());
    }
    let first = &lines[&(0, 1)];
    for (from, to) in (0..targets.len()).flat_map(|to| (0..to).map(move |from| (from, to))) {
        let angle = || format!("the angle from {} to {}", targets.name(from), targets.name(to));
        let Some(these) = lines.get(&(from, to)) else {
            return Err(Problem::new(format!("{} is missing", angle()))
                .at_line(targets.first_line(to))
                .help("every pair of targets needs its angle; add it, or check how the names are spelt"));
        };
        if these.len() != first.len() {
            let (here, there) = (these.len(), first.len());
            let counts = format!("is given {here}×, but the one on line {} is given {there}×", first[0]);
            return Err(Problem::new(format!("{} {counts}", angle()))
                .at_line(these[here - 1])
                .help("the method needs equal weights: give every angle equally often"));
        }
    }
    Ok(first.len())
}

fn adjust<'a>(rows: &[Row<'a>], report: &mut Report) -> Result<Adjustment<'a>> {
    let mut targets = Names::default();
    let mut observed = Vec::new();
    for row in rows {
        let (from, to) = row.ends(&mut targets)?;
        observed.push(Observed { from, to, angle: row.angle("angle")? });
    }
    let (n, s) = (repeats(&observed, rows, &targets)?, targets.len());

    // Only small departures from provisional directions are averaged, so 0° is no obstacle.
    let mut provisional = vec![Seconds(0.0); s];
    for &Observed { from, to, angle } in &observed {
        match (from, to) {
            (0, _) => provisional[to] = angle,
            (_, 0) => provisional[from] = -angle,
            _ => {}
        }
    }
    let departure = |one: &Observed| (one.angle - (provisional[one.to] - provisional[one.from])).shortest();
    let mut shifts = vec![Seconds(0.0); s];
    for one in &observed {
        let share = departure(one) / (n * s);
        shifts[one.to] = shifts[one.to] + share;
        shifts[one.from] = shifts[one.from] - share;
    }
    let directions = (0..s).map(|target| provisional[target] + shifts[target] - shifts[0]).collect();
    let residuals: Vec<Seconds> =
        observed.iter().map(|one| shifts[one.to] - shifts[one.from] - departure(one)).collect();

    let table = report.table("combinations.observations", "<<>>>");
    for (one, &v) in observed.iter().zip(&residuals) {
        let [from, to] = [one.from, one.to].map(|target| targets.name(target).to_owned());
        table.row([from, to, one.angle.reading(2), v.signed(2), (one.angle + v).reading(2)]);
    }
    table.note(Phrase::new("combinations.note"));
    let redundancy = rows.len() - (s - 1);
    Ok(Adjustment { targets, directions, residuals, repeats: n, redundancy, weight: n * s })
}
