//! One worksheet, row by row.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use zonetab_io::xlsx::{self, Block, COLUMNS, Outline, Patched, RowReader, Values, column_letters};
use zonetab_io::{Problem, Result};

use super::cells::CellWriter;
use crate::doubts::{Doubt, Doubts};
use crate::edit::{Content, Edit};
use crate::layout::{Row, SAMPLE_ROWS};
use crate::plan::Plan;
use crate::report::{Failure, Tally};

/// Coordinates are moved within this many columns. As many cells again are searched for others.
const COLUMNS_READ: usize = 256;
/// No more of a cell is read than this many bytes: a shared string can be long, and used everywhere.
const LONGEST_CELL: usize = 1024;
/// And no more than this is kept of each cell of the sample.
const LONGEST_SAMPLED: usize = 256;

/// The first rows that hold something.
pub(super) fn sample(xml: &str, values: &Values) -> Result<Vec<Row<'static>>> {
    let mut sample = Vec::new();
    for row in RowReader::new(xml)? {
        let row = row?;
        let mut cells = texts(&row, values, false);
        cells.truncate(COLUMNS_READ);
        if cells.iter().any(|cell| !cell.is_empty()) {
            sample.push(Row {
                line: row.line,
                cells: cells
                    .iter()
                    .map(|cell| cell[..cell.floor_char_boundary(LONGEST_SAMPLED)].to_owned().into())
                    .collect(),
            });
        }
        if sample.len() == SAMPLE_ROWS {
            break;
        }
    }
    Ok(sample)
}

/// The text of each cell, up to the last that holds something. Those far to the right close up.
fn texts<'a>(row: &'a xlsx::Row, values: &'a Values, decimal_comma: bool) -> Vec<Cow<'a, str>> {
    let mut texts = Vec::new();
    for cell in row.cells.iter().filter(|cell| !cell.is_blank()).take(2 * COLUMNS_READ) {
        texts.resize(texts.len().max(cell.column.min(COLUMNS_READ)), Cow::Borrowed(""));
        texts.push(match values.shown(cell) {
            text if text.len() > LONGEST_CELL => {
                format!("{}…", &text[..text.floor_char_boundary(LONGEST_CELL)]).into()
            }
            text if decimal_comma && !cell.is_text() => text.replace('.', ",").into(),
            text => text,
        });
    }
    texts
}

/// The lines in which some blocks cover one column, in order.
struct Cover(Vec<RangeInclusive<usize>>);

impl Cover {
    fn new(blocks: &[Block], column: usize) -> Self {
        let covering = blocks.iter().filter(|block| block.columns.contains(&column));
        let mut lines: Vec<_> = covering.map(|block| block.lines.clone()).collect();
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

/// The sheet's `xml` with its points moved. Messages call it `place`.
pub(super) fn rewrite(
    xml: &str,
    outline: &Outline,
    plan: &Plan,
    values: &mut Values,
    place: &str,
    tally: &mut Tally,
) -> std::result::Result<String, Failure> {
    let mut patched = Patched::new(xml);
    let writer = CellWriter { plan, free_column: make_room(outline, plan, &mut patched)? };
    let coordinates: Vec<CoordinateColumn> = plan
        .layout
        .tables()
        .flat_map(|columns| columns.at.both())
        .map(|column| CoordinateColumn {
            column,
            merged: Cover::new(&outline.merged, column),
            arrays: Cover::new(&outline.arrays, column),
        })
        .collect();
    let mut doubts = Doubts::default();
    for row in RowReader::new(xml)? {
        let row = row?;
        let line = row.line;
        let cells = texts(&row, values, plan.layout.decimal_comma);
        // The lower half of a point's merged cells, or a caption across the table.
        let is_covered = |at: &CoordinateColumn| {
            at.merged.has(line) && cells.get(at.column).is_none_or(|cell| cell.is_empty())
        };
        let is_point = line >= plan.layout.first_line && !coordinates.iter().all(is_covered);
        let edit = if is_point {
            plan.row(line, &cells, &mut doubts)
        } else {
            Ok(plan.heading(line, &cells, &mut doubts))
        };
        let is_long = |column: usize| cells.get(column).is_some_and(|cell| cell.len() > LONGEST_CELL);
        let changes_coordinates =
            |edit: &Edit| edit.replacements().iter().any(|new| new.content == Content::Coordinate);
        if edit.as_ref().map_or(true, changes_coordinates) {
            check_no_formula(&row, &coordinates).map_err(|problem| problem.at_line(line))?;
        }
        match edit {
            // A table's headings are stored twice, and a long cell has not been read whole.
            Ok(edit)
                if !changes_coordinates(&edit)
                    && edit.replacements().iter().any(|new| outline.has_tables || is_long(new.column)) =>
            {
                doubts
                    .add(Doubt::OldZone, line, || "this cell cannot be rewritten; change it yourself".into());
            }
            Ok(edit) => {
                if let Some(cell) =
                    row.cells.iter().find(|cell| cell.has_formula && edit.text_at(cell.column).is_some())
                {
                    doubts.add(Doubt::OldZone, line, || {
                        format!(
                            "the cell {}{line} is a formula; check its new result",
                            column_letters(cell.column)
                        )
                    });
                }
                tally.points += edit.points;
                writer.edit(&row, &edit, &mut values.styles, &mut patched)?;
            }
            Err(failure) => {
                tally.refuse(failure.map(|problem| problem.at_line(line).in_file(place)))?;
                writer.clear(&row, &mut patched)?;
            }
        }
    }
    doubts.report(place, tally);
    Ok(patched.finish())
}

/// Lets a sheet take new headings and columns, if the operation brings any, and gives the first free column.
fn make_room(outline: &Outline, plan: &Plan, patched: &mut Patched) -> Result<usize> {
    let Some(header) = plan.operation.header() else { return Ok(outline.width) };
    if outline.has_tables {
        return Err(Problem::new("the columns of a formatted table cannot be renamed")
            .help("convert the table to a range, or save the sheet as CSV"));
    }
    let first_line = plan.layout.header.as_ref().map_or(plan.layout.first_line, |header| header.line);
    let in_table = outline.merged.iter().filter(|block| *block.lines.end() >= first_line);
    let free_column = in_table.map(|block| block.columns.end() + 1).fold(outline.width, usize::max);
    if free_column + header.added.len() > COLUMNS {
        return Err(Problem::new("the sheet has no room for the convergence and the scale")
            .help("clear its last columns"));
    }
    outline.dimension.iter().try_for_each(|dimension| patched.replace(dimension.clone(), ""))?;
    Ok(free_column)
}

/// Refuses a formula for a coordinate, which would undo a new value.
fn check_no_formula(row: &xlsx::Row, coordinates: &[CoordinateColumn]) -> Result<()> {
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
