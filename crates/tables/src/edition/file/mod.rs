//! Edition files: finding, reading and writing them.

mod book;
mod print;
mod read;
mod write;

use std::path::Path;

use include_dir::{Dir, include_dir};
use zonetab_io::encoding::Decoder;
use zonetab_io::{Problem, Result, nearest};

use super::settings::Edition;

/// An edition file is a few lines; anything past this is another file.
const LIMIT_MB: u64 = 1;

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/editions");

/// The name and the text of each built-in edition.
fn built_in_files() -> impl Iterator<Item = (&'static str, &'static str)> {
    let named = |file: &'static include_dir::File| file.path().to_str()?.strip_suffix(".toml");
    BUILT_IN.files().filter_map(move |file| named(file).zip(file.contents_utf8()))
}

impl Edition {
    /// The names of the built-in editions, in alphabetical order.
    pub fn built_in() -> impl Iterator<Item = &'static str> {
        built_in_files().map(|(name, _)| name)
    }

    /// Loads the built-in edition of this name, or else the edition in the file at this path.
    pub fn load(name_or_path: &str) -> Result<Self> {
        Self::open(name_or_path, &Decoder::default())
    }

    /// Loads an edition for a command, whose `decoder` reads the file and its foreword.
    pub fn open(name_or_path: &str, decoder: &Decoder) -> Result<Self> {
        if let Some((_, text)) = built_in_files().find(|(name, _)| name.eq_ignore_ascii_case(name_or_path)) {
            return Self::parse(text);
        }
        let path = Path::new(name_or_path);
        if !path.is_file() && path.extension().is_none() {
            let file = format!("{name_or_path}.toml");
            let help = match nearest(name_or_path, Self::built_in()) {
                _ if Path::new(&file).is_file() => format!("did you mean the file `{file}`?"),
                Some(near) => format!("did you mean `{near}`? `zonetab editions` lists them"),
                None => "give the path of a TOML file, or a name from `zonetab editions`".to_owned(),
            };
            return Err(Problem::new(format!("there is no edition `{name_or_path}`")).help(help));
        }
        // Stored editions in any language may be in GBK, and a short title is too little to guess that from.
        let decoder = decoder.expecting("zh");
        let text = decoder.read(path, LIMIT_MB)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        Self::parse_in(&text, folder, &decoder).map_err(|problem| problem.in_file(path))
    }
}
