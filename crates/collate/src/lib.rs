//! Compares what was read from a printed book of tables with the computed tables, number by number.
//!
//! ```text
//! a list under a header ─────▶ list ─┬▶ restore ─▶ judge ─▶ Collation
//! pages, as text or a PDF ───▶ scan ─┘
//! ```
//!
//! A list says which cell each number belongs to. Pages do not, and scans often lose their headings, so
//! `scan` matches their numbers against the computed tables. `restore` then puts back the signs and leading
//! digits that the book leaves out, and `judge` gives each number a [`Verdict`]. A verdict names the kind of
//! difference. It cannot say whether the printer or the transcriber made it.
//!
//! Start with a [`Collator`].

mod collation;
mod collator;
mod digits;
mod findings;
mod inputs;
mod judge;
mod list;
mod output;
mod pages;
mod restore;
mod scan;
mod summary;

pub use collation::Collation;
pub use collator::Collator;
pub use findings::{Cell, ColumnSummary, Doubt, Hint, PageCoverage, Reason, Unplaced, Verdict};
pub use inputs::{check_inputs, read_input};
pub use summary::qualified;
