//! Projection tables: from latitude and longitude to the grid.

use serde::Serialize;
use zonetab_io::{Result, Section};
use zonetab_tables::examples::projection::EXAMPLES;
use zonetab_tables::projection::columns::{ARC, D_ARC};
use zonetab_tables::projection::{Line, ProjectionDesign, ProjectionQuery};

use crate::explanation::{Example, Material};
use crate::format::{angle, measured};
use crate::how_to::{BY_AXIS, HowTo};
use crate::sections;
use crate::sections::Holds::{Numbers, Symbols};

#[derive(Serialize)]
pub(super) struct Chapters {
    columns: Section,
    example: Example,
    /// The example's latitude and longitude.
    point: [String; 2],
    reading: Reading,
    /// The errors of the columns that no worksheet uses, half-way between rows.
    interpolation: Section,
    how_to: HowTo,
}

/// How the example's meridian arc is interpolated.
#[derive(Serialize)]
struct Reading {
    /// The latitude of the row from which the interpolation starts.
    latitude: String,
    past_row: String,
    arc: String,
    /// In that row and the next.
    differences: [String; 2],
    result: String,
}

impl Chapters {
    pub(super) fn new(design: &ProjectionDesign, material: &Material) -> Result<Self> {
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
            columns: material.legend(volume.constants()),
            example: material.example(point)?,
            point: [latitude, longitude].map(angle),
            reading: Reading {
                latitude: edition.argument().format(rows.at(row)),
                past_row: material.work(point)?.forward.value(Line::S).unwrap_or_default().to_string(),
                arc: volume.cell(row, ARC).to_string(),
                differences: [row, row + 1].map(|row| volume.cell(row, D_ARC).to_string()),
                result: design.interpolate(volume, ARC, latitude).to_string(),
            },
            interpolation,
            how_to: HowTo::on_either_side(material, BY_AXIS, EXAMPLES.map(|one| one.point(design).into()))?,
        })
    }
}
