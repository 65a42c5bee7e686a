//! Delimited text, which takes in CASS files and Russian catalogues.

mod dialect;
mod editor;
mod fast_path;
mod source;
mod stream;

use std::io::Write;

use zonetab_io::{Problem, Result};

pub(crate) use dialect::{Record, lines};
pub(crate) use editor::Editor;
pub(crate) use source::Text;

use crate::doubts::Doubts;
use crate::layout::Convention;
use crate::operation::Operation;
use crate::report::{Failure, Tally};
use crate::request::Request;
use dialect::LINE_LIMIT;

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

    let (mut heading, mut offset, mut doubts) = (Vec::new(), 0, Doubts::default());
    let first_line = editor.plan.layout.first_line;
    for (line, record) in editor.dialect.records(text.head(), 1).take_while(|(line, _)| *line < first_line) {
        editor.rewrite_heading(record, line, &mut heading, &mut doubts)?;
        offset += record.len();
    }
    let (blocks, sink) = text.split(offset, output);
    stream::run(&editor, blocks, heading, sink, tally, &mut doubts)?;
    doubts.report(&tally.place(), tally);
    Ok(format!("{}; {}", request.describe(operation), editor.plan.description()))
}

pub(crate) fn check_length(record: Record) -> Result<()> {
    if record.content.len() <= LINE_LIMIT {
        return Ok(());
    }
    Err(Problem::new(format!("the line is over the limit of {LINE_LIMIT} bytes"))
        .help("check that this is a point file, with one point to a line"))
}
