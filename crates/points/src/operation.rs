//! What is done to each point: its two cells in, the cells that replace and follow them out.

use std::fmt;

use zonetab_geodesy::{Angle, AngleError, Geographic, GridPoint, Transfer};
use zonetab_io::Problem;

use crate::System;
use crate::number::{Decimal, fixed, half_unit};
use crate::pair::Pair;
use crate::report::{Failure, Tally, quoted};

const HOW_TO_SKIP: &str = "correct the line, or start it with `# ` to copy it as it is; \
                           --keep-going leaves such lines out";

/// Default decimals, whose last digit is a few tenths of a millimetre on the ground, or less.
const METRE_DECIMALS: usize = 4;
const DEGREE_DECIMALS: usize = 9;
const SECOND_DECIMALS: usize = 5;
const SCALE_DECIMALS: usize = 10;
/// A transfer keeps the decimals of its input, within these.
const MILLIMETRE: usize = 3;
const NANOMETRE: usize = 9;

/// How angles are written, and whether `35.2000` is read as packed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Notation {
    /// `35.333333333`.
    #[default]
    Degrees,
    /// `35°20′00.00000″`.
    Sexagesimal,
    /// `35.200000000`.
    Packed,
}

impl Notation {
    /// Reads one angle as a cell of a point file is read.
    pub fn read(self, cell: &str) -> Result<Angle, AngleError> {
        if self == Self::Packed {
            return Angle::from_packed(cell);
        }
        // Programs write small degrees with an exponent.
        let scientific = || Decimal::parse(cell, cell.contains(',')).filter(|_| cell.contains(['e', 'E']));
        cell.parse()
            .or_else(|error| scientific().map(|number| Angle::from_degrees(number.value)).ok_or(error))
    }

    fn write(self, degrees: f64, decimals: Option<usize>) -> String {
        match self {
            Self::Degrees => fixed(degrees, decimals.unwrap_or(DEGREE_DECIMALS)),
            Self::Sexagesimal => Angle::from_degrees(degrees).dms(decimals.unwrap_or(SECOND_DECIMALS)),
            Self::Packed => Angle::from_degrees(degrees).packed(decimals.unwrap_or(SECOND_DECIMALS)),
        }
    }
}

const GRID_NAMES: Pair<&str> = Pair { north: "northing", east: "easting" };
const GEOGRAPHIC_NAMES: Pair<&str> = Pair { north: "latitude", east: "longitude" };

/// How many decimals a transfer prints.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Precision {
    /// What the user asked for.
    pub(crate) asked: Option<usize>,
    /// The most that the file's first points have.
    pub(crate) usual: usize,
}

impl Precision {
    /// Never fewer than the point came with, from the millimetre to the nanometre.
    #[inline]
    pub(crate) fn of(self, given: Pair<Decimal>) -> usize {
        let most = self.usual.max(given.north.decimals).max(given.east.decimals);
        self.asked.unwrap_or(most.clamp(MILLIMETRE, NANOMETRE))
    }
}

/// The cells of a result, with `.` as the decimal mark.
#[derive(Debug)]
pub(crate) struct Cells {
    pub(crate) coordinates: Pair<String>,
    /// Those to add at the end of the line.
    pub(crate) added: Vec<String>,
}

/// Two systems, and the transfer from one to the other.
#[derive(Debug)]
pub(crate) struct ZoneChange {
    pub(crate) from: System,
    pub(crate) to: System,
    pub(crate) transfer: Transfer,
}

#[derive(Debug)]
pub(crate) enum Operation {
    Transfer(Box<ZoneChange>),
    Forward(System, Notation),
    Inverse(System, Notation),
}

impl Operation {
    pub(crate) fn transfer(from: System, to: System, tally: &mut Tally) -> Result<Self, Problem> {
        let warnings = [from.check_datum(&to)?, from.deprecation(), to.deprecation()];
        warnings.into_iter().flatten().for_each(|warning| tally.warn(warning));
        let transfer = Transfer::new(from.ellipsoid(), from.zone(), to.zone());
        Ok(Self::Transfer(Box::new(ZoneChange { from, to, transfer })))
    }

    /// The system that the given points must suit.
    pub(crate) fn system(&self) -> &System {
        match self {
            Self::Transfer(change) => &change.from,
            Self::Forward(system, _) | Self::Inverse(system, _) => system,
        }
    }

    /// The notation of the input, if that is latitude and longitude.
    pub(crate) fn angles(&self) -> Option<Notation> {
        if let Self::Forward(_, notation) = self { Some(*notation) } else { None }
    }

