//! Lambert tables: from latitude and longitude to a conic grid, or to Gauss's sphere.

mod explanation;
mod how_to;

use zonetab_tables::examples::lambert as points;

pub(super) use self::explanation::Explanation;
pub(super) use self::how_to::how_to;
