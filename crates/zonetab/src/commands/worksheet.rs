//! `zonetab worksheet`: one point through the printed table.

use std::path::PathBuf;

use crate::Progress;
use zonetab_geodesy::Angle;
use zonetab_io::{Problem, Result, plain_number};
use zonetab_proof::Worked;
use zonetab_publish::{Templates, Words, worksheet};
use zonetab_tables::layout::Plan;
use zonetab_tables::worksheet::{Direction, Input, Position, Query, Refusal, Route};
use zonetab_tables::{Edition, Fixed, Minutes, Volume};

use super::Outcome;
use super::grid_point::{Origins, Side};
use super::options::{DEFAULT_EDITION, Typesetting};
use crate::console::Console;

/// 35.333° is meant for the auxiliary point at 35°20′.
const NEAR_ENOUGH_SECONDS: i64 = 2;

#[derive(clap::Args)]
#[command(
    override_usage = "zonetab worksheet [EDITION] --to <east|west> <X> <Y> [OPTIONS]\n       zonetab worksheet <projection|lambert-93> <LATITUDE> <LONGITUDE> [OPTIONS]\n       zonetab worksheet beijing54-6-to-3 <NORTHING> <EASTING> [OPTIONS]"
)]
pub(crate) struct Args {
    /// The edition (1980 if left out), then X and Y in metres from the equator and the central meridian
    #[arg(value_name = "[EDITION] X Y", required = true, allow_negative_numbers = true)]
    words: Vec<String>,
    /// The neighbouring zone to go to
    #[arg(long, value_enum, ignore_case = true)]
    to: Option<Way>,
    /// X and Y are the northing and easting of the edition's system, with false origin and zone prefix;
    /// so is the result
    #[arg(long)]
    grid: bool,
    /// With --grid, the side of the equator, where the grid covers both [default: that of the edition's system]
    #[arg(long, value_enum, ignore_case = true, requires = "grid")]
    hemisphere: Option<Side>,
    /// Read this constants.csv, with the other CSV files beside it [default: a fresh table]
    #[arg(long, value_name = "FILE")]
    table: Option<PathBuf>,
    /// 1 for Table I, 2 for Table II
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=2))]
    part: u8,
    /// Use the σ form even within 60 km of the boundary
    #[arg(long, value_parser = ["sigma"], conflicts_with_all = ["part", "auxiliary"])]
    form: Option<String>,
    /// In a 1956 volume, the auxiliary point's latitude, such as 35:20 [default: the nearest]
    #[arg(long, value_name = "LATITUDE", conflicts_with = "part")]
    auxiliary: Option<String>,
    /// Print the worksheet as JSON
    #[arg(long)]
    json: bool,
    /// Also write the form as a PDF
    #[arg(long, value_name = "FILE")]
    pdf: Option<PathBuf>,
    #[command(flatten)]
    typesetting: Typesetting,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Way {
    East,
    West,
}

fn seconds(text: &str) -> Result<Fixed> {
    let angle: Angle = text.parse().map_err(|error| Problem::new(error).help("write 35.5 or 35:30:00"))?;
    Ok(Fixed::nearest(angle.degrees() * 3600.0, 5))
}

fn metres(text: &str) -> Result<Fixed> {
    // A lone comma could be a decimal mark or part thousands, so it is not guessed at.
    let number = plain_number(text, false).filter(|_| text.contains('.') || !text.contains([',', '，']));
    let number =
        number.as_deref().and_then(Fixed::parse).filter(|metres| metres.abs() < 1_000_000_000.into());
    let number = number.map(|metres| metres.round(metres.decimals().min(9)));
    number.ok_or_else(|| {
        Problem::new(format!("`{text}` is not a coordinate"))
            .help("give metres with a decimal point, such as 1945024.114")
    })
}

impl Args {
    fn query(&self, edition: &Edition, x: &str, y: &str) -> Result<Query> {
        let projecting = edition.input().is_angles();
        if projecting
            && (matches!(Angle::hemisphere(x), Some('E' | 'W'))
                || matches!(Angle::hemisphere(y), Some('N' | 'S')))
        {
            return Err(Problem::new(format!("`{x}` and `{y}` are not a latitude and a longitude"))
                .help("give the latitude first"));
        }
        let read = if projecting { seconds } else { metres };
        let direction = match (self.to, projecting) {
            (None, _) if edition.input() == Input::GridPoint => Direction::East,
            (Some(_), _) if edition.input() == Input::GridPoint => {
                return Err(Problem::new("a lattice volume has one grid to go to")
                    .help("leave out --to; Table II, with --part 2, is the way back"));
            }
            (Some(Way::East), false) | (None, true) => Direction::East,
            (Some(Way::West), false) => Direction::West,
            (None, false) => {
                return Err(
                    Problem::new("which zone is the point to go to?").help("add --to east or --to west")
                );
            }
            (Some(_), true) => {
                let (kind, origin) = (edition.kind().word(), longitude_origin(edition));
                return Err(Problem::new(format!("a {kind} volume does not transfer between zones"))
                    .help(format!("leave out --to, and give the latitude and the longitude from {origin}")));
            }
        };
        let route = match &self.auxiliary {
            Some(text) => {
                let latitude = seconds(text)?;
                let row = edition.rows().values().position(|minutes| {
                    (latitude - Minutes(minutes).seconds().into()).abs() < NEAR_ENOUGH_SECONDS.into()
                });
                Route::Auxiliary(row.ok_or_else(|| {
                    Problem::new(format!("there is no auxiliary point at {text}"))
                        .help("give a latitude of Table I of a 1956 volume, such as 35:20")
                })?)
            }
            None if self.part == 2 => Route::Short,
            None if self.form.is_some() => Route::Sigma,
            None => Route::Usual,
        };
        Ok(Query { position: Position { x: read(x)?, y: read(y)? }, direction, route })
    }
}

