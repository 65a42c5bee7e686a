//! What is computed for each point: a transfer, a projection or its inverse.

use zonetab_geodesy::{
    Axes, Definition, Distortion, DmsStyle, Geographic, GridPoint, GridProjection, Projected, Transfer, Unit,
};
use zonetab_io::Problem;
use zonetab_systems::GridSystem;

use crate::error::{Error, Result};
use crate::job::{Job, Task};
use crate::notation::Notation;
use crate::number::{Decimal, fixed, half_unit};
use crate::pair::Pair;
use crate::report::Tally;

/// The decimals of a projected point, and of a scale factor.
pub(crate) const GRID_DECIMALS: usize = 4;
pub(crate) const SCALE_DECIMALS: usize = 10;
/// A transfer keeps the decimals of its input, within these.
const MILLIMETRE: usize = 3;
const NANOMETRE: usize = 9;

pub(crate) const GEOGRAPHIC_NAMES: Pair<&str> = Pair { north: "latitude", east: "longitude" };

pub(crate) fn grid_names(system: &GridSystem) -> Pair<&'static str> {
    let [north, east] = system.axis_names();
    Pair { north, east }
}

/// How many decimals to print.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Precision {
    /// What the caller asked for.
    pub(crate) asked: Option<usize>,
    /// The most that the file's first points have.
    pub(crate) usual: usize,
}

impl Precision {
    /// Returns the decimals of a transferred point: never fewer than it came with.
    #[inline]
    pub(crate) fn of(self, given: Pair<Decimal>) -> usize {
        let most = self.usual.max(given.north.decimals).max(given.east.decimals);
        self.asked.unwrap_or(most.clamp(MILLIMETRE, NANOMETRE))
    }
}

/// The result for one point.
#[derive(Debug)]
pub(crate) struct Worked {
    /// Where the point lies in the operation's [`system`](Operation::system).
    pub(crate) grid: GridPoint,
    /// The new cells, with `.` as the decimal mark.
    pub(crate) coordinates: Pair<String>,
    pub(crate) distortion: Option<Distortion>,
}

/// Two systems, and the transfer from one to the other.
#[derive(Debug)]
pub(crate) struct ZoneChange {
    pub(crate) from: GridSystem,
    pub(crate) to: GridSystem,
    pub(crate) transfer: Transfer,
}

/// A system and its projection.
#[derive(Debug)]
pub(crate) struct Projecting {
    pub(crate) system: GridSystem,
    pub(crate) projection: GridProjection,
}

#[derive(Debug)]
pub(crate) enum Operation {
    Transfer(Box<ZoneChange>),
    Forward(Box<Projecting>, Notation),
    Inverse(Box<Projecting>, Notation),
}

impl Operation {
    /// Returns the operation of the job, or `None` if the file must name its system first.
    pub(crate) fn of(tally: &mut Tally) -> Result<Option<Self>> {
        let task = tally.job.task.clone();
        let mut projecting = |system: GridSystem| {
            system.caution().into_iter().for_each(|warning| tally.warn(warning));
            Box::new(Projecting { projection: GridProjection::new(system.grid()), system })
        };
        Ok(Some(match task {
            Task::Forward(system, notation) => Self::Forward(projecting(system), notation),
            Task::Inverse(system, notation) => Self::Inverse(projecting(system), notation),
            Task::Transfer { from: Some(from), to } => Self::checked_transfer(*from, to, tally)?,
            Task::Transfer { from: None, .. } => return Ok(None),
        }))
    }

    /// Returns the transfer between two systems, unless they are on different datums or far apart.
    pub(crate) fn checked_transfer(from: GridSystem, to: GridSystem, tally: &mut Tally) -> Result<Self> {
        let refused = |error| Error::Settings(Problem::from(error));
        let warnings = [from.check_datum(&to).map_err(refused)?, from.caution(), to.caution()];
        // With mixed zones, `from` may be a zone that no row is in.
        if !tally.job.mixed_zones {
            from.check_near(&to).map_err(refused)?;
        }
        warnings.into_iter().flatten().for_each(|warning| tally.warn(warning));
        Ok(Self::transfer(from, to))
    }

    pub(crate) fn transfer(from: GridSystem, to: GridSystem) -> Self {
        Self::Transfer(Box::new(ZoneChange { transfer: Transfer::new(from.grid(), to.grid()), from, to }))
    }

    /// Returns the system that the given points must suit.
    pub(crate) fn system(&self) -> &GridSystem {
        match self {
            Self::Transfer(change) => &change.from,
            Self::Forward(projecting, _) | Self::Inverse(projecting, _) => &projecting.system,
        }
    }

