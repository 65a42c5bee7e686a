//! `zonetab collate`: a transcription against the regenerated table.

use std::path::PathBuf;

use zonetab_io::Result;
use zonetab_pipeline::Progress;
use zonetab_publish::Words;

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
    let (collation, words) = (job.collate(&args.file, &folder, !args.report.no_pdf)?, Words::english()?);
    console.result(words.collation_summary(&collation))?;
    for sentences in [words.unreadable(&collation), words.doubts(&collation)] {
        let more = (sentences.len() > MOST_SHOWN)
            .then(|| format!("and {} more like these", sentences.len() - MOST_SHOWN));
        sentences
            .into_iter()
            .take(MOST_SHOWN)
            .chain(more)
            .try_for_each(|line| console.result(line + "\n"))?;
    }
    console.note(format_args!("the collation is in {}", folder.display()));
    Ok(Outcome::Success)
}
