//! Ellipsoids, the Gauss–Krüger projection in `f64`, and transfers between its zones.
//!
//! As in surveying, x is northing and y is easting. All transcendental functions come from
//! `libm`, so results have the same bits on every platform.

mod angle;
mod bulk;
mod ellipsoid;
mod exact;
mod grid;
mod point;
mod projection;
mod zone;

pub use angle::{Angle, AngleError};
#[doc(hidden)]
pub use bulk::{GridProjection, GridTransfer, Projected};
pub use bulk::{OutOfReach, Transfer};
pub use ellipsoid::{Ellipsoid, EllipsoidError};
#[doc(hidden)]
pub use exact::{Exact, ExactError};
#[doc(hidden)]
pub use grid::{Axes, Definition, Grid, GridError, Method, Unit};
pub use point::{Geographic, GridPoint};
pub use projection::{Distortion, Projection};
pub use zone::{Zone, ZoneError};
