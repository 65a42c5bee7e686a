//! The residuals of an office's control points.

use zonetab_check::{Control, ControlPoint, Residual};
use zonetab_io::Section;

use super::length;
use crate::format::{DASH, count, measured, or_dash};
use crate::sections::Holds::{Numbers, Text};
use crate::{Words, sections};

fn name(words: &Words, point: &ControlPoint) -> String {
    if point.name.is_empty() {
        words.fill("control.unnamed", &[("line", &point.line)])
    } else {
        point.name.clone()
    }
}

/// Lists the points with the largest residuals first, and those that the tables do not serve last.
fn by_size(control: &Control) -> Vec<&ControlPoint> {
    let mut points: Vec<&ControlPoint> = control.points.iter().collect();
    let size = |point: &ControlPoint| point.residual.as_ref().map_or(-1.0, Residual::size_mm);
    points.sort_by(|one, other| size(other).total_cmp(&size(one)));
    points
}

/// Returns a table of the residuals. Of more than `most` points, it has those with the largest.
pub fn residuals(words: &Words, control: &Control, most: usize) -> Section {
    let mut points = by_size(control);
    points.truncate(most);
    points.sort_by_key(|point| point.line);
    let mut section = sections::table(words, "control.heads", &[Text, Numbers, Numbers, Numbers, Text]);
    for point in &points {
        let Some(residual) = &point.residual else {
            section.row([&name(words, point), DASH, DASH, DASH, words.get("control.not_served")]);
            continue;
        };
        let [x, y] = residual.residual_mm.map(measured);
        let result =
            words.get(if residual.size_mm() > control.allowed_mm { "check.fail" } else { "check.pass" });
        section.row([name(words, point), or_dash(residual.page), x, y, result.to_owned()]);
    }
    if control.served > 0 {
        let [x, y] = control.rms_mm.map(measured);
        section.row([words.get("sweep.rms"), "", &x, &y]);
    }
    section.note(words.fill("control.rule", &[("allowed", &measured(control.allowed_mm))]));
    if points.len() < control.points.len() {
        section.note(words.fill("control.more", &[("n", &count(control.points.len() - points.len()))]));
    }
    section
}

/// Returns a sentence for each of the `most` largest residuals that fail, which says where the blame lies.
pub(super) fn faults(words: &Words, control: &Control, tolerance_mm: f64, most: usize) -> Vec<String> {
    if control.served == 0 {
        return vec![words.fill("control.none_served", &[("file", &control.file)])];
    }
    let sentence = |point: &ControlPoint| {
        let residual = point.residual.as_ref()?;
        let is_tables_fault = residual.table_error_mm.iter().any(|error| error.abs() > tolerance_mm);
        Some(words.fill(
            if is_tables_fault { "control.table_is_out" } else { "control.point_is_out" },
            &[
                ("file", &control.file),
                ("line", &point.line),
                ("residual", &length(words, residual.size_mm())),
                ("command", &residual.command),
            ],
        ))
    };
    by_size(control).into_iter().take(control.beyond.min(most)).filter_map(sentence).collect()
}
