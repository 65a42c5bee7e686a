//! Delimited text, which takes in CASS files, Russian catalogues and SIMA files.

mod charset;
mod dialect;
mod editor;
mod fast_path;
mod source;
mod stream;

use std::io::Write;
use std::path::Path;

use charset::Charset;
pub(crate) use dialect::{Record, lines};
pub(crate) use editor::Editor;
pub(crate) use source::Text;
use stream::{Progress, Writer};

use crate::doubts::Doubts;
use crate::error::Result;
use crate::operation::Operation;
use crate::report::Tally;
use crate::table::Format;

/// Rewrites a text, and returns the description for the report. For a drone control list, `system_line` has
/// the number and the new text of the line that names the system.
pub(crate) fn rewrite<'a>(
    operation: &Operation,
    text: Text<'a>,
    system_line: Option<(usize, String)>,
    output: &'a mut (dyn Write + Send),
    tally: &mut Tally,
) -> Result<String> {
    let format = if system_line.is_some() { Format::DroneList } else { format(&text, tally.file) };
    let editor = Editor::new(operation, text.head(), &text.charset, format, tally)?;
    let (mut heading, mut offset, mut doubts) = (Vec::new(), 0, Doubts::default());
    let first_line = editor.plan.layout.first_line;
    for (line, record) in editor.dialect.records(text.head(), 1).take_while(|own| own.0 < first_line) {
        match &system_line {
            Some((own, new)) if *own == line => heading.extend([new.as_bytes(), record.ending].concat()),
            _ => editor
                .rewrite_heading(record, line, &mut heading, &mut doubts)
                .map_err(|own| own.at_line(line))?,
        }
        offset += record.len();
    }
    let (blocks, sink) = text.split(offset, output);
    let mut progress = Progress { line: first_line, points: 0, doubts };
    stream::run(&editor, blocks, Writer { heading, sink, tally, progress: &mut progress })?;
    tally.points = progress.points;
    progress.doubts.report(&tally.place(), tally);
    Ok(format!("{}; {}", operation.describe(tally.job), editor.plan.describe()))
}

/// Returns the format that a file's name and its first lines show.
///
/// In a SIMA file, the `A01` records of the points follow a record `A00` that holds nothing else.
fn format(text: &Text, file: &Path) -> Format {
    let ends_in = |ending: &str| file.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending));
    let records =
        || lines(text.head()).take(crate::layout::SAMPLE_ROWS).map(|record| record.content.trim_ascii());
    let opens_points = |line: &[u8]| {
        line.strip_prefix(b"A00").is_some_and(|rest| rest.iter().all(|byte| b", ".contains(byte)))
    };
    if (ends_in("sim") || records().any(opens_points)) && records().any(|line| line.starts_with(b"A01,")) {
        Format::Sima
    } else if ends_in("dat") {
        Format::Dat
    } else {
        Format::Table
    }
}
