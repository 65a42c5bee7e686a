//! New cells in the XML of a row.

use zonetab_io::Result;
use zonetab_io::xlsx::{Cell, Patched, Row, Styles, column_letters, escape};

use crate::edit::{Content, Edit};
use crate::plan::Plan;

pub(super) struct CellWriter<'a> {
    pub(super) plan: &'a Plan<'a>,
    /// Where added cells start.
    pub(super) free_column: usize,
}

/// A cell to be written.
struct NewCell<'a> {
    column: usize,
    style: Option<usize>,
    text: &'a str,
    /// Whether to store it as text even if it is a number.
    as_text: bool,
}

impl CellWriter<'_> {
    /// Makes an edit. Text stays text, and a cell keeps its style but for a format of another unit.
    pub(super) fn edit(
        &self,
        row: &Row,
        edit: &Edit,
        styles: &mut Styles,
        patched: &mut Patched,
    ) -> Result<()> {
        if !edit.added.is_empty() {
            let (place, tag) = row.tag_without_extent()?;
            patched.replace(place, &tag)?;
        }
        let changes_unit = !edit.added.is_empty();
        for new in edit.replacements() {
            // A formula that names the zone is left to work it out again.
            let Some(old) = cell_at(row, new.column).filter(|old| !old.has_formula) else { continue };
            let is_figures = new.content == Content::Coordinate && edit.points > 0;
            let with_comma = is_figures && old.is_text() && self.plan.layout.decimal_comma;
            let text = if with_comma { new.text.replace('.', ",") } else { new.text.clone() };
            let decimals = text.split_once('.').map_or(0, |(_, fraction)| fraction.len());
            let restyle = changes_unit && is_figures && !old.is_text() && is_number(&text);
            let style = if restyle { styles.showing(old.style, decimals) } else { old.style };
            put(row, &NewCell { column: new.column, style, text: &text, as_text: old.is_text() }, patched)?;
        }
        for (column, text) in (self.free_column..).zip(&edit.added) {
            put(row, &NewCell { column, style: None, text, as_text: false }, patched)?;
        }
        Ok(())
    }

    /// Empties the cells of a row's coordinates.
    pub(super) fn clear(&self, row: &Row, patched: &mut Patched) -> Result<()> {
        for old in row.cells.iter().filter(|cell| self.plan.layout.holds_coordinate(cell.column)) {
            put(row, &NewCell { column: old.column, style: old.style, text: "", as_text: false }, patched)?;
        }
        Ok(())
    }
}

fn cell_at<'r>(row: &'r Row, column: usize) -> Option<&'r Cell<'r>> {
    row.cells.binary_search_by_key(&column, |cell| cell.column).ok().map(|index| &row.cells[index])
}

fn is_number(text: &str) -> bool {
    text.parse::<f64>().is_ok_and(f64::is_finite)
}

/// Writes `new` over the cell in its column, or else after the cells to its left.
fn put(row: &Row, new: &NewCell, patched: &mut Patched) -> Result<()> {
    let place = match row.cells.iter().rfind(|old| old.column <= new.column) {
        Some(old) if old.column == new.column => old.range.clone(),
        Some(left) => left.range.end..left.range.end,
        None => return Ok(()),
    };
    let x = row.prefix();
    let style = new.style.map(|style| format!("s=\"{style}\"")).unwrap_or_default();
    let start = format!("<{x}c r=\"{}{}\" {style}", column_letters(new.column), row.line);
    let text = escape(new.text);
    let xml = match new.text {
        "" => format!("{start}/>"),
        _ if new.as_text || !is_number(new.text) => {
            format!("{start} t=\"inlineStr\"><{x}is><{x}t>{text}</{x}t></{x}is></{x}c>")
        }
        _ => format!("{start}><{x}v>{text}</{x}v></{x}c>"),
    };
    patched.replace(place, &xml)
}
