//! `check.pdf`: the cross-check for people.

use serde::Serialize;
use serde_json::json;
use zonetab_check::Report;
use zonetab_io::{Result, Section};
use zonetab_tables::edition::Kind;
use zonetab_tables::{Axis, Edition};

use crate::findings::{self, QuotedAccuracy, budget, plots};
use crate::plot::Plot;
use crate::{Typesetter, Words, describe, facts};

/// The most wrong cells, and the most runs of wrong rows, that the report lists for a file.
const MOST_LISTED: usize = 200;
const MOST_ON_FIRST_PAGE: usize = 4;

/// A file that was checked.
#[derive(Debug, Clone, Serialize)]
pub struct Subject {
    /// The file's name.
    pub file: String,
    /// The hash of its bytes.
    pub sha256: String,
}

/// The variable `report` of `check.typ`. Pairs are for x and for y. What was not tested is absent.
#[derive(Serialize)]
struct ReportVariables<'a> {
    passed: bool,
    /// The words for the box on the first page.
    verdict: &'a str,
    /// The verdict in plain words, as paragraphs.
    summary: Vec<String>,
    /// For the first page, the wrong cells that do most harm, and the first of the other faults.
    worst_cells: Option<Section>,
    first_faults: Vec<String>,
    /// All that `faults` has, with the wrong cells as a table.
    wrong_cells: Option<Section>,
    other_faults: Vec<String>,
    /// The changed entries of the words, where the first page names only some.
    changed_words: Vec<String>,
    /// The residuals of the office's own points.
    control: Option<Section>,
    kind: Kind,
    is_reconstruction: bool,
    /// Whether the first page must say if the table is good to a millimetre.
    taken_for_a_millimetre: bool,
    name: &'a str,
    title: String,
    grid_and_range: String,
    method: Option<String>,
    /// The files that were checked, and then the PDF.
    subjects: Vec<Subject>,
    verdicts: Section,
    faults: Vec<String>,
    /// A sentence on how many roundings are proved.
    digits: Option<String>,
    /// A sentence on the rows that the errors are of, unless that is all of them.
    covers: Option<String>,
    accuracy: Option<QuotedAccuracy>,
    statistics: Option<Section>,
    map: Option<Plot>,
    histograms: Option<[Plot; 2]>,
    by_block: Option<[Plot; 2]>,
    budget: Option<Section>,
    methods: Option<Plot>,
    /// The 1980 volume's check of 165 points.
    counts: Option<Section>,
    witness: Option<Section>,
    /// A sentence on how the witness derives this kind of table.
    witnessed: String,
    evenness: Option<Section>,
    table_2_accuracy: Option<QuotedAccuracy>,
    /// The key, under `markup.check`, of the section on Table II.
    table_2_words: Option<&'static str>,
}

impl Typesetter<'_> {
    /// Sets the report of a check of `subjects`, which claim to be tables of `edition`.
    pub fn report(&self, edition: &Edition, report: &Report, subjects: &[Subject]) -> Result<Vec<u8>> {
        let (facts, words, accuracy) = (facts::of(edition.kind()), self.words(), report.accuracy.as_ref());
        let quoted = |accuracy| QuotedAccuracy::new(words, edition, accuracy);
        let agreement = |columns: &[_]| (!columns.is_empty()).then(|| findings::agreement(words, columns));
        let by_block = |accuracy, axis| {
            let plot = plots::by_block(words, edition, accuracy, axis);
            plots::with_wrong_cells(plot, words, edition, &report.comparison.cells.wrong, axis)
        };
        let report = ReportVariables {
            passed: report.passed,
            verdict: findings::headline(words, report),
            changed_words: findings::changed_words(words, report),
            summary: findings::summary(words, report),
            worst_cells: findings::wrong_cells(words, report, MOST_ON_FIRST_PAGE),
            first_faults: findings::first_faults(words, report)
                .into_iter()
                .take(MOST_ON_FIRST_PAGE)
                .collect(),
            wrong_cells: findings::wrong_cells(words, report, MOST_LISTED),
            other_faults: findings::other_faults(words, report, MOST_LISTED),
            control: report.control.as_ref().map(|control| findings::residuals(words, control, MOST_LISTED)),
            kind: edition.kind(),
            is_reconstruction: edition.is_reconstruction(),
            taken_for_a_millimetre: facts.is_taken_for_a_millimetre
                && accuracy.is_some()
                && report.digits_passed(),
            name: edition.name(),
            title: describe::title(words, edition),
            grid_and_range: describe::grid(words, edition),
            method: edition.design().method().map(|method| words.variant("method", method)),
            subjects: with_volume(words, subjects, report),
            verdicts: findings::verdicts(words, report),
            faults: findings::faults(words, report, MOST_LISTED),
            digits: accuracy.map(|accuracy| findings::digits(words, accuracy.bounds.cells.as_ref())),
            covers: findings::covers(words, report),
            accuracy: accuracy.map(quoted),
            statistics: accuracy.map(|accuracy| findings::statistics(words, accuracy)),
            map: accuracy.map(|accuracy| plots::error_map(words, edition, &accuracy.sweep)),
            histograms: accuracy
                .map(|accuracy| Axis::BOTH.map(|axis| plots::histogram(words, &accuracy.sweep, axis))),
            by_block: accuracy.map(|accuracy| Axis::BOTH.map(|axis| by_block(accuracy, axis))),
            budget: report.budget.as_ref().map(|terms| budget::table(words, terms)),
            methods: plots::methods(words, edition, report),
            counts: findings::counts(words, report),
            witness: agreement(&report.witness.columns),
            witnessed: words.variant("check.witnessed", edition.kind()),
            evenness: agreement(&report.evenness),
            table_2_accuracy: report.table_2.as_ref().map(quoted),
            table_2_words: facts.table_2_words,
        };
        let title = words.fill("check.title", &[("name", &edition.name())]);
        self.set_for_office("check.typ", &title, Some(edition), json!({ "report": report }))
    }
}

/// Returns `subjects`, the PDF whose pages were read back, and the file of control points.
pub(crate) fn with_volume(words: &Words, subjects: &[Subject], report: &Report) -> Vec<Subject> {
    let mut all = subjects.to_vec();
    if let Some(pages) = &report.pages
        && all.iter().all(|subject| subject.sha256 != pages.sha256)
    {
        all.push(Subject { file: words.get("check.volume").to_owned(), sha256: pages.sha256.clone() });
    }
    let control = report.control.iter();
    all.extend(control.map(|control| Subject { file: control.file.clone(), sha256: control.sha256.clone() }));
    all
}
