//! From a file's text, or the words of a PDF, to pages of lines of tokens.

use std::ops::Range;

use super::digits::Digits;
use zonetab_check::pdf::read::{Stretch, plain};

/// A row with all the tables beside it has about 50 tokens. A line with more than this is no row.
const MOST_TOKENS: usize = 150;
/// The most groups in one figure.
const MOST_GROUPS: usize = 6;
/// Only the first group of a figure is printed with fewer digits than this.
const SHORTEST_GROUP: u8 = 3;
/// A field of a delimited line is taken to be this many characters wide.
const FIELD_WIDTH: f32 = 10.0;
/// A line of prose has more letters than this, and more letters than digits.
const PROSE_LETTERS: usize = 40;
/// A page with more such lines than this is one of the explanation.
const PROSE_LINES: usize = 8;

/// What transcribing programs write for the symbols of a head, and the same in plain text.
#[rustfmt::skip]
const MARKUP: [(&str, &str); 16] = [
    ("\\delta ", "δ"), ("\\sigma ", "σ"), ("\\varepsilon ", "ε"), ("\\Delta ", "Δ"), ("\\pm ", "±"), ("\\mp ", "±"),
    (" <sub>", ""), ("<sub>", ""), ("</sub>", ""), (" <sup>", ""), ("<sup>", ""), ("</sup>", ""),
    ("^{", ""), ("_{", ""), ("_", ""), ("$", ""),
];

/// What stands between a token and the one before.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    /// One space, which may part the groups of a figure.
    Space,
    Wide,
    /// A separator or a rule, which no figure crosses.
    Field,
    /// One empty field or more.
    Blank,
}

/// Text without spaces.
#[derive(Debug, Clone)]
pub(super) struct Token {
    pub(super) text: String,
    /// Its digits, if it could be a figure or a group of one.
    pub(super) digits: Option<Digits>,
    pub(super) gap: Gap,
    /// Its edges, in characters from the left.
    pub(super) left: f32,
    pub(super) right: f32,
}

/// Some tokens that may be one figure.
#[derive(Debug, Clone)]
pub(super) struct Span {
    pub(super) tokens: Range<usize>,
    pub(super) digits: Digits,
    /// How many of the gaps in it are wider than a space, or stand before a group that is too short.
    pub(super) odd_gaps: i32,
}

/// A line that has something on it.
#[derive(Debug, Clone, Default)]
pub(super) struct Line {
    /// In its file, or on its page in a PDF; from 1.
    pub(super) number: usize,
    pub(super) tokens: Vec<Token>,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Page {
    pub(super) lines: Vec<Line>,
    /// Whether a token's place on its line says where it stood on the paper. In OCR's text it does not.
    pub(super) aligned: bool,
}

/// Marks that OCR makes of rules and specks.
fn is_speck(character: char) -> bool {
    "()[]{}:;_*`‘“″′—–~«»".contains(character)
}

impl Line {
    /// Adds the tokens of `text`, which follows a `gap`, and whose characters `place` puts on the line.
    fn add(&mut self, text: &str, mut gap: Gap, place: impl Fn(usize) -> f32) {
        let (mut token, mut start) = (String::new(), 0);
        for (index, character) in text.chars().chain([' ']).enumerate() {
            let is_rule = matches!(character, '|' | '¦' | '│' | '｜');
            if !character.is_whitespace() && !is_rule {
                start = if token.is_empty() { index } else { start };
                token.push(character);
                continue;
            }
            gap = match std::mem::take(&mut token) {
                token if token.is_empty() && index == 0 => gap,
                token if token.is_empty() => gap.max(Gap::Wide),
                token => self.push(token, gap, place(start), place(index)),
            };
            gap = if is_rule { gap.max(Gap::Field) } else { gap };
        }
    }

    /// Adds one token, unless it is only a speck, and returns the least gap that follows it.
    fn push(&mut self, mut text: String, mut gap: Gap, mut left: f32, right: f32) -> Gap {
        let is_sign = |token: &mut Token| gap == Gap::Space && matches!(&*plain(&token.text), "−" | "+");
        if let Some(sign) = self.tokens.pop_if(is_sign) {
            (text, gap, left) = (sign.text + &text, sign.gap, sign.left);
        }
        let simple = plain(&text);
        let core = simple.trim_matches(is_speck);
        if core.chars().all(|c| matches!(c, '.' | ',')) || self.tokens.len() > MOST_TOKENS {
            return gap.max(Gap::Wide);
        }
        // The nought of `Δy > 0` is part of a caption.
        let in_caption = self.tokens.last().is_some_and(|last| last.text.ends_with(['<', '>', '≷']));
        let digits = Digits::read(core).filter(|_| !in_caption);
        self.tokens.push(Token { text, digits, gap, left, right });
        Gap::Space
    }

