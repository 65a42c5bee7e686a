//! Hidden folders in which files are made, to be renamed into place when all are whole.

use std::ffi::OsStr;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use tempfile::TempDir;

use crate::{Problem, Result, locked, process};

const PREFIX: &str = ".zonetab-unfinished-";

/// Every live [`Scratch`] folder. Holding the lock also holds off [`abandon`].
static SCRATCH: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Makes [`abandon`] wait until the result is dropped.
pub(super) fn hold_off_interruption() -> impl Sized {
    locked(&SCRATCH)
}

/// Ends the programs that we started and removes all unfinished output, for a process that was
/// interrupted and is about to exit.
///
/// A publication in progress is finished first, and no later one can begin.
pub fn abandon() {
    process::end_all();
    let folders = locked(&SCRATCH);
    for folder in folders.iter() {
        // A second try, since another thread may have been adding a file.
        let _ = fs::remove_dir_all(folder).or_else(|_| fs::remove_dir_all(folder));
    }
    std::mem::forget(folders);
}

/// A hidden folder for unfinished files, removed when dropped or on [`abandon`].
#[derive(Debug)]
pub struct Scratch {
    folder: TempDir,
    /// Shows other runs that the folder is in use, where the system can lock one.
    _lock: Option<File>,
}

impl Scratch {
    /// Makes a scratch folder inside `parent`, so that its files can be renamed into place.
    ///
    /// Any that killed runs have left there are removed.
    pub fn within(parent: &Path) -> Result<Self> {
        let mut folders = locked(&SCRATCH);
        clear_leftovers(parent);
        loop {
            let mut builder = tempfile::Builder::new();
            // What replaces a private file must not be readable before it gets that file's mode.
            #[cfg(unix)]
            builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
            let folder = builder.prefix(PREFIX).tempdir_in(parent);
            let folder = folder.map_err(|error| Problem::io("write in", parent, &error.kind().into()))?;
            let lock = File::open(folder.path()).ok();
            // Until it is locked, another run may take it for a leftover.
            let taken =
                lock.as_ref().is_some_and(|lock| matches!(lock.try_lock(), Err(TryLockError::WouldBlock)));
            if !taken && folder.path().exists() {
                folders.push(folder.path().to_owned());
                return Ok(Self { folder, _lock: lock });
            }
        }
    }

    /// Returns the folder's path.
    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    /// Writes the file `name` in the folder.
    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<()> {
        let path = self.path().join(name);
        fs::write(&path, bytes).map_err(|error| Problem::io("write", &path, &error))
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        locked(&SCRATCH).retain(|folder| folder != self.folder.path());
    }
}

/// Whether `name` is that of a [`Scratch`] folder.
pub fn is_scratch(name: impl AsRef<OsStr>) -> bool {
    name.as_ref().as_encoded_bytes().starts_with(PREFIX.as_bytes())
}

/// Removes the folders of runs that were killed: a live run holds a lock on its own.
fn clear_leftovers(parent: &Path) {
    for entry in fs::read_dir(parent).into_iter().flatten().flatten() {
        if is_scratch(entry.file_name())
            && entry.file_type().is_ok_and(|kind| kind.is_dir())
            && let Ok(folder) = File::open(entry.path())
            && folder.try_lock().is_ok()
        {
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn leftovers_are_cleared_and_live_folders_spared() {
        let folder = tempfile::tempdir().unwrap();
        let live = Scratch::within(folder.path()).unwrap();
        let [left, other] =
            [&format!("{PREFIX}killed"), ".zonetab-backup"].map(|name| folder.path().join(name));
        fs::create_dir_all(left.join("part")).unwrap();
        fs::create_dir(&other).unwrap();
        drop(Scratch::within(folder.path()).unwrap());
        assert_eq!([live.path(), &left, &other].map(Path::exists), [true, false, true]);
    }
}
