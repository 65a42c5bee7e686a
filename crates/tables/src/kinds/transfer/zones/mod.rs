//! The zones of the grid that an edition names, and coordinates as its surveyors write them.
//!
//! The table counts x from the equator and y from the central meridian. The grid's own X and Y have a
//! false origin, and Y may start with the zone's number.

mod settings;

use zonetab_geodesy::Axes;
use zonetab_io::{Problem, Result};
use zonetab_systems::PREFIX_UNIT;

pub(super) use self::settings::{KEYS, read, write};
use crate::query::{Direction, Position};
use crate::{Edition, Fixed};

const TURN: i64 = 360;

/// One side of the equator.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Hemisphere {
    /// The northern.
    North,
    /// The southern.
    South,
}

/// How a grid counts its northings on one side of the equator.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Northings {
    /// That side.
    pub hemisphere: Hemisphere,
    /// X on the equator.
    pub false_northing: Fixed,
}

/// One zone of the grid.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ListedZone {
    /// Its number, unless the grid knows its zones by their meridians.
    pub number: Option<u32>,
    /// Its central meridian, in degrees east: above −180 and at most 180.
    pub meridian: Fixed,
}

/// The zones that a transfer volume serves, and how their coordinates are written.
#[derive(Debug, Clone, PartialEq)]
pub struct Zones {
    /// The one that the edition names.
    own: ListedZone,
    /// In degrees.
    width: Fixed,
    /// From west to east; two at least.
    listed: Vec<ListedZone>,
    is_prefixed: bool,
    /// Without any prefix.
    false_easting: Fixed,
    /// Those of the zone that the edition names come first.
    northings: Vec<Northings>,
    axes: Axes,
    lie_within_six_degree_zones: bool,
}

impl Edition {
    /// The zones of its grid, if it is a transfer volume that names a system.
    #[doc(hidden)]
    pub fn zones(&self) -> Option<&Zones> {
        self.own.get()
    }
}

impl Zones {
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
        self.is_prefixed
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
        self.axes
    }

    /// Whether these are 3° Gauss–Krüger zones of a datum that has 6° zones too.
    pub fn lie_within_six_degree_zones(&self) -> bool {
        self.lie_within_six_degree_zones
    }

    /// The next zone in `direction`, listed or not.
    pub fn neighbour(&self, zone: ListedZone, direction: Direction) -> ListedZone {
        zone.shifted(direction.signed(1), self.width)
    }

    /// The zone that the prefix of the easting `y` names. Without prefixes there is none.
    pub fn zone_of(&self, y: Fixed) -> Result<Option<ListedZone>> {
        if !self.is_prefixed {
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
        let prefix = zone.and_then(|zone| zone.number).filter(|_| self.is_prefixed).unwrap_or(0);
        let y = self.false_easting + Fixed::from(i64::from(prefix) * PREFIX_UNIT as i64);
        Position { x: northings.false_northing, y }
    }

    /// A `point` of the grid, counted north and east from its zone's [`origin`](Self::origin).
    pub fn take_off(&self, point: Position, origin: Position) -> Position {
        self.turned(Position { x: point.x - origin.x, y: point.y - origin.y })
    }

    /// The reverse of [`take_off`](Self::take_off).
    pub fn put_on(&self, point: Position, origin: Position) -> Position {
        let point = self.turned(point);
        Position { x: point.x + origin.x, y: point.y + origin.y }
    }

    fn turned(&self, point: Position) -> Position {
        match self.axes {
            Axes::NorthEast => point,
            Axes::SouthWest => Position { x: -point.x, y: -point.y },
        }
    }
}

impl ListedZone {
    /// The zone so many `steps` to the east, among zones of this `width`. After the last comes zone 1.
    fn shifted(self, steps: i64, width: Fixed) -> Self {
        let around = zones_in_a_turn(width);
        let meridian = self.meridian + width.times(steps.into(), width.decimals());
        let turns = ((meridian.to_f64() - 180.0) / TURN as f64).ceil() as i64;
        Self {
            number: self.number.map(|number| ((i64::from(number) - 1 + steps).rem_euclid(around) + 1) as u32),
            meridian: (meridian - Fixed::from(turns * TURN)).trimmed(),
        }
    }
}

fn zones_in_a_turn(width: Fixed) -> i64 {
    (TURN as f64 / width.to_f64()) as i64
}
