//! The changes to one row, in any kind of file.

use std::ops::Range;

use crate::pair::Pair;
use crate::table::Columns;

/// What a new cell holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Content {
    /// A number or an angle that was computed, with `.` as its decimal mark.
    Number,
    /// A heading, or the user's own text with a new name or unit in it.
    Words,
}

/// New text for `span` cells, from `column` on.
#[derive(Debug)]
pub(crate) struct Replacement {
    pub(crate) column: usize,
    pub(crate) span: usize,
    pub(crate) text: String,
    pub(crate) content: Content,
}

/// The default edit changes nothing.
#[derive(Debug, Default)]
pub(crate) struct Edit {
    /// From left to right.
    replacements: Vec<Replacement>,
    /// Cells to add at the end of the row: numbers for a point, and headings otherwise.
    pub(crate) added: Vec<String>,
    /// How many points it moves.
    pub(crate) points: usize,
}

impl Edit {
    pub(crate) fn replacements(&self) -> &[Replacement] {
        &self.replacements
    }

    /// Returns the new text of the cell in `column`.
    pub(crate) fn text_at(&self, column: usize) -> Option<&str> {
        self.replacements.iter().find(|new| new.column == column).map(|new| new.text.as_str())
    }

    /// Moves one point.
    pub(crate) fn set_coordinates(&mut self, columns: Columns, texts: Pair<String>) {
        for (column, text) in columns.at.zip(texts).both() {
            self.set(column..column + columns.span, text, Content::Number);
        }
        self.points += 1;
    }

    pub(crate) fn set_words(&mut self, column: usize, text: String) {
        self.set(column..column + 1, text, Content::Words);
    }

    /// Replaces some cells, unless an earlier replacement has taken one of them.
    pub(crate) fn set(&mut self, cells: Range<usize>, text: String, content: Content) {
        if !self.replacements.iter().any(|old| old.column < cells.end && cells.start < old.column + old.span)
        {
            let place = self.replacements.partition_point(|old| old.column < cells.start);
            self.replacements
                .insert(place, Replacement { column: cells.start, span: cells.len(), text, content });
        }
    }
}
