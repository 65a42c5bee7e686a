//! Finds the values of a list's numbers, which may be typed complete or as the page prints them.

use zonetab_check::pdf::Sign;
use zonetab_tables::{Address, Fixed, Function, Half, Volume};

use super::typed::{Typed, TypedCell, TypedEntry};
use crate::judge::{Transcribed, arguments_apart};
use crate::pages::{PageIndex, Stretch};
use crate::restore::{Printed, Reading, Restorer, Shown, entry_in_metres, heading_sign};

fn transcribed(address: Address, typed: &Typed, reading: Reading) -> Transcribed {
    Transcribed { address, text: typed.text.clone(), line: typed.line, reading }
}

fn address(&TypedCell { table, row, column, .. }: &TypedCell) -> Address {
    Address::Cell { table, row, column }
}

/// Returns each of `cells` with its value, in order.
pub(super) fn of_cells(volume: &Volume, pages: &PageIndex, cells: &[TypedCell]) -> Vec<Transcribed> {
    let with_reading = |(cell, reading): (&TypedCell, _)| transcribed(address(cell), &cell.typed, reading);
    cells.iter().zip(readings(volume, pages, cells)).map(with_reading).collect()
}

/// Counts the `cells` whose values are those of the volume.
pub(super) fn count_identical(volume: &Volume, pages: &PageIndex, cells: &[TypedCell]) -> usize {
    let is_identical = |(cell, reading): &(&TypedCell, Reading)| {
        reading.value == Some(volume.tables()[cell.table].cell(cell.row, cell.column))
    };
    cells.iter().zip(readings(volume, pages, cells)).filter(is_identical).count()
}

fn readings(volume: &Volume, pages: &PageIndex, cells: &[TypedCell]) -> Vec<Reading> {
    let as_value = |cell: &TypedCell| Reading { value: cell.typed.value, ..Reading::default() };
    let mut readings: Vec<Reading> = cells.iter().map(as_value).collect();
    let column_of = |index: usize| (cells[index].table, cells[index].column);
    let mut order: Vec<usize> = (0..cells.len()).collect();
    order.sort_by_key(|&index| (column_of(index), cells[index].row));
    for indices in order.chunk_by(|&a, &b| column_of(a) == column_of(b)) {
        let (table, column) = column_of(indices[0]);
        let table = &volume.tables()[table];
        let mut restorer = Restorer::new(|row| table.cell(row, column), table.columns()[column].decimals());
        let restore = |&index: &usize| match (&cells[index], cells[index].typed.number) {
            (_, None) => Reading::default(),
            (cell, Some(value)) if cell.as_printed == Some(false) => {
                restorer.note_value(cell.row, value);
                as_value(cell)
            }
            (cell, Some(number)) => restorer.read(as_printed(volume, pages, cell, number)),
        };
        let restored: Vec<Reading> = indices.iter().map(restore).collect();

        // A list with a row on each line does not say how a column was typed. The way that puts more of its
        // numbers within 1% of the computed values is meant.
        let fits = |index: usize, reading: &Reading| {
            let right = table.cell(cells[index].row, column).to_f64();
            reading.value.is_some_and(|value| (value.to_f64() - right).abs() <= right.abs() / 100.0)
        };
        let fit_as_printed =
            indices.iter().zip(&restored).filter(|(index, read)| fits(**index, read)).count();
        let fit_as_values = indices.iter().filter(|&&index| fits(index, &readings[index])).count();
        for (&index, restored) in indices.iter().zip(restored) {
            if cells[index].as_printed.unwrap_or(fit_as_printed > fit_as_values) {
                readings[index] = restored;
            }
        }
    }
    readings
}

