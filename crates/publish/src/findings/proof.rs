//! What is proved: the digits, and the bound on a reader's error.

use serde::Serialize;
use zonetab_check::Report;
use zonetab_io::Section;
use zonetab_proof::{Bounds, Bracket, Sweep};
use zonetab_tables::{Axis, Digits, Edition, Fixed};

use crate::kinds::presentation::Presentation;
use crate::sections::Holds::{Numbers, Symbols, Text};
use crate::spell::{DASH, at_most, bound, count, measured};
use crate::{Words, sections};

/// The most undecided roundings that a sentence names. `check.json` has them all.
const MOST_NAMED: usize = 3;

/// The figures of a proof that running text quotes: in millimetres, or in metres where the name
/// ends in `_m`.
#[derive(Serialize)]
pub(crate) struct ProofFigures {
    x: BracketFigures,
    y: BracketFigures,
    /// The last place of the input for which the bounds hold, with its unit.
    place: String,
    /// What finer input may add to them.
    finer: String,
    finer_m: String,
    /// Both brackets with their points.
    table: Section,
    /// The commands that reproduce those points.
    commands: [String; 2],
}

/// The worst error in one coordinate lies between `attained` and `bound`.
#[derive(Serialize)]
struct BracketFigures {
    bound: String,
    bound_m: String,
    attained: String,
    attained_m: String,
    /// Where it is attained.
    point: String,
}

impl ProofFigures {
    pub(crate) fn new(words: &Words, kind: &dyn Presentation, edition: &Edition, proof: &Bounds) -> Self {
        let figures = brackets(proof).map(|bracket| BracketFigures {
            bound: bound_mm(words, bracket),
            bound_m: bracket.bound_mm.map_or_else(|| no_bound(words), |mm| bound(mm / 1000.0)),
            attained: measured(bracket.attained_mm),
            attained_m: measured(bracket.attained_mm / 1000.0),
            point: bracket.query.map_or_else(|| DASH.into(), |query| kind.spell_point(words, edition, query)),
        });
        let mut table = sections::table(words, "check.bracket_heads", &[Symbols, Numbers, Numbers, Text]);
        for axis in Axis::BOTH {
            let BracketFigures { bound, attained, point, .. } = &figures[axis];
            table.row([symbol(axis), bound, attained, point]);
        }
        let [x, y] = figures;
        Self {
            x,
            y,
            place: format!("{}{}", Fixed::new(1, proof.input_decimals), kind.input_unit(proof.x.query)),
            finer: bound(proof.finer_input_mm),
            finer_m: at_most(proof.finer_input_mm / 1000.0, 2),
            table,
            commands: brackets(proof).map(|bracket| bracket.command.clone()),
        }
    }
}

/// The sample and the proof of the main table, if enough of it was given.
pub(crate) fn main_table(report: &Report) -> Option<(&Sweep, &Bounds)> {
    report.accuracy.as_ref().map(|table| (&table.sweep, &table.bounds))
}

/// The same for Table II.
pub(crate) fn table_two(report: &Report) -> Option<(&Sweep, &Bounds)> {
    report.table_2.as_ref().map(|table| (&table.sweep, &table.bounds))
}

pub(super) fn brackets(proof: &Bounds) -> [&Bracket; 2] {
    [&proof.x, &proof.y]
}

pub(super) fn symbol(axis: Axis) -> &'static str {
    ["x", "y"][axis]
}

fn no_bound(words: &Words) -> String {
    words.get("check.no_bound").to_owned()
}

/// A bracket's upper end. A damaged table may have none.
pub(super) fn bound_mm(words: &Words, bracket: &Bracket) -> String {
    bracket.bound_mm.map_or_else(|| no_bound(words), bound)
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
