//! Which of Typst's messages stop a build, and which of the user's files or entries each is about.

use std::path::Path;

use serde_json::Value;
use zonetab_io::Problem;

use super::logo::Logo;
use super::typst::{Compilation, Message, SourcePlace};
use crate::house_style::{Templates, migrate};
use crate::words::OwnWords;
use crate::{Words, tree};

/// Typst's warnings that mean a wrong page: another typeface than was asked for, content that was left
/// out, or page numbers and references that never settled. Any other warning is passed on to the user.
const WRONG_PAGE: [&str; 3] = ["unknown font family", "was ignored", "did not converge"];

/// Typst's errors about one character, which it quotes.
const BAD_CHARACTER: [&str; 2] = ["could not be displayed", "disallowed codepoint"];

/// The keys of an edition file that a document prints, and that templates receive under the same names.
#[rustfmt::skip]
const EDITION_TEXTS: [&str; 13] = [
    "title", "publisher", "authors", "edition_statement", "foreword", "imprint", "cataloguing", "price",
    "back_cover", "grid_name", "from_name", "to_name", "original",
];

/// The most of Typst's messages that an error quotes, and the most characters of each.
const MOST_QUOTED: usize = 6;
const LONGEST_QUOTATION: usize = 300;
/// The characters that are quoted on either side of one that cannot be printed.
const CONTEXT: usize = 20;

/// Returns whether `message` means that the document must not be used.
pub(super) fn is_fatal(message: &Message) -> bool {
    !message.is_warning || WRONG_PAGE.iter().any(|words| message.text.contains(words))
}

/// All that went into one run of Typst, in which to look for the cause of its messages.
pub(super) struct Inputs<'a> {
    /// The template that was compiled. zonetab puts one line of its own above it.
    pub(super) main: &'a str,
    /// The folder with the filled-in templates.
    pub(super) folder: &'a Path,
    pub(super) templates: &'a Templates,
    pub(super) words: &'a Words,
    /// The table `markup` of the words, as the templates received it.
    pub(super) markup: &'a Value,
    /// The document's own variables.
    pub(super) variables: &'a Value,
    /// The logo, with Typst's messages about a page that has nothing else.
    pub(super) logo: Option<(&'a Logo, Vec<Message>)>,
}

