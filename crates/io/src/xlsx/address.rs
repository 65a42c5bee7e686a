//! The addresses of cells, such as `B7`, and of blocks, such as `A2:C5`.

use std::ops::RangeInclusive;

/// A sheet has this many columns, from A to XFD.
pub const COLUMNS: usize = 16_384;
/// A sheet has this many rows.
pub(super) const ROWS: usize = 1_048_576;

const LETTERS: usize = 26;

/// Returns the index of a spreadsheet's column `A`, `B`, … `XFD`, in either case.
pub fn column_index(letters: &str) -> Option<usize> {
    if !(1..=3).contains(&letters.len()) || !letters.bytes().all(|byte| byte.is_ascii_alphabetic()) {
        return None;
    }
    let place = |number, letter: u8| number * LETTERS + usize::from(letter.to_ascii_uppercase() - b'A') + 1;
    Some(letters.bytes().fold(0, place) - 1)
}

/// Returns the letters of a spreadsheet's column.
pub fn column_letters(index: usize) -> String {
    let before = (index / LETTERS).checked_sub(1).map(column_letters).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (index % LETTERS) as u8))
}

/// A rectangle of cells.
#[derive(Debug, Clone)]
pub struct Block {
    /// The columns, counted from 0.
    pub columns: RangeInclusive<usize>,
    /// The rows, counted from 1.
    pub lines: RangeInclusive<usize>,
}

impl Block {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let corner = |address: &str| {
            let (letters, digits) = address.split_at(address.find(|c: char| c.is_ascii_digit())?);
            Some((column_index(letters.trim_matches('$'))?, digits.parse().ok()?))
        };
        let (first, last) = text.split_once(':').unwrap_or((text, text));
        let ((left, top), (right, bottom)) = (corner(first)?, corner(last)?);
        Some(Self { columns: left..=right, lines: top..=bottom })
    }
}
