//! The examples in the instructions of projection tables: a point east of the central meridian, and one west of it.

use zonetab_io::Result;
use zonetab_tables::projection::ProjectionDesign;

use super::points::EXAMPLES;
use crate::explanation::Material;
use crate::how_to::{HowTo, by_axis, either_side};

pub(crate) fn how_to(design: &ProjectionDesign, material: &Material) -> Result<HowTo> {
    let [east, west] = EXAMPLES.each_ref().map(|placing| material.work(placing.point(design)));
    let [to_east, to_west] = either_side(material.words);
    Ok(HowTo::new(material, by_axis(material.words), [(to_east, east?.forward), (to_west, west?.forward)]))
}
