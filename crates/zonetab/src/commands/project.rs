//! `zonetab project`: latitude and longitude to a grid's coordinates, or back.

use zonetab_io::{Problem, Result};
use zonetab_points::{Job, Notation};

use crate::commands::Outcome;
use crate::commands::point_file::{Options, POINT, SYSTEM_HELP};
use crate::console::Console;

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
    #[arg(action = clap::ArgAction::Set, conflicts_with_all = ["file", "columns", "sheet", "zone_column"])]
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
    let system = args.options.system(&args.system, args.options.ellipsoid()?.as_ref())?;
    let notation = match (args.packed, args.dms) {
        (true, _) => Notation::Packed,
        (_, true) => Notation::Sexagesimal,
        _ => Notation::Degrees,
    };
    let (job, header) = if args.inverse {
        (Job::unproject(system, notation), "northing\teasting")
    } else {
        (Job::project(system, notation), "latitude\tlongitude")
    };
    let job = job.decimals(args.decimals.map(Into::into));
    let Some(point) = args.point else { return args.options.run(job, console) };
    let cells: Vec<String> = point.iter().map(|cell| cell.replace(char::is_control, " ")).collect();
    for cell in cells.iter().filter(|_| !args.inverse) {
        notation.read(cell).map_err(|error| {
            Problem::new(format!("--point: {error}")).help(if args.packed {
                "with --packed, write 35°30′00″ as 35.3000"
            } else {
                "write 35°30′00″ as 35.5, 35:30:00 or 35°30′"
            })
        })?;
    }
    let table = format!("{header}\n{}\n", cells.join("\t"));
    args.options.run_on(job.lone_point(), POINT.as_ref(), table.as_bytes(), console)
}
