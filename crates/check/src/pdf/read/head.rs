//! The heads of columns: a symbol, with a sign, a power of ten and a unit below it.

use super::word::{Across, Word};
use super::{Sign, plain};

/// The lines of a head end at its first figure, or this many ems below its symbol: just short of
/// the caption that follows a table of one line.
const HEAD_DEPTH: f32 = 5.4;
/// A caption stands within this many ems above the symbols.
const CAPTION_HEIGHT: f32 = 2.4;
/// Fewer figures than this beside a symbol are a line of a form, not the heads of a table.
const LEAST_ACROSS: usize = 3;

/// The symbols by which a reader knows a volume's tables, each as [`plain`] gives it.
#[derive(Debug, Default)]
pub struct Symbols {
    /// For each table with one argument: those of its columns, the argument's first.
    pub of_rows: Vec<Vec<String>>,
    /// Those of the arguments that run down a double-entry table.
    pub down: Vec<String>,
    /// Those that the caption of a double-entry table may name.
    pub captioned: Vec<String>,
    /// Those of the arguments of critical tables.
    pub arguments: Vec<String>,
    /// Those of their functions.
    pub functions: Vec<String>,
}

impl Symbols {
    fn is_head(&self, symbol: &str) -> bool {
        let all = self.of_rows.iter().chain([&self.down, &self.arguments, &self.functions]);
        all.flatten().any(|known| known == symbol)
    }
}

/// What a head says.
#[derive(Debug, Clone)]
pub struct Head {
    pub symbol: String,
    pub sign: Sign,
    /// The figures are in units of 10 to minus this power.
    pub exponent: u8,
    pub unit: String,
}

impl Head {
    /// From a symbol and the lines below it, run together: `+10−8/km`.
    fn parse(symbol: String, below: &str) -> Self {
        let (sign, rest) = Sign::split(below);
        let power = rest.strip_prefix("10−").and_then(|rest| {
            let unit = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            Some((rest[..rest.len() - unit.len()].parse().ok()?, unit))
        });
        let (exponent, unit) = power.unwrap_or((0, rest));
        Self { symbol, sign, exponent, unit: unit.to_owned() }
    }

    /// Whether it is a symbol and nothing more.
    pub(super) fn is_bare(&self) -> bool {
        self.sign == Sign::None && self.exponent == 0 && self.unit.is_empty()
    }
}

/// A head at its place.
pub(super) struct PlacedHead<'a> {
    pub(super) head: Head,
    pub(super) symbol: &'a Word,
    /// Its lowest line.
    pub(super) last: &'a Word,
    pub(super) across: Across,
    /// Whether it is a figure, in the top line of a double-entry table.
    pub(super) is_argument: bool,
}

/// The text that stands directly above the heads that span `across`, in line with `symbol`.
pub(super) fn caption(words: &[Word], symbol: &Word, across: Across) -> String {
    let is_above = |word: &&Word| {
        (0.5..CAPTION_HEIGHT).contains(&symbol.below(word))
            && word.figure.is_none()
            && word.across.meets(across)
    };
    let Some(nearest) = words.iter().rfind(is_above) else { return String::new() };
    let mut line: Vec<&Word> =
        words.iter().filter(is_above).filter(|word| word.in_line_with(nearest)).collect();
    line.sort_by(|a, b| a.across.left.total_cmp(&b.across.left));
    line.iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ")
}

/// The heads among `words`, from the top down. The words that they use are marked as `taken`, so
/// that the unit m is not read as the symbol m.
pub(super) fn heads<'a>(words: &'a [Word], symbols: &Symbols, taken: &mut [bool]) -> Vec<PlacedHead<'a>> {
    let mut heads = Vec::new();
    for (index, word) in words.iter().enumerate().filter(|(_, word)| word.figure.is_none()) {
        let symbol = plain(&word.text);
        if taken[index] || !symbols.is_head(&symbol) || is_under_sign(&words[..index], word) {
            continue;
        }
        heads.push(head_at(words, index, taken));
        if symbols.down.contains(&symbol) {
            let is_beside = |&other: &usize| {
                let other = &words[other];
                other.figure.is_some() && other.in_line_with(word) && other.across.left > word.across.right
            };
            let beside: Vec<usize> =
                (0..words.len()).filter(|&other| !taken[other]).filter(is_beside).collect();
            if beside.len() >= LEAST_ACROSS {
                heads.extend(beside.into_iter().map(|other| head_at(words, other, taken)));
            }
        }
    }
    heads
}

/// Whether the line above `word` is a bare sign. It is then a unit, under a symbol that is not known.
fn is_under_sign(earlier: &[Word], word: &Word) -> bool {
    let mut near = earlier.iter().rev().take_while(|above| word.below(above) < CAPTION_HEIGHT);
    near.any(|above| above.across.meets(word.across) && Sign::split(&above.text).1.is_empty())
}

fn head_at<'a>(words: &'a [Word], index: usize, taken: &mut [bool]) -> PlacedHead<'a> {
    let symbol = &words[index];
    let (mut last, mut across, mut below) = (symbol, symbol.across, String::new());
    taken[index] = true;
    let in_reach = |(_, word): &(usize, &Word)| -symbol.below(word) < HEAD_DEPTH;
    for (index, word) in words.iter().enumerate().skip(index + 1).take_while(in_reach) {
        if !taken[index] && word.across.meets(symbol.across) && !word.level_with(symbol) {
            if word.figure.is_some() {
                break;
            }
            taken[index] = true;
            below += &plain(&word.text);
            (last, across) = (word, across.with(word.across));
        }
    }
    let head = Head::parse(plain(&symbol.text), &below);
    PlacedHead { head, symbol, last, across, is_argument: symbol.figure.is_some() }
}
