//! Which tests passed, and by how much.

use std::fmt::Display;

use zonetab_check::files::Findings;
use zonetab_check::pdf::{Outcome, ReadBack};
use zonetab_check::{Control, Report};
use zonetab_io::Section;
use zonetab_proof::{Accuracy, Agreement, Bounds, Sweep, Verdict};
use zonetab_tables::Axis;

use super::length::{GROSS_MM, length};
use super::proof::{brackets, digits, overall_mm, symbol, upper_end};
use super::scope;
use crate::format::{DASH, count, measured};
use crate::sections::Holds::{Numbers, Symbols, Text};
use crate::{Words, sections};

/// One line of the verdicts.
struct Test {
    /// The key of its name, under `check.test`.
    key: &'static str,
    /// How many things it tried, for the name to quote.
    tried: u64,
    found: String,
    limit: String,
    /// The key of its result.
    result: &'static str,
}

fn result(passed: bool) -> &'static str {
    if passed { "check.pass" } else { "check.fail" }
}

fn in_mm(words: &Words, value: impl Display) -> String {
    words.fill("length.mm", &[("n", &value)])
}

/// Writes errors in x and y each in its own unit, if either has too many millimetres to take in.
fn gross(words: &Words, [x, y]: [f64; 2]) -> Option<String> {
    (x.max(y) >= GROSS_MM).then(|| format!("{}, {}", length(words, x), length(words, y)))
}

fn pair(words: &Words, errors @ [x, y]: [f64; 2]) -> String {
    gross(words, errors).unwrap_or_else(|| in_mm(words, format!("{}, {}", measured(x), measured(y))))
}

impl Test {
    /// A test that allows no fault.
    fn counting(key: &'static str, tried: usize, faults: usize) -> Self {
        Self {
            key,
            tried: tried as u64,
            found: count(faults),
            limit: "0".into(),
            result: result(faults == 0),
        }
    }

    /// A test of `columns`, unless there were none to try.
    fn of_columns(key: &'static str, columns: &[Agreement]) -> Option<Self> {
        let failed = columns.iter().filter(|column| !column.passed).count();
        (!columns.is_empty()).then(|| Self::counting(key, columns.len(), failed))
    }

    fn of_bound(words: &Words, key: &'static str, proof: &Bounds) -> Self {
        let [x, y] = overall_mm(words, proof);
        let sizes = proof.x.overall_mm.zip(proof.y.overall_mm).filter(|_| !proof.passed);
        Self {
            key,
            tried: 0,
            found: sizes
                .and_then(|sizes| gross(words, sizes.into()))
                .unwrap_or_else(|| in_mm(words, format!("{x}, {y}"))),
            limit: in_mm(words, proof.tolerance_mm),
            result: match proof.verdict {
                Verdict::CannotTell => "check.cannot_tell",
                verdict => result(verdict == Verdict::Within),
            },
        }
    }

    fn of_sample(words: &Words, key: &'static str, sweep: &Sweep, proof: &Bounds) -> Self {
        Self {
            key,
            tried: sweep.points,
            found: pair(words, [sweep.max_x_mm, sweep.max_y_mm]),
            limit: in_mm(words, sweep.tolerance_mm),
            result: result(proof.sample_within_bound && sweep.passed),
        }
    }

    fn of_control(words: &Words, control: &Control) -> Self {
        Self {
            key: "control",
            tried: control.served as u64,
            found: if control.served == 0 { DASH.into() } else { pair(words, control.max_mm) },
            limit: in_mm(words, measured(control.allowed_mm)),
            result: result(control.passed),
        }
    }

    fn of_pages(pages: &ReadBack) -> Self {
        match pages.outcome() {
            Outcome::NotVerified => Self {
                key: "unread_pages",
                tried: 0,
                found: DASH.into(),
                limit: "0".into(),
                result: "check.not_verified",
            },
            _ => Self::counting("pages", pages.read + pages.quoted, pages.wrong_count),
        }
    }
}

