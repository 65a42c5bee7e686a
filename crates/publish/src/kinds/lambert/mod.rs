//! Lambert tables: from latitude and longitude to a conic grid, or to Gauss's sphere.

mod explanation;
mod how_to;
mod points;

pub(super) use self::explanation::Explanation;
pub(super) use self::how_to::how_to;
