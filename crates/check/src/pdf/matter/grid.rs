//! What the edition says of its grid: the name, the parameters, and the range of the rows.

use std::fmt::Display;

use zonetab_geodesy::{Axes, Exact, Method, Unit};
use zonetab_io::Phrases;
use zonetab_systems::{Family, GridSystem, NumberedZone};
use zonetab_tables::lambert::columns::{APEX, SPHERE_SIZE};
use zonetab_tables::lambert::{LambertDesign, Surface};
use zonetab_tables::lattice::{LatticeDesign, Way};
use zonetab_tables::transfer::columns::Y0;
use zonetab_tables::transfer::{Hemisphere, ListedZone, Zones};
use zonetab_tables::{Argument, Design, Edition, Fixed, Minutes, Span, Table, ZoneGeometry};

use super::due::Due;
use super::facts::{Facts, Sources};
use super::pattern::Value;
use super::series::Member;
use super::wording::Sentence;
use crate::pdf::report::Subject;

/// A length of a grid's definition is printed to within so many of its units, and an angle to so many seconds.
const TOLERANCE: f64 = 1e-5;
/// A scale is printed to within this.
const SCALE_TOLERANCE: f64 = 1e-12;

/// Adds the facts of the grid. Returns the line that names it at the foot of each page of tables.
pub(super) fn add(facts: &mut Facts, sources: Sources) -> String {
    let edition = sources.volume.edition();
    let mut grid = Grid { facts, sources, edition, phrases: &sources.wording.phrases };
    let (axis, inverse_flattening) = edition.ellipsoid().decimals();
    grid.put("major_semiaxis", Due::parameter(axis.parse().unwrap_or(f64::NAN), 0.0));
    grid.put("inverse_flattening", Due::parameter(inverse_flattening.parse().unwrap_or(f64::NAN), 0.0));
    grid.put_rows("", edition.rows());
    grid.put("block", argument(edition, edition.block_length()));
    grid.put("rows", Due::count(edition.rows().count()));
    sources.volume.tables().iter().for_each(|table| grid.add_arguments(table));
    let [name, with_range] = match edition.design() {
        Design::Transfer(design) => {
            let ends = [0, sources.volume.constants().rows() - 1].map(|row| sources.volume.cell(row, Y0));
            grid.facts.put_each(
                Subject::Grid,
                "y0_km",
                &ends.map(|y0| Due::rounded(y0.to_f64() / 1000.0, 0)),
            );
            grid.zones(&design.zone, design.zones.as_ref())
        }
        Design::Sigma(design) => grid.zones(&design.zone, None),
        Design::Projection(design) => grid.zones(&design.zone, None),
        Design::Lambert(design) => grid.cone(design),
        Design::Lattice(design) => grid.lattice(design),
    };
    grid.add_line(Subject::Grid, &name);
    grid.add_line(Subject::Grid, &with_range);
    name
}

fn argument(edition: &Edition, units: i64) -> Due {
    match edition.argument() {
        Argument::Northing => Due::exact(Fixed::new(units, 3).trimmed()),
        Argument::Latitude => Due::minutes(units),
        Argument::Point => Due::exact(units),
    }
}

fn angle(degrees: Exact) -> Due {
    Due::parameter(degrees.to_f64() * 3600.0, TOLERANCE).into_angle()
}

struct Grid<'a> {
    facts: &'a mut Facts,
    sources: Sources<'a>,
    edition: &'a Edition,
    phrases: &'a Phrases,
}

