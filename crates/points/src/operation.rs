//! What is done to each point: its two cells in, the cells that replace and follow them out.

use std::fmt;

use zonetab_geodesy::{
    Angle, AngleError, Axes, Definition, Distortion, Geographic, GridPoint, GridProjection, Projected,
    Transfer, Unit,
};
use zonetab_io::Problem;

use crate::GridSystem;
use crate::number::{Decimal, fixed, half_unit};
use crate::pair::Pair;
use crate::report::{Failure, Tally, quoted};
use crate::request::Request;

/// Two coordinates below this are degrees, or pieces of numbers, rather than metres.
const SMALLEST_METRES: f64 = 1000.0;
/// Unless the grid counts its eastings from within this many metres of its central meridian.
const NEAR_MERIDIAN: f64 = 100_000.0;

/// Longitudes may run on east, or west, once round.
pub(crate) const FURTHEST_LONGITUDE: f64 = 360.0;

/// Default decimals, whose last digit is a few tenths of a millimetre on the ground, or less.
pub(crate) const GRID_DECIMALS: usize = 4;
pub(crate) const DEGREE_DECIMALS: usize = 9;
const SECOND_DECIMALS: usize = 5;
pub(crate) const SCALE_DECIMALS: usize = 10;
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

const GEOGRAPHIC_NAMES: Pair<&str> = Pair { north: "latitude", east: "longitude" };

fn grid_names(system: &GridSystem) -> Pair<&'static str> {
    let [north, east] = system.axis_names();
    Pair { north, east }
}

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

/// How the cells of one table are read, and its results written.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Reading {
    pub(crate) decimal_comma: bool,
    pub(crate) precision: Precision,
    /// Whether the user or a header has said what the columns are.
    pub(crate) is_settled: bool,
    /// Whether the table is one point from the command line.
    pub(crate) is_lone_point: bool,
}

impl Reading {
    /// The advice for a cell that cannot be read.
    fn how_to_mend(self) -> &'static str {
        if self.is_lone_point {
            return "correct it";
        }
        "correct the line, or start it with `# ` to copy it as it is; --keep-going leaves such lines out"
    }

    /// The advice for coordinates that may be in the wrong order.
    fn how_to_order(self, names: Pair<&str>) -> String {
        let Pair { north, east } = names;
        if self.is_lone_point {
            return format!("give the {north} first and then the {east}");
        }
        format!("give --columns the {north}'s column and then the {east}'s")
    }
}

/// A point that an operation has done.
#[derive(Debug)]
pub(crate) struct Worked {
    /// As it was read, in metres or degrees.
    pub(crate) given: Pair<f64>,
    /// Where it lies in the operation's [`system`](Operation::system).
    pub(crate) grid: GridPoint,
    pub(crate) cells: Cells,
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
    pub(crate) from: GridSystem,
    pub(crate) to: GridSystem,
    pub(crate) transfer: Transfer,
}

impl ZoneChange {
    pub(crate) fn new(from: GridSystem, to: GridSystem) -> Self {
        Self { transfer: Transfer::new(from.grid(), to.grid()), from, to }
    }
}

/// A system, and its projection.
#[derive(Debug)]
pub(crate) struct Projecting {
    pub(crate) system: GridSystem,
    pub(crate) projection: GridProjection,
}

impl Projecting {
    pub(crate) fn of(system: GridSystem) -> Box<Self> {
        Box::new(Self { projection: GridProjection::new(system.grid()), system })
    }

    /// Where a point lies that the system holds, even on the very edge of its reach.
    fn locate(&self, point: GridPoint) -> Projected {
        self.projection.inverse(&[point])[0].unwrap_or_else(|| {
            let place = self.system.grid().inverse(point);
            Projected { place, point, distortion: self.system.grid().distortion(place) }
        })
    }
}

#[derive(Debug)]
pub(crate) enum Operation {
    Transfer(Box<ZoneChange>),
    Forward(Box<Projecting>, Notation),
    Inverse(Box<Projecting>, Notation),
}

impl Operation {
    pub(crate) fn transfer(
        from: GridSystem,
        to: GridSystem,
        request: &Request,
        tally: &mut Tally,
    ) -> Result<Self, Problem> {
        let warnings = [from.check_datum(&to)?, from.caution(), to.caution()];
        // With mixed zones, `from` may be a zone that no row is in.
        if !request.mixed_zones {
            from.check_near(&to)?;
        }
        warnings.into_iter().flatten().for_each(|warning| tally.warn(warning));
        Ok(Self::Transfer(Box::new(ZoneChange::new(from, to))))
    }

