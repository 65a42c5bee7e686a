//! The names of an edition, of its grid and of its tables.

use zonetab_systems::{Family, GridSystem, NumberedZone};
use zonetab_tables::lambert::LambertDesign;
use zonetab_tables::lattice::{LatticeDesign, Way};
use zonetab_tables::transfer::{ListedZone, TransferDesign, Zones};
use zonetab_tables::{Design, Edition, Fixed, Minutes, ZoneGeometry};

use crate::Words;
use crate::format::{brief_angle, minus};

/// Returns the edition's title, or else one that describes it.
pub fn title(words: &Words, edition: &Edition) -> String {
    if let Some(title) = edition.book().title(words.language()) {
        return title.to_owned();
    }
    let width = edition.design().zone().map(|zone| zone.width.to_string()).unwrap_or_default();
    words.fill(&format!("title.{}", edition.kind()), &[("width", &width)])
}

/// Returns the edition's grid and the range of its rows, in one line.
pub fn grid(words: &Words, edition: &Edition) -> String {
    let zones = |zone, keys, named| zones(words, edition, zone, keys, named);
    let unnamed = ["grid.line", "grid.scaled"];
    match edition.design() {
        Design::Transfer(TransferDesign { zone, zones: Some(named), .. }) => {
            zones(zone, ["zones.line", "zones.scaled"], Some(named))
        }
        Design::Transfer(design) => zones(&design.zone, unnamed, None),
        Design::Sigma(design) => zones(&design.zone, unnamed, None),
        Design::Projection(design) => zones(&design.zone, unnamed, None),
        Design::Lambert(design) => words.fill(
            "lambert.line",
            &[("grid", &cone(words, edition, design)), ("range", &minus(range(words, edition)))],
        ),
        Design::Lattice(design) => words.fill(
            "lattice.grid",
            &[("grids", &both_grids(words, edition, design)), ("area", &area(words, design))],
        ),
    }
}

/// Returns the edition's grid without the range of its rows, for half-titles and the foot of each page.
pub(crate) fn grid_name(words: &Words, edition: &Edition) -> String {
    let zones = |zone| zones(words, edition, zone, ["grid_name.zones", "grid_name.scaled"], None);
    match edition.design() {
        Design::Transfer(design) => zones(&design.zone),
        Design::Sigma(design) => zones(&design.zone),
        Design::Projection(design) => zones(&design.zone),
        Design::Lambert(design) => cone(words, edition, design),
        Design::Lattice(design) => both_grids(words, edition, design),
    }
}

/// Returns the name of Table I or Table II, for its half-title and running headers.
pub(crate) fn part_name(words: &Words, edition: &Edition, part: u8) -> String {
    let special = match edition.design() {
        // Without a Table II, the main table needs no number.
        Design::Transfer(design) => {
            design.table_two_rows().is_none().then(|| words.get("part.alone").to_owned())
        }
        Design::Lattice(design) => between_numbered_zones(words, edition, design, part),
        Design::Sigma(_) | Design::Projection(_) | Design::Lambert(_) => None,
    };
    special.unwrap_or_else(|| words.get(&format!("part.{}-{part}", edition.kind())).to_owned())
}

/// Returns the name of the edition's ellipsoid, or else its axis and flattening.
pub(crate) fn ellipsoid(words: &Words, edition: &Edition) -> String {
    let (axis, inverse) = edition.ellipsoid().decimals();
    match edition.ellipsoid().name().and_then(|name| words.find(&format!("ellipsoid.{name}"))) {
        Some(name) => name.to_owned(),
        None => words.fill("ellipsoid.custom", &[("a", &axis), ("inverse", &inverse)]),
    }
}

/// Describes zones of one width by the first of two keys, or by the second if their scale is not 1.
fn zones(
    words: &Words,
    edition: &Edition,
    zone: &ZoneGeometry,
    [plain, scaled]: [&str; 2],
    named: Option<&Zones>,
) -> String {
    let mut earth = ellipsoid(words, edition);
    let datum = edition.design().systems().first().and_then(GridSystem::datum_name);
    let datum = datum.map(|datum| words.name(datum)).filter(|datum| !earth.contains(datum));
    // The ellipsoid stays beside the user's name for the grid, which nothing checks.
    if let Some(datum) = edition.book().grid_name(words.language()).or(datum.as_deref()) {
        earth = words.fill("zones.datum", &[("datum", &unbroken(datum)), ("ellipsoid", &earth)]);
    }
    let [from, to] = named.map(|zones| zones.ends().map(|zone| zone_name(words, zone))).unwrap_or_default();
    words.fill(
        if zone.scale_factor == 1.into() { plain } else { scaled },
        &[
            ("ellipsoid", &earth),
            ("width", &zone.width),
            ("scale", &zone.scale_factor),
            ("from", &from),
            ("to", &to),
            ("range", &range(words, edition)),
        ],
    )
}

