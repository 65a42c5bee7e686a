//! What is wrong with a table, a sentence for each fault.

use serde_json::Value;
use zonetab_check::Report;
use zonetab_check::files::{Cause, Findings, RowFault, WrongCell};
use zonetab_check::pdf::Finding;
use zonetab_proof::{Accuracy, Agreement};
use zonetab_tables::Axis;

use super::proof::{bound_mm, brackets, symbol};
use super::scope;
use crate::Words;
use crate::format::{count, measured};
use crate::words::key_of;

/// Everything that is wrong, a sentence each, but no more than `most` of a file's cells and of its
/// rows, or of the misprints.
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
    for accuracy in report.accuracy.iter().chain(&report.table_2) {
        lines.extend(errors(words, accuracy));
    }
    if let Some(pages) = &report.pages {
        lines.extend(pages.wrong.iter().take(most).map(|finding| misprint(words, finding)));
        let unlisted = pages.wrong_count - pages.wrong.len().min(most);
        if unlisted > 0 {
            lines.push(words.fill("check.more", &[("file", &"PDF"), ("n", &count(unlisted))]));
        }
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
    let rows = scope::run(words, run.count, &run.first, &run.last);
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

/// Why a reader's error is not known to stay within the tolerance.
fn errors(words: &Words, Accuracy { sweep, bounds: proof, .. }: &Accuracy) -> Vec<String> {
    let mut lines = Vec::new();
    for (axis, bracket) in Axis::BOTH.into_iter().zip(brackets(proof)) {
        let key = match bracket.bound_mm {
            _ if bracket.attained_mm > proof.tolerance_mm => "check.over",
            None => "check.unbounded",
            Some(bound) if bound > proof.tolerance_mm => "check.straddles",
            Some(_) => continue,
        };
        lines.push(words.fill(
            key,
            &[
                ("axis", &symbol(axis)),
                ("error", &measured(bracket.attained_mm)),
                ("bound", &bound_mm(words, bracket)),
                ("tolerance", &proof.tolerance_mm),
                ("command", &bracket.command),
            ],
        ));
    }
    if !proof.sample_within_bound {
        lines.push(words.get("check.outside_bound").to_owned());
    }
    if sweep.refused > 0 {
        lines.push(words.fill("check.refused", &[("n", &count(sweep.refused))]));
    }
    lines
}

fn misprint(words: &Words, finding: &Finding) -> String {
    let Finding { page, column, symbol, row, found, expected, .. } = finding;
    let mut place = match column.as_str() {
        "" => words.get("misprint.whole_page").to_owned(),
        "page" => words.get("misprint.page").to_owned(),
        "running_head" => words.get("misprint.running_head").to_owned(),
        _ if symbol.is_empty() || symbol == column => words.fill("misprint.column", &[("column", column)]),
        _ => words.fill("misprint.column", &[("column", &format!("{symbol} ({column})"))]),
    };
    if !row.is_empty() {
        place = format!("{place}, {row}");
    }
    let fault = words.fill(&key_of("misprint", finding.fault), &[("found", found), ("expected", expected)]);
    words.fill("misprint.line", &[("page", page), ("place", &place), ("fault", &fault)])
}
