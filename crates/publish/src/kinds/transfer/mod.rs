//! Zone-transfer tables by northing, as in the 1980 volume.

mod explanation;
mod how_to;
mod points;
mod reading;
mod zones;

use zonetab_geodesy::{Geographic, GridPoint};
use zonetab_io::Result;
use zonetab_proof::Worked;
use zonetab_tables::layout::Page;
use zonetab_tables::transfer::{Route, TransferDesign, TransferQuery};
use zonetab_tables::{Edition, Fixed, Query, Volume, ZoneGeometry};

use self::explanation::Explanation;
use super::{METRES, Presentation, Reach, numbered_part, towards_zone, zone_point};
use crate::explanation::Material;
use crate::how_to::HowTo;
use crate::pages::Served;
use crate::press::Model;
use crate::{Words, describe};

impl Presentation for TransferDesign {
    fn explanation_template(&self) -> &'static str {
        "explain-transfer.typ"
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
        zones::grid_line(words, edition, self)
    }

    fn second_table_words(&self) -> Option<&'static str> {
        Some("short")
    }

    /// Without a Table II, the main table needs no number.
    fn part_name(&self, words: &Words, edition: &Edition, part: u8) -> String {
        match self.table_two_rows() {
            Some(_) => numbered_part(words, edition, part),
            None => words.get("part.alone").to_owned(),
        }
    }

    fn grid_name(&self, words: &Words, edition: &Edition) -> String {
        describe::zones_name(words, &self.zone, &zones::earth(words, edition))
    }

    fn served(&self, _: &Volume, _: &Page, keys: (Fixed, Fixed)) -> Served {
        let latitude = |northing| boundary_latitude(&self.zone, northing);
        Served { latitudes: Some((latitude(keys.0), latitude(keys.1))), ..Served::keys(keys) }
    }

    /// The rows of Table I run across two pages, and those of Table II fit on one.
    fn continues_spread(&self, page: &Page) -> bool {
        page.part == 1 && !page.number.is_multiple_of(2)
    }

    fn reach(&self) -> Reach {
        Reach::FROM_BOUNDARY
    }

    fn input_unit(&self, _: Option<Query>) -> String {
        METRES.into()
    }

    fn spell_point(&self, words: &Words, _: &Edition, query: Query) -> String {
        let point = zone_point(words, query);
        match query {
            Query::Transfer(TransferQuery { route: Route::SigmaForm, .. }) => {
                words.fill("point.sigma_form", &[("point", &point)])
            }
            _ => point,
        }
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

    fn method_name(&self, words: &Words, _: &Edition) -> Option<String> {
        Some(words.variant("method", self.method))
    }

    fn is_taken_for_a_millimetre(&self) -> bool {
        true
    }
}

/// The latitude in degrees at which the boundary meridian has this northing.
fn boundary_latitude(zone: &ZoneGeometry, northing_km: Fixed) -> f64 {
    /// Each round takes the easting at the last latitude found, and gains more than two digits.
    const ROUNDS: usize = 3;
    let (projection, longitude) = (zone.projection(), zone.width.to_f64() / 2.0);
    let northing = northing_km.to_f64() * 1000.0;
    let latitude_at = |easting| projection.inverse(GridPoint { northing, easting }).latitude;
    (0..ROUNDS).fold(latitude_at(0.0), |latitude, _| {
        latitude_at(projection.forward(Geographic { latitude, longitude }).easting)
    })
}
