//! Slips in a user's words file, each named by its file, line and entry.

use std::collections::BTreeSet;

use serde_json::Value;
use zonetab_io::{Placeholder, PluralRule, Problem, Result, Spelling, nearest};

use super::markup::FIGURE;
use super::own::OwnWords;
use super::{PLURALS, SYMBOL_PLACEHOLDERS};
use crate::tree;

/// What a file is compared with.
pub(super) struct Model<'a> {
    /// The built-in words that the file is laid over.
    pub(super) built_in: &'a Value,
    /// The words with all of the user's files laid over them.
    pub(super) merged: &'a Value,
    pub(super) plural_rule: PluralRule,
    /// Whether the file is a new language. A rewording of a built-in one may leave values out on purpose.
    pub(super) is_translation: bool,
}

/// What is wrong with one entry, and what to do about it.
enum Slip {
    /// The entry cannot be printed as it was meant.
    Fatal(String, String),
    Doubtful(String, String),
}

impl Model<'_> {
    /// Returns the warnings about `own`. An earlier release's file, which that release took, is never refused.
    ///
    /// # Errors
    ///
    /// At the first entry that cannot be printed as it was meant.
    pub(super) fn check(&self, own: &OwnWords) -> Result<Vec<String>> {
        let mut warnings = Vec::new();
        for (key, entry) in own.leaves().into_iter().filter(|_| !own.file.is_unstamped) {
            let problem = |what, help| own.problem(&key, what).help(help);
            match self.slip(&key, entry) {
                Some(Slip::Fatal(what, help)) => return Err(problem(what, help)),
                Some(Slip::Doubtful(what, help)) => warnings.push(problem(what, help)),
                None => {}
            }
        }
        warnings.extend(self.left_in_english(own));
        Ok(warnings.iter().map(Problem::to_string).collect())
    }

    /// Names the first sentence that a translation still has as `init --words` wrote it, and counts the rest.
    fn left_in_english(&self, own: &OwnWords) -> Option<Problem> {
        /// A shorter entry, such as a name or a unit, may be the same in two languages.
        const LEAST_WORDS: usize = 4;
        let is_sentence = |entry: &str| {
            let is_word = |word: &&str| word.len() > 2 && word.chars().all(char::is_alphabetic);
            entry.split_whitespace().filter(is_word).count() >= LEAST_WORDS
        };
        let mut left = own.leaves().into_iter().filter(|(key, entry)| {
            tree::find(self.built_in, key) == Some(*entry) && entry.as_str().is_some_and(is_sentence)
        });
        let (first, _) = left.next().filter(|_| self.is_translation && !own.file.is_unstamped)?;
        Some(match left.count() {
            0 => own.problem(&first, "is still in English"),
            more => own.problem(&first, format_args!("is still in English, with {more} more")),
        })
    }

    fn slip(&self, key: &str, entry: &Value) -> Option<Slip> {
        let Some(entry) = entry.as_str() else {
            return (key != "format").then(|| Slip::Fatal("is not a text".into(), "put it in quotes".into()));
        };
        if let Some(symbol) = key.strip_prefix("symbols.") {
            let is_letter = symbol.chars().count() == 1 && symbol.chars().all(char::is_alphabetic);
            let help = format!("rename single letters, or any of {}", Spelling::FUNCTIONS.join(", "));
            return (!is_letter && !Spelling::FUNCTIONS.contains(&symbol))
                .then(|| Slip::Fatal("is neither a letter nor a function".into(), help));
        }
        if key.starts_with(PLURALS) {
            return self.plural_slip(key, entry);
        }
        match tree::find(self.built_in, key).and_then(Value::as_str) {
            Some(ours) => self.wording_slip(key, entry, ours),
            None => self.unknown_key(key),
        }
    }

    /// A house style's templates may print entries of their own, so a new key is doubted only if it is
    /// like one of ours.
    fn unknown_key(&self, key: &str) -> Option<Slip> {
        if key.starts_with("names.") || key.starts_with("terms.") {
            return None;
        }
        let (table, name) = key.rsplit_once('.').unwrap_or(("", key));
        let help = match tree::find(self.built_in, table).and_then(Value::as_object) {
            Some(ours) => format!("did you mean `{}`?", nearest(name, ours.keys().map(String::as_str))?),
            None => format!("check its table's name, [{table}], against en.toml"),
        };
        Some(Slip::Doubtful("is not one that zonetab prints".into(), help))
    }

    fn plural_slip(&self, key: &str, entry: &str) -> Option<Slip> {
        let forms = self.plural_rule.forms();
        let help = format!("give the forms {}, each with {{n}} for the number", forms.join(", "));
        let (noun, form) = key.rsplit_once('.')?;
        if !forms.contains(&form) {
            return Some(Slip::Doubtful("is not a form that this language has".into(), help));
        }
        if let Some(other) = Placeholder::all(entry).find(|placeholder| placeholder.name != "n") {
            return Some(Slip::Fatal(format!("has {{{}}}", other.name), help));
        }
        let lacking =
            forms.iter().find(|form| tree::find(self.merged, &format!("{noun}.{form}")).is_none())?;
        Some(Slip::Fatal(format!("has no form `{lacking}` beside it"), help))
    }

    fn wording_slip(&self, key: &str, entry: &str, ours: &str) -> Option<Slip> {
        let is_markup = key.starts_with("markup.");
        let count =
            |text: &str, mark: &str| text.matches(mark).count() - text.matches(&format!("\\{mark}")).count();
        let (wanted, given) = (self.values(ours), self.values(entry));
        let listed = wanted.iter().map(|name| format!("{{{name}}}")).collect::<Vec<_>>().join(" ");
        let keep =
            if wanted.is_empty() { "this entry has no values".into() } else { format!("keep {listed}") };

        // Typst code has braces of its own.
        let is_code = is_markup && entry.contains('#');
        let placed = Placeholder::all(entry).count() + if is_markup { count(entry, FIGURE) } else { 0 };
        if !is_code && [count(entry, "{"), count(entry, "}")] != [placed; 2] {
            return Some(Slip::Fatal("has a brace that is no part of a value".into(), keep));
        }
        // Markup may quote any of the document's variables, and Typst refuses those that do not exist.
        if let Some(name) = given.difference(&wanted).next().filter(|_| !is_markup) {
            return Some(Slip::Fatal(format!("has {{{name}}}, which is not one of its values"), keep));
        }
        let is_lacking = |noun: &&str| tree::find(self.merged, &format!("{PLURALS}{noun}")).is_none();
        if let Some(noun) =
            Placeholder::all(entry).filter_map(|placeholder| placeholder.noun).find(is_lacking)
        {
            let help = format!("add its forms under [text.plural], as in {noun}.other = \"{{n}} …\"");
            return Some(Slip::Fatal(format!("counts `{noun}`, which is not among the plurals"), help));
        }
        if is_markup && count(entry, "[") != count(entry, "]") {
            let help = "close it, or put a backslash before it".into();
            return Some(Slip::Fatal("has a square bracket without its partner".into(), help));
        }
        if (is_markup || ours.contains('$')) && count(entry, "$") % 2 == 1 {
            return Some(Slip::Fatal(
                "has a formula that is not closed".into(),
                "keep both of its $ signs".into(),
            ));
        }
        let has_headings = key.ends_with("heads") || key.ends_with("_columns");
        if has_headings && count(entry, "|") != count(ours, "|") {
            let help = format!("keep the bars of \"{ours}\"");
            return Some(Slip::Fatal("has the wrong number of column headings".into(), help));
        }
        let left_out = wanted.difference(&given).next().filter(|_| self.is_translation && !is_code)?;
        Some(Slip::Doubtful(format!("leaves out {{{left_out}}}"), keep))
    }

    /// Returns the names of the values that `entry` prints, other than terms and symbols.
    fn values<'a>(&self, entry: &'a str) -> BTreeSet<&'a str> {
        let is_term =
            |name: &str| SYMBOL_PLACEHOLDERS.contains(&name) || self.merged["terms"].get(name).is_some();
        Placeholder::all(entry).map(|placeholder| placeholder.name).filter(|name| !is_term(name)).collect()
    }
}
