//! What a sheet hands back.

use serde::{Serialize, Serializer};
use serde_json::Value;
use zonetab_io::{Form, Problem};

use crate::words::{Language, Phrase, Table, phrase};

/// Rises when a JSON field is removed or changes its meaning.
const FORMAT: u32 = 1;

/// Lets a misclosure that equals its tolerance in decimals pass in binary too. It is far below
/// what anyone observes, in seconds or in millimetres.
const ROUNDING: f64 = 1e-6;

/// A completed sheet. It serializes to the JSON of `zonetab survey --json`.
#[derive(Debug, Clone, Serialize)]
pub struct Report {
    format: u32,
    sheet: &'static str,
    passed: bool,
    #[serde(serialize_with = "messages")]
    failures: Vec<Problem>,
    warnings: Vec<String>,
    results: Value,
    steps: Steps,
}

/// The form in English and in Chinese, and which is wanted.
#[derive(Debug, Clone)]
struct Steps {
    forms: [Form; 2],
    language: Language,
}

impl Steps {
    fn form(&self) -> &Form {
        let [english, chinese] = &self.forms;
        match self.language {
            Language::English => english,
            Language::Chinese => chinese,
        }
    }
}

impl Serialize for Steps {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.form().serialize(serializer)
    }
}

impl Report {
    /// Whether every misclosure is within its tolerance.
    pub fn passed(&self) -> bool {
        self.passed
    }

    /// The misclosures that are not.
    pub fn failures(&self) -> &[Problem] {
        &self.failures
    }

    /// Reasons for caution that do not fail the sheet.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The steps, for a terminal or a printer. The failures and warnings are among them.
    pub fn form(&self) -> &Form {
        self.steps.form()
    }

    /// The same report, with its [`form`](Self::form) in `language`. The failures and warnings are also
    /// messages, and as such stay in English.
    #[must_use]
    pub fn in_language(mut self, language: Language) -> Self {
        self.steps.language = language;
        self
    }
}

fn messages<S: Serializer>(problems: &[Problem], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(problems.iter().map(message))
}

/// A problem without its line of help.
fn message(problem: &Problem) -> String {
    problem.to_string().lines().take(1).collect()
}

/// A report that is being filled in.
#[derive(Default)]
pub(crate) struct Draft {
    tables: Vec<Table>,
    checked: bool,
    /// Each with its line on the form.
    failures: Vec<(Problem, Phrase)>,
    warnings: Vec<Phrase>,
}

impl Draft {
    pub(crate) fn add(&mut self, table: Table) {
        self.tables.push(table);
    }

    pub(crate) fn warn(&mut self, warning: Phrase) {
        self.warnings.push(warning);
    }

    /// Fails the sheet if `misclosure`, of either sign, is beyond `tolerance`.
    pub(crate) fn check(&mut self, misclosure: f64, tolerance: f64, failure: impl FnOnce() -> Failure) {
        self.checked = true;
        if misclosure.abs() <= tolerance + ROUNDING {
            return;
        }
        let Failure { what: Phrase { english, chinese }, line, help } = failure();
        let problem = Problem::new(&english).help(help);
        self.failures.push(match line {
            Some(line) => (
                problem.at_line(line),
                phrase!("Failed: line {line}: {english}.", "不合格：{chinese}（文件第 {line} 行）。"),
            ),
            None => (problem, phrase!("Failed: {english}.", "不合格：{chinese}。")),
        });
    }

    pub(crate) fn finish(self, sheet: &'static str, title: Phrase, results: Value) -> Report {
        let Self { mut tables, checked, failures, warnings } = self;
        let (failures, failed): (Vec<_>, Vec<_>) = failures.into_iter().unzip();
        let passed = failures.is_empty();
        if checked || !warnings.is_empty() {
            let mut verdict = Table::new(("Verdict", [""]), ("结论", [""]));
            if checked && passed {
                verdict.note(phrase!("Passed: within tolerance.", "合格：未超出限差。"));
            }
            failed.into_iter().for_each(|line| verdict.note(line));
            for Phrase { english, chinese } in &warnings {
                verdict.note(phrase!("Warning: {english}.", "注意：{chinese}。"));
            }
            tables.push(verdict);
        }
        let (english, chinese) = tables.into_iter().map(|table| (table.english, table.chinese)).unzip();
        let forms = [Form::new(title.english, english), Form::new(title.chinese, chinese)];
        let warnings = warnings.into_iter().map(|warning| warning.english).collect();
        let steps = Steps { forms, language: Language::English };
        Report { format: FORMAT, sheet, passed, failures, warnings, results, steps }
    }
}

/// A misclosure that is beyond its tolerance.
pub(crate) struct Failure {
    pub(crate) what: Phrase,
    /// The line of the file that is most likely at fault.
    pub(crate) line: Option<usize>,
    pub(crate) help: String,
}
