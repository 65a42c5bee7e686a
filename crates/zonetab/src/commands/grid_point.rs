//! `zonetab worksheet --grid`: a point as its surveyor writes it, with false origin and zone prefix.

use zonetab_geodesy::Axes;
use zonetab_io::{Problem, Result};
use zonetab_proof::Worked;
use zonetab_tables::Edition;
use zonetab_tables::transfer::{Hemisphere, Zones};
use zonetab_tables::worksheet::{Position, Query};

use crate::console::Console;

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Side {
    North,
    South,
}

/// The false origins of the zone that a point leaves, and of the one that it enters.
pub(super) struct Origins<'a> {
    zones: &'a Zones,
    from: Position,
    to: Position,
}

impl<'a> Origins<'a> {
    /// For a `query` in the coordinates of the grid that `edition` names.
    pub(super) fn new(
        edition: &'a Edition,
        query: Query,
        side: Option<Side>,
        console: &Console,
    ) -> Result<Self> {
        let zones = edition.zones().ok_or_else(|| {
            Problem::new(format!(
                "--grid is for a transfer volume that names its system, and `{}` is none",
                edition.name()
            ))
            .help("leave out --grid, or make such an edition: zonetab init NAME --system EPSG:21420")
        })?;
        let wanted = side.map(|side| match side {
            Side::North => Hemisphere::North,
            Side::South => Hemisphere::South,
        });
        let northings =
            zones.northings().iter().find(|northings| wanted.is_none_or(|side| side == northings.hemisphere));
        let northings = *northings.ok_or_else(|| {
            Problem::new(format!("the grid of `{}` does not cover that hemisphere", edition.name()))
                .help("leave out --hemisphere")
        })?;
        // The same figures stand for a point on either side of the equator.
        if let (None, [own, other]) = (side, zones.northings())
            && own.false_northing != other.false_northing
        {
            let [own, other] =
                if own.hemisphere == Hemisphere::North { ["north", "south"] } else { ["south", "north"] };
            console.note(format_args!("taken to lie {own} of the equator; if not, add --hemisphere {other}"));
        }
        let from = zones.zone_of(query.position.y)?;
        let to = from.map(|zone| zones.neighbour(zone, query.direction));
        if let Some(number) = to.filter(|zone| !zones.listed().contains(zone)).and_then(|zone| zone.number) {
            console.warning(format_args!("the result is in zone {number}, which this edition does not list"));
        }
        Ok(Self { zones, from: zones.origin(from, northings), to: zones.origin(to, northings) })
    }

    /// `query` as the table counts it.
    pub(super) fn take_off(&self, query: Query) -> Query {
        Query { position: self.zones.take_off(query.position, self.from), ..query }
    }

    /// `worked` with its point, its results and their errors in the grid's coordinates. The steps stay.
    pub(super) fn put_on(&self, mut worked: Worked) -> Worked {
        let placed = |x, y, origin| {
            let point = self.zones.put_on(Position { x, y }, origin);
            [point.x, point.y]
        };
        worked.query.position = self.zones.put_on(worked.query.position, self.from);
        [worked.forward.x2, worked.forward.y2] = placed(worked.forward.x2, worked.forward.y2, self.to);
        worked.exact = placed(worked.exact[0], worked.exact[1], self.to);
        if let Some(back) = &mut worked.back {
            [back.x2, back.y2] = placed(back.x2, back.y2, self.from);
        }
        if self.zones.axes() == Axes::SouthWest {
            worked.error_mm = worked.error_mm.map(|error| -error);
        }
        worked
    }
}