    /// Returns the system of the results, if they are on a grid.
    pub(crate) fn target(&self) -> Option<&GridSystem> {
        match self {
            Self::Transfer(change) => Some(&change.to),
            Self::Forward(projecting, _) => Some(&projecting.system),
            Self::Inverse(..) => None,
        }
    }

    /// Returns the notation that was asked for. A transfer has none.
    pub(crate) fn notation(&self) -> Option<Notation> {
        if let Self::Forward(_, notation) | Self::Inverse(_, notation) = self {
            Some(*notation)
        } else {
            None
        }
    }

    /// Whether the input is latitude and longitude.
    pub(crate) fn reads_angles(&self) -> bool {
        matches!(self, Self::Forward(..))
    }

    /// Returns what the given coordinates are called.
    pub(crate) fn names(&self) -> Pair<&'static str> {
        if self.reads_angles() { GEOGRAPHIC_NAMES } else { grid_names(self.system()) }
    }

    /// Returns what the results are called, if that is something else.
    pub(crate) fn new_names(&self) -> Option<Pair<&'static str>> {
        Some(self.target().map_or(GEOGRAPHIC_NAMES, grid_names)).filter(|&names| names != self.names())
    }

    /// Computes one point, given in the system's unit or in degrees. A projection always gives the
    /// distortion, and a transfer only `with_distortion`.
    pub(crate) fn apply(
        &self,
        given: Pair<Decimal>,
        precision: Precision,
        marks: DmsStyle,
        with_distortion: bool,
    ) -> Result<Worked> {
        let written = |point: GridPoint, decimals| {
            Pair { north: point.northing, east: point.easting }.map(|value| fixed(value, decimals))
        };
        let grid = GridPoint::from(given);
        match self {
            Self::Transfer(change) => {
                let (mut points, decimals, to) = ([grid], precision.of(given), &change.to);
                let moved = change.transfer.apply(&mut points).ok().map(|()| points[0]);
                let moved = to.check_result(moved, half_unit(decimals)).map_err(Error::Point)?;
                let distortion = with_distortion.then(|| to.grid().distortion(to.grid().inverse(moved)));
                Ok(Worked { grid, coordinates: written(moved, decimals), distortion })
            }
            Self::Forward(projecting, _) => {
                let place = Geographic { latitude: given.north.value, longitude: given.east.value };
                let decimals = precision.asked.unwrap_or(GRID_DECIMALS);
                let projected = projecting.projection.forward(&[place])[0];
                let point = projected.map(|projected| projected.point);
                let grid =
                    projecting.system.check_result(point, half_unit(decimals)).map_err(Error::Point)?;
                let distortion = projected.map(|projected| projected.distortion);
                Ok(Worked { grid, coordinates: written(grid, decimals), distortion })
            }
            Self::Inverse(projecting, notation) => {
                // The batch projection may reject a point on the very edge of the system's reach.
                let Projected { place, distortion, .. } = projecting.projection.inverse(&[grid])[0]
                    .unwrap_or_else(|| {
                        let place = projecting.system.grid().inverse(grid);
                        Projected {
                            place,
                            point: grid,
                            distortion: projecting.system.grid().distortion(place),
                        }
                    });
                let angles = Pair { north: place.latitude, east: place.longitude };
                let coordinates = angles.map(|degrees| notation.write(degrees, precision.asked, marks));
                Ok(Worked { grid, coordinates, distortion: Some(distortion) })
            }
        }
    }

    /// Returns "from … to …" for the report.
    pub(crate) fn describe(&self, job: &Job) -> String {
        let system = with_unit(self.system());
        match self {
            Self::Transfer(change) if job.mixed_zones => {
                format!("from their own zones, like {}, to {}", change.from, change.to)
            }
            Self::Transfer(change) => format!("from {system} to {}", with_unit(&change.to)),
            Self::Forward(_, Notation::Packed) => format!("from packed angles to {system}"),
            Self::Forward(..) => format!("from latitude and longitude to {system}"),
            Self::Inverse(..) => format!("from {system} to latitude and longitude"),
        }
    }
}

/// Names a system, and how it counts if that is not north and east in metres.
fn with_unit(system: &GridSystem) -> String {
    let Definition { unit, axes, .. } = *system.grid().definition();
    let unit = if unit == Unit::METRE { String::new() } else { format!(" in {}", unit.symbol()) };
    format!("{system}{}{unit}", if axes == Axes::SouthWest { " as southing and westing" } else { "" })
}
