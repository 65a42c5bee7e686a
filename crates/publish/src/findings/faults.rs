//! What is wrong with a table, a sentence for each fault.

use serde_json::Value;
use zonetab_check::Report;
use zonetab_check::files::{Cause, Findings, RowFault};
use zonetab_check::pdf::{Finding, Subject};
use zonetab_proof::{Accuracy, Agreement};
use zonetab_tables::{Axis, Fixed};

use super::cells::{by_effect, gravest_first, on_the_ground, wrong_cell};
use super::length::{GROSS_MM, length};
use super::proof::{brackets, symbol, upper_end};
use super::{control, scope};
use crate::Words;
use crate::format::{bound, count, in_units, last_place, measured};
use crate::words::key_of;

/// Everything that is wrong, a sentence each, but no more than `most` of a file's cells and of its
/// rows, or of the misprints.
pub fn faults(words: &Words, report: &Report, most: usize) -> Vec<String> {
    // A table of another edition differs everywhere, and one example from each file is enough.
    let foreign = report.comparison.causes.iter().any(|cause| matches!(cause, Cause::OtherEdition { .. }));
    let most = if foreign { 1 } else { most };
    let (mut lines, cells) = (of_the_whole(words, report), by_effect(report));
    for file in report.comparison.files() {
        let own = cells.iter().filter(|(holder, _)| holder.file == file.file).take(most);
        lines.extend(own.map(|(_, cell)| wrong_cell(words, file, cell)));
        lines.extend(more(words, &file.file, file.wrong_count - file.wrong.len().min(most)));
    }
    lines.extend(of_the_parts(words, report, most));
    lines
}

/// Lists the [`faults`] other than wrong cells, for a report that has those in a table.
pub(crate) fn other_faults(words: &Words, report: &Report, most: usize) -> Vec<String> {
    [of_the_whole(words, report), of_the_parts(words, report, most)].concat()
}

/// Lists the first of each sort of [`other_faults`], less those of accuracy, which the summary states.
pub(crate) fn first_faults(words: &Words, report: &Report) -> Vec<String> {
    let stated = errors(words, report);
    other_faults(words, report, 1).into_iter().filter(|fault| !stated.contains(fault)).collect()
}

fn more(words: &Words, file: &str, unlisted: usize) -> Option<String> {
    (unlisted > 0).then(|| words.fill("check.more", &[("file", &file), ("n", &count(unlisted))]))
}

/// What is wrong with the folder, and what explains many wrong cells at once.
fn of_the_whole(words: &Words, report: &Report) -> Vec<String> {
    let remarks =
        report.receipt.iter().flat_map(|receipt| &receipt.faults).map(|each| scope::remark(words, each));
    remarks.chain(report.comparison.causes.iter().map(|each| cause(words, each))).collect()
}

/// What is wrong with rows, columns, the accuracy, the control points and the pages.
fn of_the_parts(words: &Words, report: &Report, most: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for file in report.comparison.files() {
        lines.extend(file.rows.iter().take(most).map(|run| wrong_rows(words, file, run)));
        lines.extend(more(words, &file.file, file.rows.len().saturating_sub(most)));
        if !file.hidden_columns.is_empty() {
            let columns = file.hidden_columns.join(", ");
            lines.push(words.fill("fault.hidden_columns", &[("file", &file.file), ("columns", &columns)]));
        }
    }
    // Wrong cells trouble the witness too; it is quoted only where it has something new to say.
    if report.comparison.passed() {
        lines.extend(failed_columns(words, "check.witness_fails", &report.witness.columns));
        lines.extend(failed_columns(words, "check.evenness_fails", &report.evenness));
    }
    // Where a folder's digits are right, its own findings judge the accuracy.
    if report.receipt.is_none() || !report.comparison.passed() {
        lines.extend(errors(words, report));
    }
    if let Some(points) = &report.control {
        let tolerance_mm =
            report.accuracy.as_ref().map_or(points.allowed_mm, |main| main.bounds.tolerance_mm);
        lines.extend(control::faults(words, points, tolerance_mm, most));
    }
    if let Some(pages) = &report.pages {
        let mut wrong: Vec<&Finding> = pages.wrong.iter().collect();
        wrong.sort_by(|one, other| gravest_first(one.effect.as_ref(), other.effect.as_ref()));
        lines.extend(wrong.into_iter().take(most).map(|finding| misprint(words, finding)));
        lines.extend(more(words, "PDF", pages.wrong_count - pages.wrong.len().min(most)));
    }
    let forbidden = report.unchecked.iter().filter(|part| report.strict && part.fails_strict());
    lines.extend(forbidden.take(most).map(|part| scope::unchecked(words, part)));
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

/// Why a reader's error is not known to stay within the tolerance, in each table that was measured.
fn errors(words: &Words, report: &Report) -> Vec<String> {
    report.accuracy.iter().chain(&report.table_2).flat_map(|table| errors_of_table(words, table)).collect()
}

fn errors_of_table(words: &Words, Accuracy { sweep, bounds: proof, .. }: &Accuracy) -> Vec<String> {
    let mut lines = Vec::new();
    for (axis, bracket) in Axis::BOTH.into_iter().zip(brackets(proof)) {
        let (error, command) = bracket.worst();
        let key = match bracket.overall_mm {
            _ if error > proof.tolerance_mm.max(GROSS_MM) => "check.far_over",
            _ if error > proof.tolerance_mm => "check.over",
            None => "check.unbounded",
            Some(bound) if bound > proof.tolerance_mm => "check.straddles",
            Some(_) => continue,
        };
        lines.push(words.fill(
            key,
            &[
                ("axis", &symbol(axis)),
                ("error", &measured(error)),
                ("length", &length(words, error)),
                ("bound", &upper_end(words, bracket.overall_mm)),
                ("tolerance", &proof.tolerance_mm),
                ("command", &command),
            ],
        ));
    }
    if let Some(overall) = proof.overall_mm().filter(|_| !proof.passed && proof.holds_without_finer_input()) {
        lines.push(words.fill("check.only_rounded_input", &[("bound", &bound(overall))]));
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
    let Finding { column, symbol, row, found, expected, .. } = finding;
    let mut place = match column.as_str() {
        "" => words.get("misprint.whole_page").to_owned(),
        "page" => words.get("misprint.page").to_owned(),
        _ if Subject::ALL.iter().any(|subject| subject.key() == column) => {
            words.get(&format!("misprint.{column}")).to_owned()
        }
        _ if symbol.is_empty() || symbol == column => words.fill("misprint.column", &[("column", column)]),
        _ => words.fill("misprint.column", &[("column", &format!("{symbol} ({column})"))]),
    };
    if !row.is_empty() {
        place = format!("{place}, {row}");
    }
    let [found, expected] = [found, expected].map(|text| match Fixed::parse(text) {
        Some(value) if (1..=value.decimals()).contains(&finding.exponent) => {
            format!("{} × {}", in_units(value, finding.exponent), last_place(finding.exponent))
        }
        _ => text.clone(),
    });
    let mut fault =
        words.fill(&key_of("misprint", finding.fault), &[("found", &found), ("expected", &expected)]);
    if finding.misread.is_some() {
        let effect = on_the_ground(words, finding.effect.as_ref());
        fault = words.fill("effect.misprint", &[("fault", &fault), ("effect", &effect)]);
    }
    words.fill("misprint.line", &[("page", &finding.page_label()), ("place", &place), ("fault", &fault)])
}
