//! One row of cells, with its line.

use std::sync::Arc;

/// Stands between the cells of a [`Record`]. No text has this character.
pub(super) const BETWEEN: char = '\0';

/// One row of a table. Its cells share one string, since a file may have a million rows.
#[derive(Debug, Clone)]
pub struct Record {
    line: usize,
    cells: Box<str>,
    /// The columns whose number format has a label, each with that label.
    labels: Box<[(usize, Arc<str>)]>,
}

impl Record {
    /// Makes the row that starts on `line`, counted from 1.
    pub fn new(line: usize, cells: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut joined = String::new();
        for cell in cells {
            joined.extend(cell.as_ref().split(BETWEEN));
            joined.push(BETWEEN);
        }
        joined.pop();
        Self { line, cells: joined.into(), labels: Box::default() }
    }

    pub(super) fn with_labels(self, labels: Vec<(usize, Arc<str>)>) -> Self {
        Self { labels: labels.into(), ..self }
    }

    /// Returns the row's line in its file, or its number on its sheet, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Returns the trimmed cell in `column`, which is empty where the row is short.
    pub fn cell(&self, column: usize) -> &str {
        self.cells().nth(column).unwrap_or("").trim()
    }

    /// Returns the cells as they were written, untrimmed.
    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.cells.split(BETWEEN)
    }

    /// Returns the text that a spreadsheet's number format prints with the number in `column`, such
    /// as `gon` or `°S`. It is empty for most cells.
    pub fn format_label(&self, column: usize) -> &str {
        self.labels.iter().find(|(at, _)| *at == column).map_or("", |(_, label)| label)
    }

    /// Returns the cells with [`BETWEEN`] between them.
    pub(super) fn joined(&self) -> &str {
        &self.cells
    }

    /// Counts the lines of a text that the row takes: more than one if a quoted cell has line breaks.
    pub(super) fn line_count(&self) -> usize {
        self.cells.matches('\n').count() + 1
    }

    pub(super) fn is_blank_or_comment(&self) -> bool {
        // A table that was copied from a chat or from Markdown stands between lines of backticks.
        self.cells.starts_with("# ")
            || self.cells.starts_with("```")
            || self.cells().all(|cell| cell.trim().is_empty())
    }

    /// Whether this could be a row of the same table as `model`, to judge by the cells in `columns`.
    pub(super) fn resembles(&self, model: &Self, columns: &[usize]) -> bool {
        // Prose puts a space after a comma, where a table mostly does not.
        let shape = |cell: &str| (cell.contains(char::is_numeric), cell.starts_with(' '));
        let alike = |&column: &usize| match (self.cells().nth(column), model.cells().nth(column)) {
            (Some(own), Some(other)) => own.is_empty() || other.is_empty() || shape(own) == shape(other),
            _ => false,
        };
        columns.iter().all(alike) && columns.iter().any(|&column| !self.cell(column).is_empty())
    }
}
