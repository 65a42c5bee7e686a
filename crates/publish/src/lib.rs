//! From tables and findings to PDF: page models, Tera templates, and Typst as a process.
//!
//! Rust decides every number and what goes on which page; templates only lay it out. Data reaches
//! Typst as string literals, so a user's text can never become markup.
//!
//! A [`Typesetter`] sets six documents: the volume, its cover, an errata slip, the check's report, a collation
//! and a form.
//! [`web`] writes the page for browsers.
//! The modules [`describe`], [`findings`], [`collation`] and [`worksheet`] put the same matter into
//! plain [`Words`], for a terminal, and need no Typst:
//!
//! ```
//! use zonetab_publish::{Words, describe};
//! use zonetab_tables::Edition;
//!
//! let line = describe::grid(&Words::english()?, &Edition::load("1980")?);
//! assert_eq!(line, "Krasovsky ellipsoid, 6° zones, 0 to 6100 km every 2 km");
//! # Ok::<(), zonetab_io::Problem>(())
//! ```
//!
//! Users keep their own copies of the templates and the words. `docs/templates.md` lists the variables
//! that templates receive. To rename one of them, or a key of the words, add a line to the table in
//! `house_style/migrate.rs`.

mod book;
pub mod collation;
pub mod describe;
mod differences;
mod explanation;
mod facts;
pub mod findings;
mod format;
mod house_style;
mod how_to;
mod kinds;
mod labels;
mod notation;
mod pages;
mod plot;
mod prepress;
mod report;
pub mod reprint;
mod sections;
mod systems;
mod tree;
mod typesetter;
pub mod web;
mod words;
pub mod worksheet;

pub use book::PageSelection;
pub use house_style::Templates;
pub use report::Subject;
pub use typesetter::{Provenance, Typesetter};
pub use words::Words;
