//! Which lines of a page are rows, and which rows they are.
//!
//! An argument may be shortened, misread or lost, and the heads may be anything. So a line whose
//! figures single out a row starts a run, which is followed up and down from line to line.

use std::collections::BTreeSet;

use super::align::{ABSENT, Alignment, Match, align};
use super::digits::Agreement;
use super::sheet::{KEY, Row, Sheets};
use super::text::{Page, Span};

/// The digits that must agree for a line to be known by itself, and for one between others.
const STRONG_EVIDENCE: usize = 9;
const WEAK_EVIDENCE: usize = 5;
/// The least score of a line that is known by itself, and of a whole run.
const STRONG_SCORE: i32 = 18;
const LEAST_RUN_SCORE: i32 = 36;
/// By how much a row must fit a line better than any other. A digit that agrees rather than differs gives 3.
const ROW_MARGIN: i32 = 3;
/// The same for two runs through one line. Double-entry tables of neighbouring latitudes are much alike.
const RUN_MARGIN: i32 = 9;
/// A row that fits a first line worse than the best by more than this is not followed.
const RIVAL_REACH: i32 = 15;
/// A run ends after this many lines that are no rows.
const MOST_LINES_BETWEEN: usize = 8;
/// So many rows may be lost without a line to show for them.
const MOST_LOST_ROWS: usize = 3;

/// A line as one row, with whichever of the table's columns it has.
#[derive(Clone)]
pub(super) struct Fit {
    /// The line's place on its page.
    pub(super) line: usize,
    pub(super) row: Row,
    pub(super) alignment: Alignment,
    is_strong: bool,
    is_plausible: bool,
}

/// Lines that are rows of one sheet, from the top down.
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

    /// Whether its arguments bear its figures out.
    fn has_its_arguments(&self) -> bool {
        let count = |is_right| self.fits.iter().filter(|fit| fit.has_argument() == Some(is_right)).count();
        count(true) > count(false)
    }
}

impl Fit {
    /// Whether the line has the row's argument or another; none if it has no argument.
    fn has_argument(&self) -> Option<bool> {
        let key = self.alignment.matches.first().filter(|first| first.cell == KEY)?;
        Some(key.agreement == Agreement::Exact)
    }

    fn telling_columns(&self) -> impl Iterator<Item = usize> {
        self.alignment
            .matches
            .iter()
            .filter(|found| found.cell != KEY && found.is_telling())
            .map(|found| found.cell)
    }

    /// Whether the line is so plainly this row that no other need be tried.
    fn is_flawless(&self) -> bool {
        let matches = &self.alignment.matches;
        let end = matches.iter().rposition(Match::is_telling).map_or(matches.len(), |last| last + 1);
        self.is_strong
            && self.has_argument() == Some(true)
            && matches[..end].iter().all(|found| found.agreement == Agreement::Exact)
            && matches[..end].windows(2).all(|pair| pair[0].tokens.end == pair[1].tokens.start)
    }
}

/// What a line is to a run that has come up to it.
enum Step {
    Row(Fit),
    NoRow,
    /// It is a row of something else.
    End,
}

struct Finder<'a> {
    sheets: &'a Sheets<'a>,
    page: &'a Page,
    spans: &'a [Vec<Span>],
}

/// The runs of `page`, from the top down. `spans` has those of each line.
pub(super) fn find(sheets: &Sheets, page: &Page, spans: &[Vec<Span>]) -> Vec<Run> {
    let finder = Finder { sheets, page, spans };
    let (mut runs, mut line) = (Vec::<Run>::new(), 0);
    while line < page.lines.len() {
        let first_free = runs.last().map_or(0, |run| run.last().line + 1);
        let found = finder.run_through(line, first_free);
        // Any other line of a run that is in doubt would only lead to the same doubt.
        line = found.as_ref().map_or(line, |(run, _)| run.last().line) + 1;
        runs.extend(found.filter(|&(_, is_sure)| is_sure).map(|(run, _)| run));
    }
    runs
}

