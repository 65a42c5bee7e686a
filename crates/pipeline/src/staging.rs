//! An output folder, whose new files appear together or not at all.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde::Serialize;
use zonetab_io::output::{Scratch, spare_input};
use zonetab_io::{Problem, Result};
use zonetab_publish::{Provenance, sha256};
use zonetab_tables::Edition;

const MANIFEST: &str = "manifest.json";

#[derive(Serialize)]
struct Manifest<'a> {
    format: u32,
    edition: &'a Edition,
    zonetab: &'static str,
    #[serde(flatten)]
    typesetting: Option<Provenance>,
    files: &'a BTreeMap<String, String>,
}

/// Files on their way into a folder.
pub(crate) struct Staging {
    folder: PathBuf,
    scratch: Scratch,
    /// The hash of each file, by name.
    files: BTreeMap<String, String>,
}

pub(crate) fn json(value: &impl Serialize) -> Result<Vec<u8>> {
    Ok((serde_json::to_string_pretty(value).map_err(Problem::new)? + "\n").into_bytes())
}

impl Staging {
    /// Makes the folder if need be, and proves that it can be written.
    pub(crate) fn open(folder: &Path) -> Result<Self> {
        fs::create_dir_all(folder).map_err(|error| Problem::io("make the folder", folder, &error))?;
        Ok(Self { folder: folder.to_owned(), scratch: Scratch::within(folder)?, files: BTreeMap::new() })
    }

    pub(crate) fn add(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        self.files.insert(name.to_owned(), sha256(bytes));
        self.scratch.write(name, bytes)
    }

    /// Adds a manifest of the files so far.
    pub(crate) fn add_manifest(&mut self, edition: &Edition, typesetting: Option<Provenance>) -> Result<()> {
        let manifest = Manifest {
            format: 1,
            edition,
            zonetab: env!("CARGO_PKG_VERSION"),
            typesetting,
            files: &self.files,
        };
        self.add(MANIFEST, &json(&manifest)?)
    }

    /// Moves the files into the folder, unless one would replace one of the `inputs`.
    pub(crate) fn publish(self, inputs: &[&Path]) -> Result<()> {
        let moves: Vec<(&str, PathBuf)> =
            self.files.keys().map(|name| (name.as_str(), self.folder.join(name))).collect();
        for (_, target) in &moves {
            inputs.iter().try_for_each(|input| spare_input(input, target))?;
        }
        self.scratch.publish(&moves)
    }
}

/// Removes the report of an earlier failed build: only the files that its manifest lists, and only
/// if nobody has changed them. Whatever cannot be removed does no harm.
pub(crate) fn clear_failure(folder: &Path) {
    let manifest = fs::read(folder.join(MANIFEST))
        .ok()
        .and_then(|bytes| serde_json::from_slice::<serde_json::Value>(&bytes).ok());
    let Some(manifest) = manifest.filter(|manifest| manifest["zonetab"].is_string()) else { return };
    for name in ["check.json", "check.pdf"] {
        if fs::read(folder.join(name)).is_ok_and(|bytes| manifest["files"][name] == sha256(&bytes)) {
            let _ = fs::remove_file(folder.join(name));
        }
    }
    let _ = fs::remove_file(folder.join(MANIFEST)).and_then(|()| fs::remove_dir(folder));
}