    /// The system that the given points must suit.
    pub(crate) fn system(&self) -> &GridSystem {
        match self {
            Self::Transfer(change) => &change.from,
            Self::Forward(projecting, _) | Self::Inverse(projecting, _) => &projecting.system,
        }
    }

    /// The system of the results, if they are on a grid.
    pub(crate) fn target(&self) -> Option<&GridSystem> {
        match self {
            Self::Transfer(change) => Some(&change.to),
            Self::Forward(projecting, _) => Some(&projecting.system),
            Self::Inverse(..) => None,
        }
    }

    /// The option that names its [`system`](Self::system).
    pub(crate) fn flag(&self) -> &'static str {
        if matches!(self, Self::Transfer(_)) { "--from" } else { "--system" }
    }

    /// The notation of the input, if that is latitude and longitude.
    pub(crate) fn angles(&self) -> Option<Notation> {
        if let Self::Forward(_, notation) = self { Some(*notation) } else { None }
    }

    /// What the given coordinates are called.
    pub(crate) fn names(&self) -> Pair<&'static str> {
        if self.angles().is_some() { GEOGRAPHIC_NAMES } else { grid_names(self.system()) }
    }

    /// The cells for a header, if the old ones no longer fit.
    pub(crate) fn header(&self) -> Option<Cells> {
        let names = self.target().map_or(GEOGRAPHIC_NAMES, grid_names);
        let added: &[&str] = if matches!(self, Self::Transfer(_)) { &[] } else { &["convergence", "scale"] };
        let added = added.iter().map(|&name| name.into()).collect();
        (names != self.names()).then(|| Cells { coordinates: names.map(Into::into), added })
    }

    pub(crate) fn apply(&self, cells: Pair<&str>, reading: Reading) -> Result<Worked, Failure> {
        let written = |point: GridPoint, decimals| {
            Pair { north: point.northing, east: point.easting }.map(|value| fixed(value, decimals))
        };
        let on_grid = |given: Pair<Decimal>, cells| Worked {
            given: given.map(|number| number.value),
            grid: given.into(),
            cells,
        };
        let precision = reading.precision;
        match self {
            Self::Transfer(change) => {
                let given = self.metres(cells, reading).map_err(Failure::Refused)?;
                let (mut points, decimals) = ([given.into()], precision.of(given));
                let moved = change.transfer.apply(&mut points).ok().map(|()| points[0]);
                let moved = change.to.check_result(moved, half_unit(decimals)).map_err(Failure::Refused)?;
                Ok(on_grid(given, Cells { coordinates: written(moved, decimals), added: Vec::new() }))
            }
            Self::Forward(projecting, notation) => {
                let Projecting { system, projection } = &**projecting;
                let (place, decimals) =
                    (degrees(cells, *notation, reading)?, precision.asked.unwrap_or(GRID_DECIMALS));
                let projected = projection.forward(&[place])[0];
                let grid = system
                    .check_result(projected.map(|projected| projected.point), half_unit(decimals))
                    .map_err(Failure::Refused)?;
                let added =
                    projected.map(|projected| added(projected.distortion, *notation)).unwrap_or_default();
                let given = Pair { north: place.latitude, east: place.longitude };
                Ok(Worked { given, grid, cells: Cells { coordinates: written(grid, decimals), added } })
            }
            Self::Inverse(projecting, notation) => {
                let given = self.metres(cells, reading).map_err(Failure::Refused)?;
                let Projected { place, distortion, .. } = projecting.locate(given.into());
                let angles = Pair { north: place.latitude, east: place.longitude };
                let coordinates = angles.map(|degrees| notation.write(degrees, precision.asked));
                Ok(on_grid(given, Cells { coordinates, added: added(distortion, *notation) }))
            }
        }
    }

    /// Reads a point of the system.
    fn metres(&self, cells: Pair<&str>, reading: Reading) -> Result<Pair<Decimal>, Problem> {
        let for_degrees =
            if matches!(self, Self::Inverse(..)) { "leave out --inverse" } else { "use `zonetab project`" };
        let read = |(name, cell): (&str, &str)| {
            Decimal::parse(cell, reading.decimal_comma).ok_or_else(|| match cell {
                "" => Problem::new(format!("the {name} is missing")).help(reading.how_to_mend()),
                _ if cell.contains(['°', ':', ' ', '度']) && cell.parse::<Angle>().is_ok() => {
                    Problem::new(format!("the {name} {} is in degrees, not metres", quoted(cell)))
                        .help(format!("to turn latitude and longitude into grid coordinates, {for_degrees}"))
                }
                _ => Problem::new(format!("the {name} {} is not a number", quoted(cell)))
                    .help(reading.how_to_mend()),
            })
        };
        let numbers = self.names().zip(cells).map(read);
        let given = Pair { north: numbers.north?, east: numbers.east? };
        let (system, point @ GridPoint { northing, easting }) = (self.system(), given.into());
        if northing.abs().max(easting.abs()) < SMALLEST_METRES {
            let near_origin = (!system.grid().is_zone() || system.false_easting().abs() < NEAR_MERIDIAN)
                && system.area_of_use().contains(point);
            if !(near_origin && reading.is_settled) {
                let if_true = if near_origin {
                    "; if they are metres near the origin, say so with --columns ne"
                } else {
                    ""
                };
                return Err(Problem::new(format!(
                    "{northing} and {easting} are too small for metres on the grid"
                ))
                .help(format!(
                    "if they are degrees, {for_degrees}; \
                     if they are parts of larger numbers, remove the thousands separators{if_true}"
                )));
            }
        }
        if !system.holds(point) {
            system.check_given(point, self.flag(), &reading.how_to_order(self.names()))?;
        }
        Ok(given)
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let system = counted(self.system());
        match self {
            Self::Transfer(change) => write!(f, "from {system} to {}", counted(&change.to)),
            Self::Forward(_, Notation::Packed) => write!(f, "from packed angles to {system}"),
            Self::Forward(..) => write!(f, "from latitude and longitude to {system}"),
            Self::Inverse(..) => write!(f, "from {system} to latitude and longitude"),
        }
    }
}

