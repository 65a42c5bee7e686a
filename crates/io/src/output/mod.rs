//! Outputs appear whole or not at all, and never in place of an input.

mod scratch;
mod whole_file;

use std::fs::{File, TryLockError};
use std::path::Path;

#[doc(hidden)]
pub use scratch::is_scratch;
pub use scratch::{Scratch, abandon};
pub use whole_file::{WholeFile, write_whole};

use crate::{Problem, Result};

/// Refuses an `output` that is the same file as `input`.
pub fn spare_input(input: &Path, output: &Path) -> Result<()> {
    match (input.canonicalize(), output.canonicalize()) {
        // A terminal can be both.
        (Ok(a), Ok(b)) if a == b && (a.is_file() || a.is_dir()) => {
            Err(Problem::new(format!("the output {} would replace the input", output.display()))
                .help("choose another place for the output"))
        }
        _ => Ok(()),
    }
}

/// The sole right to write in a folder, among the runs that ask for it. It ends when dropped.
#[doc(hidden)]
#[derive(Debug)]
pub struct Turn {
    /// `None` where the system cannot lock a folder; runs then do not wait for each other.
    _lock: Option<File>,
}

impl Turn {
    /// Takes it, after calling `on_wait` and waiting if another run has it.
    pub fn take(folder: &Path, on_wait: impl FnOnce()) -> Result<Self> {
        let lock = File::open(folder).ok();
        if let Some(lock) = &lock
            && matches!(lock.try_lock(), Err(TryLockError::WouldBlock))
        {
            on_wait();
            lock.lock().map_err(|error| Problem::io("lock", folder, &error))?;
        }
        Ok(Self { _lock: lock })
    }
}
