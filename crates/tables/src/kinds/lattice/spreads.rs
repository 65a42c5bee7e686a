//! How a lattice's rows are shared among spreads.

use std::ops::RangeInclusive;

use super::squares::Square;

/// A spread has at most this many points. Nothing is interpolated, so none is repeated on the next.
pub(super) const MOST_POINTS: usize = 50;
/// A spread may end so many rows early or late, so that one x₀ does not stand on two spreads.
const LEEWAY: usize = 10;

/// The rows of each spread. The rows are shared out evenly, so that the last is not left with a few.
pub(super) fn of(squares: &[Square]) -> Vec<RangeInclusive<usize>> {
    let (mut first, mut spreads) = (0, Vec::new());
    while squares.len() - first > MOST_POINTS {
        let left = squares.len() - first;
        let even = first + left.div_ceil(left.div_ceil(MOST_POINTS));
        let near = even - LEEWAY..=(even + LEEWAY).min(first + MOST_POINTS);
        let opening_a_line = near.filter(|&row| squares[row - 1].line != squares[row].line);
        let next = opening_a_line.min_by_key(|&row| (row < even, row.abs_diff(even))).unwrap_or(even);
        spreads.push(first..=next - 1);
        first = next;
    }
    spreads.push(first..=squares.len() - 1);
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
            assert!(spreads.iter().cloned().flatten().eq(0..squares.len()));
            for rows in &spreads {
                let count = rows.clone().count();
                assert!(count <= MOST_POINTS && (count >= LEEWAY || spreads.len() == 1), "{spreads:?}");
                assert!(width > 10 || squares[*rows.start()].place == 0, "{spreads:?}");
            }
        }
    }
}
