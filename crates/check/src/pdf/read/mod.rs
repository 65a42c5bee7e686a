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

pub use figure::{Figure, Form, Sign};
pub use head::{Head, Symbols};
pub use lines::{Stretch, lines};
pub use margin::{Margin, split_range};
pub use page::Page;
pub use ruled::{Line, Ruled, Shape};
pub use word::Glyph;
pub use word::{plain, words};
