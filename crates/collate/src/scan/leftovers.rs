//! Lists the text of a page that was not assigned to any cell, leaving out headings and margins.

use zonetab_check::pdf::{Sign, plain};

use super::panel::Panels;
use super::runs::Run;
use super::taken::Taken;
use super::text::{Line, Page, Token};
use crate::findings::Reason;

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

/// Returns the unassigned text of each line that has any, with the reason.
pub(super) fn of_lines<'a>(
    page: &'a Page,
    runs: &[Run],
    panels: &Panels,
    symbols: &[String],
    taken: &[Taken],
) -> Vec<(&'a Line, String, Reason)> {
    let leftover = |(position, line): (usize, &'a Line)| {
        let next_run = runs.get(runs.partition_point(|run| run.last().line < position));
        let is_among_rows = next_run.is_some_and(|run| run.first().line <= position);
        let numerals = || line.tokens.iter().filter_map(|token| token.digits);
        if !is_among_rows && taken[position].is_untouched() {
            let is_page_number =
                line.tokens.len() == 1 && (position == 0 || position + 1 == page.lines.len());
            let is_heading_across = next_run.is_some_and(|run| {
                run.first().line - position <= HEADING_LINES
                    && numerals().all(|digits| panels.all[run.first().row.panel].has_in_heading(digits))
                    && numerals().zip(numerals().skip(1)).any(|(left, right)| left.value != right.value)
            });
            let is_wording = 2 * line.numeral_count() < line.tokens.len()
                || line.tokens.iter().any(|token| token.text == "=");
            if is_page_number || is_heading_across || is_wording {
                return None;
            }
        }
        let is_left = |&index: &usize| {
            let token = &line.tokens[index];
            // No heading stands among a row's cells, so letters there are a garbled cell.
            let is_garbled = index < taken[position].cells_end && token.text.contains(char::is_alphabetic);
            !taken[position].has(index)
                && (token.digits.is_some() || is_garbled || !is_wording(token, symbols))
        };
        let text = line.text((0..line.tokens.len()).filter(is_left));
        (!text.is_empty()).then_some((line, text, taken[position].reason))
    };
    page.lines.iter().enumerate().filter_map(leftover).collect()
}

/// Returns the first line of a page on which nothing was assigned, if the page is to be listed.
///
/// A page of text is listed if it has enough numbers for a table. A page of a PDF always is, since it may
/// show more than its text holds.
pub(super) fn of_unknown_page(page: &Page) -> Option<&Line> {
    page.lines.first().filter(|_| page.is_from_pdf || page.numeral_count() >= MANY_NUMERALS)
}
