//! The outcome of a computation: its results, its verdict, and the form that shows its steps.

use serde_json::{Value, json};
use zonetab_io::{Form, Phrases, Problem};

use crate::phrase::{Phrase, Table};

/// Rises when a JSON field is removed or changes its meaning.
const FORMAT: u32 = 1;

/// Lets a misclosure that equals its tolerance in decimals pass in binary too. The allowance is far below
/// what anyone observes, in seconds or in millimetres.
const ROUNDING: f64 = 1e-6;

/// A completed computation. A report has no language of its own: each method that gives text takes the words.
#[derive(Debug, Clone)]
pub struct Report {
    /// The computation's name in JSON.
    name: &'static str,
    title: Phrase,
    tables: Vec<Table>,
    failures: Vec<Failure>,
    warnings: Vec<Phrase>,
    results: Value,
}

impl Report {
    /// Whether every misclosure is within its tolerance.
    pub fn passed(&self) -> bool {
        self.failures.is_empty()
    }

    /// The unrounded results, as `docs/survey.md` lists them.
    pub fn results(&self) -> &Value {
        &self.results
    }

    /// The misclosures that are beyond their tolerance, each with its line and a remedy.
    pub fn failures(&self, words: &Phrases) -> Vec<Problem> {
        let problem = |failure: &Failure| failure.problem(words).help(&failure.help);
        self.failures.iter().map(problem).collect()
    }

    /// Reasons for caution that do not fail the computation.
    pub fn warnings(&self, words: &Phrases) -> Vec<String> {
        self.warnings.iter().map(|warning| warning.text(words)).collect()
    }

    /// The steps, for a terminal or a printer. The failures and warnings are among them.
    pub fn form(&self, words: &Phrases) -> Form {
        Form::new(self.title.text(words), self.tables.iter().map(|table| table.section(words)).collect())
    }

    /// The JSON of `zonetab survey --json`: the steps in `form_words`, and the failures and warnings in
    /// `message_words`.
    pub fn json(&self, form_words: &Phrases, message_words: &Phrases) -> Value {
        let failures = self.failures.iter().map(|failure| failure.problem(message_words).to_string());
        json!({
            "format": FORMAT,
            "sheet": self.name,
            "passed": self.passed(),
            "failures": Vec::from_iter(failures),
            "warnings": self.warnings(message_words),
            "results": self.results,
            "steps": self.form(form_words),
        })
    }
}

/// A misclosure that is beyond its tolerance.
#[derive(Debug, Clone)]
pub(crate) struct Failure {
    pub(crate) what: Phrase,
    /// The line of the file that is most likely at fault.
    pub(crate) line: Option<usize>,
    pub(crate) help: String,
}

impl Failure {
    /// The failure and its line, without the remedy.
    fn problem(&self, words: &Phrases) -> Problem {
        self.line.into_iter().fold(Problem::new(self.what.text(words)), Problem::at_line)
    }

    /// The failure's sentence in the verdict of the form.
    fn note(&self) -> Phrase {
        let sentence = match self.line {
            Some(line) => Phrase::new("verdict.failed_on_line").with("line", line),
            None => Phrase::new("verdict.failed"),
        };
        sentence.with("what", self.what.clone())
    }
}

/// A report that is being filled in.
#[derive(Default)]
pub(crate) struct Draft {
    tables: Vec<Table>,
    /// Whether anything has been compared with a tolerance.
    is_checked: bool,
    failures: Vec<Failure>,
    warnings: Vec<Phrase>,
}

impl Draft {
    pub(crate) fn add(&mut self, table: Table) {
        self.tables.push(table);
    }

    pub(crate) fn warn(&mut self, warning: Phrase) {
        self.warnings.push(warning);
    }

    /// Fails the computation if `misclosure`, of either sign, is beyond `tolerance`.
    pub(crate) fn check(&mut self, misclosure: f64, tolerance: f64, failure: impl FnOnce() -> Failure) {
        self.is_checked = true;
        let is_within = misclosure.abs() <= tolerance + ROUNDING;
        if !is_within {
            self.failures.push(failure());
        }
    }

    /// Adds the verdict, if there is anything to say, and completes the report.
    pub(crate) fn finish(self, name: &'static str, title: Phrase, results: Value) -> Report {
        let Self { mut tables, is_checked, failures, warnings } = self;
        if is_checked || !warnings.is_empty() {
            let mut verdict = Table::notes("verdict.title");
            if is_checked && failures.is_empty() {
                verdict.note(Phrase::new("verdict.passed"));
            }
            failures.iter().for_each(|failure| verdict.note(failure.note()));
            for warning in &warnings {
                verdict.note(Phrase::new("verdict.warning").with("what", warning.clone()));
            }
            tables.push(verdict);
        }
        Report { name, title, tables, failures, warnings, results }
    }
}
