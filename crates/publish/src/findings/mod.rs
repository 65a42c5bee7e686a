//! A check's findings in words, small tables and plots, for the terminal, the report and the volume.

mod accuracy;
pub(crate) mod budget;
mod faults;
pub(crate) mod plots;
mod proof;
mod scope;
mod sweep;
mod verdicts;

pub(crate) use self::accuracy::QuotedAccuracy;
pub use self::faults::faults;
pub(crate) use self::proof::digits;
pub(crate) use self::scope::covers;
pub(crate) use self::sweep::{counts, statistics};
pub(crate) use self::verdicts::agreement;
pub use self::verdicts::verdicts;
