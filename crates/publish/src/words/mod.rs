//! Everything that a document says, in one language.

mod excerpt;
mod markup;
mod own;
mod slips;
mod watch;
mod wording;

use std::ops::Deref;
use std::path::Path;
use std::sync::Arc;

use serde::Serialize;
use serde_json::Value;
use zonetab_io::{Phrases, PluralRule, Problem, Result};
use zonetab_tables::edition::{Kind, widening};

pub(crate) use self::own::OwnWords;
use self::slips::Model;
use self::watch::Watch;
use crate::house_style::{Templates, built_in};
use crate::notation::Notation;
use crate::tree;

/// Opens the key of each form of a counted noun.
const PLURALS: &str = "text.plural.";

/// The placeholders for the two symbols that a reconstruction may write differently.
const SYMBOL_PLACEHOLDERS: [&str; 2] = ["offset_symbol", "auxiliary_symbol"];

/// One language's words: plain [`Phrases`], to which this dereferences, and entries in Typst markup.
#[derive(Debug, Clone)]
pub struct Words {
    language: String,
    /// The tables of the words file, with their placeholders still in them.
    source: Value,
    phrases: Phrases,
    markup: Value,
    notation: Notation,
    origin: Origin,
    watch: Arc<Watch>,
}

/// Where the words came from, for warnings and errors.
#[derive(Debug, Clone, Default)]
pub(crate) struct Origin {
    /// The house style's files that were used, the most specific first.
    pub(crate) files: Vec<OwnWords>,
    /// The keys for which English stands in.
    untranslated: Vec<String>,
    /// What is doubtful in the house style's files.
    warnings: Vec<String>,
    /// Whether a file was found for the script or region of the language, such as `zh-TW`.
    pub(crate) has_regional_file: bool,
    /// Whether the words are only tried out, to learn which entries a translation of them would print.
    is_trial: bool,
}

impl Words {
    /// Loads the words for `language`, which may be a tag such as `zh-TW`. For any entry that its file
    /// lacks, that of the wider tag stands in, then the built-in one of that language, or else English.
    ///
    /// # Errors
    ///
    /// If there is no file for the language, or the house style's file has a slip in it.
    pub fn load(templates: &Templates, language: &str) -> Result<Self> {
        let file_of = |tag| templates.files().map(|(name, _)| name).find(|name| is_file_of(name, tag));
        let files: Vec<(&str, &str)> =
            widening(language).filter_map(|tag| Some((tag, file_of(tag)?))).collect();
        let Some(&(closest, _)) = files.first() else {
            return Err(Problem::new(format!("there are no words for the language `{language}`")).help(format!(
                "use en, ru or zh, or translate the file that `zonetab init --words {language} --from EDITION` \
                 writes, and name its folder with --templates"
            )));
        };

        let base = base(language);
        let mut built_in = built_in_words("en")?;
        let mut untranslated = keys_to_translate(&built_in);
        let mut lay = |words: &mut Value, theirs: &Value| {
            overlay(words, theirs);
            untranslated.retain(|key| !tree::find(theirs, key).is_some_and(Value::is_string));
        };
        if let Some(base) = base {
            lay(&mut built_in, &built_in_words(base)?);
        }
        let own = files.iter().filter_map(|(_, name)| templates.own(name));
        let own: Vec<OwnWords> = own.map(|file| OwnWords::read(file, base)).collect::<Result<_>>()?;
        let mut source = built_in.clone();
        own.iter().rev().for_each(|file| lay(&mut source, &file.entries));

        let plural_rule = PluralRule::of(language);
        untranslated.retain(|key| is_used_by(plural_rule, key));
        let model =
            Model { built_in: &built_in, merged: &source, plural_rule, is_translation: base.is_none() };
        let warnings = own.iter().map(|file| model.check(file)).collect::<Result<Vec<_>>>()?.concat();
        let origin = Origin {
            files: own,
            untranslated,
            warnings,
            has_regional_file: closest.contains('-'),
            is_trial: false,
        };
        Self::new(language.to_owned(), source, origin, Arc::default(), None)
    }

