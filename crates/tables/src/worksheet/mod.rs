//! The parts from which the worksheet of every kind of volume is made.
//!
//! A worksheet is what a reader does with the printed digits, in exact decimals. It records each line as it
//! works it, with its [`Label`] and its rounding, and that record is the one list of steps: the instructions,
//! the blank form, the examples and `zonetab worksheet` only lay it out. Every point of a table gives the same
//! lines, though it may leave some empty. The checks replay [`Volume::work`](crate::Volume::work) itself, so
//! they measure what a reader would really get.

mod between;
mod label;
mod position;
mod refusal;
mod step;

pub(crate) use self::between::{Between, read_between_cells};
pub use self::between::{ON_LINE_DECIMALS, SQUARE_FRACTION_DECIMALS};
pub use self::label::{Label, Line, Measure, Remark};
pub use self::position::{Direction, Position};
pub(crate) use self::refusal::within;
pub use self::refusal::{OutOfRange, Refusal};
pub use self::step::Step;
pub(crate) use self::step::{EveryLine, Recorder, ResultOnly};
