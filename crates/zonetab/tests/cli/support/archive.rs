//! The files that earlier releases wrote. `tests/release/README.md` lists them.

use std::io::Cursor;

use crate::Desk;

/// What a user of one release has on disk.
pub(crate) struct Archive {
    zip: &'static [u8],
    /// The names of its edition files. Each has an output folder of the same name.
    pub(crate) editions: &'static [&'static str],
}

pub(crate) const FIRST_RELEASE: Archive = Archive {
    zip: include_bytes!("../../release/stored.zip"),
    editions: &["transfer", "sigma", "projection"],
};

pub(crate) const SECOND_RELEASE: Archive = Archive {
    zip: include_bytes!("../../release/stored-983ac70.zip"),
    editions: &["transfer", "reconstruction", "sigma", "projection", "lattice", "lambert"],
};

/// Editions whose systems are now refused as ambiguous, or get another code.
pub(crate) const SYSTEMS: Archive = Archive {
    zip: include_bytes!("../../release/systems-983ac70.zip"),
    editions: &["words", "one-parallel", "unitless", "utm", "near", "state-plane", "ferro"],
};

impl Archive {
    /// Returns a new desk with all of the archive's files.
    pub(crate) fn unpack(&self) -> Desk {
        let desk = Desk::new("");
        zip::ZipArchive::new(Cursor::new(self.zip)).unwrap().extract(desk.path("")).unwrap();
        desk
    }
}
