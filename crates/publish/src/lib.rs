//! From tables and findings to PDF: page models, Tera templates, and Typst as a process.
//!
//! Rust decides every figure and what goes on which page; templates only lay it out. Data reaches
//! Typst as string literals, so a user's text can never become markup.

mod book;
mod collation;
mod explanation;
mod findings;
mod fonts;
mod pages;
mod plot;
mod press;
mod report;
mod sheets;
mod templates;
mod typst;
mod words;

pub use book::Proof;
pub use press::{Press, Provenance};
pub use report::Subject;
pub use templates::Templates;
pub use words::Words;

/// The SHA-256 of `bytes`, in hexadecimal.
pub fn sha256(bytes: &[u8]) -> String {
    use sha2::Digest;
    sha2::Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}