impl Grid<'_> {
    /// Gives `book.NAME` its number, and returns its placeholder.
    fn put(&mut self, name: &str, due: Due) -> String {
        self.facts.put(Subject::Grid, name, due);
        format!("{{book.{name}}}")
    }

    fn put_rows(&mut self, prefix: &str, rows: Span) {
        for (name, units) in [("from", rows.from()), ("to", rows.to()), ("step", rows.step())] {
            self.put(&format!("{prefix}{name}"), argument(self.edition, units));
        }
    }

    fn fill(&self, key: &str, values: &[(&str, &dyn Display)]) -> String {
        self.phrases.fill(key, values)
    }

    /// Adds a line whose numbers are the grid's. If its `subject` is the grid too, the line names it.
    fn add_line(&mut self, subject: Subject, text: &str) {
        let wordings = self.sources.wording.plain(text, Subject::Grid, &self.facts.values);
        self.facts.sentences.push(Sentence { key: String::new(), subject, wordings, change: None });
    }

    /// Adds the line that the entry at `key` makes with these `values`.
    fn add_entry(&mut self, key: &str, values: &[(&str, &dyn Display)]) {
        self.add_line(Subject::Text, &self.fill(key, values));
    }

    /// Adds the lines of a half-title that give the range and the step of each argument of `table`.
    fn add_arguments(&mut self, table: &Table) {
        for (index, key) in table.columns()[..table.key_count()].iter().enumerate() {
            let (first, last) = (table.cell(0, index), table.cell(table.rows() - 1, index));
            let Some(next) = (0..table.rows()).map(|row| table.cell(row, index)).find(|&next| next != first)
            else {
                continue;
            };
            let unit =
                if key.is_in_minutes() { String::new() } else { self.phrases.unit(key.unit().symbol()) };
            let put = |(name, value)| {
                let name = format!("{}.{}.{name}", table.name(), key.key());
                format!("{} {unit}", self.put(&name, Due::key(key, value)))
            };
            let [from, to, step] = [("from", first), ("to", last), ("step", next - first)].map(put);
            let values: [(&str, &dyn Display); 4] =
                [("symbol", &key.symbol()), ("from", &from), ("to", &to), ("step", &step)];
            self.add_entry("half_title.steps", &values);
        }
    }

    fn ellipsoid(&self) -> String {
        let named = self.edition.ellipsoid().name();
        match named.and_then(|name| self.phrases.find(&format!("ellipsoid.{name}"))) {
            Some(name) => name.to_owned(),
            None => self.fill(
                "ellipsoid.custom",
                &[("a", &"{book.major_semiaxis}"), ("inverse", &"{book.inverse_flattening}")],
            ),
        }
    }

    /// Returns the name that the edition gives its grid.
    fn given_name(&self) -> Option<String> {
        self.edition.book().grid_name(&self.sources.wording.language).map(str::to_owned)
    }

    fn on_ellipsoid(&self, datum: &str) -> String {
        self.fill("zones.datum", &[("datum", &datum), ("ellipsoid", &self.ellipsoid())])
    }

    fn range(&self) -> String {
        let key = format!("grid.{}s", self.edition.argument());
        self.fill(&key, &[("from", &"{book.from}"), ("to", &"{book.to}"), ("step", &"{book.step}")])
    }

    /// Returns the name of zones of one width, alone and with the range of the rows.
    fn zones(&mut self, zone: &ZoneGeometry, named: Option<&Zones>) -> [String; 2] {
        let (edition, phrases) = (self.edition, self.phrases);
        let width = self.put("width", Due::parameter(zone.width.to_f64(), 0.0));
        let scale = self.put("scale", Due::parameter(zone.scale_factor.to_f64(), 0.0));
        self.put("half_width", Due::parameter(zone.width.to_f64() / 2.0, 0.0));
        if edition.book().title(&self.sources.wording.language).is_none() {
            self.add_entry(&format!("title.{}", edition.kind()), &[("width", &width)]);
        }
        let datum = edition.design().systems().first().and_then(GridSystem::datum_name);
        let datum = datum.map(|datum| phrases.name(datum));
        let datum = self.given_name().or(datum.filter(|datum| !self.ellipsoid().contains(datum)));
        let earth = datum.map_or_else(|| self.ellipsoid(), |datum| self.on_ellipsoid(&datum));
        named.into_iter().for_each(|zones| self.named_zones(zones));
        let zone_name = |zone: ListedZone| {
            let side =
                if zone.meridian < Fixed::ZERO { "zones.longitude_west" } else { "zones.longitude_east" };
            zone.number.map_or_else(
                || self.fill(side, &[("degrees", &zone.meridian.abs())]),
                |number| number.to_string(),
            )
        };
        let [from, to] = named.map(|zones| zones.ends().map(zone_name)).unwrap_or_default();
        let keys = match (zone.scale_factor == 1.into(), named.is_some()) {
            (true, false) => ["grid_name.zones", "grid.line"],
            (true, true) => ["grid_name.zones", "zones.line"],
            (false, false) => ["grid_name.scaled", "grid.scaled"],
            (false, true) => ["grid_name.scaled", "zones.scaled"],
        };
        let range = self.range();
        let values: [(&str, &dyn Display); 6] = [
            ("ellipsoid", &earth),
            ("width", &width),
            ("scale", &scale),
            ("from", &from),
            ("to", &to),
            ("range", &range),
        ];
        keys.map(|key| self.fill(key, &values))
    }

    /// Adds the list of `zones`, and the rules between their coordinates and the table's.
    fn named_zones(&mut self, zones: &Zones) {
        let (phrases, system) = (self.phrases, zones.system());
        let code = system.code().map(|code| format!(", EPSG:{code}")).unwrap_or_default();
        self.facts.put_value("zones.system", Value::Name(phrases.name(system.name()) + &code));
        if let Some(datum) = system.datum_name() {
            self.facts.put_value("zones.datum", Value::Name(phrases.name(datum)));
        }
        self.put("zones.false_easting_km", Due::parameter(zones.false_easting().to_f64() / 1000.0, 0.0));

        // A coordinate that grows with the table's has its origin after a plus or a minus sign.
        let is_reversed = zones.axes() == Axes::SouthWest;
        let mut sides = zones.northings().to_vec();
        sides.sort_by_cached_key(|side| side.hemisphere == Hemisphere::South);
        let northings =
            [("northings.0", sides[0]), ("northings.-1", sides[sides.len() - 1])].map(|(name, side)| {
                (name, side.false_northing, (side.hemisphere == Hemisphere::South) == is_reversed)
            });
        for (name, origin, grows_with) in
            northings.into_iter().chain([("easting", zones.false_easting(), !is_reversed)])
        {
            let due =
                (origin != Fixed::ZERO).then(|| Due::exact(if grows_with { origin.abs() } else { origin }));
            for way in ["off", "on"] {
                self.facts.put_among_letters(Subject::Grid, &format!("zones.{name}.{way}"), due.as_slice());
            }
        }
        let line = |zone: &ListedZone| {
            zone.number.map(Due::count).into_iter().chain([Due::exact(zone.meridian.abs())]).collect()
        };
        self.facts.zones = zones.listed().iter().map(line).collect();
    }

    /// Returns the name of a conic grid, alone and with the range of the rows.
    fn cone(&mut self, design: &LambertDesign) -> [String; 2] {
        let (volume, system) = (self.sources.volume, &design.system);
        self.add_parameters(std::slice::from_ref(system));
        self.put("fitted_at", Due::minutes(design.sphere_latitude.0));
        self.put("step_seconds", Due::exact(Minutes(design.rows.step()).seconds()));
        self.put("theta_decimals", Due::count(design.theta_decimals()));
        self.put("function_decimals", Due::count(design.function_decimals()));
        self.put("second", Due::parameter(design.result_unit(Surface::Sphere).metres.to_f64(), 0.0));
        for (name, surface, [third, fourth]) in
            [("cone", Surface::Cone, APEX), ("sphere", Surface::Sphere, SPHERE_SIZE)]
        {
            let columns = surface.columns();
            self.put_rows(&format!("{name}."), design.rows_of(surface));
            let constants = [columns.central_meridian, columns.factor, third, fourth]
                .map(|id| Due::exact(volume.cell(0, id)));
            self.facts.put_each(Subject::Grid, &format!("{name}.constants"), &constants);
            let mut errors = self.sources.report.interpolation.iter();
            if let Some(found) = errors.find(|found| found.column == volume.column(columns.scale).key()) {
                let error = Due::measured(found.worst_units);
                self.facts.put(Subject::Accuracy, &format!("{name}.scale_error"), error);
            }
        }
        let meridian = self.put("meridian", angle(design.central_meridian()));
        let name = match (self.given_name(), system.code()) {
            (name, Some(code)) => {
                let name = name.unwrap_or_else(|| self.phrases.name(system.name()));
                self.fill("lambert.coded", &[("name", &name), ("code", &code)])
            }
            (Some(name), None) => self.on_ellipsoid(&name),
            (None, None) => {
                self.fill("lambert.uncoded", &[("ellipsoid", &self.ellipsoid()), ("meridian", &meridian)])
            }
        };
        let with_range = self.fill("lambert.line", &[("grid", &name), ("range", &self.range())]);
        [name, with_range]
    }

    /// Returns the names of a lattice's two grids in one line, alone and with its area.
    fn lattice(&mut self, design: &LatticeDesign) -> [String; 2] {
        self.add_parameters(&design.systems);
        let given = self.edition.book().end_names(&self.sources.wording.language);
        let zones = design.systems.each_ref().map(|system| {
            let NumberedZone { family, number } = system.numbered_zone()?;
            let key = if family == Family::Utm { "lattice.utm_zone" } else { "lattice.zone" };
            Some(self.fill(key, &[("width", &family.width()), ("number", &number)]))
        });
        let mut names = [0, 1].map(|end| {
            let system = &design.systems[end];
            let catalogued = || system.has_name().then(|| self.phrases.name(system.name()));
            given[end].map(str::to_owned).or_else(catalogued).or(zones[end].clone())
        });
        for (way, table) in Way::BOTH.into_iter().zip(["there", "back"]) {
            let (end, lattice) = (way as usize, design.lattice(way));
            let meridian = design.systems[end].grid().definition().central_meridian;
            let meridian = self.put(&format!("{table}.meridian"), angle(meridian));
            let name =
                names[end].get_or_insert_with(|| self.fill("lattice.local_grid", &[("meridian", &meridian)]));
            self.facts.put_value(&format!("{table}.source"), Value::Name(name.clone()));
            self.put(&format!("{table}.points"), Due::count(lattice.squares().len()));
            self.put(&format!("{table}.degree"), Due::count(lattice.degree));
            self.put(&format!("{table}.divisor"), Due::exact(lattice.divisor));
            for (name, value) in
                [("spacing", lattice.spacing.into()), ("last_place", Fixed::new(1, lattice.decimals))]
            {
                self.facts.put_among_letters(Subject::Grid, &format!("{table}.{name}"), &[Due::exact(value)]);
            }
            if let (Some(from), Some(to)) = (&zones[end], &zones[1 - end]) {
                self.add_entry("lattice.zones", &[("part", &["I", "II"][end]), ("from", from), ("to", to)]);
            }
        }
        let [from, to] = names.map(Option::unwrap_or_default);
        let (grids, area) = (self.fill("lattice.grids", &[("from", &from), ("to", &to)]), self.area(design));
        self.facts.put_value("area", Value::Name(area.clone()));
        let with_area = self.fill("lattice.grid", &[("grids", &grids), ("area", &area)]);
        [grids, with_area]
    }

    fn area(&mut self, design: &LatticeDesign) -> String {
        const HALF_TURN: i64 = 180 * 60;
        let ([south, north], [west, east]) = (design.area.latitudes(), design.area.longitudes());
        let (up, right) = (["lattice.north", "lattice.south"], ["lattice.east", "lattice.west"]);
        let limits =
            [("south", south, up), ("north", north, up), ("west", west, right), ("east", east, right)];
        let [south, north, west, east] = limits.map(|(name, Minutes(minutes), [positive, negative])| {
            let minutes = HALF_TURN - (HALF_TURN - minutes).rem_euclid(2 * HALF_TURN);
            let angle = self.put(&format!("area.{name}"), Due::minutes(minutes.abs()));
            self.fill(if minutes < 0 { negative } else { positive }, &[("angle", &angle)])
        });
        self.fill("lattice.area", &[("south", &south), ("north", &north), ("west", &west), ("east", &east)])
    }

    /// Adds the table of the parameters of `systems`, which has a column for each.
    fn add_parameters(&mut self, systems: &[GridSystem]) {
        let columns: Vec<_> = systems.iter().map(parameters).collect();
        let lines = (0..columns[0].len()).flat_map(|line| columns.iter().map(move |column| &column[line]));
        let members =
            lines.flat_map(|(name, dues)| dues.iter().map(move |due| Member::new(*name, due.clone())));
        self.facts.add_table(Subject::Grid, Some("system.false_easting"), members.collect());
    }
}

