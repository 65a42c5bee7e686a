//! An output folder. Runs take turns at it, a run's files appear together or not at all, and
//! nothing that they make untrue stays beside them.

mod earlier;
mod manifest;
mod stored_check;

use std::fs;
use std::path::{Path, PathBuf};

use serde::Serialize;
use zonetab_io::output::{Scratch, Turn, spare_input};
use zonetab_io::{Problem, Result, text};
use zonetab_publish::sha256;
use zonetab_tables::Edition;

use self::earlier::Verdicts;
pub(crate) use self::manifest::{Hashes, MANIFEST, Manifest, Settings};
pub(crate) use self::stored_check::StoredCheck;
use crate::Progress;

pub(crate) const VOLUME: &str = "volume.pdf";
pub(crate) const COVER: &str = "cover.pdf";
/// A volume whose pages are wrong, kept so that they can be looked at.
pub(crate) const REJECTED: &str = "rejected.pdf";
pub(crate) const CHECK_JSON: &str = "check.json";
pub(crate) const CHECK_PDF: &str = "check.pdf";
pub(crate) const COLLATION_CSV: &str = "collation.csv";
pub(crate) const COLLATION_PDF: &str = "collation.pdf";
pub(crate) const COVERAGE_CSV: &str = "coverage.csv";
pub(crate) const UNPLACED_CSV: &str = "unplaced.csv";
pub(crate) const JSON: &str = "tables.json";
pub(crate) const WORKBOOK: &str = "tables.xlsx";
/// The folder within for the report of a failed build.
pub(crate) const FAILED: &str = "failed";
/// The folder within for earlier files that are no longer true.
pub(crate) const SUPERSEDED: &str = "superseded";

/// Twice the largest file that an edition of a million rows gives.
pub(crate) const FILE_LIMIT_MB: u64 = 500;

pub(crate) fn json(value: &impl Serialize) -> Result<Vec<u8>> {
    Ok((serde_json::to_string_pretty(value).map_err(Problem::new)? + "\n").into_bytes())
}

pub(crate) fn hash_of(path: &Path) -> Result<String> {
    if !path.is_file() {
        return Err(Problem::new("this is not a file").in_file(path));
    }
    Ok(sha256(&text::read_bytes(path, FILE_LIMIT_MB)?))
}

/// Waits until no other run is at `folder`, and keeps the others away until the result is dropped.
pub(crate) fn take_turn(folder: &Path, progress: &dyn Fn(Progress)) -> Result<Turn> {
    Turn::take(folder, || {
        progress(Progress::Warning(&format!("waiting for another run to finish with {}", folder.display())))
    })
}

/// Files on their way into a folder.
pub(crate) struct Staging<'a> {
    folder: PathBuf,
    scratch: Scratch,
    files: Hashes,
    /// The `check.json` among them.
    check: Option<StoredCheck>,
    progress: &'a (dyn Fn(Progress) + Sync),
    /// Last, so that it is given up only when the scratch folder is gone.
    _turn: Turn,
}

impl<'a> Staging<'a> {
    /// Makes the folder if need be, waits for its turn, and proves that it can be written.
    pub(crate) fn open(folder: &Path, progress: &'a (dyn Fn(Progress) + Sync)) -> Result<Self> {
        fs::create_dir_all(folder).map_err(|error| Problem::io("make the folder", folder, &error))?;
        let turn = take_turn(folder, progress)?;
        let scratch = Scratch::within(folder)?;
        Ok(Self {
            folder: folder.to_owned(),
            scratch,
            files: Hashes::new(),
            check: None,
            progress,
            _turn: turn,
        })
    }

    /// Keeps a report on `edition` out of another edition's folder, where it would pass for that one's.
    pub(crate) fn refuse_another_edition(&self, edition: &Edition) -> Result<()> {
        let Ok(manifest) = Manifest::read(&self.folder) else { return Ok(()) };
        match manifest.edition.differences(&Settings::of(edition)).iter().find(|key| *key != "language") {
            Some(key) => Err(Problem::new(format!(
                "{} holds another edition: its `{key}` differs",
                self.folder.display()
            ))
            .help("name another folder for the report with --out")),
            None => Ok(()),
        }
    }

