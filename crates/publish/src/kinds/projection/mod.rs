//! Projection tables: from latitude and longitude to the grid.

mod how_to;

use serde::Serialize;
use zonetab_geodesy::Angle;
use zonetab_io::{Result, Section};
use zonetab_proof::Worked;
use zonetab_tables::layout::Page;
use zonetab_tables::projection::columns::{ARC, D_ARC};
use zonetab_tables::projection::{ProjectionDesign, ProjectionQuery};
use zonetab_tables::{ColumnUnit, Edition, Fixed, Query, Volume};

use super::{Presentation, Reach, numbered_part};
use crate::explanation::{Example, Material};
use crate::how_to::HowTo;
use crate::pages::Served;
use crate::press::Model;
use crate::sections::Holds::{Numbers, Symbols};
use crate::spell::{measured, minus};
use crate::{Words, describe, sections};

/// The examples' points. Their figures are untidy on purpose, so that every step has work to show.
const EXAMPLES: [Placing; 2] = [
    Placing { row_percent: 42, past_row: 0.456_189, across: 0.715_265_3 },
    Placing { row_percent: 57, past_row: 0.782_431, across: -0.934_172_9 },
];
/// The decimals of their seconds of arc.
const SECOND_DECIMALS: u8 = 4;

struct Placing {
    /// How far down the table its row is.
    row_percent: usize,
    /// How far it lies past that row, in steps.
    past_row: f64,
    /// Its longitude, as a share of the widest.
    across: f64,
}

impl Placing {
    fn row(&self, design: &ProjectionDesign) -> usize {
        (design.rows.count() - 1) * self.row_percent / 100
    }

    /// Its latitude and longitude, in seconds.
    fn point(&self, design: &ProjectionDesign) -> ProjectionQuery {
        let rows = design.rows;
        let minutes = rows.at(self.row(design)) as f64 + self.past_row * rows.step() as f64;
        ProjectionQuery {
            latitude: Fixed::nearest(minutes * 60.0, SECOND_DECIMALS),
            longitude: Fixed::nearest(design.widest_longitude() as f64 * self.across, SECOND_DECIMALS),
        }
    }
}

impl Presentation for ProjectionDesign {
    fn explanation_template(&self) -> &'static str {
        "explain-projection.typ"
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

    fn served(&self, _: &Volume, _: &Page, keys: (Fixed, Fixed)) -> Served {
        Served::keys(keys)
    }

    fn continues_spread(&self, page: &Page) -> bool {
        !page.number.is_multiple_of(2)
    }

    fn reach(&self) -> Reach {
        Reach { label: "l (°)", unit: "°" }
    }

    fn input_unit(&self, _: Option<Query>) -> String {
        "″".into()
    }

    fn spell_point(&self, words: &Words, _: &Edition, query: Query) -> String {
        let [latitude, longitude] = query.coordinates().map(angle);
        words.fill("point.geographic", &[("latitude", &latitude), ("longitude", &longitude)])
    }

    fn worksheet_heading(&self, words: &Words, _: Query) -> String {
        words.get("worksheet.project").to_owned()
    }

    fn outcome(&self, words: &Words, worked: &Worked) -> [String; 3] {
        crate::steps::coordinates(words, worked)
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

/// `seconds` of arc as degrees, minutes and seconds, with all of their decimals.
pub(super) fn angle(seconds: Fixed) -> String {
    minus(Angle::from_degrees(seconds.to_f64() / 3600.0).dms(seconds.decimals().into()))
}

#[derive(Serialize)]
struct Explanation {
    columns: Section,
    example: Example,
    /// The example's latitude and longitude.
    point: [String; 2],
    reading: Reading,
    /// The errors of the columns that no worksheet uses, half-way between rows.
    interpolation: Section,
}

/// How the example's meridian arc is interpolated.
#[derive(Serialize)]
struct Reading {
    /// That of the row from which it starts.
    latitude: String,
    #[serde(rename = "t")]
    past_row: String,
    arc: String,
    /// In that row and the next.
    differences: [String; 2],
    result: String,
}

impl Explanation {
    fn new(design: &ProjectionDesign, material: &Material) -> Result<Self> {
        let Material { volume, report, words, .. } = material;
        let (edition, rows) = (volume.edition(), design.rows);
        let row = EXAMPLES[0].row(design);
        let point @ ProjectionQuery { latitude, longitude } = EXAMPLES[0].point(design);

        let mut interpolation =
            sections::table(words, "explanation.interpolation_heads", &[Symbols, Numbers]);
        for column in &report.interpolation {
            interpolation.row([column.symbol.into(), measured(column.worst_units)]);
        }
        Ok(Self {
            // The "+ 10" in the head of a logarithm is no unit, and its meaning mentions it.
            columns: material.legend(|column| {
                if column.unit() == ColumnUnit::Logarithm { "" } else { column.unit().symbol() }
            }),
            example: material.example(point)?,
            point: [latitude, longitude]
                .map(|seconds| Angle::from_degrees(seconds.to_f64() / 3600.0).dms(SECOND_DECIMALS.into())),
            reading: Reading {
                latitude: edition.argument().format(rows.at(row)),
                past_row: format!("{:.6}", EXAMPLES[0].past_row),
                arc: volume.cell(row, ARC).to_string(),
                differences: [row, row + 1].map(|row| volume.cell(row, D_ARC).to_string()),
                result: design.interpolate(volume, ARC, latitude).to_string(),
            },
            interpolation,
        })
    }
}
