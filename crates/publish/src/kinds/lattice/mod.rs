//! Lattice tables: between two conformal grids, which the pages call A and B.

mod explanation;
mod how_to;
mod index_map;
mod served;

use zonetab_io::Result;
use zonetab_proof::Worked;
use zonetab_systems::{Family, GridSystem, NumberedZone};
use zonetab_tables::lattice::{LatticeDesign, LatticeQuery, Way};
use zonetab_tables::layout::Page;
use zonetab_tables::worksheet::Position;
use zonetab_tables::{ColumnUnit, Edition, Fixed, Minutes, Query, Volume};

use self::explanation::Explanation;
use super::{Presentation, Reach, numbered_part};
use crate::Words;
use crate::explanation::Material;
use crate::how_to::HowTo;
use crate::pages::Served;
use crate::press::Model;
use crate::spell::minus;

/// Where the example of each table lies, as shares of the area's depth and width. They are untidy on
/// purpose, so that every step has work to show.
const EXAMPLES: [[f64; 2]; 2] = [[0.607_318_4, 0.413_276_9], [0.284_691_7, 0.652_843_1]];

impl Presentation for LatticeDesign {
    fn explanation_template(&self) -> &'static str {
        "explain-lattice.typ"
    }

    fn explanation(&self, material: &Material) -> Result<Model> {
        Model::of(&Explanation::new(self, material)?)
    }

    fn how_to(&self, material: &Material) -> Result<HowTo> {
        how_to::page(self, material)
    }

    fn title(&self, words: &Words, _: &Edition) -> String {
        words.get("title.lattice").to_owned()
    }

    fn grid_line(&self, words: &Words, _: &Edition) -> String {
        words.fill("lattice.grid", &[("grids", &both_grids(words, self)), ("area", &area(words, self))])
    }

    fn second_table_words(&self) -> Option<&'static str> {
        Some("way_back")
    }

    /// Two different numbered zones are named outright, which spares a look back for A and B.
    fn part_name(&self, words: &Words, edition: &Edition, part: u8) -> String {
        let (way, numeral) = if part == 1 { (Way::There, "I") } else { (Way::Back, "II") };
        match way.ends(&self.systems).map(|system| zone_name(words, system)) {
            [Some(from), Some(to)] if from != to => {
                words.fill("lattice.zones", &[("part", &numeral), ("from", &from), ("to", &to)])
            }
            _ => numbered_part(words, edition, part),
        }
    }

    fn grid_name(&self, words: &Words, _: &Edition) -> String {
        both_grids(words, self)
    }

    fn served(&self, _: &Volume, page: &Page, keys: (Fixed, Fixed)) -> Served {
        served::by_points(self, if page.part == 1 { Way::There } else { Way::Back }, keys)
    }

    fn continues_spread(&self, page: &Page) -> bool {
        !page.number.is_multiple_of(2)
    }

    fn reach(&self) -> Reach {
        Reach { label: "y₁ − y₀ (km)", unit: "\u{a0}km" }
    }

    fn input_unit(&self, query: Option<Query>) -> String {
        format!("\u{a0}{}", source_unit(self, query.map_or(Way::There, way_of)))
    }

    fn spell_point(&self, words: &Words, _: &Edition, query: Query) -> String {
        let [x, y] = query.coordinates().map(minus);
        words.fill("point.in_grid", &[("x", &x), ("y", &y)])
    }

    fn worksheet_heading(&self, words: &Words, query: Query) -> String {
        heading(words, way_of(query))
    }

    fn outcome(&self, words: &Words, worked: &Worked) -> [String; 3] {
        crate::steps::coordinates(words, worked)
    }

    fn has_way_back(&self) -> bool {
        true
    }

    fn method_name(&self, _: &Words, _: &Edition) -> Option<String> {
        None
    }

    fn is_taken_for_a_millimetre(&self) -> bool {
        false
    }
}

fn way_of(query: Query) -> Way {
    if let Query::Lattice(query) = query { query.way } else { Way::There }
}

fn zone_name(words: &Words, system: &GridSystem) -> Option<String> {
    let NumberedZone { family, number } = system.numbered_zone()?;
    let key = if family == Family::Utm { "lattice.utm_zone" } else { "lattice.zone" };
    Some(words.fill(key, &[("width", &family.width()), ("number", &number)]))
}

/// "From A to B", or back.
fn heading(words: &Words, way: Way) -> String {
    words.get(["lattice.there", "lattice.back"][way as usize]).to_owned()
}

/// The unit of the coordinates that go into a table.
fn source_unit(design: &LatticeDesign, way: Way) -> &'static str {
    ColumnUnit::from(design.source_unit(way)).symbol()
}

/// Which grid is A, and which B.
fn both_grids(words: &Words, design: &LatticeDesign) -> String {
    let [from, to] = Way::There.ends(&design.systems);
    words.fill("lattice.grids", &[("from", &from.name()), ("to", &to.name())])
}

/// The edition's latitudes and longitudes, as a phrase.
fn area(words: &Words, design: &LatticeDesign) -> String {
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

/// The point with which a table is shown at work.
fn example(design: &LatticeDesign, way: Way) -> LatticeQuery {
    let [source, _] = way.ends(&design.systems);
    let [northwards, eastwards] = EXAMPLES[way as usize];
    let point = source.grid().forward(design.area.at(northwards, eastwards));
    let decimals = design.lattice(way.reversed()).decimals;
    let [x, y] = [point.northing, point.easting].map(|coordinate| Fixed::nearest(coordinate, decimals));
    LatticeQuery { position: Position { x, y }, way }
}