/// A system, and how it counts if that is not north and east in metres.
fn counted(system: &GridSystem) -> String {
    let Definition { unit, axes, .. } = *system.grid().definition();
    let unit = if unit == Unit::METRE { String::new() } else { format!(" in {}", unit.symbol()) };
    format!("{system}{}{unit}", if axes == Axes::SouthWest { " as southing and westing" } else { "" })
}

fn degrees(cells: Pair<&str>, notation: Notation, reading: Reading) -> Result<Geographic, Problem> {
    let read = |name, cell: &str, letters: [char; 2], limit: f64| {
        let wrong = |why: String| Problem::new(format!("the {name} {why}"));
        let angle = notation.read(cell).map_err(|error| match cell {
            "" => wrong("is missing".into()).help(reading.how_to_mend()),
            _ if matches!(error, AngleError::PackedForm(_)) && cell.parse::<Angle>().is_ok() => {
                wrong(format!("{} is not packed", quoted(cell))).help("leave out --packed")
            }
            _ => wrong(error.to_string().replace(&format!("`{cell}`"), &quoted(cell)))
                .help(reading.how_to_mend()),
        })?;
        let check =
            || format!("{}; for grid coordinates, add --inverse", reading.how_to_order(GEOGRAPHIC_NAMES));
        match Angle::hemisphere(cell) {
            Some(letter) if !letters.contains(&letter) => {
                Err(wrong(format!("{} is marked {letter}", quoted(cell))).help(check()))
            }
            _ if angle.degrees().abs() > limit => {
                Err(wrong(format!("{} is beyond {limit}°", quoted(cell))).help(check()))
            }
            _ => Ok(angle.degrees()),
        }
    };
    Ok(Geographic {
        latitude: read(GEOGRAPHIC_NAMES.north, cells.north, ['N', 'S'], 90.0)?,
        longitude: read(GEOGRAPHIC_NAMES.east, cells.east, ['E', 'W'], FURTHEST_LONGITUDE)?,
    })
}

/// The cells for convergence and scale.
fn added(distortion: Distortion, notation: Notation) -> Vec<String> {
    vec![notation.write(distortion.convergence, None), fixed(distortion.scale, SCALE_DECIMALS)]
}
