//! Coordinate systems by name: from an EPSG code, a `.prj` file or a PROJ string to a grid.
//!
//! A [`GridSystem`] is a grid on transverse Mercator or Lambert's conformal conic, with its datum, its area of
//! use and its zone number where it has them. The EPSG catalogue is built in, so PROJ is not needed.
//!
//! ```
//! use zonetab_geodesy::{GridPoint, Transfer};
//! use zonetab_systems::GridSystem;
//!
//! let (from, to) = (GridSystem::parse("EPSG:21420")?, GridSystem::parse("EPSG:21421")?);
//! assert_eq!(from.name(), "Beijing 1954 / Gauss-Kruger zone 20");
//! from.check_datum(&to)?;
//!
//! let mut points = [GridPoint { northing: 1_945_024.114, easting: 20_874_626.987 }];
//! Transfer::new(from.grid(), to.grid()).apply(&mut points)?;
//! assert_eq!(format!("{:.3}", points[0].easting), "21237342.563");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod area;
mod bounds;
mod catalogue;
mod datum;
mod ellipsoids;
mod error;
mod family;
mod format;
mod grid_system;
mod measures;
mod numbering;
mod pair;
mod range;
mod read;
mod table;
mod text;

pub use area::AreaOfUse;
pub use bounds::Bounds;
pub use ellipsoids::parse_ellipsoid;
pub use error::{PairError, Rewrite, SystemError};
pub use family::{Family, NumberedZone};
pub use grid_system::GridSystem;

/// The metres that one unit of a zone prefix adds to an easting.
pub const PREFIX_UNIT: f64 = 1e6;
