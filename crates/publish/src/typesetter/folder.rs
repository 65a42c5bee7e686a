//! The folder in which Typst runs, and which is all that it can read.
//!
//! The folder has the filled-in templates, the chosen fonts, and links to whatever else a house style keeps
//! beside its templates, such as a logo.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use zonetab_io::output::{Scratch, note_input};
use zonetab_io::{Problem, Result, sha256};

use super::fonts::Fonts;
use super::logo::{self, Logo};
use crate::house_style::built_in;

// Our own files have hidden names, and no hidden file of a house style is linked.
pub(super) const FONTS: &str = ".fonts";
pub(super) const PACKAGE_CACHE: &str = ".packages";

/// Returns the name under which Typst lists the files that it read for `main`, separated by zero bytes.
pub(super) fn files_read(main: &str) -> String {
    format!(".{main}.read")
}

pub(super) struct Folder {
    scratch: Scratch,
    house: Option<PathBuf>,
}

impl Folder {
    /// Makes a folder with these `sources`, by their names, and the other files of the `house` style.
    pub(super) fn new(house: Option<&Path>, fonts: &Fonts, sources: Vec<(&str, String)>) -> Result<Self> {
        let folder =
            Self { scratch: Scratch::within(&std::env::temp_dir())?, house: house.map(Path::to_owned) };
        for (name, source) in sources {
            folder.scratch.write(name, source.as_bytes())?;
        }
        let font_folder = folder.path().join(FONTS);
        fs::create_dir(&font_folder).map_err(|error| Problem::io("write", &font_folder, &error))?;
        for (index, file) in fonts.files.iter().enumerate() {
            // Two of them may have the same name.
            let name =
                PathBuf::from(format!("{index:03}")).with_extension(file.extension().unwrap_or_default());
            link(file, &font_folder.join(name))?;
        }
        if let Some(house) = house {
            folder.link_others(house)?;
        }
        Ok(folder)
    }

    pub(super) fn add(&self, logo: &Logo) -> Result<()> {
        self.scratch.write(&logo.name, &logo.bytes)?;
        self.scratch.write(logo::TRIAL, logo.trial_source().as_bytes())
    }

    pub(super) fn path(&self) -> &Path {
        self.scratch.path()
    }

    /// Links the house style's other files. Links cost nothing, however much the folder holds that Typst will never ask for.
    fn link_others(&self, house: &Path) -> Result<()> {
        let unreadable = |error| Problem::io("read", house, &error);
        for entry in fs::read_dir(house).map_err(unreadable)? {
            let name = entry.map_err(unreadable)?.file_name();
            let (text, target) = (name.to_string_lossy(), self.path().join(&name));
            if !text.starts_with('.') && built_in(&text).is_none() && !target.exists() {
                link(&house.join(&name), &target)?;
            }
        }
        Ok(())
    }

    /// Returns the hashes of the house style's other files that Typst has read for `main`, by their names.
    /// Each is noted as an input, so that no output replaces it.
    pub(super) fn others_read(&self, main: &str) -> Result<BTreeMap<String, String>> {
        let read = |name: &str| {
            let path = self.path().join(name);
            fs::read(&path).map_err(|error| Problem::io("read", &path, &error))
        };
        let list = read(&files_read(main))?;
        String::from_utf8_lossy(&list)
            .split_terminator('\0')
            .filter(|name| built_in(name).is_none() && !name.starts_with(logo::STEM))
            .inspect(|name| self.house.iter().for_each(|house| note_input(&house.join(name))))
            .map(|name| Ok((name.to_owned(), sha256(&read(name)?))))
            .collect()
    }
}

/// Makes the file or folder `original` appear as `target`.
fn link(original: &Path, target: &Path) -> Result<()> {
    #[cfg(unix)]
    fn place(original: &Path, target: &Path) -> io::Result<()> {
        std::os::unix::fs::symlink(std::path::absolute(original)?, target)
    }
    #[cfg(not(unix))]
    fn place(original: &Path, target: &Path) -> io::Result<()> {
        if !original.is_dir() {
            return fs::copy(original, target).map(drop);
        }
        fs::create_dir(target)?;
        fs::read_dir(original)?.try_for_each(|entry| {
            let name = entry?.file_name();
            place(&original.join(&name), &target.join(&name))
        })
    }
    place(original, target).map_err(|error| Problem::io("read", original, &error))
}
