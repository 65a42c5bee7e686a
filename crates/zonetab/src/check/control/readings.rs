//! The ways in which a control point's coordinates may be meant.
//!
//! A file seldom says whether its eastings have a false origin or a zone number, or which way its points go.
//! Any wrong reading puts a result hundreds of kilometres out, so the reading with the least residual is
//! the one that was meant, and choosing it hides no error of the tables.

use zonetab_systems::PREFIX_UNIT;
use zonetab_tables::lambert::{LambertQuery, Surface};
use zonetab_tables::lattice::{LatticeQuery, Way};
use zonetab_tables::projection::ProjectionQuery;
use zonetab_tables::sigma::SigmaQuery;
use zonetab_tables::transfer::{Passage, Route, TransferQuery, Zones};
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{Design, Fixed, Query};

/// The false easting of nearly every zone, in metres.
const USUAL_FALSE_EASTING: i64 = 500_000;
/// No zone is as wide as this, and no point lies so far from its central meridian.
const WIDEST_M: f64 = 1e6;
const DIRECTIONS: [Direction; 2] = [Direction::East, Direction::West];

/// One reading of a point: what is asked of the tables, and how their result is written.
pub(super) struct Reading<'a> {
    pub(super) query: Query,
    target: Target<'a>,
}

enum Target<'a> {
    /// The result's easting has this much added.
    FalseEasting(Fixed),
    /// The result is in a zone of the edition's own system.
    Zone(Passage<'a>),
}

impl Reading<'_> {
    fn plain(query: impl Into<Query>) -> Self {
        Self { query: query.into(), target: Target::FalseEasting(Fixed::ZERO) }
    }

    /// Whether the `known` easting shows that a point goes this reading's way, whether or not the tables reach it.
    /// Going east, a point's offset from the central meridian falls by the width of a zone.
    pub(super) fn is_shown_by(&self, known: Fixed) -> bool {
        let (Query::Transfer(TransferQuery { direction, .. }) | Query::Sigma(SigmaQuery { direction, .. })) =
            self.query
        else {
            return false;
        };
        let given @ [_, offset] = self.query.coordinates();
        let [_, unmoved] = self.as_in_file(given);
        let fall = (unmoved - known).to_f64();
        let width = if direction == Direction::East { fall } else { -fall };
        offset.abs().to_f64() < WIDEST_M && (0.0..WIDEST_M).contains(&width)
    }

    /// Writes a `result` of the tables as the file writes its known coordinates.
    pub(super) fn as_in_file(&self, result @ [x, y]: [Fixed; 2]) -> [Fixed; 2] {
        match &self.target {
            Target::FalseEasting(added) => [x, y + *added],
            Target::Zone(passage) => passage.in_target(result.into()).into(),
        }
    }
}

/// Lists the readings of a point that is `given`, and whose result is `known`.
pub(super) fn of(design: &Design, given: [Fixed; 2], known: [Fixed; 2]) -> Vec<Reading<'_>> {
    let (position, [latitude, longitude], [_, known_easting]) = (Position::from(given), given, known);
    match design {
        Design::Transfer(design) => {
            let query =
                |position, direction| TransferQuery { position, direction, route: Route::Usual }.into();
            between_zones(design.zones.as_ref(), position, known_easting, query)
        }
        Design::Sigma(_) => between_zones(None, position, known_easting, |position, direction| {
            SigmaQuery::new(position, direction).into()
        }),
        Design::Projection(design) => {
            // A longitude counts from the central meridian or from Greenwich. Such a meridian is a multiple of
            // half the zones' width, and the point may lie beyond its own zone's edge.
            let half_width = design.zone.width.to_f64() * 1800.0;
            let west = (longitude.to_f64() / half_width).floor();
            let meridians = [0.0, west - 1.0, west, west + 1.0, west + 2.0]
                .map(|halves| Fixed::nearest(halves * half_width, 0));
            let readings = meridians.into_iter().flat_map(|meridian| {
                let query = ProjectionQuery { latitude, longitude: longitude - meridian }.into();
                [Fixed::ZERO, usual_origin(known_easting)]
                    .map(|added| Reading { query, target: Target::FalseEasting(added) })
            });
            readings.collect()
        }
        Design::Lambert(_) => {
            vec![Reading::plain(LambertQuery { latitude, longitude, surface: Surface::Cone })]
        }
        Design::Lattice(_) => Way::BOTH.map(|way| Reading::plain(LatticeQuery { position, way })).into(),
    }
}

/// Lists the readings of a point that goes to a neighbouring zone: as the tables count, with the usual false
/// easting, and in the edition's own `zones`.
fn between_zones(
    zones: Option<&Zones>,
    given: Position,
    known_easting: Fixed,
    query: impl Fn(Position, Direction) -> Query,
) -> Vec<Reading<'_>> {
    let mut readings = Vec::new();
    for direction in DIRECTIONS {
        readings.push(Reading::plain(query(given, direction)));
        let [from, to] = [given.y, known_easting].map(zone_number);
        // Where the numbers start again, after 60 or 120, they do not follow on.
        let wraps = from.min(to) == 1 && from.max(to) % 60 == 0;
        let zones_on = if from == 0 || wraps { to - from } else { direction.signed(1) };
        readings.push(Reading {
            query: query(Position { y: given.y - usual_origin(given.y), ..given }, direction),
            target: Target::FalseEasting(usual_origin(given.y) + (zones_on * PREFIX_UNIT as i64).into()),
        });
        let Some(zones) = zones else { continue };
        let sides = zones.northings().iter().map(|northings| Some(northings.hemisphere));
        for passage in sides.filter_map(|side| Passage::of_point(zones, given, direction, side).ok()) {
            readings.push(Reading {
                query: query(passage.to_table(given), direction),
                target: Target::Zone(passage),
            });
        }
    }
    readings
}

/// Returns the zone number in front of `easting`, or 0 if there is none.
fn zone_number(easting: Fixed) -> i64 {
    easting.to_f64().max(0.0) as i64 / PREFIX_UNIT as i64
}

/// Returns the easting of the central meridian, if `easting` has the usual false origin and perhaps a zone number.
fn usual_origin(easting: Fixed) -> Fixed {
    (zone_number(easting) * PREFIX_UNIT as i64 + USUAL_FALSE_EASTING).into()
}
