//! A filled-in computation form: the one shape in which worksheets reach a terminal or a printer.

use std::fmt;

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

/// A titled run of small tables. Every cell and note is plain text.
#[derive(Debug, Clone, Default, Serialize)]
pub struct Form {
    title: String,
    sections: Vec<Section>,
}

/// One table of a [`Form`], with notes below it.
#[derive(Debug, Clone, Default, Serialize)]
pub struct Section {
    heading: String,
    columns: Vec<String>,
    flush_right: Vec<bool>,
    symbols: Vec<bool>,
    rows: Vec<Vec<String>>,
    notes: Vec<String>,
}

impl Form {
    /// Makes a form with these sections.
    pub fn new(title: impl Into<String>, sections: Vec<Section>) -> Self {
        Self { title: title.into(), sections }
    }

    /// Returns the title.
    pub fn title(&self) -> &str {
        &self.title
    }
}

impl Section {
    /// Makes an empty table. A column whose heading starts with `>` is set flush right, for numbers; one
    /// whose heading starts with `$` holds mathematical symbols.
    pub fn new(heading: impl Into<String>, columns: &[impl AsRef<str>]) -> Self {
        let columns: Vec<&str> = columns.iter().map(AsRef::as_ref).collect();
        Self {
            heading: heading.into(),
            columns: columns.iter().map(|head| head.trim_start_matches(['>', '$']).to_owned()).collect(),
            flush_right: columns.iter().map(|head| head.starts_with('>')).collect(),
            symbols: columns.iter().map(|head| head.starts_with('$')).collect(),
            ..Self::default()
        }
    }

    /// Adds a row, filled out with empty cells to the number of columns.
    pub fn row<T: Into<String>>(&mut self, cells: impl IntoIterator<Item = T>) {
        let mut row: Vec<String> = cells.into_iter().map(Into::into).collect();
        row.resize(self.columns.len(), String::new());
        self.rows.push(row);
    }

    /// Adds a sentence below the table.
    pub fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.title)?;
        self.sections.iter().try_for_each(|section| write!(f, "\n{section}"))
    }
}

impl fmt::Display for Section {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.heading.is_empty() {
            writeln!(f, "{}", self.heading)?;
        }
        let head = Some(&self.columns).filter(|heads| heads.iter().any(|head| !head.is_empty()));
        let lines = || head.into_iter().chain(&self.rows);
        let width = |column: usize| lines().map(|row| row[column].width()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..self.columns.len()).map(width).collect();
        for row in lines() {
            let mut line = String::new();
            for ((cell, width), right) in row.iter().zip(&widths).zip(&self.flush_right) {
                let gap = " ".repeat(width - cell.width());
                line += &if *right { format!("  {gap}{cell}") } else { format!("  {cell}{gap}") };
            }
            writeln!(f, "{}", line.trim_end())?;
        }
        self.notes.iter().try_for_each(|note| writeln!(f, "  {note}"))
    }
}
