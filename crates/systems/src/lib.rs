//! Coordinate systems: a zone on an ellipsoid, with its datum and prefix where it has them.
//!
//! ```
//! use zonetab_systems::System;
//!
//! let registered = System::parse("EPSG:21420", None)?;
//! let short = System::parse("gk6:20", Some(registered.ellipsoid()))?;
//! assert_eq!(registered.name(), "Beijing 1954 / Gauss-Kruger zone 20");
//! assert_eq!(short.zone(), registered.zone());
//! # Ok::<(), zonetab_io::Problem>(())
//! ```

mod area;
mod catalogue;
mod family;
mod grid_system;
mod lookup;
mod range;
mod short;
mod system;

#[doc(hidden)]
pub use area::AreaOfUse;
#[doc(hidden)]
pub use family::{Family, NumberedZone};
pub use grid_system::{Bounds, GridSystem};
pub use system::System;

/// What one unit of a zone prefix adds to an easting.
#[doc(hidden)]
pub const PREFIX_UNIT: f64 = 1e6;