/// Describes `number`, which was typed for `cell`, as a number of the printed page.
fn as_printed(volume: &Volume, pages: &PageIndex, cell: &TypedCell, number: Fixed) -> Printed {
    let (table, row) = (&volume.tables()[cell.table], cell.row);
    let description = &table.columns()[cell.column];
    let heading_over = |page: &Stretch| match page.group {
        Some(_) => heading_sign(page.rows.clone().map(|row| table.cell(row, cell.column))),
        None => Sign::None,
    };
    // A page's first row also ends the page before, whose heading may give its sign.
    let headings = || pages.holding(address(cell)).rev().map(heading_over);
    let heading = (headings().find(|&sign| sign != Sign::Either).or_else(|| headings().next()))
        .unwrap_or_else(|| heading_sign([table.cell(row, cell.column)].into_iter()));

    let decimals = description.decimals() - description.exponent();
    let kept = description.kept_digits().unwrap_or(0);
    // Where only decimals are kept, as in δy₀, the decimal point is dropped with the leading digits.
    let drops_point = kept <= u32::from(decimals);
    let units =
        if drops_point && number.decimals() == 0 { number } else { number.round(decimals) }.abs().units();
    // A spreadsheet drops leading zeros, so a tail may have fewer digits than the page prints. Where the sign
    // changes, the page drops no digits.
    let is_tail = units < 10i64.pow(kept)
        && cell.typed.text.chars().filter(|c| c.is_numeric()).count() <= kept as usize
        && !(drops_point && number.decimals() > 0)
        && heading != Sign::Either;
    let opens_group = |page: &Stretch| (row - page.rows.start).is_multiple_of(page.group.unwrap_or(1));
    let may_be_full = pages.holding(address(cell)).next_back().is_none_or(opens_group);
    let shown = match is_tail {
        true => Shown::Tail { units, kept, may_be_full, follows_unread_text: false },
        false => Shown::Full(units),
    };
    let sign = match cell.typed.text.chars().next() {
        _ if number < Fixed::ZERO => Sign::Minus,
        Some('+' | '＋') => Sign::Plus,
        _ => Sign::None,
    };
    Printed { row, shown, sign, heading, is_damaged: false }
}

/// Finds which entry of its critical table was `typed`, and returns its argument and its value.
///
/// An entry may be typed as the page has it (51.8 and 1), or as `critical.csv` does (51800 and −0.001). The
/// two differ by a factor of a thousand or more, so neither can be taken for the other.
pub(super) fn of_entry(volume: &Volume, typed: &TypedEntry) -> Vec<Transcribed> {
    let table = &volume.critical()[typed.table];
    let (function, entries) = (table.function(), table.entries());
    let argument = typed.argument.number.and_then(|number| match number < 1000.into() {
        true => Some(entry_in_metres(function, Half::Argument, number)?.trimmed()),
        false => Some(number.trimmed()),
    });
    let is_negative = entries.iter().any(|entry| entry.value.is_some_and(|value| value < Fixed::ZERO));
    let value = typed.value.number.and_then(|number| match number.trimmed() {
        // The page has ε in metres, as the file does.
        _ if matches!(function, Function::EpsilonX | Function::EpsilonY) => Some(number),
        whole if whole.decimals() == 0 => {
            entry_in_metres(function, Half::Value, if is_negative { -whole.abs() } else { whole })
        }
        _ => Some(number),
    });

    // The entry is identified by its argument where that is right or nearly so, and otherwise by its value.
    let rank = |&index: &usize| {
        let apart = argument.map(|argument| arguments_apart(function, argument, &entries[index]).abs());
        (apart.is_none_or(|units| units > 1), value != entries[index].value, apart)
    };
    let Some(entry) = (0..entries.len()).min_by_key(rank) else { return Vec::new() };
    let number = |half, text, value| {
        let address = Address::Entry { table: typed.table, entry, half };
        transcribed(address, text, Reading { value, ..Reading::default() })
    };
    let mut numbers = vec![number(Half::Argument, &typed.argument, argument)];
    // A table's last entry has no value.
    if entries[entry].value.is_some() || !typed.value.text.is_empty() {
        numbers.push(number(Half::Value, &typed.value, value));
    }
    numbers
}
