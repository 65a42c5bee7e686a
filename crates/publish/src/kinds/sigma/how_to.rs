//! The examples in the instructions of the 1956 method: one point taken east, and back again.

use zonetab_io::Result;
use zonetab_tables::sigma::SigmaQuery;
use zonetab_tables::worksheet::{Direction, Position};

use super::explanation::example_point;
use crate::describe::towards_zone;
use crate::explanation::Material;
use crate::how_to::{HowTo, by_axis};

pub(crate) fn how_to(material: &Material) -> Result<HowTo> {
    let words = material.words;
    let east = material.work(SigmaQuery::new(example_point(material), Direction::East))?.forward;
    let west = material.work(SigmaQuery::new(Position { x: east.x2, y: east.y2 }, Direction::West))?.forward;
    let examples = [(Direction::East, east), (Direction::West, west)];
    Ok(HowTo::new(
        material,
        by_axis(words),
        examples.map(|(direction, pass)| (towards_zone(words, direction), pass)),
    ))
}
