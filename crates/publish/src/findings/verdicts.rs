//! Which tests passed, and by how much.

use zonetab_audit::compare::Findings;
use zonetab_audit::{Agreement, Report, Sweep};
use zonetab_io::Section;

use super::budget;
use crate::sections::Holds::{Numbers, Symbols, Text};
use crate::spell::{count, measured};
use crate::{Words, sections};

/// One line of the verdicts.
struct Test {
    /// The key of its name, under `check.test`.
    key: &'static str,
    /// How many things it tried, for the name to quote.
    tried: String,
    found: String,
    limit: String,
    passed: bool,
}

impl Test {
    /// A test that no fault may escape.
    fn counting(key: &'static str, tried: usize, faults: usize) -> Self {
        Self { key, tried: count(tried), found: count(faults), limit: "0".into(), passed: faults == 0 }
    }

    fn of_columns(key: &'static str, columns: &[Agreement]) -> Self {
        Self::counting(key, columns.len(), columns.iter().filter(|column| !column.passed).count())
    }

    fn of_sweep(key: &'static str, sweep: &Sweep) -> Self {
        Self {
            key,
            tried: count(sweep.points),
            found: format!("{}, {} mm", measured(sweep.max_x_mm), measured(sweep.max_y_mm)),
            limit: format!("{} mm", sweep.tolerance_mm),
            passed: sweep.passed,
        }
    }
}

fn outcome(words: &Words, passed: bool) -> String {
    words.get(if passed { "check.pass" } else { "check.fail" }).to_owned()
}

/// Each test with its figure, its limit and its result.
pub fn verdicts(words: &Words, report: &Report) -> Section {
    let total = |part: fn(&Findings) -> usize| report.comparison.files().map(part).sum::<usize>();
    let cells = total(|file| file.checked);
    let mut tests = vec![
        Test::counting("cells", cells, total(|file| file.wrong_count)),
        Test::counting("rows", cells, total(|file| file.rows.iter().map(|run| run.count).sum())),
        Test::of_columns("witness", &report.witness.columns),
    ];
    if !report.evenness.is_empty() {
        tests.push(Test::of_columns("evenness", &report.evenness));
    }
    tests.push(Test::of_sweep("sweep", &report.sweep));
    tests.extend(report.table_2.as_ref().map(|sweep| Test::of_sweep("short", sweep)));

    let mut section = sections::table(words, "check.verdict_heads", &[Text, Numbers, Numbers, Text]);
    for Test { key, tried, found, limit, passed } in tests {
        let name = words.fill(&format!("check.test.{key}"), &[("n", &tried)]);
        section.row([name, found, limit, outcome(words, passed)]);
    }
    if let Some(terms) = &report.budget {
        section.note(budget::sum(words, terms));
    }
    for file in report.comparison.files().filter(|file| !file.read) {
        section.note(words.fill("check.regenerated", &[("file", &file.file)]));
    }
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
            outcome(words, column.passed),
        ]);
    }
    section
}
