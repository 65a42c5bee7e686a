//! What a sheet hands back.

use serde::{Serialize, Serializer};
use serde_json::Value;
use zonetab_io::{Form, Problem, Section};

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
    steps: Form,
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
        &self.steps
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
    sections: Vec<Section>,
    checked: bool,
    failures: Vec<Problem>,
    warnings: Vec<String>,
}

impl Draft {
    pub(crate) fn add(&mut self, section: Section) {
        self.sections.push(section);
    }

    pub(crate) fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    /// Fails the sheet if `misclosure`, of either sign, is beyond `tolerance`.
    pub(crate) fn check(&mut self, misclosure: f64, tolerance: f64, failure: impl FnOnce() -> Problem) {
        self.checked = true;
        let within = misclosure.abs() <= tolerance + ROUNDING;
        if !within {
            self.failures.push(failure());
        }
    }

    pub(crate) fn finish(mut self, sheet: &'static str, title: &str, results: Value) -> Report {
        let passed = self.failures.is_empty();
        if self.checked || !self.warnings.is_empty() {
            let mut verdict = Section::new("Verdict", &[""]);
            if self.checked && passed {
                verdict.note("Passed: within tolerance.");
            }
            self.failures.iter().for_each(|failure| verdict.note(format!("Failed: {}.", message(failure))));
            self.warnings.iter().for_each(|warning| verdict.note(format!("Warning: {warning}.")));
            self.sections.push(verdict);
        }
        let Self { sections, failures, warnings, .. } = self;
        let steps = Form::new(title, sections);
        Report { format: FORMAT, sheet, passed, failures, warnings, results, steps }
    }
}
