//! Lambert tables: from latitude and longitude to a conic grid, or to Gauss's sphere.

mod explanation;
mod how_to;

use zonetab_io::Result;
use zonetab_proof::Worked;
use zonetab_tables::lambert::{LambertDesign, LambertQuery, Surface};
use zonetab_tables::layout::Page;
use zonetab_tables::{Edition, Fixed, Query, Volume};

use self::explanation::Explanation;
use super::projection::angle;
use super::{Presentation, Reach, numbered_part};
use crate::explanation::Material;
use crate::how_to::HowTo;
use crate::pages::Served;
use crate::press::Model;
use crate::spell::{measured, minus};
use crate::{Words, describe, steps, systems};

/// Where an example's point lies. The figures are untidy on purpose, so that every step has work to show.
struct Placing {
    /// How far down Table I its row is, in per cent.
    row_percent: usize,
    /// How far it lies past that row, in steps.
    past_row: f64,
    /// In degrees east of the central meridian, if the volume reaches so far.
    aside: f64,
}

const EAST: Placing = Placing { row_percent: 42, past_row: 0.456_189, aside: 1.715_265_3 };
const WEST: Placing = Placing { row_percent: 69, past_row: 0.783_271, aside: -0.872_419_6 };
/// The decimals of an example's seconds.
const SECOND_DECIMALS: u8 = 4;

impl Placing {
    fn query(&self, design: &LambertDesign, volume: &Volume, surface: Surface) -> Query {
        let (rows, reach) = (design.rows, design.reach.degrees());
        let row = rows.at((rows.count() - 1) * self.row_percent / 100);
        let latitude = (row as f64 + self.past_row * rows.step() as f64) * 60.0;
        let longitude = surface.middle(volume).to_f64() + self.aside * (reach / 2.0).min(1.0) * 3600.0;
        // Past the 180th meridian, a reader is given the longitude from the other side.
        let longitude = longitude - 1_296_000.0 * (longitude / 1_296_000.0).round();
        let [latitude, longitude] =
            [latitude, longitude].map(|seconds| Fixed::nearest(seconds, SECOND_DECIMALS));
        LambertQuery { latitude, longitude, surface }.into()
    }
}

impl Presentation for LambertDesign {
    fn explanation_template(&self) -> &'static str {
        "explain-lambert.typ"
    }

    fn explanation(&self, material: &Material) -> Result<Model> {
        Model::of(&Explanation::new(self, material)?)
    }

    fn how_to(&self, material: &Material) -> Result<HowTo> {
        how_to::page(self, material)
    }

    fn title(&self, words: &Words, _: &Edition) -> String {
        words.get("title.lambert").to_owned()
    }

    fn grid_line(&self, words: &Words, edition: &Edition) -> String {
        let range = minus(describe::range(words, edition));
        words.fill("lambert.line", &[("grid", &system(words, edition, self)), ("range", &range)])
    }

    fn second_table_words(&self) -> Option<&'static str> {
        Some("sphere")
    }

    fn part_name(&self, words: &Words, edition: &Edition, part: u8) -> String {
        numbered_part(words, edition, part)
    }

    fn grid_name(&self, words: &Words, edition: &Edition) -> String {
        system(words, edition, self)
    }

    fn served(&self, _: &Volume, _: &Page, keys: (Fixed, Fixed)) -> Served {
        Served::keys(keys)
    }

    fn continues_spread(&self, _: &Page) -> bool {
        false
    }

    fn reach(&self) -> Reach {
        Reach { label: "l (°)", unit: "°" }
    }

    fn input_unit(&self, _: Option<Query>) -> String {
        "″".into()
    }

    fn spell_point(&self, words: &Words, _: &Edition, query: Query) -> String {
        let [latitude, longitude] = query.coordinates().map(angle);
        words.fill("point.greenwich", &[("latitude", &latitude), ("longitude", &longitude)])
    }

    fn worksheet_heading(&self, words: &Words, query: Query) -> String {
        words.get(if is_to_sphere(query) { "lambert.to_sphere" } else { "worksheet.project" }).to_owned()
    }

    fn outcome(&self, words: &Words, worked: &Worked) -> [String; 3] {
        if !is_to_sphere(worked.query) {
            return steps::coordinates(words, worked);
        }
        [
            ("lambert.sphere_result", [worked.forward.x2, worked.forward.y2].map(angle)),
            ("lambert.sphere_exact", worked.exact.map(angle)),
            ("lambert.sphere_error", worked.error_mm.map(measured)),
        ]
        .map(|(key, [u, lambda])| words.fill(key, &[("u", &u), ("lambda", &lambda)]))
    }

    fn has_way_back(&self) -> bool {
        false
    }

    fn method_name(&self, _: &Words, _: &Edition) -> Option<String> {
        None
    }

    fn is_taken_for_a_millimetre(&self) -> bool {
        false
    }
}

fn is_to_sphere(query: Query) -> bool {
    matches!(query, Query::Lambert(LambertQuery { surface: Surface::Sphere, .. }))
}

/// The system's name and code. One without a code is known by its central meridian, and its ellipsoid.
fn system(words: &Words, edition: &Edition, design: &LambertDesign) -> String {
    let system = &design.system;
    match system.code() {
        Some(code) => words.fill("lambert.coded", &[("name", &system.name()), ("code", &code)]),
        None => {
            let meridian = systems::angle(design.central_meridian());
            words.fill(
                "lambert.uncoded",
                &[("ellipsoid", &describe::ellipsoid(words, edition)), ("meridian", &meridian)],
            )
        }
    }
}
