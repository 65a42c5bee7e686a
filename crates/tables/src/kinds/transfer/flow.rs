//! Running critical tables through narrow strips, one under another.

use std::ops::Range;

use crate::layout::{Band, GROUP_GAP, HEAD, LINES, Part, Piece, STEPS_PER_GROUP, Slot, TABLE_GAP, WIDTH};
use crate::table::{Critical, Function};

/// The lines of the note under a table that continues, or that is zero throughout.
const NOTE: f64 = 1.0;
/// The lines from one group to the next.
pub(super) const GROUP: f64 = STEPS_PER_GROUP as f64 + GROUP_GAP;
/// The widths of strips in ems, with the space before them.
pub(super) const NARROW: f64 = 5.9;
pub(super) const WIDE: f64 = 7.0;

/// A band's small tables, with the depth of the deepest in lines.
#[derive(Debug, Clone, Default)]
pub(super) struct Strips {
    pub(super) band: Band,
    pub(super) depth: f64,
}

impl Strips {
    /// Adds some `entries` of the critical table at `index`, and returns the line on which they end.
    pub(super) fn put(
        &mut self,
        critical: &[Critical],
        index: usize,
        entries: Range<usize>,
        slot: Slot,
    ) -> f64 {
        let end = slot.top + depth(&critical[index], &entries);
        self.band.put(Piece::Steps { table: index, entries }, slot);
        self.depth = self.depth.max(end);
        end
    }
}

/// The width of a strip for tables of this function.
pub(super) fn strip_width(function: Function) -> f64 {
    match function {
        Function::SecondDifference | Function::EpsilonX | Function::EpsilonY => WIDE,
        _ => NARROW,
    }
}

/// The lines that some `entries` of `table` take, with their heading and any note.
pub(super) fn depth(table: &Critical, entries: &Range<usize>) -> f64 {
    // A table with no step gets a line for its zero.
    let has_no_step = table.entries().len() == 1;
    let lines = entries.len() + usize::from(has_no_step);
    let note = if has_no_step || entries.end < table.entries().len() { NOTE } else { 0.0 };
    HEAD + lines as f64 + GROUP_GAP * (lines.saturating_sub(1) / STEPS_PER_GROUP) as f64 + note
}

/// The first multiple of `grain` lines at which a table may follow one that reaches to `end`.
pub(super) fn below(end: f64, grain: f64) -> f64 {
    LINES.min(((end + TABLE_GAP) / grain).ceil() * grain)
}

/// The entries of `table` from `first` on that fit below `top`: all of them, or else whole groups
/// that leave at least two, since the last has no value. There may be none.
pub(super) fn fitting(table: &Critical, first: usize, top: f64) -> Range<usize> {
    let count = table.entries().len();
    let whole_groups = (first..count.saturating_sub(1)).step_by(STEPS_PER_GROUP).rev();
    let mut ends = [count].into_iter().chain(whole_groups);
    first..ends.find(|&end| top + depth(table, &(first..end)) <= LINES).unwrap_or(first)
}

/// Runs `tables` through as many strips of this `width` as they need, with `per_band` to a band.
fn run(critical: &[Critical], tables: &[usize], width: f64, per_band: usize) -> Vec<Strips> {
    let (mut bands, mut band) = (Vec::new(), Strips::default());
    let mut top = LINES;
    for &index in tables {
        let (table, mut next) = (&critical[index], 0);
        while next < table.entries().len() {
            let entries = fitting(table, next, top);
            if entries.is_empty() {
                if band.band.widths.len() == per_band {
                    bands.push(std::mem::take(&mut band));
                }
                band.band.widths.push(width);
                top = 0.0;
                continue;
            }
            next = entries.end;
            let strip = band.band.widths.len() - 1;
            let end = band.put(critical, index, entries, Slot { strip, top });
            top = if next < table.entries().len() { LINES } else { below(end, GROUP) };
        }
    }
    bands.extend((!tables.is_empty()).then_some(band));
    bands
}

/// Sets the critical table at `index` in the ems that a main table of width `main` leaves, if it fits.
pub(super) fn beside(critical: &[Critical], index: usize, main: f64) -> Option<Strips> {
    let width = strip_width(critical[index].function());
    let most = Some(((WIDTH - main) / width) as usize).filter(|&most| most > 0)?;
    let [only] = run(critical, &[index], width, most).try_into().ok()?;
    Some(only)
}

/// Sets `tables` on pages of their own.
pub(super) fn alone(critical: &[Critical], tables: &[usize]) -> Part {
    let widths = tables.iter().map(|&index| strip_width(critical[index].function()));
    let width = widths.fold(NARROW, f64::max);
    let per_page = (WIDTH / width) as usize;
    run(critical, tables, width, per_page).into_iter().map(|strips| vec![strips.band]).collect()
}
