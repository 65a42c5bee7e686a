//! What a transfer volume says of the grid that it names: its zones, and the way between the grid's
//! coordinates and the table's.

use serde::Serialize;
use zonetab_geodesy::{Axes, Geographic};
use zonetab_io::Section;
use zonetab_tables::transfer::{Hemisphere, ListedZone, Northings, TransferDesign, TransferQuery, Zones};
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{Edition, Fixed, SIGMA_RANGE, ZoneGeometry};

use crate::sections::{self, Holds::Numbers};
use crate::spell::figure;
use crate::{Words, describe};

/// The list of zones stands in this many groups of columns, once it is longer than twice as many.
const LIST_GROUPS: usize = 3;

/// `f.zones` in the templates.
#[derive(Serialize)]
pub(super) struct Grid {
    /// The system that the edition names, with its code.
    system: String,
    datum: Option<String>,
    list: Section,
    is_prefixed: bool,
    /// Whether X and Y are southing and westing.
    is_south_west: bool,
    /// Whether it covers any ground south of the equator.
    reaches_south: bool,
    /// The rule for the northing or, where it covers both sides of the equator, those for north and south.
    northings: Vec<Rule>,
    /// The rule for the easting, once any prefix is off.
    easting: Rule,
    /// The easting of the example that goes east, whole and then without its prefix, and its zone.
    specimen: [String; 3],
    /// That example in the grid's coordinates: as given, and its result.
    from: [String; 2],
    to: [String; 2],
}

/// Two formulas: from the grid's coordinate to the table's, and back for the result.
#[derive(Serialize)]
struct Rule {
    off: String,
    on: String,
}

impl Rule {
    /// For a table's coordinate that grows with the grid's, or else against it, and is zero at `origin`.
    fn new([table, grid]: [char; 2], grows_with: bool, origin: Fixed) -> Self {
        let (size, [plus, minus]) =
            (figure(origin.abs()), if origin < Fixed::ZERO { ['−', '+'] } else { ['+', '−'] });
        let formula =
            |left: char, right: char, index: char, sign: char| match (grows_with, origin == Fixed::ZERO) {
                (true, true) => format!("{left}{index} = {right}{index}"),
                (true, false) => format!("{left}{index} = {right}{index} {sign} {size}"),
                (false, true) => format!("{left}{index} = −{right}{index}"),
                (false, false) => format!("{left}{index} = {} − {right}{index}", figure(origin)),
            };
        Self { off: formula(table, grid, '₁', minus), on: formula(grid, table, '₂', plus) }
    }
}

impl Grid {
    /// `eastward` is the example that goes east, and `result` what the table makes of it.
    pub(super) fn new(
        words: &Words,
        design: &TransferDesign,
        eastward: TransferQuery,
        result: Position,
    ) -> Option<Self> {
        let (zones, system) = design.zones.as_ref().map(|zones| (zones, zones.system()))?;
        let is_south_west = zones.axes() == Axes::SouthWest;
        let northing = |side: Hemisphere| {
            let northings = zones.northings().iter().find(|northings| northings.hemisphere == side)?;
            Some(Rule::new(
                ['x', 'X'],
                (side == Hemisphere::South) == is_south_west,
                northings.false_northing,
            ))
        };
        let passage = Passage::of_example(zones, eastward.direction);
        let bare = zones.put_on(eastward.position, zones.origin(None, passage.northings)).y;
        let spelled = |point: Position| [point.x, point.y].map(figure);
        Some(Self {
            from: spelled(passage.before(eastward.position)),
            to: spelled(passage.after(result)),
            system: system
                .code()
                .map_or_else(|| system.name().into(), |code| format!("{}, EPSG:{code}", system.name())),
            datum: system.datum_name().map(str::to_owned),
            list: list(words, zones),
            is_prefixed: zones.is_prefixed(),
            is_south_west,
            reaches_south: northing(Hemisphere::South).is_some(),
            northings: [Hemisphere::North, Hemisphere::South].into_iter().filter_map(northing).collect(),
            easting: Rule::new(['y', 'Y'], !is_south_west, zones.false_easting()),
            specimen: [figure(passage.before(eastward.position).y), figure(bare), name(words, passage.from)],
        })
    }
}

/// Where an example stands in the grid: the zone that it leaves, the one that it enters, and its side
/// of the equator.
#[derive(Clone, Copy)]
pub(super) struct Passage<'a> {
    zones: &'a Zones,
    from: ListedZone,
    to: ListedZone,
    northings: Northings,
}

impl<'a> Passage<'a> {
    /// In a grid that covers both sides of the equator, the example that goes west is on the other.
    pub(super) fn of_example(zones: &'a Zones, direction: Direction) -> Self {
        let ([west, east], sides) = (zones.example_pair(), zones.northings());
        match direction {
            Direction::East => Self { zones, from: west, to: east, northings: sides[0] },
            Direction::West => Self { zones, from: east, to: west, northings: sides[sides.len() - 1] },
        }
    }

