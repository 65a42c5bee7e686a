//! `check.pdf`: the cross-check for people.

use serde::Serialize;
use zonetab_check::Report;
use zonetab_io::{Result, Section};
use zonetab_tables::edition::Kind;
use zonetab_tables::{Axis, Edition};

use crate::findings::plots;
use crate::findings::{
    SweepFigures, agreement, budget, counts, covers, digits, faults, main_table, statistics, table_two,
    verdicts,
};
use crate::plot::Plot;
use crate::press::{Document, Model, Sheet};
use crate::{Typesetter, Words, describe, kinds};

/// The most wrong cells, and the most runs of wrong rows, that the report lists for a file.
const MOST_LISTED: usize = 200;

/// A file that was checked.
#[derive(Debug, Clone, Serialize)]
pub struct Subject {
    /// Its name.
    pub file: String,
    /// The hash of its bytes.
    pub sha256: String,
}

/// The variables of `check.typ`.
#[derive(Serialize)]
struct Variables<'a> {
    #[serde(rename = "f")]
    figures: Figures<'a>,
    /// The key of the words on Table II.
    second_table: Option<&'static str>,
}

/// Pairs are for x and for y. What was not tested is absent.
#[derive(Serialize)]
struct Figures<'a> {
    passed: bool,
    kind: Kind,
    reconstruction: bool,
    /// Whether the first page must say if the table is good to a millimetre.
    taken_for_a_millimetre: bool,
    name: &'a str,
    title: String,
    grid: String,
    method: Option<String>,
    /// The files that were checked, and then the PDF.
    subjects: Vec<Subject>,
    verdicts: Section,
    faults: Vec<String>,
    /// A sentence on how many roundings are proved.
    digits: Option<String>,
    /// A sentence on the rows that the errors are of, unless that is all of them.
    covers: Option<String>,
    sweep: Option<SweepFigures>,
    statistics: Option<Section>,
    map: Option<Plot>,
    histograms: Option<[Plot; 2]>,
    by_block: Option<[Plot; 2]>,
    budget: Option<Section>,
    methods: Option<Plot>,
    /// The 1980 volume's check of 165 points.
    counts: Option<Section>,
    witness: Section,
    evenness: Option<Section>,
    /// The sweep of Table II.
    short: Option<SweepFigures>,
}

impl Typesetter {
    /// Sets the report of a check of `subjects`, which claim to be tables of `edition`.
    pub fn report(&self, edition: &Edition, report: &Report, subjects: &[Subject]) -> Result<Vec<u8>> {
        let (kind, words, main) = (kinds::of(edition), self.words(), main_table(report));
        let figures = Figures {
            passed: report.passed,
            kind: edition.kind(),
            reconstruction: edition.is_reconstruction(),
            taken_for_a_millimetre: kind.is_taken_for_a_millimetre() && main.is_some(),
            name: edition.name(),
            title: describe::title(words, edition),
            grid: describe::grid(words, edition),
            method: kind.method_name(words, edition),
            subjects: with_volume(words, subjects, report),
            verdicts: verdicts(words, report),
            faults: faults(words, report, MOST_LISTED),
            digits: main.map(|(_, proof)| digits(words, proof.cells.as_ref())),
            covers: covers(words, report),
            sweep: main.map(|(sweep, proof)| SweepFigures::new(words, kind, edition, sweep, Some(proof))),
            statistics: main.map(|(sweep, proof)| statistics(words, sweep, proof)),
            map: main.map(|(sweep, _)| plots::error_map(words, edition, sweep, kind.reach())),
            histograms: main.map(|(sweep, _)| Axis::BOTH.map(|axis| plots::histogram(words, sweep, axis))),
            by_block: main.map(|(sweep, proof)| {
                Axis::BOTH.map(|axis| plots::by_block(words, edition, sweep, proof, axis))
            }),
            budget: report.budget.as_ref().map(|terms| budget::table(words, terms)),
            methods: plots::methods(words, edition, report),
            counts: counts(words, report),
            witness: agreement(words, &report.witness.columns),
            evenness: (!report.evenness.is_empty()).then(|| agreement(words, &report.evenness)),
            short: table_two(report)
                .map(|(sweep, proof)| SweepFigures::new(words, kind, edition, sweep, Some(proof))),
        };
        let title = words.fill("check.title", &[("name", &edition.name())]);
        self.set(Document {
            template: "check.typ",
            words: &words_for(words, report),
            explanation: None,
            sheet: Sheet::office(&title, Some(edition)),
            variables: Model::of(&Variables { figures, second_table: kind.second_table_words() })?,
        })
    }
}

/// `subjects`, and the PDF whose pages were read back.
fn with_volume(words: &Words, subjects: &[Subject], report: &Report) -> Vec<Subject> {
    let mut all = subjects.to_vec();
    if let Some(pages) = &report.pages
        && all.iter().all(|subject| subject.sha256 != pages.sha256)
    {
        all.push(Subject { file: words.get("check.volume").to_owned(), sha256: pages.sha256.clone() });
    }
    all
}

/// `words` without the claims that `report` does not support.
///
/// They are taken from the words, and not skipped by `check.typ`, so that a house style's own copy
/// of that template cannot print them either.
fn words_for(words: &Words, report: &Report) -> Words {
    let mut supported = words.clone();
    if !report.unchecked.is_empty() {
        supported.replace("text.check.passed", words.get("check.passed_in_part"));
    }
    if report.accuracy.is_none() {
        for entry in ["millimetre_holds", "original_millimetre", "millimetre_fails", "sweep", "by_block"] {
            supported.replace(&format!("markup.check.{entry}"), "");
        }
    }
    if report.witness.columns.is_empty() {
        supported.replace("markup.check.witness", "");
    }
    supported
}
