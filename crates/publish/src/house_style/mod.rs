//! The templates and the words: built in, and replaced file by file by those of a house style.

pub(crate) mod migrate;
mod render;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};
use zonetab_io::encoding::Decoder;
use zonetab_io::{Problem, Result, sha256};

pub(crate) use self::render::Renderer;

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/templates");

/// The largest template or words file that is read.
const LIMIT_MB: u64 = 2;

/// Returns the built-in file at `name`, such as `style.typ` or `words/en.toml`.
pub(crate) fn built_in(name: &str) -> Option<&'static str> {
    BUILT_IN.get_file(name)?.contents_utf8()
}

fn built_in_files() -> impl Iterator<Item = (&'static str, &'static str)> {
    let files = BUILT_IN.files().chain(BUILT_IN.dirs().flat_map(Dir::files));
    files.filter_map(|file| file.path().to_str().zip(file.contents_utf8()))
}

/// The templates and words files in use, by their paths within a templates folder.
#[derive(Debug, Clone, Default)]
pub struct Templates {
    /// The house style's files, without those that are unchanged copies of ours.
    own: BTreeMap<String, OwnFile>,
    folder: Option<PathBuf>,
}

/// A file that a house style has changed or added.
#[derive(Debug, Clone)]
pub(crate) struct OwnFile {
    pub(crate) path: PathBuf,
    pub(crate) text: String,
    /// Whether the file lacks the stamp of the present format, and so goes through [`migrate`].
    pub(crate) is_unstamped: bool,
}

impl Templates {
    /// Returns the built-in files, with any of the same name in `folder` in their place. The folder's
    /// `words` may add languages.
    ///
    /// # Errors
    ///
    /// If `folder` has no template, or has one that cannot be read, imports a Typst package, or was
    /// written for a later zonetab.
    pub fn load(folder: Option<&Path>) -> Result<Self> {
        let Some(folder) = folder else { return Ok(Self::default()) };
        let languages = std::fs::read_dir(folder.join("words")).into_iter().flatten().flatten();
        let languages = languages.map(|entry| format!("words/{}", entry.file_name().to_string_lossy()));
        let names: Vec<String> = built_in_files()
            .map(|(name, _)| name.to_owned())
            .filter(|name| !name.starts_with("words/"))
            .chain(languages.filter(|name| name.ends_with(".toml")))
            .filter(|name| folder.join(name).is_file())
            .collect();
        if names.is_empty() {
            return Err(Problem::new(format!("there are no templates in {}", folder.display()))
                .help("`zonetab init --templates` writes a folder of them to change"));
        }
        let mut own = BTreeMap::new();
        for name in names {
            let path = folder.join(&name);
            let text = Decoder::default().read(&path, LIMIT_MB)?;
            if built_in(&name) == Some(text.as_str()) || migrate::was_shipped(&name, &text) {
                continue;
            }
            refuse_packages(folder, Path::new(&name), &text, 0)?;
            let is_unstamped =
                !migrate::is_stamped(&name, &text).map_err(|problem| problem.in_file(&path))?;
            own.insert(name, OwnFile { path, text, is_unstamped });
        }
        Ok(Self { own, folder: Some(folder.to_owned()) })
    }

    /// Returns every file's path and text.
    pub fn files(&self) -> impl Iterator<Item = (&str, &str)> {
        let mut files: BTreeMap<&str, &str> = built_in_files().collect();
        files.extend(self.own.iter().map(|(name, file)| (name.as_str(), file.text.as_str())));
        files.into_iter()
    }

    /// Lists the templates that the house style has changed. Its words files are not among them.
    pub fn changed(&self) -> impl Iterator<Item = &str> {
        self.own.keys().map(String::as_str).filter(|name| !name.starts_with("words/"))
    }

    /// Returns whether a file at `name` with this SHA-256 `hash` is the built-in one, or one that a release shipped.
    pub fn is_ours(name: &str, hash: &str) -> bool {
        built_in(name).is_some_and(|text| sha256(text.as_bytes()) == hash)
            || migrate::has_shipped_hash(name, hash)
    }

    /// Returns the house style's own file at `name`.
    pub(crate) fn own(&self, name: &str) -> Option<&OwnFile> {
        self.own.get(name)
    }

    /// Returns the house style's templates that lack the stamp of the present format.
    pub(crate) fn unstamped_templates(&self) -> impl Iterator<Item = &Path> {
        let unstamped = self.own.iter().filter(|(name, file)| name.ends_with(".typ") && file.is_unstamped);
        unstamped.map(|(_, file)| file.path.as_path())
    }

    /// Returns the house style's folder.
    pub(crate) fn folder(&self) -> Option<&Path> {
        self.folder.as_deref()
    }
}

/// Refuses a package that Typst would download, for the file `name` of a house style or for the Typst
/// files that it names. `depth` counts the files that led to it.
fn refuse_packages(folder: &Path, name: &Path, content: &str, depth: usize) -> Result<()> {
    /// Ends the search where files name one another.
    const DEEPEST: usize = 4;
    if let Some(line) = content.lines().position(|line| line.contains("\"@preview/")) {
        return Err(Problem::new("a Typst package would need the network")
            .in_file(folder.join(name))
            .at_line(line + 1)
            .help("copy what you need from it into style.typ"));
    }
    let is_other = |text: &&str| text.ends_with(".typ") && built_in(text).is_none();
    for named in content.split('"').filter(is_other).filter(|_| depth < DEEPEST) {
        // Typst counts a path from the file that names it or, after a slash, from its root.
        let path = named.strip_prefix('/').map_or_else(|| name.with_file_name(named), PathBuf::from);
        if folder.join(&path).is_file() {
            refuse_packages(
                folder,
                &path,
                &Decoder::default().read(&folder.join(&path), LIMIT_MB)?,
                depth + 1,
            )?;
        }
    }
    Ok(())
}
