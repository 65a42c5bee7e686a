//! Language tags, and a user's text in several languages.

use std::collections::BTreeMap;

use serde::Serialize;

/// Reads the tag of a language with, perhaps, a script and a region, and gives it its usual case: `zh`,
/// `zh-TW`, `zh-Hant-HK`.
///
/// # Errors
///
/// If `text` is no such tag. The error states the rule for one.
pub fn parse_tag(text: &str) -> Result<String, String> {
    let is_letters =
        |part: &&str, length| part.len() == length && part.bytes().all(|b| b.is_ascii_alphabetic());
    let is_area = |part: &&str| part.len() == 3 && part.bytes().all(|byte| byte.is_ascii_digit());
    let mut parts = text.trim().split(['-', '_']).peekable();
    let language = parts.next_if(|part| is_letters(part, 2) || is_letters(part, 3)).map(str::to_lowercase);
    let script = parts.next_if(|part| is_letters(part, 4));
    let script = script.map(|script| script[..1].to_uppercase() + &script[1..].to_lowercase());
    let region = parts.next_if(|part| is_letters(part, 2) || is_area(part)).map(str::to_uppercase);
    if language.is_none() || parts.next().is_some() {
        return Err(format!(
            "`{text}` is not en, ru, zh or another code of two or three letters, nor one with a script or region, such as zh-TW"
        ));
    }
    Ok([language, script, region].into_iter().flatten().collect::<Vec<_>>().join("-"))
}

/// Yields `tag`, and then ever wider ones: `zh-Hant-HK`, `zh-Hant`, `zh`.
pub fn widening(tag: &str) -> impl Iterator<Item = &str> + Clone {
    std::iter::successors(Some(tag), |tag| Some(tag.rsplit_once('-')?.0))
}

/// A user's text, in one form or in one for each language.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(untagged)]
pub(super) enum Wording<T = String> {
    Same(T),
    /// The texts by their tags, which are in lower case.
    ByLanguage(BTreeMap<String, T>),
}

impl<T> Wording<T> {
    /// The text for `tag` or a wider tag; or else that for another form of its language, for English, or any.
    pub(super) fn get(&self, tag: &str) -> Option<&T> {
        let texts = match self {
            Self::Same(text) => return Some(text),
            Self::ByLanguage(texts) => texts,
        };
        let tag = tag.to_lowercase();
        let akin = || texts.iter().find(|(other, _)| widening(other).last() == widening(&tag).last());
        (widening(&tag).find_map(|tag| texts.get(tag)))
            .or_else(|| Some(akin()?.1))
            .or_else(|| texts.get("en"))
            .or_else(|| texts.values().next())
    }
}

impl Wording {
    pub(super) fn text(&self, tag: &str) -> &str {
        self.get(tag).map_or("", String::as_str)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tags_get_their_usual_case() {
        for (typed, tag) in
            [("EN", "en"), ("zh_tw", "zh-TW"), ("zh-hant-hk", "zh-Hant-HK"), ("es-419", "es-419")]
        {
            assert_eq!(parse_tag(typed).unwrap(), tag);
        }
        for typed in ["", "z", "zh-", "-TW", "zh-TW-x", "zh-../", "中文", "zh-台湾"] {
            assert!(parse_tag(typed).is_err(), "{typed}");
        }
    }

    #[test]
    fn the_nearest_language_is_chosen() {
        let by =
            |tags: &[&str]| Wording::ByLanguage(tags.iter().map(|&tag| (tag.into(), tag.into())).collect());
        assert_eq!(by(&["en", "zh", "zh-tw"]).text("zh-TW"), "zh-tw");
        assert_eq!(by(&["en", "zh", "zh-tw"]).text("zh-HK"), "zh");
        assert_eq!(by(&["en", "zh-tw"]).text("zh"), "zh-tw");
        assert_eq!(by(&["de", "en"]).text("fr-CA"), "en");
    }
}
