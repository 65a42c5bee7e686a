//! A folder's entries against its manifest.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde::Serialize;
use zonetab_check::{Receipt, Remark};
use zonetab_io::output::{SUPERSEDED, is_scratch};
use zonetab_io::{Problem, Result};

use crate::folder::{Manifest, hash_of};
use crate::names::{FAILED, MANIFEST};

/// What file managers leave in any folder that they show.
const LITTER: [&str; 3] = [".DS_Store", "Thumbs.db", "desktop.ini"];

/// How a file stands against the manifest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum FileState {
    /// The file has the hash that is listed.
    Intact,
    /// The file has another hash.
    Changed,
    /// The file is listed, and is not there.
    Absent,
    /// The file is there, and is not listed.
    Stray,
}

/// Returns the state of every file that is in `folder` or in its `manifest`, and notes what is amiss.
pub(super) fn compare(
    folder: &Path,
    manifest: &Manifest,
    receipt: &mut Receipt,
) -> Result<BTreeMap<String, FileState>> {
    let mut states = BTreeMap::new();
    for (name, hash) in &manifest.files {
        let path = folder.join(name);
        let state = match path.is_file().then(|| hash_of(&path)).transpose()? {
            None => FileState::Absent,
            Some(found) if found == *hash => FileState::Intact,
            Some(_) => FileState::Changed,
        };
        states.insert(name.clone(), state);
    }
    let unreadable = |error| Problem::io("read", folder, &error);
    let mut folders = Vec::new();
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name == MANIFEST || states.contains_key(&name) || is_litter(&name) {
            continue;
        }
        if entry.path().is_dir() {
            folders.push(name);
        } else {
            states.insert(name, FileState::Stray);
        }
    }
    folders.sort();
    for name in folders {
        let kind = match name.as_str() {
            SUPERSEDED => "folder.superseded",
            FAILED => "folder.failed_build",
            _ => "folder.subfolder",
        };
        receipt.warnings.push(Remark::new(kind, &[("folder", &name)]));
    }
    for (name, state) in &states {
        let kind = match state {
            FileState::Intact => continue,
            FileState::Changed => "folder.changed",
            FileState::Absent => "folder.absent",
            FileState::Stray => "folder.stray",
        };
        receipt.faults.push(Remark::new(kind, &[("file", name)]));
    }
    Ok(states)
}

/// Whether `name` is that of something that a file manager or a killed run left behind.
fn is_litter(name: &str) -> bool {
    LITTER.contains(&name) || name.starts_with("._") || is_scratch(name)
}
