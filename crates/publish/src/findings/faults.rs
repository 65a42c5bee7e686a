//! What is wrong with a table, a sentence for each fault.

use serde_json::Value;
use zonetab_audit::compare::{Cause, Findings, RowFault, WrongCell};
use zonetab_audit::{Agreement, Report, Sweep};

use crate::Words;
use crate::spell::{count, measured};
use crate::words::key_of;

/// Everything that is wrong, a sentence each, but no more than `most` of a file's cells and of its
/// rows.
pub fn faults(words: &Words, report: &Report, most: usize) -> Vec<String> {
    let causes = &report.comparison.causes;
    let mut lines: Vec<String> = causes.iter().map(|each| cause(words, each)).collect();
    // A table of another edition differs everywhere, and one example from each file is enough.
    let foreign = causes.iter().any(|cause| matches!(cause, Cause::OtherEdition { .. }));
    let most = if foreign { 1 } else { most };
    for file in report.comparison.files() {
        lines.extend(file.wrong.iter().take(most).map(|cell| wrong_cell(words, file, cell)));
        lines.extend(file.rows.iter().take(most).map(|run| wrong_rows(words, file, run)));
        let unlisted = file.wrong_count - file.wrong.len().min(most) + file.rows.len().saturating_sub(most);
        if unlisted > 0 {
            lines.push(words.fill("check.more", &[("file", &file.file), ("n", &count(unlisted))]));
        }
    }
    // Wrong cells trouble the witness too; it is quoted only where it has something new to say.
    if report.comparison.passed() {
        lines.extend(failed_columns(words, "check.witness_fails", &report.witness.columns));
        lines.extend(failed_columns(words, "check.evenness_fails", &report.evenness));
    }
    for sweep in [&report.sweep].into_iter().chain(&report.table_2).filter(|sweep| !sweep.passed) {
        lines.extend(failed_sweep(words, sweep));
    }
    lines
}

/// A cause's sentence quotes the fields that `check.json` has for it.
fn cause(words: &Words, cause: &Cause) -> String {
    let fields = serde_json::to_value(cause).unwrap_or_default();
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    let [kind, settings, cells, columns] =
        ["kind", "settings", "cells", "columns"].map(|field| text(&fields[field]));
    words.fill(&format!("cause.{kind}"), &[("settings", &settings), ("cells", &cells), ("columns", &columns)])
}

fn wrong_cell(words: &Words, file: &Findings, cell: &WrongCell) -> String {
    let hint = cell.hint.map(|hint| words.variant("hint", hint)).unwrap_or_default();
    let [found, expected] = [&cell.found, &cell.expected]
        .map(|text| if text.is_empty() { words.get("check.nothing") } else { text });
    words.fill(
        "check.wrong_cell",
        &[
            ("file", &file.file),
            ("line", &cell.line),
            ("row", &cell.row),
            ("column", &cell.column),
            ("found", &found),
            ("expected", &expected),
            ("hint", &hint),
        ],
    )
}

fn wrong_rows(words: &Words, file: &Findings, run: &RowFault) -> String {
    let rows = match run.count {
        1 => run.first.to_string(),
        _ => words.fill("check.run", &[("n", &run.count), ("first", &run.first), ("last", &run.last)]),
    };
    let line = run.line.unwrap_or(0);
    words.fill(&key_of("fault", run.kind), &[("file", &file.file), ("line", &line), ("rows", &rows)])
}

fn failed_columns(words: &Words, key: &str, columns: &[Agreement]) -> impl Iterator<Item = String> {
    columns.iter().filter(|column| !column.passed).map(move |column| {
        let [worst, allowed] = [column.worst_units, column.allowed_units].map(measured);
        words.fill(
            key,
            &[("column", &column.column), ("at", &column.at), ("worst", &worst), ("allowed", &allowed)],
        )
    })
}

fn failed_sweep(words: &Words, sweep: &Sweep) -> Vec<String> {
    let mut lines = Vec::new();
    for point in [&sweep.worst_x, &sweep.worst_y].into_iter().flatten() {
        if point.error_mm.abs() >= sweep.tolerance_mm {
            let error = measured(point.error_mm.abs());
            lines.push(words.fill(
                "check.over",
                &[("error", &error), ("tolerance", &sweep.tolerance_mm), ("command", &point.command)],
            ));
        }
    }
    if sweep.refused > 0 {
        lines.push(words.fill("check.refused", &[("n", &count(sweep.refused))]));
    }
    lines
}
