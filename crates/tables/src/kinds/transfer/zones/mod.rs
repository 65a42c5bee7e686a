//! The zones of the grid that an edition names, and coordinates as its surveyors write them.
//!
//! The table counts x from the equator and y from the central meridian. The grid's own X and Y have a
//! false origin, and Y may start with the zone's number.

mod list;
mod passage;
mod settings;

pub use self::list::{Hemisphere, ListedZone, Northings, Zones};
pub use self::passage::Passage;
pub(super) use self::settings::{of_system, read};
