//! The errors met at the points that were tried.

use zonetab_check::Report;
use zonetab_io::Section;
use zonetab_proof::Accuracy;

use super::proof::{brackets, upper_end};
use crate::format::measured;
use crate::sections::Holds::{Numbers, Text};
use crate::{Words, sections};

/// The spread of a sweep's errors, under their proven bound.
pub(crate) fn statistics(words: &Words, Accuracy { sweep, bounds, .. }: &Accuracy) -> Section {
    let mut section = sections::table(words, "sweep.heads", &[Text, Numbers, Numbers]);
    let mut add = |label: &str, [x, y]: [f64; 2]| section.row([label, &measured(x), &measured(y)]);
    add(words.get("sweep.rms"), [sweep.rms_x_mm, sweep.rms_y_mm]);
    for share in &sweep.percentiles {
        add(&words.fill("sweep.percentile", &[("percent", &share.percent)]), [share.x_mm, share.y_mm]);
    }
    add(words.get("sweep.found_inner"), sweep.inner_max_mm);
    add(words.get("sweep.found"), [sweep.max_x_mm, sweep.max_y_mm]);
    let [x, y] = brackets(bounds).map(|bracket| upper_end(words, bracket.bound_mm));
    section.row([words.get("sweep.bound"), &x, &y]);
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
