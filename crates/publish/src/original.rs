//! The symbols and terms of the book that a volume reconstructs, where they differ from ours.
//!
//! The words list them under `text.original_terms.KIND`, as `ours → theirs` parted by bars. They
//! reach the volume's PDF alone: files, reports and the terminal keep ours.

use serde_json::Value;
use zonetab_tables::Edition;

use crate::Words;

/// Pairs of our text and the original's. A volume that is no reconstruction has none.
pub(crate) struct OriginalTerms(Vec<(String, String)>);

impl OriginalTerms {
    pub(crate) fn of(words: &Words, edition: &Edition) -> Self {
        let listed = words.tree()["text"]["original_terms"][<&str>::from(edition.kind())].as_str();
        let pairs = listed.filter(|_| edition.is_reconstruction()).unwrap_or_default().split('|');
        let pairs =
            pairs.filter_map(|pair| pair.split_once('→')).map(|(ours, theirs)| (ours.trim(), theirs.trim()));
        Self(
            pairs
                .filter(|(ours, _)| !ours.is_empty())
                .map(|(ours, theirs)| (ours.into(), theirs.into()))
                .collect(),
        )
    }

    /// `text` in those terms. Where the original's already stands, it stays.
    pub(crate) fn spell(&self, text: &str) -> String {
        self.0.iter().fold(text.to_owned(), |text, (ours, theirs)| {
            text.split(theirs).map(|part| part.replace(ours, theirs)).collect::<Vec<_>>().join(theirs)
        })
    }

    /// Puts them into every text of `value`.
    pub(crate) fn put_into(&self, value: &mut Value) {
        match value {
            Value::String(text) => *text = self.spell(text),
            Value::Array(items) => items.iter_mut().for_each(|item| self.put_into(item)),
            Value::Object(entries) => entries.values_mut().for_each(|entry| self.put_into(entry)),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_symbol_that_is_already_the_originals_stays() {
        let mut value = serde_json::json!({ "Δy": ["MΔy and Δy₁", 1] });
        super::OriginalTerms(vec![("Δy".into(), "Δy₁".into())]).put_into(&mut value);
        assert_eq!(value, serde_json::json!({ "Δy": ["MΔy₁ and Δy₁", 1] }));
    }
}
