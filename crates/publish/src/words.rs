//! Everything that a document says, in one language.

use std::ops::Deref;
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde_json::Value;
use zonetab_io::{Phrases, Problem, Result, Settings};
use zonetab_tables::edition::{Kind, widening};

use crate::house_style::{OwnFile, Templates, built_in, migrate};
use crate::notation::Notation;
use crate::tree;

const BUILT_IN_LANGUAGES: [&str; 2] = ["en", "zh"];

/// One language's words: plain [`Phrases`], to which this dereferences, and entries in Typst markup.
#[derive(Debug, Clone)]
pub struct Words {
    language: String,
    /// The tables `terms`, `text` and `markup`, with their placeholders still in them.
    source: Value,
    phrases: Phrases,
    markup: Value,
    notation: Notation,
    origin: Origin,
}

/// Where the words came from, for warnings and errors.
#[derive(Debug, Clone, Default)]
pub(crate) struct Origin {
    /// The house style's files that were used, the most specific first.
    pub(crate) files: Vec<OwnWords>,
    /// The keys for which English stands in.
    untranslated: Vec<String>,
    /// Whether a file was found for the script or region of the language, such as `zh-TW`.
    pub(crate) has_regional_file: bool,
}

/// A house style's words file, in the present format.
#[derive(Debug, Clone)]
pub(crate) struct OwnWords {
    pub(crate) path: PathBuf,
    is_unstamped: bool,
    pub(crate) entries: Value,
}

impl Words {
    /// Loads the words for `language`, which may be a tag such as `zh-TW`. For any entry that its file
    /// lacks, that of the wider tag stands in, then the built-in one of that language, or else English.
    ///
    /// # Errors
    ///
    /// If there is no file for the language, or the house style's file is not valid TOML.
    pub fn load(templates: &Templates, language: &str) -> Result<Self> {
        let file_of = |tag: &str| {
            let wanted = format!("words/{tag}.toml");
            let mut names = templates.files().map(|(name, _)| name);
            names.find(|name| name.replace('_', "-").eq_ignore_ascii_case(&wanted))
        };
        let files: Vec<(&str, &str)> =
            widening(language).filter_map(|tag| Some((tag, file_of(tag)?))).collect();
        let Some(&(closest, _)) = files.first() else {
            return Err(Problem::new(format!("there are no words for the language `{language}`")).help(format!(
                "use zh or en, or translate words/en.toml as words/{language}.toml in a --templates folder"
            )));
        };

        let base = files.iter().map(|&(tag, _)| tag).find(|tag| BUILT_IN_LANGUAGES.contains(tag));
        let mut source = built_in_words("en")?;
        let mut untranslated = if base.is_some() { Vec::new() } else { keys_to_translate(&source) };
        if let Some(other) = base.filter(|&base| base != "en") {
            overlay(&mut source, &built_in_words(other)?);
        }
        let own = files.iter().filter_map(|(_, name)| templates.own(name));
        let own: Vec<OwnWords> =
            own.map(|file| OwnWords::read(file, base.unwrap_or("en"))).collect::<Result<_>>()?;
        for file in own.iter().rev() {
            overlay(&mut source, &file.entries);
            untranslated.retain(|key| !tree::find(&file.entries, key).is_some_and(Value::is_string));
        }
        let origin = Origin { files: own, untranslated, has_regional_file: closest.contains('-') };
        Self::new(language.to_owned(), source, origin, None)
    }

    /// Returns the built-in English words, in which messages are given.
    pub fn english() -> Result<Self> {
        Self::load(&Templates::default(), "en")
    }

    /// Fills in the placeholders for terms and symbols: those of the `original` book of a kind, or else ours.
    fn new(language: String, source: Value, origin: Origin, original: Option<Kind>) -> Result<Self> {
        let notation = if original == Some(Kind::Transfer) { Notation::OF_1980 } else { Notation::OURS };
        let whose = original.map_or("ours", <&str>::from);
        let terms = source["terms"].as_object().into_iter().flatten().filter_map(|(name, term)| {
            Some((name.as_str(), term[whose].as_str().or(term["ours"].as_str())?))
        });
        let symbols = [("offset_symbol", notation.offset), ("auxiliary_symbol", notation.auxiliary)];
        let values: Vec<_> =
            terms.chain(symbols).map(|(name, value)| (format!("{{{name}}}"), value)).collect();
        let [text, markup] = ["text", "markup"].map(|table| {
            let mut entries = source[table].clone();
            tree::change_texts(&mut entries, &|entry| {
                values.iter().for_each(|(placeholder, value)| *entry = entry.replace(placeholder, value));
            });
            entries
        });
        let phrases = Phrases::new(serde_json::from_value(text).map_err(Problem::new)?);
        Ok(Self { language, source, phrases, markup, notation, origin })
    }

    /// Returns these words in the terms and symbols of the book that volumes of `kind` reconstruct.
    pub(crate) fn of_original(&self, kind: Kind) -> Result<Self> {
        Self::new(self.language.clone(), self.source.clone(), self.origin.clone(), Some(kind))
    }

