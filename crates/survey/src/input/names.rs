//! The names of points and sets.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;
use zonetab_io::text::narrow;

/// Names, numbered from 0 as they first appear.
///
/// Spellings that differ only in how they were typed, such as `P1` and `Ｐ１`, are one name.
/// Case counts, because A and a may well be two marks.
#[derive(Default)]
pub(crate) struct Names<'a> {
    numbers: HashMap<String, usize>,
    /// Each name's first spelling, and its line.
    first: Vec<(&'a str, usize)>,
}

impl<'a> Names<'a> {
    /// Returns the number of `name`, which has been met on `line`.
    pub(crate) fn number(&mut self, name: &'a str, line: usize) -> usize {
        *self.numbers.entry(name.nfc().map(narrow).collect()).or_insert_with(|| {
            self.first.push((name, line));
            self.first.len() - 1
        })
    }

    pub(crate) fn len(&self) -> usize {
        self.first.len()
    }

    pub(crate) fn name(&self, number: usize) -> &'a str {
        self.first[number].0
    }

    pub(crate) fn first_line(&self, number: usize) -> usize {
        self.first[number].1
    }
}
