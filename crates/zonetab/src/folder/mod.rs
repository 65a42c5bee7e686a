//! An output folder: its manifest, and the putting of a run's files into it.
//!
//! [`zonetab_io::output`] sees to it that no file is lost. This module adds what only a folder
//! needs: runs wait for each other, and no earlier file stays to contradict the new ones.

mod contents;
mod earlier;
mod lattices;
mod manifest;
mod migrate;
mod settings;
mod staging;
mod stored_check;

pub(crate) use self::contents::{FILE_LIMIT_MB, hash_of, json};
pub(crate) use self::manifest::Manifest;
pub(crate) use self::settings::Settings;
pub(crate) use self::staging::{Staging, lock};
pub(crate) use self::stored_check::{ProvenErrors, StoredCheck};
