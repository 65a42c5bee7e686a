//! Decides which row of the data each printed line is.
//!
//! The line's argument cannot settle this alone: it may be the very number that is wrong, or be shortened
//! under a row that is missing. So a line is matched with the row that most of its numbers agree with,
//! ignoring signs.

use std::cmp::Reverse;

use super::expected::Expected;
use crate::pdf::read::Line;

/// How many lines further down are searched for an argument printed in full, and how many consecutive rows
/// may be missing without such an argument to show it.
const REACH: usize = 12;

/// Returns the row of each of `lines`, in rising order, or `None` for a line that matches no row. The first
/// line is expected to be the row `start`, if that is known.
pub(super) fn rows(lines: &[Line], data: &Expected, start: Option<usize>) -> Vec<Option<usize>> {
    let mut next = start;
    let mut begun = false;
    let place = |index: usize| {
        let row = best_row(&lines[index..], data, next).filter(|&row| !begun || Some(row) >= next)?;
        (next, begun) = (Some(row + 1), true);
        Some(row)
    };
    (0..lines.len()).map(place).collect()
}

/// Returns the row of the first of `lines`, which is expected to be `next`.
fn best_row(lines: &[Line], data: &Expected, next: Option<usize>) -> Option<usize> {
    let (line, width) = (&lines[0], data.width());
    let is_exact = |line: &Line, row: usize| row < data.rows && data.agreement(line, row) == width;
    if next.is_some_and(|next| is_exact(line, next)) {
        return next;
    }
    let is_likely = |&row: &usize| row < data.rows && 2 * data.agreement(line, row) > width;
    let leads_on = |row: usize| lines.get(1).is_some_and(|below| data.has_argument_of(below, row + 1));
    let merit = |&row: &usize| {
        (data.agreement(line, row) + usize::from(leads_on(row)), Reverse(row.abs_diff(next.unwrap_or(0))))
    };

    let by_lines_below = lines.iter().take(REACH).enumerate().skip(1).filter_map(|(offset, below)| {
        let row = data.row_named_by(below)?.checked_sub(offset)?;
        Some(row.saturating_sub(REACH)..=row)
    });
    let nearby = next.map(|next| next.saturating_sub(REACH)..=next + REACH);
    let likely = by_lines_below.chain(nearby).flatten().filter(is_likely);
    let stated = next.filter(|&next| next < data.rows).into_iter().chain(data.row_named_by(line));
    let best = stated.chain(likely).max_by_key(merit);
    match (best, next) {
        (Some(best), _) if is_likely(&best) => Some(best),
        // This line is an extra one, since the line below it is the expected row.
        (_, Some(next)) if lines.get(1).is_some_and(|below| is_exact(below, next)) => None,
        (_, Some(_)) => best,
        (_, None) => (0..data.rows).filter(is_likely).max_by_key(merit).or(best),
    }
}
