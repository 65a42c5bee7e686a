//! Reads a page's header and footer, which hold its number and the range of arguments that it covers.

use std::collections::HashSet;

use super::columns::Column;
use super::word::{Word, plain};

/// A header stands within this share of the page's height from the top.
const HEADER: f32 = 0.2;
/// A footer stands below this share of the page's height.
const FOOT: f32 = 0.85;
/// A footer stands at least this many ems below the line before it.
const FOOTER_GAP: f32 = 1.8;
/// A line with more numbers than this is a row of a table, and not a footer.
const MOST_NUMERALS_IN_FOOTER: usize = 3;
/// A number within this many ems below a symbol belongs to that symbol's column, and not to the footer.
const UNDER_HEADING: f32 = 6.0;

/// The words in a page's header and footer.
#[derive(Debug, Clone, Default)]
pub(crate) struct Margin(pub(super) Vec<String>);

/// Returns how many of `words` are the header: those above the first heading, or else those on the first
/// line.
pub(super) fn header(words: &[Word], headings: &[Column], height: f32) -> usize {
    let is_above = |word: &Word| match headings.first() {
        Some(heading) => heading.symbol.below(word) > 0.5,
        None => word.level_with(&words[0]),
    };
    words.iter().take_while(|word| word.baseline < HEADER * height && is_above(word)).count()
}

/// Returns the index in `words` at which the footer begins, or their length if there is no footer.
pub(super) fn footer(words: &[Word], headings: &[Column], height: f32) -> usize {
    let Some(lowest) = words.last().filter(|word| word.baseline > FOOT * height) else { return words.len() };
    let Some(above) = words.iter().rposition(|word| !word.level_with(lowest)) else { return 0 };
    let numerals = || words[above + 1..].iter().filter(|word| word.numeral.is_some());
    let is_under_heading = |word: &Word| {
        headings
            .iter()
            .any(|heading| heading.across.meets(word.across) && word.below(heading.symbol) < UNDER_HEADING)
    };
    let is_footer = lowest.below(&words[above]) > FOOTER_GAP
        && numerals().count() <= MOST_NUMERALS_IN_FOOTER
        && !numerals().any(is_under_heading);
    if is_footer { above + 1 } else { words.len() }
}

/// Splits a range such as `1900–2000` into its two ends. Text without a dash is returned as both.
pub(crate) fn split_range(text: &str) -> (&str, &str) {
    let dash = text.char_indices().skip(1).find(|(_, c)| matches!(c, '–' | '—' | '−' | '~'));
    dash.map_or((text, text), |(at, dash)| (&text[..at], &text[at + dash.len_utf8()..]))
}

impl Margin {
    /// Returns the whole numbers that stand alone or between ornaments, as in `– 12 –`.
    pub(crate) fn bare_numbers(&self) -> impl Iterator<Item = u32> {
        self.0.iter().filter_map(|word| word.trim_matches(|c: char| !c.is_alphanumeric()).parse().ok())
    }

    /// Returns the words that contain letters.
    pub(crate) fn phrases(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str).filter(|word| word.contains(char::is_alphabetic))
    }

    /// Returns the margin without these `phrases`.
    pub(crate) fn without(&self, phrases: &HashSet<&str>) -> Self {
        Self(self.0.iter().filter(|word| !phrases.contains(word.as_str())).cloned().collect())
    }

    /// Whether `number` stands alone, or first in a phrase such as `Page 12` or `12 / 140`.
    pub(crate) fn has_number(&self, number: u32) -> bool {
        self.0.iter().filter(|word| !word.contains(['=', '°']) && !word.ends_with("km")).any(|word| {
            let mut numbers =
                word.split(|c: char| !c.is_ascii_digit() && c != '.').filter(|run| !run.is_empty());
            numbers.find_map(|run| run.trim_matches('.').parse().ok()) == Some(number)
        })
    }

    /// Returns the text that follows `symbol =`, without spaces, such as `1900–2000km`.
    pub(crate) fn after(&self, symbol: &str) -> Option<String> {
        let opening = plain(symbol) + "=";
        self.0.iter().find_map(|word| Some(plain(word).split_once(&opening)?.1.to_owned()))
    }
}
