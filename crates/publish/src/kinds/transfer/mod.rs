//! Zone-transfer tables by northing, as in the 1980 volume.

mod explanation;
mod how_to;
mod points;
mod reading;
mod zones;

pub(super) use self::explanation::Explanation;
pub(super) use self::how_to::how_to;
