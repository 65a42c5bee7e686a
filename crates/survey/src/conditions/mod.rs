//! How many conditions a figure of p points and l lines must satisfy.
//!
//! After Chen, Wang and Xia, *Geodesy*, volume 2, chapter 8, equation 7. The formula holds for a figure
//! with one baseline, whose lines are all observed from both ends and fix its shape.

mod rigidity;

use std::collections::HashMap;

use serde_json::json;
use zonetab_io::rows::Rows;
use zonetab_io::{Problem, Result, Settings};

use crate::input::table::FieldBook;
use crate::input::{Names, is_toml, settings};
use crate::phrase::Phrase;
use crate::report::Report;

const MOST_POINTS: u32 = 1_000_000;

/// The counts of a network that has enough lines to fix its shape.
struct Network {
    points: u64,
    lines: u64,
}

pub(crate) fn compute(rows: &Rows) -> Result<Report> {
    let text = &*rows.plain_text();
    let Network { points: p, lines: l } = if is_toml(text) { counted(text)? } else { listed(rows)? };
    let (angle, side, all) = (l + 1 - p, l + 3 - 2 * p, 2 * l + 4 - 3 * p);

    let mut report = Report::new("conditions", "conditions.title");
    report.listing("conditions.network").item("conditions.points", p).item("conditions.lines", l);
    let table = report.table("conditions.counts", "<<>");
    table.labelled(Phrase::new("conditions.angle"), ["l − p + 1", &angle.to_string()]);
    table.labelled(Phrase::new("conditions.side"), ["l − 2p + 3", &side.to_string()]);
    table.labelled(Phrase::new("conditions.all"), ["2l − 3p + 4", &all.to_string()]);
    table.note(Phrase::new("conditions.note"));
    let results = json!({"points": p, "lines": l, "angle_conditions": angle, "side_conditions": side, "conditions": all});
    Ok(report.with_results(results))
}

fn counted(text: &str) -> Result<Network> {
    let file = Settings::parse(text)?;
    file.only(&["points", "lines"])?;
    let points = u64::from(settings::count(file.require("points")?, 3..=MOST_POINTS)?);
    let value = file.require("lines")?;
    let lines = u64::from(settings::count(value, 0..=u32::MAX)?);
    let (fewest, most) = (2 * points - 3, points * (points - 1) / 2);
    if !(fewest..=most).contains(&lines) {
        return Err(value
            .refuse(format!("is impossible with {points} points"))
            .help(format!("it takes {fewest} lines to fix them, and {most} join every pair")));
    }
    Ok(Network { points, lines })
}

fn listed(rows: &Rows) -> Result<Network> {
    let book = FieldBook::read(rows, &["from", "to"])?;
    let rows = book.rows("lines")?;
    let mut points = Names::default();
    let mut lines = Vec::new();
    let mut seen = HashMap::new();
    for row in &rows {
        let (from, to) = row.ends(&mut points)?;
        if let Some(first) = seen.insert((from.min(to), from.max(to)), row.line()) {
            return Err(row
                .problem(format!("{}–{} is on line {first} already", points.name(from), points.name(to)))
                .help("list each line once, in either direction"));
        }
        lines.push((from, to));
    }
    if points.len() < 3 {
        return Err(rows[0].problem("one line is no figure".into()).help("list at least a triangle"));
    }
    if let Some(loose) = rigidity::loose_point(points.len(), &lines) {
        let (loose_name, [from, to]) = (points.name(loose), rigidity::BASE.map(|point| points.name(point)));
        return Err(Problem::new(format!("the lines do not fix {loose_name} from the side {from}–{to}"))
            .at_line(points.first_line(loose))
            .help("add the lines that tie it to the figure, or check how the names are spelt"));
    }
    Ok(Network { points: points.len() as u64, lines: lines.len() as u64 })
}
