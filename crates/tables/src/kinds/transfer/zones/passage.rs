//! Taking a point in a grid's own coordinates through the table, and putting the result back on the grid.

use zonetab_io::{Problem, Result};

use super::list::{Hemisphere, ListedZone, Northings, Zones};
use crate::worksheet::{Direction, Position};

/// The zone that a point leaves, the zone that it enters, and its side of the equator.
#[derive(Debug, Clone, Copy)]
pub struct Passage<'a> {
    /// The zones of the grid.
    pub zones: &'a Zones,
    /// The zone that the point leaves and the zone that it enters. Eastings without a prefix do not tell them.
    pub between: Option<[ListedZone; 2]>,
    /// How northings are counted on the point's side of the equator.
    pub northings: Northings,
}

impl<'a> Passage<'a> {
    /// Finds the passage of a `point` of the grid that goes in `direction`. Without a `hemisphere`, the point
    /// is on the side of the system that the edition names.
    pub fn of_point(
        zones: &'a Zones,
        point: Position,
        direction: Direction,
        hemisphere: Option<Hemisphere>,
    ) -> Result<Self> {
        let is_wanted = |northings: &&Northings| hemisphere.is_none_or(|side| side == northings.hemisphere);
        let northings = *zones.northings().iter().find(is_wanted).ok_or_else(|| {
            Problem::new(format!("the grid of {} does not cover that hemisphere", zones.system()))
                .help("leave out --hemisphere")
        })?;
        let between = zones.zone_of(point.y)?.map(|from| [from, zones.neighbour(from, direction)]);
        Ok(Self { zones, between, northings })
    }

    /// The other side of the equator, if the same coordinates would stand for another point there.
    pub fn other_hemisphere(&self) -> Option<Hemisphere> {
        let counts_otherwise = |other: &&Northings| other.false_northing != self.northings.false_northing;
        self.zones.northings().iter().find(counts_otherwise).map(|other| other.hemisphere)
    }

    /// The number of the zone that the point enters, if the edition does not list that zone.
    pub fn unlisted_target(&self) -> Option<u32> {
        let [_, to] = self.between?;
        to.number.filter(|_| !self.zones.listed().contains(&to))
    }

    /// Counts the given `point` of the grid from the equator and the central meridian, as the table does.
    pub fn to_table(&self, point: Position) -> Position {
        self.zones.take_off(point, self.origins()[0])
    }

    /// The grid's coordinates of a `point` that the table has in the zone which is left.
    pub fn in_source(&self, point: Position) -> Position {
        self.zones.put_on(point, self.origins()[0])
    }

    /// The grid's coordinates of a `point` that the table has in the zone which is entered.
    pub fn in_target(&self, point: Position) -> Position {
        self.zones.put_on(point, self.origins()[1])
    }

    fn origins(&self) -> [Position; 2] {
        let zones = self.between.map_or([None; 2], |zones| zones.map(Some));
        zones.map(|zone| self.zones.origin(zone, self.northings))
    }
}
