//! `check.pdf`: the cross-check for people.

use serde::Serialize;
use zonetab_audit::Report;
use zonetab_io::{Result, Section};
use zonetab_tables::edition::Kind;
use zonetab_tables::{Axis, Edition};

use crate::findings::plots;
use crate::findings::{SweepFigures, agreement, budget, counts, faults, statistics, verdicts};
use crate::plot::Plot;
use crate::press::{Document, Model, Sheet};
use crate::{Press, describe, kinds};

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
}

/// Pairs are for x and for y. What a kind of volume has no test for is absent.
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
    subjects: &'a [Subject],
    verdicts: Section,
    faults: Vec<String>,
    sweep: SweepFigures,
    statistics: Section,
    map: Plot,
    histograms: [Plot; 2],
    by_block: [Plot; 2],
    budget: Option<Section>,
    methods: Option<Plot>,
    /// The 1980 volume's check of 165 points.
    counts: Option<Section>,
    witness: Section,
    evenness: Option<Section>,
    /// The sweep of Table II.
    short: Option<SweepFigures>,
}

impl Press {
    /// Sets the report of a check of `subjects`, which claim to be tables of `edition`.
    pub fn report(&self, edition: &Edition, report: &Report, subjects: &[Subject]) -> Result<Vec<u8>> {
        let (kind, words, sweep) = (kinds::of(edition), self.words(), &report.sweep);
        let figures = Figures {
            passed: report.passed,
            kind: edition.kind(),
            reconstruction: edition.is_reconstruction(),
            taken_for_a_millimetre: kind.is_taken_for_a_millimetre(),
            name: edition.name(),
            title: describe::title(words, edition),
            grid: describe::grid(words, edition),
            method: kind.method_name(words, edition),
            subjects,
            verdicts: verdicts(words, report),
            faults: faults(words, report, MOST_LISTED),
            sweep: SweepFigures::new(sweep, kind.reach()),
            statistics: statistics(words, sweep),
            map: plots::error_map(words, edition, sweep, kind.reach()),
            histograms: Axis::BOTH.map(|axis| plots::histogram(words, sweep, axis)),
            by_block: Axis::BOTH.map(|axis| plots::by_block(words, edition, report, axis)),
            budget: report.budget.as_ref().map(|terms| budget::table(words, terms)),
            methods: plots::methods(words, edition, report),
            counts: counts(words, report),
            witness: agreement(words, &report.witness.columns),
            evenness: (!report.evenness.is_empty()).then(|| agreement(words, &report.evenness)),
            short: report.table_2.as_ref().map(|sweep| SweepFigures::new(sweep, kind.reach())),
        };
        let title = words.fill("check.title", &[("name", &edition.name())]);
        self.set(Document {
            template: "check.typ",
            explanation: None,
            sheet: Sheet::office(&title, Some(edition)),
            variables: Model::of(&Variables { figures })?,
        })
    }
}
