//! The folder in which Typst runs, and which is all that it can read.
//!
//! It has the filled-in templates, the chosen fonts, and links to whatever else a house style keeps
//! beside its templates, such as a logo.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use zonetab_io::output::Scratch;
use zonetab_io::{Problem, Result};

use super::fonts::Fonts;
use super::logo::{self, Logo};
use crate::{Templates, sha256};

// Our own files have hidden names, and no hidden file of a house style is linked.
pub(super) const FONTS: &str = ".fonts";
pub(super) const PACKAGE_CACHE: &str = ".packages";
/// Where Typst lists the files that it read, parted by zero bytes.
pub(super) const FILES_READ: &str = ".read";

pub(super) struct Folder<'a> {
    scratch: Scratch,
    templates: &'a Templates,
}

impl<'a> Folder<'a> {
    /// A new folder with these `sources`, by their names.
    pub(super) fn new(templates: &'a Templates, fonts: &Fonts, sources: Vec<(&str, String)>) -> Result<Self> {
        let folder = Self { scratch: Scratch::within(&std::env::temp_dir())?, templates };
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
        if let Some(house) = templates.folder() {
            folder.link_others(house)?;
        }
        Ok(folder)
    }

    pub(super) fn add(&self, logo: &Logo) -> Result<()> {
        self.scratch.write(&logo.name, &logo.bytes)
    }

    pub(super) fn path(&self) -> &Path {
        self.scratch.path()
    }

    /// Links cost nothing, however much the folder holds that Typst will never ask for.
    fn link_others(&self, house: &Path) -> Result<()> {
        let unreadable = |error| Problem::io("read", house, &error);
        for entry in fs::read_dir(house).map_err(unreadable)? {
            let name = entry.map_err(unreadable)?.file_name();
            let (text, target) = (name.to_string_lossy(), self.path().join(&name));
            if !text.starts_with('.') && self.templates.get(&text).is_none() && !target.exists() {
                link(&house.join(&name), &target)?;
            }
        }
        Ok(())
    }

    /// The hashes of the house style's other files that Typst has read, by their names.
    pub(super) fn others_read(&self) -> Result<BTreeMap<String, String>> {
        let read = |name: &str| {
            let path = self.path().join(name);
            fs::read(&path).map_err(|error| Problem::io("read", &path, &error))
        };
        let list = read(FILES_READ)?;
        String::from_utf8_lossy(&list)
            .split_terminator('\0')
            .filter(|name| self.templates.get(name).is_none() && !name.starts_with(logo::STEM))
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
