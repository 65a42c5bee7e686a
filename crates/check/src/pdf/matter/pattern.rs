//! A paragraph of the words, as something to look for on a page.
//!
//! A pattern is runs of letters that must be there, with a slot before, between and after them. A slot has the
//! numbers that are due there: those that the entry writes out, and those that the data gives for its
//! `{placeholders}`.

use std::collections::HashMap;

use zonetab_io::Placeholder;

use super::due::Due;
use super::scan::{Scanned, weight};
use crate::pdf::report::Subject;

/// The bytes of letters that a value may bring with it, such as a unit or the words for a point.
const ROOM_OF_VALUE: usize = 160;
/// The bytes of letters that something unknown may have, such as a displayed formula or a sentence.
const ROOM_OF_UNKNOWN: usize = 600;

/// What the data gives for a placeholder.
#[derive(Debug, Clone)]
pub(super) enum Value {
    Numbers {
        subject: Subject,
        numbers: Vec<Due>,
        /// Whether letters come with the numbers.
        has_letters: bool,
    },
    /// The name of a grid or of an area, which may have placeholders for numbers.
    Name(String),
}

/// The values of placeholders, by their names.
pub(super) type Values = HashMap<String, Value>;

/// Gives each named placeholder its one number.
pub(super) fn values(subject: Subject, numbers: &[(&str, Due)]) -> Values {
    let value = |due: &Due| Value::Numbers { subject, numbers: vec![due.clone()], has_letters: false };
    numbers.iter().map(|(name, due)| ((*name).to_owned(), value(due))).collect()
}

/// A number that is due in a slot.
#[derive(Debug, Clone)]
pub(super) struct Item {
    pub(super) due: Due,
    pub(super) subject: Subject,
    /// The name of the placeholder. It is empty if the entry writes the number out.
    pub(super) name: String,
}

/// What may stand between two runs of letters.
#[derive(Debug, Clone, Default)]
pub(super) struct Slot {
    pub(super) items: Vec<Item>,
    /// How many bytes of letters may stand here.
    pub(super) room: usize,
    /// How many numbers of a formula may stand here besides.
    pub(super) in_formulas: usize,
    /// Whether something stands here for which the data gives no value.
    pub(super) is_open: bool,
}

#[derive(Debug, Clone)]
pub(super) struct Pattern {
    pub(super) runs: Vec<String>,
    /// One more than there are runs.
    pub(super) slots: Vec<Slot>,
}

impl Pattern {
    fn empty() -> Self {
        Self { runs: Vec::new(), slots: vec![Slot::default()] }
    }

    /// Parses plain `text`. The numbers that it writes out concern `subject`.
    pub(super) fn of_text(text: &str, subject: Subject, values: &Values) -> Self {
        let mut pattern = Self::empty();
        pattern.add_plain(text, subject, values);
        pattern
    }

    /// Parses a paragraph of Typst `markup`.
    pub(super) fn of_markup(markup: &str, values: &Values) -> Self {
        let mut pattern = Self::empty();
        for (index, part) in with_placeholders(markup).replace('~', " ").split('$').enumerate() {
            let is_formula = index % 2 == 1;
            let add = |pattern: &mut Self, text: &str| match is_formula {
                true => pattern.add_formula(text),
                false => pattern.add_text(text, Subject::Text),
            };
            let mut rest = part;
            while let Some((before, name, after)) = split_at_placeholder(rest) {
                add(&mut pattern, before);
                match values.get(name) {
                    Some(Value::Name(text)) => pattern.add_plain(text, Subject::Grid, values),
                    value => pattern.add_numbers(name, value),
                }
                rest = after;
            }
            add(&mut pattern, rest);
        }
        pattern
    }

    /// Returns how much the pattern's letters say.
    pub(super) fn weight(&self) -> usize {
        self.runs.iter().map(|run| weight(run)).sum()
    }

    pub(super) fn items(&self) -> impl Iterator<Item = &Item> {
        self.slots.iter().flat_map(|slot| &slot.items)
    }

    fn last_slot(&mut self) -> &mut Slot {
        self.slots.last_mut().expect("a pattern has a slot from the start")
    }

    fn add_plain(&mut self, mut text: &str, subject: Subject, values: &Values) {
        while let Some((before, name, after)) = split_at_placeholder(text) {
            self.add_text(before, subject);
            self.add_numbers(name, values.get(name));
            text = after;
        }
        self.add_text(text, subject);
    }

    fn add_text(&mut self, text: &str, subject: Subject) {
        let Scanned { letters, numbers } = Scanned::of_text(text);
        let mut done = 0;
        for number in &numbers {
            self.add_letters(&letters[done..number.at]);
            self.last_slot().items.push(Item { due: Due::written(number), subject, name: String::new() });
            done = number.at;
        }
        self.add_letters(&letters[done..]);
    }

    fn add_letters(&mut self, letters: &str) {
        let Slot { items, room, .. } = self.last_slot();
        let goes_on = items.is_empty() && *room == 0;
        match self.runs.last_mut().filter(|_| goes_on) {
            Some(run) => *run += letters,
            None if letters.is_empty() => {}
            None => {
                self.runs.push(letters.to_owned());
                self.slots.push(Slot::default());
            }
        }
    }

