//! The plain text of one language: the tables `[text]`, `[symbols]` and `[names]` of a words file.

mod names;
mod placeholder;
mod plural;
mod spelling;

use std::collections::BTreeMap;
use std::fmt::Display;

use serde::{Deserialize, Serialize};

pub use self::placeholder::Placeholder;
pub use self::plural::PluralRule;
pub use self::spelling::Spelling;
use crate::{Problem, Result};

/// Labels and sentences in one language, looked up by dotted keys such as `worksheet.title`.
///
/// ```
/// let words = "[text]
///     more = 'and {n:rows} more'
///     plural.rows = { one = '{n} row', other = '{n} rows' }";
/// let phrases = zonetab_io::Phrases::parse(words, "en")?;
/// assert_eq!(phrases.fill("more", &[("n", &3)]), "and 3 rows more");
/// # Ok::<(), zonetab_io::Problem>(())
/// ```
#[derive(Debug, Clone, Serialize)]
#[serde(transparent)]
pub struct Phrases {
    text: toml::Table,
    #[serde(skip)]
    plural_rule: PluralRule,
    #[serde(skip)]
    spelling: Spelling,
    #[serde(skip)]
    names: BTreeMap<String, String>,
}

/// The tables of a words file that hold no markup.
#[derive(Deserialize)]
struct Tables {
    text: toml::Table,
    #[serde(default)]
    symbols: BTreeMap<String, String>,
    #[serde(default)]
    names: BTreeMap<String, String>,
}

impl Phrases {
    /// Takes the plain text from the tables of a whole words file, which is in `language`.
    ///
    /// # Errors
    ///
    /// If there is no table `[text]`, or a symbol or a name is not a text.
    pub fn new(words: toml::Table, language: &str) -> Result<Self> {
        let Tables { text, symbols, names } = words.try_into().map_err(Problem::new)?;
        let units = text.get("unit").and_then(toml::Value::as_table).into_iter().flatten();
        let units = units.filter_map(|(ours, theirs)| Some((ours.clone(), theirs.as_str()?.to_owned())));
        let spelling = Spelling::new(units.collect(), symbols);
        Ok(Self { text, plural_rule: PluralRule::of(language), spelling, names })
    }

    /// Reads the source of a whole words file, which is in `language`.
    ///
    /// # Errors
    ///
    /// If `words` is not TOML, or as [`new`](Self::new).
    pub fn parse(words: &str, language: &str) -> Result<Self> {
        Self::new(words.parse().map_err(Problem::new)?, language)
    }

    /// Returns the entry at `key`, if there is one.
    pub fn find(&self, key: &str) -> Option<&str> {
        let mut parts = key.split('.');
        let first = self.text.get(parts.next()?)?;
        parts.try_fold(first, |table, part| table.get(part))?.as_str()
    }

    /// Returns the entry at `key`.
    ///
    /// # Panics
    ///
    /// If there is none. Every language is laid over the built-in English, so no user's file can cause
    /// this: the program has asked for a key that `templates/words/en.toml` lacks.
    pub fn get(&self, key: &str) -> &str {
        self.find(key).unwrap_or_else(|| panic!("the built-in words have no entry `text.{key}`"))
    }

    /// Returns the entry at `key` with `values` in its `{placeholders}`. A value is never searched for
    /// further placeholders, so a user's text stays as typed.
    pub fn fill(&self, key: &str, values: &[(&str, &dyn Display)]) -> String {
        Placeholder::replace(self.get(key), |placeholder| {
            let value = values.iter().find(|(name, _)| *name == placeholder.name)?.1.to_string();
            Some(self.plural(placeholder, &value).replace("{n}", &value))
        })
    }

    /// Returns the form of a placeholder's noun that goes with `number`, which is as it will be printed.
    /// The form has `{n}` for the number, and is no more than that if the placeholder has no noun.
    pub fn plural(&self, placeholder: Placeholder, number: &str) -> &str {
        let form = |category| self.find(&format!("plural.{}.{category}", placeholder.noun?));
        form(self.plural_rule.category(number)).or_else(|| form("other")).unwrap_or("{n}")
    }

    /// Returns the column headings at `key`, which are separated by `|`, and then empty ones without end.
    pub fn heads<'a>(&'a self, key: &str) -> impl Iterator<Item = String> + use<'a> {
        self.get(key).split('|').chain(std::iter::repeat("")).map(|head| head.trim().to_owned())
    }

    /// Returns a unit such as `m/km`, or a label such as `Δy (km)`, with the units of this language.
    pub fn unit(&self, ours: &str) -> String {
        spelling::replace_words(ours, |word| self.find(&format!("unit.{word}")).unwrap_or(word).to_owned())
    }

    /// Returns the name of a grid or a datum, as the EPSG catalogue has it, in this language.
    pub fn name(&self, catalogued: &str) -> String {
        names::translate(catalogued, &self.names)
    }

    /// Returns the units and symbols that this language writes in its own way.
    pub fn spelling(&self) -> &Spelling {
        &self.spelling
    }
}
