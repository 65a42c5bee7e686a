//! What becomes of the files that earlier runs left in a folder.
//!
//! Two questions decide. A file that the run writes anew is replaced only if it is zonetab's own
//! and unchanged, and the new one does not hold less. Any other file stays unless it would
//! contradict the new ones.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use zonetab_io::output::{Cause, Fate};

use super::contents::{Hashes, hash_of};
use super::manifest::Manifest;
use super::stored_check::StoredCheck;
use crate::export::workbook_labels;
use crate::names::{
    CHECK_JSON, CHECK_PDF, COLLATION_CSV, COLLATION_PDF, COVER, COVERAGE_CSV, JSON, MANIFEST, REJECTED,
    UNPLACED_CSV, VOLUME, WORKBOOK,
};

/// What a run brings to a folder.
pub(super) struct Run<'a> {
    pub(super) files: &'a Hashes,
    /// The `check.json` among the files.
    pub(super) check: Option<&'a StoredCheck>,
    /// The manifest of a run that wrote tables. A check or a collation has none of its own.
    pub(super) manifest: Option<Manifest>,
}

/// The decisions about a folder's earlier files.
pub(super) struct Decisions {
    pub(super) fates: BTreeMap<PathBuf, Fate>,
    /// Files with one of zonetab's names that stay, but that the new manifest cannot vouch for.
    pub(super) unlisted: Vec<PathBuf>,
    /// The folder's manifest after the run, if it has one.
    pub(super) manifest: Option<Manifest>,
}

/// What a file of zonetab's holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Tables,
    Workbook,
    Volume,
    Report,
    Collation,
}

impl Content {
    fn of(name: &str) -> Self {
        match name {
            WORKBOOK => Self::Workbook,
            VOLUME | COVER | REJECTED => Self::Volume,
            CHECK_JSON | CHECK_PDF => Self::Report,
            COLLATION_CSV | COLLATION_PDF | COVERAGE_CSV | UNPLACED_CSV => Self::Collation,
            _ => Self::Tables,
        }
    }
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

    pub(super) fn decide(&self, run: &Run) -> Decisions {
        let mut manifest = run.manifest.clone().or_else(|| self.manifest.clone());
        let (mut fates, mut unlisted) = (BTreeMap::new(), Vec::new());
        let mut files = run.files.clone();
        for name in self.names() {
            let (path, listed) = (self.folder.join(name), self.listed_hash(name));
            if run.files.contains_key(name) {
                fates.extend(self.fate_when_written_anew(name, run).map(|fate| (path, fate)));
            } else if self.is_outdated(name, run) {
                fates.insert(path, Fate::Superseded(Cause::Outdated));
            } else if let Some(hash) = listed.filter(|_| self.is_as_listed(name)) {
                files.insert(name.to_owned(), hash.to_owned());
            } else if run.manifest.is_some() {
                unlisted.push(path);
            }
        }

        if let Some(manifest) = &mut manifest {
            // A check or a collation must not hide from `verify` that a listed file is changed or absent.
            manifest.files.retain(|name, _| !fates.contains_key(&self.folder.join(name)));
            manifest.files.extend(files);
        }
        if let Some((manifest, earlier)) = manifest.as_mut().zip(self.manifest.as_ref()) {
            if manifest.files.contains_key(VOLUME) && !run.files.contains_key(VOLUME) {
                manifest.typesetting = earlier.typesetting.clone();
            }
            if earlier.is_unchanged {
                fates.insert(self.folder.join(MANIFEST), Fate::Replaceable);
            }
        }
        Decisions { fates, unlisted, manifest }
    }

    /// Returns the files that are there and may be zonetab's: those that the manifest lists, and
    /// those whose names are the same for every edition.
    fn names(&self) -> BTreeSet<&str> {
        let listed = self.manifest.iter().flat_map(|manifest| manifest.files.keys().map(String::as_str));
        listed
            .chain([VOLUME, WORKBOOK, JSON, CHECK_JSON, CHECK_PDF, COLLATION_PDF])
            .filter(|name| self.folder.join(name).is_file())
            .collect()
    }

    fn listed_hash(&self, name: &str) -> Option<&str> {
        self.manifest.as_ref()?.files.get(name).map(String::as_str)
    }

    fn is_as_listed(&self, name: &str) -> bool {
        self.listed_hash(name).is_some_and(|listed| self.has_hash(name, listed))
    }

