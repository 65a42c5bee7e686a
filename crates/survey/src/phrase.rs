//! Text and tables whose language is chosen later.
//!
//! A computation names its words by key. The words themselves are under `[text.survey]` in
//! `templates/words/*.toml`, so a house style can change them or add a language.

use std::fmt::Display;

use zonetab_io::{Phrases, Section};

/// A cell, label or sentence of a form.
#[derive(Debug, Clone)]
pub(crate) enum Phrase {
    /// A number, a symbol or a user's name for a point, which is the same in every language.
    Literal(String),
    /// A number as it is printed, and our symbol of its unit.
    Measure(String, String),
    /// A text with the name of a grid, as the EPSG catalogue has it.
    Name(String),
    /// An entry of the words, with the value of each of its placeholders.
    Entry { key: String, values: Vec<(&'static str, Phrase)> },
}

impl Phrase {
    /// The entry at `key`, which counts from `text.survey`.
    pub(crate) fn new(key: &str) -> Self {
        Self::Entry { key: format!("survey.{key}"), values: Vec::new() }
    }

    /// A number with its unit, which each language writes in its own way. The `number` may be empty.
    pub(crate) fn measure(number: impl Display, unit: impl Display) -> Self {
        Self::Measure(number.to_string(), unit.to_string())
    }

    pub(crate) fn metres(length: f64, decimals: usize) -> Self {
        Self::measure(format!("{length:.decimals$}"), "m")
    }

    /// Gives the placeholder `{name}` its value.
    pub(crate) fn with(mut self, name: &'static str, value: impl Into<Self>) -> Self {
        if let Self::Entry { values, .. } = &mut self {
            values.push((name, value.into()));
        }
        self
    }

    pub(crate) fn text(&self, words: &Phrases) -> String {
        match self {
            Self::Literal(text) => text.clone(),
            Self::Name(name) => words.name(name),
            Self::Measure(number, unit) => format!("{number} {}", words.unit(unit)).trim_start().to_owned(),
            Self::Entry { key, values } => {
                let texts = Vec::from_iter(values.iter().map(|(name, value)| (*name, value.text(words))));
                words.fill(
                    key,
                    &Vec::from_iter(texts.iter().map(|(name, text)| (*name, text as &dyn Display))),
                )
            }
        }
    }
}

impl<T: Display> From<T> for Phrase {
    fn from(value: T) -> Self {
        Self::Literal(value.to_string())
    }
}

/// One [`Section`] of a form, before it has a language.
#[derive(Debug, Clone)]
pub(crate) struct Table {
    heading: Phrase,
    /// The key of the column headings, if the table has any.
    columns_key: Option<String>,
    alignments: &'static str,
    rows: Vec<Vec<Phrase>>,
    notes: Vec<Phrase>,
}

impl Table {
    /// An empty table whose heading is the entry at `key`. `columns_key` is the full key of its column headings.
    /// For `alignments`, see `Report::table`.
    pub(crate) fn new(key: &str, columns_key: Option<String>, alignments: &'static str) -> Self {
        Self { heading: Phrase::new(key), columns_key, alignments, rows: Vec::new(), notes: Vec::new() }
    }

    /// Adds a value, labelled by the entry at `key`.
    pub(crate) fn item(&mut self, key: &str, value: impl Into<Phrase>) -> &mut Self {
        self.labelled(Phrase::new(key), [value]);
        self
    }

    pub(crate) fn row(&mut self, cells: impl IntoIterator<Item = impl Into<Phrase>>) {
        self.rows.push(cells.into_iter().map(Into::into).collect());
    }

    /// Adds a row that starts with `label`.
    pub(crate) fn labelled(
        &mut self,
        label: impl Into<Phrase>,
        cells: impl IntoIterator<Item = impl Into<Phrase>>,
    ) {
        self.row([label.into()].into_iter().chain(cells.into_iter().map(Into::into)));
    }

    /// Adds a sentence below the table.
    pub(crate) fn note(&mut self, note: Phrase) {
        self.notes.push(note);
    }

    pub(crate) fn section(&self, words: &Phrases) -> Section {
        let mut headings = self.columns_key.iter().flat_map(|key| words.heads(key));
        let column = |alignment| {
            let mark = if alignment == '>' { ">" } else { "" };
            format!("{mark}{}", headings.next().unwrap_or_default())
        };
        let mut section =
            Section::new(self.heading.text(words), &Vec::from_iter(self.alignments.chars().map(column)));
        self.rows.iter().for_each(|row| section.row(row.iter().map(|cell| cell.text(words))));
        self.notes.iter().for_each(|note| section.note(note.text(words)));
        section
    }
}
