//! A words file of a house style.

use std::fmt::Display;

use serde_json::Value;
use zonetab_io::{Problem, Result, Settings};

use super::built_in_words;
use crate::house_style::{OwnFile, migrate};

/// A house style's words file, in the present format.
#[derive(Debug, Clone)]
pub(crate) struct OwnWords {
    pub(crate) file: OwnFile,
    pub(crate) entries: Value,
}

impl OwnWords {
    /// Parses a house style's `file`, which will be laid over the built-in language `base`, or else is a new language.
    pub(super) fn read(file: &OwnFile, base: Option<&str>) -> Result<Self> {
        let mut entries: Value = toml::from_str(&file.text).map_err(|error| {
            // `Settings` gives the better message for a slip in the syntax.
            Settings::parse(&file.text).err().unwrap_or_else(|| Problem::new(error)).in_file(&file.path)
        })?;
        if file.is_unstamped {
            // A new language starts as a copy of the English.
            let (english, below) = (built_in_words("en")?, base.unwrap_or("en"));
            migrate::words(&mut entries, &[(below, &built_in_words(below)?), ("en", &english)]);
            if base.is_none() {
                migrate::add_former_wording(&mut entries, &english);
            }
        }
        Ok(Self { file: file.clone(), entries })
    }

    /// Returns every value that is not a table, with its key.
    pub(super) fn leaves(&self) -> Vec<(String, &Value)> {
        fn below<'a>(table: &'a Value, prefix: &str) -> Vec<(String, &'a Value)> {
            let entries = table.as_object().into_iter().flatten();
            let leaves = entries.flat_map(|(name, entry)| match entry {
                Value::Object(_) => below(entry, &format!("{prefix}{name}.")),
                _ => vec![(format!("{prefix}{name}"), entry)],
            });
            leaves.collect()
        }
        below(&self.entries, "")
    }

    /// Returns the problem that the entry at `key` is or does `what`.
    pub(super) fn problem(&self, key: &str, what: impl Display) -> Problem {
        let problem = Problem::new(format!("entry `{key}` {what}")).in_file(&self.file.path);
        let file = Settings::parse(&self.file.text).ok();
        match file.as_ref().and_then(|file| key.split('.').try_fold(file, Settings::get)) {
            Some(entry) => problem.at_line(entry.line()),
            None => problem,
        }
    }
}
