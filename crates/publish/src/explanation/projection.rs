//! The explanation of projection tables.

use serde_json::{Value, json};
use zonetab_geodesy::Angle;
use zonetab_io::{Result, Section};
use zonetab_tables::Fixed;
use zonetab_tables::worksheet::{Direction, Position, Query, Route};

use super::Material;
use crate::sheets::measured;

pub(super) fn figures(material: &Material) -> Result<Value> {
    let Material { volume, report, words, .. } = material;
    let (table, rows) = (volume.constants(), volume.edition().rows());
    let row = (rows.count() - 1) * 21 / 50;
    let share = 0.456_189;
    let position = Position {
        x: Fixed::nearest((rows.at(row) as f64 + share * rows.step() as f64) * 60.0, 4),
        y: Fixed::nearest(volume.widest_longitude() as f64 * 0.715_265_3, 4),
    };
    let mut interpolation = Section::new("", &words.heads("explanation.interpolation_heads", "$>"));
    for column in &report.interpolation {
        interpolation.row([column.symbol.into(), measured(column.worst_units)]);
    }
    Ok(json!({
        "example": material.example(Query { position, direction: Direction::East, route: Route::Usual })?,
        "point": ([position.x, position.y].map(|seconds| Angle::from_degrees(seconds.to_f64() / 3600.0).dms(4))),
        "reading": {
            "latitude": crate::words::argument(volume.edition(), rows.at(row)),
            "t": format!("{share:.6}"),
            "arc": table.cell(row, 1).to_string(),
            "differences": ([row, row + 1].map(|row| table.cell(row, 2).to_string())),
            "result": volume.interpolate(1, position.x).to_string(),
        },
        "interpolation": interpolation,
    }))
}
