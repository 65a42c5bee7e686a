//! The files that this process has read, none of which an output may replace.
//!
//! An edition names files that name other files, so a list of inputs kept by each command would
//! miss some. Instead [`read_bytes`](crate::text::read_bytes) notes every file as it is read.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use crate::{Problem, Result, locked};

/// `None` until [`protect_inputs`] is called.
static INPUTS: Mutex<Option<BTreeSet<PathBuf>>> = Mutex::new(None);

/// Starts noting inputs, for a process that runs one command.
///
/// A process that runs many jobs, such as a test, may well write what an earlier job read, so
/// nothing is noted unless this is called.
pub fn protect_inputs() {
    locked(&INPUTS).get_or_insert_default();
}

/// Notes `path` as an input. Call this for a file that is streamed, or read by another program.
pub fn note_input(path: &Path) {
    if let Some(inputs) = locked(&INPUTS).as_mut() {
        inputs.insert(path.to_owned());
    }
}

/// Refuses an `output` that is one of the inputs, under whatever name.
pub fn spare_inputs(output: &Path) -> Result<()> {
    let Some(file) = identity(output) else { return Ok(()) };
    match locked(&INPUTS).iter().flatten().find(|input| identity(input).is_some_and(|input| input == file)) {
        Some(input) => Err(Problem::new(format!(
            "the output {} would replace the input {}",
            output.display(),
            input.display()
        ))
        .help("choose another place for the output")),
        None => Ok(()),
    }
}

/// Returns what all names of one ordinary file have in common. A terminal or a pipe has none,
/// since it can be both input and output.
#[cfg(unix)]
fn identity(path: &Path) -> Option<impl Eq + use<>> {
    use std::os::unix::fs::MetadataExt;
    path.metadata().ok().filter(|file| file.is_file()).map(|file| (file.dev(), file.ino()))
}

#[cfg(not(unix))]
fn identity(path: &Path) -> Option<impl Eq + use<>> {
    path.canonicalize().ok().filter(|path| path.is_file())
}
