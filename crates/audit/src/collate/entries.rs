//! Verdicts on the entries of critical tables.
//!
//! An entry may be typed as the page has it (51.8 and 1) or as `critical.csv` does (51800 and
//! −0.001). The two differ by a factor of a thousand or more, so neither can pass for the other.

use zonetab_tables::worksheet::Source;
use zonetab_tables::{Critical, Entry, Fixed, Function, Volume};

use super::transcription::{Typed, TypedEntry};
use super::{Cell, Verdict};
use crate::slips::{swapped, units_apart};
use crate::tidy;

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
        whole if whole.decimals() == 0 => Fixed::new(
            if negative { -whole.abs().units() } else { whole.units() },
            if second_difference { 4 } else { 3 },
        ),
        _ => number,
    });
    [argument, value]
}

pub(super) fn judge(volume: &Volume, entries: &[TypedEntry]) -> Vec<Cell> {
    let mut cells = Vec::new();
    for typed in entries {
        let table = &volume.critical()[typed.table];
        let (function, all) = (table.function(), table.entries());
        let [argument, value] = restore(table, typed);
        // The last printed place of an argument, in metres, and what a metre of value moves, in mm.
        let (unit, mm_per_metre) = match function {
            Function::SecondDifference => (1, 2.0 * volume.edition().rows().step() as f64),
            _ => (100, 1000.0),
        };
        let apart = |entry: &Entry| argument.map(|argument| units_apart(argument, entry.argument) / unit);
        let near = |entry: &Entry| apart(entry).is_some_and(|units| units.abs() <= 1);
        // An entry is known by its argument where that is right or nearly so, else by its value.
        let rank = |&index: &usize| {
            let entry = &all[index];
            (!near(entry), value != entry.value, apart(entry).map(i64::abs))
        };
        let Some(index) = (0..all.len()).min_by_key(rank) else { continue };
        let right = all[index];
        let neighbours = || all[index.saturating_sub(2)..all.len().min(index + 3)].iter();
        let mut add = |part: &str,
                       text: &Typed,
                       found: Option<Fixed>,
                       regenerated: Option<Fixed>,
                       units: Option<i64>,
                       verdict,
                       effect: Option<f64>| {
            cells.push(Cell {
                x0_km: table.northings_km().0.to_string(),
                column: format!("{}{}.{part}", function.key(), function.branch()),
                line: text.line,
                typed: text.text.clone(),
                transcribed: found,
                regenerated,
                units,
                verdict: if found.is_none() { text.blank_verdict() } else { verdict },
                effect_mm: effect.map(|metres| tidy(metres.abs() * mm_per_metre)),
                doubts: Vec::new(),
                source: Some(Source::Entry { table: typed.table, entry: index }),
            });
        };
        let classify =
            |found: Option<Fixed>, right: Option<Fixed>, last_digit: bool, shifted: bool| match found
                .zip(right)
            {
                _ if found == right => Verdict::Identical,
                _ if last_digit => Verdict::LastDigit,
                Some((found, right)) if swapped(found, right) => Verdict::SwappedDigits,
                _ if shifted => Verdict::Shifted,
                _ => Verdict::Unexplained,
            };
        // Between the two arguments, the reader takes the value on the other side of the step.
        let misread = argument.map(|argument| {
            let (low, high) = (argument.min(right.argument), argument.max(right.argument));
            let below = if low == high { low } else { right.argument - Fixed::new(1, 3) };
            let far = if argument > right.argument { high - Fixed::new(1, 3) } else { low };
            let used = if argument > right.argument {
                table.value_at(below)
            } else {
                table.value_at(right.argument)
            };
            (used - table.value_at(far)).to_f64()
        });
        let verdict = classify(argument, Some(right.argument), near(&right), false);
        add("argument", &typed.argument, argument, Some(right.argument), apart(&right), verdict, misread);
        if right.value.is_some() || !typed.value.text.is_empty() {
            let verdict = classify(value, right.value, false, neighbours().any(|entry| entry.value == value));
            let units = value.zip(right.value).map(|(found, right)| units_apart(found, right));
            let effect = value.map(|found| (found - table.value_at(right.argument)).to_f64());
            add("value", &typed.value, value, right.value, units, verdict, effect);
        }
    }
    cells
}
