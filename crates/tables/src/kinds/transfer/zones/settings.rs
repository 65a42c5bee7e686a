//! The keys `system` and `zones` of a transfer volume, and all that follows from them.

use std::path::Path;

use zonetab_geodesy::{Axes, Exact, Grid, Method, Unit};
use zonetab_io::{Problem, Settings};
use zonetab_systems::{Family, GridSystem, PREFIX_UNIT};

use super::list::{Hemisphere, ListedZone, Northings, Zones, zones_in_a_turn};
use crate::fixed::Fixed;
use crate::kinds::named_system;
use crate::kinds::zone::{WIDTH_DECIMALS, WIDTHS, ZoneGeometry};
use crate::setting::{self, Setting, Value};
use crate::worksheet::Position;

/// With this false easting, no point within the table's reach spills into the prefix.
const FALSE_EASTING_UNDER_A_PREFIX: i64 = 500_000;
/// UTM's false northing south of the equator.
const SOUTHERN_FALSE_NORTHING: i64 = 10_000_000;
/// A meridian such as 10°20′ has no exact decimal, so two are the same if they differ by less than this.
const SAME_MERIDIAN_DEGREES: f64 = 1e-9;
const USE_A_LATTICE: &str =
    "for such grids, write volume = \"lattice\" with the two systems as `from` and `to`";

/// Reads the geometry of the zones and, if `file` names a system, their list.
pub(in crate::kinds::transfer) fn read(
    file: &Settings,
    folder: &Path,
) -> Result<(ZoneGeometry, Option<Zones>), Problem> {
    let stated = ZoneGeometry::read(file)?;
    let Some(named) = file.get("system") else {
        return match file.get("zones") {
            Some(zones) => Err(zones
                .refuse("needs a system")
                .help("name any one of the zones, as in system = \"EPSG:4527\"")),
            None => Ok((stated, None)),
        };
    };
    let (system, ellipsoid) = named_system::read(file, "system", folder, None)?;
    let unsuitable = |why| named.refuse(why).help(USE_A_LATTICE);
    let scale = suitable_scale(&system).map_err(unsuitable)?;
    let scale_factor = agreed(file.get("scale_factor"), stated.scale_factor, scale, &system)?;
    let width = match (family_width(&system), file.get("zone_width")) {
        (Some(of_family), given) => agreed(given, stated.width, of_family, &system)?,
        (None, Some(_)) => stated.width,
        (None, None) => {
            return Err(named
                .refuse("does not say how wide its zones are")
                .help("add zone_width, the degrees between two central meridians"));
        }
    };
    let usual = Zones::around(system, width).map_err(unsuitable)?;
    let zones = match file.get("zones") {
        Some(given) => Zones { listed: stated_zones(given, usual.own, width)?, ..usual },
        None => usual,
    };
    Ok((ZoneGeometry { ellipsoid, width, scale_factor }, Some(zones)))
}

/// Returns the geometry and the usual zones of a `system` and a `zone_width` that a command's options give.
pub(in crate::kinds::transfer) fn of_system(
    system: GridSystem,
    zone_width: Option<Fixed>,
) -> Result<(ZoneGeometry, Zones), Problem> {
    let name = system.to_string();
    let unsuitable = |why| {
        Problem::new(format!("{name} {why}"))
            .help("a lattice volume can: name the other grid with --to SYSTEM")
    };
    let scale_factor = suitable_scale(&system).map_err(unsuitable)?;
    let width = match (family_width(&system), zone_width.map(Fixed::trimmed)) {
        (Some(of_family), Some(given)) if given != of_family => {
            return Err(Problem::new(format!(
                "--zone-width {given} contradicts {name}, which has {of_family}"
            ))
            .help("leave out --zone-width, or name another system"));
        }
        (Some(of_family), _) => of_family,
        (None, Some(given)) if WIDTHS.contains(&given.to_f64()) && given.decimals() <= WIDTH_DECIMALS => {
            given
        }
        (None, Some(given)) => {
            let (least, most) = WIDTHS.into_inner();
            return Err(Problem::new(format!("--zone-width {given} is out of range")).help(format!(
                "give degrees from {least} to {most}, with at most {WIDTH_DECIMALS} decimals"
            )));
        }
        (None, None) => {
            return Err(Problem::new(format!("{name} does not say how wide its zones are"))
                .help("add --zone-width DEGREES, the degrees between two central meridians"));
        }
    };
    let zone = ZoneGeometry { ellipsoid: system.ellipsoid().clone(), width, scale_factor };
    Ok((zone, Zones::around(system, width).map_err(unsuitable)?))
}

