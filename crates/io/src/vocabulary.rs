//! Splits a text into numbers and words, and looks the words up in `data/vocabulary.toml`.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::sync::LazyLock;

use serde::Deserialize;

use crate::text::narrow;

/// Characters beyond this many are not read: no heading or title is so long.
const LONGEST_TEXT: usize = 500;
/// What a space in an entry of the vocabulary matches.
const GAPS: &str = " _-./:(";

/// A meaning that a word can have. The vocabulary file has a table for each, with its words.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
#[allow(missing_docs, reason = "the vocabulary file describes each term beside its words")]
#[rustfmt::skip]
pub enum Term {
    Northing, Easting, Southing, Westing, Latitude, Longitude, North, South, East, West, X, Y,
    Coordinates, Height, Hemisphere, Negative, Convergence, ScaleFactor,
    Unit, Metre, Kilometre, Centimetre, Millimetre, Foot, UsSurveyFoot, InternationalFoot, Yard, Mile,
    Degree, DecimalDegree, Sexagesimal, Packed, Gon, Grad, Radian, ArcSecond,
    Zone, ZoneNumber, ZoneWidth, BandWidth, CentralMeridian, Meridian, Utm, GaussKruger, Cone, Epsg,
    System, Projection, OtherTime, Filler,
}

#[derive(Debug)]
struct Entry {
    pattern: Vec<char>,
    term: Term,
    language: String,
}

/// The entries, by their first character.
static VOCABULARY: LazyLock<HashMap<char, Vec<Entry>>> = LazyLock::new(|| {
    let tables: BTreeMap<Term, BTreeMap<String, String>> =
        toml::from_str(include_str!("../data/vocabulary.toml")).expect("the built-in vocabulary is valid");
    let mut entries: HashMap<char, Vec<Entry>> = HashMap::new();
    for (term, languages) in tables {
        for (language, list) in languages {
            for pattern in list.split(',').map(|entry| Vec::from_iter(entry.trim().chars())) {
                let language = language.clone();
                entries.entry(pattern[0]).or_default().push(Entry { pattern, term, language });
            }
        }
    }
    entries
});

/// One word or number of a text.
#[derive(Debug, Clone)]
pub struct Token {
    /// Its bytes in the text.
    pub range: Range<usize>,
    /// Its value, if it is a number. A number has no sign.
    pub number: Option<f64>,
    /// Whether it is a single letter of an alphabet, such as `N`, which may mean many things.
    pub is_letter: bool,
    /// Whether it is one Chinese or Japanese character that touches unknown ones, as 北 does in 北京.
    pub is_fragment: bool,
    meanings: Vec<&'static Entry>,
}

impl Token {
    /// Whether the word can have this meaning.
    pub fn is(&self, term: Term) -> bool {
        self.meanings.iter().any(|entry| entry.term == term)
    }

    /// Whether the word can have one of these meanings.
    pub fn is_any(&self, terms: &[Term]) -> bool {
        terms.iter().any(|&term| self.is(term))
    }

    /// Whether it is a word that the vocabulary lacks.
    pub fn is_unknown(&self) -> bool {
        self.number.is_none() && self.meanings.is_empty()
    }
}

/// Returns the words and numbers of `text`, from left to right.
///
/// A word ends at a digit, at punctuation and where its case changes, as in `UTMNorthing`. Chinese and
/// Japanese have no spaces, so their known words are found anywhere.
pub fn tokens(text: &str) -> Vec<Token> {
    let (offsets, written): (Vec<usize>, Vec<char>) =
        text.char_indices().take(LONGEST_TEXT + 1).chain([(text.len(), ' ')]).unzip();
    let letters = Letters::new(&written[..written.len().min(LONGEST_TEXT + 1) - 1]);
    let (mut tokens, mut start): (Vec<Token>, usize) = (Vec::new(), 0);
    while let Some(&first) = letters.folded.get(start) {
        let (mut end, meanings) = letters.known_word(start);
        let mut number = None;
        if first.is_ascii_digit() {
            end = letters.number_end(start);
            number = String::from_iter(&letters.folded[start..end]).parse().ok();
        } else if meanings.is_empty() {
            end = (start + 1..).find(|&end| letters.is_boundary(end)).unwrap_or(start + 1);
        }
        if first.is_alphanumeric() || !meanings.is_empty() {
            let is_single = end == start + 1 && first.is_alphabetic();
            tokens.push(Token {
                range: offsets[start]..offsets[end],
                number,
                is_letter: is_single && !is_unspaced(first),
                is_fragment: is_single && is_unspaced(first),
                meanings,
            });
        }
        start = end;
    }
    for index in 0..tokens.len() {
        let touches_unknown = |other: &Token| {
            let (own, theirs) = (&tokens[index].range, &other.range);
            (own.end == theirs.start || theirs.end == own.start)
                && other.is_unknown()
                && text[theirs.clone()].starts_with(is_unspaced)
        };
        let neighbours = &tokens[index.saturating_sub(1)..tokens.len().min(index + 2)];
        tokens[index].is_fragment &= neighbours.iter().any(touches_unknown);
    }
    settle_languages(&mut tokens);
    tokens
}

