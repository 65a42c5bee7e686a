//! Figures that stand one under another, and the heads that they stand under.

use super::head::PlacedHead;
use super::word::{Across, Word};

/// Figures further apart than this, in ems, may belong to different tables. It spans a group's
/// gap and one blank line, but not a head.
const WIDEST_LEADING: f32 = 3.6;

/// Figures one under another. A short figure may stand clear of its head, but its stack does not.
pub(super) struct Stack<'a> {
    pub(super) figures: Vec<&'a Word>,
    pub(super) across: Across,
}

/// A head with the figures under it, from the top down.
pub(super) struct Column<'a> {
    pub(super) head: PlacedHead<'a>,
    pub(super) figures: Vec<&'a Word>,
    pub(super) across: Across,
}

/// Stacks `figures`, which come from the top down.
fn stacks<'a>(figures: impl Iterator<Item = &'a Word>) -> Vec<Stack<'a>> {
    let mut stacks: Vec<Stack> = Vec::new();
    for figure in figures {
        let is_above = |stack: &&mut Stack| {
            stack.across.meets(figure.across)
                && stack.figures.last().is_some_and(|last| figure.below(last) < WIDEST_LEADING)
        };
        let misalignment = |stack: &Stack| (stack.figures[0].across.right - figure.across.right).abs();
        match stacks.iter_mut().filter(is_above).min_by(|a, b| misalignment(a).total_cmp(&misalignment(b))) {
            Some(stack) => {
                stack.figures.push(figure);
                stack.across = stack.across.with(figure.across);
            }
            None => stacks.push(Stack { figures: vec![figure], across: figure.across }),
        }
    }
    stacks
}

/// Gives each of `figures` to the nearest of `heads` above it, unless some of `text` stands
/// between them. Returns the columns, and the stacks that are in none.
pub(super) fn columns<'a>(
    heads: Vec<PlacedHead<'a>>,
    figures: impl Iterator<Item = &'a Word>,
    text: &[&Word],
) -> (Vec<Column<'a>>, Vec<Stack<'a>>) {
    let mut columns: Vec<Column> =
        heads.into_iter().map(|head| Column { across: head.across, head, figures: Vec::new() }).collect();
    let mut loose = Vec::new();
    for stack in stacks(figures) {
        let top = stack.figures[0];
        let above = columns
            .iter_mut()
            .filter(|column| column.head.last.baseline < top.baseline && column.across.meets(stack.across));
        let nearest = above.reduce(|best, next| {
            let is_nearer = if next.head.symbol.in_line_with(best.head.symbol) {
                next.across.shared(stack.across) > best.across.shared(stack.across)
            } else {
                next.head.symbol.baseline > best.head.symbol.baseline
            };
            if is_nearer { next } else { best }
        });
        let reaches = |column: &&mut Column| {
            let bottom = column.figures.last().unwrap_or(&column.head.last).baseline;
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
                column.figures.extend(stack.figures);
            }
            None => loose.push(stack),
        }
    }
    (columns, loose)
}
