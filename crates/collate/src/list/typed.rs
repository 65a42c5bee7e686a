//! The numbers of a list as they were typed, each with the place that the list gives it.

use zonetab_tables::Fixed;

use crate::findings::Cell;

/// What was typed for one number.
#[derive(Debug, Clone)]
pub(super) struct Typed {
    pub(super) text: String,
    /// The text as a number, if it is one.
    pub(super) number: Option<Fixed>,
    /// The number with any sign and power of ten that its heading states.
    pub(super) value: Option<Fixed>,
    pub(super) line: usize,
}

/// A cell of one of the volume's tables.
#[derive(Debug, Clone)]
pub(super) struct TypedCell {
    pub(super) table: usize,
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) typed: Typed,
    /// Whether the number was typed as the page prints it, and not as a complete value; `None` if the list
    /// does not say.
    pub(super) as_printed: Option<bool>,
}

/// An entry of a critical table. The list names the table, but not which of its entries this is.
#[derive(Debug, Clone)]
pub(super) struct TypedEntry {
    pub(super) table: usize,
    pub(super) argument: Typed,
    pub(super) value: Typed,
}

/// Everything that was read from some sections of a list.
#[derive(Debug, Default)]
pub(super) struct Transcription {
    pub(super) cells: Vec<TypedCell>,
    pub(super) entries: Vec<TypedEntry>,
    /// The cells that the volume does not have.
    pub(super) strays: Vec<Cell>,
    /// The table and the row of the last line, since the next line's key may be shortened.
    pub(super) last_row: Option<(usize, usize)>,
}

impl Transcription {
    pub(super) fn count(&self) -> usize {
        self.cells.len() + self.entries.len() + self.strays.len()
    }

    pub(super) fn append(&mut self, next: Self) {
        self.cells.extend(next.cells);
        self.entries.extend(next.entries);
        self.strays.extend(next.strays);
        self.last_row = next.last_row;
    }
}
