//! A worksheet: its rows one by one, and what must be known of the whole beforehand.

use std::borrow::Cow;
use std::ops::Range;

use super::address::{Block, COLUMNS, ROWS, column_index};
use super::damaged;
use super::xml::{Tag, Walker};
use crate::Result;

/// How a cell's value is stored.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Storage {
    Number,
    /// The index of a shared string.
    Shared,
    Boolean,
    Text,
}

/// A cell as it is stored. [`Values::shown`](super::Values::shown) gives its text.
#[derive(Debug, Clone)]
pub struct Cell<'x> {
    /// Counted from 0.
    pub column: usize,
    /// Where it stands in the sheet's XML.
    pub range: Range<usize>,
    /// The index of its style.
    pub style: Option<usize>,
    /// Whether it has a formula of its own.
    pub has_formula: bool,
    /// The cells that its formula fills, if that is an array formula or a data table.
    fills: Option<Block>,
    pub(super) storage: Storage,
    pub(super) value: Cow<'x, str>,
}

impl Cell<'_> {
    /// Whether it is stored as anything but a number.
    pub fn is_text(&self) -> bool {
        self.storage != Storage::Number
    }

    /// Whether it has at most a style.
    pub fn is_blank(&self) -> bool {
        self.value.is_empty() && !self.has_formula
    }
}

/// One row of a sheet.
#[derive(Debug, Clone)]
pub struct Row<'x> {
    /// Its number, from 1.
    pub line: usize,
    /// Its cells, from left to right.
    pub cells: Vec<Cell<'x>>,
    tag: Tag<'x>,
}

impl Row<'_> {
    /// What the names of its elements start with, such as `x:`.
    pub fn prefix(&self) -> &str {
        self.tag.prefix()
    }

    /// The place of its opening tag, and that tag without its hint at the row's extent.
    pub fn tag_without_extent(&self) -> Result<(Range<usize>, String)> {
        Ok((self.tag.range(), self.tag.with(&[("spans", None)])?))
    }
}

/// The rows of a sheet. A row or cell with no address follows the one before.
pub struct Rows<'x> {
    walker: Walker<'x>,
    /// The element that holds the rows, until it ends or fails.
    data: Option<Tag<'x>>,
    last_line: usize,
}

impl<'x> Rows<'x> {
    /// The rows in a sheet's `xml`.
    pub fn new(xml: &'x str) -> Result<Self> {
        let (mut walker, root) = Walker::open(xml)?;
        let data = walker.child_called(&root, "sheetData")?;
        Ok(Self { walker, data, last_line: 0 })
    }
}

impl<'x> Iterator for Rows<'x> {
    type Item = Result<Row<'x>>;

    fn next(&mut self) -> Option<Self::Item> {
        let row = next_row(&mut self.walker, self.data.as_ref()?, &mut self.last_line).transpose();
        if !matches!(row, Some(Ok(_))) {
            self.data = None;
        }
        row
    }
}

fn next_row<'x>(walker: &mut Walker<'x>, data: &Tag, last_line: &mut usize) -> Result<Option<Row<'x>>> {
    let Some(tag) = walker.child_called(data, "row")? else { return Ok(None) };
    let line = tag.attribute("r")?.map_or(Ok(*last_line + 1), |number| number.parse()).map_err(damaged)?;
    if !(*last_line + 1..=ROWS).contains(&line) {
        return Err(damaged("its rows are out of order, or too many"));
    }
    *last_line = line;
    let mut cells: Vec<Cell> = Vec::new();
    while let Some(cell) = walker.child_called(&tag, "c")? {
        cells.push(read_cell(walker, &cell, cells.last().map_or(0, |last| last.column + 1))?);
    }
    Ok(Some(Row { line, cells, tag }))
}

fn read_cell<'x>(walker: &mut Walker<'x>, tag: &Tag, next_column: usize) -> Result<Cell<'x>> {
    let column = match tag.attribute("r")? {
        Some(address) => column_index(address.trim_end_matches(|c: char| c.is_ascii_digit())),
        None => Some(next_column),
    };
    let column = column.filter(|column| (next_column..COLUMNS).contains(column));
    let column = column.ok_or_else(|| damaged("a cell has a wrong address"))?;
    let storage = match tag.attribute("t")?.as_deref() {
        None | Some("n") => Storage::Number,
        Some("s") => Storage::Shared,
        Some("b") => Storage::Boolean,
        Some(_) => Storage::Text,
    };
    let (mut value, mut has_formula, mut fills) = (Cow::Borrowed(""), false, None);
    while let Some(child) = walker.child(tag)? {
        match child.name() {
            "v" => value += walker.text(&child)?,
            "is" => value += walker.rich_text(&child)?,
            "f" => {
                has_formula = true;
                // A shared formula's other cells each have a formula element of their own.
                if child.attribute("t")?.is_some_and(|kind| kind != "shared") {
                    fills = child.attribute("ref")?.and_then(|block| Block::parse(&block));
                }
            }
            _ => {}
        }
    }
    let style = tag.attribute("s")?.and_then(|index| index.parse().ok());
    Ok(Cell { column, range: walker.close(tag)?, style, has_formula, fills, storage, value })
}

/// What is known of a sheet as a whole.
#[derive(Debug, Default)]
pub struct Outline {
    /// The first column to the right of every value and formula.
    pub width: usize,
    /// Its merged cells.
    pub merged: Vec<Block>,
    /// The cells that array formulas fill. Only the first of each shows the formula.
    pub arrays: Vec<Block>,
    /// Whether any cell has a formula.
    pub has_formulas: bool,
    /// Whether it has a formatted table, whose headings are also stored elsewhere.
    pub has_tables: bool,
    /// Where its XML hints at its extent.
    pub dimension: Option<Range<usize>>,
}

impl Outline {
    /// Reads through a sheet's `xml`.
    pub fn read(xml: &str) -> Result<Self> {
        let mut outline = Self::default();
        let (mut walker, root) = Walker::open(xml)?;
        let mut has_data = false;
        while let Some(part) = walker.child(&root)? {
            match part.name() {
                "dimension" => outline.dimension = Some(walker.close(&part)?),
                "tableParts" => outline.has_tables |= walker.child(&part)?.is_some(),
                "mergeCells" => {
                    while let Some(merged) = walker.child(&part)? {
                        outline
                            .merged
                            .extend(merged.attribute("ref")?.and_then(|block| Block::parse(&block)));
                    }
                }
                "sheetData" if has_data => return Err(damaged("a sheet has two sets of rows")),
                "sheetData" => {
                    has_data = true;
                    let mut last_line = 0;
                    while let Some(row) = next_row(&mut walker, &part, &mut last_line)? {
                        row.cells
                            .into_iter()
                            .filter(|cell| !cell.is_blank())
                            .for_each(|cell| outline.add(cell));
                    }
                }
                _ => {}
            }
        }
        Ok(outline)
    }

    fn add(&mut self, cell: Cell) {
        self.width = self.width.max(cell.column + 1);
        self.has_formulas |= cell.has_formula;
        self.arrays.extend(cell.fills);
    }
}
