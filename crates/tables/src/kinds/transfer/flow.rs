//! Arranging critical tables in narrow strips, one under another.

use crate::layout::{HEAD, LINES, Piece, WIDTH};
use crate::{Function, Volume};

/// The space between two tables of a strip, in lines.
const GAP: f64 = 0.8;
/// A table is not broken for fewer entries than this on either side.
const LEAST_RUN: usize = 5;
/// The widths of strips in ems, with the space before them.
const NARROW: f64 = 5.9;
const WIDE: f64 = 7.0;

/// Strips, with the depth of the deepest in lines.
#[derive(Debug, Clone, Default)]
pub(super) struct Strips {
    pub(super) strips: Vec<Vec<Piece>>,
    pub(super) depth: f64,
}

/// The width of a strip for these critical tables.
fn strip_width(volume: &Volume, tables: &[usize]) -> f64 {
    let wide = |&table: &usize| {
        matches!(
            volume.critical[table].function(),
            Function::SecondDifference | Function::EpsilonX | Function::EpsilonY
        )
    };
    if tables.iter().any(wide) { WIDE } else { NARROW }
}

/// Puts `tables` into as many strips as they need. With `whole`, a table that would fit a strip
/// of its own is never broken.
fn fill(volume: &Volume, tables: &[usize], whole: bool) -> Strips {
    let room = |used: f64| (LINES - used - HEAD).max(0.0) as usize;
    let mut filled = Strips::default();
    let mut used = LINES;
    for &table in tables {
        let count = volume.critical[table].entries().len();
        // A table with no step gets a line for its zero.
        let blank = usize::from(count == 1);
        let mut next = 0;
        while next < count {
            let left = count - next;
            let fits = left + blank <= room(used);
            let too_short_to_break = room(used) < LEAST_RUN || left < 2 * LEAST_RUN;
            let kept_whole = whole && (next == 0 || left <= room(0.0));
            if !fits && (too_short_to_break || kept_whole) {
                filled.strips.push(Vec::new());
                used = 0.0;
            }
            let taken = if left <= room(used) { left } else { room(used).min(left - LEAST_RUN) };
            if let Some(strip) = filled.strips.last_mut() {
                strip.push(Piece::Steps { table, entries: next..next + taken });
            }
            next += taken;
            let end = used + HEAD + (taken + blank) as f64;
            filled.depth = filled.depth.max(end);
            used = if next < count { LINES } else { end + GAP };
        }
    }
    filled
}

/// `tables` in the ems that a main table of width `main` leaves, if they fit there.
pub(super) fn beside(volume: &Volume, tables: &[usize], main: f64) -> Option<Strips> {
    let most = ((WIDTH - main) / strip_width(volume, tables)) as usize;
    let [tidy, dense] = [true, false].map(|whole| fill(volume, tables, whole));
    // Keeping tables whole is worth a strip, but not the last one that the page has.
    if tidy.strips.len() <= dense.strips.len().max(most.saturating_sub(1)).min(most) {
        return Some(tidy);
    }
    (dense.strips.len() <= most).then_some(dense)
}

/// `tables` on pages of their own: the strips of each page.
pub(super) fn alone(volume: &Volume, tables: &[usize]) -> Vec<Vec<Vec<Piece>>> {
    let per_page = (WIDTH / strip_width(volume, tables)) as usize;
    fill(volume, tables, false).strips.chunks(per_page).map(<[_]>::to_vec).collect()
}
