//! From the figures on a page back to values: the sign from the head, the leading digits from
//! the rows above.

use std::collections::BTreeMap;
use std::ops::Range;

use zonetab_tables::Address;
use zonetab_tables::{Fixed, Volume};

use super::Doubt;
use super::places::Places;
use super::transcription::TypedCell;

/// A cell's value, and what is doubtful about it.
#[derive(Debug, Clone, Default)]
pub(super) struct Restored {
    pub(super) value: Option<Fixed>,
    pub(super) doubts: Vec<Doubt>,
}

/// The value of each of `cells`.
pub(super) fn all(volume: &Volume, places: &Places, cells: &[TypedCell]) -> Vec<Restored> {
    let mut restored: Vec<Restored> =
        cells.iter().map(|cell| Restored { value: cell.typed.number, doubts: Vec::new() }).collect();
    let column_of = |index: usize| (cells[index].table, cells[index].column);
    let mut order: Vec<usize> = (0..cells.len()).collect();
    order.sort_by_key(|&index| (column_of(index), cells[index].row));
    for own in order.chunk_by(|&a, &b| column_of(a) == column_of(b)) {
        let (table, column) = (&volume.tables()[cells[own[0]].table], cells[own[0]].column);
        let mut known = BTreeMap::new();
        let mut from_page = Vec::new();
        for &index in own {
            let cell = &cells[index];
            let read = as_printed(volume, places, cell, known.get(&cell.row.wrapping_sub(1)).copied());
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
        for (&index, read) in own.iter().zip(from_page) {
            if cells[index].as_printed.unwrap_or(as_figures > as_values) {
                restored[index] = read;
            }
        }
    }
    restored
}

/// Reads a cell as the figures of the page, given the value of the cell `above` if it was transcribed.
fn as_printed(volume: &Volume, places: &Places, cell: &TypedCell, above: Option<Fixed>) -> Restored {
    let table = &volume.tables()[cell.table];
    let description = &table.columns()[cell.column];
    let Some(number) = cell.typed.number else { return Restored::default() };
    let pages = || places.holding(Address::Cell { table: cell.table, row: cell.row, column: cell.column });
    let signs_in = |rows: Range<usize>| {
        let signs = || rows.clone().map(|row| table.cell(row, cell.column).units().signum());
        (signs().any(|sign| sign < 0), signs().any(|sign| sign > 0))
    };
    // A page's first row also ends the page before, whose head may give its sign.
    let heads = || {
        pages()
            .rev()
            .map(|page| if page.group.is_some() { signs_in(page.rows.clone()) } else { (false, false) })
    };
    let (negative, positive) = heads()
        .find(|&signs| signs != (true, true))
        .or_else(|| heads().next())
        .unwrap_or_else(|| signs_in(cell.row..cell.row + 1));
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
        let opens_group = pages()
            .next_back()
            .is_none_or(|page| (cell.row - page.rows.start).is_multiple_of(page.group.unwrap_or(1)));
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
