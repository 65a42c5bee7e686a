//! Rewrites one worksheet, row by row.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use zonetab_geodesy::Angle;
use zonetab_io::Problem;
use zonetab_io::heading::{Axis, Heading};
use zonetab_io::xlsx::{self, Block, Outline, RowReader, Values, column_letters};

use super::cells::CellWriter;
use crate::doubts::Doubts;
use crate::error::Result;
use crate::layout::SAMPLE_ROWS;
use crate::operation::Operation;
use crate::plan::Plan;
use crate::report::Tally;
use crate::table::{Role, Row};

/// Coordinates are moved within this many columns. As many cells again are searched for other points.
const COLUMNS_READ: usize = 256;
/// No more of a cell is read than this many bytes: a shared string can be long, and used everywhere.
const LONGEST_CELL: usize = 1024;
/// No more than this many bytes are kept of each cell of the sample.
const LONGEST_SAMPLED: usize = 256;

/// Returns the first rows that hold something.
pub(super) fn sample(xml: &str, values: &Values, operation: &Operation) -> Result<Vec<Row<'static>>> {
    let (mut sample, mut rows) = (Vec::new(), RowReader::new(xml)?);
    while sample.len() < SAMPLE_ROWS
        && let Some(row) = rows.next().transpose()?
    {
        let short = |cell: &Cow<str>| cell[..cell.floor_char_boundary(LONGEST_SAMPLED)].to_owned().into();
        let cells: Vec<Cow<str>> =
            texts(&row, values, operation, false).iter().take(COLUMNS_READ).map(short).collect();
        if cells.iter().any(|cell| !cell.is_empty()) {
            sample.push(Row { line: row.line, cells });
        }
    }
    Ok(sample)
}

/// Returns the text of each cell, up to the last that holds something. Cells far to the right close up.
fn texts<'a>(
    row: &'a xlsx::Row,
    values: &'a Values,
    operation: &Operation,
    decimal_comma: bool,
) -> Vec<Cow<'a, str>> {
    let mut texts = Vec::new();
    for cell in row.cells.iter().filter(|cell| !cell.is_blank()).take(2 * COLUMNS_READ) {
        texts.resize(texts.len().max(cell.column.min(COLUMNS_READ)), Cow::Borrowed(""));
        let mut text = match values.shown(cell) {
            text if text.len() > LONGEST_CELL => {
                format!("{}…", &text[..text.floor_char_boundary(LONGEST_CELL)]).into()
            }
            text if decimal_comma && !cell.is_text() => text.replace('.', ",").into(),
            text => text,
        };
        // A number format such as `0.0"°S"` gives a positive angle its hemisphere.
        if operation.reads_angles() && !text.starts_with('-') && Angle::hemisphere(&text).is_none() {
            let label = Heading::read(values.label(cell));
            for (axis, letter) in [(Axis::NorthSouth, 'S'), (Axis::EastWest, 'W')] {
                if label.is_reversed(axis) {
                    text.to_mut().push(letter);
                }
            }
        }
        texts.push(text);
    }
    texts
}

/// The lines in which some blocks cover one column, in order.
struct Cover(Vec<RangeInclusive<usize>>);

impl Cover {
    fn new(blocks: &[Block], column: usize) -> Self {
        let covering = blocks.iter().filter(|block| block.columns.contains(&column));
        let mut lines = Vec::from_iter(covering.map(|block| block.lines.clone()));
        lines.sort_by_key(|lines| *lines.start());
        Self(lines)
    }

    fn has(&self, line: usize) -> bool {
        self.0[..self.0.partition_point(|lines| *lines.start() <= line)]
            .last()
            .is_some_and(|lines| lines.contains(&line))
    }
}

/// What lies over a column of coordinates.
struct CoordinateColumn {
    column: usize,
    merged: Cover,
    arrays: Cover,
}

/// Returns the sheet's `xml` with its points moved. Messages call the sheet `place`.
pub(super) fn rewrite(
    xml: &str,
    outline: &Outline,
    plan: &Plan,
    values: &mut Values,
    place: &str,
    doubts: &mut Doubts,
    tally: &mut Tally,
) -> Result<String> {
    let page_texts =
        outline.page_texts.iter().map(|old| Ok((old, plan.caption(&old.text, Role::Title, doubts)?)));
    let page_texts = page_texts.collect::<Result<Vec<_>>>()?;
    let mut writer = CellWriter::new(xml, outline, plan)?;
    let cover = |column| CoordinateColumn {
        column,
        merged: Cover::new(&outline.merged, column),
        arrays: Cover::new(&outline.arrays, column),
    };
    let coordinates = Vec::from_iter(plan.layout.tables().flat_map(|columns| columns.at.both()).map(cover));
    for row in RowReader::new(xml)? {
        let row = row?;
        let (line, cells) = (row.line, texts(&row, values, plan.reader.operation, plan.reader.decimal_comma));
        // The lower half of a point's merged cells, or a caption across the table.
        let is_covered = |at: &CoordinateColumn| {
            at.merged.has(line) && cells.get(at.column).is_none_or(|cell| cell.is_empty())
        };
        let is_point = line >= plan.layout.first_line && !coordinates.iter().all(is_covered);
        let edit = if is_point { plan.row(line, &cells, doubts) } else { plan.heading(line, &cells, doubts) };
        if edit.as_ref().map_or(is_point, |edit| edit.points > 0) {
            check_no_formula(&row, &coordinates).map_err(|problem| problem.at_line(line))?;
        }
        match edit {
            Ok(edit) => {
                // A formatted table's headings are stored twice, and a long cell has not been read whole.
                let heads_table = outline.has_tables && plan.layout.header_at(line).is_some();
                let is_long = |column: usize| cells.get(column).is_some_and(|cell| cell.len() > LONGEST_CELL);
                if let Some(new) = edit.replacements().iter().find(|new| heads_table || is_long(new.column)) {
                    return Err(cannot_rewrite(new.column).at_line(line).into());
                }
                tally.points += edit.points;
                writer.edit(&row, &edit, values, doubts).map_err(|problem| problem.at_line(line))?;
            }
            Err(error) => {
                tally.refuse(error.map(|problem| problem.at_line(line).in_file(place)))?;
                writer.clear(&row)?;
            }
        }
    }
    Ok(writer.finish(page_texts)?)
}

fn cannot_rewrite(column: usize) -> Problem {
    let letters = column_letters(column);
    Problem::new(format!(
        "column {letters} must be rewritten, but heads a formatted table or holds a very long text"
    ))
    .help("convert the table to a range, shorten the text, or save the sheet as CSV")
}

/// Refuses a formula for a coordinate, which would undo a new value.
fn check_no_formula(row: &xlsx::Row, coordinates: &[CoordinateColumn]) -> Result<(), Problem> {
    for CoordinateColumn { column, arrays, .. } in coordinates {
        let what = match row.cells.iter().find(|cell| cell.column == *column) {
            Some(cell) if cell.has_formula => "holds a formula",
            _ if arrays.has(row.line) => "is filled by an array formula",
            _ => continue,
        };
        return Err(Problem::new(format!("the cell {}{} {what}", column_letters(*column), row.line))
            .help("copy the coordinates and paste them as values"));
    }
    Ok(())
}
