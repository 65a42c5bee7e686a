//! The units and symbols that a language writes in its own way.

use std::collections::BTreeMap;

/// Our units and symbols, each with what a language prints in its place. The default changes nothing.
#[derive(Debug, Clone, Default)]
pub struct Spelling {
    units: BTreeMap<String, String>,
    symbols: BTreeMap<String, String>,
}

impl Spelling {
    /// The names of functions in formulas. Each is one symbol; any other symbol is a single letter.
    pub const FUNCTIONS: [&str; 10] =
        ["arsinh", "artanh", "arg", "cos", "cot", "exp", "lg", "ln", "sin", "tan"];

    pub(super) fn new(mut units: BTreeMap<String, String>, mut symbols: BTreeMap<String, String>) -> Self {
        // An entry that only stands in for a translation may end in a mark, and changes no spelling.
        let is_visible = |c: &char| !('\u{100000}'..).contains(c);
        units.retain(|ours, theirs| !theirs.chars().filter(is_visible).eq(ours.chars()));
        symbols.retain(|ours, theirs| ours != theirs);
        Self { units, symbols }
    }

    /// Returns our symbols that are written differently, each with what is printed for it.
    pub fn symbols(&self) -> &BTreeMap<String, String> {
        &self.symbols
    }

    /// Returns how a unit such as `m/km` is printed.
    pub fn unit(&self, ours: &str) -> String {
        replace_words(ours, |word| self.units.get(word).map_or(word, String::as_str).to_owned())
    }

    /// Returns how a symbol such as `δm₁` or `sin θ` is printed.
    pub fn symbol(&self, ours: &str) -> String {
        let (mut printed, mut rest) = (String::new(), ours);
        while let Some(letter) = rest.chars().next() {
            let function = Self::FUNCTIONS.into_iter().find(|name| rest.starts_with(name));
            let (symbol, after) = rest.split_at(function.map_or(letter.len_utf8(), str::len));
            printed += self.symbols.get(symbol).map_or(symbol, String::as_str);
            rest = after;
        }
        printed
    }
}

/// Returns `text` with what `change` makes of each run of Latin letters.
pub(super) fn replace_words(text: &str, change: impl Fn(&str) -> String) -> String {
    let is_other = |c: char| !c.is_ascii_alphabetic();
    let replaced = text.split_inclusive(is_other).map(|piece| {
        let word = piece.trim_end_matches(is_other);
        change(word) + &piece[word.len()..]
    });
    replaced.collect()
}

#[cfg(test)]
mod tests {
    use crate::Phrases;

    #[test]
    fn the_unit_m_and_the_symbol_m_are_translated_apart() {
        let words =
            "text.unit = { m = 'м', km = 'км', mm = 'mm' }\nsymbols = { m = 'n', n = 'm', tan = 'tg' }";
        let phrases = Phrases::parse(words, "ru").unwrap();
        let spelling = phrases.spelling();
        assert_eq!(
            ["m/km", "/m²", "mm", "+ 10"].map(|unit| spelling.unit(unit)),
            ["м/км", "/м²", "mm", "+ 10"]
        );
        assert_eq!(
            ["δm₁", "n sin θ", "tan ½θ"].map(|ours| spelling.symbol(ours)),
            ["δn₁", "m sin θ", "tg ½θ"]
        );
        assert_eq!(phrases.unit("Δy (km)"), "Δy (км)");
    }
}
