//! Rewrites surveyors' point files in another coordinate system, and keeps their layout.
//!
//! A [`Job`] reads the start of a file and decides its layout: the separator, the decimal mark, the header
//! and which column is which. It then copies the file, changing the coordinates and whatever describes
//! them. Where a file can be read in two ways, the job does not guess: it stops with an [`Error`] that
//! shows both. [`Job`] has an example.

mod boundary;
mod choice;
mod doubts;
mod drone;
mod edit;
mod error;
mod foreign;
mod grid_names;
mod job;
mod layout;
mod mixed;
mod notation;
mod number;
mod operation;
mod pair;
mod plan;
mod reader;
mod report;
mod review;
mod setting_names;
mod table;
mod text;
mod units;
mod workbook;

pub use choice::ColumnChoice;
pub use error::Error;
pub use job::Job;
pub use notation::Notation;
pub use report::{Event, Report};
pub use setting_names::SettingNames;
pub use zonetab_io::encoding::Encoding;
pub use zonetab_systems::GridSystem;
