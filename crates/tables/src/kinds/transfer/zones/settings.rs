//! The keys `system` and `zones` of a transfer volume, and all that follows from them.

use std::path::Path;

use zonetab_geodesy::{Axes, Exact, Geographic, Method, Unit};
use zonetab_io::{Problem, Result, Settings};
use zonetab_systems::{Family, GridSystem, PREFIX_UNIT};

use super::{Hemisphere, ListedZone, Northings, Zones, zones_in_a_turn};
use crate::edition::{HIGHEST_LATITUDE, Kind, OwnSettings};
use crate::kinds::grids;
use crate::query::Position;
use crate::setting::{self, Setting, Value};
use crate::span::Span;
use crate::{Edition, Fixed};

pub(in crate::kinds::transfer) const KEYS: [&str; 2] = ["system", "zones"];

/// With this false easting, no point within the table's reach spills into the prefix.
const FALSE_EASTING_UNDER_A_PREFIX: i64 = 500_000;
/// UTM's false northing south of the equator.
const SOUTHERN_FALSE_NORTHING: i64 = 10_000_000;
const USE_A_LATTICE: &str =
    "for such grids, write volume = \"lattice\" with the two systems as `from` and `to`";

/// Gives `edition` the ellipsoid, scale, width and zones of the system that `file` names, if it names one.
pub(in crate::kinds::transfer) fn read(edition: &mut Edition, file: &Settings, folder: &Path) -> Result<()> {
    let Some(named) = file.get("system") else {
        let refuse = |zones: &Settings| {
            Err(zones
                .refuse("needs a system")
                .help("name any one of the zones, as in system = \"EPSG:4527\""))
        };
        return file.get("zones").map_or(Ok(()), refuse);
    };
    let system = grids::read_system(edition, file, "system", folder)?;
    let false_easting = false_easting(&system, named)?;
    let definition = system.grid().definition();

    let scale = decimal(definition.scale);
    if !(0.99..=1.01).contains(&scale.to_f64()) {
        return Err(named
            .refuse(format!("has a scale of {scale}, which is not from 0.99 to 1.01"))
            .help(USE_A_LATTICE));
    }
    edition.scale_factor = agreed(file.get("scale_factor"), edition.scale_factor, scale, &system)?;
    let family = system.numbered_zone().map(|zone| zone.family);
    if let Some(family) = family {
        let width = i64::from(family.width()).into();
        edition.zone_width = agreed(file.get("zone_width"), edition.zone_width, width, &system)?;
    } else if file.get("zone_width").is_none() {
        return Err(named
            .refuse("does not say how wide its zones are")
            .help("add zone_width, the degrees between two central meridians"));
    }

    let (width, number) =
        (edition.zone_width, system.numbered_zone().map(|zone| zone.number).or(system.prefix()));
    let own = ListedZone { number, meridian: decimal(definition.central_meridian) }.shifted(0, width);
    if family.is_none() {
        check_neighbours(&system, named, own, width)?;
    }
    let siblings: Vec<&GridSystem> =
        family.map(|family| registered(&system, family).collect()).unwrap_or_default();
    let listed = match file.get("zones") {
        Some(given) => stated_zones(given, own, width)?,
        None => usual_zones(&system, &siblings, own, width),
    };
    let has_six_degree_zones =
        system.code().is_none() || registered(&system, Family::Gauss6).next().is_some();
    edition.own = OwnSettings::new(Zones {
        own,
        width,
        listed,
        is_prefixed: system.prefix().is_some(),
        false_easting,
        northings: northings(&system, &siblings),
        axes: definition.axes,
        lie_within_six_degree_zones: family == Some(Family::Gauss3) && has_six_degree_zones,
    });
    Ok(())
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
fn check_neighbours(system: &GridSystem, named: &Settings, own: ListedZone, width: Fixed) -> Result<()> {
    const SAME_MERIDIAN_DEGREES: f64 = 1e-9;
    let (definition, origin) = (system.grid().definition(), false_origin(system));
    let is_neighbour = |other: &&GridSystem| {
        let theirs = other.grid().definition();
        let apart = (theirs.central_meridian.to_f64() - own.meridian.to_f64()).abs();
        (theirs.method, theirs.scale, theirs.unit) == (definition.method, definition.scale, definition.unit)
            && (apart - width.to_f64()).abs() < SAME_MERIDIAN_DEGREES
    };
    let neighbours: Vec<&GridSystem> = on_same_datum(system).filter(is_neighbour).collect();
    let is_marked = origin.y.to_f64() >= PREFIX_UNIT;
    let fault = match neighbours.first() {
        _ if neighbours.iter().any(|other| false_origin(other) == origin) => return Ok(()),
        Some(other) => format!("has another false origin than its neighbour, {other}"),
        None if is_marked => "has millions in its false easting, which may differ from zone to zone".into(),
        None => return Ok(()),
    };
    Err(named.refuse(format!("{fault}, so a transfer table cannot serve it")).help(USE_A_LATTICE))
}

/// The false easting without its prefix, of a `system` that a transfer table can serve.
fn false_easting(system: &GridSystem, named: &Settings) -> Result<Fixed> {
    let definition = system.grid().definition();
    let false_easting = false_origin(system).y;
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
    } else {
        return Ok(false_easting);
    };
    Err(named.refuse(format!("{fault}, so a transfer table cannot serve it")).help(USE_A_LATTICE))
}

