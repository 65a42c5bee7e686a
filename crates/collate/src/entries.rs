//! Verdicts on the entries of critical tables.
//!
//! An entry may be typed as the page has it (51.8 and 1) or as `critical.csv` does (51800 and
//! −0.001). The two differ by a factor of a thousand or more, so neither can pass for the other.

use zonetab_tables::Address;
use zonetab_tables::{Critical, Entry, Fixed, Function, Volume};

use super::transcription::{Typed, TypedEntry};
use super::{Cell, Verdict};
use crate::tidy;
use zonetab_check::slips::{swapped, units_apart};

/// The argument in metres and the signed value.
fn restore(table: &Critical, typed: &TypedEntry) -> [Option<Fixed>; 2] {
    let second_difference = table.function() == Function::SecondDifference;
    let argument = typed.argument.number.map(|number| {
        if !second_difference && number < 1000.into() {
            number.times(1000.into(), 0)
        } else {
            number.trimmed()
        }
    });
    let negative = table.entries().iter().any(|entry| entry.value.is_some_and(|value| value < Fixed::ZERO));
    let value = typed.value.number.map(|number| match number.trimmed() {
        // The page has ε in metres, as the file does.
        _ if matches!(table.function(), Function::EpsilonX | Function::EpsilonY) => number,
        whole if whole.decimals() == 0 => Fixed::new(
            if negative { -whole.abs().units() } else { whole.units() },
            if second_difference { 4 } else { 3 },
        ),
        _ => number,
    });
    [argument, value]
}

/// One of the two figures of an entry.
#[derive(Debug, Clone, Copy)]
pub(super) enum Half {
    Argument,
    Value,
}

/// How far `argument` is from that of `entry`, in units of its last printed place.
fn arguments_apart(function: Function, argument: Fixed, entry: &Entry) -> i64 {
    let metres_per_unit = if function == Function::SecondDifference { 1 } else { 100 };
    units_apart(argument, entry.argument) / metres_per_unit
}

/// The cells of entries that a list gives without saying which they are.
pub(super) fn judge(volume: &Volume, entries: &[TypedEntry]) -> Vec<Cell> {
    let mut cells = Vec::new();
    for typed in entries {
        let table = &volume.critical()[typed.table];
        let (all, [argument, value]) = (table.entries(), restore(table, typed));
        // An entry is known by its argument where that is right or nearly so, else by its value.
        let rank = |&index: &usize| {
            let apart =
                argument.map(|argument| arguments_apart(table.function(), argument, &all[index]).abs());
            (apart.is_none_or(|units| units > 1), value != all[index].value, apart)
        };
        let Some(index) = (0..all.len()).min_by_key(rank) else { continue };
        cells.push(judge_half(volume, (typed.table, index), Half::Argument, &typed.argument, argument));
        if all[index].value.is_some() || !typed.value.text.is_empty() {
            cells.push(judge_half(volume, (typed.table, index), Half::Value, &typed.value, value));
        }
    }
    cells
}

/// The cell for one `half` of an entry of a critical table, which was `typed` and is worth `found`.
pub(super) fn judge_half(
    volume: &Volume,
    (index, entry): (usize, usize),
    half: Half,
    typed: &Typed,
    found: Option<Fixed>,
) -> Cell {
    let table = &volume.critical()[index];
    let (function, all) = (table.function(), table.entries());
    let right = all[entry];
    let (name, regenerated) = match half {
        Half::Argument => ("argument", Some(right.argument)),
        Half::Value => ("value", right.value),
    };
    let column = format!("{}{}.{name}", function.key(), function.branch());
    let cell = Cell {
        regenerated,
        source: Some(Address::Entry { table: index, entry, half: zonetab_tables::Half::Value }),
        table: function.file(),
        ..Cell::unjudged(table.northings_km().0.to_string(), column, typed)
    };
    let Some(found) = found else { return cell };

    let (units, error, is_last_digit, is_shifted) = match half {
        Half::Argument => {
            let units = arguments_apart(function, found, &right);
            (Some(units), misread_value(table, found, right.argument), units.abs() <= 1, false)
        }
        Half::Value => {
            let neighbours = &all[entry.saturating_sub(2)..all.len().min(entry + 3)];
            let is_shifted = neighbours.iter().any(|entry| entry.value == Some(found));
            (
                right.value.map(|right| units_apart(found, right)),
                found - table.value_at(right.argument),
                false,
                is_shifted,
            )
        }
    };
    let verdict = match regenerated {
        Some(right) if found == right => Verdict::Identical,
        _ if is_last_digit => Verdict::LastDigit,
        Some(right) if swapped(found, right) => Verdict::SwappedDigits,
        _ if is_shifted => Verdict::Shifted,
        _ => Verdict::Unexplained,
    };
    // What a metre of value moves a result.
    let mm_per_metre = match function {
        Function::SecondDifference => 2.0 * volume.edition().rows().step() as f64,
        _ => 1000.0,
    };
    Cell {
        transcribed: Some(found),
        units,
        verdict,
        effect_mm: Some(tidy(error.to_f64().abs() * mm_per_metre)),
        ..cell
    }
}

/// The error of a reader who finds a step at `found` that is at `right`. Between the two, one takes the value
/// on its other side.
fn misread_value(table: &Critical, found: Fixed, right: Fixed) -> Fixed {
    let just_below = |argument: Fixed| table.value_at(argument - Fixed::new(1, 3));
    if found > right {
        just_below(right) - just_below(found)
    } else {
        table.value_at(right) - table.value_at(found)
    }
}
