//! Which of a folder's earlier files are still true beside those of a new run.

use std::collections::BTreeSet;
use std::path::Path;

use zonetab_io::text;
use zonetab_tables::Edition;

use super::manifest::{Hashes, Manifest};
use super::{
    CHECK_JSON, CHECK_PDF, COLLATION_CSV, COLLATION_PDF, COVERAGE_CSV, FILE_LIMIT_MB, JSON, StoredCheck,
    UNPLACED_CSV, VOLUME, WORKBOOK, hash_of,
};
use crate::export::{json_settings, workbook_name};

/// What is to become of the files that are already in a folder.
#[derive(Default)]
pub(super) struct Verdicts {
    /// Those that the run makes untrue.
    pub(super) superseded: BTreeSet<String>,
    /// Those that stay, though the manifest cannot vouch for them.
    pub(super) unlisted: Vec<String>,
    /// The folder's manifest after the run, if it has one.
    pub(super) manifest: Option<Manifest>,
}

/// For a run that wrote the files that `manifest` lists.
pub(super) fn after_tables(folder: &Path, mut manifest: Manifest) -> Verdicts {
    let written = manifest.files.clone();
    let is_left = |name: &str| !written.contains_key(name) && folder.join(name).is_file();
    let mut verdicts = Verdicts::default();

    // A report says for itself what it is about, and `check` may have written it with no manifest.
    let check = StoredCheck::in_folder(folder);
    if check.is_some_and(|check| !check.is_of(&manifest.edition) || check.contradicts(&written)) {
        verdicts
            .superseded
            .extend([CHECK_JSON, CHECK_PDF].into_iter().filter(|name| is_left(name)).map(String::from));
    }

    if let Ok(earlier) = Manifest::read(folder) {
        let changed_settings = earlier.edition.differences(&manifest.edition);
        let mut tables = written.iter().filter(|(name, _)| name.ends_with(".csv"));
        let same_tables = tables.all(|(name, hash)| earlier.files.get(name) == Some(hash));
        for (name, hash) in earlier.files.iter().filter(|(name, _)| is_left(name)) {
            let is_true = same_tables
                && !verdicts.superseded.contains(name)
                && match name.as_str() {
                    // A workbook and a collation show the tables, but nothing of how the volume was set.
                    WORKBOOK | COLLATION_CSV | COLLATION_PDF | COVERAGE_CSV | UNPLACED_CSV => {
                        changed_settings.iter().all(|key| is_typography(key))
                    }
                    JSON => changed_settings.is_empty(),
                    // A build replaces all that the one before it typeset.
                    _ => changed_settings.is_empty() && !written.contains_key(CHECK_JSON),
                };
            if !is_true {
                verdicts.superseded.insert(name.clone());
            } else if hash_of(&folder.join(name)).is_ok_and(|found| found == *hash) {
                manifest.files.insert(name.clone(), hash.clone());
            }
        }
        if manifest.typesetting.is_empty() && manifest.files.contains_key(VOLUME) {
            manifest.typesetting = earlier.typesetting;
        }
    }

    // The first release left files of an earlier run in a folder, and out of its manifest.
    for name in usual_names() {
        if is_left(&name) && !manifest.files.contains_key(&name) && !verdicts.superseded.contains(&name) {
            if names_another_edition(folder, &name, &manifest) {
                verdicts.superseded.insert(name);
            } else {
                verdicts.unlisted.push(name);
            }
        }
    }
    Verdicts { manifest: Some(manifest), ..verdicts }
}

/// The names of the files that hold the tables of any kind of volume.
fn usual_names() -> BTreeSet<String> {
    let editions = Edition::built_in().filter_map(|name| Edition::load(name).ok());
    let tables = editions.flat_map(|edition| edition.data_files()).map(|stem| format!("{stem}.csv"));
    tables.chain([VOLUME, WORKBOOK, JSON].map(String::from)).collect()
}

/// Whether the file `name` says for itself that it is of another edition than the manifest's.
fn names_another_edition(folder: &Path, name: &str, manifest: &Manifest) -> bool {
    let bytes = || text::read_bytes(&folder.join(name), FILE_LIMIT_MB).unwrap_or_default();
    match name {
        JSON => json_settings(&bytes()).is_some_and(|own| !own.differences(&manifest.edition).is_empty()),
        WORKBOOK => workbook_name(&bytes()).is_some_and(|own| own != manifest.edition.name()),
        _ => false,
    }
}

/// Whether the setting `key` changes only a PDF.
fn is_typography(key: &str) -> bool {
    [
        "language",
        "paper",
        "print",
        "figures",
        "decimal_mark",
        "authors",
        "edition_statement",
        "foreword",
        "logo",
    ]
    .contains(&key)
}

/// For a check or a collation that wrote the files `written`. `check` is its `check.json`.
pub(super) fn after_report(folder: &Path, written: &Hashes, check: Option<&StoredCheck>) -> Verdicts {
    // A report is a data file and, unless that was left out, a PDF of the same findings.
    let (names, is_outdated, says_more): (&[&str], _, _) = match (check, StoredCheck::in_folder(folder)) {
        (Some(check), Some(earlier)) => {
            (&[CHECK_JSON, CHECK_PDF], !earlier.agrees_with(check), earlier.says_more_than(check))
        }
        (Some(_), None) => (&[CHECK_JSON, CHECK_PDF], false, false),
        (None, _) => {
            let differs =
                |name: &str| hash_of(&folder.join(name)).is_ok_and(|hash| written.get(name) != Some(&hash));
            (
                &[COLLATION_CSV, COLLATION_PDF, COVERAGE_CSV, UNPLACED_CSV],
                differs(COLLATION_CSV) || differs(UNPLACED_CSV),
                false,
            )
        }
    };
    let mut manifest = Manifest::read(folder).ok();
    let mut superseded = BTreeSet::new();
    for name in names.iter().copied().filter(|name| folder.join(name).is_file()) {
        // The report that a volume was published with is worth keeping, even where it is replaced.
        let is_listed = manifest.as_ref().is_some_and(|manifest| manifest.files.contains_key(name));
        let moves =
            if written.contains_key(name) { is_listed && (is_outdated || says_more) } else { is_outdated };
        if moves {
            superseded.insert(name.to_owned());
        }
    }
    if let Some(manifest) = &mut manifest {
        manifest.files.retain(|name, _| !superseded.contains(name));
        manifest.files.extend(written.clone());
    }
    Verdicts { superseded, unlisted: Vec::new(), manifest }
}