    /// Returns the plain text, for a crate that words its own forms.
    pub fn phrases(&self) -> &Phrases {
        &self.phrases
    }

    /// Returns the keys of the entries for which English stands in.
    pub fn untranslated(&self) -> &[String] {
        &self.origin.untranslated
    }

    pub(crate) fn language(&self) -> &str {
        &self.language
    }

    pub(crate) fn markup(&self) -> &Value {
        &self.markup
    }

    pub(crate) fn notation(&self) -> Notation {
        self.notation
    }

    pub(crate) fn origin(&self) -> &Origin {
        &self.origin
    }

    /// Returns the words for a variant of an enum: those in `group` under the name that JSON gives it.
    pub(crate) fn variant(&self, group: &str, variant: impl Serialize) -> String {
        self.get(&key_of(group, variant)).to_owned()
    }
}

impl Deref for Words {
    type Target = Phrases;

    fn deref(&self) -> &Phrases {
        &self.phrases
    }
}

impl Origin {
    /// Returns the files that lack the stamp of the present format.
    pub(crate) fn unstamped_files(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().filter(|file| file.is_unstamped).map(|file| file.path.as_path())
    }
}

impl OwnWords {
    /// Parses a house style's `file`, which will be laid over the built-in language `base`.
    fn read(file: &OwnFile, base: &str) -> Result<Self> {
        // `Settings` gives the better message for a slip in the syntax.
        let entries =
            Settings::parse(&file.text).and_then(|_| toml::from_str(&file.text).map_err(Problem::new));
        let mut entries: Value = entries.map_err(|problem| problem.in_file(&file.path))?;
        if file.is_unstamped {
            // A new language starts as a copy of the English.
            migrate::words(&mut entries, &[(base, &built_in_words(base)?), ("en", &built_in_words("en")?)]);
        }
        Ok(Self { path: file.path.clone(), is_unstamped: file.is_unstamped, entries })
    }
}

fn built_in_words(language: &str) -> Result<Value> {
    toml::from_str(built_in(&format!("words/{language}.toml")).unwrap_or_default()).map_err(Problem::new)
}

fn keys_to_translate(english: &Value) -> Vec<String> {
    tree::texts(english).into_iter().map(|(key, _)| key).collect()
}

/// Returns the key in `group` for a variant of an enum.
pub(crate) fn key_of(group: &str, variant: impl Serialize) -> String {
    let name = serde_json::to_value(variant).unwrap_or_default();
    format!("{group}.{}", name.as_str().unwrap_or_default())
}

/// Puts the entries of `theirs` into `words`. A text replaces only a text, so that no entry can be lost.
fn overlay(words: &mut Value, theirs: &Value) {
    match (words, theirs) {
        (Value::Object(entries), Value::Object(theirs)) => {
            for (key, entry) in theirs {
                overlay(entries.entry(key).or_insert_with(|| entry.clone()), entry);
            }
        }
        (Value::String(text), Value::String(theirs)) => text.clone_from(theirs),
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;

    /// The placeholders of each entry under `text`, other than those for terms.
    fn placeholders(language: &str) -> BTreeMap<String, BTreeSet<String>> {
        let text =
            serde_json::to_value(Words::load(&Templates::default(), language).unwrap().phrases()).unwrap();
        let names = |entry: &str| {
            entry.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0.into())).collect()
        };
        tree::texts(&text).into_iter().map(|(key, entry)| (key, names(entry))).collect()
    }

    #[test]
    fn the_chinese_words_have_every_english_key_and_placeholder() {
        let keys = |language| {
            let keys = keys_to_translate(&built_in_words(language).unwrap());
            keys.into_iter().filter(|key| !key.starts_with("terms.")).collect::<BTreeSet<_>>()
        };
        assert_eq!(keys("en").symmetric_difference(&keys("zh")).collect::<Vec<_>>(), [""; 0]);
        let chinese = placeholders("zh");
        for (key, names) in placeholders("en") {
            assert_eq!(names, chinese[&key], "{key}");
        }
    }

    #[test]
    fn the_words_hold_no_logic() {
        for language in BUILT_IN_LANGUAGES {
            for (key, entry) in tree::texts(&built_in_words(language).unwrap()) {
                assert!(
                    !["#if ", "#for ", "#let "].iter().any(|code| entry.contains(code)),
                    "{language}: {key}"
                );
            }
        }
    }

    #[test]
    fn a_reconstruction_has_the_terms_of_its_own_original() {
        let ours = Words::load(&Templates::default(), "zh").unwrap();
        let [book, paper] = [Kind::Transfer, Kind::Sigma].map(|kind| ours.of_original(kind).unwrap());
        let keys = ["column.x0", "diagram.offset", "diagram.auxiliary"];
        assert_eq!(keys.map(|key| ours.get(key)), ["辅助点的纵坐标", "Δy", "$A$"]);
        assert_eq!(keys.map(|key| book.get(key)), ["补助点的纵坐标", "Δy₁", "$M$"]);
        assert_eq!(keys.map(|key| paper.get(key)), ["补助点的纵坐标", "Δy", "$A$"]);
    }
}
