//! Projection tables: from latitude and longitude to the grid.

mod explanation;
mod how_to;

use zonetab_tables::examples::projection as points;

pub(super) use self::explanation::Explanation;
pub(super) use self::how_to::how_to;
