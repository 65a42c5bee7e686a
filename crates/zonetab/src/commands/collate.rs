//! `zonetab collate`: transcriptions and scanned pages against the regenerated tables.

use std::collections::HashSet;
use std::path::PathBuf;

use crate::Progress;
use zonetab_collate::{Collation, Reason, Verdict};
use zonetab_io::Result;
use zonetab_publish::Words;
use zonetab_publish::collation::{doubts, summary, unplaced, unreadable};

use super::Outcome;
use super::options::{Reporting, folder};
use crate::console::Console;

/// The most sentences of each sort that the terminal is shown.
const MOST_SHOWN: usize = 50;
/// Among this many cells, fewer than half identical are a sign of the wrong edition.
const CELLS_TO_TELL: usize = 50;
/// So are this many lines that are no rows, if they outnumber the lines that were placed.
const LINES_TO_TELL: usize = 20;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A built-in edition or a TOML file
    edition: String,
    /// Pages as text from OCR or `pdftotext -layout`, PDFs with a text layer, or lists with a cell or a row per line
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Collate only Table I (1) or Table II (2) [default: whichever the files hold]
    #[arg(long, value_parser = clap::value_parser!(u8).range(1..=2))]
    part: Option<u8>,
    #[command(flatten)]
    report: Reporting,
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let progress = |progress: Progress| console.progress(progress);
    let job = args.report.typesetting.job(&args.edition)?.with_progress(&progress);
    let folder = folder(args.report.out, &job, "collate");
    let collation = job.collate_files(&args.files, args.part, &folder, !args.report.no_pdf)?;
    let words = Words::english()?;
    console.result(summary(&words, &collation))?;
    show_some(&unreadable(&words, &collation), "collation.csv", console)?;
    show_some(&unplaced(&words, &collation), "unplaced.csv", console)?;
    show_some(&doubts(&words, &collation), "collation.csv", console)?;
    warn(&collation, console);
    console.note(format_args!("the collation is in {}", folder.display()));
    Ok(Outcome::Success)
}

/// Warns of what the summary does not count against the book.
fn warn(collation: &Collation, console: &Console) {
    let unread = || collation.cells.iter().filter(|cell| cell.verdict == Verdict::Unreadable);
    if let Some(first) = unread().next() {
        let (file, count, line) = (&first.file, unread().count(), first.line);
        console.warning(format_args!("{file}: unreadable cells: {count}, the first on line {line}"));
    }
    if let Some(first) = collation.unplaced.first() {
        let (count, file, line) = (collation.unplaced.len(), &first.file, first.line);
        console.warning(format_args!(
            "lines with text that could not be placed: {count}, the first in {file}, line {line}"
        ));
    }
    let (identical, given) = collation.primary_identical();
    if given >= CELLS_TO_TELL && 2 * identical < given {
        console.warning("most cells differ: these may be the tables of another edition");
    } else if is_mostly_no_rows(collation) {
        console.warning("most lines are no rows of this edition: these may be the tables of another edition");
    }
}

fn is_mostly_no_rows(collation: &Collation) -> bool {
    let placed: HashSet<_> =
        collation.cells.iter().map(|cell| (&cell.file, cell.file_page, cell.line)).collect();
    let no_rows = collation.unplaced.iter().filter(|left| left.reason == Reason::NoRow).count();
    no_rows >= LINES_TO_TELL && no_rows > placed.len()
}

/// Prints the first of `sentences`, and says how many more there are, and which `file` has them.
fn show_some(sentences: &[String], file: &str, console: &Console) -> Result<()> {
    for sentence in sentences.iter().take(MOST_SHOWN) {
        console.result(format_args!("{sentence}\n"))?;
    }
    if sentences.len() > MOST_SHOWN {
        console.result(format_args!("and {} more like these, in {file}\n", sentences.len() - MOST_SHOWN))?;
    }
    Ok(())
}