/// Returns the first and last rows of the main table, and its step.
fn range(words: &Words, edition: &Edition) -> String {
    let (rows, argument) = (edition.rows(), edition.argument());
    let [from, to, step] = [rows.from(), rows.to(), rows.step()].map(|units| argument.format(units));
    words.fill(&format!("grid.{argument}s"), &[("from", &from), ("to", &to), ("step", &step)])
}

/// Returns a zone's number, or else its meridian.
pub(crate) fn zone_name(words: &Words, zone: ListedZone) -> String {
    zone.number.map_or_else(|| meridian(words, zone), |number| number.to_string())
}

pub(crate) fn meridian(words: &Words, zone: ListedZone) -> String {
    let side = if zone.meridian < Fixed::ZERO { "zones.longitude_west" } else { "zones.longitude_east" };
    words.fill(side, &[("degrees", &zone.meridian.abs())])
}

/// Returns a conic grid's name and code. One without a code is known by its central meridian and its ellipsoid.
fn cone(words: &Words, edition: &Edition, design: &LambertDesign) -> String {
    match (edition.book().grid_name(words.language()), design.system.code()) {
        (name, Some(code)) => {
            let name = unbroken(&name.map_or_else(|| words.name(design.system.name()), str::to_owned));
            words.fill("lambert.coded", &[("name", &name), ("code", &code)])
        }
        (Some(name), None) => words
            .fill("zones.datum", &[("datum", &unbroken(name)), ("ellipsoid", &ellipsoid(words, edition))]),
        (None, None) => words.fill(
            "lambert.uncoded",
            &[
                ("ellipsoid", &ellipsoid(words, edition)),
                ("meridian", &brief_angle(design.central_meridian())),
            ],
        ),
    }
}

/// Returns the names of a lattice's two grids: the edition's, or else their own, or else ones that describe them.
pub(crate) fn system_names(words: &Words, edition: &Edition, design: &LatticeDesign) -> [String; 2] {
    let given = edition.book().end_names(words.language());
    std::array::from_fn(|end| {
        let system = &design.systems[end];
        let name =
            given[end].map(str::to_owned).or_else(|| system.has_name().then(|| words.name(system.name())));
        name.or_else(|| numbered_zone(words, system)).unwrap_or_else(|| {
            let meridian = brief_angle(system.grid().definition().central_meridian);
            words.fill("lattice.local_grid", &[("meridian", &meridian)])
        })
    })
}

/// Says which of a lattice's grids is A, and which is B.
fn both_grids(words: &Words, edition: &Edition, design: &LatticeDesign) -> String {
    let [from, to] = system_names(words, edition, design).map(|name| unbroken(&name));
    words.fill("lattice.grids", &[("from", &from), ("to", &to)])
}

/// Keeps a name such as "St. Helena" whole: the title page starts a new line after each full stop and space.
fn unbroken(name: &str) -> String {
    name.replace(". ", ".\u{a0}")
}

fn numbered_zone(words: &Words, system: &GridSystem) -> Option<String> {
    let NumberedZone { family, number } = system.numbered_zone()?;
    let key = if family == Family::Utm { "lattice.utm_zone" } else { "lattice.zone" };
    Some(words.fill(key, &[("width", &family.width()), ("number", &number)]))
}

/// Names a lattice's table by its two zones, if they have different numbers. That spares a look back for A and B.
/// Names that the edition gives are too long for a running header, and stand at the foot of the page.
fn between_numbered_zones(
    words: &Words,
    edition: &Edition,
    design: &LatticeDesign,
    part: u8,
) -> Option<String> {
    if edition.book().end_names(words.language()) != [None; 2] {
        return None;
    }
    let (way, numeral) = if part == 1 { (Way::There, "I") } else { (Way::Back, "II") };
    let [from, to] = way.ends(&design.systems).map(|system| numbered_zone(words, system));
    let (from, to) = from.zip(to).filter(|(from, to)| from != to)?;
    Some(words.fill("lattice.zones", &[("part", &numeral), ("from", &from), ("to", &to)]))
}

/// Returns a lattice's latitudes and longitudes, as a phrase.
pub(crate) fn area(words: &Words, design: &LatticeDesign) -> String {
    let sided = |Minutes(angle), [positive, negative]: [&str; 2]| {
        words.fill(if angle < 0 { negative } else { positive }, &[("angle", &Minutes(angle.abs()).brief())])
    };
    let half_turn = Minutes::of_degrees(180).0;
    let wrapped = |Minutes(angle)| Minutes(half_turn - (half_turn - angle).rem_euclid(2 * half_turn));
    let area = design.area;
    let [south, north] = area.latitudes().map(|angle| sided(angle, ["lattice.north", "lattice.south"]));
    let [west, east] = area.longitudes().map(|angle| sided(wrapped(angle), ["lattice.east", "lattice.west"]));
    words.fill("lattice.area", &[("south", &south), ("north", &north), ("west", &west), ("east", &east)])
}
