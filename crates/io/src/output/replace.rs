//! Putting finished files in place, and deciding what becomes of the files that are there.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, ErrorKind};
use std::path::{Path, PathBuf};
use std::{fmt, iter};

use super::inputs::spare_inputs;
use super::scratch::{Scratch, hold_off_interruption};
use super::stamp;
use crate::{Problem, Result};

/// The folder, beside an output, for the files that had to make way.
pub const SUPERSEDED: &str = "superseded";

/// What is to become of an existing file, where the caller knows more than the file's stamp tells.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    /// A manifest shows that zonetab wrote these very bytes, so a new file may replace them.
    Replaceable,
    /// The file moves to [`SUPERSEDED`], whether or not a new file takes its name.
    Superseded(Cause),
}

/// Why a file moves to [`SUPERSEDED`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// Nothing shows that zonetab wrote the file as it now is.
    NotOurs,
    /// The file would contradict the new ones.
    Outdated,
    /// The file is a whole volume or its report, and the run makes no whole volume.
    WholeVolume,
}

/// A file that was moved out of the way. Its `Display` is the message for the user.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Superseded {
    from: PathBuf,
    to: PathBuf,
    cause: Cause,
}

impl fmt::Display for Superseded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = match self.cause {
            Cause::NotOurs => "is not known to be zonetab's own, unchanged",
            Cause::Outdated => "does not agree with this run",
            Cause::WholeVolume => "belongs with a whole volume, which this run does not make",
        };
        write!(
            f,
            "the earlier {} {cause}, so it has been moved to {}",
            self.from.display(),
            self.to.display()
        )
    }
}

/// Moves each of `files`, named as in `scratch`, to its destination: all of them or, after a
/// failure, none. Returns the files that had to make way, of which the user must be told.
///
/// A file in the way is replaced if `known` or its stamp shows it to be zonetab's own and
/// unchanged, or if it has nothing to lose: no bytes, or the same as the new file. The new file
/// takes the mode of the old and, where the system allows, its owner.
pub fn publish(
    scratch: &Scratch,
    files: &[(&str, PathBuf)],
    known: &BTreeMap<PathBuf, Fate>,
) -> Result<Vec<Superseded>> {
    let mut leaving: BTreeMap<&Path, Cause> = BTreeMap::new();
    for (path, fate) in known {
        if let Fate::Superseded(cause) = fate {
            spare_inputs(path)?;
            leaving.insert(path, *cause);
        }
    }
    for (name, target) in files {
        let new = scratch.path().join(name);
        spare_inputs(target)?;
        match cause_to_keep(target, &new, known.get(target).copied())? {
            Some(cause) => leaving.insert(target, cause),
            None => leaving.remove(target.as_path()),
        };
        stamp::apply(&new);
        inherit(&new, target);
    }

    let _uninterrupted = hold_off_interruption();
    let mut moved = Vec::new();
    let outcome = leaving.into_iter().try_for_each(|(from, cause)| {
        moved.push(Superseded { from: from.to_owned(), to: supersede(from)?, cause });
        Ok(())
    });
    if let Err(problem) = outcome.and_then(|()| move_in(scratch, files)) {
        for file in &moved {
            let _ = fs::rename(&file.to, &file.from);
        }
        return Err(problem);
    }
    Ok(moved)
}

/// Returns why the file at `old` must be kept, or `None` if `new` may simply take its place.
fn cause_to_keep(old: &Path, new: &Path, known: Option<Fate>) -> Result<Option<Cause>> {
    let Ok(entry) = old.symlink_metadata() else { return Ok(None) };
    if entry.is_dir() {
        return Err(Problem::new(format!("cannot write {}: a folder has that name", old.display()))
            .help("move that folder away, or choose another place for the output"));
    }
    // zonetab writes no links.
    if !entry.is_file() {
        return Ok(Some(Cause::NotOurs));
    }
    let cause = match known {
        Some(Fate::Replaceable) => None,
        Some(Fate::Superseded(cause)) => Some(cause),
        None => (!stamp::is_intact(old)).then_some(Cause::NotOurs),
    };
    Ok(cause.filter(|_| entry.len() > 0 && !have_same_bytes(old, new).unwrap_or(false)))
}

