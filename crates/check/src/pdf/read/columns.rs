//! Groups the numbers of a page into columns, and gives each column its heading.

use super::heading::Heading;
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
    pub(super) heading: Heading,
    /// The word on the heading's top line. Across the top of a double-entry table, it is a number.
    pub(super) symbol: &'a Word,
    /// The word on the heading's lowest line.
    pub(super) last: &'a Word,
    /// The heading's left edge. `across` takes in the numbers too.
    pub(super) left: f32,
    pub(super) numerals: Vec<&'a Word>,
    pub(super) across: Across,
}

/// Numbers that stand one under another, and belong to no cell of a recognised table.
#[derive(Debug, Clone)]
pub(crate) struct LooseNumerals {
    /// The text above the numbers, or else the symbol of the nearest column.
    pub(crate) heading: String,
    /// The topmost number.
    pub(crate) first: String,
    pub(crate) count: usize,
}

impl Column<'_> {
    pub(super) fn is_among(&self, symbols: &[String]) -> bool {
        symbols.contains(&self.heading.symbol)
    }

    /// Returns the baseline of the column's lowest word.
    pub(super) fn bottom(&self) -> f32 {
        self.numerals.last().unwrap_or(&self.last).baseline
    }

    /// Describes `count` numbers from `first` down, which stand in this column but in no cell.
    pub(super) fn loose(&self, first: &Word, count: usize) -> LooseNumerals {
        LooseNumerals { heading: self.heading.symbol.clone(), first: first.text.clone(), count }
    }
}

/// Sorts `numerals`, which are ordered from the top of the page down, into stacks.
fn stacks<'a>(numerals: &[&'a Word]) -> Vec<Stack<'a>> {
    let mut stacks: Vec<Stack> = Vec::new();
    for &numeral in numerals {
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

/// Gives each stack of `numerals` to the nearest of the `columns` above it, unless some of `text` stands between
/// them. Returns the stacks that belong to no column.
pub(super) fn fill<'a>(columns: &mut [Column<'a>], numerals: &[&'a Word], text: &[&Word]) -> Vec<Stack<'a>> {
    let mut loose = Vec::new();
    for stack in stacks(numerals) {
        let top = stack.numerals[0];
        let above = columns
            .iter_mut()
            .filter(|column| column.last.baseline < top.baseline && column.across.meets(stack.across));
        let nearest = above.reduce(|best, next| {
            let is_nearer = if next.symbol.in_line_with(best.symbol) {
                next.across.shared(stack.across) > best.across.shared(stack.across)
            } else {
                next.symbol.baseline > best.symbol.baseline
            };
            if is_nearer { next } else { best }
        });
        let reaches = |column: &&mut Column| {
            !text.iter().any(|word| {
                column.bottom() < word.baseline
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
    loose
}
