//! Finds the headings of columns. A heading is a symbol, with a sign, a power of ten and a unit on the lines
//! below it.

use super::columns::Column;
use super::numeral::Sign;
use super::spelling::Respelling;
use super::word::{Across, Word, plain};
use crate::pdf::sort::sort_by_distance;

/// A heading ends at the first number below it, or this many ems below its symbol. That is just short of the
/// caption that follows a table of one line.
const HEADING_DEPTH: f32 = 5.4;
/// A caption stands within this many ems above the symbols.
pub(super) const CAPTION_HEIGHT: f32 = 2.4;
/// A symbol with fewer numbers than this beside it is a line of a blank form, and not the top line of a
/// double-entry table.
const LEAST_ACROSS: usize = 3;

/// The symbols that head a volume's columns, each simplified by [`plain`].
#[derive(Debug, Default)]
pub(crate) struct Symbols {
    /// For each table with one argument, the symbols of its columns, starting with the argument.
    pub(crate) of_rows: Vec<Vec<String>>,
    /// The arguments that run down the side of double-entry tables.
    pub(crate) down: Vec<String>,
    /// The quantities that the caption of a double-entry table may name.
    pub(crate) captioned: Vec<String>,
    /// The arguments of critical tables.
    pub(crate) arguments: Vec<String>,
    /// The functions that critical tables give.
    pub(crate) functions: Vec<String>,
    /// How the volume's language prints these symbols, and the units of their columns.
    pub(crate) of_symbols: Respelling,
    pub(crate) of_units: Respelling,
    /// The word that opens the notice on a sample page, in the volume's language.
    pub(crate) sample_mark: Option<String>,
}

impl Symbols {
    fn is_heading(&self, symbol: &str) -> bool {
        let all = self.of_rows.iter().chain([&self.down, &self.arguments, &self.functions]);
        all.flatten().any(|known| known == symbol)
    }
}

/// What a column's heading says.
#[derive(Debug, Clone)]
pub(crate) struct Heading {
    pub(crate) symbol: String,
    pub(crate) sign: Sign,
    /// The numbers are in units of 10 to minus this power.
    pub(crate) exponent: u8,
    pub(crate) unit: String,
}

impl Heading {
    /// Parses the lines `below` a symbol, which are joined without spaces, as in `+10−8/km`.
    fn parse(symbol: String, below: &str) -> Self {
        let (sign, rest) = Sign::split(below);
        let power = rest.strip_prefix("10−").and_then(|rest| {
            let unit = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            Some((rest[..rest.len() - unit.len()].parse().ok()?, unit))
        });
        let (exponent, unit) = power.unwrap_or((0, rest));
        Self { symbol, sign, exponent, unit: unit.to_owned() }
    }

    /// Whether the heading is a symbol and nothing more.
    pub(super) fn is_bare(&self) -> bool {
        self.sign == Sign::None && self.exponent == 0 && self.unit.is_empty()
    }
}

/// Returns the line of text directly above a table whose headings are in line with `symbol` and span
/// `across`.
pub(super) fn caption(words: &[Word], symbol: &Word, across: Across) -> String {
    let is_above = |word: &&Word| {
        (0.5..CAPTION_HEIGHT).contains(&symbol.below(word))
            && word.numeral.is_none()
            && word.across.meets(across)
    };
    let Some(nearest) = words.iter().rfind(is_above) else { return String::new() };
    let mut line: Vec<&Word> =
        words.iter().filter(is_above).filter(|word| word.in_line_with(nearest)).collect();
    sort_by_distance(&mut line, |word| word.across.left);
    line.iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ")
}

/// Finds the headings among `words`, from the top down, and returns an empty column for each. The words that a
/// heading uses are marked as `taken`, so that the unit m is not read again as the symbol m.
pub(super) fn headings<'a>(words: &'a [Word], symbols: &Symbols, taken: &mut [bool]) -> Vec<Column<'a>> {
    let mut headings = Vec::new();
    for (index, word) in words.iter().enumerate().filter(|(_, word)| word.numeral.is_none()) {
        let symbol = symbols.of_symbols.ours(&word.text);
        if taken[index] || !symbols.is_heading(&symbol) || is_under_sign(&words[..index], word) {
            continue;
        }
        headings.push(heading_at(words, index, symbols, taken));
        if symbols.down.contains(&symbol) {
            let is_beside = |&other: &usize| {
                let other = &words[other];
                other.numeral.is_some() && other.in_line_with(word) && other.across.left > word.across.right
            };
            let beside: Vec<usize> =
                (0..words.len()).filter(|&other| !taken[other]).filter(is_beside).collect();
            if beside.len() >= LEAST_ACROSS {
                headings.extend(beside.into_iter().map(|other| heading_at(words, other, symbols, taken)));
            }
        }
    }
    headings
}

/// Whether the line above `word` is a sign alone. If so, `word` is the unit in a heading whose symbol is not
/// known.
fn is_under_sign(earlier: &[Word], word: &Word) -> bool {
    let mut near = earlier.iter().rev().take_while(|above| word.below(above) < CAPTION_HEIGHT);
    near.any(|above| above.across.meets(word.across) && Sign::split(&above.text).1.is_empty())
}

fn heading_at<'a>(words: &'a [Word], index: usize, symbols: &Symbols, taken: &mut [bool]) -> Column<'a> {
    let symbol = &words[index];
    let (mut last, mut across, mut below) = (symbol, symbol.across, String::new());
    taken[index] = true;
    let in_reach = |(_, word): &(usize, &Word)| -symbol.below(word) < HEADING_DEPTH;
    for (index, word) in words.iter().enumerate().skip(index + 1).take_while(in_reach) {
        if !taken[index] && word.across.meets(symbol.across) && !word.level_with(symbol) {
            if word.numeral.is_some() {
                break;
            }
            taken[index] = true;
            below += &plain(&word.text);
            (last, across) = (word, across.with(word.across));
        }
    }
    let heading = Heading::parse(symbols.of_symbols.ours(&symbol.text), &symbols.of_units.ours(&below));
    Column { heading, symbol, last, left: across.left, numerals: Vec::new(), across }
}
