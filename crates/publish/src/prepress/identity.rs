//! The identifiers by which a printer's system tells one version of a file from another.
//!
//! All of them are made from a hash of what goes into the press file. So they change when its content does, and
//! a repeated build has the same.

use lopdf::{Document, Object};
use zonetab_io::sha256;

use super::xmp;

/// Gives `document` the identifiers of a file that is made of these `parts`.
pub(super) fn stamp(document: &mut Document, parts: &[&[u8]]) -> lopdf::Result<()> {
    const DIGITS: usize = 32;
    let hashes: String = parts.iter().map(|part| sha256(part)).collect();
    let identifier = &sha256(hashes.as_bytes())[..DIGITS];
    document.trailer.set("ID", vec![Object::string_literal(identifier); 2]);
    xmp::edit(document, |packet| xmp::with_identifier(packet, identifier))
}
