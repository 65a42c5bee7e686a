//! Writes new cells into the XML of a row.

use std::collections::HashMap;

use zonetab_io::text::quoted;
use zonetab_io::xlsx::{Cell, Patched, Row, Values, column_letters, escape};
use zonetab_io::{Problem, Result};

use crate::doubts::Doubts;
use crate::edit::{Content, Edit};
use crate::grid_names::mention::{self, Aspect};
use crate::plan::Plan;
use crate::table::Role;

pub(super) struct CellWriter<'a> {
    plan: &'a Plan<'a>,
    /// Where added cells start.
    free_column: usize,
    /// What each text that a coordinate's number format prints has become.
    labels: HashMap<String, String>,
}

impl<'a> CellWriter<'a> {
    pub(super) fn new(plan: &'a Plan<'a>, free_column: usize) -> Self {
        Self { plan, free_column, labels: HashMap::new() }
    }

    /// Makes an edit. Text stays text, and a cell keeps its style, but for a number format that has become false.
    pub(super) fn edit(
        &mut self,
        row: &Row,
        edit: &Edit,
        values: &mut Values,
        doubts: &mut Doubts,
        patched: &mut Patched,
    ) -> Result<()> {
        if !edit.added.is_empty() {
            let (place, tag) = row.tag_without_extent()?;
            patched.replace(place, &tag)?;
        }
        for new in edit.replacements() {
            // A formula that names the zone is left to work it out again.
            let Some(old) = cell_at(row, new.column).filter(|old| !old.has_formula) else { continue };
            let is_computed = new.content == Content::Number;
            let with_comma = is_computed && old.is_text() && self.plan.reader.decimal_comma;
            let text = if with_comma { new.text.replace('.', ",") } else { new.text.clone() };
            let label = if self.plan.layout.holds_coordinate(new.column) {
                values.label(old).to_owned()
            } else {
                String::new()
            };
            if !self.labels.contains_key(&label) {
                self.labels.insert(label.clone(), self.relabelled(&label, doubts)?);
            }
            let decimals = text.split_once('.').map_or(0, |(_, fraction)| fraction.len());
            let style = if is_computed
                && !old.is_text()
                && is_number(&text)
                && self.plan.reader.operation.notation().is_some()
            {
                values.styles.showing(old.style, decimals)
            } else if self.labels[&label] != label {
                values.styles.relabelled(old.style, &label, &self.labels[&label], decimals)
            } else {
                old.style
            };
            put(row, new.column, style, &text, old.is_text(), patched)?;
        }
        for (column, text) in (self.free_column..).zip(&edit.added) {
            put(row, column, None, text, false, patched)?;
        }
        Ok(())
    }

    /// Checks the text that a coordinate's number format prints, and returns it rewritten for the results.
    fn relabelled(&self, label: &str, doubts: &mut Doubts) -> Result<String> {
        let (from, to) = (self.plan.reader.operation.system(), self.plan.reader.operation.target());
        if label.parse::<u32>().is_err() {
            return self.plan.caption(label, Role::CoordinateHeading, doubts);
        }
        // Digits before a coordinate are a zone's prefix, which the stored number lacks.
        if !mention::in_cell(label, Aspect::Number).is_some_and(|zone| zone.suits(from)) {
            return Err(Problem::new(format!(
                "a number format adds {} to a coordinate, which is not the zone of {from}",
                quoted(label)
            ))
            .help(format!(
                "check {}, or store the whole number in the cell",
                self.plan.reader.request.names.system
            )));
        }
        Ok(to
            .filter(|to| !to.is_prefixed())
            .and_then(|to| to.zone_number())
            .map(|zone| zone.to_string())
            .unwrap_or_default())
    }

    /// Empties the cells of a row's coordinates.
    pub(super) fn clear(&self, row: &Row, patched: &mut Patched) -> Result<()> {
        for old in row.cells.iter().filter(|cell| self.plan.layout.holds_coordinate(cell.column)) {
            put(row, old.column, old.style, "", false, patched)?;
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

/// Writes `text` over the cell in `column`, or else after the cells to its left. A number is stored as one,
/// unless `as_text` is set.
fn put(
    row: &Row,
    column: usize,
    style: Option<usize>,
    text: &str,
    as_text: bool,
    patched: &mut Patched,
) -> Result<()> {
    let Some(old) = row.cells.iter().rfind(|old| old.column <= column) else { return Ok(()) };
    let place = if old.column == column { old.range.clone() } else { old.range.end..old.range.end };
    let (x, style) = (row.prefix(), style.map(|style| format!("s=\"{style}\"")).unwrap_or_default());
    let start = format!("<{x}c r=\"{}{}\" {style}", column_letters(column), row.line);
    let xml = match &*escape(text) {
        "" => format!("{start}/>"),
        text if is_number(text) && !as_text => format!("{start}><{x}v>{text}</{x}v></{x}c>"),
        text => format!("{start} t=\"inlineStr\"><{x}is><{x}t>{text}</{x}t></{x}is></{x}c>"),
    };
    patched.replace(place, &xml)
}
