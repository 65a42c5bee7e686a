//! A check's findings in words, small tables and plots, for the terminal, the report and the volume.

mod accuracy;
pub(crate) mod budget;
mod cells;
mod control;
mod faults;
mod length;
pub(crate) mod plots;
mod proof;
mod scope;
mod summary;
mod sweep;
mod verdicts;

pub(crate) use self::accuracy::QuotedAccuracy;
pub(crate) use self::cells::{by_effect, wrong_cell, wrong_cells};
pub use self::control::residuals;
pub use self::faults::faults;
pub(crate) use self::faults::{first_faults, other_faults};
pub use self::length::length;
pub(crate) use self::proof::{brackets, digits, symbol};
pub(crate) use self::scope::{changed_words, covers};
pub use self::scope::{remark, unchecked, warnings};
pub(crate) use self::summary::{headline, summary};
pub(crate) use self::sweep::{counts, statistics};
pub(crate) use self::verdicts::agreement;
pub use self::verdicts::verdicts;
