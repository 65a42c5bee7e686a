//! An edition: everything that decides a volume, and the file that states it.

mod book;
mod customs;
mod file;
mod grids;
mod isbn;
mod language;
mod paper;
mod print;
mod settings;
mod variants;

pub use self::book::{Book, Matter};
pub use self::grids::Grids;
pub use self::isbn::Isbn;
pub use self::language::{parse_tag, widening};
pub use self::paper::{Margins, Paper};
pub use self::print::{Cover, Print};
pub use self::settings::Edition;
pub use crate::kinds::Kind;
pub use crate::kinds::transfer::Method;
