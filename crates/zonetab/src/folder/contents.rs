//! The bytes of a folder's files, and their hashes.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde::Serialize;
use zonetab_io::{Problem, Result, sha256};

/// Twice the largest file that an edition of a million rows gives.
pub(crate) const FILE_LIMIT_MB: u64 = 500;

/// The SHA-256 of some files, by name.
pub(super) type Hashes = BTreeMap<String, String>;

/// Returns `value` as the bytes of a JSON file.
pub(crate) fn json(value: &impl Serialize) -> Result<Vec<u8>> {
    Ok((serde_json::to_string_pretty(value).map_err(Problem::new)? + "\n").into_bytes())
}

/// Reads a file that an earlier run left. Unlike `text::read_bytes`, this does not make the file
/// an input, so the present run may still replace it.
pub(super) fn read_earlier(path: &Path) -> Result<Vec<u8>> {
    let unreadable = |error| Problem::io("read", path, &error);
    let file = path.metadata().map_err(unreadable)?;
    if !file.is_file() || file.len() > FILE_LIMIT_MB * 1_000_000 {
        return Err(
            Problem::new(format!("this is not an ordinary file of at most {FILE_LIMIT_MB} MB")).in_file(path)
        );
    }
    fs::read(path).map_err(unreadable)
}

/// Returns the SHA-256 of a file that an earlier run left.
pub(crate) fn hash_of(path: &Path) -> Result<String> {
    Ok(sha256(&read_earlier(path)?))
}
