//! The rows of a worksheet, and the patches to its XML that change their cells.

use std::borrow::Cow;
use std::ops::Range;

use roxmltree::Node;
use zonetab_io::{Problem, Result};

use super::package::{children, damaged};
use crate::layout::{column_index, column_letters};
use crate::plan::Edit;

/// Cells further right than this are copied, but not read.
const COLUMNS_READ: usize = 256;

pub(super) type Patch = (Range<usize>, String);

pub(super) struct SheetRow<'a, 'x> {
    pub(super) line: usize,
    node: Node<'a, 'x>,
    /// Each cell with its column.
    cells: Vec<(usize, Node<'a, 'x>)>,
}

/// The rows of the worksheet `root`. A row or cell with no address follows the one before.
pub(super) fn rows<'a, 'x>(root: Node<'a, 'x>) -> Result<Vec<SheetRow<'a, 'x>>> {
    let mut rows: Vec<SheetRow> = Vec::new();
    for node in children(root, "sheetData").flat_map(|data| children(data, "row")) {
        let next = rows.last().map_or(1, |row| row.line + 1);
        let line = node
            .attribute("r")
            .map_or(Ok(next), |number| number.parse::<u32>().map(|line| line as usize))
            .map_err(damaged)?;
        let mut cells: Vec<(usize, Node)> = Vec::new();
        for cell in children(node, "c") {
            let next = cells.last().map_or(0, |(column, _)| column + 1);
            let column = cell.attribute("r").map_or(Some(next), |address| {
                column_index(address.trim_end_matches(|c: char| c.is_ascii_digit()))
            });
            cells.push((
                column
                    .filter(|&column| column >= next)
                    .ok_or_else(|| damaged("a cell has a wrong address"))?,
                cell,
            ));
        }
        if line < next {
            return Err(damaged("its rows are out of order"));
        }
        rows.push(SheetRow { line, node, cells });
    }
    Ok(rows)
}

/// The text of a shared or inline string, without its phonetic guide.
pub(super) fn rich_text(node: Node) -> String {
    let runs = children(node, "r").flat_map(|run| children(run, "t"));
    children(node, "t").chain(runs).filter_map(|text| text.text()).collect()
}

impl<'a> SheetRow<'a, '_> {
    /// The first column after all of its cells.
    pub(super) fn width(&self) -> usize {
        self.cells.last().map_or(0, |(column, _)| column + 1)
    }

    /// The text of each cell, with numbers in the fewest digits that keep their value.
    pub(super) fn texts(&self, strings: &'a [String], decimal_comma: bool) -> Vec<Cow<'a, str>> {
        let mut texts = vec![Cow::Borrowed(""); self.width().min(COLUMNS_READ)];
        for &(column, cell) in self.cells.iter().take_while(|(column, _)| *column < COLUMNS_READ) {
            let value = children(cell, "v").find_map(|value| value.text()).unwrap_or("").trim();
            texts[column] = match (cell.attribute("t").unwrap_or("n"), value.parse::<f64>()) {
                ("n", Ok(number)) if decimal_comma => number.to_string().replace('.', ",").into(),
                ("n", Ok(number)) => number.to_string().into(),
                ("s", _) => value
                    .parse()
                    .ok()
                    .and_then(|index: usize| strings.get(index))
                    .map_or("", |text| text.trim())
                    .into(),
                ("inlineStr", _) => {
                    children(cell, "is").map(rich_text).collect::<String>().trim().to_owned().into()
                }
                ("b", _) => if value == "1" { "TRUE" } else { "FALSE" }.into(),
                _ => value.into(),
            };
        }
        texts
    }

    /// Refuses a formula among `columns`, which would undo a new value.
    pub(super) fn check_no_formula(&self, columns: [usize; 2]) -> Result<()> {
        match self.at(columns).find(|(_, cell)| children(*cell, "f").next().is_some()) {
            None => Ok(()),
            Some((column, _)) => {
                Err(Problem::new(format!("the cell {}{} holds a formula", column_letters(column), self.line))
                    .help("copy the coordinates and paste them as values"))
            }
        }
    }

    /// Empties the cells at `columns`.
    pub(super) fn clear(&self, columns: [usize; 2], patches: &mut Vec<Patch>) {
        patches.extend(
            self.at(columns).map(|(column, cell)| (cell.range(), self.cell(column, Some(cell), "", false))),
        );
    }

    /// Makes an edit, with its added cells from `free_column` on. Text stays text.
    pub(super) fn edit(
        &self,
        edit: &Edit,
        free_column: usize,
        decimal_comma: bool,
        patches: &mut Vec<Patch>,
    ) {
        let Edit { columns, cells } = edit;
        if !cells.added.is_empty() {
            // This hint at the row's extent would no longer be true.
            patches.extend(self.node.attribute_node("spans").map(|spans| (spans.range(), String::new())));
        }
        for (column, old) in self.at(columns.at.both()) {
            let new =
                if column == columns.at.north { &cells.coordinates.north } else { &cells.coordinates.east };
            let was_text = old.attribute("t").is_some_and(|kind| kind != "n");
            let new = if was_text && decimal_comma { new.replace('.', ",") } else { new.clone() };
            patches.push((old.range(), self.cell(column, Some(old), &new, was_text)));
        }
        if let Some((_, last)) = self.cells.last() {
            let added =
                (free_column..).zip(&cells.added).map(|(column, new)| self.cell(column, None, new, false));
            patches.push((last.range().end..last.range().end, added.collect()));
        }
    }

    fn at(&self, columns: [usize; 2]) -> impl Iterator<Item = (usize, Node<'_, '_>)> {
        self.cells.iter().copied().filter(move |(column, _)| columns.contains(column))
    }

    /// The XML of a cell in the style of `old`. Our own `text` has nothing to escape.
    fn cell(&self, column: usize, old: Option<Node>, text: &str, as_text: bool) -> String {
        let xml = self.node.document().input_text();
        let tag = &xml[self.node.range().start + 1..];
        let name = tag.split([' ', '\t', '\r', '\n', '>', '/']).next().unwrap_or_default();
        let x = name.strip_suffix("row").unwrap_or_default();
        let style = old.and_then(|old| old.attribute_node("s")).map_or("", |style| &xml[style.range()]);
        let start = format!("<{x}c r=\"{}{}\" {style}", column_letters(column), self.line);
        match text {
            "" => format!("{start}/>"),
            _ if as_text || text.parse::<f64>().is_err() => {
                format!("{start} t=\"inlineStr\"><{x}is><{x}t>{text}</{x}t></{x}is></{x}c>")
            }
            _ => format!("{start}><{x}v>{text}</{x}v></{x}c>"),
        }
    }
}