impl Zones {
    /// Lists the usual zones of this `width` around that of `system`. The error says why a transfer table
    /// cannot serve them.
    fn around(system: GridSystem, width: Fixed) -> Result<Self, String> {
        let family = system.numbered_zone().map(|zone| zone.family);
        let number = system.numbered_zone().map(|zone| zone.number).or(system.prefix());
        let meridian = decimal(system.grid().definition().central_meridian);
        let own = ListedZone { number, meridian }.shifted(0, width);
        if family.is_none() {
            check_neighbours(&system, own, width)?;
        }
        let siblings: Vec<&GridSystem> =
            family.into_iter().flat_map(|family| registered(&system, family)).collect();
        let has_six_degree_zones =
            system.code().is_none() || registered(&system, Family::Gauss6).next().is_some();
        Ok(Self {
            own,
            width,
            listed: usual_zones(&system, &siblings, own, width),
            false_easting: false_origin(&system).y,
            northings: northings(&system, &siblings),
            lie_within_six_degree_zones: family == Some(Family::Gauss3) && has_six_degree_zones,
            system,
        })
    }

    /// The keys `system` and `zones`, as an edition file has them.
    pub(in crate::kinds::transfer) fn settings(&self) -> [Setting; 2] {
        let [from, to] =
            self.ends().map(|zone| zone.number.map_or(zone.meridian, |number| i64::from(number).into()));
        [
            Setting::text(
                "system",
                self.system.portable(),
                "any one of the zones; the keys below must agree with it",
            ),
            Setting { key: "zones", value: Value::Ends { from, to }, comment: "those that the volume lists" },
        ]
    }

    /// The southern and northern limits of the listed zones' areas of use, in degrees, if any is known.
    pub fn latitudes_of_use(&self) -> Option<[f64; 2]> {
        let own = self.system.grid().definition();
        let is_listed = |other: &&GridSystem| {
            let theirs = other.grid().definition();
            let has_meridian = |zone: &ListedZone| {
                (zone.meridian.to_f64() - theirs.central_meridian.to_f64()).abs() < SAME_MERIDIAN_DEGREES
            };
            (theirs.method, theirs.scale, theirs.origin_latitude)
                == (own.method, own.scale, own.origin_latitude)
                && self.listed.iter().any(has_meridian)
        };
        let areas = on_same_datum(&self.system).filter(is_listed).filter_map(GridSystem::bounds);
        let limits = areas.chain(self.system.bounds()).map(|area| [area.south, area.north]);
        limits.reduce(|[south, north], other| [south.min(other[0]), north.max(other[1])])
    }
}

/// The width of the zones in degrees, if `system` belongs to a numbered family.
fn family_width(system: &GridSystem) -> Option<Fixed> {
    system.numbered_zone().map(|zone| i64::from(zone.family.width()).into())
}

/// A parameter of a grid as a decimal.
fn decimal(parameter: Exact) -> Fixed {
    Fixed::parse(&parameter.to_f64().to_string()).unwrap_or_default().trimmed()
}

/// The coordinates of the place where the central meridian meets the equator, without a known prefix.
fn false_origin(system: &GridSystem) -> Position {
    let definition = system.grid().definition();
    let prefix = Fixed::from(i64::from(system.prefix().unwrap_or(0)) * PREFIX_UNIT as i64);
    Position { x: decimal(definition.false_northing), y: decimal(definition.false_easting) - prefix }
}

