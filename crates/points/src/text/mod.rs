//! Delimited text, which takes in CASS files and Russian catalogues.

mod dialect;
mod fast_path;
mod source;
mod stream;

use std::io::Write;

use encoding_rs::{Encoding, UTF_8};
use zonetab_io::{Problem, Result};

pub(crate) use dialect::{Dialect, Record, lines};
pub(crate) use source::Text;

use crate::layout::{Convention, Delimiter, SAMPLE_ROWS, table_score};
use crate::operation::Operation;
use crate::plan::{Edit, Plan};
use crate::report::{Failure, Tally};
use crate::request::Request;
use dialect::{Cell, LINE_LIMIT};

/// The separator is chosen from this many rows.
const DIALECT_ROWS: usize = 200;

/// Rewrites a text, and says what was done.
pub(crate) fn rewrite<'a>(
    request: &Request,
    operation: &Operation,
    text: Text<'a>,
    output: &'a mut (dyn Write + Send),
    tally: &mut Tally,
) -> std::result::Result<String, Failure> {
    let dat = tally.file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("dat"));
    let convention = if dat { Convention::Dat } else { Convention::None };
    let editor = Editor::new(request, operation, text.head(), &text.encodings(), convention, tally)?;

    let (mut heading, mut offset) = (Vec::new(), 0);
    let first_line = editor.plan.layout.first_line;
    for (line, record) in editor.dialect.records(text.head(), 1).take_while(|(line, _)| *line < first_line) {
        editor.write(
            record,
            &editor.dialect.cells(record.content),
            editor.plan.heading(line).as_ref(),
            &mut heading,
        );
        offset += record.len();
    }
    let (blocks, sink) = text.split(offset, output);
    stream::run(&editor, blocks, heading, sink, tally)?;
    Ok(format!("{operation}; {}", editor.plan.layout.description))
}

/// A plan, with the dialect in which to carry it out.
pub(crate) struct Editor<'a> {
    pub(crate) dialect: Dialect,
    pub(crate) plan: Plan<'a>,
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
        Ok(Self { dialect, plan })
    }

    /// Appends a record below the header to `out`, and gives its edit if it was a point.
    pub(crate) fn rewrite(
        &self,
        record: Record,
        out: &mut Vec<u8>,
    ) -> std::result::Result<Option<Edit>, Failure> {
        let cells = self.dialect.cells(record.content);
        let edit = self.plan.point(&self.dialect.texts(record.content, &cells))?;
        self.write(record, &cells, edit.as_ref(), out);
        Ok(edit)
    }

    fn write(&self, record: Record, cells: &[Cell], edit: Option<&Edit>, out: &mut Vec<u8>) {
        let Some(Edit { columns, cells: new }) = edit else {
            return out.extend(record.content.iter().chain(record.ending));
        };
        let mut changes =
            [(columns.at.north, &new.coordinates.north), (columns.at.east, &new.coordinates.east)];
        changes.sort();
        let mut copied = 0;
        for (column, text) in changes {
            let Some(old) = cells.get(column..column + columns.span) else { continue };
            let (first, last) = (&old[0], &old[old.len() - 1]);
            // A lone cell keeps its quotes; the parts of an angle go with theirs.
            let quote = |cell: &Cell| usize::from(cell.quoted && old.len() > 1);
            out.extend_from_slice(&record.content[copied..first.range.start - quote(first)]);
            self.write_cell(text, first.quoted && old.len() == 1, out);
            copied = last.range.end + quote(last);
        }
        out.extend_from_slice(&record.content[copied..]);
        if !new.added.is_empty() && self.dialect.delimiter() != Delimiter::Spaces {
            out.extend((cells.len()..self.plan.layout.full_width).map(|_| self.dialect.separator));
        }
        for text in &new.added {
            out.push(self.dialect.separator);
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

pub(crate) fn check_length(record: Record) -> Result<()> {
    if record.content.len() <= LINE_LIMIT {
        return Ok(());
    }
    Err(Problem::new(format!("the line is over the limit of {LINE_LIMIT} bytes"))
        .help("check that this is a point file, with one point to a line"))
}