/// What the `system` has for a key, unless the file has `given` that key another value.
fn agreed(given: Option<&Settings>, stated: Fixed, of_system: Fixed, system: &GridSystem) -> Result<Fixed> {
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
        0 => -1..=1,
        _ if east == around - 1 => first..=first + around - 1,
        _ => -west..=east,
    };
    steps.map(|steps| own.shifted(steps, width)).collect()
}

/// The zones from `from` eastwards to `to`: by their numbers or, where they have none, their meridians.
fn stated_zones(given: &Settings, own: ListedZone, width: Fixed) -> Result<Vec<ListedZone>> {
    given.only(&["from", "to"])?;
    let around = zones_in_a_turn(width);
    let steps_to = |key| {
        let value = given.require(key)?;
        if let Some(number) = own.number {
            return Ok(i64::from(setting::whole(value, 1..=around as u32)?) - i64::from(number));
        }
        let meridian = setting::decimal(value, -180.0..=180.0, 12)?;
        let mut nearest_first = (0..around).flat_map(|steps| [steps, -steps]);
        nearest_first.find(|&steps| own.shifted(steps, width).meridian == meridian).ok_or_else(|| {
            value.refuse("is no central meridian of this grid").help(format!(
                "its zones have no numbers, so give meridians, which lie every {width}° from {}°",
                own.meridian
            ))
        })
    };
    let (from, to): (i64, i64) = (steps_to("from")?, steps_to("to")?);
    let length = (to - from).rem_euclid(around);
    // Going backwards is a slip, unless the zones run on past the last one or the 180th meridian.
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

/// The keys that give the grid of `edition`, the ellipsoid apart.
pub(in crate::kinds::transfer) fn write(edition: &Edition) -> Vec<Setting> {
    let mut settings = grids::zone_settings(edition);
    if let Some((system, zones)) = edition.systems.first().zip(edition.zones()) {
        let [from, to] =
            zones.ends().map(|zone| zone.number.map_or(zone.meridian, |number| i64::from(number).into()));
        let named = [
            grids::system_setting(
                "system",
                system,
                "any one of the zones; the keys below must agree with it",
            ),
            Setting { key: "zones", value: Value::Ends { from, to }, comment: "those that the volume lists" },
        ];
        settings.splice(0..0, named);
    }
    settings
}

impl Edition {
    /// The same transfer volume for any zones of its width on its ellipsoid. A volume of another kind
    /// stays as it is.
    #[doc(hidden)]
    #[must_use]
    pub fn for_any_zones(&self) -> Self {
        match self.zones() {
            Some(_) => Self { systems: Vec::new(), own: OwnSettings::new(()), ..self.clone() },
            None => self.clone(),
        }
    }

    /// The same transfer volume for the zones of `system`. A short form keeps this volume's ellipsoid.
    /// Outside the numbered families, the `zone_width` must be given.
    #[doc(hidden)]
    pub fn for_system(&self, system: &str, zone_width: Option<Fixed>) -> Result<Self> {
        if self.kind != Kind::Transfer {
            return Err(Problem::new(format!(
                "only a transfer volume takes --system, and this is a {} volume",
                self.kind.word()
            ))
            .help("start from cgcs2000-6, or leave out --system and change the grid in the new file"));
        }
        let folder = Path::new("");
        let system = GridSystem::parse_in(system, None, folder).or_else(|problem| {
            GridSystem::parse_in(system, Some(&self.ellipsoid), folder).map_err(|_| problem)
        })?;
        let of_family = system.numbered_zone().map(|zone| i64::from(zone.family.width()).into());
        let zone_width = zone_width.or(of_family).ok_or_else(|| {
            Problem::new(format!("{system} does not say how wide its zones are"))
                .help("add --zone-width DEGREES, the degrees between two central meridians")
        })?;
        let mut edition = Self {
            ellipsoid: system.grid().ellipsoid().clone(),
            zone_width,
            scale_factor: decimal(system.grid().definition().scale),
            ..self.for_any_zones()
        };
        // The system goes the way of any file's, so that it meets the same tests.
        let line = format!("system = {}\n", Value::Text(system.portable()));
        let file = Self::parse(&(line + &edition.draft())).map_err(Problem::without_line)?;
        (edition.systems, edition.own) = (file.systems, file.own);
        Ok(edition)
    }

    /// The same transfer volume with as many more blocks as it takes to cover its zones' areas of use.
    #[doc(hidden)]
    #[must_use]
    pub fn covering_its_zones(&self) -> Self {
        let Some(system) = self.systems.first().filter(|_| self.zones().is_some()) else {
            return self.clone();
        };
        let siblings = system.numbered_zone().into_iter().flat_map(|zone| registered(system, zone.family));
        let areas = siblings.filter_map(|sibling| sibling.bounds()).chain(system.bounds());
        let farthest = areas.map(|area| area.north.max(-area.south)).fold(0.0, f64::max);
        let northing = |latitude: f64| {
            let corner = Geographic { latitude, longitude: self.zone_width.to_f64() / 2.0 };
            self.projection().forward(corner).northing as i64 - self.rows.from()
        };
        let round_up = |length: i64, unit: i64| (length + unit - 1) / unit * unit;
        let length = round_up(northing(farthest), self.block)
            .min(round_up(northing(HIGHEST_LATITUDE as f64), self.rows.step()));
        let to = self.rows.to().max(self.rows.from() + length);
        Self { rows: Span::new(self.rows.from(), to, self.rows.step()), ..self.clone() }
    }
}
