//! Zone-transfer tables by northing, as in the 1980 volume.

mod explanation;
mod how_to;
mod reading;
mod zones;

use zonetab_tables::examples::transfer as points;

pub(super) use self::explanation::Explanation;
pub(super) use self::how_to::how_to;
