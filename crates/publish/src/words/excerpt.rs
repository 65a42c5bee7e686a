//! The file from which a translator starts: some entries of a built-in language, as they stand in its source.

use std::collections::BTreeSet;
use std::ops::Range;

use serde_json::Value;
use toml::de::{DeTable, DeValue};
use zonetab_io::{Placeholder, PluralRule, Problem, Result};

use super::{PLURALS, Words, built_in_words, is_words_key};
use crate::house_style::{built_in, migrate};
use crate::tree;

const INSTRUCTIONS: &str = "\
# Translate what stands in quotes. Keep whatever is in {braces}, where zonetab puts a value, a table or a figure; move it to
# wherever your grammar wants it. Keep the bars between column headings. [markup] also has *bold*, _italics_, == headings,
# ~ for a space that never breaks, @labels of figures, and $formulas$, which stay as they are.
# {NAME:rows} prints a number with the right form of `rows` under [text.plural]. Count other nouns by adding them there.
";

const SYMBOLS: &str = "\
# Optional: letters and functions that you write differently, in tables and formulas alike, such as tan = \"tg\".
[symbols]
";

/// Stands above each entry that is added to a translator's file, so that it can be found among the others.
const TO_TRANSLATE: &str = "# TO TRANSLATE\n";

/// An entry as a words file has it.
struct Statement {
    /// The line that opens the entry's table, such as `[text.check]`.
    header: String,
    /// The entry's lines, after any comment on it.
    text: String,
}

impl Words {
    /// Returns a words file for translating these built-in words into `language`. It has the entries at
    /// `keys`, or else all of them, and the `names` of grids and datums.
    ///
    /// If the translator's file is `started` already, the result is that file with the entries that it lacks.
    ///
    /// # Errors
    ///
    /// If the started file is not TOML, or divides its tables in such a way that the entries cannot be added.
    pub fn excerpt(
        &self,
        language: &str,
        keys: Option<&[String]>,
        names: &[&str],
        started: Option<&str>,
    ) -> Result<String> {
        let source = built_in(&format!("words/{}.toml", self.language)).unwrap_or_default();
        let words = built_in_words(&self.language)?;
        let mut file = started.map_or_else(
            || format!("{INSTRUCTIONS}\nformat = {}\n\n{SYMBOLS}", migrate::FORMAT),
            |started| started.replace("\r\n", "\n"),
        );
        let mut has: Value = toml::from_str(&file).map_err(Problem::new)?;
        if !migrate::is_stamped("words.toml", &file)? {
            migrate::words(&mut has, &[(&self.language, &words)]);
            migrate::add_former_wording(&mut has, &words);
        }
        let is_lacking = |key: &str| tree::find(&has, key).is_none();

        let mut all = statements(source)?;
        let is_printed = |key: &String| keys.is_none_or(|keys| keys.contains(key));
        let is_wanted = |key: &String| {
            is_words_key(key) && !key.starts_with(PLURALS) && is_printed(key) && is_lacking(key)
        };
        let entries: Vec<Statement> =
            all.extract_if(.., |(key, _)| is_wanted(key)).map(|(_, it)| it).collect();
        let placeholders: Vec<_> = entries.iter().flat_map(|entry| Placeholder::all(&entry.text)).collect();

        let is_term = |key: &str| placeholders.iter().any(|it| key.strip_prefix("terms.") == Some(it.name));
        let terms = all.into_iter().filter(|(key, _)| is_term(key) && is_lacking(key)).map(|(_, it)| it);
        let names = BTreeSet::from_iter(names).into_iter().filter(|&&name| has["names"].get(name).is_none());
        let names = names.map(|name| Statement {
            header: "[names]".into(),
            text: format!("{} = {}", Value::from(*name), Value::from(self.name(name))),
        });
        // An entry that the file has already may count a noun that it lacks.
        let present = tree::texts(&has).into_iter().filter(|(key, _)| is_printed(key));
        let counted = present.flat_map(|(_, entry)| Placeholder::all(entry)).filter_map(|it| it.noun);
        let nouns: BTreeSet<&str> = placeholders.iter().filter_map(|it| it.noun).chain(counted).collect();
        let nouns = nouns.into_iter().filter(|noun| {
            let key = format!("{PLURALS}{noun}");
            is_lacking(&key) && tree::find(&words, &key).is_some()
        });
        let plurals: Vec<_> = nouns.map(|noun| forms(noun, &words, PluralRule::of(language))).collect();

        let added: Vec<Statement> = terms.chain(names).chain(plurals).collect();
        let added: Vec<&Statement> = added.iter().chain(&entries).collect();
        let mark = if started.is_some() { TO_TRANSLATE } else { "" };
        added.chunk_by(|a, b| a.header == b.header).for_each(|table| insert(&mut file, table, mark));
        match file.parse::<toml::Table>() {
            Ok(_) => Ok(file),
            Err(error) => Err(Problem::new(format!("the entries cannot be added: {}", error.message()))
                .help("give the file the [tables] of en.toml, or move it away and copy your entries into a new one")),
        }
    }
}

/// Adds statements of one `table` to `file`, below that table's header if the file has it. Each follows `mark`.
fn insert(file: &mut String, table: &[&Statement], mark: &str) {
    let header = format!("\n{}\n", table[0].header);
    let lines: String = table.iter().map(|statement| format!("{mark}{}\n", statement.text)).collect();
    match file.find(&header) {
        Some(at) => file.insert_str(at + header.len(), &lines),
        None => *file = format!("{}\n{header}{lines}", file.trim_end()),
    }
}

/// Returns the entry of a counted `noun`, with each form that the `rule` has.
fn forms(noun: &str, words: &Value, rule: PluralRule) -> Statement {
    let ours = &words["text"]["plural"][noun];
    let line = |form: &&str| format!("{noun}.{form} = {}", ours.get(form).unwrap_or(&ours["other"]));
    Statement {
        header: "[text.plural]".into(),
        text: rule.forms().iter().map(line).collect::<Vec<_>>().join("\n"),
    }
}

/// Returns the statements of a built-in file in their order, each with its key.
fn statements(source: &str) -> Result<Vec<(String, Statement)>> {
    fn collect(source: &str, table: &DeTable, prefix: &str, found: &mut Vec<(String, Range<usize>)>) {
        for (name, value) in table {
            let key = format!("{prefix}{}", name.get_ref());
            match value.get_ref() {
                DeValue::Table(inner) if !source[value.span()].starts_with('{') => {
                    collect(source, inner, &format!("{key}."), found);
                }
                _ => found.push((key, value.span())),
            }
        }
    }
    let mut values = Vec::new();
    collect(source, DeTable::parse(source).map_err(Problem::new)?.get_ref(), "", &mut values);
    values.sort_by_key(|(_, span)| span.start);

    let (mut header, mut last_end) = ("", 0);
    let mut statement = |span: Range<usize>| {
        let since_last = &source[std::mem::replace(&mut last_end, span.end)..span.start];
        let mut above: Vec<&str> = since_last.lines().collect();
        let name = above.pop().unwrap_or_default();
        header = above.iter().rfind(|line| line.starts_with('[')).unwrap_or(&header);
        let comment = above.rsplit(|line| !line.starts_with('#')).next().unwrap_or_default();
        let text = [comment, &[&format!("{name}{}", &source[span])]].concat().join("\n");
        Statement { header: header.to_owned(), text }
    };
    Ok(values.into_iter().map(|(key, span)| (key, statement(span))).collect())
}
