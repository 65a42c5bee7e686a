//! Many points at once: transfers between grids, and projection to and from latitude and longitude.
//!
//! [`map`] explains the method, which both share.

mod double_double;
mod map;
mod plane;
mod projection;
mod series;
mod tile;
mod tiling;
mod transfer;

pub use self::map::OutOfReach;
pub use self::projection::{GridProjection, Projected};
pub use self::transfer::Transfer;
