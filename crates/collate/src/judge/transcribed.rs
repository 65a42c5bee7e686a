//! What the readers of lists and of pages hand over to be judged.

use zonetab_tables::Address;

use crate::findings::Cell;
use crate::restore::Reading;

/// A number that has been assigned to its place in the volume, and restored to its value.
#[derive(Debug, Clone)]
pub(crate) struct Transcribed {
    pub(crate) address: Address,
    /// The text as the file has it.
    pub(crate) text: String,
    pub(crate) line: usize,
    pub(crate) reading: Reading,
}

impl Transcribed {
    /// Starts the number's cell, under these labels for its row and column.
    pub(super) fn cell(&self, row_key: String, column: String) -> Cell {
        Cell {
            address: Some(self.address),
            doubts: self.reading.doubts.clone(),
            hint: self.reading.hint,
            ..Cell::unjudged(row_key, column, &self.text, self.line)
        }
    }
}
