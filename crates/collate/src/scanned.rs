//! Verdicts on the figures that were placed from pages.

use crate::scan::{Placed, Spot};
use zonetab_tables::Volume;

use super::entries::{self, Half};
use super::places::Places;
use super::restore::Restored;
use super::transcription::{Typed, TypedCell};
use super::{Cell, Doubt, Hint, judge};
use zonetab_check::files::excerpt;

/// The cells of one file, in the order of its lines.
pub(super) fn judge(volume: &Volume, places: &Places, mut placed: Vec<Placed>) -> Vec<Cell> {
    placed.sort_by_key(|figure| (figure.at.page, figure.run));
    let runs = placed.chunk_by(|a, b| (a.at.page, a.run) == (b.at.page, b.run));
    let mut cells: Vec<Cell> = runs.flat_map(|run| of_run(volume, places, run)).collect();
    cells.sort_by_key(|cell| (cell.file_page, cell.line));
    cells
}

/// The cells of rows that were read together.
fn of_run(volume: &Volume, places: &Places, run: &[Placed]) -> Vec<Cell> {
    let (mut typed_cells, mut restored, mut of_rows, mut of_entries) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for figure in run {
        let reading = figure.reading;
        let typed = Typed { text: excerpt(&figure.text), number: reading.value, line: figure.at.line };
        let (table, entry, half) = match figure.spot {
            Spot::Argument { table, entry } => (table, entry, Half::Argument),
            Spot::Value { table, entry } => (table, entry, Half::Value),
            Spot::Cell { table, row, column } => {
                let doubts = [
                    (reading.has_ambiguous_lead, Doubt::AmbiguousLead),
                    (reading.has_ambiguous_sign, Doubt::AmbiguousSign),
                ];
                let doubts = doubts.into_iter().filter_map(|(holds, doubt)| holds.then_some(doubt)).collect();
                typed_cells.push(TypedCell { table, row, column, typed, as_printed: Some(true) });
                restored.push(Restored { value: reading.value, doubts });
                of_rows.push(figure);
                continue;
            }
        };
        of_entries.push((entries::judge_half(volume, (table, entry), half, &typed, reading.value), figure));
    }
    let judged = judge::all(volume, &typed_cells, &restored).into_iter().zip(of_rows).chain(of_entries);
    let with_origin = |(cell, figure): (Cell, &Placed)| {
        let hints = [
            (figure.reading.has_wrong_lead_from_above, Hint::LeadFromAbove),
            (figure.reading.is_damaged, Hint::Ocr),
        ];
        let hint = hints.into_iter().find_map(|(holds, hint)| holds.then_some(hint));
        Cell { file_page: Some(figure.at.page), hint, ..cell }
    };
    let mut cells: Vec<Cell> = judged.map(with_origin).collect();
    places.give_pages(&mut cells);
    cells
}
