//! What the worksheets say of a volume's examples.

use std::ops::Range;

use zonetab_proof::Worked;
use zonetab_tables::examples::transfer::Points;
use zonetab_tables::lambert::Surface;
use zonetab_tables::projection::columns::{ARC, D_ARC};
use zonetab_tables::projection::{self, ProjectionDesign};
use zonetab_tables::transfer::columns::{D_Y0, N, X0, Y0};
use zonetab_tables::transfer::{self, Hemisphere, Passage, TransferDesign, TransferTables, Zones};
use zonetab_tables::worksheet::{Direction, Position};
use zonetab_tables::{Axis, Design, Fixed, Function, Query, Side, Volume};

use super::due::Due;
use super::facts::{Facts, Sources};
use super::series::Member;
use super::sigma;
use crate::pdf::report::Subject;

/// The explanation of transfer tables shows a group of rows, which has at most so many.
const GROUP: usize = 5;
/// The false origin of the example south of the equator, which is that of UTM.
const SOUTHERN_ORIGIN: [i64; 2] = [10_000_000, 500_000];

pub(super) fn add(facts: &mut Facts, sources: Sources) {
    for worked in sources.examples {
        facts.known.results.extend([worked.forward.x2, worked.forward.y2].map(Due::exact));
        if let Some(ends) = ends_in_grid(worked, sources) {
            facts.known.results.extend(ends[1].iter().map(|member| member.due.clone()));
            facts.known.worked.extend(ends.into_iter().flatten().map(|member| member.due));
        }
        add_notes(facts, worked, sources);
    }
    let Some(first) = sources.examples.first() else { return };
    match sources.volume.edition().design() {
        Design::Transfer(design) => quote_transfer(facts, design, sources),
        Design::Sigma(design) => sigma::add(facts, design, sources),
        Design::Projection(design) => quote_projection(facts, design, first, sources.volume),
        Design::Lambert(_) => {
            facts.put_among_letters(Subject::Example, "point", &point(first.query, sources))
        }
        Design::Lattice(_) => {}
    }
}

/// Returns the numbers that name the point of `query`, in the order in which the words have them.
pub(super) fn point(query: Query, Sources { volume, wording, .. }: Sources) -> Vec<Due> {
    let entry = |key: &str| wording.phrases.get(key).to_owned();
    let going = |direction: Direction| entry(&format!("point.{direction}"));
    let (text, auxiliary) = match query {
        Query::Transfer(query) => (going(query.direction), None),
        Query::Sigma(query) => {
            let text = wording.phrases.fill("point.auxiliary", &[("point", &going(query.direction))]);
            (text, query.auxiliary.map(|row| ("{latitude}", Due::minutes(volume.edition().rows().at(row)))))
        }
        Query::Projection(_) => (entry("point.geographic"), None),
        Query::Lambert(_) => (entry("point.greenwich"), None),
        Query::Lattice(_) => (entry("point.in_grid"), None),
    };
    let coordinates = query.coordinates().map(Due::exact);
    let mut numbers: Vec<(&str, Due)> = match query {
        Query::Projection(_) | Query::Lambert(_) => {
            ["{latitude}", "{longitude}"].into_iter().zip(coordinates.map(Due::into_angle)).collect()
        }
        _ => ["{x}", "{y}"].into_iter().zip(coordinates).chain(auxiliary).collect(),
    };
    numbers.sort_by_cached_key(|(placeholder, _)| text.find(placeholder));
    numbers.into_iter().map(|(_, due)| due).collect()
}

/// Returns an example's point and its result in the coordinates of the named grid, if the volume has one.
pub(super) fn ends_in_grid(worked: &Worked, Sources { volume, .. }: Sources) -> Option<[[Member; 2]; 2]> {
    let (Design::Transfer(design), Query::Transfer(query)) = (volume.edition().design(), worked.query) else {
        return None;
    };
    let result = Position { x: worked.forward.x2, y: worked.forward.y2 };
    let [[x1, y1], [x2, y2]] = in_grid(design.zones.as_ref()?, query.direction, query.position, result);
    Some(
        [[("X₁", x1), ("Y₁", y1)], [("X₂", x2), ("Y₂", y2)]]
            .map(|end| end.map(|(name, due)| Member::new(name, due))),
    )
}

