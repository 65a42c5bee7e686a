//! The wrong cells: where each is printed, what it should be, and what it does on the ground.

use std::cmp::Ordering;
use std::fmt::Display;

use zonetab_check::Report;
use zonetab_check::files::{Findings, WrongCell};
use zonetab_io::Section;
use zonetab_proof::Effect;

use super::length;
use crate::format::{count, or_dash};
use crate::sections::Holds::{Numbers, Text};
use crate::{Words, sections};

/// What a wrong number does to a reader's results. The gravest comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Harm {
    Blunder,
    Refuses,
    Unmeasured,
    Slip,
    None,
}

impl Harm {
    fn of(effect: Option<&Effect>) -> Self {
        match effect {
            None => Self::Unmeasured,
            Some(effect) if effect.is_beyond_tolerance => Self::Blunder,
            Some(effect) if effect.refuses => Self::Refuses,
            Some(effect) if effect.size_mm() > 0.0 => Self::Slip,
            Some(_) => Self::None,
        }
    }
}

/// Puts the graver of two effects first. A fault that was not measured may be worse than any slip.
pub(super) fn gravest_first(one: Option<&Effect>, other: Option<&Effect>) -> Ordering {
    let size = |effect: Option<&Effect>| effect.map_or(0.0, Effect::size_mm);
    Harm::of(one).cmp(&Harm::of(other)).then(size(other).total_cmp(&size(one)))
}

/// Says what a wrong number with this `effect` does to a reader's results, as a phrase.
pub(super) fn on_the_ground(words: &Words, effect: Option<&Effect>) -> String {
    let key = match Harm::of(effect) {
        Harm::Blunder => "effect.blunder",
        Harm::Refuses => "effect.refuses",
        Harm::Unmeasured => "effect.unmeasured",
        Harm::Slip => "effect.slip",
        Harm::None => "effect.none",
    };
    words.fill(key, &[("shift", &length(words, effect.map_or(0.0, Effect::size_mm)))])
}

fn effect(words: &Words, cell: &WrongCell) -> String {
    match cell.read {
        Some(_) => on_the_ground(words, cell.effect.as_ref()),
        None => words.get("effect.unusable").to_owned(),
    }
}

/// Returns what the `cell` has, and what it should have.
fn digits<'a>(words: &'a Words, cell: &'a WrongCell) -> [&'a str; 2] {
    [&cell.found, &cell.expected].map(|text| if text.is_empty() { words.get("check.nothing") } else { text })
}

/// Fills in the entry at `key` with the place of `cell` in `file`, its hint, and any `more` values.
fn about(
    words: &Words,
    key: &str,
    file: &Findings,
    cell: &WrongCell,
    more: &[(&str, &dyn Display)],
) -> String {
    let hint = cell.hint.map(|hint| words.variant("hint", hint)).unwrap_or_default();
    let place: &[(&str, &dyn Display)] =
        &[("file", &file.file), ("line", &cell.line), ("row", &cell.row), ("column", &cell.column)];
    words.fill(key, &[place, &[("hint", &hint)], more].concat())
}

/// Says all that is known of a wrong `cell` of `file`, in one line.
pub(crate) fn wrong_cell(words: &Words, file: &Findings, cell: &WrongCell) -> String {
    let [found, expected] = digits(words, cell);
    let fault = about(words, "check.wrong_cell", file, cell, &[("found", &found), ("expected", &expected)]);
    words.fill(
        "effect.line",
        &[("fault", &fault), ("page", &or_dash(cell.page)), ("effect", &effect(words, cell))],
    )
}

/// Lists the wrong cells of every file, the gravest first.
pub(crate) fn by_effect(report: &Report) -> Vec<(&Findings, &WrongCell)> {
    let files = report.comparison.files();
    let mut cells: Vec<_> = files.flat_map(|file| file.wrong.iter().map(move |cell| (file, cell))).collect();
    cells.sort_by(|(_, one), (_, other)| gravest_first(one.effect.as_ref(), other.effect.as_ref()));
    cells
}

/// Returns a table of the `most` harmful wrong cells, if there are any.
pub(crate) fn wrong_cells(words: &Words, report: &Report, most: usize) -> Option<Section> {
    let cells = by_effect(report);
    let mut section = sections::table(words, "effect.heads", &[Numbers, Text, Numbers, Numbers, Text]);
    for (file, cell) in cells.iter().take(most) {
        let [found, expected] = digits(words, cell).map(str::to_owned);
        let place = about(words, "effect.place", file, cell, &[]);
        section.row([or_dash(cell.page), place, found, expected, effect(words, cell)]);
    }
    if cells.iter().take(most).any(|(_, cell)| Harm::of(cell.effect.as_ref()) == Harm::Slip) {
        section.note(words.get("effect.rounding").to_owned());
    }
    let unlisted =
        report.comparison.files().map(|file| file.wrong_count).sum::<usize>() - cells.len().min(most);
    if unlisted > 0 {
        section.note(words.fill("effect.more", &[("n", &count(unlisted))]));
    }
    (!cells.is_empty()).then_some(section)
}
