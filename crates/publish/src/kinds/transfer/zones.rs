//! What a transfer volume says of the grid that it names: its zones, and the way between the grid's
//! coordinates and the table's.

use serde::Serialize;
use zonetab_geodesy::{Axes, Geographic};
use zonetab_io::Section;
use zonetab_proof::Pass;
use zonetab_tables::transfer::{Hemisphere, ListedZone, Passage, TransferQuery, Zones};
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{Fixed, SIGMA_RANGE, ZoneGeometry};

use crate::Words;
use crate::describe::{meridian, zone_name};
use crate::format::grouped;
use crate::how_to::InGrid;
use crate::sections::{self, Holds::Numbers};

/// The list of zones stands in this many groups of columns, once it is longer than twice as many.
const LIST_GROUPS: usize = 3;

/// `book.zones` in the templates.
#[derive(Serialize)]
pub(super) struct NamedZones {
    /// The system that the edition names, with its code.
    system: String,
    datum: Option<String>,
    false_easting_km: String,
    list: Section,
    is_prefixed: bool,
    /// Whether X and Y are southing and westing.
    is_south_west: bool,
    /// Whether the grid reaches south of the equator.
    reaches_south: bool,
    /// The rule for the northing or, where it covers both sides of the equator, those for north and south.
    northings: Vec<Rule>,
    /// The rule for the easting, once any prefix is off.
    easting: Rule,
    /// The easting of the example that goes east, whole and then without its prefix, and its zone.
    specimen: [String; 3],
    /// The first example in the grid's coordinates: as given, and its result.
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
            (grouped(origin.abs()), if origin < Fixed::ZERO { ['−', '+'] } else { ['+', '−'] });
        let formula =
            |left: char, right: char, index: char, sign: char| match (grows_with, origin == Fixed::ZERO) {
                (true, true) => format!("{left}{index} = {right}{index}"),
                (true, false) => format!("{left}{index} = {right}{index} {sign} {size}"),
                (false, true) => format!("{left}{index} = −{right}{index}"),
                (false, false) => format!("{left}{index} = {} − {right}{index}", grouped(origin)),
            };
        Self { off: formula(table, grid, '₁', minus), on: formula(grid, table, '₂', plus) }
    }
}

impl NamedZones {
    /// `eastward` is the example that goes east, and `pass` its worksheet.
    pub(super) fn new(words: &Words, zones: &Zones, eastward: TransferQuery, pass: &Pass) -> Self {
        let system = zones.system();
        let is_south_west = zones.axes() == Axes::SouthWest;
        let northing = |side: Hemisphere| {
            let northings = zones.northings().iter().find(|northings| northings.hemisphere == side)?;
            let grows_with = (side == Hemisphere::South) == is_south_west;
            Some(Rule::new(['x', 'X'], grows_with, northings.false_northing))
        };
        let passage = example_passage(zones, eastward.direction);
        let InGrid { given: from, result: to } = example_in_grid(zones, eastward, pass);
        let bare = zones.put_on(eastward.position, zones.origin(None, passage.northings)).y;
        let name = words.name(system.name());
        let in_kilometres =
            |metres: Fixed| grouped(Fixed::new(metres.units(), metres.decimals() + 3).trimmed());
        let zone = zone_name(words, example_zones(zones, eastward.direction)[0]);
        Self {
            system: system.code().map_or_else(|| name.clone(), |code| format!("{name}, EPSG:{code}")),
            false_easting_km: in_kilometres(zones.false_easting()),
            datum: system.datum_name().map(|datum| words.name(datum)),
            list: list(words, zones),
            is_prefixed: zones.is_prefixed(),
            is_south_west,
            reaches_south: northing(Hemisphere::South).is_some(),
            northings: [Hemisphere::North, Hemisphere::South].into_iter().filter_map(northing).collect(),
            easting: Rule::new(['y', 'Y'], !is_south_west, zones.false_easting()),
            specimen: [from[1].clone(), grouped(bare), zone],
            from,
            to,
        }
    }
}

/// Returns where the example that goes in `direction` stands in the grid. In a grid that covers both sides
/// of the equator, the two examples are on different sides.
fn example_passage(zones: &Zones, direction: Direction) -> Passage<'_> {
    let sides = zones.northings();
    let northings = if direction == Direction::East { sides[0] } else { sides[sides.len() - 1] };
    Passage { zones, between: Some(example_zones(zones, direction)), northings }
}

/// Returns the zone that an example leaves, and the zone that it enters.
fn example_zones(zones: &Zones, direction: Direction) -> [ListedZone; 2] {
    let [west, east] = zones.example_pair();
    if direction == Direction::East { [west, east] } else { [east, west] }
}

/// Returns an example's heading, such as "Going east: 39 to 40".
pub(super) fn example_heading(words: &Words, zones: &Zones, direction: Direction) -> String {
    let [from, to] = example_zones(zones, direction).map(|zone| zone_name(words, zone));
    let heading = words.fill(&format!("zones.{direction}"), &[("from", &from), ("to", &to)]);
    match example_passage(zones, direction).northings.hemisphere {
        _ if zones.northings().len() == 1 => heading,
        Hemisphere::North => words.fill("zones.in_north", &[("heading", &heading)]),
        Hemisphere::South => words.fill("zones.in_south", &[("heading", &heading)]),
    }
}

/// Returns an example's point, and the result of its `pass`, in the grid's coordinates.
pub(super) fn example_in_grid(zones: &Zones, example: TransferQuery, pass: &Pass) -> InGrid {
    let passage = example_passage(zones, example.direction);
    let is_south = passage.northings.hemisphere == Hemisphere::South;
    let on_its_side = |x: Fixed, y| Position { x: if is_south { -x } else { x }, y };
    let given = passage.in_source(on_its_side(example.position.x, example.position.y));
    let result = passage.in_target(on_its_side(pass.x2, pass.y2));
    let [given, result] = [given, result].map(|point| [point.x, point.y].map(grouped));
    InGrid { given, result }
}

/// The zones with their central meridians, running down each group of columns.
fn list(words: &Words, zones: &Zones) -> Section {
    let listed = zones.listed();
    let groups = if listed.len() > 2 * LIST_GROUPS { LIST_GROUPS } else { 1 };
    let is_numbered = listed[0].number.is_some();
    // An empty column separates the groups.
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

/// The northing, in whole kilometres, at which y₀ has fallen to the table's greatest reach.
pub(super) fn northing_of_full_reach(zone: &ZoneGeometry) -> i64 {
    /// The number of halvings that finds a latitude to a metre.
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