    /// What the given coordinates are called.
    pub(crate) fn names(&self) -> Pair<&'static str> {
        if self.angles().is_some() { GEOGRAPHIC_NAMES } else { GRID_NAMES }
    }

    /// The cells for a header, if the old ones no longer fit.
    pub(crate) fn header(&self) -> Option<Cells> {
        let names = match self {
            Self::Transfer(_) => return None,
            Self::Forward(..) => GRID_NAMES,
            Self::Inverse(..) => GEOGRAPHIC_NAMES,
        };
        Some(Cells { coordinates: names.map(Into::into), added: vec!["convergence".into(), "scale".into()] })
    }

    pub(crate) fn apply(
        &self,
        cells: Pair<&str>,
        decimal_comma: bool,
        precision: Precision,
    ) -> Result<Cells, Failure> {
        let grid = |point: GridPoint, decimals| {
            Pair { north: point.northing, east: point.easting }.map(|value| fixed(value, decimals))
        };
        match self {
            Self::Transfer(change) => {
                let given = metres(cells, decimal_comma, &change.from, "--from").map_err(Failure::Refused)?;
                let (mut points, decimals) = ([given.into()], precision.of(given));
                let moved = change.transfer.apply(&mut points).ok().map(|()| points[0]);
                let moved = change.to.check_result(moved, half_unit(decimals)).map_err(Failure::Refused)?;
                Ok(Cells { coordinates: grid(moved, decimals), added: Vec::new() })
            }
            Self::Forward(system, notation) => {
                let (place, decimals) =
                    (degrees(cells, *notation)?, precision.asked.unwrap_or(METRE_DECIMALS));
                let point = system
                    .check_result(system.project(place), half_unit(decimals))
                    .map_err(Failure::Refused)?;
                let longitude = system.zone().relative_longitude(place.longitude);
                let added = distortion(system, Geographic { longitude, ..place }, *notation);
                Ok(Cells { coordinates: grid(point, decimals), added })
            }
            Self::Inverse(system, notation) => {
                let given = metres(cells, decimal_comma, system, "--system").map_err(Failure::Refused)?;
                let place = system.projection().inverse(system.zone().remove_false_origin(given.into()));
                let angles = Pair { north: place.latitude, east: system.zone().longitude(place.longitude) };
                Ok(Cells {
                    coordinates: angles.map(|degrees| notation.write(degrees, precision.asked)),
                    added: distortion(system, place, *notation),
                })
            }
        }
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Transfer(change) => write!(f, "from {} to {}", change.from, change.to),
            Self::Forward(system, Notation::Packed) => write!(f, "from packed angles to {system}"),
            Self::Forward(system, _) => write!(f, "from latitude and longitude to {system}"),
            Self::Inverse(system, _) => write!(f, "from {system} to latitude and longitude"),
        }
    }
}

fn metres(
    cells: Pair<&str>,
    decimal_comma: bool,
    system: &System,
    flag: &str,
) -> Result<Pair<Decimal>, Problem> {
    let read = |name, cell: &str| {
        Decimal::parse(cell, decimal_comma).ok_or_else(|| match cell {
            "" => Problem::new(format!("the {name} is missing")).help(HOW_TO_SKIP),
            _ if cell.contains(['°', ':', ' ', '度']) && cell.parse::<Angle>().is_ok() => {
                Problem::new(format!("the {name} {} is in degrees, not metres", quoted(cell)))
                    .help("`zonetab project` turns latitude and longitude into grid coordinates")
            }
            _ => Problem::new(format!("the {name} {} is not a number", quoted(cell))).help(HOW_TO_SKIP),
        })
    };
    let given =
        Pair { north: read(GRID_NAMES.north, cells.north)?, east: read(GRID_NAMES.east, cells.east)? };
    system.check_given(given.into(), flag)?;
    Ok(given)
}

fn degrees(cells: Pair<&str>, notation: Notation) -> Result<Geographic, Problem> {
    let read = |name, cell: &str, letters: [char; 2], limit: f64| {
        let wrong = |why: String| Problem::new(format!("the {name} {why}"));
        let angle = notation.read(cell).map_err(|error| match cell {
            "" => wrong("is missing".into()).help(HOW_TO_SKIP),
            _ => wrong(error.to_string().replace(&format!("`{cell}`"), &quoted(cell))).help(HOW_TO_SKIP),
        })?;
        let check = "name the columns with --columns LATITUDE,LONGITUDE; for grid coordinates, add --inverse";
        match Angle::hemisphere(cell) {
            Some(letter) if !letters.contains(&letter) => {
                Err(wrong(format!("{} is marked {letter}", quoted(cell))).help(check))
            }
            _ if angle.degrees().abs() > limit => {
                Err(wrong(format!("{} is beyond {limit}°", quoted(cell))).help(check))
            }
            _ => Ok(angle.degrees()),
        }
    };
    Ok(Geographic {
        latitude: read(GEOGRAPHIC_NAMES.north, cells.north, ['N', 'S'], 90.0)?,
        longitude: read(GEOGRAPHIC_NAMES.east, cells.east, ['E', 'W'], 360.0)?,
    })
}

/// Convergence and scale at a place whose longitude is counted from the central meridian.
fn distortion(system: &System, place: Geographic, notation: Notation) -> Vec<String> {
    let distortion = system.projection().distortion(place);
    vec![notation.write(distortion.convergence, None), fixed(distortion.scale, SCALE_DECIMALS)]
}
