//! What is left of a page when its figures have been placed, apart from its heads and its margins.

use super::runs::Run;
use super::sheet::Sheets;
use super::text::{Line, Page, Token};
use super::{Reason, Taken};
use zonetab_check::pdf::read::{Sign, plain};

/// A page with so many figures may be a table, even if none was recognised.
const MANY_FIGURES: usize = 12;
/// The arguments across a double-entry table stand within this many lines above its first row.
const HEAD_LINES: usize = 3;

/// Whether a token that is no figure belongs to a head, a caption or a note, rather than being the
/// wreck of a figure.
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

/// The text that was not placed on each line that has any, with the reason.
pub(super) fn of_lines<'a>(
    page: &'a Page,
    runs: &[Run],
    sheets: &Sheets,
    symbols: &[String],
    taken: &[Taken],
) -> Vec<(&'a Line, String, Reason)> {
    let leftover = |(position, line): (usize, &'a Line)| {
        let next_run = runs.get(runs.partition_point(|run| run.last().line < position));
        let is_among_rows = next_run.is_some_and(|run| run.first().line <= position);
        let figures = || line.tokens.iter().filter_map(|token| token.digits);
        if !is_among_rows && taken[position].is_untouched() {
            let is_page_number =
                line.tokens.len() == 1 && (position == 0 || position + 1 == page.lines.len());
            let is_head_across = next_run.is_some_and(|run| {
                run.first().line - position <= HEAD_LINES
                    && figures().all(|digits| sheets.all[run.first().row.sheet].has_in_head(digits))
                    && figures().zip(figures().skip(1)).any(|(left, right)| left.value != right.value)
            });
            let is_wording = 2 * line.figure_count() < line.tokens.len()
                || line.tokens.iter().any(|token| token.text == "=");
            if is_page_number || is_head_across || is_wording {
                return None;
            }
        }
        let is_left = |&index: &usize| {
            let token = &line.tokens[index];
            // No head stands among a row's cells, so letters there are the wreck of one.
            let is_wreck = index < taken[position].cells_end && token.text.contains(char::is_alphabetic);
            !taken[position].has(index) && (token.digits.is_some() || is_wreck || !is_wording(token, symbols))
        };
        let text = line.text((0..line.tokens.len()).filter(is_left));
        (!text.is_empty()).then_some((line, text, taken[position].reason))
    };
    page.lines.iter().enumerate().filter_map(leftover).collect()
}

/// The first line of a page on which nothing was placed, if it has figures enough for a table.
pub(super) fn of_unknown_page(page: &Page) -> Option<&Line> {
    page.lines.first().filter(|_| page.figure_count() >= MANY_FIGURES)
}
