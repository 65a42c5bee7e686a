//! `zonetab tables`: the data files alone.

use std::path::PathBuf;

use crate::Progress;
use zonetab_io::Result;

use super::Outcome;
use super::options::{DEFAULT_EDITION, Encoded, Encoding, Formats, folder};
use crate::console::Console;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A built-in edition or a TOML file
    #[arg(default_value = DEFAULT_EDITION)]
    edition: String,
    /// The output folder [default: generated/NAME/tables]
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    formats: Formats,
    #[command(flatten)]
    encoding: Encoding,
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let progress = |progress: Progress| console.progress(progress);
    let job = args.encoding.job(&args.edition, Encoded::Edition)?.with_progress(&progress);
    let folder = folder(args.out, &job, "tables");
    job.tables(&folder, &args.formats.format)?;
    console.result(format_args!("{}\n", folder.display()))?;
    Ok(Outcome::Success)
}
