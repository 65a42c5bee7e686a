//! The examples in the instructions of lattice tables: one point there, and another back.

use zonetab_io::Result;
use zonetab_tables::lattice::{LatticeDesign, Way};

use super::points::example;
use crate::describe::way_heading;
use crate::explanation::Material;
use crate::how_to::{HowTo, by_axis};

pub(crate) fn how_to(design: &LatticeDesign, material: &Material) -> Result<HowTo> {
    let words = material.words;
    let [there, back] = Way::BOTH
        .map(|way| Result::Ok((way_heading(words, way), material.work(example(design, way))?.forward)));
    Ok(HowTo::new(material, by_axis(words), [there?, back?]))
}
