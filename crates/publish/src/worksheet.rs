//! Worksheets as forms, for the terminal and for print.

use zonetab_audit::Worked;
use zonetab_io::Form;
use zonetab_tables::Edition;

use crate::{Words, describe, kinds, steps};

/// A whole worksheet.
pub fn form(words: &Words, edition: &Edition, worked: &Worked) -> Form {
    let kind = kinds::of(edition);
    let mut section = steps::table(words, kind, &kind.worksheet_heading(words, worked.query), worked);
    section.note(describe::grid(words, edition));
    let title = words.fill("worksheet.title", &[("title", &describe::title(words, edition))]);
    Form::new(title, vec![section])
}
