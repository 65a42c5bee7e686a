//! `zonetab worksheet`: one point through the printed table.

use std::path::PathBuf;

use zonetab_geodesy::Angle;
use zonetab_io::{Problem, Result, plain_number};
use zonetab_proof::Worked;
use zonetab_publish::worksheet::{self, Detail};
use zonetab_publish::{Templates, Words};
use zonetab_tables::lambert::{LambertQuery, Surface};
use zonetab_tables::lattice::{LatticeQuery, Way};
use zonetab_tables::layout::Plan;
use zonetab_tables::projection::ProjectionQuery;
use zonetab_tables::sigma::{SigmaDesign, SigmaQuery};
use zonetab_tables::transfer::{Hemisphere, Passage, Route, TransferDesign, TransferQuery};
use zonetab_tables::worksheet::{Direction, Position, Refusal};
use zonetab_tables::{Design, Edition, Fixed, Minutes, Query, Volume};

use super::Outcome;
use super::options::{DEFAULT_EDITION, Encoding, Typesetting};
use crate::Progress;
use crate::console::Console;

/// 35.333° is meant for the auxiliary point at 35°20′.
const NEAR_ENOUGH_SECONDS: i64 = 2;
/// The most decimals that are kept of a given point. Its exact result is for all of them.
const GIVEN_DECIMALS: u8 = 9;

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
    to: Option<Neighbour>,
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
    /// Show every line of the blank form: the working between the numbered steps too
    #[arg(long)]
    working: bool,
    /// Print the worksheet as JSON
    #[arg(long)]
    json: bool,
    /// Also write the form as a PDF
    #[arg(long, value_name = "FILE")]
    pdf: Option<PathBuf>,
    #[command(flatten)]
    typesetting: Typesetting,
    #[command(flatten)]
    encoding: Encoding,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Neighbour {
    East,
    West,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Side {
    North,
    South,
}

/// Reads an angle, as seconds of arc.
fn seconds(text: &str) -> Result<Fixed> {
    let angle: Angle = text.parse().map_err(|error| Problem::new(error).help("write 35.5 or 35:30:00"))?;
    Ok(Fixed::nearest(angle.degrees() * 3600.0, GIVEN_DECIMALS))
}

/// Reads a coordinate of a grid.
fn metres(text: &str) -> Result<Fixed> {
    // A lone comma could be a decimal mark or part thousands, so it is not guessed at.
    let number = plain_number(text, false).filter(|_| text.contains('.') || !text.contains([',', '，']));
    let number =
        number.as_deref().and_then(Fixed::parse).filter(|metres| metres.abs() < 1_000_000_000.into());
    let number = number.map(|metres| metres.round(metres.decimals().min(GIVEN_DECIMALS)));
    number.ok_or_else(|| {
        Problem::new(format!("`{text}` is not a coordinate"))
            .help("give metres with a decimal point, such as 1945024.114")
    })
}

fn position([x, y]: [&str; 2]) -> Result<Position> {
    Ok(Position { x: metres(x)?, y: metres(y)? })
}

/// Reads a latitude and a longitude, as seconds of arc.
fn angles([latitude, longitude]: [&str; 2]) -> Result<[Fixed; 2]> {
    if matches!(Angle::hemisphere(latitude), Some('E' | 'W'))
        || matches!(Angle::hemisphere(longitude), Some('N' | 'S'))
    {
        return Err(Problem::new(format!(
            "`{latitude}` and `{longitude}` are not a latitude and a longitude"
        ))
        .help("give the latitude first"));
    }
    Ok([seconds(latitude)?, seconds(longitude)?])
}

/// Finds the row of the auxiliary point at the latitude that `text` gives.
fn auxiliary_row(design: &SigmaDesign, text: &str) -> Result<usize> {
    let (latitude, rows) = (seconds(text)?, design.rows);
    let is_meant =
        |minutes| (latitude - Minutes(minutes).seconds().into()).abs() < NEAR_ENOUGH_SECONDS.into();
    rows.values().position(is_meant).ok_or_else(|| {
        let [from, to, step] = [rows.from(), rows.to(), rows.step()].map(|minutes| Minutes(minutes).brief());
        Problem::new(format!("there is no auxiliary point at {text}")).help(format!(
            "this volume has one at every {step} from {from} to {to}; write a latitude as 35:20"
        ))
    })
}

impl Args {
    /// Refuses an option that means nothing for this edition.
    fn check_options(&self, edition: &Edition) -> Result<()> {
        // The options that the edition takes, and what its worksheet starts from.
        let (taken, point): (&[&str], _) = match edition.design() {
            Design::Transfer(design) if design.table_two.is_some() => {
                (&["--to", "--grid", "--hemisphere", "--form", "--part 2"], "X and Y")
            }
            Design::Transfer(_) => (&["--to", "--grid", "--hemisphere", "--form"], "X and Y"),
            Design::Sigma(_) => {
                (&["--to", "--auxiliary"], "X and Y from the equator and the central meridian")
            }
            Design::Projection(_) => (&[], "the latitude and the longitude from the central meridian"),
            Design::Lambert(_) => (&["--part 2"], "the latitude and the longitude from Greenwich"),
            // A lattice volume is in its grids' own coordinates with or without --grid.
            Design::Lattice(_) => (
                &["--grid", "--part 2"],
                "the northing and the easting; Table II, with --part 2, is the way back",
            ),
        };
        let given = [
            ("--to", self.to.is_some(), "does not transfer to a neighbouring zone"),
            ("--grid", self.grid, "takes no coordinates of a named grid"),
            ("--hemisphere", self.hemisphere.is_some(), "has no choice of hemisphere"),
            ("--form", self.form.is_some(), "has no such form"),
            ("--auxiliary", self.auxiliary.is_some(), "has no auxiliary points"),
            ("--part 2", self.part == 2, "has no Table II that works by itself"),
        ];
        match given.into_iter().find(|(option, is_given, _)| *is_given && !taken.contains(option)) {
            None => Ok(()),
            Some((option, _, why)) => Err(Problem::new(format!(
                "{option} does not apply: the {} volume `{}` {why}",
                edition.kind(),
                edition.name()
            ))
            .help(format!("leave out {option}, and give {point}"))),
        }
    }

    fn direction(&self) -> Result<Direction> {
        match self.to {
            Some(Neighbour::East) => Ok(Direction::East),
            Some(Neighbour::West) => Ok(Direction::West),
            None => Err(Problem::new("which zone is the point to go to?").help("add --to east or --to west")),
        }
    }

    /// Reads the `point` as the edition's kind takes it. With `--grid`, the query is counted as the table
    /// counts, and comes with the passage that puts its results back on the grid.
    fn query<'a>(&self, edition: &'a Edition, point: [&str; 2]) -> Result<(Query, Option<Passage<'a>>)> {
        self.check_options(edition)?;
        let by_table_two = self.part == 2;
        let query = match edition.design() {
            Design::Transfer(design) => return self.transfer_query(edition.name(), design, position(point)?),
            Design::Sigma(design) => {
                let auxiliary =
                    self.auxiliary.as_deref().map(|text| auxiliary_row(design, text)).transpose()?;
                SigmaQuery { direction: self.direction()?, position: position(point)?, auxiliary }.into()
            }
            Design::Projection(_) => {
                let [latitude, longitude] = angles(point)?;
                ProjectionQuery { latitude, longitude }.into()
            }
            Design::Lambert(_) => {
                let [latitude, longitude] = angles(point)?;
                let surface = if by_table_two { Surface::Sphere } else { Surface::Cone };
                LambertQuery { latitude, longitude, surface }.into()
            }
            Design::Lattice(_) => LatticeQuery {
                position: position(point)?,
                way: if by_table_two { Way::Back } else { Way::There },
            }
            .into(),
        };
        Ok((query, None))
    }

    fn transfer_query<'a>(
        &self,
        name: &str,
        design: &'a TransferDesign,
        given: Position,
    ) -> Result<(Query, Option<Passage<'a>>)> {
        let direction = self.direction()?;
        let route = match self.form {
            _ if self.part == 2 => Route::TableTwo,
            Some(_) => Route::SigmaForm,
            None => Route::Usual,
        };
        let hemisphere = self.hemisphere.map(|side| match side {
            Side::North => Hemisphere::North,
            Side::South => Hemisphere::South,
        });
        let passage = match &design.zones {
            _ if !self.grid => None,
            Some(zones) => Some(Passage::of_point(zones, given, direction, hemisphere)?),
            None => {
                return Err(Problem::new(format!(
                    "--grid is for a transfer volume that names its system, and `{name}` names none"
                ))
                .help("leave out --grid, or make such an edition: zonetab init NAME --system EPSG:21420"));
            }
        };
        let position = passage.map_or(given, |passage| passage.to_table(given));
        Ok((TransferQuery { position, direction, route }.into(), passage))
    }

    /// Tells the user what was assumed about a point in a grid's own coordinates, and where its result lies.
    fn remark_on(&self, passage: &Passage, console: &Console) {
        if let (None, Some(other)) = (self.hemisphere, passage.other_hemisphere()) {
            let own = passage.northings.hemisphere;
            console.note(format_args!("taken to lie {own} of the equator; if not, add --hemisphere {other}"));
        }
        if let Some(number) = passage.unlisted_target() {
            console.warning(format_args!("the result is in zone {number}, which this edition does not list"));
        }
    }
}

