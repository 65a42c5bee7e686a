//! An edition's settings, as `manifest.json`, `check.json` and `tables.json` record them.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use zonetab_io::{Problem, Result};
use zonetab_tables::Edition;

/// Every setting in force, under its key in an edition file. Settings that were read from a file
/// go through [`migrate::settings`](super::migrate::settings) before they are compared.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Settings(pub(super) Map<String, Value>);

impl Settings {
    pub(crate) fn of(edition: &Edition) -> Self {
        Self(serde_json::json!(edition).as_object().cloned().unwrap_or_default())
    }

    /// Returns the edition that has these settings. The files that it names need not be at hand.
    pub(crate) fn edition(&self) -> Result<Edition> {
        // A manifest has a foreword's text. If that could pass for the name of a file, it is left out.
        let has_the_text = |edition: &Edition| Self::of(edition).value("foreword") == self.value("foreword");
        self.parse().ok().filter(has_the_text).map_or_else(|| self.without("foreword").parse(), Ok)
    }

    /// Returns the settings without `key`, be it at the top or in `[print]`.
    pub(super) fn without(&self, key: &str) -> Self {
        let mut settings = self.0.clone();
        settings.remove(key);
        if let Some(Value::Object(print)) = settings.get_mut("print") {
            print.remove(key);
        }
        Self(settings)
    }

    fn parse(&self) -> Result<Edition> {
        let mut settings = self.0.clone();
        // An edition file gives an ellipsoid's name or its dimensions, not both.
        if let Some(ellipsoid) =
            settings.get_mut("ellipsoid").filter(|ellipsoid| ellipsoid["name"].is_string())
        {
            *ellipsoid = ellipsoid["name"].take();
        }
        remove_nulls(&mut settings);
        Edition::parse(&toml::to_string(&settings).map_err(Problem::new)?)
    }

    /// Returns the keys whose values differ in `other`. An absent key counts as null.
    pub(crate) fn differences<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = &'a str> {
        let keys = self.0.keys().chain(other.0.keys().filter(|key| !self.0.contains_key(*key)));
        keys.map(String::as_str).filter(|key| self.value(key) != other.value(key))
    }

    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        self.differences(other).next().is_none()
    }

    /// Returns the first key that makes `other` a different edition, and not just a translation.
    pub(crate) fn difference_beyond_language<'a>(&'a self, other: &'a Self) -> Option<&'a str> {
        self.differences(other).find(|key| *key != "language")
    }

    /// Returns the value of `key`, which is null if there is none.
    pub(crate) fn value(&self, key: &str) -> &Value {
        self.0.get(key).unwrap_or(&Value::Null)
    }
}

/// TOML has no null, so a setting without a value is left out.
fn remove_nulls(settings: &mut Map<String, Value>) {
    settings.retain(|_, value| !value.is_null());
    settings.values_mut().filter_map(Value::as_object_mut).for_each(remove_nulls);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_built_in_edition_comes_back_from_its_settings() {
        for name in Edition::built_in() {
            let settings = Settings::of(&Edition::load(name).unwrap());
            assert_eq!(Settings::of(&settings.edition().unwrap()).0, settings.0);
        }
    }
}