    /// Returns whether zonetab has words of its own for exactly this tag.
    pub fn is_built_in(language: &str) -> bool {
        built_in(&format!("words/{language}.toml")).is_some()
    }

    /// Returns the built-in English words, in which messages are given.
    pub fn english() -> Result<Self> {
        Self::load(&Templates::default(), "en")
    }

    /// Fills in the placeholders for terms and symbols: those of the `original` book of a kind, or else ours.
    fn new(
        language: String,
        source: Value,
        origin: Origin,
        watch: Arc<Watch>,
        original: Option<Kind>,
    ) -> Result<Self> {
        let notation = if original == Some(Kind::Transfer) { Notation::OF_1980 } else { Notation::OURS };
        let whose = original.map_or("ours", <&str>::from);
        let terms = source["terms"].as_object().into_iter().flatten().filter_map(|(name, term)| {
            Some((name.as_str(), term[whose].as_str().or(term["ours"].as_str())?))
        });
        let symbols = SYMBOL_PLACEHOLDERS.into_iter().zip([notation.offset, notation.auxiliary]);
        let values: Vec<_> =
            terms.chain(symbols).map(|(name, value)| (format!("{{{name}}}"), value)).collect();
        let mut filled = source.clone();
        tree::change_texts(&mut filled, &|entry| {
            values.iter().for_each(|(placeholder, value)| *entry = entry.replace(placeholder, value));
        });
        watch.mark(&mut filled);
        let markup = filled["markup"].clone();
        let phrases = Phrases::new(serde_json::from_value(filled).map_err(Problem::new)?, &language)?;
        Ok(Self { language, source, phrases, markup, notation, origin, watch })
    }

    /// Returns these words in the terms and symbols of the book that volumes of `kind` reconstruct.
    pub(crate) fn of_original(&self, kind: Kind) -> Result<Self> {
        let Self { language, source, origin, watch, .. } = self.clone();
        Self::new(language, source, origin, watch, Some(kind))
    }

    /// Returns these words with an invisible mark in each entry for which English stands in. Whatever is
    /// made of them must go through a [`Typesetter`](crate::Typesetter), or through [`printing`](Self::printing).
    pub fn watching_stand_ins(self) -> Result<Self> {
        let keys = self.origin.untranslated.clone();
        self.watching(keys)
    }

    /// As [`watching_stand_ins`](Self::watching_stand_ins), for every entry: a trial in a translation's place.
    pub fn watching_all(mut self) -> Result<Self> {
        self.origin.is_trial = true;
        let keys = keys_to_translate(&self.source);
        self.watching(keys)
    }

    fn watching(self, keys: Vec<String>) -> Result<Self> {
        Self::new(self.language, self.source, self.origin, Arc::new(Watch::new(keys)), None)
    }

    /// Notes the watched entries in a finished `text`, and returns it without their marks.
    pub fn printing(&self, mut text: String) -> String {
        self.watch.note(&mut text);
        text
    }

    /// Returns the keys of the watched entries that have been printed so far.
    pub fn printed(&self) -> Vec<String> {
        self.watch.printed().iter().cloned().collect()
    }

    /// Says which of the entries printed so far the language lacks, if it lacks any.
    pub fn lacking(&self) -> Option<String> {
        /// A longer list would hide the rest of a command's output.
        const MOST_NAMED: usize = 12;
        let mut keys = self.printed();
        keys.retain(|key| self.origin.untranslated.contains(key));
        let named: Vec<String> = keys.iter().take(MOST_NAMED).map(|key| format!("`{key}`")).collect();
        let what = match keys.len() {
            0 => return None,
            1..=MOST_NAMED => named.join(", "),
            all => format!("{} and {} more", named.join(", "), all - MOST_NAMED),
        };
        let built_in = format!("the built-in words/{}.toml", self.language);
        let file = self.origin.files.first().map_or(built_in, |own| own.file.path.display().to_string());
        Some(format!("{file} lacks {what}"))
    }

