//! Coordinate systems: a conformal grid on an ellipsoid, with its datum, area and zone where it has them.
//!
//! A [`GridSystem`] is any system on transverse Mercator or Lambert's conformal conic. A [`System`] is
//! one of those that are Gauss–Krüger or UTM zones.
//!
//! ```
//! use zonetab_systems::{GridSystem, System};
//!
//! let registered = System::parse("EPSG:21420", None)?;
//! let short = System::parse("gk6:20", Some(registered.ellipsoid()))?;
//! assert_eq!(registered.name(), "Beijing 1954 / Gauss-Kruger zone 20");
//! assert_eq!(short.zone(), registered.zone());
//!
//! let described = GridSystem::parse("+proj=utm +zone=13 +datum=NAD83")?;
//! assert_eq!(described.code(), Some(26913));
//! assert!(described.check_datum(&GridSystem::parse("EPSG:2154")?).is_err());
//! # Ok::<(), zonetab_io::Problem>(())
//! ```

mod area;
mod bounds;
mod catalogue;
mod datum;
mod ellipsoids;
mod family;
mod grid_system;
mod measures;
mod numbering;
mod range;
mod read;
mod spell;
mod system;

#[doc(hidden)]
pub use area::AreaOfUse;
#[doc(hidden)]
pub use bounds::Bounds;
#[doc(hidden)]
pub use ellipsoids::parse_ellipsoid;
#[doc(hidden)]
pub use family::{Family, NumberedZone};
pub use grid_system::GridSystem;
pub use system::System;

/// What one unit of a zone prefix adds to an easting.
#[doc(hidden)]
pub const PREFIX_UNIT: f64 = 1e6;
