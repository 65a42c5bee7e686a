//! The words as the read-back needs them, and how they differ from ours.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde_json::{Map, Value};
use zonetab_check::Unchecked;
use zonetab_check::pdf::Wording;
use zonetab_io::Result;
use zonetab_tables::Edition;
use zonetab_tables::edition::widening;

use super::{Origin, Words, base, built_in_words, is_file_of, overlay};
use crate::tree;

impl Words {
    /// Returns the built-in words for `language`, or else the English ones, with the `changes` that
    /// [`changes`](Self::changes) gave. This is how a folder's words are known without its templates.
    ///
    /// # Errors
    ///
    /// If `changes` has something other than texts and tables of them.
    pub fn with_changes(language: &str, changes: &Value) -> Result<Self> {
        let mut source = ours(language)?;
        overlay(&mut source, changes);
        Self::new(language.to_owned(), source, Origin::default(), Arc::default(), None)
    }

    /// Returns the entries that differ from the built-in ones, in the tables of a words file.
    pub fn changes(&self) -> Result<Value> {
        Ok(differing(&self.source, &ours(&self.language)?).unwrap_or_else(|| Map::new().into()))
    }

    /// Lists the entries that differ from the built-in ones, if any do, for a person to read.
    pub fn unchecked(&self) -> Result<Option<Unchecked>> {
        // A trial stands for a translation, in which every entry differs.
        let changes = if self.origin.is_trial { self.source.clone() } else { self.changes()? };
        let keys: Vec<String> = entries(&changes).into_keys().collect();
        Ok((!keys.is_empty())
            .then(|| Unchecked::Entries { file: format!("words/{}.toml", self.language), keys }))
    }

    /// Returns whether the file at `name` in a templates folder is for this language, or for a wider one.
    pub fn may_come_from(&self, name: &str) -> bool {
        widening(&self.language).any(|tag| is_file_of(name, tag))
    }

    /// Returns the words in which a volume of `edition` is set, for reading it back.
    pub fn wording(&self, edition: &Edition) -> Result<Wording> {
        let original = edition.is_reconstruction().then(|| edition.kind());
        let filled = |source: Value| {
            let words =
                Self::new(self.language.clone(), source, Origin::default(), Arc::default(), original)?;
            let text = serde_json::to_value(&words.phrases).unwrap_or_default();
            Result::Ok((entries(&serde_json::json!({ "text": text, "markup": words.markup })), words.phrases))
        };
        let ((theirs, phrases), built_in) = (filled(self.source.clone())?, filled(ours(&self.language)?)?.0);
        Ok(Wording {
            language: self.language.clone(),
            is_in_language: base(&self.language).is_some()
                || theirs != built_in
                || !self.origin.files.is_empty(),
            phrases,
            entries: theirs,
            built_in: [built_in, filled(built_in_words("en")?)?.0],
        })
    }
}

/// Returns the built-in words that a house style's file for `language` is laid over.
fn ours(language: &str) -> Result<Value> {
    let mut words = built_in_words("en")?;
    if let Some(base) = base(language).filter(|&base| base != "en") {
        overlay(&mut words, &built_in_words(base)?);
    }
    Ok(words)
}

fn entries(words: &Value) -> BTreeMap<String, String> {
    tree::texts(words).into_iter().map(|(key, text)| (key, text.to_owned())).collect()
}

/// Returns the texts of `theirs` that `ours` does not have in the same place, unless there are none.
fn differing(theirs: &Value, ours: &Value) -> Option<Value> {
    let Value::Object(table) = theirs else {
        return (theirs.is_string() && theirs != ours).then(|| theirs.clone());
    };
    let changed: Map<String, Value> = table
        .iter()
        .filter_map(|(name, entry)| Some((name.clone(), differing(entry, &ours[name])?)))
        .collect();
    (!changed.is_empty()).then(|| changed.into())
}
