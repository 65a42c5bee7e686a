//! What goes on which page.
//!
//! Every page of tables is [`WIDTH`] ems wide and [`LINES`] lines deep, and the type is scaled to
//! the paper. So a number stands on the same page whatever the paper and the language.

mod band;
mod measures;
mod plan;

pub use self::band::{Band, Piece, Slot};
pub(crate) use self::band::{Part, by_rows, matrix};
pub(crate) use self::measures::{CONSTANT, HEAD, TABLE_GAP};
pub use self::measures::{GROUP_GAP, LINES, MOST_PAGES, STEPS_PER_GROUP, WIDTH};
pub use self::plan::{Page, Plan};
