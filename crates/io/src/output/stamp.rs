//! The mark by which zonetab knows a file that it wrote.
//!
//! The mark is an extended attribute that holds the file's length and time of modification. It
//! leaves the contents alone and adds nothing to the folder. A checksum would also serve, but
//! checking one would slow `convert` by a second reading of its largest file.
//!
//! Where the file system keeps no such attributes, a file looks like anyone's, and so is kept.

use std::fs::File;
use std::path::Path;
use std::time::{SystemTime, UNIX_EPOCH};

/// Whether zonetab wrote the file at `path`, and nothing has written to it since.
pub(super) fn is_intact(path: &Path) -> bool {
    attribute::get(path).zip(state(path)).is_some_and(|(mark, state)| mark == state.as_bytes())
}

/// Marks the finished file at `path`, if the file system allows.
pub(super) fn apply(path: &Path) {
    // The system dates a write by a clock that ticks every few milliseconds, so an edit right after
    // ours could get the same time. It will not get this one, which is to the nanosecond.
    let dated = File::options().write(true).open(path).and_then(|file| file.set_modified(SystemTime::now()));
    if let Some(state) = dated.ok().and_then(|()| state(path)) {
        attribute::set(path, state.as_bytes());
    }
}

/// Returns the file's length and time of modification, as a mark has them.
fn state(path: &Path) -> Option<String> {
    let file = path.metadata().ok()?;
    let modified = file.modified().ok()?.duration_since(UNIX_EPOCH).ok()?;
    Some(format!("{} {}", file.len(), modified.as_nanos()))
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
mod attribute {
    use std::path::Path;

    use rustix::fs::{XattrFlags, getxattr, setxattr};

    const NAME: &str = "user.zonetab.written";

    pub(super) fn get(path: &Path) -> Option<Vec<u8>> {
        let mut value = [0_u8; 64];
        let length = getxattr(path, NAME, &mut value[..]).ok()?;
        Some(value[..length].to_vec())
    }

    pub(super) fn set(path: &Path, value: &[u8]) {
        let _ = setxattr(path, NAME, value, XattrFlags::empty());
    }
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
mod attribute {
    use std::path::Path;

    pub(super) fn get(_: &Path) -> Option<Vec<u8>> {
        None
    }

    pub(super) fn set(_: &Path, _: &[u8]) {}
}
