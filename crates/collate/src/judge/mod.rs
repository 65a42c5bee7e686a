//! Compares transcribed numbers with the computed ones, and names the kind of each difference.

mod as_made;
mod cells;
mod entries;
mod original;
mod transcribed;

use zonetab_tables::{Address, Volume};

pub(crate) use self::as_made::mark as mark_as_made;
pub(crate) use self::entries::arguments_apart;
use self::original::Original;
pub(crate) use self::transcribed::Transcribed;
use crate::digits::{has_letters_for_digits, looks_alike};
use crate::findings::{Cell, Hint};

/// Whether it is known how the printed original of `volume` was computed.
pub(crate) fn knows_arithmetic(volume: &Volume) -> bool {
    Original::of(volume.edition()).is_some()
}

/// Judges `numbers` that were read together, so that each difference among them is also compared with the
/// values that it should follow from. Returns a cell for each number, in order.
pub(crate) fn all(volume: &Volume, numbers: &[Transcribed]) -> Vec<Cell> {
    let judge = cells::Judge::new(volume, numbers);
    let cell = |number: &Transcribed| {
        let cell = match number.address {
            Address::Cell { table, row, column } => judge.cell(table, row, column, number),
            Address::Entry { table, entry, half } => {
                entries::judge(volume, &volume.critical()[table], entry, half, number)
            }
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
