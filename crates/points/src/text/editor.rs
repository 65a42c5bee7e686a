//! One record of a text, rewritten in its own bytes.

use encoding_rs::{Encoding, UTF_8};
use zonetab_io::{Problem, Result};

use super::check_length;
use super::dialect::{Cell, Dialect, Record, lines};
use crate::doubts::Doubts;
use crate::edit::{Content, Edit, Replacement};
use crate::layout::{Convention, Delimiter, SAMPLE_ROWS, table_score};
use crate::operation::Operation;
use crate::plan::Plan;
use crate::report::{Failure, Tally};
use crate::request::Request;

/// The separator is chosen from this many rows.
const DIALECT_ROWS: usize = 200;

/// A plan, with the dialect in which to carry it out.
pub(crate) struct Editor<'a> {
    pub(crate) dialect: Dialect,
    pub(crate) plan: Plan<'a>,
    /// Where tabs part the table's columns and a space the two coordinates, the column of both.
    shared_column: Option<usize>,
}

impl<'a> Editor<'a> {
    /// The editor for a text that starts with `head`, in the dialect that finds the most points.
    pub(crate) fn new(
        request: &Request,
        operation: &'a Operation,
        head: &[u8],
        encodings: &[&'static Encoding],
        convention: Convention,
        tally: &mut Tally,
    ) -> Result<Self> {
        let dialects: Vec<Dialect> = encodings.iter().copied().flat_map(Dialect::all).collect();
        // A line that is too long would otherwise be slow to judge, and be blamed for something else.
        dialects[0]
            .records(head, 1)
            .take(SAMPLE_ROWS)
            .try_for_each(|(line, record)| check_length(record).map_err(|problem| problem.at_line(line)))?;
        let score = |dialect: &&Dialect| {
            table_score(&dialect.rows(head).take(DIALECT_ROWS).collect::<Vec<_>>(), operation)
        };
        let dialect = dialects.iter().rev().max_by_key(score).unwrap_or(&dialects[0]).clone();
        let rows: Vec<_> = dialect.rows(head).take(SAMPLE_ROWS).collect();
        let plan = Plan::new(request, operation, &rows, dialect.delimiter(), convention, tally)?;
        let shared_column = shared_column(&dialect, &plan, head);
        Ok(Self { dialect, plan, shared_column })
    }

    /// Whether both coordinates stand in one of a table's tab-separated columns.
    pub(super) fn has_shared_column(&self) -> bool {
        self.shared_column.is_some()
    }

    /// Appends a record above the first point to `out`.
    pub(super) fn rewrite_heading(
        &self,
        record: Record,
        line: usize,
        out: &mut Vec<u8>,
        doubts: &mut Doubts,
    ) -> Result<()> {
        self.check_quotation(record, line, 0).map_err(|problem| problem.at_line(line))?;
        let header = self.plan.layout.header.as_ref().filter(|header| header.line == line && !header.is_sure);
        if let (Some(_), Some(column), Some(new)) = (header, self.shared_column, self.plan.operation.header())
        {
            let names = if self.plan.layout.columns.is_north_first() {
                new.coordinates
            } else {
                new.coordinates.swapped()
            };
            let mut edit = Edit::default();
            edit.set_words(column, names.both().join(" "));
            edit.added = new.added;
            self.write(record, &self.dialect.tabs().cells(record.content), &edit, out);
            return Ok(());
        }
        let cells = self.dialect.cells(record.content);
        self.write(
            record,
            &cells,
            &self.plan.heading(line, &self.dialect.texts(record.content, &cells), doubts),
            out,
        );
        Ok(())
    }

    /// Appends a record below the header to `out`, and gives its edit.
    pub(crate) fn rewrite(
        &self,
        record: Record,
        line: usize,
        out: &mut Vec<u8>,
        doubts: &mut Doubts,
    ) -> std::result::Result<Edit, Failure> {
        let cells = self.dialect.cells(record.content);
        let texts = self.dialect.texts(record.content, &cells);
        if record.lines > 1 {
            let own_points = usize::from(self.plan.review.holds_point(&texts, self.plan.layout.columns));
            self.check_quotation(record, line, own_points).map_err(Failure::Refused)?;
        }
        let edit = self.plan.row(line, &texts, doubts)?;
        self.write(record, &cells, &edit, out);
        Ok(edit)
    }

    /// Refuses a record of several lines that holds more than its own points, read line by line.
    fn check_quotation(&self, record: Record, line: usize, own_points: usize) -> Result<()> {
        let holds_point = |line: &Record| {
            self.plan.review.holds_point(&self.dialect.read(line.content), self.plan.layout.columns)
        };
        if record.lines == 1 || lines(record.content).filter(holds_point).count() <= own_points {
            return Ok(());
        }
        let hidden =
            lines(record.content).skip(1).position(|line| holds_point(&line)).map_or(0, |index| index + 1);
        Err(Problem::new(format!(
            "a quotation mark on this line swallows the point on line {}",
            line + hidden
        ))
        .help("close the quotation on its own line, or remove the mark; write a ditto mark as `do.`"))
    }

    fn write(&self, record: Record, cells: &[Cell], edit: &Edit, out: &mut Vec<u8>) {
        let mut copied = 0;
        for Replacement { column, span, text, content } in edit.replacements() {
            let Some(old @ [first, ..]) = cells.get(*column..column + span) else { continue };
            // What could not be decoded cannot be written back.
            if text.contains(char::REPLACEMENT_CHARACTER) {
                continue;
            }
            let last = &old[old.len() - 1];
            // A lone cell keeps its quotes; the parts of an angle go with theirs.
            let quote = |cell: &Cell| usize::from(cell.quoted && old.len() > 1);
            out.extend_from_slice(&record.content[copied..first.range.start - quote(first)]);
            match content {
                Content::Coordinate => self.write_cell(text, first.quoted && old.len() == 1, out),
                Content::Words if first.quoted => {
                    out.extend(self.dialect.encoding.encode(&text.replace('"', "\"\"")).0.iter())
                }
                Content::Words => out.extend(self.dialect.encoding.encode(text).0.iter()),
            }
            copied = last.range.end + quote(last);
        }
        out.extend_from_slice(&record.content[copied..]);
        if !edit.added.is_empty() && self.dialect.delimiter() != Delimiter::Spaces {
            out.extend((cells.len()..self.plan.layout.full_width).map(|_| self.dialect.separator));
        }
        for text in &edit.added {
            out.push(if self.shared_column.is_some() { b'\t' } else { self.dialect.separator });
            self.write_cell(text, false, out);
        }
        out.extend_from_slice(record.ending);
    }

    fn write_cell(&self, text: &str, quoted: bool, out: &mut Vec<u8>) {
        let mut text = if self.plan.layout.decimal_comma { text.replace('.', ",") } else { text.to_owned() };
        if self.dialect.encoding != UTF_8 {
            // Not every encoding has the marks of an angle.
            text = text.replace(['°', '′'], ":").replace('″', "");
        }
        let quote: &[u8] =
            if !quoted && text.contains(char::from(self.dialect.separator)) { b"\"" } else { b"" };
        out.extend(quote.iter().chain(text.as_bytes()).chain(quote));
    }
}

/// The tab-separated column that holds both coordinates, under a header with as many tabs.
fn shared_column(dialect: &Dialect, plan: &Plan, head: &[u8]) -> Option<usize> {
    let header = plan.layout.header.as_ref().filter(|_| dialect.delimiter() == Delimiter::Spaces)?;
    let content =
        |wanted| dialect.records(head, 1).find(|(line, _)| *line == wanted).map(|(_, record)| record.content);
    let (names, point) = (dialect.tabs().cells(content(header.line)?), content(plan.layout.first_line)?);
    let (words, columns) = (dialect.cells(point), dialect.tabs().cells(point));
    let both = words.get(plan.layout.columns.start())?.range.start
        ..words.get(plan.layout.columns.end() - 1)?.range.end;
    columns
        .iter()
        .position(|cell| cell.range == both)
        .filter(|_| columns.len() > 1 && columns.len() == names.len())
}
