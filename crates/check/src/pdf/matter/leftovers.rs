//! Judges the numbers that belong to no sentence and no table that the read-back knows.
//!
//! Most are harmless: the digits of a formula, the numbers of steps and sections, the scale of a drawing. Two
//! sorts are not, since a reader would take them for an accuracy or a coordinate: a number of millimetres, and a
//! long number with decimals. Nor is a number that a changed entry writes out in the stead of one of our values.

use super::due::Due;
use super::reading::Reading;
use super::scan::{Number, letters, name};
use super::wording::Wording;
use crate::pdf::report::{Fault, Finding, Subject};

/// A number with decimals is long if it has so many digits.
const LONG: usize = 7;
/// A long number that differs from an example's result by less than this share would be taken for it.
const NEAR: f64 = 1e-3;
/// A number that is within this share of a value which its entry leaves out may be standing in for that value.
const ALIKE: f64 = 0.5;
/// A number that comes within so many ems of another would be read as part of it.
const TOUCHING: f32 = 0.2;
/// How a millimetre is written in the built-in languages.
const MILLIMETRE: [&str; 5] = ["mm", "millim", "毫米", "мм", "миллим"];

/// What the data has that a number may be compared with, wherever it stands.
#[derive(Default)]
pub(super) struct Known {
    /// The numbers of millimetres that a drawing may be labelled with, on a line without words.
    pub(super) labels: Vec<Due>,
    /// The proven bounds.
    pub(super) bounds: Vec<Due>,
    /// The least of those bounds, in millimetres.
    pub(super) least_bound: f64,
    /// All else that is said of the accuracy.
    pub(super) errors: Vec<Due>,
    /// The results of the examples.
    pub(super) results: Vec<Due>,
    /// All the values of the examples.
    pub(super) worked: Vec<Due>,
}

/// Judges the numbers on the pages before the one at the index `end`.
pub(super) fn judge(known: &Known, end: usize, wording: &Wording, reading: &mut Reading) {
    let text = reading.text;
    let own_unit = letters(&wording.phrases.unit("mm"));
    let is_millimetres = |number: &Number| {
        // The key of a map has "≤ 1 mm" and "> 1 mm".
        let is_unit = |unit: &str| !unit.is_empty() && number.after.starts_with(unit);
        !matches!(number.before, '>' | '≤') && MILLIMETRE.into_iter().chain([own_unit.as_str()]).any(is_unit)
    };
    let ours: Vec<f64> =
        wording.built_in_numbers().filter(is_millimetres).map(|number| number.value).collect();

    for (index, number) in text.numbers.iter().enumerate() {
        let line = text.line_of(index);
        if reading.is_claimed[index] || line.page >= end || report_touching(index, reading) {
            continue;
        }
        let (is_length, is_long) =
            (is_millimetres(number), number.place < 1.0 && number.digits().len() >= LONG);
        let is_any = |dues: &[Due]| dues.iter().any(|due| due.is(number));
        let is_label = is_any(&known.labels)
            && line.printed.cells().iter().any(|cell| name(cell) == name(&number.text) + &number.after);
        let stand_in = reading.stand_ins.remove(&index);
        if !is_length && !is_long {
            judge_written_out(index, &stand_in.unwrap_or_default(), reading);
            continue;
        }
        if is_label || reading.is_publishers(line) {
            continue;
        }
        let subject = if is_length { Subject::Accuracy } else { Subject::Example };
        let dropped = stand_in.iter().flatten().filter(|(own, _)| *own == subject);
        let dropped: Vec<Due> = dropped.map(|(_, due)| due.clone()).collect();
        if is_any(&dropped) || is_any(if is_length { &known.bounds } else { &known.worked }) {
            reading.compared(index);
            continue;
        }
        let nearest = |dues: &[Due]| {
            dues.iter().min_by(|a, b| a.distance(number).total_cmp(&b.distance(number))).cloned()
        };
        let flatters =
            number.value.abs() < known.least_bound && !is_any(&known.errors) && !ours.contains(&number.value);
        let due = match (stand_in.is_some(), is_length) {
            (true, true) => dropped.first().cloned(),
            (true, false) => nearest(&dropped),
            (false, true) => known.bounds.first().filter(|_| flatters).cloned(),
            (false, false) => nearest(&known.results).filter(|due| due.distance(number) < NEAR),
        };
        match due {
            Some(due) => reading.wrong(index, subject, "", &due),
            None => reading.unknown(index),
        }
    }
}

/// Judges a short number without "mm", which a changed entry writes out while it leaves out the `dropped` values.
fn judge_written_out(index: usize, dropped: &[(Subject, Due)], reading: &mut Reading) {
    let text = reading.text;
    let number = &text.numbers[index];
    // An accuracy may be in any unit, or share its "mm" with the next number.
    let is_like = |(subject, due): &(Subject, Due)| {
        *subject == Subject::Accuracy && number.place < 1.0 || due.distance(number) <= ALIKE
    };
    if dropped.iter().any(|(_, due)| due.is(number)) {
        reading.compared(index);
    } else if dropped.iter().any(is_like) {
        reading.unknown(index);
    }
}

/// Reports the number at `index` if it was set apart from a number that was compared, but stands on it or against it.
fn report_touching(index: usize, reading: &mut Reading) -> bool {
    let text = reading.text;
    let (line, number) = (text.line_of(index), &text.numbers[index]);
    let size = line.printed.size;
    let level = text.lines_on(line.page).iter().filter(|other| {
        other.numbers != line.numbers && (other.printed.baseline - line.printed.baseline).abs() < 0.3 * size
    });
    let touched = level.flat_map(|other| other.numbers.clone()).find(|&other| {
        let (left, right) = text.numbers[other].edges;
        reading.is_compared[other] && left.max(number.edges.0) - right.min(number.edges.1) < TOUCHING * size
    });
    if let Some(other) = touched {
        let both = format!("`{}` and `{}`", text.numbers[other].text, number.text);
        reading.report(line.page, Finding::about(Fault::Overlap, Subject::Text).found(both));
    }
    touched.is_some()
}
