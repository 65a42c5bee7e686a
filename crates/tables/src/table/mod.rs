//! Tables as they are printed: the descriptions of their columns, their cells as integers, and the
//! critical tables that stand beside them. Every kind of volume is made of these.

mod address;
mod builder;
mod calculator;
mod cells;
mod column;
mod critical;
mod place;
mod printed;
mod set;
mod unit;

pub use self::address::{Address, Half};
pub(crate) use self::builder::TableBuilder;
pub use self::calculator::{Calculator, Certainty, Digits, Rounded, Undecided};
pub use self::cells::Table;
pub use self::column::{Column, ColumnId, Role};
pub(crate) use self::column::{TableSpec, values};
pub use self::critical::{Critical, DELTA_RANGE, Entry, Function, SIGMA_RANGE, Side};
pub use self::place::{LatticePoint, Place, Way};
pub use self::printed::PrintedCells;
pub use self::set::TableSet;
pub use self::unit::ColumnUnit;
