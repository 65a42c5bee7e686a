//! Writes new cells into the XML of a sheet.

use std::collections::HashMap;

use zonetab_io::Result;
use zonetab_io::text::quoted;
use zonetab_io::xlsx::{COLUMNS, Cell, Outline, PageText, Patched, Row, Values, column_letters, escape};

use crate::doubts::{Doubt, Doubts};
use crate::edit::{Content, Edit};
use crate::error::problem;
use crate::grid_names::mention::{self, Aspect};
use crate::plan::Plan;
use crate::table::Role;

pub(super) struct CellWriter<'a> {
    plan: &'a Plan<'a>,
    patched: Patched<'a>,
    /// Where added cells start.
    free_column: usize,
    /// What each text that a coordinate's number format prints has become.
    labels: HashMap<String, String>,
}

impl<'a> CellWriter<'a> {
    /// Starts on a sheet's `xml`, and lets it take new columns if the operation adds any.
    pub(super) fn new(xml: &'a str, outline: &Outline, plan: &'a Plan<'a>) -> Result<Self> {
        let (mut patched, added) = (Patched::new(xml), plan.added_names().len());
        let first_line = plan.layout.header.as_ref().map_or(plan.layout.first_line, |header| header.line);
        let in_table = outline.merged.iter().filter(|block| *block.lines.end() >= first_line);
        let free_column = in_table.map(|block| block.columns.end() + 1).fold(outline.width, usize::max);
        if added > 0 && free_column + added > COLUMNS {
            let message = "the sheet has no room for the convergence and the scale";
            return Err(problem(message, "clear its last columns"));
        }
        if let Some(dimension) = outline.dimension.clone().filter(|_| added > 0) {
            patched.replace(dimension, "")?;
        }
        Ok(Self { plan, patched, free_column, labels: HashMap::new() })
    }

    /// Makes an edit. Text stays text, and a cell keeps its style, but for a number format that has become false.
    /// A formula is left as it is, with a doubt.
    pub(super) fn edit(
        &mut self,
        row: &Row,
        edit: &Edit,
        values: &mut Values,
        doubts: &mut Doubts,
    ) -> Result<()> {
        let Plan { reader, layout, .. } = self.plan;
        for cell in row.cells.iter().filter(|cell| cell.has_formula && edit.text_at(cell.column).is_some()) {
            let address = format!("{}{}", column_letters(cell.column), row.line);
            let detail = format!("the cell {address} is a formula; check its new result");
            doubts.add(Doubt::Stale, row.line, detail);
        }
        if !edit.added.is_empty() {
            let (place, tag) = row.tag_without_extent()?;
            self.patched.replace(place, &tag)?;
        }
        for new in edit.replacements() {
            // A formula that names the zone is left to work it out again.
            let Some(old) = cell_at(row, new.column).filter(|old| !old.has_formula) else { continue };
            let is_computed = new.content == Content::Number;
            let text =
                if is_computed && old.is_text() { reader.in_local_form(&new.text) } else { new.text.clone() };
            let label = if layout.holds_coordinate(new.column) { values.label(old) } else { "" };
            let label = label.to_owned();
            if !self.labels.contains_key(&label) {
                self.labels.insert(label.clone(), self.relabelled(&label, doubts)?);
            }
            let decimals = text.split_once('.').map_or(0, |(_, fraction)| fraction.len());
            let is_projected = is_computed && reader.operation.notation().is_some();
            let style = if is_projected && !old.is_text() && is_number(&text) {
                values.styles.showing(old.style, decimals)
            } else if self.labels[&label] != label {
                values.styles.relabelled(old.style, &label, &self.labels[&label], decimals)
            } else {
                old.style
            };
            self.put(row, new.column, style, &text, old.is_text())?;
        }
        for (column, text) in (self.free_column..).zip(&edit.added) {
            self.put(row, column, None, text, false)?;
        }
        Ok(())
    }

    /// Checks the text that a coordinate's number format prints, and returns it rewritten for the results.
    fn relabelled(&self, label: &str, doubts: &mut Doubts) -> Result<String> {
        let (reader, from) = (self.plan.reader, self.plan.reader.system());
        if label.parse::<u32>().is_err() {
            return self.plan.caption(label, Role::CoordinateHeading, doubts);
        }
        // Digits before a coordinate are a zone's prefix, which the stored number lacks.
        if !mention::in_cell(label, Aspect::Number).is_some_and(|zone| zone.suits(from)) {
            return Err(problem(
                format!(
                    "a number format adds {} to a coordinate, which is not the zone of {from}",
                    quoted(label)
                ),
                format!("check {}, or store the whole number in the cell", reader.job.names.system),
            ));
        }
        let zone = reader.operation.target().filter(|to| !to.is_prefixed()).and_then(|to| to.zone_number());
        Ok(zone.map(|zone| zone.to_string()).unwrap_or_default())
    }

    /// Empties the cells of a row's coordinates.
    pub(super) fn clear(&mut self, row: &Row) -> Result<()> {
        for old in row.cells.iter().filter(|cell| self.plan.layout.holds_coordinate(cell.column)) {
            self.put(row, old.column, old.style, "", false)?;
        }
        Ok(())
    }

    /// Puts in the new texts of the page's headers and footers, and returns the sheet's XML.
    pub(super) fn finish(mut self, page_texts: Vec<(&PageText, String)>) -> Result<String> {
        for (old, new) in page_texts.into_iter().filter(|(old, new)| old.text != *new) {
            self.patched.replace(old.range.clone(), &escape(&new))?;
        }
        Ok(self.patched.finish())
    }

    /// Writes `text` over the cell in `column`, or else after the cells to its left. A number is stored as one,
    /// unless `as_text` is set.
    fn put(
        &mut self,
        row: &Row,
        column: usize,
        style: Option<usize>,
        text: &str,
        as_text: bool,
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
        self.patched.replace(place, &xml)
    }
}

fn cell_at<'r>(row: &'r Row, column: usize) -> Option<&'r Cell<'r>> {
    row.cells.binary_search_by_key(&column, |cell| cell.column).ok().map(|index| &row.cells[index])
}

fn is_number(text: &str) -> bool {
    text.parse::<f64>().is_ok_and(f64::is_finite)
}
