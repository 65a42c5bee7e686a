//! The examples in the instructions of a Lambert volume: a point east of the central meridian, and one west of it.

use zonetab_io::Result;
use zonetab_tables::lambert::{LambertDesign, Surface};

use super::points::{EAST, WEST};
use crate::explanation::Material;
use crate::how_to::{HowTo, either_side};

/// The first column holds what follows from the latitude, and the second what follows from the longitude.
pub(crate) fn how_to(design: &LambertDesign, material: &Material) -> Result<HowTo> {
    let Material { volume, words, .. } = material;
    let [east, west] =
        [EAST, WEST].map(|placing| material.work(placing.query(design, volume, Surface::Cone)));
    let [to_east, to_west] = either_side(words);
    let columns = [words.get("lambert.first_column"), words.get("lambert.second_column")];
    Ok(HowTo::new(material, columns, [(to_east, east?.forward), (to_west, west?.forward)]))
}
