//! Everything that a document says, in one language.

mod corrected;

use std::fmt::Display;

use serde::Serialize;
use serde_json::Value;
use zonetab_io::{Phrases, Problem, Result, Settings};
use zonetab_tables::edition::widening;

use self::corrected::correct;
use crate::Templates;
use crate::original::OriginalTerms;

/// One language's words. `text` entries are plain, with `{placeholders}`; `markup` entries are Typst.
#[derive(Debug, Clone)]
pub struct Words {
    language: String,
    tree: Value,
    untranslated: Vec<String>,
    /// Whether no file was found for the script or region of `language`.
    is_of_bare_language: bool,
}

impl Words {
    /// The words for `language`, which may be a tag such as `zh-TW`. For any that its file lacks,
    /// those of the wider tag stand in, then the built-in words of that language, or else English.
    pub fn load(templates: &Templates, language: &str) -> Result<Self> {
        let read = |templates: &Templates, name: &str| {
            let text = templates.get(name).unwrap_or_default();
            Settings::parse(text)
                .and_then(|_| toml::from_str::<Value>(text).map_err(Problem::new))
                .map_err(|p| p.in_file(templates.path(name)))
        };
        let file_of = |tag: &str| {
            let wanted = format!("words/{tag}.toml");
            templates
                .files()
                .map(|(name, _)| name)
                .find(|name| name.replace('_', "-").eq_ignore_ascii_case(&wanted))
        };
        let files: Vec<(&str, &str)> =
            widening(language).filter_map(|tag| Some((tag, file_of(tag)?))).collect();
        let Some(&(closest, _)) = files.first() else {
            return Err(Problem::new(format!("there are no words for the language `{language}`")).help(format!(
                "use zh or en, or translate words/en.toml as words/{language}.toml in a --templates folder"
            )));
        };

        let built_in = Templates::load(None)?;
        let english = read(&built_in, "words/en.toml")?;
        let mut tree = english.clone();
        let mut untranslated: Option<Vec<String>> = None;
        let mut lay_over = |tree: &mut Value, words: &Value| {
            let mut lacking = Vec::new();
            overlay(tree, words, "", &mut lacking);
            untranslated.get_or_insert_with(|| lacking.clone()).retain(|key| lacking.contains(key));
        };
        for &(tag, name) in files.iter().rev() {
            let mut theirs = read(templates, name)?;
            // A new language starts as a copy of the English.
            correct(&mut theirs, "en", &english);
            if built_in.get(name).is_some() {
                lay_over(&mut tree, &read(&built_in, name)?);
                correct(&mut theirs, tag, &tree);
            }
            lay_over(&mut tree, &theirs);
        }
        Ok(Self {
            language: language.to_owned(),
            tree,
            untranslated: untranslated.unwrap_or_default(),
            is_of_bare_language: !closest.contains('-'),
        })
    }

    /// The embedded English words, in which messages are given.
    pub fn english() -> Result<Self> {
        Self::load(&Templates::load(None)?, "en")
    }

    /// The plain text, for a crate that words its own forms.
    pub fn phrases(&self) -> Phrases {
        Phrases::new(toml::Table::try_from(&self.tree["text"]).unwrap_or_default())
    }

    /// The entries for which English stands in.
    pub fn untranslated(&self) -> &[String] {
        &self.untranslated
    }

    pub(crate) fn language(&self) -> &str {
        &self.language
    }

    pub(crate) fn is_of_bare_language(&self) -> bool {
        self.is_of_bare_language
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
