//! Brings what an earlier zonetab wrote in a folder to the form in which this one writes it.
//!
//! All knowledge of earlier forms is here, and the files on disk are left as they are.
//! `tests/cli/release.rs` opens folders that each release wrote.

use serde_json::{Map, Value};
use zonetab_systems::{GridSystem, SystemError};

use super::settings::Settings;

/// The most words or parameters of one system that may need rewriting.
const MOST_REWRITES: usize = 64;

/// Gives `stored` settings the keys that were added to edition files later, at their defaults, and writes
/// their systems as this zonetab does.
///
/// If the meaning of a default ever changes, its old value must be filled in here first.
pub(super) fn settings(mut stored: Settings) -> Settings {
    for key in ["system", "from", "to"] {
        if let Some(Value::String(text)) = stored.0.get_mut(key)
            && let Some(system) = system(text.clone())
        {
            *text = system.portable();
        }
    }
    if let Ok(edition) = stored.edition() {
        fill_in(&mut stored.0, Settings::of(&edition).0);
    }
    stored
}

/// Reads a system as version 0.1 did. That version took some texts at their word which programs read in
/// different ways, and computed the folder's tables so. Each rewrite states the reading that it took.
fn system(mut text: String) -> Option<GridSystem> {
    for _ in 0..MOST_REWRITES {
        match GridSystem::parse(&text) {
            Err(SystemError::Ambiguous(_, Some(rewrite))) => text = text.replace(&rewrite.old, &rewrite.new),
            outcome => return outcome.ok(),
        }
    }
    None
}

/// Gives `settings` those of `defaults` that it lacks, at any depth.
fn fill_in(settings: &mut Map<String, Value>, defaults: Map<String, Value>) {
    for (key, default) in defaults {
        match (settings.get_mut(&key), default) {
            (Some(Value::Object(inner)), Value::Object(defaults)) => fill_in(inner, defaults),
            (Some(_), _) => {}
            (None, default) => drop(settings.insert(key, default)),
        }
    }
}
