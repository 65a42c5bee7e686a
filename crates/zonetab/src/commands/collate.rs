//! `zonetab collate`: a transcription against the regenerated table.

use std::path::PathBuf;

use zonetab_audit::collate::Verdict;
use zonetab_io::Result;
use zonetab_pipeline::Progress;
use zonetab_publish::Words;
use zonetab_publish::collation::{doubts, summary, unreadable};

use super::Outcome;
use super::options::{Reporting, folder};
use crate::console::Console;

/// The most unreadable cells, and the most doubts, that the terminal is shown.
const MOST_SHOWN: usize = 50;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A built-in edition or a TOML file
    edition: String,
    /// The transcription: a cell or a row per line, whole or in part
    file: PathBuf,
    #[command(flatten)]
    report: Reporting,
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let progress = |progress: Progress| console.progress(progress);
    let job = args.report.typesetting.job(&args.edition)?.with_progress(&progress);
    let folder = folder(args.report.out, &job, "collate");
    let collation = job.collate(&args.file, &folder, !args.report.no_pdf)?;
    let words = Words::english()?;
    console.result(summary(&words, &collation))?;
    show_some(&unreadable(&words, &collation), console)?;
    show_some(&doubts(&words, &collation), console)?;
    let unread = collation.cells.iter().filter(|cell| cell.verdict == Verdict::Unreadable);
    if let Some(first) = unread.clone().map(|cell| cell.line).min() {
        let (file, count) = (args.file.display(), unread.count());
        console.warning(format_args!("{file}: unreadable cells: {count}, the first on line {first}"));
    }
    console.note(format_args!("the collation is in {}", folder.display()));
    Ok(Outcome::Success)
}

/// Prints the first of `sentences`, and says how many more there are.
fn show_some(sentences: &[String], console: &Console) -> Result<()> {
    for sentence in sentences.iter().take(MOST_SHOWN) {
        console.result(format_args!("{sentence}\n"))?;
    }
    if sentences.len() > MOST_SHOWN {
        console.result(format_args!("and {} more like these\n", sentences.len() - MOST_SHOWN))?;
    }
    Ok(())
}
