//! The examples in the instructions of a transfer table: one point taken east, and another west.

use zonetab_io::Result;
use zonetab_tables::Fixed;
use zonetab_tables::transfer::{TransferDesign, TransferQuery};
use zonetab_tables::worksheet::Position;

use super::points::Points;
use super::zones::{example_heading, example_passage, on_its_side};
use crate::describe::towards_zone;
use crate::explanation::Material;
use crate::format::grouped;
use crate::how_to::{HowTo, by_axis};

pub(crate) fn how_to(design: &TransferDesign, material: &Material) -> Result<HowTo> {
    let (words, Points { p, westward, .. }) = (material.words, Points::of(design, material.volume));
    let examples = [(p, material.work(p)?.forward), (westward, material.work(westward)?.forward)];
    let heading = |query: TransferQuery| match &design.zones {
        Some(zones) => example_heading(words, zones, query.direction),
        None => towards_zone(words, query.direction),
    };
    let mut page =
        HowTo::new(material, by_axis(words), examples.clone().map(|(query, pass)| (heading(query), pass)));
    if design.reads_cubic_from_row() {
        // The usual paragraph of a translation from 0.1 says to interpolate m₂ and n₂.
        page.explain_by("constants", "constants_as_made");
    }
    let Some(zones) = &design.zones else { return Ok(page) };

    let [[given, result], [other_given, other_result]] = examples.map(|(query, pass)| {
        let passage = example_passage(zones, query.direction);
        let given = passage.in_source(on_its_side(passage, query.position));
        let result = passage.in_target(on_its_side(passage, Position { x: pass.x2, y: pass.y2 }));
        [given, result].map(|point| <[Fixed; 2]>::from(point).map(grouped))
    });
    Ok(page.in_grid(words, [given, other_given], [result, other_result]))
}
