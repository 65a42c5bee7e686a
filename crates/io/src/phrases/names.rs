//! Translating the names of grids and datums, phrase by phrase.

use std::collections::BTreeMap;

/// Stands in a phrase for a zone's number or a meridian: a word that starts with a digit.
const NUMBER: &str = "{n}";

/// Returns `name` with each of its phrases that `names` has in translation. The longest phrase counts,
/// and only one made of whole words.
pub(super) fn translate(name: &str, names: &BTreeMap<String, String>) -> String {
    let (mut translated, mut rest) = (String::new(), name);
    while let Some(first) = rest.chars().next() {
        let found = names.iter().filter_map(|(ours, theirs)| opening(rest, ours, theirs));
        let (length, text) = found.max_by_key(|(length, _)| *length).unwrap_or_else(|| {
            let length = word_length(rest).max(first.len_utf8());
            (length, rest[..length].to_owned())
        });
        translated += &text;
        rest = &rest[length..];
    }
    translated
}

/// If `text` opens with the phrase `ours`, returns the length of that opening, and `theirs` for it.
fn opening(text: &str, ours: &str, theirs: &str) -> Option<(usize, String)> {
    let (before, after) =
        ours.split_once(NUMBER).map_or((ours, None), |(before, after)| (before, Some(after)));
    let mut rest = text.strip_prefix(before)?;
    let mut number = "";
    if let Some(after) = after {
        // A letter may belong to the number, as in "zone 7N", or to the phrase, as in "CM {n}E".
        let mut ends = (1..=word_length(rest)).rev();
        let end = ends.find(|&end| rest.get(end..).is_some_and(|tail| tail.starts_with(after)))?;
        number = Some(&rest[..end]).filter(|number| number.starts_with(|c: char| c.is_ascii_digit()))?;
        rest = &rest[end + after.len()..];
    }
    let length = text.len() - rest.len();
    let splits_a_word = word_length(rest) > 0 && text[..length].ends_with(char::is_alphanumeric);
    (length > 0 && !splits_a_word).then(|| (length, theirs.replace(NUMBER, number)))
}

fn word_length(text: &str) -> usize {
    text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len())
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_longest_phrase_of_whole_words_is_translated() {
        let names = [
            ("Pulkovo", "Пулково"),
            ("zone {n}", "зона {n}"),
            ("UTM zone {n}", "UTM, зона {n}"),
            ("CM {n}E", "меридиан {n}°"),
            ("", "nothing"),
        ];
        let names = names.map(|(ours, theirs)| (ours.to_owned(), theirs.to_owned())).into();
        for (name, translated) in [
            ("Pulkovo 1942 / zone 7", "Пулково 1942 / зона 7"),
            ("WGS 84 / UTM zone 37N", "WGS 84 / UTM, зона 37N"),
            ("Pulkovos ozone 7, zone B", "Pulkovos ozone 7, zone B"),
            ("北京 CM 117E, CM 3W", "北京 меридиан 117°, CM 3W"),
        ] {
            assert_eq!(super::translate(name, &names), translated);
        }
    }
}
