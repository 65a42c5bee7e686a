//! Compares transcribed numbers with the computed ones, and names the kind of each difference.

mod as_made;
mod cells;
mod entries;
mod original;

use zonetab_tables::{Address, Volume};

pub(crate) use self::as_made::mark as mark_as_made;
pub(crate) use self::entries::arguments_apart;
pub(crate) use self::original::knows_arithmetic;
use crate::digits::{has_letters_for_digits, looks_alike};
use crate::findings::{Cell, Hint};
use crate::restore::Reading;

/// What the readers of lists and of pages hand over to be judged: a number that has been assigned to its place in
/// the volume, and restored to its value.
pub(crate) struct Transcribed {
    pub(crate) address: Address,
    /// The text as the file has it.
    pub(crate) text: String,
    pub(crate) line: usize,
    pub(crate) reading: Reading,
}

impl Transcribed {
    /// Starts the number's cell, under these labels for its row and column.
    fn cell(&self, row_key: String, column: String) -> Cell {
        Cell {
            address: Some(self.address),
            doubts: self.reading.doubts.clone(),
            hint: self.reading.hint,
            ..Cell::unjudged(row_key, column, &self.text, self.line)
        }
    }
}

/// Judges `numbers` that were read together, so that each difference among them is also compared with the
/// values that it should follow from. Returns a cell for each number, in order.
pub(crate) fn all(volume: &Volume, numbers: &[Transcribed]) -> Vec<Cell> {
    let judge = cells::Judge::new(volume, numbers);
    let cell = |number: &Transcribed| {
        let cell = match number.address {
            Address::Cell { table, row, column } => judge.cell(table, row, column, number),
            Address::Entry { table, entry, half } => entries::judge(volume, table, entry, half, number),
        };
        Cell {
            hint: cell.hint.or_else(|| could_be_misread(&cell).then_some(Hint::Ocr)),
            // Digits beyond a ten-thousandth of a millimetre are noise.
            effect_mm: cell.effect_mm.map(|millimetres| (millimetres * 1e4).round() / 1e4),
            ..cell
        }
    };
    numbers.iter().map(cell).collect()
}

/// Whether one of OCR's usual confusions would explain a cell's difference.
fn could_be_misread(cell: &Cell) -> bool {
    match (cell.transcribed, cell.regenerated) {
        (Some(found), Some(right)) => {
            found.units().signum() * right.units().signum() >= 0 && looks_alike(found, right)
        }
        (None, Some(_)) => has_letters_for_digits(&cell.typed),
        (_, None) => false,
    }
}
