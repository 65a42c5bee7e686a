//! Surveyors' point files rewritten in their own layout.
//!
//! A [`Job`] looks at the start of a file and settles its layout: separator, decimal mark, header
//! and which column is which. It then copies the file with only the coordinates changed.
//!
//! ```
//! use zonetab_points::{GridSystem, Job};
//!
//! let (from, to) = (GridSystem::parse("EPSG:21420")?, GridSystem::parse("EPSG:21421")?);
//! let input = "P;1945024,114;20874626,987\n";
//! let mut output = Vec::new();
//! Job::transfer(Some(from), to).run("p.txt".as_ref(), input.as_bytes(), &mut output, |_| {})?;
//! assert_eq!(output, b"P;1943254,254;21237342,563\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod boundary;
mod doubts;
mod edit;
mod foreign;
mod job;
mod layout;
mod mixed;
mod number;
mod operation;
mod pair;
mod plan;
mod report;
mod request;
mod review;
mod text;
mod workbook;
mod zone_names;

pub use job::Job;
pub use layout::ColumnChoice;
pub use operation::Notation;
pub use report::{Event, Failure, Report};
pub use zonetab_systems::GridSystem;