fn have_same_bytes(one: &Path, other: &Path) -> io::Result<bool> {
    if one.metadata()?.len() != other.metadata()?.len() {
        return Ok(false);
    }
    let (mut one, mut other) = (BufReader::new(File::open(one)?), BufReader::new(File::open(other)?));
    loop {
        let (ours, theirs) = (one.fill_buf()?, other.fill_buf()?);
        let length = ours.len().min(theirs.len());
        if length == 0 || ours[..length] != theirs[..length] {
            return Ok(ours.is_empty() && theirs.is_empty());
        }
        one.consume(length);
        other.consume(length);
    }
}

/// Makes `folder` and its parents, unless they exist.
pub fn make_folder(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).map_err(|error| Problem::io("make the folder", folder, &error))
}

/// Moves `path` into the [`SUPERSEDED`] folder beside it, and returns where it went.
fn supersede(path: &Path) -> Result<PathBuf> {
    let folder = path.with_file_name(SUPERSEDED);
    make_folder(&folder)?;
    let place = reserve(&folder, path).map_err(|error| Problem::io("write in", &folder, &error))?;
    fs::rename(path, &place).map_err(|error| {
        let _ = fs::remove_file(&place);
        Problem::io("move", path, &error)
    })?;
    Ok(place)
}

/// Takes the first free name in `folder` for `file`: `tables.xlsx`, `tables.2.xlsx` and so on.
/// An empty file holds the name, so that another run cannot choose it too.
fn reserve(folder: &Path, file: &Path) -> io::Result<PathBuf> {
    let numbered = (2_u32..).map(|number| {
        let mut name = file.file_stem().unwrap_or_default().to_owned();
        name.push(format!(".{number}"));
        if let Some(extension) = file.extension() {
            name.push(".");
            name.push(extension);
        }
        name
    });
    for name in iter::once(file.file_name().unwrap_or_default().to_owned()).chain(numbered) {
        let place = folder.join(name);
        match File::create_new(&place) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            created => return created.map(|_| place),
        }
    }
    Err(ErrorKind::AlreadyExists.into())
}

/// Renames each of `files` into place. After a failure, puts back the files that they replaced.
fn move_in(scratch: &Scratch, files: &[(&str, PathBuf)]) -> Result<()> {
    let backup = |name: &str| scratch.path().join(format!("{name}.previous"));
    for (done, (name, target)) in files.iter().enumerate() {
        if fs::hard_link(target, backup(name)).or_else(|_| fs::copy(target, backup(name)).map(drop)).is_err()
        {
            let _ = fs::remove_file(backup(name));
        }
        if let Err(error) = fs::rename(scratch.path().join(name), target) {
            for (name, target) in &files[..done] {
                let _ = fs::rename(backup(name), target).or_else(|_| fs::remove_file(target));
            }
            return Err(Problem::io("write", target, &error));
        }
    }
    Ok(())
}

/// Gives `new` the mode of the file `old` and, where the system allows, its owner.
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
    fn a_failed_publication_puts_everything_back() {
        let folder = tempfile::tempdir().unwrap();
        let at = |name| folder.path().join(name);
        for name in ["ours", "theirs", "stale"] {
            fs::write(at(name), name).unwrap();
        }
        let scratch = Scratch::within(folder.path()).unwrap();
        let files =
            [("ours", at("ours")), ("theirs", at("theirs")), ("new", at("new")), ("last", at("absent/last"))];
        files.iter().for_each(|(name, _)| scratch.write(name, b"next").unwrap());
        let known = [(at("ours"), Fate::Replaceable), (at("stale"), Fate::Superseded(Cause::Outdated))];

        assert!(publish(&scratch, &files, &known.into()).is_err());
        for name in ["ours", "theirs", "stale"] {
            assert_eq!(fs::read_to_string(at(name)).unwrap(), name);
        }
        assert!(!at("new").exists());
        assert_eq!(fs::read_dir(at(SUPERSEDED)).unwrap().count(), 0);
    }

    #[test]
    fn long_files_that_differ_only_in_their_last_byte_are_told_apart() {
        let folder = tempfile::tempdir().unwrap();
        let [one, same, other] = [("one", "a"), ("same", "a"), ("other", "b")].map(|(name, end)| {
            fs::write(folder.path().join(name), "x".repeat(100_000) + end).unwrap();
            folder.path().join(name)
        });
        assert!(have_same_bytes(&one, &same).unwrap());
        assert!(!have_same_bytes(&one, &other).unwrap());
    }
}
