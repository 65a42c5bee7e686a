//! The 1956 method: auxiliary points at round latitudes, with σ corrections.

mod explanation;
mod formulas;
mod how_to;

use zonetab_io::Result;
use zonetab_proof::Worked;
use zonetab_tables::layout::Page;
use zonetab_tables::sigma::columns::{LATITUDE, X0};
use zonetab_tables::sigma::{SigmaDesign, SigmaQuery};
use zonetab_tables::{Edition, Fixed, Minutes, Query, Volume};

use self::explanation::Explanation;
use super::{METRES, Presentation, Reach, numbered_part, towards_zone, zone_point};
use crate::explanation::Material;
use crate::how_to::HowTo;
use crate::pages::Served;
use crate::press::Model;
use crate::{Words, describe};

impl Presentation for SigmaDesign {
    fn explanation_template(&self) -> &'static str {
        "explain-sigma.typ"
    }

    fn explanation(&self, material: &Material) -> Result<Model> {
        Model::of(&Explanation::new(self, material)?)
    }

    fn how_to(&self, material: &Material) -> Result<HowTo> {
        how_to::page(self, material)
    }

    fn title(&self, words: &Words, edition: &Edition) -> String {
        describe::zones_title(words, edition, &self.zone)
    }

    fn grid_line(&self, words: &Words, edition: &Edition) -> String {
        describe::zones(words, edition, &self.zone)
    }

    fn second_table_words(&self) -> Option<&'static str> {
        None
    }

    fn part_name(&self, words: &Words, edition: &Edition, part: u8) -> String {
        numbered_part(words, edition, part)
    }

    fn grid_name(&self, words: &Words, edition: &Edition) -> String {
        describe::zones_name(words, &self.zone, &describe::ellipsoid(words, edition))
    }

    /// A page of Table II is computed for one latitude, and serves the auxiliary points of that degree.
    fn served(&self, volume: &Volume, page: &Page, (from, to): (Fixed, Fixed)) -> Served {
        let degree = |minutes: Fixed| minutes.units() / Minutes::PER_DEGREE;
        let is_served = |row: &usize| match (page.part, volume.cell(*row, LATITUDE)) {
            (1, latitude) => (from..=to).contains(&latitude),
            (_, latitude) => degree(latitude) == degree(from),
        };
        let mut rows = (0..volume.constants().rows()).filter(is_served);
        let Some(first) = rows.next() else { return Served::keys((from, to)) };
        let last = rows.next_back().unwrap_or(first);
        let northing = |row| Fixed::nearest(volume.cell(row, X0).to_f64() / 1000.0, 0);
        Served {
            northings: Some((northing(first), northing(last))),
            ..Served::keys((volume.cell(first, LATITUDE), volume.cell(last, LATITUDE)))
        }
    }

    /// Every page stands by itself.
    fn continues_spread(&self, _: &Page) -> bool {
        false
    }

    fn reach(&self) -> Reach {
        Reach::FROM_BOUNDARY
    }

    fn input_unit(&self, _: Option<Query>) -> String {
        METRES.into()
    }

    fn spell_point(&self, words: &Words, edition: &Edition, query: Query) -> String {
        let point = zone_point(words, query);
        let Query::Sigma(SigmaQuery { auxiliary: Some(row), .. }) = query else { return point };
        let latitude = edition.argument().format(edition.rows().at(row));
        words.fill("point.auxiliary", &[("point", &point), ("latitude", &latitude)])
    }

    fn worksheet_heading(&self, words: &Words, query: Query) -> String {
        towards_zone(words, query)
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
