//! The numbers that the explanation of a projection volume quotes.

use serde::Serialize;
use zonetab_io::{Result, Section};
use zonetab_tables::ColumnUnit;
use zonetab_tables::projection::columns::{ARC, D_ARC};
use zonetab_tables::projection::{Line, ProjectionDesign, ProjectionQuery};

use super::points::EXAMPLES;
use crate::explanation::{Example, Material};
use crate::format::{angle, measured};
use crate::sections::{
    self,
    Holds::{Numbers, Symbols},
};

#[derive(Serialize)]
pub(crate) struct Explanation {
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
    /// The latitude of the row from which the interpolation starts.
    latitude: String,
    past_row: String,
    arc: String,
    /// In that row and the next.
    differences: [String; 2],
    result: String,
}

impl Explanation {
    pub(crate) fn new(design: &ProjectionDesign, material: &Material) -> Result<Self> {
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
            point: [latitude, longitude].map(angle),
            reading: Reading {
                latitude: edition.argument().format(rows.at(row)),
                past_row: material.work(point)?.forward.value(Line::S).unwrap_or_default().to_string(),
                arc: volume.cell(row, ARC).to_string(),
                differences: [row, row + 1].map(|row| volume.cell(row, D_ARC).to_string()),
                result: design.interpolate(volume, ARC, latitude).to_string(),
            },
            interpolation,
        })
    }
}
