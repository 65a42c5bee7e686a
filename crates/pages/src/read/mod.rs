//! From glyphs to tables of figures, by their places alone. Nothing here sees the data.
//!
//! Distances are in ems of the type concerned, so paper, margins and fonts do not matter. Rules
//! are not used.

mod columns;
mod figure;
mod head;
mod lines;
mod margin;
mod page;
mod ruled;
mod word;

pub(crate) use figure::{Figure, Form, Sign};
pub(crate) use head::{Head, Symbols};
pub(crate) use lines::{Stretch, lines};
pub(crate) use margin::{Margin, split_range};
pub(crate) use page::Page;
pub(crate) use ruled::{Line, Ruled, Shape};
pub use word::Glyph;
pub(crate) use word::{plain, words};
