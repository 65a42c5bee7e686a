//! Hidden folders in which files are made, to be renamed into place when all are whole.

use std::ffi::OsStr;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempDir;

use crate::{Problem, Result, process};

const PREFIX: &str = ".zonetab-unfinished-";

/// Every live [`Scratch`] folder. Holding the lock also holds off [`abandon`].
static SCRATCH: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn registry() -> MutexGuard<'static, Vec<PathBuf>> {
    SCRATCH.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Ends our other programs and removes all unfinished output, for a process that was interrupted
/// and is about to exit.
///
/// It waits for a publication in progress, and blocks every later one for good.
pub fn abandon() {
    process::end_all();
    let folders = registry();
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
    /// Makes one inside `parent`, so that its files can be renamed into place.
    ///
    /// Those that killed runs have left there are removed.
    pub fn within(parent: &Path) -> Result<Self> {
        let mut folders = registry();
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

    /// The folder.
    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    /// Writes the file `name` in the folder.
    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<()> {
        let path = self.path().join(name);
        fs::write(&path, bytes).map_err(|error| Problem::io("write", &path, &error))
    }

    /// Moves each named file to its destination: all of them or, after a failure, none.
    ///
    /// A file that replaces another keeps that one's mode and, where we may give it, its owner.
    pub fn publish(&self, moves: &[(&str, PathBuf)]) -> Result<()> {
        self.publish_after(&[], moves)
    }

    /// As [`publish`](Self::publish), after renaming each of `set_aside` from its first path to
    /// its second. A failure undoes that too.
    #[doc(hidden)]
    pub fn publish_after(&self, set_aside: &[(PathBuf, PathBuf)], moves: &[(&str, PathBuf)]) -> Result<()> {
        let _uninterrupted = registry();
        let mut renamed = Vec::new();
        let outcome = set_aside.iter().try_for_each(|(from, to)| {
            fs::rename(from, to).map_err(|error| Problem::io("move", from, &error))?;
            renamed.push((from, to));
            Ok(())
        });
        outcome.and_then(|()| self.move_all(moves)).inspect_err(|_| {
            for (from, to) in renamed.iter().rev() {
                let _ = fs::rename(to, from);
            }
        })
    }

    fn move_all(&self, moves: &[(&str, PathBuf)]) -> Result<()> {
        let kept = |name: &str| self.path().join(format!("{name}.previous"));
        for (done, (name, target)) in moves.iter().enumerate() {
            let had_one =
                fs::hard_link(target, kept(name)).or_else(|_| fs::copy(target, kept(name)).map(drop));
            if had_one.is_err() {
                let _ = fs::remove_file(kept(name));
            }
            inherit(&self.path().join(name), target);
            if let Err(error) = fs::rename(self.path().join(name), target) {
                for (name, target) in &moves[..done] {
                    let _ = fs::rename(kept(name), target).or_else(|_| fs::remove_file(target));
                }
                return Err(Problem::io("write", target, &error));
            }
        }
        Ok(())
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        registry().retain(|folder| folder != self.folder.path());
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

/// Gives `new` the mode of the file that it is to replace and, where we may, its owner.
fn inherit(new: &Path, old: &Path) {
    let Some(old) = fs::metadata(old).ok().filter(fs::Metadata::is_file) else { return };
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, chown};
        let _ = chown(new, Some(old.uid()), Some(old.gid())).or_else(|_| chown(new, None, Some(old.gid())));
    }
    let _ = fs::set_permissions(new, old.permissions());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_publication_restores_what_it_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let at = |name| folder.path().join(name);
        fs::write(at("old"), "previous").unwrap();
        fs::create_dir(at("blocked")).unwrap();
        let scratch = Scratch::within(folder.path()).unwrap();
        let moves = ["old", "new", "blocked"].map(|name| (name, at(name)));
        moves.iter().for_each(|(name, _)| scratch.write(name, b"next").unwrap());
        fs::write(at("stale"), "").unwrap();
        assert!(scratch.publish_after(&[(at("stale"), at("aside"))], &moves).is_err());
        assert!(at("stale").exists() && !at("aside").exists());
        assert_eq!(fs::read(at("old")).unwrap(), b"previous");
        assert!(!at("new").exists());
    }

    #[cfg(unix)]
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
