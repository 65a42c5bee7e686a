//! The parts from which the worksheet of every kind of volume is made.
//!
//! A worksheet is what a reader does with the printed digits, step by step. The checks replay
//! [`Volume::work`](crate::Volume::work) itself, so they measure what a reader would really get.

mod between;
mod position;
mod refusal;
mod step;

pub(crate) use self::between::{Between, bilinear};
pub use self::position::{Direction, Position};
pub(crate) use self::refusal::within;
pub use self::refusal::{OutOfRange, Refusal};
pub(crate) use self::step::Recorder;
pub use self::step::{Line, Step};
