//! Decides which lines of a page are rows, and which rows they are.
//!
//! The argument may be shortened, misread or lost, and the headings may be anything. So a line whose numbers
//! match only one row starts a run, and the run is then followed up and down the page from line to line.

use std::collections::BTreeSet;

use super::align::{ABSENT, Alignment, Match, align};
use super::panel::{KEY, Panels, Row};
use super::text::{Page, Span};
use crate::digits::Agreement;

/// How many digits must agree for a line to be identified by itself.
const STRONG_EVIDENCE: usize = 9;
/// How many digits must agree for a line between identified lines.
const WEAK_EVIDENCE: usize = 5;
/// The least score of a line that is identified by itself.
const STRONG_SCORE: i32 = 18;
/// The least score of a whole run.
const LEAST_RUN_SCORE: i32 = 36;
/// By how much a row must fit a line better than any other row does. One digit that agrees instead of
/// differing adds 3.
const ROW_MARGIN: i32 = 3;
/// By how much a run must fit better than any other run through the same line. The margin is wide because the
/// double-entry tables of neighbouring latitudes are much alike.
const RUN_MARGIN: i32 = 9;
/// A row that fits a run's first line worse than the best row by more than this is not followed.
const RIVAL_REACH: i32 = 15;
/// A run ends after this many lines that are not rows.
const MOST_LINES_BETWEEN: usize = 8;
/// This many rows may be missing without leaving a line behind.
const MOST_LOST_ROWS: usize = 3;

/// A line read as one row, with whichever of the table's columns it has.
#[derive(Clone)]
pub(super) struct Fit {
    /// The line's index on its page.
    pub(super) line: usize,
    pub(super) row: Row,
    pub(super) alignment: Alignment,
    /// Whether the line's own numbers are enough to identify the row.
    is_strong: bool,
    /// Whether they are enough if the lines around it agree.
    is_plausible: bool,
}

/// Names a run, as seen from one page.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum RunId {
    /// The last run on an earlier page.
    Earlier,
    /// The page's own run at this index.
    Own(usize),
}

/// Lines that are rows of one panel, from the top down.
pub(super) struct Run {
    pub(super) fits: Vec<Fit>,
}

impl Run {
    pub(super) fn first(&self) -> &Fit {
        &self.fits[0]
    }

    pub(super) fn last(&self) -> &Fit {
        &self.fits[self.fits.len() - 1]
    }

    fn score(&self) -> i32 {
        self.fits.iter().map(|fit| fit.alignment.score).sum()
    }

    /// Whether more of the run's lines have the right argument than a wrong one.
    fn has_its_arguments(&self) -> bool {
        let count = |is_right| self.fits.iter().filter(|fit| fit.has_argument() == Some(is_right)).count();
        count(true) > count(false)
    }
}

impl Fit {
    /// Whether the line has the row's argument, or `None` if it has no argument at all.
    fn has_argument(&self) -> Option<bool> {
        let key = self.alignment.matches.first().filter(|first| first.cell == KEY)?;
        Some(key.agreement == Agreement::Exact)
    }

    fn distinctive_columns(&self) -> impl Iterator<Item = usize> {
        self.alignment
            .matches
            .iter()
            .filter(|found| found.cell != KEY && found.is_distinctive())
            .map(|found| found.cell)
    }

    /// Whether the line is so plainly this row that no other need be tried.
    fn is_flawless(&self) -> bool {
        let matches = &self.alignment.matches;
        let end = matches.iter().rposition(Match::is_distinctive).map_or(matches.len(), |last| last + 1);
        self.is_strong
            && self.has_argument() == Some(true)
            && matches[..end].iter().all(|found| found.agreement == Agreement::Exact)
            && matches[..end].windows(2).all(|pair| pair[0].tokens.end == pair[1].tokens.start)
    }
}

/// What a run finds on the next line.
enum Step {
    Row(Fit),
    NoRow,
    /// The line is a row of something else, so the run ends.
    End,
}

struct Finder<'a> {
    panels: &'a Panels<'a>,
    page: &'a Page,
    spans: &'a [Vec<Span>],
}

/// Finds the runs of `page`, from the top down. `spans` has the spans of each line.
pub(super) fn find(panels: &Panels, page: &Page, spans: &[Vec<Span>]) -> Vec<Run> {
    let finder = Finder { panels, page, spans };
    let (mut runs, mut line) = (Vec::<Run>::new(), 0);
    while line < page.lines.len() {
        let first_free = runs.last().map_or(0, |run| run.last().line + 1);
        let found = finder.run_through(line, first_free);
        // If the run is in doubt, starting from another of its lines would only lead to the same doubt.
        line = found.as_ref().map_or(line, |(run, _)| run.last().line) + 1;
        runs.extend(found.filter(|&(_, is_sure)| is_sure).map(|(run, _)| run));
    }
    runs
}