/// A volume gives every zone the false origin of the one that it names. Outside the numbered families,
/// this refuses a `system` whose neighbours have another, or whose millions may be a zone's mark.
fn check_neighbours(system: &GridSystem, own: ListedZone, width: Fixed) -> Result<(), String> {
    /// A definition may differ by this much from the listed system whose code it has.
    const SAME_ORIGIN_METRES: f64 = 0.001;
    let (definition, origin) = (system.grid().definition(), false_origin(system));
    let is_neighbour = |other: &&GridSystem| {
        let theirs = other.grid().definition();
        let apart = (theirs.central_meridian.to_f64() - own.meridian.to_f64()).abs();
        (theirs.method, theirs.scale, theirs.unit) == (definition.method, definition.scale, definition.unit)
            && (apart - width.to_f64()).abs() < SAME_MERIDIAN_DEGREES
    };
    let neighbours: Vec<&GridSystem> = on_same_datum(system).filter(is_neighbour).collect();
    let is_same = |one: Fixed, other: Fixed| (one.to_f64() - other.to_f64()).abs() <= SAME_ORIGIN_METRES;
    let has_origin = |Position { x, y }| is_same(x, origin.x) && is_same(y, origin.y);
    let is_marked = origin.y.to_f64() >= PREFIX_UNIT;
    let fault = match neighbours.first() {
        _ if neighbours.iter().any(|other| has_origin(false_origin(other))) => return Ok(()),
        Some(other) => format!("has another false origin than its neighbour, {other}"),
        None if is_marked => "has millions in its false easting, which may differ from zone to zone".into(),
        None => return Ok(()),
    };
    Err(format!("{fault}, so a transfer table cannot serve it"))
}

/// Returns the scale of a `system` that a transfer table can serve, or else the reason why none can.
fn suitable_scale(system: &GridSystem) -> Result<Fixed, String> {
    let definition = system.grid().definition();
    let (false_easting, scale) = (false_origin(system).y, decimal(definition.scale));
    let is_own_number = |prefix| system.numbered_zone().is_none_or(|zone| zone.number == prefix);
    let fault = if definition.method != Method::TransverseMercator {
        "is not on transverse Mercator"
    } else if definition.unit != Unit::METRE {
        "is not in metres"
    } else if definition.origin_latitude != Exact::ZERO {
        "does not count from the equator"
    } else if system.prefix().is_some() && false_easting != FALSE_EASTING_UNDER_A_PREFIX.into() {
        "has a zone prefix before a false easting other than 500 km"
    } else if !system.prefix().is_none_or(is_own_number) {
        "has a prefix that is not its zone's number"
    } else if !Grid::ZONE_SCALES.contains(&scale.to_f64()) {
        let (least, most) = Grid::ZONE_SCALES.into_inner();
        return Err(format!("has a scale of {scale}, which is not from {least} to {most}"));
    } else {
        return Ok(scale);
    };
    Err(format!("{fault}, so a transfer table cannot serve it"))
}

/// Returns what the `system` has for a key, unless the file has `given` that key another value.
fn agreed(
    given: Option<&Settings>,
    stated: Fixed,
    of_system: Fixed,
    system: &GridSystem,
) -> Result<Fixed, Problem> {
    match given {
        Some(given) if stated != of_system => Err(given
            .refuse(format!("contradicts {system}, which has {of_system}"))
            .help("remove this key, or name another system")),
        _ => Ok(of_system),
    }
}

/// The current EPSG systems on the datum of `system`, if it is one of EPSG's itself.
fn on_same_datum(system: &GridSystem) -> impl Iterator<Item = &'static GridSystem> {
    let datum = system.code().and(system.datum_name());
    datum.into_iter().flat_map(GridSystem::on_datum).filter(|other| !other.is_deprecated())
}

/// The current EPSG systems of one `family` on the datum of `system`.
fn registered(system: &GridSystem, family: Family) -> impl Iterator<Item = &'static GridSystem> {
    on_same_datum(system).filter(move |other| {
        other.grid().definition().scale == system.grid().definition().scale
            && other.numbered_zone().is_some_and(|zone| zone.family == family)
    })
}

