//! From tables and findings to PDF: page models, Tera templates, and Typst as a process.
//!
//! Rust decides every figure and what goes on which page; templates only lay it out. Data reaches
//! Typst as string literals, so a user's text can never become markup.
//!
//! A [`Typesetter`] sets five documents: the volume, its cover, the check's report, a collation and a form. The
//! modules [`describe`], [`findings`], [`collation`] and [`worksheet`] put the same matter into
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
//! Users keep their own copies of the templates. So the fields of every model that is serialised
//! for a template, and the keys of the words, are only ever added to.

mod book;
pub mod collation;
pub mod describe;
mod differences;
mod explanation;
pub mod findings;
mod how_to;
mod kinds;
mod original;
mod pages;
mod plot;
mod prepress;
mod press;
mod report;
mod sections;
mod spell;
mod steps;
mod systems;
mod templates;
mod words;
pub mod worksheet;

pub use book::PageSelection;
pub use press::{Provenance, Typesetter};
pub use report::Subject;
pub use templates::Templates;
pub use words::Words;

/// The SHA-256 of `bytes`, in hexadecimal.
pub fn sha256(bytes: &[u8]) -> String {
    use sha2::Digest;
    sha2::Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}