    /// Such as "East: zone 39 to 40".
    pub(super) fn heading(&self, words: &Words, direction: Direction) -> String {
        let [from, to] = [self.from, self.to].map(|zone| name(words, zone));
        let heading = words.fill(&format!("zones.{direction}"), &[("from", &from), ("to", &to)]);
        match self.northings.hemisphere {
            _ if self.zones.northings().len() == 1 => heading,
            Hemisphere::North => words.fill("zones.in_north", &[("heading", &heading)]),
            Hemisphere::South => words.fill("zones.in_south", &[("heading", &heading)]),
        }
    }

    /// The grid's coordinates of the point with which the table is entered.
    pub(super) fn before(&self, point: Position) -> Position {
        self.in_zone(self.from, point)
    }

    /// Those of the table's result.
    pub(super) fn after(&self, point: Position) -> Position {
        self.in_zone(self.to, point)
    }

    fn in_zone(&self, zone: ListedZone, point: Position) -> Position {
        let x = if self.northings.hemisphere == Hemisphere::South { -point.x } else { point.x };
        self.zones.put_on(Position { x, ..point }, self.zones.origin(Some(zone), self.northings))
    }
}

/// A zone's number, or else its meridian.
fn name(words: &Words, zone: ListedZone) -> String {
    zone.number.map_or_else(|| meridian(words, zone), |number| number.to_string())
}

fn meridian(words: &Words, zone: ListedZone) -> String {
    let side = if zone.meridian < Fixed::ZERO { "zones.longitude_west" } else { "zones.longitude_east" };
    words.fill(side, &[("degrees", &zone.meridian.abs())])
}

/// The zones with their central meridians, running down each group of columns.
fn list(words: &Words, zones: &Zones) -> Section {
    let listed = zones.listed();
    let groups = if listed.len() > 2 * LIST_GROUPS { LIST_GROUPS } else { 1 };
    let is_numbered = listed[0].number.is_some();
    // An empty column parts the groups.
    let heads: Vec<_> = words.heads("zones.heads").take(3).skip(usize::from(!is_numbered)).collect();
    let columns = heads.iter().cycle().take(groups * heads.len() - 1).map(|head| (Numbers, head.clone()));
    let mut section = sections::with_heads("", columns);
    let cells = |&zone: &ListedZone| {
        zone.number.map(|number| number.to_string()).into_iter().chain([meridian(words, zone), String::new()])
    };
    let lines = listed.len().div_ceil(groups);
    for line in 0..lines {
        section.row(listed.iter().skip(line).step_by(lines).flat_map(cells));
    }
    section
}

/// The edition's ellipsoid, with its datum if it names one.
pub(super) fn earth(words: &Words, edition: &Edition) -> String {
    let ellipsoid = describe::ellipsoid(words, edition);
    let datum = edition.design().systems().first().and_then(|system| system.datum_name());
    match datum.filter(|datum| !ellipsoid.starts_with(datum)) {
        Some(datum) => words.fill("zones.datum", &[("datum", &datum), ("ellipsoid", &ellipsoid)]),
        None => ellipsoid,
    }
}

/// The edition's grid and range in one line, with its datum and zones if it names them.
pub(super) fn grid_line(words: &Words, edition: &Edition, design: &TransferDesign) -> String {
    let Some(zones) = &design.zones else { return describe::zones(words, edition, &design.zone) };
    let [from, to] = zones.ends().map(|zone| name(words, zone));
    words.fill(
        if design.zone.scale_factor == 1.into() { "zones.line" } else { "zones.scaled" },
        &[
            ("ellipsoid", &earth(words, edition)),
            ("width", &design.zone.width),
            ("from", &from),
            ("to", &to),
            ("scale", &design.zone.scale_factor),
            ("range", &describe::range(words, edition)),
        ],
    )
}

/// The northing, in whole kilometres, at which y₀ has fallen to the table's greatest reach.
pub(super) fn northing_of_full_reach(zone: &ZoneGeometry) -> i64 {
    /// These many halvings find a latitude to a metre.
    const HALVINGS: usize = 24;
    let projection = zone.projection();
    let on_boundary =
        |latitude| projection.forward(Geographic { latitude, longitude: zone.width.to_f64() / 2.0 });
    let (mut south, mut north) = (0.0, 90.0);
    for _ in 0..HALVINGS {
        let middle = f64::midpoint(south, north);
        *(if on_boundary(middle).easting > SIGMA_RANGE as f64 { &mut south } else { &mut north }) = middle;
    }
    (on_boundary(south).northing / 1000.0).round() as i64
}
