//! Ellipsoids, the Gauss–Krüger projection in `f64`, and transfers between its zones.
//!
//! As in surveying, x is northing and y is easting. All transcendental functions come from
//! `libm`, so results have the same bits on every platform.

mod angle;
mod ellipsoid;
mod exact;
mod grid;
mod point;
mod projection;
mod tile;
mod transfer;
mod zone;

pub use angle::{Angle, AngleError};
pub use ellipsoid::{Ellipsoid, EllipsoidError};
#[doc(hidden)]
pub use exact::{Exact, ExactError};
#[doc(hidden)]
pub use grid::{Axes, Definition, Grid, GridError, GridTransfer, Method, Unit};
pub use point::{Geographic, GridPoint};
pub use projection::{Distortion, Projection};
pub use transfer::{OutOfReach, Transfer};
pub use zone::{Zone, ZoneError};
