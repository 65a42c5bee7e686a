//! Projection tables: from latitude and longitude to the grid.

mod explanation;
mod how_to;
mod points;

pub(super) use self::explanation::Explanation;
pub(super) use self::how_to::how_to;
