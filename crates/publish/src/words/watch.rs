//! Finding out which entries a document really prints.
//!
//! Rust, Tera and Typst each choose among the entries, so only the finished page can tell. A watched entry
//! carries a mark, one private-use character, through all three. The mark is noted where it reaches the
//! page, and is never printed.

use std::collections::BTreeSet;
use std::sync::{Mutex, MutexGuard, PoisonError};

use serde_json::Value;

use crate::tree;

/// The mark of the first watched entry, at the start of Unicode's last private-use plane.
const FIRST_MARK: u32 = 0x10_0000;

/// Opens the message in which Typst lists the marks that it met.
const FOUND: &str = "watched entries: ";

/// Some entries of the words, and which of them have been printed.
#[derive(Debug, Default)]
pub(crate) struct Watch {
    keys: Vec<String>,
    printed: Mutex<BTreeSet<String>>,
}

impl Watch {
    pub(super) fn new(keys: Vec<String>) -> Self {
        Self { keys, printed: Mutex::default() }
    }

    /// Puts its mark into each watched entry of `words`.
    pub(super) fn mark(&self, words: &mut Value) {
        for (key, mark) in self.keys.iter().zip(char::from_u32(FIRST_MARK).unwrap_or_default()..) {
            let Some(entry) = tree::find(words, key).and_then(Value::as_str) else { continue };
            // Of several column headings, the last may be empty or unused.
            let start = entry.len() - entry.trim_start_matches(['|', ' ']).len();
            let first = if key.starts_with("text.") { entry[start..].split(" |").next() } else { None };
            let end = start + first.unwrap_or(&entry[start..]).trim_end().len();
            let marked = format!("{}{mark}{}", &entry[..end], &entry[end..]);
            tree::put(words, key, marked.into());
        }
    }

    fn key_of(&self, mark: char) -> Option<&String> {
        self.keys.get(u32::from(mark).checked_sub(FIRST_MARK)? as usize)
    }

    pub(crate) fn is_idle(&self) -> bool {
        self.keys.is_empty()
    }

    /// Removes the marks from a `text` that may never be printed.
    pub(crate) fn unmark(&self, text: &mut String) {
        text.retain(|character| self.key_of(character).is_none());
    }

    /// Notes the entries whose marks are in a `text` that is printed, and removes the marks.
    pub(crate) fn note(&self, text: &mut String) {
        self.printed().extend(text.chars().filter_map(|mark| self.key_of(mark)).cloned());
        self.unmark(text);
    }

    /// Returns the keys of the watched entries that have been printed.
    pub(crate) fn printed(&self) -> MutexGuard<'_, BTreeSet<String>> {
        self.printed.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Returns Typst code that takes the marks out of a document, and that fails if there were any.
    /// An error is the only way for a document to tell anything to the program that compiles it.
    pub(crate) fn typst_code(&self) -> String {
        let marks = format!("[\\u{{{FIRST_MARK:x}}}-\\u{{{:x}}}]", FIRST_MARK as usize + self.keys.len() - 1);
        format!(
            "#show regex(\"{marks}\"): it => [#metadata(it.text)<watched-entry>];\
             #context {{ let marks = query(<watched-entry>).map(it => it.value).dedup(); \
             assert(marks == (), message: \"{FOUND}\" + marks.join()) }};"
        )
    }

    /// Notes the entries that one of Typst's messages lists, if it is that of [`typst_code`](Self::typst_code).
    pub(crate) fn note_message(&self, message: &str) {
        if let Some((_, marks)) = message.split_once(FOUND) {
            self.note(&mut marks.to_owned());
        }
    }
}
