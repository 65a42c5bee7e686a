//! Lists the text of a page that was not assigned to any cell, leaving out headings and margins.

use std::sync::Arc;

use zonetab_check::pdf::{Sign, plain};
use zonetab_io::text::printable;

use super::PageWork;
use super::panel::Panels;
use super::text::Token;
use crate::findings::{Reason, Unplaced};

/// The most characters of an unassigned line that are kept.
const LONGEST_EXCERPT: usize = 120;
/// A page with this many numbers may be a table, even if none was recognised.
const MANY_NUMERALS: usize = 12;
/// The arguments across a double-entry table stand within this many lines above its first row.
const HEADING_LINES: usize = 3;

/// Whether a token that is not a number belongs to a heading, a caption or a note, and is not a garbled
/// number.
fn is_wording(token: &Token, symbols: &[String]) -> bool {
    let text = plain(&token.text);
    let word = Sign::split(&text).1.trim_matches(['(', ')', ',', '.', ':']);
    let is_range_or_power = word.split_once(['–', '—', '−']).is_some_and(|(from, to)| {
        [from, to].iter().all(|end| !end.is_empty() && end.chars().all(|c| c.is_ascii_digit() || c == '.'))
    });
    is_range_or_power
        || matches!(word, "" | "0" | "m" | "mm" | "km")
        || symbols.iter().any(|symbol| symbol == word)
        || word.contains(|c: char| matches!(c, '<' | '>' | '≷') || c.is_alphabetic() && c > 'ÿ')
        || word.len() > 3 && word.chars().all(char::is_alphabetic)
}

/// Returns the unassigned text of the line at `position`, if it has any.
fn of_line(work: &PageWork, position: usize, panels: &Panels, symbols: &[String]) -> Option<String> {
    let PageWork { page, runs, .. } = work;
    let (line, taken) = (&page.lines[position], &work.taken[position]);
    let next_run = runs.get(runs.partition_point(|run| run.last().line < position));
    let is_among_rows = next_run.is_some_and(|run| run.first().line <= position);
    let numerals = || line.tokens.iter().filter_map(|token| token.digits);
    if !is_among_rows && taken.is_untouched() {
        let is_page_number = line.tokens.len() == 1 && (position == 0 || position + 1 == page.lines.len());
        let is_heading_across = next_run.is_some_and(|run| {
            run.first().line - position <= HEADING_LINES
                && numerals().all(|digits| panels.all[run.first().row.panel].has_in_heading(digits))
                && numerals().zip(numerals().skip(1)).any(|(left, right)| left.value != right.value)
        });
        let is_wording =
            2 * line.numeral_count() < line.tokens.len() || line.tokens.iter().any(|token| token.text == "=");
        if is_page_number || is_heading_across || is_wording {
            return None;
        }
    }
    let is_left = |&index: &usize| {
        let token = &line.tokens[index];
        // No heading stands among a row's cells, so letters there are a garbled cell.
        let is_garbled = index < taken.cells_end && token.text.contains(char::is_alphabetic);
        !taken.has(index) && (token.digits.is_some() || is_garbled || !is_wording(token, symbols))
    };
    let text = line.text((0..line.tokens.len()).filter(is_left));
    (!text.is_empty()).then_some(text)
}

/// Lists what was not assigned on a page, or the page itself if it could not be read.
pub(super) fn of_page(work: &PageWork, panels: &Panels, symbols: &[String]) -> Vec<Unplaced> {
    let page = &work.page;
    let unplaced = |line, text: &str, reason| Unplaced {
        file: Arc::default(),
        file_page: work.number,
        line,
        text: printable(text).chars().take(LONGEST_EXCERPT).collect(),
        reason,
    };
    let mut all = Vec::from_iter(page.unread.map(|reason| unplaced(1, "", reason)));
    if !work.placed.is_empty() {
        for (position, line) in page.lines.iter().enumerate() {
            let text = of_line(work, position, panels, symbols);
            all.extend(text.map(|text| unplaced(line.number, &text, work.taken[position].reason)));
        }
    } else if let (None, Some(line)) = (page.unread, page.lines.first()) {
        // A page of text is listed if it has enough numbers for a table. A page of a PDF always is, since it
        // may show more than its text holds.
        if page.is_from_pdf || page.numeral_count() >= MANY_NUMERALS {
            all.push(unplaced(line.number, &line.text(0..line.tokens.len()), Reason::NoTable));
        }
    }
    all
}
