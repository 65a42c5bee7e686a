//! Edition files: finding, reading and writing them, and editions made from others.

mod book;
mod draft;
mod parse;
mod variants;

use std::path::Path;

use zonetab_io::{Problem, Result, nearest, text};

use crate::Edition;

/// An edition file is a few lines; anything past this is another file.
const LIMIT_MB: u64 = 1;

macro_rules! built_in {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../editions/", $name, ".toml")))),*] };
}

const BUILT_IN: &[(&str, &str)] = &built_in!(
    "1980",
    "1956",
    "cgcs2000-6",
    "cgcs2000-3",
    "utm-wgs84",
    "projection",
    "beijing54-6-to-3",
    "lambert-93"
);

impl Edition {
    /// The names of the built-in editions.
    pub fn built_in() -> impl Iterator<Item = &'static str> {
        BUILT_IN.iter().map(|(name, _)| *name)
    }

    /// The built-in edition of this name, or else the one in the file at this path.
    pub fn load(name_or_path: &str) -> Result<Self> {
        if let Some((_, text)) = BUILT_IN.iter().find(|(name, _)| name.eq_ignore_ascii_case(name_or_path)) {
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
        let text = text::read(path, LIMIT_MB)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        Self::parse_in(&text, folder).map_err(|problem| problem.in_file(path))
    }
}
