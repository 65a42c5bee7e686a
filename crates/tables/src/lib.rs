//! Editions, their tables as printed digits, the pages those fall on, and the worksheets that
//! read them.
//!
//! Nothing here computes a constant. [`Volume::compile`] asks a [`Calculator`] for correctly
//! rounded values and derives the rest from those integers, so the files, the pages and the
//! worksheets cannot disagree.
//!
//! ```
//! use zonetab_tables::{Edition, Fixed};
//!
//! let edition = Edition::parse("name = 'coast'\nzone_width = 3\nnorthing_km = { from = 2000, to = 2400 }")?;
//! assert_eq!(edition.rows().count(), 201);
//! assert_eq!(edition.argument().spell(edition.rows().step()), "2");
//! assert_eq!(edition.data_files(), ["constants", "blocks", "critical"]);
//!
//! // A reader's arithmetic is decimal: m·Δy, to the millimetre.
//! let (m, dy) = (Fixed::new(-3_161_884, 8), Fixed::new(56_011_101, 3));
//! assert_eq!(m.times(dy, 3).to_string(), "-1771.006");
//! # Ok::<(), zonetab_io::Problem>(())
//! ```

// What all kinds of volume are made of.
mod argument;
mod axis;
mod calculator;
mod column;
mod compiler;
mod critical;
pub mod edition;
mod figures;
mod fixed;
pub mod layout;
mod place;
mod query;
mod setting;
mod sheet;
mod span;
mod table;
mod volume;

// The kinds, and the edition file that chooses among them.
mod file;
mod kinds;

mod compat;

pub use argument::{Argument, Minutes};
pub use axis::Axis;
pub use calculator::{Calculator, Certainty, Digits, Rounded, Undecided};
pub use column::{Column, ColumnId, Role};
pub use critical::{Critical, DELTA_RANGE, Entry, Function, SIGMA_RANGE, Side};
pub use edition::Edition;
pub use figures::Figures;
pub use fixed::Fixed;
#[doc(hidden)]
pub use kinds::{grids::unit_label, lambert, lattice, projection, sigma, transfer};
pub use place::{Place, Site};
pub use table::Table;
pub use volume::{Listing, Volume};

/// What a reader does with the printed digits: the books' worksheets, step by step.
///
/// The checks replay [`Volume::work`] itself, so they measure what a reader would really get.
pub mod worksheet {
    pub use crate::kinds::sigma::{Auxiliary, SigmaTerms};
    pub use crate::kinds::transfer::Constants;
    pub use crate::query::{Direction, Input, Position, Query, Refusal, Route};
    pub use crate::sheet::{Line, Source, Step};
}
