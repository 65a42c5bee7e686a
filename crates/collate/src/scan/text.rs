//! Splits text into pages, lines and tokens, and lists the ways in which tokens can be joined into numbers.

use std::ops::Range;

use zonetab_check::pdf::plain;

use crate::digits::Digits;
use crate::findings::Reason;

/// A row with all the tables beside it has about 50 tokens. A line with more than this is not a row.
const MOST_TOKENS: usize = 150;
/// The most groups of digits in one number.
const MOST_GROUPS: usize = 6;
/// Only the first group of a number is printed with fewer digits than this.
const SHORTEST_GROUP: u8 = 3;
/// Each field of a delimited line is treated as this many characters wide.
const FIELD_WIDTH: f32 = 10.0;
/// A line of prose has more letters than this, and more letters than digits.
const PROSE_LETTERS: usize = 40;
/// A page with more lines of prose than this belongs to the explanation.
const PROSE_LINES: usize = 8;

/// The LaTeX and HTML that transcribing programs write in headings, each with its plain text.
#[rustfmt::skip]
const MARKUP: [(&str, &str); 16] = [
    ("\\delta ", "δ"), ("\\sigma ", "σ"), ("\\varepsilon ", "ε"), ("\\Delta ", "Δ"), ("\\pm ", "±"), ("\\mp ", "±"),
    (" <sub>", ""), ("<sub>", ""), ("</sub>", ""), (" <sup>", ""), ("<sup>", ""), ("</sup>", ""),
    ("^{", ""), ("_{", ""), ("_", ""), ("$", ""),
];

/// What stands between a token and the one before.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    /// One space, which may separate the digit groups of one number.
    Space,
    /// More than one space.
    Wide,
    /// A separator or a rule, which no number crosses.
    Field,
    /// One empty field or more.
    Blank,
}

/// A piece of text without spaces.
#[derive(Debug, Clone)]
pub(super) struct Token {
    pub(super) text: String,
    /// The token's digits, if it could be a number or one group of a number.
    pub(super) digits: Option<Digits>,
    pub(super) gap: Gap,
    /// The token's left edge, in characters from the left of the page.
    pub(super) left: f32,
    pub(super) right: f32,
}

/// Consecutive tokens that may be one number.
#[derive(Debug, Clone)]
pub(super) struct Span {
    pub(super) tokens: Range<usize>,
    pub(super) digits: Digits,
    /// How many of the gaps between the tokens are wider than a space, or come before a group that is too
    /// short.
    pub(super) odd_gaps: i32,
}

/// A line that is not empty.
#[derive(Debug, Clone, Default)]
pub(super) struct Line {
    /// The line's number, counted from 1: in its file, or in a PDF on its page.
    pub(super) number: usize,
    pub(super) tokens: Vec<Token>,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Page {
    pub(super) lines: Vec<Line>,
    /// Whether a token's position on its line shows where it stood on the paper. In plain text from OCR it
    /// does not.
    pub(super) aligned: bool,
    pub(super) is_from_pdf: bool,
    /// Why some or all of the text of a PDF's page could not be had, if that is so.
    pub(super) unread: Option<Reason>,
}

/// Whether OCR commonly writes this character for a ruled line or a speck of dirt.
fn is_speck(character: char) -> bool {
    "()[]{}:;_*`‘“″′—–~«»".contains(character)
}

impl Line {
    /// Adds the tokens of `text`, which follows a `gap`. `place` gives the position of each of its
    /// characters.
    pub(super) fn add(&mut self, text: &str, mut gap: Gap, place: impl Fn(usize) -> f32) {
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

    /// Adds one token, unless it is only a speck. Returns the least gap that the next token follows.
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
        // The zero in `Δy > 0` is part of a caption, and not a number.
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

    pub(super) fn numeral_count(&self) -> usize {
        self.tokens.iter().filter(|token| token.digits.is_some()).count()
    }

    /// Whether the line states a range, as a running header does, or is too long to be a line of tables.
    pub(super) fn is_no_part_of_a_table(&self) -> bool {
        let states_range = self.tokens.iter().any(|token| token.text.contains('='));
        states_range && 2 * self.numeral_count() <= self.tokens.len() + 1 || self.tokens.len() > MOST_TOKENS
    }

    /// Lists every way to take one number from the line, in the order of their first tokens.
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

    /// Returns the text of some of the line's tokens.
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

/// Splits a delimited line into fields. A separator between quotation marks is part of its field.
fn fields(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let (mut quoted, has_quotations) =
        (false, text.matches('"').count().is_multiple_of(2) && !text.contains('°'));
    text.split(move |character| {
        quoted ^= has_quotations && character == '"';
        character == separator && !quoted
    })
}

/// Returns the character that separates the fields of `text`. It is a tab, unless most lines of numbers have
/// another.
fn separator(text: &str) -> char {
    let lines = || text.lines().filter(|line| line.contains(|c: char| c.is_ascii_digit())).take(1000);
    let is_usual =
        |parts: &dyn Fn(&str) -> bool| 2 * lines().filter(|line| parts(line)).count() > lines().count();
    // A number may have a decimal comma, but not two.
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
    /// Splits `text` into pages at its form feeds.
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
            Self {
                aligned: 2 * text.lines().filter(is_spaced).count() > lines.len(),
                lines,
                ..Self::default()
            }
        };
        text.split('\x0c').map(page).collect()
    }

    pub(super) fn numeral_count(&self) -> usize {
        self.lines.iter().map(Line::numeral_count).sum()
    }

    /// Whether the page is running text, in which a few lines of a table are only an excerpt.
    pub(super) fn is_prose(&self) -> bool {
        self.lines.iter().filter(|line| line.is_prose()).count() > PROSE_LINES
    }
}
