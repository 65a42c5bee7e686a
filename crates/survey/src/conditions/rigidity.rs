//! Whether the directions of a figure's lines fix its shape.
//!
//! Counting lines is not enough: two braced quadrilaterals that share one point have more than
//! 2p − 3, yet neither gives the other its scale. For points in general position, directions
//! fix the same figures as lengths do, and the pebble game of Jacobs and Hendrickson decides it.
//! Each point has two pebbles, its freedoms; a line that is not redundant uses one up.

/// The ends of the first line, which are taken as known.
pub(super) const BASE: [usize; 2] = [0, 1];

/// A point that is not fixed from the [`BASE`].
pub(super) fn loose_point(points: usize, lines: &[(usize, usize)]) -> Option<usize> {
    let mut game = Game { spent: vec![Vec::new(); points] };
    for &(from, to) in lines {
        if game.free_both(from, to) {
            game.spent[from].push(to);
        }
    }
    // Three pebbles on a line are its shift and scale. A point that finds a fourth can move.
    game.free_both(BASE[0], BASE[1]);
    (BASE.len()..points).find(|&point| game.path_to_pebble(point, BASE).is_some())
}

struct Game {
    /// For each point, the far ends of the lines on which its pebbles lie: at most two.
    spent: Vec<Vec<usize>>,
}

impl Game {
    /// Gathers as many pebbles as it can on two points, and says whether it got all four.
    fn free_both(&mut self, a: usize, b: usize) -> bool {
        for point in [a, b] {
            while let Some(path) = self.path_to_pebble(point, [a, b]) {
                for step in path.windows(2) {
                    self.spent[step[1]].retain(|&end| end != step[0]);
                    self.spent[step[0]].push(step[1]);
                }
            }
        }
        self.spent[a].is_empty() && self.spent[b].is_empty()
    }

    /// A path back to `start` from a point, other than the `pinned`, that has a free pebble.
    fn path_to_pebble(&self, start: usize, pinned: [usize; 2]) -> Option<Vec<usize>> {
        let mut came_from = vec![None; self.spent.len()];
        let mut waiting = vec![start];
        while let Some(point) = waiting.pop() {
            if !pinned.contains(&point) && self.spent[point].len() < 2 {
                return Some(std::iter::successors(Some(point), |&point| came_from[point]).collect());
            }
            for &next in &self.spent[point] {
                if next != start && came_from[next].is_none() {
                    came_from[next] = Some(point);
                    waiting.push(next);
                }
            }
        }
        None
    }
}
