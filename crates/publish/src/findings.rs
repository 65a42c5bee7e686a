//! A check's findings in words and small tables, for the terminal, the report and the volume.

use serde_json::{Value, json};
use zonetab_audit::compare::{Cause, Findings};
use zonetab_audit::{Budget, Report, Sweep};
use zonetab_io::Section;

use crate::Words;
use crate::sheets::{count, measured};

/// The word under which an enum is serialised.
pub(crate) fn word_of(value: impl serde::Serialize) -> String {
    json!(value).as_str().unwrap_or_default().to_owned()
}

impl Words {
    pub(crate) fn outcome(&self, passed: bool) -> String {
        self.get(if passed { "check.pass" } else { "check.fail" }).to_owned()
    }

    /// Each test with its figure, its limit and its result.
    pub fn verdicts(&self, report: &Report) -> Section {
        let mut section = Section::new("", &self.heads("check.verdict_heads", "->>-"));
        let mut add = |key: &str, detail: String, found: String, limit: String, passed| {
            section.row([
                self.fill(&format!("check.test.{key}"), &[("n", &detail)]),
                found,
                limit,
                self.outcome(passed),
            ]);
        };
        let total = |part: fn(&Findings) -> usize| report.comparison.files().map(part).sum::<usize>();
        let (wrong, faults) =
            (total(|file| file.wrong_count), total(|file| file.rows.iter().map(|run| run.count).sum()));
        add("cells", count(total(|file| file.checked)), count(wrong), "0".into(), wrong == 0);
        add("rows", String::new(), count(faults), "0".into(), faults == 0);
        let dissenting = report.witness.columns.iter().filter(|column| !column.passed).count();
        add("witness", count(report.witness.columns.len()), count(dissenting), "0".into(), dissenting == 0);
        if !report.evenness.is_empty() {
            let uneven = report.evenness.iter().filter(|column| !column.passed).count();
            add("evenness", count(report.evenness.len()), count(uneven), "0".into(), uneven == 0);
        }
        for (key, sweep) in [("sweep", Some(&report.sweep)), ("short", report.table_2.as_ref())] {
            if let Some(sweep) = sweep {
                let found = format!("{}, {} mm", measured(sweep.max_x_mm), measured(sweep.max_y_mm));
                add(key, count(sweep.points), found, format!("{} mm", sweep.tolerance_mm), sweep.passed);
            }
        }
        if let Some(budget) = &report.budget {
            section.note(self.bound(budget));
        }
        for file in report.comparison.files().filter(|file| !file.read) {
            section.note(self.fill("check.regenerated", &[("file", &file.file)]));
        }
        section
    }

    fn bound(&self, budget: &Budget) -> String {
        let key = if budget.sweep_within_bound { "check.bound_holds" } else { "check.bound_exceeded" };
        self.fill(key, &[("x", &measured(budget.bound_x_mm)), ("y", &measured(budget.bound_y_mm))])
    }

    /// Everything that is wrong, a sentence each, but no more than `most` of cells and of rows.
    pub fn faults(&self, report: &Report, most: usize) -> Vec<String> {
        let mut lines: Vec<String> = report.comparison.causes.iter().map(|cause| self.cause(cause)).collect();
        // A table of another edition differs everywhere, and one example from each file is enough.
        let foreign =
            report.comparison.causes.iter().any(|cause| matches!(cause, Cause::OtherEdition { .. }));
        let most = if foreign { 1 } else { most };
        for file in report.comparison.files() {
            for cell in file.wrong.iter().take(most) {
                let hint = cell
                    .hint
                    .map(|hint| self.get(&format!("hint.{}", word_of(hint))).to_owned())
                    .unwrap_or_default();
                let found = if cell.found.is_empty() { self.get("check.nothing") } else { &cell.found };
                let expected =
                    if cell.expected.is_empty() { self.get("check.nothing") } else { &cell.expected };
                lines.push(self.fill(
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
                ));
            }
            for run in file.rows.iter().take(most) {
                let rows = if run.count == 1 {
                    run.first.to_string()
                } else {
                    self.fill("check.run", &[("n", &run.count), ("first", &run.first), ("last", &run.last)])
                };
                lines.push(self.fill(
                    &format!("fault.{}", word_of(run.kind)),
                    &[("file", &file.file), ("line", &run.line.unwrap_or(0)), ("rows", &rows)],
                ));
            }
            let unlisted =
                file.wrong_count - file.wrong.len().min(most) + file.rows.len().saturating_sub(most);
            if unlisted > 0 {
                lines.push(self.fill("check.more", &[("file", &file.file), ("n", &count(unlisted))]));
            }
        }
        // Wrong cells trouble the witness too; it is quoted only where it has something new to say.
        if report.comparison.passed() {
            for (test, columns) in [("witness", &report.witness.columns), ("evenness", &report.evenness)] {
                lines.extend(columns.iter().filter(|column| !column.passed).map(|column| {
                    let [worst, allowed] = [column.worst_units, column.allowed_units].map(measured);
                    self.fill(
                        &format!("check.{test}_fails"),
                        &[
                            ("column", &column.column),
                            ("at", &column.at),
                            ("worst", &worst),
                            ("allowed", &allowed),
                        ],
                    )
                }));
            }
        }
        for sweep in [&report.sweep].into_iter().chain(&report.table_2) {
            let over = [&sweep.worst_x, &sweep.worst_y]
                .into_iter()
                .flatten()
                .filter(|worst| !sweep.passed && worst.error_mm.abs() >= sweep.tolerance_mm);
            lines.extend(over.map(|worst| {
                self.fill(
                    "check.over",
                    &[
                        ("error", &measured(worst.error_mm.abs())),
                        ("tolerance", &sweep.tolerance_mm),
                        ("command", &worst.command),
                    ],
                )
            }));
            lines.extend(
                (sweep.refused > 0).then(|| self.fill("check.refused", &[("n", &count(sweep.refused))])),
            );
        }
        lines
    }