/// Adds the lines below an example: its result, the exact one, how far apart they are, and how the check closes.
fn add_notes(facts: &mut Facts, worked: &Worked, Sources { volume, wording, .. }: Sources) {
    let is_on_sphere = matches!(worked.query, Query::Lambert(query) if query.surface == Surface::Sphere);
    let (group, names) =
        if is_on_sphere { ("lambert.sphere_", ["u", "lambda"]) } else { ("worksheet.", ["x", "y"]) };
    let result = [worked.forward.x2, worked.forward.y2];
    let closure = worked.back.as_ref().zip(worked.query.way_back(result)).map(|(back, query)| {
        let mm = 1000.0 * volume.edition().design().result_unit(query).metres.to_f64();
        let [x, y] = worked.query.coordinates();
        ("closure", [back.x2 - x, back.y2 - y].map(|gap| Due::measured(gap.to_f64() * mm)))
    });
    let lines = [
        ("result", result.map(Due::exact)),
        ("exact", worked.exact.map(Due::exact)),
        ("error", worked.error_mm.map(Due::measured)),
    ];
    for (key, dues) in lines.into_iter().chain(closure) {
        let is_error = matches!(key, "error" | "closure");
        let known = if is_error { &mut facts.known.errors } else { &mut facts.known.worked };
        known.extend(dues.clone());
        let numbers: Vec<(&str, Due)> = names.into_iter().zip(dues).collect();
        facts.add_line(wording, Subject::Example, &format!("{group}{key}"), &numbers);
    }
}

/// Returns the zones between which the example that goes in `direction` lies. In a grid that covers both sides of
/// the equator, the one that goes west is on the second side.
fn passage(zones: &Zones, direction: Direction) -> Passage<'_> {
    let ([west, east], sides) = (zones.example_pair(), zones.northings());
    match direction {
        Direction::East => Passage { zones, between: Some([west, east]), northings: sides[0] },
        Direction::West => Passage { zones, between: Some([east, west]), northings: sides[sides.len() - 1] },
    }
}

/// Returns an example's point and its result in the coordinates of the named grid.
fn in_grid(zones: &Zones, direction: Direction, given: Position, result: Position) -> [[Due; 2]; 2] {
    let passage = passage(zones, direction);
    let is_south = passage.northings.hemisphere == Hemisphere::South;
    let sided = |point: Position| Position { x: if is_south { -point.x } else { point.x }, ..point };
    [passage.in_source(sided(given)), passage.in_target(sided(result))]
        .map(|point| [point.x, point.y].map(Due::exact))
}

/// Quotes the point of an example as `NAME.from`, and its result as `NAME.to`.
pub(super) fn quote_ends<'a>(
    facts: &mut Facts,
    name: &str,
    query: Query,
    sources: Sources<'a>,
) -> Option<&'a Worked> {
    let worked = sources.examples.iter().find(|worked| worked.query == query)?;
    for (end, numbers) in [("from", query.coordinates()), ("to", [worked.forward.x2, worked.forward.y2])] {
        facts.put_each(Subject::Example, &format!("{name}.{end}"), &numbers.map(Due::exact));
    }
    Some(worked)
}

