//! Everything that a document says, in one language.

mod corrected;
pub(crate) mod embedded;

use std::fmt::Display;

use serde::Serialize;
use serde_json::Value;
use zonetab_io::{Problem, Result, Settings};

use self::corrected::correct;
use crate::Templates;
use crate::original::OriginalTerms;

/// One language's words. `text` entries are plain, with `{placeholders}`; `markup` entries are Typst.
#[derive(Debug, Clone)]
pub struct Words {
    language: String,
    tree: Value,
    untranslated: Vec<String>,
}

impl Words {
    /// The words for `language`. For any that its file lacks, the built-in words of that language
    /// stand in, or else English.
    pub fn load(templates: &Templates, language: &str) -> Result<Self> {
        let read = |templates: &Templates, name: &str| {
            let text = templates.get(name).ok_or_else(|| {
                Problem::new(format!("there are no words for the language `{language}`")).help(format!(
                    "use zh or en, or translate words/en.toml as {name} in a --templates folder"
                ))
            })?;
            Settings::parse(text)
                .and_then(|_| toml::from_str::<Value>(text).map_err(Problem::new))
                .map_err(|p| p.in_file(templates.path(name)))
        };
        let (built_in, name) = (Templates::load(None)?, format!("words/{language}.toml"));
        let mut tree = read(&built_in, "words/en.toml")?;
        let mut theirs = read(templates, &name)?;
        // A new language starts as a copy of the English.
        correct(&mut theirs, "en", &tree);
        let mut untranslated = Vec::new();
        if built_in.get(&name).is_some() {
            overlay(&mut tree, &read(&built_in, &name)?, "", &mut untranslated);
            correct(&mut theirs, language, &tree);
            overlay(&mut tree, &theirs, "", &mut Vec::new());
        } else {
            overlay(&mut tree, &theirs, "", &mut untranslated);
        }
        Ok(Self { language: language.to_owned(), tree, untranslated })
    }

    /// The embedded English words, in which messages are given.
    pub fn english() -> Result<Self> {
        Self::load(&Templates::load(None)?, "en")
    }

    /// The entries for which English stands in.
    pub fn untranslated(&self) -> &[String] {
        &self.untranslated
    }

    pub(crate) fn language(&self) -> &str {
        &self.language
    }

    pub(crate) fn tree(&self) -> &Value {
        &self.tree
    }

    /// Replaces the entry at a dotted `key`, which starts with `text` or `markup`.
    pub(crate) fn replace(&mut self, key: &str, entry: &str) {
        if let Some(old) = self.tree.pointer_mut(&pointer(key)) {
            *old = entry.into();
        }
    }

    /// The same in the symbols and terms of the original.
    pub(crate) fn in_terms_of(&self, original: &OriginalTerms) -> Self {
        let mut words = self.clone();
        original.put_into(&mut words.tree);
        // The list of those terms must still name ours.
        words.tree["text"]["original_terms"] = self.tree["text"]["original_terms"].clone();
        words
    }

    /// The plain text at a dotted `key`.
    pub(crate) fn get<'a>(&'a self, key: &'a str) -> &'a str {
        let text = key.split('.').fold(&self.tree["text"], |node, part| &node[part]).as_str();
        debug_assert!(text.is_some(), "no words for {key}");
        text.unwrap_or(key)
    }

    /// The same with its placeholders filled in. What is filled in is not searched again.
    pub(crate) fn fill(&self, key: &str, values: &[(&str, &dyn Display)]) -> String {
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

    /// The words for a variant of an enum: those in `group` under the name that JSON gives it.
    pub(crate) fn variant(&self, group: &str, variant: impl Serialize) -> String {
        self.get(&key_of(group, variant)).to_owned()
    }

    /// The column heads at `key`, which are parted by bars, and then empty ones without end.
    pub(crate) fn heads<'a>(&'a self, key: &'a str) -> impl Iterator<Item = String> {
        self.get(key).split('|').chain(std::iter::repeat("")).map(|head| head.trim().to_owned())
    }
}

/// A dotted key as a JSON pointer.
fn pointer(key: &str) -> String {
    format!("/{}", key.replace('.', "/"))
}

/// The key in `group` for a variant of an enum.
pub(crate) fn key_of(group: &str, variant: impl Serialize) -> String {
    let name = serde_json::to_value(variant).unwrap_or_default();
    format!("{group}.{}", name.as_str().unwrap_or_default())
}

/// Puts the strings of `theirs` into `tree`, and notes the keys that it lacks.
fn overlay(tree: &mut Value, theirs: &Value, path: &str, lacking: &mut Vec<String>) {
    match tree {
        Value::Object(entries) => {
            for (key, entry) in entries.iter_mut() {
                overlay(entry, &theirs[key], &format!("{path}.{key}"), lacking);
            }
            for (key, added) in theirs.as_object().into_iter().flatten() {
                entries.entry(key).or_insert_with(|| added.clone());
            }
        }
        _ if theirs.is_string() => *tree = theirs.clone(),
        _ => lacking.push(path[1..].to_owned()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_chinese_words_are_complete() {
        assert_eq!(Words::load(&Templates::load(None).unwrap(), "zh").unwrap().untranslated(), [""; 0]);
    }
}