impl Finder<'_> {
    fn could_be_row(&self, line: usize) -> bool {
        let line = &self.page.lines[line];
        line.numeral_count() >= 3 && !line.is_no_part_of_a_table()
    }

    fn fit(&self, line: usize, row: Row) -> Fit {
        let panel = &self.panels.all[row.panel];
        let cells: Vec<_> = (0..panel.columns.len()).map(|column| panel.forms(row.line, column)).collect();
        // A page has only some of a table's columns, but all those of a double-entry table.
        let absent = if panel.is_matrix { ABSENT } else { 0 };
        let alignment = align(&self.page.lines[line], &self.spans[line], &cells, absent);
        let values = || alignment.matches.iter().filter(|found| found.cell != KEY && found.evidence() > 0);
        let (is_strong, is_plausible) = if panel.is_matrix {
            (4 * values().count() > 3 * cells.len(), 2 * values().count() > cells.len())
        } else {
            let evidence: usize = alignment.matches.iter().map(Match::evidence).sum();
            let is_plausible = evidence >= WEAK_EVIDENCE && values().count() >= 2;
            let is_strong = evidence >= STRONG_EVIDENCE && alignment.score >= STRONG_SCORE;
            (is_plausible && is_strong && values().any(Match::is_distinctive), is_plausible)
        };
        Fit { line, row, alignment, is_strong, is_plausible }
    }

    /// Reads `line` as each of `rows`, and returns the best fit first.
    fn fits(&self, line: usize, rows: impl IntoIterator<Item = Row>) -> Vec<Fit> {
        let rows: BTreeSet<Row> = rows.into_iter().collect();
        let mut fits: Vec<Fit> = rows.into_iter().map(|row| self.fit(line, row)).collect();
        fits.sort_by_key(|fit| -fit.alignment.score);
        fits
    }

    /// Returns the best run through `line`, and whether it is beyond doubt. The run starts no higher than
    /// `first_free`.
    fn run_through(&self, line: usize, first_free: usize) -> Option<(Run, bool)> {
        if !self.could_be_row(line) {
            return None;
        }
        let mut seeds = self.fits(line, self.panels.likely_rows(&self.spans[line]));
        let best = seeds.first().filter(|best| best.is_strong)?.alignment.score;
        seeds.retain(|seed| seed.alignment.score >= best - RIVAL_REACH);
        // Between two rows of one panel, the line's own numbers must decide.
        let is_best_of_its_panel = |seed: &&Fit| {
            let mut rivals =
                seeds.iter().filter(|other| other.row.panel == seed.row.panel && other.row != seed.row);
            rivals.all(|rival| rival.alignment.score <= seed.alignment.score - ROW_MARGIN)
        };
        let run_from = |seed: &Fit| {
            let mut fits = self.follow(seed, (first_free..line).rev(), -1);
            fits.reverse();
            fits.push(seed.clone());
            fits.extend(self.follow(seed, line + 1..self.page.lines.len(), 1));
            Run { fits }
        };
        let mut runs: Vec<Run> = seeds.iter().filter(is_best_of_its_panel).map(run_from).collect();
        runs.sort_by_key(Run::score);
        let run = runs.pop().filter(|run| run.fits.iter().any(|fit| fit.line == line && fit.is_strong))?;
        let is_clear = runs.last().is_none_or(|rival| rival.score() <= run.score() - RUN_MARGIN);
        let is_sure = is_clear && run.score() >= LEAST_RUN_SCORE && run.has_its_arguments();
        Some((run, is_sure))
    }

    /// Returns the rows that continue from `seed` among `lines`, which lead away from it in this `direction`.
    fn follow(&self, seed: &Fit, lines: impl Iterator<Item = usize>, direction: isize) -> Vec<Fit> {
        let (mut fits, mut sure) = (Vec::<Fit>::new(), 0);
        let mut columns: BTreeSet<usize> = seed.distinctive_columns().collect();
        for line in lines {
            let last = fits.last().unwrap_or(seed);
            if line.abs_diff(last.line) > MOST_LINES_BETWEEN {
                break;
            }
            let fit = match self.step(last, line, direction) {
                Step::Row(fit) => fit,
                Step::NoRow => continue,
                Step::End => break,
            };
            // The facing page has the same rows, but other columns.
            let mut own = fit.distinctive_columns().peekable();
            let shares_columns = own.peek().is_none() || own.any(|column| columns.contains(&column));
            drop(own);
            if !shares_columns && fit.is_strong && !self.panels.all[seed.row.panel].is_matrix {
                break;
            }
            // A weak fit needs a strong one beyond it, unless it follows directly and has the right argument.
            let follows = line.abs_diff(last.line) == 1 && fit.row.line.abs_diff(last.row.line) == 1;
            if fit.is_strong || sure == fits.len() && follows && fit.has_argument() == Some(true) {
                sure = fits.len() + 1;
            }
            columns.extend(fit.distinctive_columns().filter(|_| fit.is_strong));
            fits.push(fit);
        }
        fits.truncate(sure);
        fits
    }

    fn step(&self, last: &Fit, line: usize, direction: isize) -> Step {
        if !self.could_be_row(line) {
            return Step::NoRow;
        }
        let panel = &self.panels.all[last.row.panel];
        let onward = |rows: isize| {
            let line =
                last.row.line.checked_add_signed(rows * direction).filter(|&line| line < panel.lines)?;
            Some(Row { line, ..last.row })
        };
        let Some(next) = onward(1).map(|row| self.fit(line, row)) else { return Step::End };
        if next.is_flawless() {
            return Step::Row(next);
        }
        let reach = (line.abs_diff(last.line) + MOST_LOST_ROWS) as isize;
        let ahead: Vec<Row> = (1..=reach).filter_map(onward).collect();
        // Between double-entry tables, only the whole run can decide.
        let mut elsewhere = self.panels.likely_rows(&self.spans[line]);
        elsewhere.retain(|row| !panel.is_matrix || row.panel == last.row.panel);
        let mut fits = self.fits(line, ahead.iter().copied().chain(onward(0)).chain(elsewhere)).into_iter();
        let Some(best) = fits.next().filter(|best| best.is_plausible) else { return Step::NoRow };
        let is_clear =
            fits.next().is_none_or(|second| second.alignment.score <= best.alignment.score - ROW_MARGIN);
        match (is_clear, ahead.contains(&best.row)) {
            (true, true) => Step::Row(best),
            (true, false) if best.is_strong => Step::End,
            _ => Step::NoRow,
        }
    }
}
