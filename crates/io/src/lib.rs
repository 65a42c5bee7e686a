//! What every zonetab command needs at its edges: text decoded as people save it, tables as
//! rows of cells, errors that name their place, files written whole, and computation forms.

pub mod encoding;
mod form;
pub mod heading;
mod number;
pub mod output;
mod phrases;
mod problem;
pub mod process;
pub mod rows;
mod settings;
pub mod text;
pub mod vocabulary;
pub mod xlsx;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use form::{Form, Section};
pub use number::{plain_number, uses_decimal_comma};
pub use phrases::{Phrases, Placeholder, PluralRule, Spelling};
pub use problem::{Problem, Result, nearest};
pub use settings::Settings;

/// What may separate the cells of a text, in order of preference. A space stands for a run of spaces.
pub const SEPARATORS: [u8; 5] = *b"\t;,| ";

/// Locks one of the process's registries, even if a thread has panicked while it held the lock.
fn locked<T>(registry: &Mutex<T>) -> MutexGuard<'_, T> {
    registry.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Returns the SHA-256 of `bytes` in lower-case hexadecimal, as `sha256sum` prints it.
pub fn sha256(bytes: &[u8]) -> String {
    use sha2::Digest;
    sha2::Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}
