//! Reads a list: numbers under a header that says which cell each belongs to.

mod headers;
mod misheaded;
mod reader;
mod typed;
mod values;

use zonetab_io::rows::Rows;
use zonetab_io::{Problem, Result};
use zonetab_tables::Volume;

pub(crate) use self::headers::KeyHeading;
use self::headers::{ListHeaders, Section};
pub(crate) use self::misheaded::refuse_misheaded_rows;
pub(crate) use self::reader::MOST_CELLS;
use self::typed::Transcription;
use crate::findings::Cell;
use crate::judge;
use crate::pages::PageIndex;

/// A section is moved to another table that has the same header only if at least this many of its numbers are
/// identical there.
const LEAST_TO_TELL_TABLES_APART: usize = 3;

/// Reads `rows` as a list, and returns its verdicts in the order of its lines; or `None` if there is no
/// header.
///
/// Where a header fits two tables, the numbers decide between them. Failing that, the table of `part` is
/// meant.
pub(crate) fn read(
    volume: &Volume,
    pages: &PageIndex,
    part: Option<u8>,
    rows: &Rows,
    key: KeyHeading,
) -> Result<Option<Vec<Cell>>> {
    let bodies = rows.sections(&ListHeaders { volume, key })?;
    if bodies.is_empty() {
        return Ok(None);
    }
    let mut whole = Transcription::default();
    for body in bodies {
        let mut section = Section::new(volume, body)?;
        section.tables.sort_by_key(|&table| part.is_some_and(|part| pages.part_of_table(table) != part));
        let identical = |read: &Transcription| values::count_identical(volume, pages, &read.cells);
        let mut best = reader::read(volume, &section, section.tables[0], &whole)?;
        for &table in &section.tables[1..] {
            let other = reader::read(volume, &section, table, &whole)?;
            let (theirs, ours) = (identical(&other), identical(&best));
            if theirs >= LEAST_TO_TELL_TABLES_APART && theirs > 2 * ours && 3 * theirs > other.count() {
                best = other;
            }
        }
        whole.append(best);
    }
    let mut numbers = values::of_cells(volume, pages, &whole.cells);
    numbers.extend(whole.entries.iter().flat_map(|entry| values::of_entry(volume, entry)));
    let mut cells = judge::all(volume, &numbers);
    cells.extend(whole.strays);
    if cells.is_empty() {
        return Err(Problem::new("there are no cells below the header").help("add the transcribed numbers"));
    }
    cells.sort_by_key(|cell| cell.line);
    pages.give_pages(&mut cells);
    Ok(Some(cells))
}
