//! Rewrites one worksheet, row by row.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use zonetab_geodesy::Angle;
use zonetab_io::Problem;
use zonetab_io::heading::{Axis, Heading};
use zonetab_io::xlsx::{self, Block, COLUMNS, Outline, Patched, RowReader, Values, column_letters, escape};

use super::cells::CellWriter;
use crate::doubts::{Doubt, Doubts};
use crate::edit::Edit;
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
            let sides = [(Axis::NorthSouth, 'S'), (Axis::EastWest, 'W')];
            sides
                .iter()
                .filter(|(axis, _)| label.is_reversed(*axis))
                .for_each(|(_, letter)| text.to_mut().push(*letter));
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
    let mut patched = Patched::new(xml);
    let mut writer = CellWriter::new(plan, make_room(outline, plan, &mut patched)?);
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
                let is_fixed = outline.has_tables
                    && plan.layout.header.as_ref().is_some_and(|header| header.line == line);
                check_writable(&edit, |column| {
                    is_fixed || cells.get(column).is_some_and(|cell| cell.len() > LONGEST_CELL)
                })
                .map_err(|problem| problem.at_line(line))?;
                for cell in
                    row.cells.iter().filter(|cell| cell.has_formula && edit.text_at(cell.column).is_some())
                {
                    doubts.add(
                        Doubt::Stale,
                        line,
                        format!(
                            "the cell {}{line} is a formula; check its new result",
                            column_letters(cell.column)
                        ),
                    );
                }
                tally.points += edit.points;
                writer
                    .edit(&row, &edit, values, doubts, &mut patched)
                    .map_err(|problem| problem.at_line(line))?;
            }
            Err(error) => {
                tally.refuse(error.map(|problem| problem.at_line(line).in_file(place)))?;
                writer.clear(&row, &mut patched)?;
            }
        }
    }
    for (old, new) in page_texts.into_iter().filter(|(old, new)| old.text != *new) {
        patched.replace(old.range.clone(), &escape(&new))?;
    }
    Ok(patched.finish())
}

/// Lets a sheet take new columns, if the operation adds any, and returns the first free column.
fn make_room(outline: &Outline, plan: &Plan, patched: &mut Patched) -> Result<usize, Problem> {
    let added = plan.added_names().len();
    let first_line = plan.layout.header.as_ref().map_or(plan.layout.first_line, |header| header.line);
    let in_table = outline.merged.iter().filter(|block| *block.lines.end() >= first_line);
    let free_column = in_table.map(|block| block.columns.end() + 1).fold(outline.width, usize::max);
    if added > 0 && free_column + added > COLUMNS {
        return Err(Problem::new("the sheet has no room for the convergence and the scale")
            .help("clear its last columns"));
    }
    outline
        .dimension
        .iter()
        .filter(|_| added > 0)
        .try_for_each(|dimension| patched.replace(dimension.clone(), ""))?;
    Ok(free_column)
}

fn check_writable(edit: &Edit, is_fixed: impl Fn(usize) -> bool) -> Result<(), Problem> {
    let Some(new) = edit.replacements().iter().find(|new| is_fixed(new.column)) else { return Ok(()) };
    Err(Problem::new(format!(
        "column {} must be rewritten, but heads a formatted table or holds a very long text",
        column_letters(new.column)
    ))
    .help("convert the table to a range, shorten the text, or save the sheet as CSV"))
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
