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
    /// Whether anything has been compared with a tolerance.
    is_checked: bool,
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
        let verdict = self.verdict();
        let sections = self.tables.iter().chain(&verdict).map(|table| table.section(words));
        Form::new(self.title.text(words), sections.collect())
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

    /// The last table of the form, if there is anything to say.
    fn verdict(&self) -> Option<Table> {
        let mut verdict = Table::new("verdict.title", None, "<");
        if self.is_checked && self.passed() {
            verdict.note(Phrase::new("verdict.passed"));
        }
        self.failures.iter().for_each(|failure| verdict.note(failure.note()));
        for warning in &self.warnings {
            verdict.note(Phrase::new("verdict.warning").with("what", warning.clone()));
        }
        (self.is_checked || !self.warnings.is_empty()).then_some(verdict)
    }
}

// How a computation fills in its report. The form has the tables in the order in which they are added.
impl Report {
    /// Starts the report of the computation `name`, under the entry at `title_key`.
    pub(crate) fn new(name: &'static str, title_key: &str) -> Self {
        Self {
            name,
            title: Phrase::new(title_key),
            tables: Vec::new(),
            is_checked: false,
            failures: Vec::new(),
            warnings: Vec::new(),
            results: Value::Null,
        }
    }

    /// Adds an empty table whose heading is the entry at `key`, and whose column headings are at `key_columns`.
    /// `alignments` has a character for each column: `<` for text, and `>` for numbers.
    pub(crate) fn table(&mut self, key: &str, alignments: &'static str) -> &mut Table {
        self.tables.push_mut(Table::new(key, Some(format!("survey.{key}_columns")), alignments))
    }

    /// Adds an empty table of labelled values, for [`Table::item`].
    pub(crate) fn listing(&mut self, key: &str) -> &mut Table {
        self.tables.push_mut(Table::new(key, None, "<>"))
    }

    pub(crate) fn warn(&mut self, warning: Phrase) {
        self.warnings.push(warning);
    }

    /// Whether `misclosure`, of either sign, is within `tolerance`. From now on the form has a verdict.
    #[must_use]
    pub(crate) fn check(&mut self, misclosure: f64, tolerance: f64) -> bool {
        self.is_checked = true;
        misclosure.abs() <= tolerance + ROUNDING
    }

    /// Says `what` did not pass its [`check`](Self::check), which `line` is most likely at fault, and the remedy.
    pub(crate) fn fail(&mut self, what: Phrase, line: Option<usize>, help: &str) {
        self.is_checked = true;
        self.failures.push(Failure { what, line, help: help.to_owned() });
    }

    pub(crate) fn with_results(self, results: Value) -> Self {
        Self { results, ..self }
    }
}

/// A misclosure that is beyond its tolerance.
#[derive(Debug, Clone)]
struct Failure {
    what: Phrase,
    line: Option<usize>,
    help: String,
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