/// The unbroken run of the datum's zones around its `own`. A short form has its whole family, and a
/// zone that has no known neighbour is listed with the one on either side.
fn usual_zones(
    system: &GridSystem,
    siblings: &[&GridSystem],
    own: ListedZone,
    width: Fixed,
) -> Vec<ListedZone> {
    let is_known = |steps: &i64| {
        let number = own.shifted(*steps, width).number;
        let is_it = |other: &&GridSystem| {
            other.numbered_zone().map(|zone| zone.number) == number
                && other.is_prefixed() == system.prefix().is_some()
        };
        siblings.iter().any(is_it) || system.code().is_none() && system.numbered_zone().is_some()
    };
    let around = zones_in_a_turn(width);
    let east = (1..around).take_while(is_known).count() as i64;
    let west = (1..around).map(|steps| -steps).take_while(is_known).count() as i64;
    let first = 1 - i64::from(own.number.unwrap_or(1));
    let steps = match west + east {
        // Local zones do not go round the globe, so none comes before the first.
        0 if own.number == Some(1) && system.numbered_zone().is_none() => 0..=1,
        0 => -1..=1,
        _ if east == around - 1 => first..=first + around - 1,
        _ => -west..=east,
    };
    steps.map(|steps| own.shifted(steps, width)).collect()
}

/// Reads the zones from `from` eastwards to `to`: by their numbers or, where they have none, their meridians.
fn stated_zones(given: &Settings, own: ListedZone, width: Fixed) -> Result<Vec<ListedZone>, Problem> {
    given.only(&["from", "to"])?;
    let around = zones_in_a_turn(width);
    let steps_to = |key| {
        let value = given.require(key)?;
        if let Some(number) = own.number {
            return Ok(i64::from(setting::whole(value, 1..=around as u32)?) - i64::from(number));
        }
        let meridian = value.number(-180.0..=180.0)?;
        let is_it = |zone: ListedZone| (zone.meridian.to_f64() - meridian).abs() < SAME_MERIDIAN_DEGREES;
        let mut nearest_first = (0..around).flat_map(|steps| [steps, -steps]);
        nearest_first.find(|&steps| is_it(own.shifted(steps, width))).ok_or_else(|| {
            value.refuse("is no central meridian of this grid").help(format!(
                "its zones have no numbers, so give meridians, which lie every {width}° from {}°",
                own.meridian
            ))
        })
    };
    let (from, to): (i64, i64) = (steps_to("from")?, steps_to("to")?);
    let length = (to - from).rem_euclid(around);
    // Going backwards is a mistake, unless the zones run on past the last one or the 180th meridian.
    if length == 0 || to < from && length > around / 2 {
        return Err(given
            .refuse("does not run eastwards over two zones or more")
            .help("give the westernmost zone as `from`, and the easternmost as `to`"));
    }
    Ok((from..=from + length).map(|steps| own.shifted(steps, width)).collect())
}

/// The sides of the equator that the grid covers, that of `system` first.
fn northings(system: &GridSystem, siblings: &[&GridSystem]) -> Vec<Northings> {
    let definition = system.grid().definition();
    let false_northing = decimal(definition.false_northing);
    let on = |hemisphere, false_northing| Northings { hemisphere, false_northing };
    if system.numbered_zone().is_some_and(|zone| zone.family == Family::Utm) {
        // UTM has a system for each side.
        let north = on(Hemisphere::North, Fixed::ZERO);
        let south = on(Hemisphere::South, SOUTHERN_FALSE_NORTHING.into());
        let (own, other) = if false_northing == south.false_northing {
            (south, north)
        } else {
            (on(Hemisphere::North, false_northing), south)
        };
        let is_other = |sibling: &&GridSystem| {
            sibling.grid().definition().false_northing.to_f64() == other.false_northing.to_f64()
        };
        let has_other = system.code().is_none() || siblings.iter().any(is_other);
        return [own].into_iter().chain(has_other.then_some(other)).collect();
    }
    let sides = match system.bounds() {
        Some(bounds) => [bounds.north > 0.0, bounds.south < 0.0],
        // Such a grid counts so that its coordinates are positive.
        None if definition.axes == Axes::SouthWest || false_northing >= SOUTHERN_FALSE_NORTHING.into() => {
            [false, true]
        }
        None => [true, false],
    };
    let covered =
        [Hemisphere::North, Hemisphere::South].into_iter().zip(sides).filter(|&(_, covered)| covered);
    covered.map(|(hemisphere, _)| on(hemisphere, false_northing)).collect()
}