impl Inputs<'_> {
    /// Returns a warning of Typst's in words for the user.
    pub(super) fn warning(&self, message: &Message) -> String {
        match self.logo_behind(message) {
            Some(logo) => format!(
                "{}: Typst warns of the logo: {}; look at it on the title page",
                logo.path.display(),
                message.text
            ),
            None => format!("Typst warns: {}", self.located(message)),
        }
    }

    /// Returns the error for a `run` that failed or set a wrong page.
    pub(super) fn failure(&self, run: &Compilation) -> Problem {
        let fatal = || run.messages.iter().filter(|message| is_fatal(message));
        let cause = |message| {
            self.bad_logo(message).or_else(|| self.bad_character(message)).or_else(|| refusal(message))
        };
        if let Some(problem) = fatal().find_map(cause) {
            return problem;
        }
        let quoted: String =
            fatal().take(MOST_QUOTED).map(|message| format!("\n  {}", self.located(message))).collect();
        let status = if quoted.is_empty() { format!(" ({})", run.status) } else { String::new() };
        let problem = Problem::new(format!("Typst could not set {}{status}{quoted}", self.main));
        let says = |words| fatal().any(|message| message.text.contains(words));
        if run.status.code().is_none() {
            problem.help("it was stopped from outside, perhaps for want of memory")
        } else if says("file not found") {
            problem.help("put the file in the --templates folder, and name it from there: `logo.svg`, or `images/logo.svg`")
        } else if ["decode image", "SVG", "process image", "CMYK"].into_iter().any(says) {
            problem.help(
                "an image or a colour of the house style is damaged or in CMYK: save it anew in grey or RGB",
            )
        } else if says("assertion failed") || self.templates.folder().is_none() {
            // The templates' own assertions say what to change.
            problem
        } else {
            problem.help(house_style_help(self.templates, self.words.origin().unstamped_files()))
        }
    }

    fn logo_behind(&self, message: &Message) -> Option<&Logo> {
        let (logo, its_messages) = self.logo.as_ref()?;
        its_messages.iter().any(|own| own.text == message.text).then_some(logo)
    }

    fn bad_logo(&self, message: &Message) -> Option<Problem> {
        let logo = self.logo_behind(message)?;
        let (reason, help) = if message.text.contains("CMYK") {
            (
                "it is in CMYK, which PDF/A does not allow here",
                "save it in grey or RGB; grey prints in black ink alone",
            )
        } else {
            (message.text.as_str(), "it may be damaged, or of a rare sort: save it anew as PNG")
        };
        Some(Problem::new(format!("the logo cannot be printed: {reason}")).in_file(&logo.path).help(help))
    }

    fn bad_character(&self, message: &Message) -> Option<Problem> {
        BAD_CHARACTER.iter().find(|words| message.text.contains(**words))?;
        let character = quoted_character(&message.text)?;
        let with_it = |entries| tree::texts(entries).into_iter().find(|(_, text)| text.contains(character));
        let in_words = self.words.origin().files.iter().find_map(|OwnWords { file, entries }| {
            with_it(entries).map(|(key, text)| (format!("`{key}` of {}", file.path.display()), text))
        });
        let (place, text) = in_words.or_else(|| {
            // A grid's name also stands within other texts, so the edition's own keys are tried first.
            let of_edition = tree::texts(self.variables).into_iter().find_map(|(key, text)| {
                let entry = key.split_once('.')?.1;
                let is_cause = EDITION_TEXTS.contains(&entry) && text.contains(character);
                is_cause.then(|| (format!("the edition's `{entry}`"), text))
            });
            of_edition.or_else(|| Some(("the text".into(), with_it(self.variables)?.1)))
        })?;
        let before = text.chars().take_while(|&other| other != character).count();
        let excerpt: String =
            text.chars().skip(before.saturating_sub(CONTEXT)).take(2 * CONTEXT + 1).collect();
        let help = if message.text.contains(BAD_CHARACTER[0]) {
            "no font has that character: change the text, or name a folder with a font that has it in ZONETAB_FONTS"
        } else {
            "PDF/A does not allow that character, which may be invisible: remove it"
        };
        let (code, excerpt) = (u32::from(character), excerpt.replace('\n', " "));
        Some(
            Problem::new(format!("“{character}” (U+{code:04X}) cannot be printed, in {place}: “{excerpt}”"))
                .help(help),
        )
    }

    /// Returns `message` after the entry of the house style's words that it is about, or else its line.
    fn located(&self, message: &Message) -> String {
        let text: String = message.text.chars().take(LONGEST_QUOTATION).collect();
        let Some(place) = &message.place else { return text };
        let line = place.line - usize::from(place.file == self.main);
        let file = self.templates.own(&place.file).map_or(Path::new(&place.file), |own| &own.path);
        format!("{}: {text}", self.entry_at(place).unwrap_or_else(|| format!("{}:{line}", file.display())))
    }

    fn entry_at(&self, place: &SourcePlace) -> Option<String> {
        let source = std::fs::read_to_string(self.folder.join(&place.file)).ok()?;
        let mut lines = source.split_inclusive('\n');
        let above: usize = lines.by_ref().take(place.line.checked_sub(1)?).map(str::len).sum();
        let offset = above + lines.next()?.chars().take(place.column).map(char::len_utf8).sum::<usize>();
        let covers =
            |entry: &str| source.match_indices(entry).any(|(at, _)| (at..at + entry.len()).contains(&offset));
        let (key, _) = tree::texts(self.markup)
            .into_iter()
            .filter(|(_, entry)| covers(entry))
            .max_by_key(|(_, entry)| entry.len())?;
        let key = format!("markup.{key}");
        let own = self.words.origin().files.iter().find(|own| tree::find(&own.entries, &key).is_some())?;
        Some(format!("{}, entry `{key}`", own.file.path.display()))
    }
}

/// Reads an assertion by which a template refuses an edition in words for its user: `WHY; help: REMEDY`.
fn refusal(message: &Message) -> Option<Problem> {
    let (why, help) = message.text.strip_prefix("assertion failed: ")?.split_once("; help: ")?;
    Some(Problem::new(why).help(help))
}

/// Returns the error for a template that Tera cannot parse or fill in.
pub(super) fn broken_template(templates: &Templates, error: &tera::Error) -> Problem {
    Problem::new(format!("a template is broken:\n{error}")).help(house_style_help(templates, []))
}

/// Returns what to do about a house style that does not work. `old_words` are its unstamped words files.
fn house_style_help<'a>(templates: &'a Templates, old_words: impl IntoIterator<Item = &'a Path>) -> String {
    let help = "correct it, or remove it from the house style to get the built-in one; line numbers from Typst \
                are those after Tera has filled the template in";
    let old = templates.unstamped_templates().chain(old_words).map(|path| path.display().to_string());
    match old.collect::<Vec<_>>().join(", ") {
        files if files.is_empty() => help.to_owned(),
        files => format!("{help}\n  help: {}", migrate::upgrade_step(&files)),
    }
}

/// Reads the first character that Typst quotes in `message`, as `` `"x"` `` or `` `"\u{feff}"` ``.
fn quoted_character(message: &str) -> Option<char> {
    let (_, quoted) = message.split_once("`\"")?;
    match quoted.strip_prefix("\\u{") {
        Some(code) => char::from_u32(u32::from_str_radix(code.split_once('}')?.0, 16).ok()?),
        None => quoted.chars().next(),
    }
}
