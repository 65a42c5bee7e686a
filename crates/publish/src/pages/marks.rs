//! Marking the digits in which a transcription differs from the page.

use std::collections::HashMap;

use zonetab_tables::{Address, Fixed};

/// Stands before and after the marked digits of a cell, until it is cut into runs.
pub(super) const MARK: char = '\u{1}';

/// Numbers to mark where they differ from these values.
pub(crate) type Marks = HashMap<Address, Fixed>;

/// `ours`, with the digits marked that differ from `theirs`, counting from the right.
pub(super) fn marked(ours: &str, theirs: &str) -> String {
    let mut their_digits = theirs.chars().rev().filter(char::is_ascii_digit);
    let mut backwards = Vec::new();
    for character in ours.chars().rev() {
        if character.is_ascii_digit() && their_digits.next().unwrap_or('0') != character {
            backwards.extend([MARK, character, MARK]);
        } else {
            backwards.push(character);
        }
    }
    // A difference of sign, or a digit too many, marks the whole cell.
    if backwards.contains(&MARK) {
        backwards.into_iter().rev().collect()
    } else {
        format!("{MARK}{ours}{MARK}")
    }
}
