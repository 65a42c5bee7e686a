//! `manifest.json`: the settings that a folder was made with, and the hash of each of its files.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use zonetab_check::pdf::Origin;
use zonetab_io::{Problem, Result, sha256};
use zonetab_publish::Provenance;
use zonetab_tables::Edition;

use super::contents::{Hashes, hash_of, json, read_earlier};
use super::settings::Settings;
use super::{lattices, migrate};
use crate::names::MANIFEST;

const FORMAT: u32 = 1;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Manifest {
    format: u32,
    pub(crate) edition: Settings,
    /// The grids and spacings of a lattice volume, for programs that check it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    lattices: Vec<Value>,
    /// The version of zonetab that made the folder or, if it has one, its volume.
    pub(crate) zonetab: String,
    /// Typst's version and the hashes of fonts and templates, if anything was typeset.
    #[serde(flatten)]
    pub(super) typesetting: Map<String, Value>,
    pub(crate) files: Hashes,
    /// The SHA-256 of the file as it is with this text empty, by which an edit shows in any copy.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    checksum: Option<String>,
    /// Whether the file is as zonetab wrote it. If not, its hashes do not show who wrote the other files.
    #[serde(skip)]
    pub(super) is_unchanged: bool,
    /// Where the file was read, for messages.
    #[serde(skip)]
    path: PathBuf,
}

impl Manifest {
    /// Returns a manifest that lists no file yet.
    pub(crate) fn new(edition: &Edition, typesetting: Option<Provenance>) -> Self {
        Self {
            format: FORMAT,
            edition: Settings::of(edition),
            lattices: lattices::describe(edition),
            zonetab: env!("CARGO_PKG_VERSION").to_owned(),
            typesetting: serde_json::json!(typesetting).as_object().cloned().unwrap_or_default(),
            files: Hashes::new(),
            checksum: None,
            is_unchanged: true,
            path: PathBuf::new(),
        }
    }

    /// Returns the bytes of the file, with their checksum.
    pub(super) fn sealed(mut self) -> Result<Vec<u8>> {
        self.checksum = Some(String::new());
        self.checksum = Some(sha256(&json(&self)?));
        json(&self)
    }

    /// Reads the manifest of `folder`. Every name in it is that of a file in the folder itself.
    pub(crate) fn read(folder: &Path) -> Result<Self> {
        let path = folder.join(MANIFEST);
        if !path.is_file() {
            return Err(Problem::new(format!("there is no {MANIFEST} in {}", folder.display()))
                .help("give a folder that `zonetab build` or `zonetab tables` wrote; `zonetab check --table` checks a table alone"));
        }
        let bytes = read_earlier(&path)?;
        let mut manifest = Self::parse(&bytes).map_err(|problem| problem.in_file(&path))?;
        manifest.is_unchanged = match &manifest.checksum {
            Some(sum) => sha256(String::from_utf8_lossy(&bytes).replacen(sum, "", 1).as_bytes()) == *sum,
            // zonetab 0.1 wrote no checksum, so the layout is all there is to go by.
            None => json(&manifest)? == bytes,
        };
        manifest.edition = migrate::settings(manifest.edition);
        Ok(Self { path, ..manifest })
    }

    /// Returns the edition that the folder was made with.
    pub(crate) fn edition(&self) -> Result<Edition> {
        self.edition.edition().map_err(|problem| {
            Problem::new(format!("its settings are not an edition that this zonetab can compute: {problem}"))
                .in_file(&self.path)
        })
    }

    /// Returns the folder's `edition` without its logo or colour profile, unless the very file is at hand, since
    /// a folder holds neither. `warn` is told of each that is left out.
    pub(crate) fn without_absent_files(&self, edition: &Edition, warn: impl Fn(&str)) -> Result<Edition> {
        let mut settings = Settings::of(edition);
        for (key, path) in
            [("logo", edition.book().logo()), ("output_profile", edition.print().output_profile())]
        {
            let Some(path) = path else { continue };
            let is_listed = |hash: String| self.typesetting.get(key).is_none_or(|listed| *listed == hash);
            if !hash_of(path).is_ok_and(is_listed) {
                warn(&format!(
                    "the folder's `{key}` is left out; to keep it, put the file that it was made with at {}",
                    path.display()
                ));
                settings = settings.without(key);
            }
        }
        settings.edition()
    }

    fn parse(bytes: &[u8]) -> Result<Self> {
        let damaged = |why: &dyn std::fmt::Display| {
            Problem::new(format!("this is not a manifest that zonetab wrote: {why}"))
                .help("ask for a fresh copy of the folder")
        };
        let value: Value =
            serde_json::from_str(&zonetab_io::encoding::decode(bytes)?).map_err(|error| damaged(&error))?;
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

    /// Whether the `tables.json` with these `bytes` is of the manifest's edition.
    pub(crate) fn is_edition_of_json(&self, bytes: &[u8]) -> bool {
        #[derive(Deserialize)]
        struct Tables {
            edition: Settings,
        }
        serde_json::from_slice(bytes)
            .is_ok_and(|tables: Tables| migrate::settings(tables.edition).is_same_as(&self.edition))
    }

    /// Lists the templates and words files that the volume was set with, each with its hash.
    pub(crate) fn templates(&self) -> impl Iterator<Item = (&str, &str)> {
        let files = self.typesetting.get("templates").and_then(Value::as_object).into_iter().flatten();
        files.map(|(name, hash)| (name.as_str(), hash.as_str().unwrap_or_default()))
    }

    /// Returns the entries of the words that differed from ours, unless the manifest is older than that record.
    pub(crate) fn changed_words(&self) -> Option<&Value> {
        self.typesetting.get("words")
    }

    /// Returns which zonetab set the folder's volume. Version 0.1 read no text back, and so recorded no words.
    ///
    /// Each new version must add its forerunner here, or that one's folders would fail `verify --strict`.
    pub(crate) fn origin(&self) -> Origin {
        match self.zonetab.as_str() {
            env!("CARGO_PKG_VERSION") => Origin::ThisVersion,
            "0.1.0" if self.changed_words().is_none() => Origin::BeforeTextWasRead,
            _ => Origin::Unknown,
        }
    }

    /// Whether the manifest lists the file `name` with this `hash`.
    pub(crate) fn lists(&self, name: &str, hash: &str) -> bool {
        self.files.get(name).is_some_and(|listed| listed == hash)
    }
}
