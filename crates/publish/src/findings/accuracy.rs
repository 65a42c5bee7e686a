//! The accuracy of one table as running text quotes it: `book.accuracy` and its like in the templates.

use serde::Serialize;
use zonetab_io::Section;
use zonetab_proof::{Accuracy, Sweep};
use zonetab_tables::{Axis, Edition, Fixed};

use super::proof::{brackets, symbol, upper_end};
use crate::format::{at_most, bound, count, measured, or_dash};
use crate::sections::Holds::{Numbers, Symbols, Text};
use crate::{Words, describe, facts, sections};

/// Lengths are in millimetres, or in metres where the name ends in `_m`.
#[derive(Serialize)]
pub(crate) struct QuotedAccuracy {
    x: QuotedBracket,
    y: QuotedBracket,
    /// The last place of the input for which the bounds hold, with its unit.
    place: String,
    /// What finer input may add to the bounds.
    finer: String,
    finer_m: String,
    /// Both brackets with their points.
    table: Section,
    /// The commands that reproduce those points.
    commands: [String; 2],
    tolerance: String,
    /// How far to either side the table serves, and half of that, with their units.
    reach: String,
    half_reach: String,
    sample: QuotedSample,
}

/// The worst error in one coordinate lies between `attained` and `bound`.
#[derive(Serialize)]
struct QuotedBracket {
    bound: String,
    bound_m: String,
    /// The bound for a point with any number of decimals.
    overall: String,
    overall_m: String,
    attained: String,
    attained_m: String,
    /// Where the error is attained.
    point: String,
}

/// The errors met at the points that were tried. Pairs are for x and for y.
#[derive(Serialize)]
struct QuotedSample {
    /// How many points were tried, and how many of them at random.
    points: String,
    random: String,
    /// The largest errors found anywhere, and within half the reach.
    found: [String; 2],
    inner: [String; 2],
    inner_m: [String; 2],
    rms: [String; 2],
    /// The percentage of points more than 1 mm out.
    over: [String; 2],
    /// How many blocks have such a point, and how many were tried.
    blocks_over: usize,
    blocks: usize,
    /// Those two in words.
    where_over: String,
}

impl QuotedAccuracy {
    pub(crate) fn new(words: &Words, edition: &Edition, Accuracy { sweep, bounds, .. }: &Accuracy) -> Self {
        let quoted = brackets(bounds).map(|bracket| QuotedBracket {
            bound: upper_end(words, bracket.bound_mm),
            bound_m: upper_end(words, bracket.bound_mm.map(|mm| mm / 1000.0)),
            overall: upper_end(words, bracket.overall_mm),
            overall_m: upper_end(words, bracket.overall_mm.map(|mm| mm / 1000.0)),
            attained: measured(bracket.attained_mm),
            attained_m: measured(bracket.attained_mm / 1000.0),
            point: or_dash(bracket.query.map(|query| describe::point(words, edition, query))),
        });
        let mut table = sections::table(words, "check.bracket_heads", &[Symbols, Numbers, Numbers, Text]);
        for axis in Axis::BOTH {
            let QuotedBracket { bound, attained, point, .. } = &quoted[axis];
            table.row([symbol(axis), bound, attained, point]);
        }
        let [x, y] = quoted;
        let unit = words.unit(facts::of(edition.kind()).reach_unit);
        let input_unit = describe::input_unit(words, edition, bounds.x.query);
        Self {
            x,
            y,
            place: format!("{}{input_unit}", Fixed::new(1, bounds.input_decimals)),
            finer: bound(bounds.finer_input_mm),
            finer_m: at_most(bounds.finer_input_mm / 1000.0, 2),
            table,
            commands: brackets(bounds).map(|bracket| bracket.command.clone()),
            tolerance: sweep.tolerance_mm.to_string(),
            // Rounded down, so that no more is claimed than was tried.
            reach: format!("{}{unit}", (sweep.reach * 10.0).floor() / 10.0),
            half_reach: format!("{}{unit}", (sweep.reach / 2.0 * 100.0).floor() / 100.0),
            sample: QuotedSample::new(words, sweep),
        }
    }
}

impl QuotedSample {
    fn new(words: &Words, sweep: &Sweep) -> Self {
        let blocks_over = sweep.blocks_mm.iter().filter(|[x, y]| x.max(*y) > 1.0).count();
        let blocks = sweep.blocks_mm.iter().filter(|&&errors| errors != [0.0; 2]).count();
        let where_over = if blocks_over == blocks { "check.in_all_blocks" } else { "check.in_some_blocks" };
        Self {
            points: count(sweep.points),
            random: count(sweep.random_points),
            found: [sweep.max_x_mm, sweep.max_y_mm].map(measured),
            inner: sweep.inner_max_mm.map(measured),
            inner_m: sweep.inner_max_mm.map(|mm| format!("{:.1}", mm / 1000.0)),
            rms: [sweep.rms_x_mm, sweep.rms_y_mm].map(measured),
            over: sweep.over_1_mm_percent.map(|percent| format!("{percent:.1}")),
            blocks_over,
            blocks,
            where_over: words.fill(where_over, &[("n", &blocks_over), ("all", &blocks)]),
        }
    }
}