/// Words the `refusal` of a point, with the slip that most likely caused it.
fn refused(refusal: Refusal, query: Query, volume: &Volume, in_grid: bool) -> Problem {
    let serves_the_other_way =
        |query: LatticeQuery| volume.result(LatticeQuery { way: query.way.reversed(), ..query }).is_ok();
    let [x, _] = query.coordinates();
    Problem::new(refusal).help(match query {
        Query::Lattice(query) if serves_the_other_way(query) => match query.way {
            Way::There => "it is a point of the second grid: add --part 2",
            Way::Back => "it is a point of the first grid: leave out --part 2",
        },
        Query::Lattice(_) => {
            "give the northing and then the easting, with zone number and false origin; \
             `zonetab convert` reaches further"
        }
        Query::Transfer(_) if in_grid => {
            "give the northing first, with a prefix on the easting only if the system has one; check --to as well. \
             `zonetab convert` reaches further"
        }
        Query::Transfer(_) if !volume.edition().design().systems().is_empty() => {
            "X and Y count from the equator and the central meridian; if yours have a zone number or false origin, \
             add --grid. Check --to as well. `zonetab convert` reaches further"
        }
        Query::Transfer(_) | Query::Sigma(_) if x < Fixed::ZERO && !volume.edition().is_mirrored() => {
            "south of the equator, work the point with X positive and give the result a minus sign"
        }
        Query::Transfer(_) | Query::Sigma(_) => {
            "X and Y count from the equator and the central meridian, with no zone number or false origin; \
             check --to as well. `zonetab convert` reaches further"
        }
        Query::Lambert(_) => {
            "give the latitude, then the longitude from Greenwich, in degrees, with south and west negative; \
             `zonetab project` reaches further"
        }
        Query::Projection(_) => "the longitude counts from the central meridian; `zonetab project` reaches further",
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
    let job = args.encoding.job(edition, args.table.as_deref())?;
    let job = args.typesetting.apply(job)?.with_progress(&progress);
    let (query, passage) = args.query(job.edition(), [x, y])?;
    let in_grid = passage.is_some();
    passage.iter().for_each(|passage| args.remark_on(passage, console));
    let volume =
        args.table.as_deref().map_or_else(|| Ok(job.compute()), |table| job.read_for(table, query))?;
    let worked = Worked::new(&volume, &Plan::new(&volume), query)
        .map_err(|refusal| refused(refusal, query, &volume, in_grid))?;
    let worked = passage.iter().fold(worked, Worked::in_grid);
    let form = if in_grid { worksheet::form_in_grid } else { worksheet::form };
    let detail = if args.working { Detail::Working } else { Detail::Steps };
    if let Some(pdf) = &args.pdf {
        let typesetter = job.typesetter()?;
        console
            .write_file(pdf, &typesetter.form(&form(typesetter.words(), job.edition(), &worked, detail))?)?;
        job.judge_words(typesetter.words(), true)?;
    }
    if args.json {
        console.json(&worked)?;
    } else {
        let words = Words::load(
            &Templates::load(args.typesetting.templates.as_deref())?,
            args.typesetting.lang.as_ref().map_or("en", |_| job.edition().language()),
        )?;
        // Plain hyphens, so that a number can be pasted into another command.
        console.result(form(&words, job.edition(), &worked, detail).to_string().replace('−', "-"))?;
    }
    Ok(Outcome::Success)
}