/// Narrows a word such as `grad` or `O` to its meaning in the language of the other words.
fn settle_languages(tokens: &mut [Token]) {
    for index in 0..tokens.len() {
        let is_spoken = |entry: &&Entry| {
            let others = tokens[..index].iter().chain(&tokens[index + 1..]).filter(|other| !other.is_letter);
            entry.language != "any"
                && others.flat_map(|other| &other.meanings).any(|other| other.language == entry.language)
        };
        let spoken: Vec<&Entry> = tokens[index].meanings.iter().copied().filter(is_spoken).collect();
        if !spoken.is_empty() {
            tokens[index].meanings.retain(|entry| {
                entry.language == "any" || spoken.iter().any(|own| own.language == entry.language)
            });
        }
    }
}

/// Returns the one spelling of a character that entries use: narrow, in lower case, with ASCII marks.
pub fn fold(c: char) -> char {
    match narrow(c) {
        'º' | '˚' => '°',
        '′' | '’' => '\'',
        '″' | '”' => '"',
        '【' | '[' | '〔' | '{' => '(',
        '】' | ']' | '〕' | '}' => ')',
        c if c.is_control() => ' ',
        c => c.to_lowercase().next().unwrap_or(c),
    }
}

/// Whether a character is Chinese or Japanese.
fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{3040}'..='\u{9fff}' | '\u{20000}'..='\u{3ffff}')
}

/// The characters of a text, as written and as folded.
struct Letters<'a> {
    written: &'a [char],
    folded: Vec<char>,
}

impl<'a> Letters<'a> {
    fn new(written: &'a [char]) -> Self {
        // The widths of zones are also written 三度 and 六度.
        let folded = written.iter().enumerate().map(|(at, &c)| match (c, written.get(at + 1)) {
            ('三', Some('度')) => '3',
            ('六', Some('度')) => '6',
            _ => fold(c),
        });
        Self { written, folded: folded.collect() }
    }

    /// Whether a word may end just before the character at `at`.
    fn is_boundary(&self, at: usize) -> bool {
        let Some(&[before, next]) = self.folded.get(at - 1..=at) else { return true };
        let is_alphabet = |c: char| c.is_alphabetic() && !is_unspaced(c);
        let is_lower = |at: usize| self.written.get(at).is_some_and(|c| c.is_lowercase());
        let starts_word = self.written[at].is_uppercase() && (is_lower(at - 1) || is_lower(at + 1));
        if before.is_ascii_digit() {
            return !next.is_ascii_digit();
        }
        !is_alphabet(before) || !is_alphabet(next) || starts_word
    }

    fn number_end(&self, start: usize) -> usize {
        let digits_end =
            |from: usize| from + self.folded.iter().skip(from).take_while(|c| c.is_ascii_digit()).count();
        let end = digits_end(start);
        let has_decimals = self.folded.get(end) == Some(&'.') && digits_end(end + 1) > end + 1;
        if has_decimals { digits_end(end + 1) } else { end }
    }

    /// Returns the end of the longest entry that starts at `start`, and every meaning that it has.
    fn known_word(&self, start: usize) -> (usize, Vec<&'static Entry>) {
        let entries = VOCABULARY.get(&self.folded[start]).into_iter().flatten();
        let matches: Vec<(usize, &Entry)> =
            entries.filter_map(|entry| Some((self.match_end(&entry.pattern, start)?, entry))).collect();
        let end = matches.iter().map(|&(end, _)| end).max().unwrap_or(start);
        (end, matches.into_iter().filter(|&(own, _)| own == end).map(|(_, entry)| entry).collect())
    }

    fn match_end(&self, pattern: &[char], start: usize) -> Option<usize> {
        let skip = |from: usize, skipped: &dyn Fn(char) -> bool| {
            from + self.folded[from..].iter().take_while(|&&c| skipped(c)).count()
        };
        let mut at = start;
        for (index, &wanted) in pattern.iter().enumerate() {
            at = match wanted {
                ' ' => skip(at, &|c| GAPS.contains(c)),
                '+' => skip(at, &|c| c == pattern[index - 1]),
                _ => {
                    // Chinese keys are often spaced out to one width, as in 带 号.
                    let at = skip(at, &|c| c == ' ' && index > 0 && is_unspaced(wanted));
                    (self.folded.get(at) == Some(&wanted)).then_some(at + 1)?
                }
            };
        }
        self.is_boundary(at).then_some(at)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_entry_is_found_as_one_word_with_its_meaning() {
        let entries = Vec::from_iter(VOCABULARY.values().flatten());
        assert!(entries.len() > 500);
        for entry in entries {
            let text = String::from_iter(entry.pattern.iter().filter(|&&c| c != '+'));
            let found = tokens(&text);
            assert!(matches!(&found[..], [only] if only.is(entry.term)), "{text}: {found:?}");
        }
    }

    #[test]
    fn words_end_at_digits_punctuation_and_changes_of_case() {
        for (text, words) in [
            ("UTMNorthing_m", &["UTM", "Northing", "m"][..]),
            ("X坐标(US ft)", &["X", "坐标", "US ft"]),
            ("L0=114.5°", &["L0", "114.5", "°"]),
            ("三度带，带 号：３９", &["三", "度", "带", "带 号", "３９"]),
            ("ozone", &["ozone"]),
            ("", &[]),
        ] {
            assert_eq!(Vec::from_iter(tokens(text).into_iter().map(|token| &text[token.range])), words);
        }
        assert_eq!(tokens(&"é ".repeat(9000)).len(), LONGEST_TEXT / 2);
    }
}
