//! An edition, or a point that is worked with it, in one line of words.

mod edition;
mod query;

pub(crate) use self::edition::{area, ellipsoid, grid_name, meridian, part_name, system_names, zone_name};
pub use self::edition::{grid, title};
pub(crate) use self::query::{input_unit, point, source_unit, task, towards_zone, way_heading};
