//! Entries of earlier words that claim what is not so.
//!
//! `zonetab init --templates` copies every entry, and most are never touched. Where a user's file
//! has such an entry to the letter, the built-in one takes its place.

use serde_json::Value;

use crate::sha256;

/// A line for each: the language, the dotted key, and the start of the SHA-256 of the old text.
const CORRECTED: &str = include_str!("corrected.txt");

/// Puts into `theirs` what the `built_in` words of `language` now say in place of those entries.
pub(super) fn correct(theirs: &mut Value, language: &str, built_in: &Value) {
    for line in CORRECTED.lines() {
        let [of_language, key, hash] = line.split(' ').collect::<Vec<_>>()[..] else { continue };
        let path = super::pointer(key);
        if of_language == language
            && let (Some(entry), Some(now)) = (theirs.pointer_mut(&path), built_in.pointer(&path))
            && entry.as_str().is_some_and(|text| sha256(text.as_bytes()).starts_with(hash))
        {
            *entry = now.clone();
        }
    }
}
