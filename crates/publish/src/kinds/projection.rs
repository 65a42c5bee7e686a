//! Projection tables: from latitude and longitude to the grid.

use serde::Serialize;
use zonetab_geodesy::Angle;
use zonetab_io::{Result, Section};
use zonetab_tables::layout::Page;
use zonetab_tables::projection::columns::{ARC, D_ARC};
use zonetab_tables::worksheet::{Position, Query};
use zonetab_tables::{Edition, Fixed};

use super::{Presentation, Reach, numbered_part};
use crate::explanation::{Example, Material, eastward};
use crate::press::Model;
use crate::sections::Holds::{Numbers, Symbols};
use crate::spell::{measured, minus};
use crate::{Words, sections};

// The example's point. Its figures are untidy on purpose, so that every step has work to show.
/// How far down the table its row is, in per cent.
const EXAMPLE_ROW_PERCENT: usize = 42;
/// How far it lies past that row, in steps.
const EXAMPLE_PAST_ROW: f64 = 0.456_189;
/// Its longitude, as a share of the widest.
const EXAMPLE_ACROSS: f64 = 0.715_265_3;
/// The decimals of its [latitude, longitude].map(angle), of arc.
const SECOND_DECIMALS: u8 = 4;

pub(super) struct Projection;

impl Presentation for Projection {
    fn explanation_template(&self) -> &'static str {
        "explain-projection.typ"
    }

    fn explanation(&self, material: &Material) -> Result<Model> {
        Model::of(&Explanation::new(material)?)
    }

    fn part_name(&self, words: &Words, edition: &Edition, part: u8) -> String {
        numbered_part(words, edition, part)
    }

    fn continues_spread(&self, page: &Page) -> bool {
        !page.number.is_multiple_of(2)
    }

    fn reach(&self) -> Reach {
        Reach { label: "l (°)", unit: "°" }
    }

    fn input_unit(&self) -> &'static str {
        "″"
    }

    fn spell_point(&self, words: &Words, _: &Edition, query: Query) -> String {
        let [latitude, longitude] = [query.position.x, query.position.y].map(angle);
        words.fill("point.geographic", &[("latitude", &latitude), ("longitude", &longitude)])
    }

    fn worksheet_heading(&self, words: &Words, _: Query) -> String {
        words.get("worksheet.project").to_owned()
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
fn angle(seconds: Fixed) -> String {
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
    fn new(material: &Material) -> Result<Self> {
        let Material { volume, report, words, .. } = material;
        let (edition, rows) = (volume.edition(), volume.edition().rows());
        let row = (rows.count() - 1) * EXAMPLE_ROW_PERCENT / 100;
        let latitude_minutes = rows.at(row) as f64 + EXAMPLE_PAST_ROW * rows.step() as f64;
        let latitude = Fixed::nearest(latitude_minutes * 60.0, SECOND_DECIMALS);
        let longitude = Fixed::nearest(volume.widest_longitude() as f64 * EXAMPLE_ACROSS, SECOND_DECIMALS);

        let mut interpolation =
            sections::table(words, "explanation.interpolation_heads", &[Symbols, Numbers]);
        for column in &report.interpolation {
            interpolation.row([column.symbol.into(), measured(column.worst_units)]);
        }
        Ok(Self {
            // The "+ 10" in the head of a logarithm is no unit, and its meaning mentions it.
            columns: material.legend(|column| column.unit().trim_start_matches("+ 10")),
            example: material.example(eastward(Position { x: latitude, y: longitude }))?,
            point: [latitude, longitude]
                .map(|seconds| Angle::from_degrees(seconds.to_f64() / 3600.0).dms(SECOND_DECIMALS.into())),
            reading: Reading {
                latitude: edition.argument().spell(rows.at(row)),
                past_row: format!("{EXAMPLE_PAST_ROW:.6}"),
                arc: volume.cell(row, ARC).to_string(),
                differences: [row, row + 1].map(|row| volume.cell(row, D_ARC).to_string()),
                result: volume.interpolate(ARC.index(), latitude).to_string(),
            },
            interpolation,
        })
    }
}
