//! How many conditions a figure of p points and l lines must satisfy.
//!
//! After Chen, Wang and Xia, *Geodesy*, volume 2, chapter 8, equation 7. It holds for a figure
//! with one baseline, whose lines are all observed from both ends and fix its shape.

mod rigidity;

use std::collections::HashMap;

use serde_json::json;
use zonetab_io::rows::Rows;
use zonetab_io::{Problem, Result, Settings};

use crate::input::table::FieldBook;
use crate::input::{Names, is_toml, settings};
use crate::report::{Draft, Report};
use crate::words::{Table, phrase};

const MOST_POINTS: u32 = 1_000_000;

/// The counts of a figure that has enough lines to fix its shape.
struct Figure {
    points: u64,
    lines: u64,
}

pub(crate) fn compute(rows: &Rows) -> Result<Report> {
    let text = &*rows.plain_text();
    let Figure { points: p, lines: l } = if is_toml(text) { counted(text)? } else { listed(rows)? };
    let (angle, side, all) = (l + 1 - p, l + 3 - 2 * p, 2 * l + 4 - 3 * p);

    let mut draft = Draft::default();
    draft.add(Table::listing("Figure", "图形").item("Points p", "点数 p", p.to_string()).item(
        "Lines l",
        "边数 l",
        l.to_string(),
    ));
    let mut table =
        Table::new(("Conditions", ["Kind", "Formula", ">Number"]), ("条件个数", ["种类", "公式", ">个数"]));
    table.labelled(phrase!("Angle", "角条件"), ["l − p + 1", &angle.to_string()]);
    table.labelled(phrase!("Side", "边条件"), ["l − 2p + 3", &side.to_string()]);
    table.labelled(phrase!("All", "合计"), ["2l − 3p + 4", &all.to_string()]);
    table.note(phrase!(
        "Every line is taken as observed from both ends. Each baseline after the first adds a condition.",
        "各边均按对向观测计。第一条基线以外，每多一条基线，另加一个条件。",
    ));
    draft.add(table);
    let results = json!({"points": p, "lines": l, "angle_conditions": angle, "side_conditions": side, "conditions": all});
    Ok(draft.finish("conditions", phrase!("Conditions of a figure", "三角网条件个数的计算"), results))
}

fn counted(text: &str) -> Result<Figure> {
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
    Ok(Figure { points, lines })
}

fn listed(rows: &Rows) -> Result<Figure> {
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
    Ok(Figure { points: points.len() as u64, lines: lines.len() as u64 })
}