    fn cause(&self, cause: &Cause) -> String {
        let fields = json!(cause);
        let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        let [kind, settings, cells, columns] =
            ["kind", "settings", "cells", "columns"].map(|field| text(&fields[field]));
        self.fill(
            &format!("cause.{kind}"),
            &[("settings", &settings), ("cells", &cells), ("columns", &columns)],
        )
    }

    /// The spread of a sweep's errors.
    pub(crate) fn statistics(&self, sweep: &Sweep) -> Section {
        let mut section = Section::new("", &self.heads("sweep.heads", "->>"));
        let mut add =
            |label: String, pair: [f64; 2]| section.row([label].into_iter().chain(pair.map(measured)));
        add(self.get("sweep.rms").into(), [sweep.rms_x_mm, sweep.rms_y_mm]);
        for share in &sweep.percentiles {
            add(self.fill("sweep.percentile", &[("percent", &share.percent)]), [share.x_mm, share.y_mm]);
        }
        add(self.get("sweep.inner").into(), sweep.inner_max_mm);
        add(self.get("sweep.max").into(), [sweep.max_x_mm, sweep.max_y_mm]);
        section
    }

    /// The counts of the 165-point check, with the book's where the edition reconstructs it.
    pub(crate) fn counts(&self, report: &Report) -> Option<Section> {
        let ours = report.points_165.as_ref()?;
        let columns: Vec<&Vec<u32>> = [ours]
            .into_iter()
            .chain(&report.points_165_book)
            .flat_map(|counts| [&counts.x_mm, &counts.y_mm])
            .collect();
        let mut section = Section::new("", &self.heads("check.count_heads", &">".repeat(1 + columns.len())));
        for millimetres in 0..columns.iter().map(|counts| counts.len()).max()? {
            let counts: Vec<u32> =
                columns.iter().map(|counts| counts.get(millimetres).copied().unwrap_or(0)).collect();
            if millimetres < 4 || counts.iter().any(|&count| count > 0) {
                section.row([millimetres as u32].into_iter().chain(counts).map(|number| number.to_string()));
            }
        }
        Some(section)
    }

    /// The terms of the budget, with the book's in brackets.
    pub(crate) fn budget(&self, budget: &Budget) -> Section {
        let both_forms = budget.terms.iter().all(|term| term.delta_form_mm.is_some());
        let mut section =
            Section::new("", &self.heads("budget.heads", if both_forms { "->>>>" } else { "->>" }));
        for term in &budget.terms {
            let forms = [(1, Some(term.sigma_form_mm)), (0, term.delta_form_mm)]
                .into_iter()
                .filter_map(|(form, ours)| Some((form, ours?)));
            let figures = forms.flat_map(|(form, ours)| {
                [0, 1].map(|axis| match term.book_mm {
                    Some(_) if term.name == "formula" => format!("{} (< 1)", measured(ours[axis])),
                    Some(book) => format!("{} ({})", measured(ours[axis]), measured(book[form][axis])),
                    None => measured(ours[axis]),
                })
            });
            section.row([self.get(&format!("budget.{}", term.name)).to_owned()].into_iter().chain(figures));
        }
        if budget.terms[0].book_mm.is_some() {
            section.note(self.get("budget.book"));
        }
        section.note(self.bound(budget));
        section
    }
}
