//! Finds the tables on a page from the positions of its glyphs alone. Nothing here sees the volume's numbers.
//!
//! Distances are in ems of the type concerned, so the paper, the margins and the fonts do not matter. Ruled
//! lines are not used.

mod columns;
mod heading;
mod margin;
mod numeral;
mod page;
mod spelling;
mod table;
mod word;

pub(crate) use columns::LooseNumerals;
pub(crate) use heading::{Heading, Symbols};
pub(crate) use margin::split_range;
pub use numeral::Sign;
pub(crate) use numeral::{Form, Numeral};
pub(crate) use page::Page;
pub(crate) use spelling::Respelling;
pub(crate) use table::{Line, PrintedTable};
pub(crate) use word::simplified;
pub use word::{Word, plain, words};
