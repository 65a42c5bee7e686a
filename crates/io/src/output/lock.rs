//! A lock that makes two runs into one folder wait for each other.

use std::fs::{File, TryLockError};
use std::path::Path;

use crate::{Problem, Result};

/// The sole right to write in a folder, among the runs that ask for it. Dropping it unlocks the folder.
#[derive(Debug)]
pub struct FolderLock {
    /// `None` where the system cannot lock a folder; runs then do not wait for each other.
    _lock: Option<File>,
}

impl FolderLock {
    /// Locks `folder`. If another run has the lock, calls `on_wait` and waits.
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
