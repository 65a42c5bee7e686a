//! Groups the numbers of a page into columns, and gives each column its heading.

use super::heading::PlacedHeading;
use super::word::{Across, Word};

/// Two numbers that are further apart than this many ems, one above the other, may belong to different
/// tables. The distance allows for the gap between groups of rows and for one blank line, but not for a
/// heading.
const WIDEST_LEADING: f32 = 3.6;

/// Numbers that stand one under another. Headings are matched with whole stacks, because a single short
/// number may not reach under its heading.
pub(super) struct Stack<'a> {
    pub(super) numerals: Vec<&'a Word>,
    pub(super) across: Across,
}

/// A heading with the numbers under it, from the top down.
#[derive(Clone)]
pub(super) struct Column<'a> {
    pub(super) heading: PlacedHeading<'a>,
    pub(super) numerals: Vec<&'a Word>,
    pub(super) across: Across,
}

/// Sorts `numerals`, which are ordered from the top of the page down, into stacks.
fn stacks<'a>(numerals: impl Iterator<Item = &'a Word>) -> Vec<Stack<'a>> {
    let mut stacks: Vec<Stack> = Vec::new();
    for numeral in numerals {
        let is_above = |stack: &&mut Stack| {
            stack.across.meets(numeral.across)
                && stack.numerals.last().is_some_and(|last| numeral.below(last) < WIDEST_LEADING)
        };
        let misalignment = |stack: &Stack| (stack.numerals[0].across.right - numeral.across.right).abs();
        match stacks.iter_mut().filter(is_above).min_by(|a, b| misalignment(a).total_cmp(&misalignment(b))) {
            Some(stack) => {
                stack.numerals.push(numeral);
                stack.across = stack.across.with(numeral.across);
            }
            None => stacks.push(Stack { numerals: vec![numeral], across: numeral.across }),
        }
    }
    stacks
}

/// Gives each stack of `numerals` to the nearest of `headings` above it, unless some of `text` stands between
/// them. Returns the columns, and the stacks that belong to no column.
pub(super) fn columns<'a>(
    headings: Vec<PlacedHeading<'a>>,
    numerals: impl Iterator<Item = &'a Word>,
    text: &[&Word],
) -> (Vec<Column<'a>>, Vec<Stack<'a>>) {
    let mut columns: Vec<Column> = headings
        .into_iter()
        .map(|heading| Column { across: heading.across, heading, numerals: Vec::new() })
        .collect();
    let mut loose = Vec::new();
    for stack in stacks(numerals) {
        let top = stack.numerals[0];
        let above = columns.iter_mut().filter(|column| {
            column.heading.last.baseline < top.baseline && column.across.meets(stack.across)
        });
        let nearest = above.reduce(|best, next| {
            let is_nearer = if next.heading.symbol.in_line_with(best.heading.symbol) {
                next.across.shared(stack.across) > best.across.shared(stack.across)
            } else {
                next.heading.symbol.baseline > best.heading.symbol.baseline
            };
            if is_nearer { next } else { best }
        });
        let reaches = |column: &&mut Column| {
            let bottom = column.numerals.last().unwrap_or(&column.heading.last).baseline;
            !text.iter().any(|word| {
                bottom < word.baseline
                    && word.baseline < top.baseline
                    && word.across.meets(stack.across)
                    && word.size < 2.0 * top.size
            })
        };
        match nearest.filter(reaches) {
            Some(column) => {
                column.across = column.across.with(stack.across);
                column.numerals.extend(stack.numerals);
            }
            None => loose.push(stack),
        }
    }
    (columns, loose)
}
