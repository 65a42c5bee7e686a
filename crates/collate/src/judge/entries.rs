//! Gives verdicts on the entries of critical tables.

use zonetab_check::slips::{swapped, units_apart};
use zonetab_tables::{Critical, Entry, Fixed, Function, Half, Volume};

use super::Transcribed;
use crate::findings::{Cell, Verdict};

/// Returns how far `argument` is from that of `entry`, in units of its last printed place.
pub(crate) fn arguments_apart(function: Function, argument: Fixed, entry: &Entry) -> i64 {
    let metres_per_unit = if function == Function::SecondDifference { 1 } else { 100 };
    units_apart(argument, entry.argument) / metres_per_unit
}

/// Judges a `number` that was transcribed for one `half` of an `entry` of the critical table at `index`.
pub(super) fn judge(volume: &Volume, index: usize, entry: usize, half: Half, number: &Transcribed) -> Cell {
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
        table: function.file(),
        ..number.cell(table.northings_km().0.to_string(), column)
    };
    let Some(found) = number.reading.value else { return cell };

    let (units, error, is_last_digit, is_shifted) = match half {
        Half::Argument => {
            let units = arguments_apart(function, found, &right);
            (Some(units), misread_value(table, found, right.argument), units.abs() <= 1, false)
        }
        Half::Value => {
            let neighbours = &all[entry.saturating_sub(2)..all.len().min(entry + 3)];
            let is_shifted = neighbours.iter().any(|entry| entry.value == Some(found));
            let units = right.value.map(|right| units_apart(found, right));
            (units, found - table.value_at(right.argument), false, is_shifted)
        }
    };
    let verdict = match regenerated {
        Some(right) if found == right => Verdict::Identical,
        _ if is_last_digit => Verdict::LastDigit,
        Some(right) if swapped(found, right) => Verdict::SwappedDigits,
        _ if is_shifted => Verdict::Shifted,
        _ => Verdict::Unexplained,
    };
    // How far an error of one metre in the value moves a result.
    let mm_per_metre = match function {
        Function::SecondDifference => 2.0 * volume.edition().rows().step() as f64,
        _ => 1000.0,
    };
    let effect_mm = Some(error.to_f64().abs() * mm_per_metre);
    Cell { transcribed: Some(found), units, verdict, effect_mm, ..cell }
}

/// Returns the error in the value that a reader takes, if a step is printed at `found` and belongs at
/// `right`. Between the two arguments, the reader takes the value from the wrong side of the step.
fn misread_value(table: &Critical, found: Fixed, right: Fixed) -> Fixed {
    let just_below = |argument: Fixed| table.value_at(argument - Fixed::new(1, 3));
    if found > right {
        just_below(right) - just_below(found)
    } else {
        table.value_at(right) - table.value_at(found)
    }
}
