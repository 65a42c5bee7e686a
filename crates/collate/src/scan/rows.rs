//! Assigns the numbers of a run's lines to cells, where the cell is certain.
//!
//! A long number that matches a cell, or nearly, is assigned to it without checking its neighbours. But a
//! collation exists to find the numbers that differ, and only their neighbours can show which cell those
//! belong to. Such a number is assigned only if its neighbours leave it no other cell.

use zonetab_tables::Role;

use super::align::{ABSENT, Match, align};
use super::panel::{KEY, Panel};
use super::runs::{Fit, Run};
use super::taken::Taken;
use super::text::{Gap, Line, Page, Span};
use crate::digits::{Agreement, DISTINCTIVE_LENGTH};
use crate::findings::Reason;

/// A page is taken to print a column if at least this share of its rows agree in that column.
const LEAST_SHARE: f64 = 0.4;
/// By how much a number that differs, or that is joined from groups, must fit its cell better than any other
/// reading of the line does.
const LEAST_MARGIN: i32 = 2;

/// A number that was assigned to a cell.
pub(super) struct Found {
    /// The index of the number's line on the page.
    pub(super) line: usize,
    /// The cell's line in the panel.
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) numeral: Match,
    /// Whether unread text stands just before the number, which may be its leading digits.
    pub(super) follows_unread_text: bool,
}

/// Assigns the numbers of one run.
pub(super) struct Placer<'a> {
    pub(super) panel: &'a Panel<'a>,
    pub(super) page: &'a Page,
    pub(super) spans: &'a [Vec<Span>],
    pub(super) run: &'a Run,
}

/// Whether a number is long, and agrees so well that it can hardly belong to another cell, whatever stands
/// beside it.
fn is_unmistakable(found: &Match, line: &Line) -> bool {
    // A group at either end that differs, or is short, may be a remnant of the neighbouring column.
    let has_sure_ends = || {
        let [first, last] = [found.tokens.start, found.tokens.end - 1].map(|token| line.tokens[token].digits);
        first.is_some_and(|first| found.form.starts_with(first))
            && last.is_some_and(|last| last.count >= DISTINCTIVE_LENGTH)
    };
    found.is_distinctive()
        && (found.agreement == Agreement::Exact || found.tokens.len() == 1 || has_sure_ends())
}

fn adjoin(left: &Match, right: &Match) -> bool {
    left.cell + 1 == right.cell && left.tokens.end == right.tokens.start
}

/// Whether the match at `position` has two or more digits that all agree, and is next to another match that
/// agrees.
fn agrees_beside_another(matches: &[Match], position: usize) -> bool {
    let near = &matches[position.saturating_sub(1)..matches.len().min(position + 2)];
    let agrees = |found: &Match| found.agreement == Agreement::Exact || found.is_distinctive();
    matches[position].agreement == Agreement::Exact
        && matches[position].digits.count > 1
        && near.windows(2).any(|pair| adjoin(&pair[0], &pair[1]) && pair.iter().all(agrees))
}

fn is_clear(found: &Match) -> bool {
    let is_plain = found.agreement == Agreement::Exact && found.tokens.len() == 1;
    found.margin >= if is_plain { 1 } else { LEAST_MARGIN }
}