fn parameters(system: &GridSystem) -> [(&'static str, Vec<Due>); 11] {
    let (given, (axis, inverse_flattening)) =
        (system.grid().definition(), system.grid().ellipsoid().decimals());
    let decimal = |text: &str| text.parse().into_iter().map(|value| Due::parameter(value, 0.0)).collect();
    let unit =
        (given.unit != Unit::METRE).then(|| Due::parameter(given.unit.metres.to_f64(), SCALE_TOLERANCE));
    let parallels = match given.method {
        Method::TransverseMercator => Vec::new(),
        Method::Lambert { parallels: [first, second] } if first == second => vec![angle(first)],
        Method::Lambert { parallels } => parallels.map(angle).into(),
    };
    [
        ("EPSG", system.code().map(Due::count).into_iter().collect()),
        ("a", decimal(axis)),
        ("1/f", decimal(inverse_flattening)),
        ("parallels", parallels),
        ("meridian", vec![angle(given.central_meridian)]),
        ("origin", vec![angle(given.origin_latitude)]),
        ("scale", vec![Due::parameter(given.scale.to_f64(), SCALE_TOLERANCE)]),
        ("false_northing", vec![Due::parameter(given.false_northing.to_f64(), TOLERANCE)]),
        ("false_easting", vec![Due::parameter(given.false_easting.to_f64(), TOLERANCE)]),
        ("prefix", system.prefix().map(Due::count).into_iter().collect()),
        ("unit", unit.into_iter().collect()),
    ]
}