    /// Makes room for a formula. Its source names each symbol in Latin letters, which the page may not.
    fn add_formula(&mut self, source: &str) {
        let slot = self.last_slot();
        slot.room += 2 * source.len() + 8;
        slot.in_formulas += source.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).count();
    }

    fn add_numbers(&mut self, name: &str, value: Option<&Value>) {
        let slot = self.last_slot();
        let Some(Value::Numbers { subject, numbers, has_letters }) = value else {
            (slot.room, slot.is_open) = (slot.room + ROOM_OF_UNKNOWN, true);
            return;
        };
        let name = name.strip_prefix("book.").unwrap_or(name);
        let item = |due: &Due| Item { due: due.clone(), subject: *subject, name: name.into() };
        slot.items.extend(numbers.iter().map(item));
        slot.room += if *has_letters { ROOM_OF_VALUE } else { 0 };
    }
}

/// Splits `text` at its first placeholder, into the text before it, its name, and the text after it.
fn split_at_placeholder(text: &str) -> Option<(&str, &str, &str)> {
    text.match_indices('{').find_map(|(start, _)| {
        let end = start + text[start..].find('}')? + 1;
        let own = Some(&text[start..end]).filter(|own| own.matches('{').count() == 1)?;
        Some((&text[..start], Placeholder::all(own).next()?.name, &text[end..]))
    })
}

/// Returns `markup` with a placeholder for each piece of Typst code and each reference, and without its labels
/// and escapes. Older translations have `#book.reach.at(0)` for `{book.reach.0}`.
pub(super) fn with_placeholders(markup: &str) -> String {
    let (mut result, mut rest) = (String::new(), markup);
    while let Some(start) = rest.find(['#', '@', '<', '\\']) {
        let (opening, after) = (&rest[start..=start], &rest[start + 1..]);
        result += &rest[..start];
        let length = match opening {
            "\\" if after.starts_with("u{") => after.find('}').map_or(0, |end| end + 1),
            "\\" => after.chars().next().filter(char::is_ascii_punctuation).map_or(0, char::len_utf8),
            "<" => after.find('>').filter(|&end| end == code_length(after)).map_or(0, |end| end + 1),
            // A reference may have its own word for "Figure", in brackets.
            "@" if after[code_length(after)..].starts_with('[') => after.find(']').map_or(0, |end| end + 1),
            _ => code_length(after),
        };
        match opening {
            "#" | "@" if length > 0 => result += &format!("{{{}}}", name_in(&after[..length])),
            _ => result.push(' '),
        }
        rest = &after[length..];
    }
    result + rest
}

/// Returns the length of the names, fields and arguments that `code` starts with.
fn code_length(code: &str) -> usize {
    let mut depth = 0usize;
    let ends = |&(index, c): &(usize, char)| {
        let was_inside = depth > 0;
        depth = match c {
            '(' => depth + 1,
            ')' => depth.saturating_sub(1),
            _ => depth,
        };
        let is_field = c == '.' && code[index + 1..].starts_with(|next: char| next.is_ascii_alphabetic());
        !(was_inside || is_field || c.is_ascii_alphanumeric() || "_-(".contains(c))
    };
    code.char_indices().find(ends).map_or(code.len(), |(index, _)| index)
}

/// Returns the placeholder's name for the value that Typst `code` prints.
fn name_in(code: &str) -> String {
    let path = code.replace(".first()", ".0").replace(".last()", ".-1").replace("at(", "").replace(").", ".");
    let start = ["book.", "clause."].iter().filter_map(|root| path.find(root)).min();
    let name = start.and_then(|start| path[start..].split([')', ',', '(']).next());
    name.unwrap_or("code").to_owned()
}

/// Splits an entry into its paragraphs. A heading, an item of a list and a caption are each one.
pub(super) fn paragraphs(entry: &str) -> Vec<String> {
    let mut paragraphs = vec![String::new()];
    for line in entry.lines().map(str::trim) {
        let is_heading = line.starts_with("==") || line.starts_with("= ");
        let is_in_formula = paragraphs.last().is_some_and(|last| last.matches('$').count() % 2 == 1);
        let is_item = (line.starts_with("- ") || line.starts_with("+ ")) && !is_in_formula;
        if line.is_empty() || is_heading || is_item || line.starts_with(']') {
            paragraphs.push(String::new());
        }
        let caption = line.strip_prefix("{figure ").and_then(|rest| Some(rest.split_once('}')?.1));
        paragraphs.last_mut().into_iter().for_each(|last| *last += &format!("{} ", caption.unwrap_or(line)));
        if is_heading {
            paragraphs.push(String::new());
        }
    }
    paragraphs.retain(|paragraph| !paragraph.trim().is_empty());
    paragraphs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_code_of_an_older_translation_names_the_same_values() {
        let older = r"#book.reach.at(0)~km\; #phrase(book.accuracy.x.point). #book.examples.first().to.at(1) @map <a>";
        assert_eq!(
            with_placeholders(older),
            "{book.reach.0}~km  {book.accuracy.x.point}. {book.examples.0.to.1} {code}  "
        );
    }

    #[test]
    fn numbers_and_formulas_part_the_runs_of_letters() {
        let values = values(Subject::Accuracy, &[("book.bound", Due::bound(4.75))]);
        let pattern = Pattern::of_markup("At *most* {book.bound}~mm in $x_2$, out to 120~km.", &values);
        assert_eq!(pattern.runs, ["atmost", "mmin", "outto", "km"]);
        let due: Vec<_> = pattern.items().map(|item| (item.name.as_str(), item.due.to_string())).collect();
        assert_eq!(due, [("bound", "4.75".to_owned()), ("", "120".to_owned())]);
    }
}