/// The meridian from which a worksheet's longitudes count.
fn longitude_origin(edition: &Edition) -> &'static str {
    if edition.input() == Input::Greenwich { "Greenwich" } else { "the central meridian" }
}

fn refused(refusal: Refusal, query: Query, volume: &Volume, in_grid: bool) -> Problem {
    let is_served_by = |route| volume.result(Query { route, ..query }).is_ok();
    let edition = volume.edition();
    Problem::new(refusal).help(match refusal {
        Refusal::OffLattice(_) if is_served_by(Route::Short) => "it is a point of the second grid: add --part 2",
        Refusal::OffLattice(_) if is_served_by(Route::Usual) => "it is a point of the first grid: leave out --part 2",
        Refusal::OffLattice(_) => {
            "give the northing and then the easting, with zone number and false origin; \
             `zonetab convert` reaches further"
        }
        Refusal::Outside { unit: "m", .. } if in_grid => {
            "give the northing first, with a prefix on the easting only if the system has one; check --to as well. \
             `zonetab convert` reaches further"
        }
        Refusal::Outside { unit: "m", .. } if edition.zones().is_some() => {
            "X and Y count from the equator and the central meridian; if yours have a zone number or false origin, \
             add --grid. Check --to as well. `zonetab convert` reaches further"
        }
        Refusal::Outside { unit: "m", .. } if query.position.x < Fixed::ZERO => {
            "south of the equator, work the point with X positive and give the result a minus sign"
        }
        Refusal::Outside { unit: "m", .. } => {
            "X and Y count from the equator and the central meridian, with no zone number or false origin; \
             check --to as well. `zonetab convert` reaches further"
        }
        Refusal::Outside { .. } if edition.input() == Input::Greenwich => {
            "give the latitude, then the longitude from Greenwich, in degrees, with south and west negative; \
             `zonetab project` reaches further"
        }
        Refusal::Outside { .. } => {
            "the longitude counts from the central meridian; `zonetab project` reaches further"
        }
        _ => "--part 2 is for a volume whose Table II stands alone, --form for transfer tables and --auxiliary for a 1956 volume",
    })
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let (edition, x, y) = match &args.words[..] {
        [x, y] => (DEFAULT_EDITION, x, y),
        [edition, x, y] => (edition.as_str(), x, y),
        _ => {
            return Err(Problem::new("give the point as two numbers, after the edition if there is one")
                .help("zonetab worksheet --to east 1945024.114 374626.987"));
        }
    };
    let progress = |progress: Progress| console.progress(progress);
    let job = args.typesetting.job(edition)?.with_progress(&progress);
    let given = args.query(job.edition(), x, y)?;
    // A lattice volume is in its grids' own coordinates already.
    let in_grid = args.grid && job.edition().input() != Input::GridPoint;
    if args.hemisphere.is_some() && !in_grid {
        return Err(
            Problem::new("a lattice volume's grids say where a point lies").help("leave out --hemisphere")
        );
    }
    let origins =
        in_grid.then(|| Origins::new(job.edition(), given, args.hemisphere, console)).transpose()?;
    let query = origins.as_ref().map_or(given, |origins| origins.take_off(given));
    let volume = args.table.as_deref().map_or_else(|| Ok(job.compute()), |table| job.read(table))?;
    let worked = Worked::new(&volume, &Plan::new(&volume), query)
        .map_err(|refusal| refused(refusal, query, &volume, in_grid))?;
    let worked = origins.iter().fold(worked, |worked, origins| origins.put_on(worked));
    let form = if in_grid { worksheet::form_in_grid } else { worksheet::form };
    if let Some(pdf) = &args.pdf {
        let press = job.press()?;
        console.write_file(pdf, &press.form(&form(press.words(), job.edition(), &worked))?)?;
    }
    if args.json {
        console.result(serde_json::to_string_pretty(&worked).map_err(Problem::new)? + "\n")?;
    } else {
        let words = Words::load(
            &Templates::load(args.typesetting.templates.as_deref())?,
            args.typesetting.lang.as_ref().map_or("en", |_| job.edition().language()),
        )?;
        // Plain hyphens, so that a figure can be pasted into another command.
        console.result(form(&words, job.edition(), &worked).to_string().replace('−', "-"))?;
    }
    Ok(Outcome::Success)
}
