//! Everything that a document says, in one language.

use std::fmt::Display;

use serde_json::Value;
use zonetab_io::{Problem, Result, Settings};
use zonetab_tables::Edition;
use zonetab_tables::edition::Kind;

use crate::Templates;

/// One language's words. `text` entries are plain, with `{placeholders}`; `markup` entries are Typst.
#[derive(Debug, Clone)]
pub struct Words {
    language: String,
    tree: Value,
    untranslated: Vec<String>,
}

impl Words {
    /// The words for `language`. English stands in for any that its file lacks.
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
        let mut tree = read(&Templates::load(None)?, "words/en.toml")?;
        let mut untranslated = Vec::new();
        overlay(&mut tree, &read(templates, &format!("words/{language}.toml"))?, "", &mut untranslated);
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

    /// The column heads at `key`, which are parted by bars, with the marks of `pattern` for
    /// [`zonetab_io::Section::new`]: `>` for figures, `$` for symbols and `-` for words.
    pub(crate) fn heads(&self, key: &str, pattern: &str) -> Vec<String> {
        let heads = self.get(key).split('|').chain(std::iter::repeat(""));
        pattern
            .chars()
            .zip(heads)
            .map(|(mark, head)| format!("{mark}{}", head.trim()).trim_start_matches('-').to_owned())
            .collect()
    }

    /// The edition's title, or else one that describes it.
    pub fn title(&self, edition: &Edition) -> String {
        let described =
            || self.fill(&format!("title.{}", edition.kind().word()), &[("width", &edition.zone_width())]);
        edition.title(&self.language).map_or_else(described, str::to_owned)
    }

    pub(crate) fn ellipsoid(&self, edition: &Edition) -> String {
        let (axis, inverse) = edition.ellipsoid().decimals();
        match edition.ellipsoid().name() {
            Some(name) => self.get(&format!("ellipsoid.{name}")).to_owned(),
            None => self.fill("ellipsoid.custom", &[("a", &axis), ("inverse", &inverse)]),
        }
    }

    /// The edition's ellipsoid, zones and range, in one line.
    pub fn grid(&self, edition: &Edition) -> String {
        let rows = edition.rows();
        let by_northing = edition.kind() == Kind::Transfer;
        let [from, to, step] = [rows.from(), rows.to(), rows.step()].map(|units| argument(edition, units));
        let range = self.fill(
            if by_northing { "grid.northings" } else { "grid.latitudes" },
            &[("from", &from), ("to", &to), ("step", &step)],
        );
        let key = if edition.scale_factor() == 1.into() { "grid.line" } else { "grid.scaled" };
        self.fill(
            key,
            &[
                ("ellipsoid", &self.ellipsoid(edition)),
                ("width", &edition.zone_width()),
                ("scale", &edition.scale_factor()),
                ("range", &range),
            ],
        )
    }
}

/// One of an edition's arguments: kilometres, or degrees and minutes.
pub(crate) fn argument(edition: &Edition, units: i64) -> String {
    match (edition.kind(), units / 60, units % 60) {
        (Kind::Transfer, ..) => zonetab_tables::Fixed::new(units, 3).trimmed().to_string(),
        (_, degrees, 0) => format!("{degrees}°"),
        (_, 0, minutes) => format!("{minutes}′"),
        (_, degrees, minutes) => format!("{degrees}°{minutes:02}′"),
    }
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