    fn has_hash(&self, name: &str, hash: &str) -> bool {
        hash_of(&self.folder.join(name)).is_ok_and(|found| found == hash)
    }

    /// Whether the manifest shows the file `name` to be zonetab's own and unchanged.
    pub(super) fn vouches_for(&self, name: &str) -> bool {
        let is_trusted = self.manifest.as_ref().is_some_and(|manifest| manifest.is_unchanged);
        is_trusted && (name == MANIFEST || self.is_as_listed(name))
    }

    /// Returns the fate of the file `name`, which the run writes too, or `None` to go by its stamp.
    fn fate_when_written_anew(&self, name: &str, run: &Run) -> Option<Fate> {
        if self.listed_hash(name).is_some() && !self.is_as_listed(name) {
            return Some(Fate::Superseded(Cause::NotOurs));
        }
        let cause = self.cause_to_keep(name, run).map(Fate::Superseded);
        cause.or(self.vouches_for(name).then_some(Fate::Replaceable))
    }

    /// Returns why the file `name` is worth keeping even if it is zonetab's own: a whole volume, and
    /// the report that was published with it, give way only to their equals.
    fn cause_to_keep(&self, name: &str, run: &Run) -> Option<Cause> {
        let later = run.check?;
        match Content::of(name) {
            Content::Volume | Content::Report if run.files.contains_key(VOLUME) => {
                let is_sample = later.pages.as_ref().is_some_and(|pages| pages.is_sample);
                (is_sample && self.has_whole_volume()).then_some(Cause::Fuller)
            }
            Content::Report if run.manifest.is_none() && self.listed_hash(name).is_some() => {
                let earlier = self.check.as_ref()?;
                if !earlier.agrees_with(later) {
                    return Some(Cause::Outdated);
                }
                (earlier.pages.is_some() && later.pages.is_none()).then_some(Cause::Fuller)
            }
            _ => None,
        }
    }

    /// Whether the folder has a volume, and no report that shows it to be only sample pages.
    fn has_whole_volume(&self) -> bool {
        let pages = self.check.as_ref().and_then(|check| check.pages.as_ref());
        let is_sample = pages.is_some_and(|pages| pages.is_sample && self.has_hash(VOLUME, &pages.sha256));
        self.folder.join(VOLUME).is_file() && !is_sample
    }

    /// Whether the file `name`, which the run does not write, would contradict those that it does.
    fn is_outdated(&self, name: &str, run: &Run) -> bool {
        let is_listed = self.listed_hash(name).is_some();
        let is_replaced = |name: &str| run.files.get(name).is_some_and(|hash| !self.has_hash(name, hash));
        let has_lost_its_companions = match Content::of(name) {
            Content::Tables | Content::Workbook => false,
            // A build typesets all that belongs with its report.
            Content::Volume => is_listed && run.manifest.is_some() && run.check.is_some(),
            Content::Report => self.check.as_ref().is_some_and(|earlier| match (run.check, &run.manifest) {
                (Some(later), _) => !earlier.agrees_with(later),
                (None, Some(manifest)) => !earlier.is_of(&manifest.edition) || earlier.contradicts(run.files),
                (None, None) => false,
            }),
            Content::Collation => is_replaced(COLLATION_CSV) || is_replaced(UNPLACED_CSV),
        };
        has_lost_its_companions || (is_listed && !self.suits_the_edition(name, run))
    }

    /// Whether the listed file `name` is as true of the run's edition as of the earlier one.
    fn suits_the_edition(&self, name: &str, run: &Run) -> bool {
        let Some((earlier, later)) = self.manifest.as_ref().zip(run.manifest.as_ref()) else { return true };
        // Another version of zonetab may have computed other digits from the same design.
        let mut tables = run.files.iter().filter(|(name, _)| name.ends_with(".csv"));
        if !tables.all(|(name, hash)| earlier.lists(name, hash)) {
            return false;
        }
        let content = Content::of(name);
        if !matches!(content, Content::Workbook | Content::Collation) {
            return earlier.edition.is_same_as(&later.edition);
        }
        let (Ok(earlier), Ok(later)) = (earlier.edition.edition(), later.edition.edition()) else {
            return false;
        };
        earlier.design() == later.design()
            && (content == Content::Collation || workbook_labels(&earlier) == workbook_labels(&later))
    }
}
