//! The five kinds of volume.
//!
//! Each kind has a module with its settings (`design.rs`), its columns, its pages and its worksheet.
//! [`Design`] and [`Query`] have a variant for each kind, and hand the kind its own settings and question.

mod by_latitude;
mod design;
mod ellipsoid;
pub mod lambert;
pub mod lattice;
mod named_system;
pub mod projection;
mod query;
pub mod sigma;
pub mod transfer;
mod volume_kind;
mod zone;

pub use self::design::{Design, Kind};
pub use self::query::Query;
pub use self::zone::ZoneGeometry;
