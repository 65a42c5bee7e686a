//! What is proved: the digits, and the bound on a reader's error.

use zonetab_proof::{Bounds, Bracket};
use zonetab_tables::{Axis, Digits};

use crate::Words;
use crate::format::{bound, count};

/// The most undecided roundings that a sentence names. `check.json` has them all.
const MOST_NAMED: usize = 3;

pub(super) fn brackets(proof: &Bounds) -> [&Bracket; 2] {
    [&proof.x, &proof.y]
}

pub(super) fn symbol(axis: Axis) -> &'static str {
    ["x", "y"][axis]
}

pub(super) fn no_bound(words: &Words) -> String {
    words.get("check.no_bound").to_owned()
}

/// A bracket's upper end. A damaged table may have none.
pub(super) fn bound_mm(words: &Words, bracket: &Bracket) -> String {
    bracket.bound_mm.map_or_else(|| no_bound(words), bound)
}

/// A bracket's upper end for points with any number of decimals, by which the verdict goes.
pub(super) fn overall_mm(words: &Words, bracket: &Bracket) -> String {
    bracket.overall_mm.map_or_else(|| no_bound(words), bound)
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
    let (named, others) = digits.undecided.split_at(digits.undecided.len().min(MOST_NAMED));
    let mut cells: Vec<String> =
        named.iter().map(|cell| format!("{}.csv, {}, {}", cell.table, cell.row, cell.column)).collect();
    cells.extend((!others.is_empty()).then(|| words.fill("digits.more", &[("n", &count(others.len()))])));
    let cells = cells.join(words.get("digits.separator"));
    format!("{counted} {}", words.fill("digits.undecided", &[("cells", &cells)]))
}
