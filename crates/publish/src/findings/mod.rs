//! A check's findings in words, small tables and plots, for the terminal, the report and the volume.

pub(crate) mod budget;
mod faults;
pub(crate) mod plots;
mod proof;
mod scope;
mod sweep;
mod verdicts;

pub use self::faults::faults;
pub(crate) use self::proof::{digits, main_table, table_two};
pub(crate) use self::scope::covers;
pub(crate) use self::sweep::{SweepFigures, counts, statistics};
pub(crate) use self::verdicts::agreement;
pub use self::verdicts::verdicts;
