//! The list of a grid's zones, and the false origin of each.

use zonetab_geodesy::Axes;
use zonetab_io::{Problem, Result};
use zonetab_systems::{GridSystem, PREFIX_UNIT};

use crate::fixed::Fixed;
use crate::worksheet::{Direction, Position};

const TURN: i64 = 360;

/// One side of the equator, displayed as `north` or `south`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum Hemisphere {
    /// North of the equator.
    North,
    /// South of the equator.
    South,
}

/// How a grid counts its northings on one side of the equator.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Northings {
    /// The side of the equator.
    pub hemisphere: Hemisphere,
    /// X on the equator.
    pub false_northing: Fixed,
}

/// One zone of the grid.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ListedZone {
    /// The zone's number, unless the grid knows its zones by their meridians.
    pub number: Option<u32>,
    /// The zone's central meridian, in degrees east: above −180 and at most 180.
    pub meridian: Fixed,
}

/// The zones that a transfer volume serves, and how their coordinates are written.
#[derive(Debug, Clone, PartialEq)]
pub struct Zones {
    pub(super) system: GridSystem,
    /// The zone of the system that the edition names.
    pub(super) own: ListedZone,
    /// The width of a zone, in degrees.
    pub(super) width: Fixed,
    pub(super) listed: Vec<ListedZone>,
    pub(super) false_easting: Fixed,
    pub(super) northings: Vec<Northings>,
    pub(super) lie_within_six_degree_zones: bool,
}

impl Zones {
    /// The system that the edition names, which is any one of the zones.
    pub fn system(&self) -> &GridSystem {
        &self.system
    }

    /// The zones that the volume lists, from west to east. There are two at least.
    pub fn listed(&self) -> &[ListedZone] {
        &self.listed
    }

    /// Two listed neighbours, the western first: the zone that the edition names is one, if it is listed.
    pub fn example_pair(&self) -> [ListedZone; 2] {
        let own = self.listed.iter().position(|&zone| zone == self.own).unwrap_or(0);
        let west = own.min(self.listed.len() - 2);
        [self.listed[west], self.listed[west + 1]]
    }

    /// Whether an easting starts with its zone's number.
    pub fn is_prefixed(&self) -> bool {
        self.system.prefix().is_some()
    }

    /// Y on the central meridian, without any prefix.
    pub fn false_easting(&self) -> Fixed {
        self.false_easting
    }

    /// The one or two sides of the equator that the grid covers, that of the named system first.
    pub fn northings(&self) -> &[Northings] {
        &self.northings
    }

    /// The ways in which X and Y grow.
    pub fn axes(&self) -> Axes {
        self.system.grid().definition().axes
    }

    /// Whether these are 3° Gauss–Krüger zones of a datum that has 6° zones too.
    pub fn lie_within_six_degree_zones(&self) -> bool {
        self.lie_within_six_degree_zones
    }

    /// The next zone in `direction`, listed or not.
    pub(super) fn neighbour(&self, zone: ListedZone, direction: Direction) -> ListedZone {
        zone.shifted(direction.signed(1), self.width)
    }

    /// The zone that the prefix of the easting `y` names. Without prefixes there is none.
    pub(super) fn zone_of(&self, y: Fixed) -> Result<Option<ListedZone>> {
        if !self.is_prefixed() {
            return Ok(None);
        }
        let prefix = y.floor().div_euclid(PREFIX_UNIT as i64);
        let [first, last] = self.ends().map(|zone| zone.number.unwrap_or_default());
        match self.listed.iter().find(|zone| zone.number.map(i64::from) == Some(prefix)) {
            Some(&zone) => Ok(Some(zone)),
            None if prefix <= 0 => Err(Problem::new(format!("Y = {y} has no zone prefix")).help(format!(
                "give the northing first, and then the easting with its zone's number, {first} to {last}, in front"
            ))),
            None => Err(Problem::new(format!(
                "Y = {y} is in zone {prefix}, and this edition lists the {}° zones {first} to {last}",
                self.width
            ))
            .help(
                "give the northing first; for zones of another width, take another edition; \
                 to list more, change the key `zones`",
            )),
        }
    }

    /// The westernmost and the easternmost of the listed zones.
    pub fn ends(&self) -> [ListedZone; 2] {
        [self.listed[0], self.listed[self.listed.len() - 1]]
    }

    /// The grid's coordinates of the place where the central meridian of `zone` meets the equator.
    pub fn origin(&self, zone: Option<ListedZone>, northings: Northings) -> Position {
        let prefix = zone.and_then(|zone| zone.number).filter(|_| self.is_prefixed()).unwrap_or(0);
        let y = self.false_easting + Fixed::from(i64::from(prefix) * PREFIX_UNIT as i64);
        Position { x: northings.false_northing, y }
    }

    /// Counts a `point` of the grid north and east from its zone's [`origin`](Self::origin).
    pub(super) fn take_off(&self, point: Position, origin: Position) -> Position {
        self.turned(Position { x: point.x - origin.x, y: point.y - origin.y })
    }

    /// Gives the grid's coordinates of a `point` that is counted north and east from its zone's `origin`.
    pub fn put_on(&self, point: Position, origin: Position) -> Position {
        let point = self.turned(point);
        Position { x: point.x + origin.x, y: point.y + origin.y }
    }

    fn turned(&self, point: Position) -> Position {
        match self.axes() {
            Axes::NorthEast => point,
            Axes::SouthWest => Position { x: -point.x, y: -point.y },
        }
    }
}

impl ListedZone {
    /// The zone so many `steps` to the east, among zones of this `width`. After the last comes zone 1.
    pub(super) fn shifted(self, steps: i64, width: Fixed) -> Self {
        let around = zones_in_a_turn(width);
        let meridian = self.meridian + width.times(steps.into(), width.decimals());
        let turns = ((meridian.to_f64() - 180.0) / TURN as f64).ceil() as i64;
        Self {
            number: self.number.map(|number| ((i64::from(number) - 1 + steps).rem_euclid(around) + 1) as u32),
            meridian: (meridian - Fixed::from(turns * TURN)).trimmed(),
        }
    }
}

pub(super) fn zones_in_a_turn(width: Fixed) -> i64 {
    (TURN as f64 / width.to_f64()) as i64
}
