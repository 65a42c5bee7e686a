//! What stands above and below the tables: the page's number, and the range that it serves.

use std::collections::BTreeSet;

use super::head::PlacedHead;
use super::plain;
use super::word::Word;

/// A header stands above this share of the page's height.
const HEAD: f32 = 0.2;
/// A footer stands below this share of the page's height,
const FOOT: f32 = 0.85;
/// at least this many ems below the line before it,
const FOOTER_GAP: f32 = 1.8;
/// and has fewer figures than any row of a table.
const MOST_FIGURES_IN_FOOTER: usize = 3;
/// A lone figure within this many ems below a symbol is its column's first.
const UNDER_HEAD: f32 = 6.0;

/// The words in a page's header and footer.
#[derive(Debug, Clone, Default)]
pub struct Margin(pub(super) Vec<String>);

/// Where the header ends among `words`: above the first head, or else after the first line.
pub(super) fn header(words: &[Word], heads: &[PlacedHead], height: f32) -> usize {
    let is_above = |word: &Word| match heads.first() {
        Some(head) => head.symbol.below(word) > 0.5,
        None => word.level_with(&words[0]),
    };
    words.iter().take_while(|word| word.baseline < HEAD * height && is_above(word)).count()
}

/// Where the footer begins among `words`; at their end if there is none.
pub(super) fn footer(words: &[Word], heads: &[PlacedHead], height: f32) -> usize {
    let Some(lowest) = words.last().filter(|word| word.baseline > FOOT * height) else { return words.len() };
    let Some(above) = words.iter().rposition(|word| !word.level_with(lowest)) else { return 0 };
    let figures = || words[above + 1..].iter().filter(|word| word.figure.is_some());
    let is_under_head = |word: &Word| {
        heads.iter().any(|head| head.across.meets(word.across) && word.below(head.symbol) < UNDER_HEAD)
    };
    let is_footer = lowest.below(&words[above]) > FOOTER_GAP
        && figures().count() <= MOST_FIGURES_IN_FOOTER
        && !figures().any(is_under_head);
    if is_footer { above + 1 } else { words.len() }
}

/// The two ends of `1900–2000`, or one text twice.
pub fn split_range(text: &str) -> (&str, &str) {
    let dash = text.char_indices().skip(1).find(|(_, c)| matches!(c, '–' | '—' | '−' | '~'));
    dash.map_or((text, text), |(at, dash)| (&text[..at], &text[at + dash.len_utf8()..]))
}

impl Margin {
    /// The whole numbers that stand alone, or between ornaments.
    pub fn bare_numbers(&self) -> impl Iterator<Item = u32> {
        self.0.iter().filter_map(|word| word.trim_matches(|c: char| !c.is_alphanumeric()).parse().ok())
    }

    /// Its words that have letters.
    pub fn phrases(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str).filter(|word| word.contains(char::is_alphabetic))
    }

    pub fn without(&self, phrases: &BTreeSet<&str>) -> Self {
        Self(self.0.iter().filter(|word| !phrases.contains(word.as_str())).cloned().collect())
    }

    /// Whether `number` stands alone, or first in a phrase such as `Page 12` or `12 / 140`.
    pub fn has_number(&self, number: u32) -> bool {
        self.0.iter().filter(|word| !word.contains(['=', '°']) && !word.ends_with("km")).any(|word| {
            let mut numbers =
                word.split(|c: char| !c.is_ascii_digit() && c != '.').filter(|run| !run.is_empty());
            numbers.find_map(|run| run.trim_matches('.').parse().ok()) == Some(number)
        })
    }

    /// What follows `symbol =`, without spaces: `1900–2000km`.
    pub fn after(&self, symbol: &str) -> Option<String> {
        let opening = plain(symbol) + "=";
        self.0.iter().find_map(|word| Some(plain(word).split_once(&opening)?.1.to_owned()))
    }
}
