//! From the figures on a page back to values: the sign from the head, the leading digits from
//! the rows above.

use std::collections::BTreeMap;

use zonetab_tables::{Fixed, Volume};

use super::Doubt;
use super::transcription::TypedCell;

/// Rows stand in groups of this many, and a group's first row is printed in full.
const GROUP: usize = 5;

/// A cell's value, and what is doubtful about it.
#[derive(Debug, Clone, Default)]
pub(super) struct Restored {
    pub(super) value: Option<Fixed>,
    pub(super) doubts: Vec<Doubt>,
}

/// The value of each of `cells`.
pub(super) fn all(volume: &Volume, cells: &[TypedCell]) -> Vec<Restored> {
    let table = volume.constants();
    let mut restored: Vec<Restored> =
        cells.iter().map(|cell| Restored { value: cell.typed.number, doubts: Vec::new() }).collect();
    for column in 1..table.columns().len() {
        let mut own: Vec<usize> = (0..cells.len()).filter(|&index| cells[index].column == column).collect();
        own.sort_by_key(|&index| cells[index].row);
        let mut known = BTreeMap::new();
        let mut from_page = Vec::new();
        for &index in &own {
            let cell = &cells[index];
            let read = as_printed(volume, cell, known.get(&cell.row.wrapping_sub(1)).copied());
            known.extend(
                if cell.as_printed == Some(false) { cell.typed.number } else { read.value }
                    .map(|value| (cell.row, value)),
            );
            from_page.push(read);
        }
        // A row per line does not say which it holds; the reading that fits more cells is meant.
        let fits = |index: usize, value: Option<Fixed>| {
            let right = table.cell(cells[index].row, column).to_f64();
            value.is_some_and(|value| (value.to_f64() - right).abs() <= right.abs() / 100.0)
        };
        let as_figures = own.iter().zip(&from_page).filter(|(index, read)| fits(**index, read.value)).count();
        let as_values = own.iter().filter(|&&index| fits(index, cells[index].typed.number)).count();
        for (index, read) in own.into_iter().zip(from_page) {
            if cells[index].as_printed.unwrap_or(as_figures > as_values) {
                restored[index] = read;
            }
        }
    }
    restored
}

/// Reads a cell as the figures of the page, given the value of the cell `above` if it was transcribed.
fn as_printed(volume: &Volume, cell: &TypedCell, above: Option<Fixed>) -> Restored {
    let (table, edition) = (volume.constants(), volume.edition());
    let description = &table.columns()[cell.column];
    let Some(number) = cell.typed.number else { return Restored::default() };
    let per_block = (edition.block_length() / edition.rows().step()) as usize;
    let first = cell.row.min(table.rows() - 2) / per_block * per_block;
    let signs_from = |first: usize| {
        let signs = || {
            (first..table.rows().min(first + per_block + 1))
                .map(|row| table.cell(row, cell.column).units().signum())
        };
        (signs().any(|sign| sign < 0), signs().any(|sign| sign > 0))
    };
    let (negative, positive) = match signs_from(first) {
        // A block's first row also ends the page before, whose head may give its sign.
        (true, true) if cell.row == first && first > 0 => signs_from(first - per_block),
        signs => signs,
    };
    let right = table.cell(cell.row, cell.column).units();

    let shown = description.decimals() - description.exponent();
    let kept = description.kept_digits().unwrap_or(0);
    // Where only decimals are kept, as in δy₀, the point goes with the leading digits.
    let point_dropped = kept <= u32::from(shown);
    let mut units =
        if point_dropped && number.decimals() == 0 { number.units() } else { number.round(shown).units() }
            .abs();
    let digits = cell.typed.text.chars().filter(|c| c.is_numeric()).count() as u32;
    let (base, mut doubts) = (10i64.pow(kept), Vec::new());
    if units < base && digits <= kept && !(point_dropped && number.decimals() > 0) && !(negative && positive)
    {
        let opens_group = (cell.row - first).is_multiple_of(GROUP);
        let likeliest = ((right.abs() - units + base / 2) / base).max(0);
        let carried = above.map(|above| above.round(description.decimals()).abs().units() / base);
        let (lead, doubtful) = match carried {
            _ if opens_group && likeliest == 0 => (0, false),
            // The lead may have fallen to nothing, which a bare tail cannot show.
            Some(lead) if lead != 0 && likeliest == 0 => (0, true),
            Some(lead) => (lead, opens_group),
            None => (likeliest, likeliest != 0),
        };
        units = units.saturating_add(lead.saturating_mul(base));
        doubts.extend(doubtful.then_some(Doubt::AmbiguousLead));
    }
    let sign = match cell.typed.text.chars().next() {
        _ if number < Fixed::ZERO => -1,
        Some('+' | '＋') => 1,
        _ if negative && positive => {
            doubts.extend((units != 0).then_some(Doubt::AmbiguousSign));
            if right < 0 { -1 } else { 1 }
        }
        _ if negative => -1,
        _ => 1,
    };
    Restored { value: Some(Fixed::new(sign * units, description.decimals())), doubts }
}