impl Placer<'_> {
    /// Assigns the numbers that it can, and records the tokens that it has used in `taken`.
    pub(super) fn place(&self, taken: &mut [Taken]) -> Vec<Found> {
        let columns = self.columns();
        let readings: Vec<Vec<Match>> =
            self.run.fits.iter().map(|fit| self.read(fit.line, fit, &columns)).collect();
        let has_more = |index: usize| {
            let (fit, matches) = (&self.run.fits[index], &readings[index]);
            matches.last().is_some_and(|last| last.tokens.end < self.page.lines[fit.line].tokens.len())
        };
        let mut found = Vec::new();
        for (index, (fit, matches)) in self.run.fits.iter().zip(&readings).enumerate() {
            let (line, taken) = (&self.page.lines[fit.line], &mut taken[fit.line]);
            // What follows the last likely number may belong to another table.
            let last_likely = matches.iter().rfind(|found| found.agreement >= Agreement::Slip);
            taken.row_end = last_likely.map_or(0, |last| last.tokens.end);
            if self.mixes_two_rows(fit, matches, &columns) {
                taken.reason = Reason::TwoRows;
                continue;
            }
            taken.reason = Reason::NoColumn;
            let beside_a_table = (index.saturating_sub(1)..readings.len().min(index + 2)).any(has_more);
            for (position, numeral) in matches.iter().enumerate().filter(|(_, numeral)| is_clear(numeral)) {
                let has_known_neighbours =
                    || self.has_known_neighbours(line, matches, position, columns.len(), beside_a_table);
                let column = columns[numeral.cell];
                if column == KEY && numeral.agreement != Agreement::Exact {
                    taken.reason = Reason::OtherArgument;
                } else if column == KEY {
                    taken.mark(numeral.tokens.clone());
                } else if is_unmistakable(numeral, line)
                    || agrees_beside_another(matches, position)
                    || has_known_neighbours()
                {
                    taken.mark(numeral.tokens.clone());
                    let end_before = position.checked_sub(1).map_or(0, |before| matches[before].tokens.end);
                    let follows_unread_text = end_before < numeral.tokens.start;
                    found.push(Found {
                        line: fit.line,
                        row: fit.row.line,
                        column,
                        numeral: numeral.clone(),
                        follows_unread_text,
                    });
                }
            }
        }
        found.extend(self.between_the_rows(&columns, &readings, taken));
        found
    }

    /// Reads `line` as these `columns` of the row of `fit`.
    fn read(&self, line: usize, fit: &Fit, columns: &[usize]) -> Vec<Match> {
        let cells: Vec<_> = columns.iter().map(|&column| self.panel.forms(fit.row.line, column)).collect();
        align(&self.page.lines[line], &self.spans[line], &cells, ABSENT).matches
    }

    fn is_usual(&self, rows: usize) -> bool {
        rows > 0 && rows as f64 >= LEAST_SHARE * self.run.fits.len() as f64
    }

    /// Returns the columns that the run's lines have. This tells a left-hand page from a right-hand one.
    fn columns(&self) -> Vec<usize> {
        let all = 0..self.panel.columns.len();
        if self.panel.is_matrix {
            return all.collect();
        }
        let rows_where = |column: usize, holds: &dyn Fn(&Match, Option<&Match>) -> bool| {
            let in_fit = |fit: &&Fit| {
                let matches = &fit.alignment.matches;
                let position = matches.iter().position(|found| found.cell == column);
                position
                    .is_some_and(|at| holds(&matches[at], at.checked_sub(1).map(|before| &matches[before])))
            };
            self.run.fits.iter().filter(in_fit).count()
        };
        // A short number may agree by chance, so it counts only directly after a number of a known column.
        let mut agreeing = vec![KEY];
        for column in all.clone().skip(1) {
            let agrees = |found: &Match, before: Option<&Match>| {
                let follows = |before: &Match| {
                    agreeing.contains(&before.cell) && before.tokens.end == found.tokens.start
                };
                found.is_distinctive() || found.agreement == Agreement::Exact && before.is_some_and(follows)
            };
            if self.is_usual(rows_where(column, &agrees)) {
                agreeing.push(column);
            }
        }
        // A column that differs in every row is recognised by the columns on both sides.
        let lies_between = |column: usize| {
            agreeing.contains(&(column - 1))
                && agreeing.contains(&(column + 1))
                && self.is_usual(rows_where(column, &|found, _| found.agreement >= Agreement::SameLength))
        };
        all.filter(|&column| agreeing.contains(&column) || lies_between(column)).collect()
    }

    /// Whether some of the line's numbers belong to the row above or below, as when a page was scanned askew.
    fn mixes_two_rows(&self, fit: &Fit, matches: &[Match], columns: &[usize]) -> bool {
        let neighbours = [fit.row.line.wrapping_sub(1), fit.row.line + 1];
        neighbours.into_iter().filter(|&row| row < self.panel.lines).any(|row| {
            let is_theirs = |found: &&Match| {
                let span = Span { tokens: found.tokens.clone(), digits: found.digits, odd_gaps: 0 };
                let theirs = self.panel.forms(row, columns[found.cell]).nearest(&span);
                found.agreement < Agreement::Near
                    && theirs.is_some_and(|(_, like)| like.agreement == Agreement::Exact)
            };
            let theirs: Vec<&Match> = matches.iter().filter(is_theirs).collect();
            theirs.len() > 2
                || theirs.len() == 2 && theirs.iter().any(|found| found.digits.count >= DISTINCTIVE_LENGTH)
        })
    }

    /// Whether the cells on both sides of the match at `position` are accounted for. The row has `cells`
    /// cells in all.
    fn has_known_neighbours(
        &self,
        line: &Line,
        matches: &[Match],
        position: usize,
        cells: usize,
        beside_a_table: bool,
    ) -> bool {
        let found = &matches[position];
        let is_firm = |other: &Match| {
            other.agreement == Agreement::Exact
                || other.is_distinctive()
                || found.agreement == Agreement::Exact && other.agreement >= Agreement::SameLength
        };
        let is_after_blank =
            |token: usize| line.tokens.get(token).is_some_and(|token| token.gap == Gap::Blank);
        let on_the_left = is_after_blank(found.tokens.start) && found.agreement == Agreement::Exact
            || position > 0 && adjoin(&matches[position - 1], found) && is_firm(&matches[position - 1]);
        if found.cell + 1 < cells {
            let next = matches.get(position + 1);
            return on_the_left
                && (is_after_blank(found.tokens.end)
                    || next.is_some_and(|next| adjoin(found, next) && is_firm(next)));
        }
        // The last cell may be lost, and a number of the table beside the row may have moved into its place.
        let is_its_own = match line.tokens.get(found.tokens.end) {
            _ if found.agreement == Agreement::Exact || !beside_a_table => true,
            _ if found.agreement < Agreement::Slip => false,
            _ if found.form.decimals.is_some() => found.digits.decimals == found.form.decimals,
            Some(next) => next.digits.map_or(self.page.aligned, |digits| digits.decimals.is_some()),
            None => self.page.aligned,
        };
        on_the_left && is_its_own
    }

    /// Assigns the differences that are printed on a line of their own, below the row that they belong to.
    fn between_the_rows(
        &self,
        columns: &[usize],
        readings: &[Vec<Match>],
        taken: &mut [Taken],
    ) -> Vec<Found> {
        let is_difference = |&column: &usize| self.panel.columns[column].role == Role::Forward;
        let differences: Vec<usize> = (1..self.panel.columns.len())
            .filter(is_difference)
            .filter(|column| columns.contains(&(column - 1)))
            .collect();
        let mut candidates = Vec::new();
        for (pair, matches) in self.run.fits.windows(2).zip(readings) {
            let (above, below) = (&pair[0], &pair[1]);
            let is_lacking = |column: &usize| !matches.iter().any(|found| columns[found.cell] == *column);
            let lacking: Vec<usize> = differences.iter().copied().filter(is_lacking).collect();
            if below.row.line != above.row.line + 1 || lacking.is_empty() {
                continue;
            }
            let readings = (above.line + 1..below.line).map(|line| (line, self.read(line, above, &lacking)));
            let evidence =
                |(_, matches): &(usize, Vec<Match>)| matches.iter().map(Match::evidence).sum::<usize>();
            let Some((line, matches)) = readings.rev().max_by_key(evidence) else { continue };
            // The differences must start their line, and follow one another.
            let is_whole = matches.len() == lacking.len();
            let mut end = 0;
            for numeral in matches {
                if numeral.tokens.start != end || numeral.agreement < Agreement::Slip || !is_clear(&numeral) {
                    break;
                }
                end = numeral.tokens.end;
                let column = lacking[numeral.cell];
                let is_sure = is_unmistakable(&numeral, &self.page.lines[line])
                    || numeral.agreement == Agreement::Exact && numeral.digits.count > 1;
                // A doubtful number counts only on a page where its column always stands between the rows.
                if is_sure || is_whole && !columns.contains(&column) {
                    candidates.push(Found {
                        line,
                        row: above.row.line,
                        column,
                        numeral,
                        follows_unread_text: false,
                    });
                }
            }
        }
        let is_on_the_page = |&column: &usize| {
            let agrees =
                |found: &&Found| found.column == column && found.numeral.agreement == Agreement::Exact;
            columns.contains(&column) || self.is_usual(candidates.iter().filter(agrees).count())
        };
        let on_the_page: Vec<usize> = differences.into_iter().filter(is_on_the_page).collect();
        candidates.retain(|found| on_the_page.contains(&found.column));
        for found in &candidates {
            taken[found.line].mark(found.numeral.tokens.clone());
        }
        candidates
    }
}
