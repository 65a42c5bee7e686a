//! What every zonetab command needs at its edges: text decoded as people save it, delimited
//! tables and workbooks, errors that name their place, files written whole, and computation forms.

pub mod encoding;
mod form;
mod grid;
mod number;
pub mod output;
mod phrases;
mod problem;
pub mod process;
mod settings;
pub mod text;
pub mod xlsx;

pub use form::{Form, Section};
pub use grid::{Grid, Record};
pub use number::plain_number;
pub use phrases::Phrases;
pub use problem::{Problem, Result, nearest};
pub use settings::Settings;
