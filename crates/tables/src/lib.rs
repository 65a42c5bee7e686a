//! Editions, their tables as printed digits, the pages those fall on, and the worksheets that
//! read them.
//!
//! Nothing here computes a constant. [`Volume::compile`] asks a [`Calculator`] for correctly
//! rounded values and derives the rest from those integers, so the files, the pages and the
//! worksheets cannot disagree.

mod column;
mod compile;
mod critical;
pub mod edition;
mod figures;
mod fixed;
pub mod layout;
mod short;
mod table;
mod volume;
pub mod worksheet;

pub use column::{Column, Role};
pub use compile::Calculator;
pub use critical::{Critical, DELTA_RANGE, Entry, Function, SIGMA_RANGE, Side};
pub use edition::Edition;
pub use figures::Figures;
pub use fixed::Fixed;
pub use table::{Site, Table};
pub use volume::{Listing, Volume};
