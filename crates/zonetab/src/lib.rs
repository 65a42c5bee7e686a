//! The library behind the `zonetab` command. It is internal, and may change in any release.
//!
//! A [`Job`] takes an edition to an output folder: it computes the tables, checks them, typesets
//! the volume, reads its pages back and publishes the files. The module `verify` goes the other way, from
//! a folder to a verdict. [`cli`] turns arguments into those calls, and does all the printing.
//!
//! To convert coordinates in your own program, use `zonetab-geodesy`, `zonetab-systems` or
//! `zonetab-points`.

mod build;
mod check;
pub mod cli;
mod collate;
mod commands;
mod console;
mod delivery;
mod design;
mod diff;
mod export;
mod folder;
mod interrupt;
mod job;
mod locale;
mod names;
mod progress;
mod verify;
mod web;

pub use check::Checked;
pub use export::{DataFile, csv_files};
pub use job::Job;
use progress::Progress;
