//! Writing files without losing any.
//!
//! Every output is made in a [`Scratch`] folder and then put in place by [`publish`], which keeps
//! three promises:
//!
//! - A run's files appear together and whole, or not at all.
//! - No output replaces a file that the run has read.
//! - Only a file that zonetab wrote, and that is unchanged, is replaced. Anything else in the way
//!   moves to a folder called [`SUPERSEDED`] beside it.

mod inputs;
mod lock;
mod replace;
mod scratch;
mod stamp;
mod whole_file;

pub use inputs::{note_input, protect_inputs, spare_inputs};
pub use lock::FolderLock;
pub use replace::{Cause, Fate, SUPERSEDED, Superseded, make_folder, publish};
pub use scratch::{Scratch, abandon, is_scratch};
pub use whole_file::{WholeFile, write_whole};
