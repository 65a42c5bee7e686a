//! How a lattice's rows are shared among spreads.

use std::ops::RangeInclusive;

use super::Square;

/// A spread has at most this many points, and then the first of the next.
pub(super) const MOST_POINTS: usize = 50;
/// It may end so many rows early or late, so that one x₀ does not stand on two spreads.
const LEEWAY: usize = 10;

/// The rows of each spread. They are shared out evenly, so that the last is not left with a few.
pub(super) fn of(squares: &[Square]) -> Vec<RangeInclusive<usize>> {
    let (last, mut first, mut spreads) = (squares.len() - 1, 0, Vec::new());
    while last - first > MOST_POINTS {
        let left = last - first;
        let even = first + left.div_ceil(left.div_ceil(MOST_POINTS));
        let near = even - LEEWAY..=(even + LEEWAY).min(first + MOST_POINTS);
        let opening_a_line = near.filter(|&row| squares[row - 1].line != squares[row].line);
        let next = opening_a_line.min_by_key(|&row| (row < even, row.abs_diff(even))).unwrap_or(even);
        spreads.push(first..=next);
        first = next;
    }
    spreads.push(first..=last);
    spreads
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spreads_are_never_too_full_or_nearly_empty_and_keep_short_lines_whole() {
        for (points, width) in (1..400).flat_map(|points| [1, 4, 7, 60].map(|width| (points, width))) {
            let squares: Vec<Square> =
                (0..points).map(|row| Square { line: row / width, place: row % width }).collect();
            let spreads = of(&squares);
            assert_eq!(
                spreads.iter().map(|rows| rows.end() - rows.start()).sum::<usize>(),
                squares.len() - 1
            );
            for rows in &spreads {
                let count = rows.end() - rows.start();
                assert!(count <= MOST_POINTS && (count >= LEEWAY || spreads.len() == 1), "{spreads:?}");
                assert!(width > 10 || squares[*rows.start()].place == 0, "{spreads:?}");
            }
        }
    }
}
