//! Worksheets as forms, for the terminal and for print.

use zonetab_io::{Form, Section};
use zonetab_proof::Worked;
use zonetab_tables::Edition;

use crate::format::minus;
pub use crate::steps::Detail;
use crate::{Words, describe, steps};

/// Returns a whole worksheet.
pub fn form(words: &Words, edition: &Edition, worked: &Worked, detail: Detail) -> Form {
    Form::new(title(words, edition), vec![lines(words, edition, worked, detail)])
}

/// Returns a worksheet whose point and results are in the coordinates of the edition's grid.
pub fn form_in_grid(words: &Words, edition: &Edition, worked: &Worked, detail: Detail) -> Form {
    let [x, y] = worked.query.coordinates().map(minus);
    // A house style's `sheet` may fail on a table without columns, as that of zonetab 0.1 did.
    let mut given = Section::new("", &[""]);
    given.note(words.fill("zones.given", &[("x", &x), ("y", &y)]));
    given.note(words.get(if worked.mirrored { "zones.steps_in_south" } else { "zones.steps" }));
    // The grid has its own way to count south of the equator, so no result takes a minus sign.
    let mut worked = worked.clone();
    worked.mirrored = false;
    Form::new(title(words, edition), vec![given, lines(words, edition, &worked, detail)])
}

fn title(words: &Words, edition: &Edition) -> String {
    words.fill("worksheet.title", &[("title", &describe::title(words, edition))])
}

fn lines(words: &Words, edition: &Edition, worked: &Worked, detail: Detail) -> Section {
    let mut section = steps::table(words, edition, &describe::task(words, worked.query), worked, detail);
    section.note(describe::grid(words, edition));
    section
}
