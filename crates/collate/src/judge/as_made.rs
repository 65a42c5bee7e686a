//! Tells the arithmetic of the 1980 book's makers from a misprint.

use zonetab_check::slips::swapped;
use zonetab_tables::{Address, Fixed, Half, Volume};

use crate::findings::{Cell, Verdict};

/// Marks each of `cells` that differs from the computed table, but is what the volume `as_made` has in its place.
/// Where two digits of that number have changed places, the slip is named so.
pub(crate) fn mark(cells: &mut [Cell], as_made: &Volume) {
    for cell in cells.iter_mut().filter(|cell| cell.verdict != Verdict::Identical) {
        let theirs = cell.address.and_then(|address| number_at(as_made, address));
        let Some((found, theirs)) = cell.transcribed.zip(theirs) else { continue };
        if found == theirs {
            (cell.verdict, cell.hint) = (Verdict::AsMade, None);
        } else if cell.verdict == Verdict::Unexplained && swapped(found, theirs) {
            cell.verdict = Verdict::SwappedDigits;
        }
    }
}

/// The number at `address`. A critical table may have an entry fewer than the one that the address is for.
fn number_at(volume: &Volume, address: Address) -> Option<Fixed> {
    match address {
        Address::Cell { table, row, column } => Some(volume.tables()[table].cell(row, column)),
        Address::Entry { table, entry, half } => {
            let entry = volume.critical().get(table)?.entries().get(entry)?;
            if half == Half::Argument { Some(entry.argument) } else { entry.value }
        }
    }
}
