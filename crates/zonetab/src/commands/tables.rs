//! `zonetab tables`: the data files alone.

use std::path::PathBuf;

use zonetab_io::Result;

use super::Outcome;
use super::options::{Data, folder};
use crate::Progress;
use crate::console::Console;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The output folder [default: generated/NAME/tables]
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    data: Data,
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let progress = |progress: Progress| console.progress(progress);
    let job = args.data.encoding.job(&args.data.edition, None)?.with_progress(&progress);
    let folder = folder(args.out, &job, "tables");
    job.tables(&folder, &args.data.format)?;
    console.result(format_args!("{}\n", folder.display()))?;
    Ok(Outcome::Success)
}