fn quote_transfer(facts: &mut Facts, design: &TransferDesign, sources: Sources) {
    let (volume, Points { p, q, .. }) = (sources.volume, Points::of(design, sources.volume));
    quote_ends(facts, "q", q.into(), sources);
    let Some(Worked { forward: pass, .. }) = quote_ends(facts, "p", p.into(), sources) else { return };
    let result = Position { x: pass.x2, y: pass.y2 };
    for (name, point) in [("south.from", p.position), ("south.to", result)] {
        let [northing, easting] = SOUTHERN_ORIGIN.map(Fixed::from);
        facts.put_each(Subject::Example, name, &[northing - point.x, easting + point.y].map(Due::exact));
    }
    if let Some(zones) = &design.zones {
        let [given, result] = in_grid(zones, p.direction, p.position, result);
        let bare = zones.put_on(p.position, zones.origin(None, zones.northings()[0])).y;
        let mut specimen = vec![given[Axis::Y].clone(), Due::exact(bare)];
        specimen.extend(zones.example_pair()[0].number.map(Due::count));
        facts.put_each(Subject::Example, "zones.specimen", &specimen);
        facts.put_each(Subject::Example, "zones.from", &given);
        facts.put_each(Subject::Example, "zones.to", &result);
    }

    let (tables, row) = (TransferTables::new(design, volume), design.rows.interval_of(p.position.x));
    let value = |line| pass.value(line).unwrap_or_default();
    let dy = value(transfer::Line::DeltaY);
    let mut reading = vec![
        ("x0", Due::exact(volume.cell(row, X0))),
        ("dx", Due::exact(p.position.x - design.rows.at(row).into())),
        ("y0", Due::exact(volume.cell(row, Y0))),
        ("slope", Due::exact(volume.cell(row, D_Y0))),
        ("bend", Due::exact(value(transfer::Line::Bend))),
        ("result", Due::exact(value(transfer::Line::Y0))),
        ("dy", Due::rounded(dy.to_f64() / 1000.0, 2)),
    ];
    reading.extend(pass.lines.iter().find_map(|line| line.page).map(|page| ("page", Due::count(page))));
    if let Some(table) = tables.critical_for(row, Function::DeltaX(Side::Beyond)) {
        let arguments = || table.entries().iter().map(|entry| entry.argument);
        let km = |metres: Option<Fixed>| Due::rounded(metres.unwrap_or_default().to_f64() / 1000.0, 1);
        reading.extend([
            ("lookup.from", km(arguments().rfind(|&argument| argument <= dy))),
            ("lookup.to", km(arguments().find(|&argument| argument > dy))),
            ("lookup.value", Due::exact(table.value_at(dy)).or_in_units(3)),
        ]);
    }
    reading.into_iter().for_each(|(name, due)| facts.put(Subject::Example, &format!("reading.{name}"), due));
    if let Some(table) = tables.epsilon_for(p.position.x, Function::EpsilonY) {
        let (from, to) = table.northings_km();
        facts.put_among_letters(Subject::Example, "short.band", &[from, to].map(Due::exact));
    }

    // The group holds the example's row. Where it begins and ends depends on the page, so each choice is sought.
    for first in row.saturating_sub(GROUP - 1)..=row {
        for end in (row + 1).max(first + 2)..=volume.constants().rows().min(first + GROUP) {
            facts.add_table(Subject::Example, None, shortened_rows(volume, first..end));
        }
    }
}

/// The table that shows some `rows` as they are printed, and beside that what they mean.
fn shortened_rows(volume: &Volume, rows: Range<usize>) -> Vec<Member> {
    let in_page_unit = |row, column| {
        let cell: Fixed = volume.cell(row, column);
        Fixed::new(cell.units(), cell.decimals() - volume.column(column).exponent())
    };
    let mut members = Vec::new();
    for row in rows.clone() {
        let member = |column, due| Member::new(volume.column(column).symbol(), due);
        let above = |column| (row > rows.start).then(|| in_page_unit(row - 1, column));
        members.extend(
            [X0, Y0, N]
                .map(|column| member(column, Due::shortened(in_page_unit(row, column), above(column)))),
        );
        members.extend([X0, Y0, N].map(|column| member(column, Due::exact(volume.cell(row, column)))));
    }
    members
}

fn quote_projection(facts: &mut Facts, design: &ProjectionDesign, worked: &Worked, volume: &Volume) {
    let (point, pass) = (worked.query.coordinates(), &worked.forward);
    let row = design.rows.times(60).interval_of(point[0]);
    facts.put_each(Subject::Example, "point", &point.map(|seconds| Due::exact(seconds).into_angle()));
    let differences = [row, row + 1].map(|row| Due::exact(volume.cell(row, D_ARC)));
    facts.put_each(Subject::Example, "reading.differences", &differences);
    for (name, due) in [
        ("latitude", Due::minutes(design.rows.at(row))),
        ("past_row", Due::exact(pass.value(projection::Line::S).unwrap_or_default())),
        ("arc", Due::exact(volume.cell(row, ARC))),
        ("result", Due::exact(design.interpolate(volume, ARC, point[0]))),
    ] {
        facts.put(Subject::Example, &format!("reading.{name}"), due);
    }
}