impl Finder<'_> {
    fn could_be_row(&self, line: usize) -> bool {
        let line = &self.page.lines[line];
        line.figure_count() >= 3 && !line.is_no_part_of_a_table()
    }

    fn fit(&self, line: usize, row: Row) -> Fit {
        let sheet = &self.sheets.all[row.sheet];
        let cells: Vec<_> = (0..sheet.columns.len()).map(|column| sheet.forms(row.line, column)).collect();
        // A page has only some of a table's columns, but all those of a double-entry table.
        let absent = if sheet.is_matrix { ABSENT } else { 0 };
        let alignment = align(&self.page.lines[line], &self.spans[line], &cells, absent);
        let values = || alignment.matches.iter().filter(|found| found.cell != KEY && found.evidence() > 0);
        let (is_strong, is_plausible) = if sheet.is_matrix {
            (4 * values().count() > 3 * cells.len(), 2 * values().count() > cells.len())
        } else {
            let evidence: usize = alignment.matches.iter().map(Match::evidence).sum();
            let is_plausible = evidence >= WEAK_EVIDENCE && values().count() >= 2;
            let is_strong = evidence >= STRONG_EVIDENCE && alignment.score >= STRONG_SCORE;
            (is_plausible && is_strong && values().any(Match::is_telling), is_plausible)
        };
        Fit { line, row, alignment, is_strong, is_plausible }
    }

    /// `line` as each of `rows`, the best first.
    fn fits(&self, line: usize, rows: impl IntoIterator<Item = Row>) -> Vec<Fit> {
        let rows: BTreeSet<Row> = rows.into_iter().collect();
        let mut fits: Vec<Fit> = rows.into_iter().map(|row| self.fit(line, row)).collect();
        fits.sort_by_key(|fit| -fit.alignment.score);
        fits
    }

    /// The best run through `line`, and whether it is beyond doubt. It starts no higher than `first_free`.
    fn run_through(&self, line: usize, first_free: usize) -> Option<(Run, bool)> {
        if !self.could_be_row(line) {
            return None;
        }
        let mut seeds = self.fits(line, self.sheets.likely_rows(&self.spans[line]));
        let best = seeds.first().filter(|best| best.is_strong)?.alignment.score;
        seeds.retain(|seed| seed.alignment.score >= best - RIVAL_REACH);
        // Of two rows of one sheet, the line itself must tell which it is.
        let is_best_of_its_sheet = |seed: &&Fit| {
            let mut rivals =
                seeds.iter().filter(|other| other.row.sheet == seed.row.sheet && other.row != seed.row);
            rivals.all(|rival| rival.alignment.score <= seed.alignment.score - ROW_MARGIN)
        };
        let run_from = |seed: &Fit| {
            let mut fits = self.follow(seed, (first_free..line).rev(), -1);
            fits.reverse();
            fits.push(seed.clone());
            fits.extend(self.follow(seed, line + 1..self.page.lines.len(), 1));
            Run { fits }
        };
        let mut runs: Vec<Run> = seeds.iter().filter(is_best_of_its_sheet).map(run_from).collect();
        runs.sort_by_key(Run::score);
        let run = runs.pop().filter(|run| run.fits.iter().any(|fit| fit.line == line && fit.is_strong))?;
        let is_clear = runs.last().is_none_or(|rival| rival.score() <= run.score() - RUN_MARGIN);
        let is_sure = is_clear && run.score() >= LEAST_RUN_SCORE && run.has_its_arguments();
        Some((run, is_sure))
    }

    /// The rows that carry on from `seed` among `lines`, which lead away from it in this `direction`.
    fn follow(&self, seed: &Fit, lines: impl Iterator<Item = usize>, direction: isize) -> Vec<Fit> {
        let (mut fits, mut sure) = (Vec::<Fit>::new(), 0);
        let mut columns: BTreeSet<usize> = seed.telling_columns().collect();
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
            let mut own = fit.telling_columns().peekable();
            let shares_columns = own.peek().is_none() || own.any(|column| columns.contains(&column));
            drop(own);
            if !shares_columns && fit.is_strong && !self.sheets.all[seed.row.sheet].is_matrix {
                break;
            }
            // A weak line needs a strong one beyond it, unless it follows directly and has its argument.
            let follows = line.abs_diff(last.line) == 1 && fit.row.line.abs_diff(last.row.line) == 1;
            if fit.is_strong || sure == fits.len() && follows && fit.has_argument() == Some(true) {
                sure = fits.len() + 1;
            }
            columns.extend(fit.telling_columns().filter(|_| fit.is_strong));
            fits.push(fit);
        }
        fits.truncate(sure);
        fits
    }

    fn step(&self, last: &Fit, line: usize, direction: isize) -> Step {
        if !self.could_be_row(line) {
            return Step::NoRow;
        }
        let sheet = &self.sheets.all[last.row.sheet];
        let onward = |rows: isize| {
            let line =
                last.row.line.checked_add_signed(rows * direction).filter(|&line| line < sheet.lines)?;
            Some(Row { line, ..last.row })
        };
        let Some(next) = onward(1).map(|row| self.fit(line, row)) else { return Step::End };
        if next.is_flawless() {
            return Step::Row(next);
        }
        let reach = (line.abs_diff(last.line) + MOST_LOST_ROWS) as isize;
        let ahead: Vec<Row> = (1..=reach).filter_map(onward).collect();
        // Between double-entry tables, only the whole run can decide.
        let mut elsewhere = self.sheets.likely_rows(&self.spans[line]);
        elsewhere.retain(|row| !sheet.is_matrix || row.sheet == last.row.sheet);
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
