//! The lines that are not points: titles, headers, units and comments. What they say of the coordinates is
//! checked against the job, and made true of the results.

use std::borrow::Cow;

use zonetab_io::Problem;
use zonetab_io::text::quoted;

use super::Plan;
use crate::doubts::{Doubt, Doubts};
use crate::edit::{Content, Edit};
use crate::error::Result;
use crate::layout::{ADDED_NAMES, Header, holds_units};
use crate::notation::Notation;
use crate::table::{BETWEEN_CELLS, Delimiter, Role};
use crate::units;

impl Plan<'_> {
    /// Returns the edit of a line above the first point.
    pub(crate) fn heading(&self, line: usize, cells: &[Cow<str>], doubts: &mut Doubts) -> Result<Edit> {
        self.words(line, cells, self.layout.header_at(line), true, doubts)
    }

    /// Returns the edit of any line that is not a point. If the line is the header, `header` is given.
    pub(super) fn words(
        &self,
        line: usize,
        cells: &[Cow<str>],
        header: Option<&Header>,
        is_above: bool,
        doubts: &mut Doubts,
    ) -> Result<Edit> {
        let header = header.filter(|header| header.is_sure);
        let mut texts = self.texts(cells, header);
        if !self.restate(&mut texts, is_above)? {
            doubts.add(Doubt::Stale, line, stale(&cells.join(" ")));
        }
        let mut edit = header.map(|header| self.renamed(header)).unwrap_or_default();
        let new = Vec::from_iter(texts.iter().flat_map(|(text, _)| text.split(BETWEEN_CELLS)));
        for column in (0..cells.len()).filter(|&at| new.len() == cells.len() && new[at] != cells[at]) {
            edit.set_words(column, new[column].into());
        }
        if let Some(detail) = self.review.point_in(cells.iter().map(AsRef::as_ref)) {
            let is_comment = cells[0].starts_with('#');
            doubts.add(if is_comment { Doubt::Commented } else { Doubt::LeftBehind }, line, detail);
        }
        Ok(edit)
    }

    /// Checks and rewrites a text that stands outside the rows: a sheet's name, a page header or a number format.
    pub(crate) fn caption(&self, text: &str, role: Role, doubts: &mut Doubts) -> Result<String, Problem> {
        let mut texts = vec![(text.to_owned(), role)];
        if !self.restate(&mut texts, true)? {
            doubts.add(Doubt::Stale, 0, stale(text));
        }
        Ok(texts.remove(0).0)
    }

    /// Groups the cells of a line into the texts that are read by themselves: each heading, or a whole title.
    fn texts(&self, cells: &[Cow<str>], header: Option<&Header>) -> Vec<(String, Role)> {
        let layout = &self.layout;
        let ends: Vec<usize> = match header {
            Some(header) => header.labels.iter().map(|label| label.cells.end.min(cells.len())).collect(),
            None if holds_units(cells, layout.columns) => (1..=cells.len()).collect(),
            None => return vec![(cells.join(BETWEEN_CELLS), Role::Title)],
        };
        let main = header.map_or(layout.columns.at, |header| header.at).both();
        let text = |at: usize| {
            let is_coordinate = main.contains(&at) || layout.further.iter().any(|table| table.includes(at));
            let text =
                cells[at.checked_sub(1).map_or(0, |before| ends[before])..ends[at]].join(BETWEEN_CELLS);
            (text, if is_coordinate { Role::CoordinateHeading } else { Role::OtherHeading })
        };
        (0..ends.len()).map(text).collect()
    }

    /// Checks and rewrites the units and the names of grids in a line. Returns `false` if an old one is left.
    fn restate(&self, texts: &mut Vec<(String, Role)>, is_above: bool) -> Result<bool, Problem> {
        let mut is_true = true;
        for (text, role) in texts.iter_mut().filter(|(_, role)| *role != Role::OtherHeading) {
            is_true &= units::restate(text, *role, self.reader)?;
        }
        // Among spaces, the words of `Easting zone 32` have been taken for three headings.
        if self.layout.delimiter == Delimiter::Spaces && texts.len() > self.layout.usual_width {
            *texts =
                vec![(Vec::from_iter(texts.drain(..).map(|own| own.0)).join(BETWEEN_CELLS), Role::Title)];
        }
        Ok(self.grid_names.in_line(texts, is_above)? && is_true)
    }

    /// Returns the edit that gives a header the names of the results, if they have other names.
    fn renamed(&self, header: &Header) -> Edit {
        let (operation, mut edit) = (self.reader.operation, Edit::default());
        edit.added = self.added_names();
        let mut rename = |at: usize, name: &str, is_angle: bool| {
            if let Some(label) = header.labels.get(at) {
                let mark = if label.text.starts_with('#') { "#" } else { "" };
                let heading = format!("{mark}{}", self.new_heading(name, is_angle));
                edit.set(label.cells.clone(), heading, Content::Words);
            }
        };
        for (at, name) in operation.new_names().into_iter().flat_map(|names| header.at.zip(names).both()) {
            rename(at, name, operation.target().is_none());
        }
        if let (Some(at), Some(_)) = (self.layout.added.columns[0], operation.notation()) {
            rename(at, ADDED_NAMES[0], true);
        }
        edit
    }

    /// Returns the headings of the columns that a projection adds at the end of each row.
    pub(crate) fn added_names(&self) -> Vec<String> {
        let is_added = |&at: &usize| {
            self.layout.added.columns[at].is_none() && self.reader.operation.notation().is_some()
        };
        (0..ADDED_NAMES.len()).filter(is_added).map(|at| self.new_heading(ADDED_NAMES[at], at == 0)).collect()
    }

    /// Returns `name` as a heading. That of an angle says so if it is packed.
    pub(crate) fn new_heading(&self, name: &str, is_angle: bool) -> String {
        let gap = if self.layout.delimiter == Delimiter::Spaces { "" } else { " " };
        match self.reader.operation.notation() {
            Some(packed @ Notation::Packed) if is_angle => format!("{name}{gap}({})", packed.unit()),
            _ => name.into(),
        }
    }
}

/// Returns what to say of a text that may still describe the old coordinates.
pub(super) fn stale(text: &str) -> String {
    format!("{} is not fully rewritten; check it yourself", quoted(text))
}
