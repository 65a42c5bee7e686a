//! Ellipsoids, map grids, and transfers of points from one grid to another.
//!
//! A [`Grid`] is transverse Mercator (Gauss–Krüger) or Lambert's conformal conic on an [`Ellipsoid`], and
//! projects one point at a time. A [`Transfer`] moves slices of points between two grids; start with its
//! example. To get a grid from an EPSG code or a `.prj` file, use the crate `zonetab-systems`.
//!
//! As in surveying, x is northing and y is easting. All transcendental functions come from
//! `libm`, so results have the same bits on every platform.

mod angle;
mod bulk;
mod dms;
mod ellipsoid;
mod exact;
mod grid;
mod point;
mod projection;

pub use angle::{Angle, AngleError};
pub use bulk::{GridProjection, OutOfReach, Projected, Transfer};
pub use dms::{Dms, DmsStyle};
pub use ellipsoid::{Ellipsoid, EllipsoidError};
pub use exact::{Exact, ExactError};
pub use grid::{Axes, Definition, Grid, GridError, Method, Unit};
pub use point::{Geographic, GridPoint};
pub use projection::{Distortion, Projection};