/// Returns each test with what it found, its limit and its result; and below them, what they do not cover.
pub fn verdicts(words: &Words, report: &Report) -> Section {
    let total = |part: fn(&Findings) -> usize| report.comparison.files().map(part).sum::<usize>();
    let cells = total(|file| file.checked);
    let mut tests = vec![
        Test::counting("cells", cells, total(|file| file.wrong_count)),
        Test::counting("rows", cells, total(Findings::misplaced)),
    ];
    tests.extend(Test::of_columns("witness", &report.witness.columns));
    tests.extend(Test::of_columns("evenness", &report.evenness));
    let tables = [(&report.accuracy, "bound", "sweep"), (&report.table_2, "short_bound", "short")];
    for (accuracy, of_bound, of_sample) in tables {
        let Some(Accuracy { sweep, bounds, .. }) = accuracy else { continue };
        tests.push(Test::of_bound(words, of_bound, bounds));
        tests.push(Test::of_sample(words, of_sample, sweep, bounds));
    }
    // A folder may pass with tables that miss their tolerance, if it does not claim that they hold it.
    for test in tests.iter_mut().filter(|test| report.passed && test.result != result(true)) {
        test.result = "check.not_claimed";
    }
    tests.extend(report.control.as_ref().map(|control| Test::of_control(words, control)));
    tests.extend(report.receipt.as_ref().map(|receipt| Test::counting("folder", 0, receipt.faults.len())));
    tests.extend(report.pages.as_ref().map(Test::of_pages));
    let forbidden = report.unchecked.iter().filter(|part| part.fails_strict()).count();
    tests.extend(report.strict.then(|| Test::counting("unchecked", 0, forbidden)));

    let mut section = sections::table(words, "check.verdict_heads", &[Text, Numbers, Numbers, Text]);
    for Test { key, tried, found, limit, result } in tests {
        let name = words.fill(&format!("check.test.{key}"), &[("n", &count(tried))]);
        section.row([name, found, limit, words.get(result).to_owned()]);
    }
    if let Some(Accuracy { bounds: proof, .. }) = &report.accuracy {
        // Proved digits are the rule, and only the exception needs saying here.
        if let Some(cells) = proof.cells.as_ref().filter(|cells| !cells.undecided.is_empty()) {
            section.note(digits(words, Some(cells)));
        }
        if proof.passed && proof.finer_input_mm > 0.0 {
            let [x, y] = brackets(proof).map(|bracket| upper_end(words, bracket.bound_mm));
            section.note(words.fill("check.rounded_input", &[("x", &x), ("y", &y)]));
        }
        for (axis, bracket) in
            Axis::BOTH.into_iter().zip(brackets(proof)).filter(|(_, bracket)| bracket.query.is_some())
        {
            section.note(words.fill(
                if bracket.attained_mm < GROSS_MM { "check.nearest" } else { "check.nearest_far" },
                &[
                    ("axis", &symbol(axis)),
                    ("error", &measured(bracket.attained_mm)),
                    ("length", &length(words, bracket.attained_mm)),
                    ("command", &bracket.command),
                ],
            ));
        }
        // A command that names its table is for the place where the check was run, even if that is `.` too.
        if proof.x.command.starts_with(Report::COMMAND_IN_FOLDER) && !proof.x.command.contains(" --table ") {
            section.note(words.get("check.run_in_folder"));
        }
    }
    scope::limits(words, report).into_iter().for_each(|sentence| section.note(sentence));
    section
}

/// How near each column came to what a test allows it.
pub(crate) fn agreement(words: &Words, columns: &[Agreement]) -> Section {
    let mut section =
        sections::table(words, "check.agreement_heads", &[Symbols, Text, Numbers, Numbers, Numbers, Text]);
    for column in columns {
        section.row([
            column.symbol.into(),
            format!("{}.csv", column.table),
            measured(column.worst_units),
            column.at.to_string(),
            measured(column.allowed_units),
            words.get(result(column.passed)).to_owned(),
        ]);
    }
    section
}
