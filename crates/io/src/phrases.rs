//! The plain text of one language: the `[text]` table of a words file.

use std::fmt::Display;

use serde::Serialize;

use crate::{Problem, Result};

/// Labels and sentences in one language, looked up by dotted keys such as `worksheet.title`.
///
/// ```
/// let phrases = zonetab_io::Phrases::parse("[text.check]\nmore = 'and {n} more'")?;
/// assert_eq!(phrases.fill("check.more", &[("n", &3)]), "and 3 more");
/// # Ok::<(), zonetab_io::Problem>(())
/// ```
#[derive(Debug, Clone, Serialize)]
pub struct Phrases(toml::Table);

impl Phrases {
    /// Wraps the `[text]` table of a words file.
    pub fn new(text: toml::Table) -> Self {
        Self(text)
    }

    /// Reads the `[text]` table from the source of a whole words file.
    ///
    /// # Errors
    ///
    /// If `words` is not TOML, or has no such table.
    pub fn parse(words: &str) -> Result<Self> {
        match words.parse::<toml::Table>().map_err(Problem::new)?.remove("text") {
            Some(toml::Value::Table(text)) => Ok(Self(text)),
            _ => Err(Problem::new("the words have no [text] table")),
        }
    }

    /// Returns the entry at `key`, if there is one.
    pub fn find(&self, key: &str) -> Option<&str> {
        let mut parts = key.split('.');
        let first = self.0.get(parts.next()?)?;
        parts.try_fold(first, |table, part| table.get(part))?.as_str()
    }

    /// Returns the entry at `key`.
    ///
    /// # Panics
    ///
    /// If there is none. Every language is laid over the built-in English, so no user's file can cause
    /// this: the program has asked for a key that `templates/words/en.toml` lacks.
    pub fn get(&self, key: &str) -> &str {
        self.find(key).unwrap_or_else(|| panic!("the built-in words have no entry `text.{key}`"))
    }

    /// Returns the entry at `key` with `values` in its `{placeholders}`. A value is never searched for
    /// further placeholders, so a user's text stays as typed.
    pub fn fill(&self, key: &str, values: &[(&str, &dyn Display)]) -> String {
        let mut parts = self.get(key).split('{');
        let mut text = parts.next().unwrap_or("").to_owned();
        for part in parts {
            let known = part
                .split_once('}')
                .and_then(|(name, rest)| Some((values.iter().find(|value| value.0 == name)?.1, rest)));
            text += &known.map_or_else(|| format!("{{{part}"), |(value, rest)| format!("{value}{rest}"));
        }
        text
    }

    /// Returns the column headings at `key`, which are separated by `|`, and then empty ones without end.
    pub fn heads<'a>(&'a self, key: &str) -> impl Iterator<Item = String> + use<'a> {
        self.get(key).split('|').chain(std::iter::repeat("")).map(|head| head.trim().to_owned())
    }
}