    fn typed(number: usize, text: &str, separator: char) -> Self {
        let mut line = Self { number, tokens: Vec::new() };
        let is_markdown = text.starts_with('|') && text.trim_end().ends_with('|');
        let separator = if is_markdown { '|' } else { separator };
        let unmarked;
        let text = if text.contains("<su") || text.matches('$').count() > 1 {
            unmarked = MARKUP.iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to));
            &unmarked
        } else {
            text
        };
        if !text.contains(separator) {
            line.add(text, Gap::Field, |index| index as f32);
            return line;
        }
        let mut gap = Gap::Field;
        for (index, field) in fields(text, separator).enumerate() {
            let before = line.tokens.len();
            line.add(field.trim(), gap, |_| index as f32 * FIELD_WIDTH);
            gap = if line.tokens.len() == before { Gap::Blank } else { Gap::Field };
        }
        line
    }

    pub(super) fn figure_count(&self) -> usize {
        self.tokens.iter().filter(|token| token.digits.is_some()).count()
    }

    /// Whether it states a range, as a running head does, or is too long for a line of tables.
    pub(super) fn is_no_part_of_a_table(&self) -> bool {
        let states_range = self.tokens.iter().any(|token| token.text.contains('='));
        states_range && 2 * self.figure_count() <= self.tokens.len() + 1 || self.tokens.len() > MOST_TOKENS
    }

    /// Every way to take one figure from it, in the order of their first tokens.
    pub(super) fn spans(&self) -> Vec<Span> {
        let mut spans = Vec::new();
        for (start, first) in self.tokens.iter().enumerate() {
            let longer = |span: &Span| {
                let next = self.tokens.get(span.tokens.end).filter(|next| next.gap < Gap::Field)?;
                Some(Span {
                    tokens: start..span.tokens.end + 1,
                    digits: span.digits.then(next.digits?)?,
                    odd_gaps: span.odd_gaps
                        + i32::from(next.gap == Gap::Wide || next.digits?.count < SHORTEST_GROUP),
                })
            };
            let alone = first.digits.map(|digits| Span { tokens: start..start + 1, digits, odd_gaps: 0 });
            spans.extend(std::iter::successors(alone, longer).take(MOST_GROUPS));
        }
        spans
    }

    /// The text of some of its tokens.
    pub(super) fn text(&self, tokens: impl IntoIterator<Item = usize>) -> String {
        tokens.into_iter().map(|index| self.tokens[index].text.as_str()).collect::<Vec<_>>().join(" ")
    }

    fn is_prose(&self) -> bool {
        let characters = || self.tokens.iter().flat_map(|token| token.text.chars());
        // A Chinese character takes three bytes, and says about as much as three letters.
        let letters: usize = characters().filter(|c| c.is_alphabetic()).map(char::len_utf8).sum();
        letters > PROSE_LETTERS && letters > characters().filter(char::is_ascii_digit).count()
    }
}

/// The fields of a delimited line. A separator between quotation marks parts none.
fn fields(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let (mut quoted, has_quotations) =
        (false, text.matches('"').count().is_multiple_of(2) && !text.contains('°'));
    text.split(move |character| {
        quoted ^= has_quotations && character == '"';
        character == separator && !quoted
    })
}

/// What parts the fields of `text`. It is a tab, unless most lines of figures have another separator.
fn separator(text: &str) -> char {
    let lines = || text.lines().filter(|line| line.contains(|c: char| c.is_ascii_digit())).take(1000);
    let is_usual =
        |parts: &dyn Fn(&str) -> bool| 2 * lines().filter(|line| parts(line)).count() > lines().count();
    // A figure may have a decimal comma, but not two.
    let has_commas = |line: &str| line.split_whitespace().any(|piece| piece.matches(',').count() > 1);
    if is_usual(&|line| line.contains('\t')) {
        '\t'
    } else if is_usual(&|line| line.matches(';').count() > 1) {
        ';'
    } else if is_usual(&|line| has_commas(line) || line.matches(", ").count() > 2) {
        ','
    } else {
        '\t'
    }
}

impl Page {
    /// The pages of `text`, which form feeds part.
    pub(super) fn all_in(text: &str) -> Vec<Self> {
        let separator = separator(text);
        let mut first_line = 1;
        let page = |text: &str| {
            let lines = text.split('\n').zip(first_line..);
            let lines = lines.map(|(line, number)| Line::typed(number, line, separator));
            let lines: Vec<Line> = lines.filter(|line| !line.tokens.is_empty()).collect();
            first_line += text.matches('\n').count();
            let is_spaced =
                |line: &&str| line.contains("   ") || line.contains(separator) || line.starts_with("| ");
            Self { aligned: 2 * text.lines().filter(is_spaced).count() > lines.len(), lines }
        };
        text.split('\x0c').map(page).collect()
    }

    /// A page of a PDF, from its lines of words.
    pub(super) fn of_words(lines: Vec<Vec<Stretch>>) -> Self {
        let line = |(words, number): (Vec<Stretch>, usize)| {
            let mut line = Line { number, tokens: Vec::new() };
            for word in words {
                let width = (word.right - word.left) / word.text.chars().count() as f32;
                line.add(&word.text, Gap::Wide, |index| word.left + index as f32 * width);
            }
            line
        };
        let lines = lines.into_iter().zip(1..).map(line).filter(|line| !line.tokens.is_empty());
        Self { lines: lines.collect(), aligned: true }
    }

    pub(super) fn figure_count(&self) -> usize {
        self.lines.iter().map(Line::figure_count).sum()
    }

    /// Whether it is running text, in which a few lines of a table are only a quotation.
    pub(super) fn is_prose(&self) -> bool {
        self.lines.iter().filter(|line| line.is_prose()).count() > PROSE_LINES
    }
}
