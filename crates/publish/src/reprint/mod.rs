//! What changes from one printing of a volume to the next, and the errata slip that says so.

mod cells;
mod errata;
mod fingerprint;
mod pages;
mod pairing;

pub use self::cells::TableChanges;
pub use self::errata::Errata;
pub use self::fingerprint::{PrintedPage, printed_pages};
pub use self::pages::PageChanges;
