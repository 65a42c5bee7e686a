//! The changes to one row, in whatever kind of file.

use crate::layout::Columns;
use crate::pair::Pair;

/// What a new cell holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Content {
    /// A coordinate or its heading, of our making, with `.` as the decimal mark.
    Coordinate,
    /// The user's own text, with another zone's name in it.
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

/// The default changes nothing.
#[derive(Debug, Default)]
pub(crate) struct Edit {
    /// From left to right.
    replacements: Vec<Replacement>,
    /// Cells to add at the end of the row.
    pub(crate) added: Vec<String>,
    /// How many points it moves.
    pub(crate) points: usize,
}

impl Edit {
    pub(crate) fn replacements(&self) -> &[Replacement] {
        &self.replacements
    }

    /// The new text of the cell in `column`.
    pub(crate) fn text_at(&self, column: usize) -> Option<&str> {
        self.replacements.iter().find(|new| new.column == column).map(|new| new.text.as_str())
    }

    pub(crate) fn set_coordinates(&mut self, columns: Columns, texts: Pair<String>) {
        for (column, text) in columns.at.both().into_iter().zip(texts.both()) {
            self.insert(Replacement { column, span: columns.span, text, content: Content::Coordinate });
        }
    }

    pub(crate) fn set_words(&mut self, column: usize, text: String) {
        self.insert(Replacement { column, span: 1, text, content: Content::Words });
    }

    /// Of two replacements for one cell, the first stands.
    pub(crate) fn insert(&mut self, new: Replacement) {
        let overlaps =
            |old: &Replacement| old.column < new.column + new.span && new.column < old.column + old.span;
        if !self.replacements.iter().any(overlaps) {
            self.replacements.insert(self.replacements.partition_point(|old| old.column < new.column), new);
        }
    }
}
