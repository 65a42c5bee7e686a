//! Rewrites one record of a text in its own bytes.

use zonetab_geodesy::DmsStyle;
use zonetab_io::Problem;

use super::Charset;
use super::dialect::{Cell, Dialect, Record, lines};
use crate::doubts::Doubts;
use crate::edit::{Content, Edit, Replacement};
use crate::error::{Error, Result};
use crate::layout::{SAMPLE_ROWS, best_split};
use crate::notation::Notation;
use crate::operation::Operation;
use crate::plan::Plan;
use crate::reader::Reader;
use crate::report::Tally;
use crate::table::{Delimiter, Format, Row};

/// The separator is chosen from this many lines.
const DIALECT_LINES: usize = 200;

/// A plan, and the dialect in which to carry it out.
pub(crate) struct Editor<'a> {
    pub(crate) dialect: Dialect,
    pub(crate) plan: Plan<'a>,
    /// Where tabs separate the table's columns and a space the two coordinates, the column of both.
    pub(super) shared_column: Option<usize>,
}

impl<'a> Editor<'a> {
    /// Makes the editor for a text that starts with `head`, in the dialect that finds the most points.
    pub(crate) fn new<'t: 'a>(
        operation: &'a Operation,
        head: &[u8],
        charset: &Charset,
        format: Format,
        tally: &mut Tally<'t>,
    ) -> Result<Self> {
        let job = tally.job;
        if format == Format::Sima && operation.notation().is_some() {
            let help = "copy its points to a file of their own";
            return Err(Error::settings("a SIMA file can hold only grid coordinates", help));
        }
        let mut dialects = Dialect::all(charset);
        let split = |dialect: &Dialect| {
            let filled =
                lines(head).filter(|record| !record.content.trim_ascii().is_empty()).take(DIALECT_LINES);
            let rows =
                Vec::from_iter(filled.map(|record| Row { line: 0, cells: dialect.read(record.content) }));
            let reader = Reader::new(job, operation, &rows, dialect.delimiter());
            (rows, reader)
        };
        let best = best_split(&Vec::from_iter(dialects.iter().map(split)));
        let dialect = dialects.swap_remove(best);
        let rows = Vec::from_iter(dialect.rows(head).take(SAMPLE_ROWS));
        let reader = Reader::new(job, operation, &rows, dialect.delimiter());
        let mut plan = Plan::new(reader, &rows, format, tally)?;
        if operation.notation().unwrap_or(plan.layout.added.notation) == Notation::Sexagesimal
            && !charset.settle_for_symbols()
        {
            plan.marks = DmsStyle::Colons;
        }
        Ok(Self { shared_column: shared_column(&dialect, &plan, head), dialect, plan })
    }

    /// Appends a record above the first point to `out`.
    pub(crate) fn rewrite_heading(
        &self,
        record: Record,
        line: usize,
        out: &mut Vec<u8>,
        doubts: &mut Doubts,
    ) -> Result<()> {
        let plan = &self.plan;
        self.check_quotation(record, line, 0)?;
        let header = plan.layout.header_at(line).filter(|header| !header.is_sure);
        if let (Some(_), Some(column), Some(names)) =
            (header, self.shared_column, plan.reader.operation.new_names())
        {
            let names = if plan.layout.columns.is_north_first() { names } else { names.swapped() };
            let names = names.map(|name| plan.new_heading(name, plan.reader.operation.target().is_none()));
            let mut edit = Edit::default();
            edit.set_words(column, names.both().join(" "));
            edit.added = plan.added_names();
            self.write(record, &self.dialect.tabs().cells(record.content), &edit, out);
            return Ok(());
        }
        let cells = self.dialect.cells(record.content);
        let edit = plan.heading(line, &self.dialect.texts(record.content, &cells), doubts)?;
        self.write(record, &cells, &edit, out);
        Ok(())
    }

    /// Appends a record below the header to `out`, and returns its edit.
    pub(crate) fn rewrite(
        &self,
        record: Record,
        line: usize,
        out: &mut Vec<u8>,
        doubts: &mut Doubts,
    ) -> Result<Edit> {
        let cells = self.dialect.cells(record.content);
        let texts = self.dialect.texts(record.content, &cells);
        if record.lines > 1 {
            let own_points = usize::from(self.plan.review.holds_point(&texts, self.plan.layout.columns));
            self.check_quotation(record, line, own_points).map_err(Error::Point)?;
        }
        let edit = self.plan.row(line, &texts, doubts)?;
        self.write(record, &cells, &edit, out);
        Ok(edit)
    }

