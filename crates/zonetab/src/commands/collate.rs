//! `zonetab collate`: a transcription against the regenerated table.

use std::path::PathBuf;

use zonetab_io::Result;
use zonetab_pipeline::Progress;
use zonetab_publish::Words;

use super::Outcome;
use super::options::{Typesetting, folder};
use crate::console::Console;

/// The most unreadable cells that the terminal is shown.
const MOST_SHOWN: usize = 50;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A built-in edition or a TOML file
    edition: String,
    /// The transcription: a cell or a row per line, whole or in part
    file: PathBuf,
    /// The output folder [default: generated/<name>/collate]
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write collation.csv alone, which needs no Typst
    #[arg(long)]
    no_pdf: bool,
    #[command(flatten)]
    typesetting: Typesetting,
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let progress = |progress: Progress| console.progress(progress);
    let job = args.typesetting.job(&args.edition)?.with_progress(&progress);
    let folder = folder(args.out, &job, "collate");
    let (collation, words) = (job.collate(&args.file, &folder, !args.no_pdf)?, Words::english()?);
    console.result(words.collation_summary(&collation))?;
    let unreadable = words.unreadable(&collation);
    for sentence in unreadable.iter().take(MOST_SHOWN) {
        console.warning(format_args!("{}, {sentence}", args.file.display()));
    }
    if unreadable.len() > MOST_SHOWN {
        console.warning(format_args!("{} more cells are unreadable", unreadable.len() - MOST_SHOWN));
    }
    let doubtful: Vec<usize> = collation
        .cells
        .iter()
        .filter(|cell| cell.transcribed.is_some() && !cell.doubts.is_empty())
        .map(|cell| cell.line)
        .collect();
    if let Some(first) = doubtful.first() {
        console.note(format_args!(
            "{} cells, the first on line {first}, have an ambiguous sign or lead, or are differences that do not follow from the transcription's own values; the PDF marks each",
            doubtful.len()
        ));
    }
    console.note(format_args!("the collation is in {}", folder.display()));
    Ok(Outcome::Success)
}
