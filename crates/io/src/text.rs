//! Text files in whatever encoding they were saved.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::{Problem, Result, xlsx};

/// The first bytes of a zip archive, and so of a workbook.
pub(crate) const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";

/// What Unicode adds to an ASCII character to make its full-width form.
const FULL_WIDTH_OFFSET: u32 = 0xFEE0;

/// Decodes a whole file, with every line end as `\n`.
pub fn decode(bytes: &[u8]) -> Result<String> {
    crate::encoding::Choice::new(bytes, None, None)?.decode(bytes)
}

/// As [`decode`], but a workbook with one filled sheet gives that sheet as comma-separated text.
#[doc(hidden)]
pub fn decode_table(bytes: &[u8]) -> Result<String> {
    if !xlsx::is_workbook(bytes) {
        return decode(bytes);
    }
    let mut sheets = xlsx::sheets_as_text(bytes)?;
    if let [first, second, ..] = &sheets[..] {
        return Err(Problem::new(format!(
            "the workbook has several sheets, `{}` and `{}`",
            first.name, second.name
        ))
        .help("save the one that you mean by itself, as .xlsx or as CSV"));
    }
    Ok(sheets.pop().map(|sheet| sheet.text).unwrap_or_default())
}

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

/// Reads and decodes a text file of at most `limit_mb` megabytes.
pub fn read(path: &Path, limit_mb: u64) -> Result<String> {
    decode(&read_bytes(path, limit_mb)?).map_err(|problem| problem.in_file(path))
}

/// The ASCII form of a full-width character, a typographic minus or an unusual space.
pub fn narrow(c: char) -> char {
    match c {
        '！'..='～' => char::from((c as u32 - FULL_WIDTH_OFFSET) as u8),
        '−' | '–' | '—' => '-',
        '\u{a0}' | '\u{2009}' | '\u{202f}' | '\u{3000}' => ' ',
        _ => c,
    }
}

/// `text` with whatever could steer a terminal spelt out, as `\u001b`. Tabs and line feeds stay.
#[doc(hidden)]
pub fn printable(text: &str) -> Cow<'_, str> {
    let reorders = |c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let steers = |c: char| (c.is_control() && !matches!(c, '\t' | '\n')) || reorders(c);
    if !text.contains(steers) {
        return text.into();
    }
    text.chars().map(|c| if steers(c) { format!("\\u{:04x}", u32::from(c)) } else { c.into() }).collect()
}
