//! The error that reaches a user: what is wrong, where, and what to do about it.

use std::fmt;
use std::path::Path;

/// The result of anything that can meet bad input or a missing resource.
pub type Result<T> = std::result::Result<T, Problem>;

/// Something that stops a command, in words for its user.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Problem {
    file: Option<String>,
    line: Option<usize>,
    message: String,
    help: Option<String>,
}

impl Problem {
    /// Makes a problem that has no place or remedy yet.
    pub fn new(message: impl fmt::Display) -> Self {
        Self { file: None, line: None, message: message.to_string(), help: None }
    }

    /// Reports a failure to `verb` ("read", "write") the file at `path`.
    pub fn io(verb: &str, path: &Path, error: &std::io::Error) -> Self {
        Self::new(format!("cannot {verb} {}: {error}", shown(path)))
            .help("check the path, its permissions and the free space")
    }

    /// Names the file, unless one is named already.
    #[must_use]
    pub fn in_file(mut self, path: impl AsRef<Path>) -> Self {
        self.file.get_or_insert_with(|| shown(path.as_ref()));
        self
    }

    /// Names the line, counted from 1.
    #[must_use]
    pub fn at_line(mut self, line: usize) -> Self {
        self.line = Some(line);
        self
    }

    /// Names the line that refers to something, unless the problem lies in a file that it names already.
    #[must_use]
    pub fn referred_from(self, line: usize) -> Self {
        if self.file.is_some() { self } else { self.at_line(line) }
    }

    /// Drops the line, for input that came from no file.
    #[must_use]
    pub fn without_line(mut self) -> Self {
        self.line = None;
        self
    }

    /// Gives the remedy.
    #[must_use]
    pub fn help(mut self, help: impl fmt::Display) -> Self {
        self.help = Some(help.to_string());
        self
    }
}

/// Writes a path on one line, whatever is in it.
fn shown(path: &Path) -> String {
    crate::text::printable(&path.display().to_string()).replace('\n', "\\n")
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => write!(f, "{file}, line {line}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(f, "\n  help: {help}"))
    }
}

impl std::error::Error for Problem {}

/// The Jaro–Winkler similarity above which one word may be a slip for another.
const SIMILAR: f64 = 0.7;

/// Finds the known word that `word` is most likely a misspelling of.
pub fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    known
        .into_iter()
        .map(|candidate| (strsim::jaro_winkler(&word, candidate), candidate))
        .filter(|(likeness, _)| *likeness > SIMILAR)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, candidate)| candidate)
}
