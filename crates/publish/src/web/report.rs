//! The check's findings: the report's text for the template, and its maps and wrong cells for the scripts.

use serde::Serialize;
use serde_json::{Value, json};
use zonetab_check::Report;
use zonetab_io::Section;
use zonetab_proof::Accuracy;
use zonetab_tables::lambert::Surface;
use zonetab_tables::lattice::Way;
use zonetab_tables::{Address, Design, Edition, Fixed, Span, Volume};

use super::link;
use crate::findings::{self, plots};
use crate::format::{bound, measured};
use crate::{Subject, Words};

/// The most wrong cells that the page lists and marks, and the most other faults of one kind.
const MOST_LISTED: usize = 1000;

/// The variable `report` of `index.html`.
#[derive(Serialize)]
pub(super) struct ReportText<'a> {
    passed: bool,
    verdict: &'a str,
    summary: Vec<String>,
    wrong_cells: Option<Section>,
    faults: Vec<String>,
    has_maps: bool,
    verdicts: Section,
    residuals: Option<Section>,
    subjects: Vec<Subject>,
}

impl<'a> ReportText<'a> {
    pub(super) fn new(words: &'a Words, report: &Report, subjects: &[Subject]) -> Self {
        Self {
            passed: report.passed,
            verdict: findings::headline(words, report),
            summary: findings::summary(words, report),
            wrong_cells: findings::wrong_cells(words, report, MOST_LISTED),
            faults: findings::other_faults(words, report, MOST_LISTED),
            has_maps: accuracies(report).iter().any(Option::is_some),
            verdicts: findings::verdicts(words, report),
            residuals: report.control.as_ref().map(|points| findings::residuals(words, points, MOST_LISTED)),
            subjects: crate::report::with_volume(words, subjects, report),
        }
    }
}

/// Returns what a reader must know before trusting the tables or the worksheet.
pub(super) fn warnings(words: &Words, report: &Report) -> Vec<String> {
    let failure = (!report.passed).then(|| findings::headline(words, report));
    let has_gaps = report.comparison.files().any(|file| !file.is_whole());
    let gaps = has_gaps.then(|| words.get("web.stand_ins"));
    failure.into_iter().chain(gaps).map(str::to_owned).chain(findings::covers(words, report)).collect()
}

/// Returns the accuracy of Table I and of Table II, as far as they were measured.
pub(super) fn accuracies(report: &Report) -> [Option<&Accuracy>; 2] {
    [report.accuracy.as_ref(), report.table_2.as_ref()]
}

/// Returns the `Claims` of `web/data.d.ts`.
pub(super) fn claims(report: &Report) -> Value {
    let bounds = accuracies(report).map(|accuracy| {
        let proof = &accuracy?.bounds;
        Some([proof.x.overall_mm?, proof.y.overall_mm?].map(bound))
    });
    json!({ "passed": report.passed, "bounds": bounds })
}

/// Returns an `ErrorMap` of `web/data.d.ts` for each table whose accuracy was measured.
pub(super) fn maps(words: &Words, volume: &Volume, report: &Report) -> Value {
    let edition = volume.edition();
    let map = |part: u8, Accuracy { sweep, .. }: &Accuracy| {
        let places = sweep.map_mm.iter().zip(&sweep.map_points).map(|(errors, points)| {
            let place = |(&error, point): (&f64, &Option<_>)| {
                point.map(|point| [measured(error), link::to_point(volume, point)])
            };
            errors.iter().zip(points).map(place).collect::<Vec<_>>()
        });
        // The colours change at the tolerance, wherever an error passes it.
        let mut limits = plots::map_limits(sweep);
        limits.extend((sweep.max_mm() > sweep.tolerance_mm).then_some(sweep.tolerance_mm));
        let mut limits: Vec<Fixed> = limits.into_iter().map(|limit| Fixed::nearest(limit, 4)).collect();
        limits.sort();
        limits.dedup();
        let limits = limits.iter().map(|limit| json!([limit, findings::length(words, limit.to_f64())]));
        let [along, across] = plots::map_scales(words, edition, rows_of(edition, part), sweep);
        json!({
            "part": part,
            "along": along,
            "across": across,
            "toleranceMm": sweep.tolerance_mm,
            "limits": Value::from_iter(limits),
            "places": places.collect::<Vec<_>>(),
        })
    };
    (1..).zip(accuracies(report)).filter_map(|(part, accuracy)| Some(map(part, accuracy?))).collect()
}

/// Returns the rows along which the map of Table I or Table II runs.
fn rows_of(edition: &Edition, part: u8) -> Span {
    match (edition.design(), part) {
        (Design::Lattice(design), 2) => design.lattice(Way::Back).numbers(),
        (Design::Lambert(design), 2) => design.rows_of(Surface::Sphere),
        _ => edition.rows(),
    }
}

/// Returns a `WrongCell` of `web/data.d.ts` for each row of the report's table of them.
pub(super) fn wrong_cells(words: &Words, volume: &Volume, report: &Report) -> Value {
    let has_worksheet = matches!(volume.edition().design(), Design::Transfer(_) | Design::Lattice(_));
    let cells = findings::by_effect(report).into_iter().take(MOST_LISTED).map(|(file, cell)| {
        let address = match cell.address {
            Address::Cell { table, row, column } => json!({ "table": table, "row": row, "column": column }),
            Address::Entry { table, entry, .. } => json!({ "critical": table, "entry": entry }),
        };
        let moved_most = cell.effect.as_ref().and_then(|effect| effect.query).filter(|_| has_worksheet);
        json!({
            "address": address,
            "finding": findings::wrong_cell(words, file, cell),
            "point": moved_most.map(|point| link::to_point(volume, point)),
        })
    });
    cells.collect()
}
