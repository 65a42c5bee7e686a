//! A publisher's logo, on its way into Typst's folder.

use std::path::{Path, PathBuf};

use serde::{Serialize, Serializer};
use zonetab_io::{Problem, Result, text};

const LIMIT_MB: u64 = 20;
/// An SVG file may open with so many bytes of declarations and comments.
const SVG_PROLOGUE: usize = 16_000;
/// How the logo's name in Typst's folder begins.
pub(super) const STEM: &str = ".logo";
/// The name of a document that holds nothing but the logo. Typst's messages about it are the logo's.
pub(super) const TRIAL: &str = ".logo-alone.typ";

/// An image that Typst can set. Templates see its name.
#[derive(Debug, Clone)]
pub(crate) struct Logo {
    pub(super) path: PathBuf,
    pub(super) name: String,
    pub(super) bytes: Vec<u8>,
}

impl Logo {
    /// Reads the file at `path`, whose content and not whose name tells its format.
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let help = "name a PNG, JPEG or SVG file as `logo`, by its path from the edition file's folder";
        let bytes = text::read_bytes(path, LIMIT_MB).map_err(|problem| problem.help(help))?;
        let extension = match &bytes[..] {
            [0x89, b'P', b'N', b'G', ..] => "png",
            [0xff, 0xd8, 0xff, ..] => "jpg",
            _ if bytes.windows(4).take(SVG_PROLOGUE).any(|window| window == b"<svg") => "svg",
            _ => return Err(Problem::new("the logo is no PNG, JPEG or SVG image").in_file(path).help(help)),
        };
        Ok(Self { path: path.to_owned(), name: format!("{STEM}.{extension}"), bytes })
    }

    /// Returns the source of the [`TRIAL`] document. PDF/A wants a date in it.
    pub(super) fn trial_source(&self) -> String {
        format!("#set document(date: datetime(year: 2000, month: 1, day: 1))\n#image(\"{}\")", self.name)
    }
}

impl Serialize for Logo {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        self.name.serialize(serializer)
    }
}
