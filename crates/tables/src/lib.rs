//! Editions, their tables as printed digits, the pages those fall on, and the worksheets that
//! read them.
//!
//! Nothing here computes a constant. [`Volume::compile`] asks a [`Calculator`] for correctly
//! rounded values and derives the rest from those integers, so the files, the pages and the
//! worksheets cannot disagree.
//!
//! ```
//! use zonetab_tables::{Design, Edition, Fixed};
//!
//! let edition = Edition::parse("name = 'coast'\nzone_width = 3\nnorthing_km = { from = 2000, to = 2400 }")?;
//! assert_eq!(edition.data_files(), ["constants", "blocks", "critical"]);
//! let Design::Transfer(design) = edition.design() else { panic!("the default is a transfer volume") };
//! assert_eq!((design.rows.count(), design.zone.width), (201, 3.into()));
//!
//! // A reader's arithmetic is decimal: m·Δy, to the millimetre.
//! let (m, dy) = (Fixed::new(-3_161_884, 8), Fixed::new(56_011_101, 3));
//! assert_eq!(m.times(dy, 3).to_string(), "-1771.006");
//! # Ok::<(), zonetab_io::Problem>(())
//! ```
//!
//! Each group of modules uses only the groups above it:
//!
//! | Modules | Hold |
//! | --- | --- |
//! | `fixed`, `minutes`, `span`, `axis`, `argument`, `setting` | Exact numbers, and how an edition file writes them |
//! | `table` | Columns, cells and critical tables, and how a calculator fills them |
//! | [`worksheet`], [`layout`] | The parts from which every worksheet and every page is made |
//! | `kinds` | The five kinds of volume, each with its settings, columns, pages and worksheet |
//! | [`edition`] | A [`Design`] with the publisher's choices, and the file that holds them |
//! | `volume` | An edition with its computed tables |
//! | [`examples`] | The points that a volume works for its readers |

mod argument;
mod axis;
pub mod edition;
pub mod examples;
mod fixed;
mod kinds;
pub mod layout;
mod minutes;
mod setting;
mod span;
mod table;
mod volume;
pub mod worksheet;

pub use argument::Argument;
pub use axis::Axis;
pub use edition::Edition;
pub use fixed::{Fixed, nearest_quotient};
pub use kinds::{Design, Query, ZoneGeometry, lambert, lattice, projection, sigma, transfer};
pub use minutes::Minutes;
pub use span::Span;
pub use table::{
    Address, Calculator, Certainty, Column, ColumnId, ColumnUnit, Critical, DELTA_RANGE, Digits, Entry,
    Function, Half, Place, PrintedCells, Role, Rounded, SIGMA_RANGE, Side, Table, TableSet, Undecided,
};
pub use volume::{Listing, Volume};
