//! `zonetab project`: latitude and longitude to a grid's coordinates, or back.

use zonetab_io::{Problem, Result};
use zonetab_points::{Job, Notation, SettingNames};

use crate::commands::Outcome;
use crate::commands::point_file::{Input, OPTIONS, Options, SYSTEM_HELP, parse_system};
use crate::console::Console;

const PROJECT_OPTIONS: SettingNames = SettingNames { system: "--system", ..OPTIONS };

#[derive(clap::Args)]
#[command(after_help = SYSTEM_HELP)]
pub(crate) struct Args {
    /// The grid; latitude and longitude are on its datum, in degrees from Greenwich
    #[arg(long, value_name = "SYSTEM")]
    system: String,
    /// Go from northing and easting to latitude and longitude
    #[arg(long)]
    inverse: bool,
    /// One point instead of a file: latitude and longitude, or northing and easting
    #[arg(long, num_args = 2, value_names = ["NORTH", "EAST"], allow_hyphen_values = true)]
    #[arg(action = clap::ArgAction::Set, conflicts_with_all = ["file", "columns", "sheet", "zone_column", "encoding"])]
    point: Option<Vec<String>>,
    /// Read and write packed angles, in which 35.2000 is 35°20′00″
    #[arg(long)]
    packed: bool,
    /// Write angles as 35°20′00″ instead of in decimal degrees
    #[arg(long, conflicts_with = "packed")]
    dms: bool,
    /// Decimals of the coordinates [default: 4 of the grid's unit, 9 of a degree, 5 of a second]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(..=15))]
    decimals: Option<u8>,
    #[command(flatten)]
    options: Options,
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let system = parse_system(&args.system, args.options.ellipsoid()?.as_ref())?;
    let notation = match (args.packed, args.dms) {
        (true, _) => Notation::Packed,
        (_, true) => Notation::Sexagesimal,
        _ => Notation::Degrees,
    };
    let job = if args.inverse { Job::unproject(system, notation) } else { Job::project(system, notation) };
    let job = job.decimals(args.decimals.map(Into::into)).setting_names(&PROJECT_OPTIONS);
    let Some([north, east]) = args.point.as_deref() else { return args.options.run(job, console) };
    for cell in [north, east].into_iter().filter(|_| !args.inverse) {
        notation.read(cell).map_err(|error| {
            Problem::new(format!("--point: {error}")).help(if args.packed {
                "with --packed, write 35°30′00″ as 35.3000"
            } else {
                "write 35°30′00″ as 35.5, 35:30:00 or 35°30′"
            })
        })?;
    }
    args.options.run_on(job, Input::Point([north, east]), console)
}
