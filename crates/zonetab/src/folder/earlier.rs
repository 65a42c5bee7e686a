//! What becomes of the files that earlier runs left in a folder.
//!
//! A file that the run writes anew is replaced only if it is zonetab's own and unchanged. Any other
//! stays, unless the run changes what it was made from. And only a whole volume replaces a whole
//! volume or its report.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use zonetab_io::output::{Cause, Fate};

use super::contents::{Hashes, hash_of};
use super::manifest::Manifest;
use super::stored_check::StoredCheck;
use crate::names::{
    CHECK_JSON, CHECK_PDF, COLLATION_CSV, COLLATION_PDF, COVER, COVERAGE_CSV, ERRATA, INDEX, JSON, MANIFEST,
    REJECTED, UNPLACED_CSV, VOLUME, WORKBOOK,
};

/// Returns the files that the PDF `name` goes with, and is untrue without.
fn sources(name: &str) -> &'static [&'static str] {
    match name {
        CHECK_PDF | REJECTED | ERRATA => &[CHECK_JSON],
        COVER => &[VOLUME],
        COLLATION_PDF => &[COLLATION_CSV, COVERAGE_CSV, UNPLACED_CSV],
        _ => &[],
    }
}

/// The decisions about a folder's earlier files.
pub(super) struct Decisions {
    pub(super) fates: BTreeMap<PathBuf, Fate>,
    /// Files with one of zonetab's names that stay, but that the new manifest cannot vouch for.
    pub(super) unlisted: Vec<PathBuf>,
    /// The manifest to write, if any.
    pub(super) manifest: Option<Manifest>,
}

/// A folder as it is before a run's files go in.
pub(super) struct Earlier<'a> {
    folder: &'a Path,
    manifest: Option<Manifest>,
    check: Option<StoredCheck>,
}

impl<'a> Earlier<'a> {
    pub(super) fn read(folder: &'a Path) -> Self {
        Self { folder, manifest: Manifest::read(folder).ok(), check: StoredCheck::in_folder(folder) }
    }

    /// Decides for a run that writes the `new` files, which wait in the folder `staged`, and `manifest`.
    /// A check or a collation has no manifest: its files join the folder's, unless the user has edited that.
    pub(super) fn decide(&self, staged: &Path, new: &Hashes, manifest: Option<Manifest>) -> Decisions {
        let keeps_volume = self.has_whole_volume() && !Earlier::read(staged).has_whole_volume();
        let has_other_tables = manifest.as_ref().is_some_and(|later| self.has_other_tables(later, new));
        let is_report_stale =
            manifest.is_some() && self.check.as_ref().is_some_and(|check| check.contradicts(new));
        let is_changing = |name: &&str| new.get(*name).is_some_and(|hash| !self.has_hash(name, hash));

        let (mut fates, mut unlisted, mut files) = (BTreeMap::new(), Vec::new(), new.clone());
        for name in self.names() {
            let (path, listed) = (self.folder.join(name), self.listed_hash(name));
            let is_report = matches!(name, CHECK_JSON | CHECK_PDF | INDEX);
            if new.contains_key(name) {
                if keeps_volume && (is_report || name == VOLUME) {
                    fates.insert(path, Fate::Superseded(Cause::WholeVolume));
                } else if self.vouches_for(name) {
                    fates.insert(path, Fate::Replaceable);
                } else if listed.is_some() {
                    fates.insert(path, Fate::Superseded(Cause::NotOurs));
                }
            } else if (listed.is_some() && has_other_tables)
                || (is_report && is_report_stale)
                || sources(name).iter().any(is_changing)
            {
                fates.insert(path, Fate::Superseded(Cause::Outdated));
            } else if let Some(hash) = listed.filter(|_| self.vouches_for(name)) {
                files.insert(name.to_owned(), hash.to_owned());
            } else if manifest.is_some() {
                unlisted.push(path);
            }
        }

        let earlier = self.manifest.as_ref().filter(|earlier| earlier.is_unchanged);
        let mut manifest = manifest.or_else(|| earlier.cloned());
        if let Some(manifest) = &mut manifest {
            // A check or a collation must not hide from `verify` that a listed file is changed or absent.
            manifest.files.retain(|name, _| !fates.contains_key(&self.folder.join(name)));
            manifest.files.extend(files);
            if let Some(earlier) = earlier {
                fates.insert(self.folder.join(MANIFEST), Fate::Replaceable);
                if manifest.files.contains_key(VOLUME) && !new.contains_key(VOLUME) {
                    manifest.zonetab = earlier.zonetab.clone();
                    manifest.typesetting = earlier.typesetting.clone();
                }
            }
        }
        Decisions { fates, unlisted, manifest }
    }

    /// Returns the files that are there and may be zonetab's: those that the manifest lists, and
    /// those whose names are the same for every edition.
    fn names(&self) -> BTreeSet<&str> {
        let listed = self.manifest.iter().flat_map(|manifest| manifest.files.keys().map(String::as_str));
        listed
            .chain([VOLUME, WORKBOOK, JSON, CHECK_JSON, CHECK_PDF, INDEX, COLLATION_PDF, ERRATA])
            .filter(|name| self.folder.join(name).is_file())
            .collect()
    }

    fn listed_hash(&self, name: &str) -> Option<&str> {
        self.manifest.as_ref()?.files.get(name).map(String::as_str)
    }

    fn has_hash(&self, name: &str, hash: &str) -> bool {
        hash_of(&self.folder.join(name)).is_ok_and(|found| found == hash)
    }

    /// Whether the manifest shows the file `name` to be zonetab's own and unchanged.
    pub(super) fn vouches_for(&self, name: &str) -> bool {
        self.manifest.as_ref().is_some_and(|manifest| manifest.is_unchanged)
            && (name == MANIFEST || self.listed_hash(name).is_some_and(|hash| self.has_hash(name, hash)))
    }

    /// Whether the folder has a volume, and no report that shows it to be only sample pages.
    fn has_whole_volume(&self) -> bool {
        let pages = self.check.as_ref().and_then(|check| check.pages.as_ref());
        let is_sample = pages.is_some_and(|pages| pages.is_sample && self.has_hash(VOLUME, &pages.sha256));
        self.folder.join(VOLUME).is_file() && !is_sample
    }

    /// Whether the folder was made with other settings than the `later` manifest has, or with other
    /// tables than the `new` ones, as another version of zonetab might compute from the same settings.
    fn has_other_tables(&self, later: &Manifest, new: &Hashes) -> bool {
        self.manifest.as_ref().is_some_and(|earlier| {
            !earlier.edition.is_same_as(&later.edition)
                || new.iter().any(|(name, hash)| name.ends_with(".csv") && !earlier.lists(name, hash))
        })
    }
}