    /// Refuses a record of several lines that, read line by line, holds more than its own points.
    fn check_quotation(&self, record: Record, line: usize, own_points: usize) -> Result<(), Problem> {
        let holds_point = |line: &Record| {
            self.plan.review.holds_point(&self.dialect.read(line.content), self.plan.layout.columns)
        };
        if record.lines == 1 || lines(record.content).filter(holds_point).count() <= own_points {
            return Ok(());
        }
        let hidden = line
            + lines(record.content).skip(1).position(|line| holds_point(&line)).map_or(0, |index| index + 1);
        Err(Problem::new(format!("a quotation mark on this line swallows the point on line {hidden}"))
            .help("close the quotation on its own line, or remove the mark; write a ditto mark as `do.`"))
    }

    fn write(&self, record: Record, cells: &[Cell], edit: &Edit, out: &mut Vec<u8>) {
        let (mut copied, separator) = (0, self.dialect.separator);
        for Replacement { column, span, text, content } in edit.replacements() {
            let Some(old @ [first, ..]) = cells.get(*column..column + span) else { continue };
            let last = &old[old.len() - 1];
            // A lone cell keeps its quotes. The parts of an angle lose theirs.
            let (is_quoted, quote) =
                (first.quoted && old.len() == 1, |cell: &Cell| usize::from(cell.quoted && old.len() > 1));
            out.extend_from_slice(&record.content[copied..first.range.start - quote(first)]);
            let text = match content {
                Content::Number => self.plan.reader.in_local_form(text),
                Content::Words if is_quoted => text.replace('"', "\"\""),
                // Among spaces, a new space in a point's line would move its other cells.
                Content::Words if separator == b' ' && edit.points > 0 => text.replace(' ', "_"),
                Content::Words => text.clone(),
            };
            self.write_cell(&text, &record.content[first.range.clone()], is_quoted, out);
            copied = last.range.end + quote(last);
        }
        out.extend_from_slice(&record.content[copied..]);
        if !edit.added.is_empty() && self.dialect.delimiter() != Delimiter::Spaces {
            out.extend((cells.len()..self.plan.layout.full_width).map(|_| separator));
        }
        for text in &edit.added {
            out.push(if self.shared_column.is_some() { b'\t' } else { separator });
            let text = if edit.points > 0 { self.plan.reader.in_local_form(text) } else { text.clone() };
            self.write_cell(&text, b"", false, out);
        }
        out.extend_from_slice(record.ending);
    }

    /// Appends `text` in the place of the `old` bytes of a cell, in quotes if it needs them.
    fn write_cell(&self, text: &str, old: &[u8], is_quoted: bool, out: &mut Vec<u8>) {
        let separator = self.dialect.separator;
        let needs_quotes = !is_quoted && separator != b' ' && text.contains(char::from(separator));
        out.extend(needs_quotes.then_some(b'"'));
        if text.is_ascii() {
            out.extend(text.bytes())
        } else {
            out.extend(self.dialect.charset.encode(text, old))
        }
        out.extend(needs_quotes.then_some(b'"'));
    }
}

/// Returns the tab-separated column that holds both coordinates, under a header with as many tabs.
fn shared_column(dialect: &Dialect, plan: &Plan, head: &[u8]) -> Option<usize> {
    let (layout, tabs) = (&plan.layout, dialect.tabs());
    let header = layout.header.as_ref().filter(|_| dialect.delimiter() == Delimiter::Spaces)?;
    let content =
        |wanted| dialect.records(head, 1).find(|(line, _)| *line == wanted).map(|(_, record)| record.content);
    let (names, point) = (tabs.cells(content(header.line)?), content(layout.first_line)?);
    let (words, columns) = (dialect.cells(point), tabs.cells(point));
    let both = words.get(layout.columns.start())?.range.start..words.get(layout.columns.end() - 1)?.range.end;
    columns
        .iter()
        .position(|cell| cell.range == both)
        .filter(|_| columns.len() > 1 && columns.len() == names.len())
}
