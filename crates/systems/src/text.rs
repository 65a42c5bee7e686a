//! Helpers for comparing names, and for quoting what a user wrote.

use zonetab_io::text::narrow;

/// Messages quote at most this many characters of what was given.
const LONGEST_QUOTE: usize = 60;

/// The letters and digits of a name, in lower case.
pub(crate) fn letters(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// `text` in lower case and narrow characters, without spaces.
pub(crate) fn compact(text: &str) -> String {
    text.chars().map(narrow).filter(|c| !c.is_whitespace()).flat_map(char::to_lowercase).collect()
}

/// The start of `text`, between backticks.
pub(crate) fn quoted(text: &str) -> String {
    let cut = text.char_indices().nth(LONGEST_QUOTE);
    cut.map_or_else(|| format!("`{text}`"), |(end, _)| format!("`{}…`", &text[..end]))
}
