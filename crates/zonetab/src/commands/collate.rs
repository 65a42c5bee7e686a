//! `zonetab collate`: compares transcriptions and scanned pages with the computed tables.

use std::path::PathBuf;

use zonetab_io::Result;
use zonetab_publish::Words;
use zonetab_publish::collation::{doubts, summary, unplaced, unreadable};

use super::Outcome;
use super::options::{Encoding, Reporting, folder};
use crate::Progress;
use crate::console::Console;

/// The most sentences of each kind that are printed. The CSV files have them all.
const MOST_SHOWN: usize = 50;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A built-in edition, a TOML file, or a folder that zonetab wrote
    edition: String,
    /// Pages as text from OCR or `pdftotext -layout`, PDFs with a text layer, or lists with a cell or a row per line
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Collate only Table I (1) or Table II (2) [default: whichever the files hold]
    #[arg(long, value_parser = clap::value_parser!(u8).range(1..=2))]
    part: Option<u8>,
    #[command(flatten)]
    report: Reporting,
    #[command(flatten)]
    encoding: Encoding,
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let progress = |progress: Progress| console.progress(progress);
    // There is always a file, so --encoding is for the files and never for the edition.
    let job = args.encoding.job(&args.edition, args.files.first().map(PathBuf::as_path))?;
    let job = args.report.typesetting.apply(job)?.with_progress(&progress);
    let folder = folder(args.report.out, &job, "collate");
    let collation = job.collate(&args.files, args.part, &folder, !args.report.no_pdf)?;
    let words = Words::english()?;
    console.result(summary(&words, &collation))?;
    show_some(&unreadable(&words, &collation), "collation.csv", console)?;
    show_some(&unplaced(&words, &collation), "unplaced.csv", console)?;
    show_some(&doubts(&words, &collation), "collation.csv", console)?;
    collation.warnings().iter().for_each(|warning| console.warning(warning));
    console.note(format_args!("the collation is in {}", folder.display()));
    Ok(Outcome::Success)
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
