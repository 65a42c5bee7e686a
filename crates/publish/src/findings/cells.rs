//! The wrong cells: where each is printed, what it should be, and what it does on the ground.

use zonetab_check::Report;
use zonetab_check::files::{Findings, WrongCell};
use zonetab_io::Section;
use zonetab_proof::Effect;

use super::length;
use crate::format::{DASH, count};
use crate::sections::Holds::{Numbers, Text};
use crate::{Words, sections};

/// Says what a wrong `cell` does to a reader's results, as a phrase.
pub(crate) fn effect(words: &Words, cell: &WrongCell) -> String {
    let key = match &cell.effect {
        None if cell.read.is_none() => "effect.unusable",
        None => "effect.unmeasured",
        Some(effect) if effect.is_beyond_tolerance => "effect.blunder",
        Some(effect) if effect.refuses => "effect.refuses",
        Some(effect) if effect.size_mm() > 0.0 => "effect.slip",
        Some(_) => "effect.none",
    };
    words.fill(key, &[("shift", &length(words, cell.effect.as_ref().map_or(0.0, Effect::size_mm)))])
}

/// Returns what the `cell` has, and what it should have.
fn digits<'a>(words: &'a Words, cell: &'a WrongCell) -> [&'a str; 2] {
    [&cell.found, &cell.expected].map(|text| if text.is_empty() { words.get("check.nothing") } else { text })
}

fn hint(words: &Words, cell: &WrongCell) -> String {
    cell.hint.map(|hint| words.variant("hint", hint)).unwrap_or_default()
}

fn page(cell: &WrongCell) -> String {
    cell.page.map_or_else(|| DASH.into(), |page| page.to_string())
}

/// Says all that is known of a wrong `cell` of `file`, in one line.
pub(crate) fn wrong_cell(words: &Words, file: &Findings, cell: &WrongCell) -> String {
    let [found, expected] = digits(words, cell);
    let fault = words.fill(
        "check.wrong_cell",
        &[
            ("file", &file.file),
            ("line", &cell.line),
            ("row", &cell.row),
            ("column", &cell.column),
            ("found", &found),
            ("expected", &expected),
            ("hint", &hint(words, cell)),
        ],
    );
    words.fill("effect.line", &[("fault", &fault), ("page", &page(cell)), ("effect", &effect(words, cell))])
}

/// Lists the wrong cells of every file, with those that move a result furthest first.
pub(crate) fn by_effect(report: &Report) -> Vec<(&Findings, &WrongCell)> {
    let files = report.comparison.files();
    let mut cells: Vec<_> = files.flat_map(|file| file.wrong.iter().map(move |cell| (file, cell))).collect();
    let size = |cell: &WrongCell| cell.effect.as_ref().map_or(0.0, Effect::size_mm);
    cells.sort_by(|(_, one), (_, other)| size(other).total_cmp(&size(one)));
    cells
}

/// Returns a table of the `most` harmful wrong cells, if there are any.
pub(crate) fn wrong_cells(words: &Words, report: &Report, most: usize) -> Option<Section> {
    let cells = by_effect(report);
    let mut section = sections::table(words, "effect.heads", &[Numbers, Text, Numbers, Numbers, Text]);
    for (file, cell) in cells.iter().take(most) {
        let [found, expected] = digits(words, cell).map(str::to_owned);
        let place = words.fill(
            "effect.place",
            &[
                ("file", &file.file),
                ("line", &cell.line),
                ("row", &cell.row),
                ("column", &cell.column),
                ("hint", &hint(words, cell)),
            ],
        );
        section.row([page(cell), place, found, expected, effect(words, cell)]);
    }
    let unlisted =
        report.comparison.files().map(|file| file.wrong_count).sum::<usize>() - cells.len().min(most);
    if unlisted > 0 {
        section.note(words.fill("effect.more", &[("n", &count(unlisted))]));
    }
    (!cells.is_empty()).then_some(section)
}
