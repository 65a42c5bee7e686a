//! What is proved: the digits, and the bound on a reader's error.

use zonetab_proof::{Bounds, Bracket};
use zonetab_tables::{Axis, Digits};

use super::scope::first_few;
use crate::Words;
use crate::format::{bound, count};

/// The most undecided roundings that a sentence names. `check.json` has them all.
const MOST_NAMED: usize = 3;

pub(crate) fn brackets(proof: &Bounds) -> [&Bracket; 2] {
    [&proof.x, &proof.y]
}

pub(crate) fn symbol(axis: Axis) -> &'static str {
    ["x", "y"][axis]
}

/// Writes the upper end of a bracket. A damaged table may have none.
pub(super) fn upper_end(words: &Words, end: Option<f64>) -> String {
    end.map_or_else(|| words.get("check.no_bound").to_owned(), bound)
}

/// Writes the upper ends in x and y for points with any number of decimals, by which the verdict goes.
pub(super) fn overall_mm(words: &Words, proof: &Bounds) -> [String; 2] {
    brackets(proof).map(|bracket| upper_end(words, bracket.overall_mm))
}

/// How many roundings are proved, and which were left undecided.
pub(crate) fn digits(words: &Words, digits: Option<&Digits>) -> String {
    let Some(digits) = digits else { return words.get("digits.none").to_owned() };
    let proved = digits.proved + digits.proved_in_companions + digits.proved_steps;
    let all = proved + digits.unproved + digits.undecided.len();
    let key = if proved == all { "digits.all" } else { "digits.some" };
    let counted = words.fill(key, &[("n", &count(proved)), ("all", &count(all))]);
    if digits.undecided.is_empty() {
        return counted;
    }
    let cells =
        digits.undecided.iter().map(|cell| format!("{}.csv, {}, {}", cell.table, cell.row, cell.column));
    let cells = first_few(words, cells, MOST_NAMED).join(words.get("digits.separator"));
    format!("{counted} {}", words.fill("digits.undecided", &[("cells", &cells)]))
}