    pub(crate) fn add(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        if name == CHECK_JSON {
            self.check = StoredCheck::parse(bytes);
        }
        self.files.insert(name.to_owned(), sha256(bytes));
        self.scratch.write(name, bytes)
    }

    /// Moves an edition's files into the folder under a new `manifest`, unless one of the `inputs`
    /// would suffer.
    pub(crate) fn publish(&self, mut manifest: Manifest, inputs: &[&Path]) -> Result<()> {
        manifest.files = self.files.clone();
        self.carry_out(earlier::after_tables(&self.folder, manifest), inputs)
    }

    /// Moves a check's or a collation's files into the folder, and into its manifest if it has one.
    pub(crate) fn publish_report(&self, inputs: &[&Path]) -> Result<()> {
        self.carry_out(earlier::after_report(&self.folder, &self.files, self.check.as_ref()), inputs)
    }

    fn carry_out(&self, verdicts: Verdicts, inputs: &[&Path]) -> Result<()> {
        let mut names: Vec<&str> = self.files.keys().map(String::as_str).collect();
        if let Some(manifest) = &verdicts.manifest {
            self.scratch.write(MANIFEST, &json(manifest)?)?;
            names.push(MANIFEST);
        }
        let moves: Vec<(&str, PathBuf)> =
            names.into_iter().map(|name| (name, self.folder.join(name))).collect();
        let superseded = self.folder.join(SUPERSEDED);
        let set_aside: Vec<(PathBuf, PathBuf)> = verdicts
            .superseded
            .iter()
            .map(|name| (self.folder.join(name), unused_path(&superseded, name)))
            .collect();
        for path in moves.iter().map(|(_, to)| to).chain(set_aside.iter().map(|(from, _)| from)) {
            inputs.iter().try_for_each(|input| spare_input(input, path))?;
        }
        if !set_aside.is_empty() {
            fs::create_dir_all(&superseded)
                .map_err(|error| Problem::io("make the folder", &superseded, &error))?;
        }
        self.scratch.publish_after(&set_aside, &moves)?;

        let warn = |text: String| (self.progress)(Progress::Warning(&text));
        for (from, to) in &set_aside {
            warn(format!(
                "the earlier {} does not agree with this run, and has been moved to {}",
                from.display(),
                to.display()
            ));
        }
        for path in verdicts.unlisted.iter().map(|name| self.folder.join(name)) {
            warn(format!(
                "{} is not of this run, nor known to be true of it, so the manifest leaves it out",
                path.display()
            ));
        }
        Ok(())
    }

    /// Removes the report of an earlier failed build: only the files that its manifest lists, and
    /// only if nobody has changed them. Whatever cannot be removed does no harm.
    pub(crate) fn clear_failure(&self) {
        let failed = self.folder.join(FAILED);
        let Ok(manifest) = Manifest::read(&failed) else { return };
        for name in [CHECK_JSON, CHECK_PDF, REJECTED] {
            if hash_of(&failed.join(name)).is_ok_and(|hash| manifest.files.get(name) == Some(&hash)) {
                let _ = fs::remove_file(failed.join(name));
            }
        }
        let _ = fs::remove_file(failed.join(MANIFEST)).and_then(|()| fs::remove_dir(&failed));
    }
}

/// A path in `folder` that nothing has: `tables.xlsx`, or else `tables.2.xlsx` and so on.
fn unused_path(folder: &Path, name: &str) -> PathBuf {
    let (stem, extension) = name.split_at(name.rfind('.').unwrap_or(name.len()));
    let mut path = folder.join(name);
    let mut count = 1;
    while path.symlink_metadata().is_ok() {
        count += 1;
        path = folder.join(format!("{stem}.{count}{extension}"));
    }
    path
}
