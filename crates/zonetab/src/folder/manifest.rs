//! `manifest.json`: the settings that a folder was made with, and the hash of each of its files.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use zonetab_io::{Problem, Result, text};
use zonetab_publish::Provenance;
use zonetab_tables::Edition;

pub(crate) const MANIFEST: &str = "manifest.json";
const FORMAT: u32 = 1;
const LIMIT_MB: u64 = 10;

/// The SHA-256 of some files, by name.
pub(crate) type Hashes = BTreeMap<String, String>;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Manifest {
    format: u32,
    pub(crate) edition: Settings,
    /// The version that wrote it.
    pub(crate) zonetab: String,
    /// Typst's version and the hashes of fonts and templates, if anything was typeset.
    #[serde(flatten)]
    pub(crate) typesetting: Map<String, Value>,
    pub(crate) files: Hashes,
}

impl Manifest {
    /// A manifest that lists no file yet.
    pub(crate) fn new(edition: &Edition, typesetting: Option<Provenance>) -> Self {
        Self {
            format: FORMAT,
            edition: Settings::of(edition),
            zonetab: env!("CARGO_PKG_VERSION").to_owned(),
            typesetting: serde_json::json!(typesetting).as_object().cloned().unwrap_or_default(),
            files: Hashes::new(),
        }
    }

    /// Reads the manifest of `folder`. Every name in it is that of a file in the folder itself.
    pub(crate) fn read(folder: &Path) -> Result<Self> {
        let path = folder.join(MANIFEST);
        if !path.is_file() {
            return Err(Problem::new(format!("there is no {MANIFEST} in {}", folder.display()))
                .help("give a folder that `zonetab build` or `zonetab tables` wrote; `zonetab check --table` checks a table alone"));
        }
        Self::parse(&text::read(&path, LIMIT_MB)?).map_err(|problem| problem.in_file(&path))
    }

    fn parse(text: &str) -> Result<Self> {
        let damaged = |why: &dyn std::fmt::Display| {
            Problem::new(format!("this is not a manifest that zonetab wrote: {why}"))
                .help("ask for a fresh copy of the folder")
        };
        let value: Value = serde_json::from_str(text).map_err(|error| damaged(&error))?;
        if let Some(format) = value["format"].as_u64().filter(|&format| format != u64::from(FORMAT)) {
            return Err(Problem::new(format!("format {format} is not one that this zonetab reads"))
                .help("use a newer zonetab"));
        }
        let manifest: Self = serde_json::from_value(value).map_err(|error| damaged(&error))?;
        let is_plain =
            |name: &str| Path::new(name).file_name().is_some_and(|file| file == name) && name != MANIFEST;
        match manifest.files.keys().find(|name| !is_plain(name)) {
            Some(name) => {
                Err(damaged(&format!("it lists `{name}`, which cannot be one of the folder's files")))
            }
            None => Ok(manifest),
        }
    }
}

/// An edition's settings, as `manifest.json`, `check.json` and `tables.json` have them.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Settings(Map<String, Value>);

impl Settings {
    pub(crate) fn of(edition: &Edition) -> Self {
        Self(serde_json::json!(edition).as_object().cloned().unwrap_or_default())
    }

    pub(crate) fn name(&self) -> &str {
        self.0.get("name").and_then(Value::as_str).unwrap_or_default()
    }

    /// The edition that has these settings, without the files that only its typesetting needed.
    pub(crate) fn edition(&self) -> Result<Edition> {
        let mut settings = self.0.clone();
        settings.remove("logo");
        // Its text could be taken for the name of a file.
        settings.remove("foreword");
        if let Some(Value::Object(print)) = settings.get_mut("print") {
            print.remove("output_profile");
        }
        // An edition file gives an ellipsoid's name or its figures, not both.
        if let Some(ellipsoid) =
            settings.get_mut("ellipsoid").filter(|ellipsoid| ellipsoid["name"].is_string())
        {
            *ellipsoid = ellipsoid["name"].take();
        }
        remove_nulls(&mut settings);
        Edition::parse(&toml::to_string(&settings).map_err(Problem::new)?)
    }

    /// The keys in which two editions differ. A key that an earlier zonetab did not write is taken
    /// to have its default.
    pub(crate) fn differences(&self, other: &Self) -> Vec<String> {
        let (ours, theirs) = (self.with_defaults(), other.with_defaults());
        let keys = ours.keys().chain(theirs.keys().filter(|key| !ours.contains_key(*key)));
        let [get_ours, get_theirs] =
            [&ours, &theirs].map(|map| move |key: &String| map.get(key).unwrap_or(&Value::Null));
        keys.filter(|key| get_ours(key) != get_theirs(key)).cloned().collect()
    }

    fn with_defaults(&self) -> Map<String, Value> {
        let mut settings = self.0.clone();
        if let Ok(edition) = self.edition() {
            fill_in(&mut settings, Self::of(&edition).0);
        }
        settings
    }
}

/// TOML has no null: a setting without a value is left out.
fn remove_nulls(settings: &mut Map<String, Value>) {
    settings.retain(|_, value| !value.is_null());
    settings.values_mut().filter_map(Value::as_object_mut).for_each(remove_nulls);
}

/// Gives `settings` those of `defaults` that it lacks, at any depth.
fn fill_in(settings: &mut Map<String, Value>, defaults: Map<String, Value>) {
    for (key, default) in defaults {
        match (settings.get_mut(&key), default) {
            (Some(Value::Object(inner)), Value::Object(defaults)) => fill_in(inner, defaults),
            (Some(_), _) => {}
            (None, default) => drop(settings.insert(key, default)),
        }
    }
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
