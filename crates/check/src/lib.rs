//! Checks a volume's data files and printed pages against a recomputation, and gives the verdict.
//!
//! [`files`] compares every cell of the CSV files or workbook, and [`pdf`] every number on the pages.
//! [`Report`] joins their findings with those of `zonetab-proof`; it is what `check.json` holds.
//! [`slips`] recognises common mistakes in a number, for this crate and for `zonetab-collate`.

mod control;
pub mod files;
mod keys;
pub mod pdf;
mod receipt;
mod report;
pub mod slips;
mod unchecked;

pub use control::{Control, ControlPoint, Residual};
pub use receipt::{Receipt, Remark, Requirement};
pub use report::Report;
pub use unchecked::{Stretch, Unchecked, Unread};
