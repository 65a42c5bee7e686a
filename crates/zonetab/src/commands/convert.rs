//! `zonetab convert`: a file of points, moved to another grid.

use zonetab_io::Result;
use zonetab_points::Job;

use crate::commands::Outcome;
use crate::commands::point_file::{OPTIONS, Options, SYSTEM_HELP, parse_system};
use crate::console::Console;

#[derive(clap::Args)]
#[command(after_help = SYSTEM_HELP)]
pub(crate) struct Args {
    /// The system that the points are in; a land-boundary file or a drone control list names its own
    #[arg(long, value_name = "SYSTEM")]
    from: Option<String>,
    /// The system to move them to, on the same datum
    #[arg(long, value_name = "SYSTEM")]
    to: String,
    /// Decimals to write [default: the input's, and at least 3]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(..=12))]
    decimals: Option<u8>,
    /// Move each row from its own zone, which its prefix, zone cell, title or sheet gives, in the family of --from
    #[arg(long)]
    mixed_zones: bool,
    #[command(flatten)]
    options: Options,
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let ellipsoid = args.options.ellipsoid()?;
    let alone = |text: &str| parse_system(text, ellipsoid.as_ref());
    // A system that names no ellipsoid takes that of the other.
    let beside = |text: &str, other: Option<&str>| {
        alone(text).or_else(|problem| match other.filter(|_| ellipsoid.is_none()).map(alone) {
            Some(Ok(other)) => parse_system(text, Some(other.ellipsoid())),
            _ => Err(problem),
        })
    };
    let from = args.from.as_deref().map(|from| beside(from, Some(&args.to))).transpose()?;
    let to = beside(&args.to, args.from.as_deref())?;
    let job = Job::transfer(from, to).decimals(args.decimals.map(Into::into)).mixed_zones(args.mixed_zones);
    args.options.run(job.setting_names(&OPTIONS), console)
}
