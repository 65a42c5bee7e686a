//! Edition files: finding, reading and writing them.

mod book;
mod print;
mod read;
mod write;

use std::path::Path;

use include_dir::{Dir, include_dir};
use zonetab_io::encoding::Decoder;
use zonetab_io::{Problem, Result, Settings, nearest, text};

use super::settings::Edition;

/// An edition file is a few lines; anything past this is another file.
const LIMIT_MB: u64 = 1;

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/editions");

/// The name and the text of each built-in edition.
fn built_in_files() -> impl Iterator<Item = (&'static str, &'static str)> {
    let named = |file: &'static include_dir::File| file.path().to_str()?.strip_suffix(".toml");
    BUILT_IN.files().filter_map(move |file| named(file).zip(file.contents_utf8()))
}

/// Finds the language to expect in an edition file that is not yet decoded, from its keys, which are
/// ASCII: Chinese if it gives any text as `zh = …`, and otherwise its `language`.
fn language_in(bytes: &[u8]) -> String {
    if [&b"zh ="[..], b"zh="].iter().any(|key| bytes.windows(key.len()).any(|own| own == *key)) {
        return "zh".into();
    }
    let lines = bytes.split(|byte| b"\r\n".contains(byte)).filter_map(|line| line.utf8_chunks().next());
    let lines = lines.map(|start| start.valid());
    let mut settings = lines.filter_map(|line| Settings::parse(line).ok());
    let language = settings.find_map(|line| Some(line.get("language")?.text().ok()?.to_owned()));
    language.unwrap_or_else(|| book::DEFAULT_LANGUAGE.into())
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

    /// Loads an edition for a command, whose `decoder` reads the file and its foreword, and notes their encodings.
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
        let bytes = text::read_bytes(path, LIMIT_MB)?;
        let decoder = decoder.expecting(&language_in(&bytes));
        let text = decoder.decode(path, &bytes)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        Self::parse_in(&text, folder, &decoder).map_err(|problem| problem.in_file(path))
    }
}
