//! Outputs appear whole or not at all, and never in place of an input.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempDir;

use crate::{Problem, Result};

/// Every live [`Scratch`] folder. Holding the lock also holds off [`abandon`].
static SCRATCH: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn registry() -> MutexGuard<'static, Vec<PathBuf>> {
    SCRATCH.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes all unfinished output, for a process that was interrupted and is about to exit.
///
/// It waits for a publication in progress, and blocks every later one for good.
pub fn abandon() {
    let folders = registry();
    for folder in folders.iter() {
        // A second try, since another thread may have been adding a file.
        let _ = fs::remove_dir_all(folder).or_else(|_| fs::remove_dir_all(folder));
    }
    std::mem::forget(folders);
}

/// A hidden folder for unfinished files, removed when dropped or on [`abandon`].
#[derive(Debug)]
pub struct Scratch(TempDir);

impl Scratch {
    /// Makes one inside `parent`, so that its files can be renamed into place.
    pub fn within(parent: &Path) -> Result<Self> {
        let mut folders = registry();
        let folder = tempfile::Builder::new().prefix(".zonetab-").tempdir_in(parent);
        let folder = folder.map_err(|error| Problem::io("write in", parent, &error.kind().into()))?;
        folders.push(folder.path().to_owned());
        Ok(Self(folder))
    }

    /// The folder.
    pub fn path(&self) -> &Path {
        self.0.path()
    }

    /// Writes the file `name` in the folder.
    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<()> {
        let path = self.path().join(name);
        fs::write(&path, bytes).map_err(|error| Problem::io("write", &path, &error))
    }

    /// Moves each named file to its destination: all of them or, after a failure, none.
    pub fn publish(&self, moves: &[(&str, PathBuf)]) -> Result<()> {
        let _uninterrupted = registry();
        let kept = |name: &str| self.path().join(format!("{name}.previous"));
        for (done, (name, target)) in moves.iter().enumerate() {
            let had_one =
                fs::hard_link(target, kept(name)).or_else(|_| fs::copy(target, kept(name)).map(drop));
            if had_one.is_err() {
                let _ = fs::remove_file(kept(name));
            }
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
        registry().retain(|folder| folder != self.0.path());
    }
}

/// A file that takes its name only when [`finish`](Self::finish)ed.
#[derive(Debug)]
pub struct WholeFile {
    file: File,
    scratch: Scratch,
    target: PathBuf,
}

impl WholeFile {
    const NAME: &str = "unfinished";

    /// Starts the file that will be `target`. A link is followed; a device or pipe is refused.
    pub fn create(target: &Path) -> Result<Self> {
        if target.exists() && !target.is_file() {
            return Err(Problem::new(format!("{} is not an ordinary file", target.display()))
                .help("give the name of a file to write"));
        }
        let target = target.canonicalize().unwrap_or_else(|_| target.to_owned());
        let parent = target.parent().filter(|parent| !parent.as_os_str().is_empty());
        let scratch = Scratch::within(parent.unwrap_or(Path::new(".")))?;
        let file = File::create(scratch.path().join(Self::NAME))
            .map_err(|error| Problem::io("write", &target, &error))?;
        Ok(Self { file, scratch, target })
    }

    /// Puts the file in place.
    pub fn finish(self) -> Result<()> {
        drop(self.file);
        self.scratch.publish(&[(Self::NAME, self.target)])
    }
}

impl Write for WholeFile {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        self.file.flush()
    }
}

/// Writes `bytes` as the file `target`, whole or not at all.
pub fn write_whole(target: &Path, bytes: &[u8]) -> Result<()> {
    let mut file = WholeFile::create(target)?;
    file.write_all(bytes).map_err(|error| Problem::io("write", target, &error))?;
    file.finish()
}

/// Refuses an `output` that is the same file as `input`.
pub fn spare_input(input: &Path, output: &Path) -> Result<()> {
    match (input.canonicalize(), output.canonicalize()) {
        (Ok(a), Ok(b)) if a == b => {
            Err(Problem::new(format!("the output {} would replace the input", output.display()))
                .help("choose another place for the output"))
        }
        _ => Ok(()),
    }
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
        assert!(scratch.publish(&moves).is_err());
        assert_eq!(fs::read(at("old")).unwrap(), b"previous");
        assert!(!at("new").exists());
    }
}
