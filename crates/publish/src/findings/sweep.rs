//! The errors met at the points that were tried.

use serde::Serialize;
use zonetab_check::Report;
use zonetab_io::Section;
use zonetab_proof::{Bounds, Sweep};
use zonetab_tables::{Axis, Edition};

use super::proof::{ProofFigures, bound_mm, brackets};
use crate::kinds::presentation::Presentation;
use crate::sections::Holds::{Numbers, Text};
use crate::spell::{at_most, bound, count, measured};
use crate::{Words, sections};

/// The figures of a sweep that running text quotes. Pairs are for x and for y, in millimetres
/// unless the name ends in `_m`.
#[derive(Serialize)]
pub(crate) struct SweepFigures {
    /// How many points were tried, and how many of them at random.
    points: String,
    random: String,
    /// The proven bounds. Earlier words call these the worst errors, so they must not be a sample's.
    max: [String; 2],
    max_m: [String; 2],
    /// The largest errors found.
    found: [String; 2],
    /// The same within half the reach.
    inner: [String; 2],
    inner_m: [String; 2],
    rms: [String; 2],
    /// The percentage of points more than 1 mm out.
    over: [String; 2],
    /// How many blocks have such a point, and how many were tried.
    blocks_over: usize,
    blocks: usize,
    tolerance: String,
    /// With their units.
    reach: String,
    half_reach: String,
    /// The commands that reproduce the largest errors.
    commands: Vec<String>,
    /// Absent only where too little was given to measure anything.
    proof: Option<ProofFigures>,
}

impl SweepFigures {
    pub(crate) fn new(
        words: &Words,
        kind: &dyn Presentation,
        edition: &Edition,
        sweep: &Sweep,
        proof: Option<&Bounds>,
    ) -> Self {
        let unit = kind.reach().unit;
        let in_metres = |pair: [f64; 2]| pair.map(|mm| format!("{:.1}", mm / 1000.0));
        let largest = [sweep.max_x_mm, sweep.max_y_mm];
        // A damaged table may have no bound. It has failed, and what was found says enough.
        let bounds = Axis::BOTH
            .map(|axis| proof.and_then(|proof| brackets(proof)[axis].bound_mm).unwrap_or(largest[axis]));
        let furthest_out = [&sweep.worst_x, &sweep.worst_y].into_iter().flatten();
        Self {
            points: count(sweep.points),
            random: count(sweep.random_points),
            max: bounds.map(bound),
            max_m: bounds.map(|mm| at_most(mm / 1000.0, 1)),
            found: largest.map(measured),
            inner: sweep.inner_max_mm.map(measured),
            inner_m: in_metres(sweep.inner_max_mm),
            rms: [sweep.rms_x_mm, sweep.rms_y_mm].map(measured),
            over: sweep.over_1_mm_percent.map(|percent| format!("{percent:.1}")),
            blocks_over: sweep.blocks_mm.iter().filter(|[x, y]| x.max(*y) > 1.0).count(),
            blocks: sweep.blocks_mm.iter().filter(|&&errors| errors != [0.0; 2]).count(),
            tolerance: sweep.tolerance_mm.to_string(),
            // Rounded down, so that no more is claimed than was tried.
            reach: format!("{}{unit}", (sweep.reach * 10.0).floor() / 10.0),
            half_reach: format!("{}{unit}", (sweep.reach / 2.0 * 100.0).floor() / 100.0),
            commands: furthest_out.map(|point| point.command.clone()).collect(),
            proof: proof.map(|proof| ProofFigures::new(words, kind, edition, proof)),
        }
    }
}

/// The spread of a sweep's errors, under their proven bound.
pub(crate) fn statistics(words: &Words, sweep: &Sweep, proof: &Bounds) -> Section {
    let mut section = sections::table(words, "sweep.heads", &[Text, Numbers, Numbers]);
    let mut add = |label: &str, [x, y]: [f64; 2]| section.row([label, &measured(x), &measured(y)]);
    add(words.get("sweep.rms"), [sweep.rms_x_mm, sweep.rms_y_mm]);
    for share in &sweep.percentiles {
        add(&words.fill("sweep.percentile", &[("percent", &share.percent)]), [share.x_mm, share.y_mm]);
    }
    add(words.get("sweep.found_inner"), sweep.inner_max_mm);
    add(words.get("sweep.found"), [sweep.max_x_mm, sweep.max_y_mm]);
    let [x, y] = brackets(proof).map(|bracket| bound_mm(words, bracket));
    section.row([words.get("sweep.max"), &x, &y]);
    section
}

/// The counts of the 165-point check, with the book's where the edition reconstructs it.
pub(crate) fn counts(words: &Words, report: &Report) -> Option<Section> {
    /// The book's table runs from 0 to 3 mm. Later lines are given only where they have a point.
    const ALWAYS_UP_TO_MM: usize = 3;
    let checks = [report.points_165.as_ref()?].into_iter().chain(&report.points_165_book);
    let columns: Vec<&Vec<u32>> = checks.flat_map(|counts| [&counts.x_mm, &counts.y_mm]).collect();
    let mut section = sections::table(words, "check.count_heads", &vec![Numbers; 1 + columns.len()]);
    for millimetres in 0..columns.iter().map(|counts| counts.len()).max()? {
        let counts = || columns.iter().map(|counts| counts.get(millimetres).copied().unwrap_or(0));
        if millimetres <= ALWAYS_UP_TO_MM || counts().any(|count| count > 0) {
            section.row([millimetres.to_string()].into_iter().chain(counts().map(|count| count.to_string())));
        }
    }
    Some(section)
}
