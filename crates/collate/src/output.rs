//! Writes a collation as CSV files.

use std::io::{self, Write};

use crate::collation::Collation;

/// Returns `text` in a form that a spreadsheet will not run as a formula.
fn inert(text: &str) -> String {
    if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { format!("'{text}") } else { text.to_owned() }
}

fn or_empty(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn write<const N: usize>(
    out: impl Write,
    header: [&str; N],
    lines: impl Iterator<Item = [String; N]>,
) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(out);
    writer.write_record(header)?;
    for line in lines {
        writer.write_record(line)?;
    }
    writer.flush()
}

impl Collation {
    /// Writes `collation.csv`, which has a line for each number that was given.
    pub fn write_csv(&self, out: impl Write) -> io::Result<()> {
        #[rustfmt::skip]
        let header = [
            "x0_km", "column", "transcribed", "regenerated", "units", "verdict",
            "page", "file", "line", "hint", "file_page", "table", "doubts",
        ];
        let lines = self.cells.iter().map(|cell| {
            [
                inert(&cell.row_key),
                inert(&cell.column),
                cell.transcribed.map_or_else(|| inert(&cell.typed), |value| value.to_string()),
                or_empty(cell.regenerated),
                or_empty(cell.units),
                cell.verdict.to_string(),
                or_empty(cell.page),
                inert(&cell.file),
                cell.line.to_string(),
                or_empty(cell.hint),
                or_empty(cell.file_page),
                cell.table.to_owned(),
                cell.doubts.iter().map(ToString::to_string).collect::<Vec<_>>().join(" "),
            ]
        });
        write(out, header, lines)
    }

    /// Writes `coverage.csv`, which has a line for each page of tables.
    pub fn write_coverage_csv(&self, out: impl Write) -> io::Result<()> {
        let pages =
            self.coverage.iter().map(|page| [page.page as usize, page.cells, page.given, page.identical]);
        let lines = pages.map(|counts| counts.map(|count| count.to_string()));
        write(out, ["page", "cells", "given", "identical"], lines)
    }

    /// Writes `unplaced.csv`, which has a line for each piece of text and each page that was not collated.
    pub fn write_unplaced_csv(&self, out: impl Write) -> io::Result<()> {
        let lines = self.unplaced.iter().map(|left| {
            let reason = left.reason.to_string();
            [inert(&left.file), left.line.to_string(), left.file_page.to_string(), reason, inert(&left.text)]
        });
        write(out, ["file", "line", "file_page", "reason", "text"], lines)
    }
}
