//! Reading a file within a limit, the plain forms of characters, and quoting what a user wrote.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::{Problem, Result};

/// What Unicode adds to an ASCII character to make its full-width form.
const FULL_WIDTH_OFFSET: u32 = 0xFEE0;

/// A message quotes no more of a value than this many characters.
const LONGEST_QUOTATION: usize = 60;

/// Reads a file of at most `limit_mb` megabytes.
pub fn read_bytes(path: &Path, limit_mb: u64) -> Result<Vec<u8>> {
    let limit = limit_mb * 1_000_000;
    let unreadable = |error| Problem::io("read", path, &error);
    let file = File::open(path).map_err(unreadable)?;
    crate::output::note_input(path);
    let mut bytes = Vec::new();
    let stated = file.metadata().map_err(unreadable)?.len();
    if stated <= limit {
        file.take(limit + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    }
    if stated.max(bytes.len() as u64) > limit {
        return Err(Problem::new(format!("the file is over the limit of {limit_mb} MB"))
            .in_file(path)
            .help("check that this is the file you meant"));
    }
    Ok(bytes)
}

/// Returns the ASCII form of a full-width character, a typographic minus or an unusual space.
pub fn narrow(c: char) -> char {
    match c {
        '！'..='～' => char::from((c as u32 - FULL_WIDTH_OFFSET) as u8),
        '−' | '–' | '—' => '-',
        '\u{a0}' | '\u{2009}' | '\u{202f}' | '\u{3000}' => ' ',
        _ => c,
    }
}

/// Returns `text` with whatever could steer a terminal written out, as `\u001b`. Tabs and line feeds stay.
pub fn printable(text: &str) -> Cow<'_, str> {
    let reorders = |c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let steers = |c: char| (c.is_control() && !matches!(c, '\t' | '\n')) || reorders(c);
    if !text.contains(steers) {
        return text.into();
    }
    text.chars().map(|c| if steers(c) { format!("\\u{:04x}", u32::from(c)) } else { c.into() }).collect()
}

/// Returns the start of `value` in backticks and on one line, for a message.
pub fn quoted(value: &str) -> String {
    let start = value.chars().take(LONGEST_QUOTATION);
    let shown: String = start.map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("`{}{}`", shown.trim(), if value.chars().nth(LONGEST_QUOTATION).is_some() { "…" } else { "" })
}

/// Returns a name or a path as one word of a shell command, which no program takes for an option.
pub fn shell_word(name: &str) -> String {
    let word = if name.starts_with('-') { format!("./{name}") } else { name.to_owned() };
    let is_plain = !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "./:_-".contains(c));
    if is_plain { word } else { format!("'{}'", word.replace('\'', r"'\''")) }
}
