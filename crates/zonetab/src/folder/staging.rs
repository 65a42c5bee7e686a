//! A run's files on their way into a folder.

use std::fs;
use std::path::{Path, PathBuf};

use zonetab_io::output::{self, FolderLock, Scratch, make_folder, spare_inputs};
use zonetab_io::{Problem, Result, sha256};
use zonetab_tables::Edition;

use super::contents::Hashes;
use super::earlier::Earlier;
use super::manifest::Manifest;
use super::settings::Settings;
use crate::Progress;
use crate::names::{CHECK_JSON, CHECK_PDF, FAILED, INDEX, MANIFEST, REJECTED};

/// Waits until no other run is using `folder`, and keeps the others out until the result is dropped.
pub(crate) fn lock(folder: &Path, progress: &dyn Fn(Progress)) -> Result<FolderLock> {
    FolderLock::take(folder, || {
        progress(Progress::Warning(&format!("waiting for another run to finish with {}", folder.display())))
    })
}

/// Files that wait in a hidden subfolder, to be published together.
pub(crate) struct Staging<'a> {
    folder: PathBuf,
    scratch: Scratch,
    files: Hashes,
    progress: &'a (dyn Fn(Progress) + Sync),
    /// The last field, so that the folder is unlocked only when the hidden one is gone.
    _lock: FolderLock,
}

impl<'a> Staging<'a> {
    /// Makes `folder` if need be, locks it, and makes sure that it can be written in.
    pub(crate) fn open(folder: &Path, progress: &'a (dyn Fn(Progress) + Sync)) -> Result<Self> {
        make_folder(folder)?;
        let _lock = lock(folder, progress)?;
        let scratch = Scratch::within(folder)?;
        Ok(Self { folder: folder.to_owned(), scratch, files: Hashes::new(), progress, _lock })
    }

    /// Refuses the folder if it holds another edition, where a report on `edition` would mislead.
    pub(crate) fn refuse_another_edition(&self, edition: &Edition) -> Result<()> {
        let Ok(manifest) = Manifest::read(&self.folder) else { return Ok(()) };
        match manifest.edition.difference_beyond_language(&Settings::of(edition)) {
            Some(key) => Err(Problem::new(format!(
                "{} holds another edition: its `{key}` differs",
                self.folder.display()
            ))
            .help("name another folder for the report with --out")),
            None => Ok(()),
        }
    }

    pub(crate) fn add(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        self.files.insert(name.to_owned(), sha256(bytes));
        self.scratch.write(name, bytes)
    }

    /// Moves the files into the folder, and lists them in `manifest`. A check or a collation gives
    /// none: its files join the folder's manifest, if there is one.
    pub(crate) fn publish(&self, manifest: Option<Manifest>) -> Result<()> {
        let decisions = Earlier::read(&self.folder).decide(self.scratch.path(), &self.files, manifest);
        let mut names: Vec<&str> = self.files.keys().map(String::as_str).collect();
        if let Some(manifest) = decisions.manifest {
            self.scratch.write(MANIFEST, &manifest.sealed()?)?;
            names.push(MANIFEST);
        }
        let files: Vec<_> = names.into_iter().map(|name| (name, self.folder.join(name))).collect();

        let warn = |text: String| (self.progress)(Progress::Warning(&text));
        for superseded in output::publish(&self.scratch, &files, &decisions.fates)? {
            warn(superseded.to_string());
        }
        for path in &decisions.unlisted {
            warn(format!(
                "{} is not known to agree with this run, so the manifest leaves it out",
                path.display()
            ));
        }
        Ok(())
    }

    /// Removes the report of an earlier failed build, as far as its files are zonetab's own and
    /// unchanged. Whatever cannot be removed does no harm.
    pub(crate) fn clear_failure(&self) {
        let failed = self.folder.join(FAILED);
        let earlier = Earlier::read(&failed);
        for name in [CHECK_JSON, CHECK_PDF, INDEX, REJECTED, MANIFEST] {
            let path = failed.join(name);
            if earlier.vouches_for(name) && spare_inputs(&path).is_ok() {
                let _ = fs::remove_file(path);
            }
        }
        let _ = fs::remove_dir(&failed);
    }
}