    /// Returns what is doubtful in the house style's words, such as a misspelt key.
    pub fn warnings(&self) -> &[String] {
        &self.origin.warnings
    }

    pub(crate) fn watch(&self) -> &Watch {
        &self.watch
    }

    /// Returns the plain text, for a crate that words its own forms.
    pub fn phrases(&self) -> &Phrases {
        &self.phrases
    }

    /// Returns the language's tag.
    pub fn language(&self) -> &str {
        &self.language
    }

    /// Returns the table `markup` as Typst source, for a document with these `variables`.
    pub(crate) fn markup(&self, variables: &Value) -> Value {
        let mut source = self.markup.clone();
        tree::change_texts(&mut source, &|entry| *entry = markup::compile(entry, &self.phrases, variables));
        source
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
        self.files.iter().filter(|own| own.file.is_unstamped).map(|own| own.file.path.as_path())
    }
}

/// Returns whether the file at `name` in a templates folder is for exactly this language `tag`.
fn is_file_of(name: &str, tag: &str) -> bool {
    name.replace('_', "-").eq_ignore_ascii_case(&format!("words/{tag}.toml"))
}

/// Returns the built-in language that `language` is, or is a variety of.
fn base(language: &str) -> Option<&str> {
    widening(language).find(|tag| Words::is_built_in(tag))
}

fn built_in_words(language: &str) -> Result<Value> {
    toml::from_str(built_in(&format!("words/{language}.toml")).unwrap_or_default()).map_err(Problem::new)
}

/// Returns whether `key` is that of an entry which every language must have. Terms, symbols and names are optional.
pub(crate) fn is_words_key(key: &str) -> bool {
    key.starts_with("text.") || key.starts_with("markup.")
}

fn keys_to_translate(words: &Value) -> Vec<String> {
    tree::texts(words).into_iter().map(|(key, _)| key).filter(|key| is_words_key(key)).collect()
}

/// Returns whether a language with this `rule` has a use for the entry at `key`. It may lack a form of the plural.
fn is_used_by(rule: PluralRule, key: &str) -> bool {
    !key.starts_with(PLURALS) || key.rsplit('.').next().is_some_and(|form| rule.forms().contains(&form))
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

    use zonetab_io::Placeholder;

    use super::*;
    use crate::house_style::OwnFile;

    /// Returns the key of each entry of a built-in language, with the names of its values.
    fn values(language: &str) -> BTreeMap<String, BTreeSet<String>> {
        let words = built_in_words(language).unwrap();
        let names = |key: &str| {
            let all = Placeholder::all(tree::find(&words, key).unwrap().as_str().unwrap());
            all.map(|it| it.name.to_owned()).filter(|name| words["terms"].get(name).is_none()).collect()
        };
        let keys = keys_to_translate(&words).into_iter().filter(|key| !key.starts_with(PLURALS));
        keys.map(|key| (key.clone(), names(&key))).collect()
    }

    #[test]
    fn each_built_in_language_has_every_english_entry_and_value() {
        let english = values("en");
        for language in ["ru", "zh"] {
            let theirs = values(language);
            let keys = english.keys().chain(theirs.keys());
            let differing: Vec<_> = keys.filter(|&key| english.get(key) != theirs.get(key)).collect();
            assert!(differing.is_empty(), "{language}: {differing:?}");
        }
    }

    #[test]
    fn the_built_in_words_have_no_code_and_no_slip() {
        for language in ["en", "ru", "zh"] {
            let path = format!("words/{language}.toml");
            let text = built_in(&path).unwrap().to_owned();
            let file =
                OwnWords::read(&OwnFile { path: path.into(), text, is_unstamped: false }, None).unwrap();
            for (key, entry) in tree::texts(&file.entries) {
                assert!(!entry.contains('#'), "{language}: {key}");
            }
            let (built_in, plural_rule) = (&built_in_words("en").unwrap(), PluralRule::of(language));
            let model =
                Model { built_in, merged: &file.entries, plural_rule, is_translation: language != "en" };
            assert_eq!(model.check(&file).unwrap(), [""; 0]);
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
