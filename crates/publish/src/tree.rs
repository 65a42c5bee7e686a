//! Dotted keys, such as `text.check.passed`, in the trees of words and of template variables.

use serde_json::{Map, Value};

/// Returns the value at `key`. A number in the key is an index into a list.
pub(crate) fn find<'a>(tree: &'a Value, key: &str) -> Option<&'a Value> {
    tree.pointer(&format!("/{}", key.replace('.', "/")))
}

/// Sets the value at `key`, and makes the tables that lead to it.
pub(crate) fn put(tree: &mut Value, key: &str, value: Value) {
    let mut node = tree;
    for part in key.split('.') {
        if !node.is_object() {
            *node = Map::new().into();
        }
        node = &mut node[part];
    }
    *node = value;
}

/// Returns every text in `tree` with its key. The items of a list share the list's key.
pub(crate) fn texts(tree: &Value) -> Vec<(String, &str)> {
    fn collect<'a>(node: &'a Value, key: &str, found: &mut Vec<(String, &'a str)>) {
        match node {
            Value::String(text) => found.push((key[1..].to_owned(), text)),
            Value::Array(items) => items.iter().for_each(|item| collect(item, key, found)),
            Value::Object(entries) => {
                entries.iter().for_each(|(name, entry)| collect(entry, &format!("{key}.{name}"), found));
            }
            _ => {}
        }
    }
    let mut found = Vec::new();
    if tree.is_object() {
        collect(tree, "", &mut found);
    }
    found
}

/// Calls `change` on every text in `tree`.
pub(crate) fn change_texts(tree: &mut Value, change: &impl Fn(&mut String)) {
    match tree {
        Value::String(text) => change(text),
        Value::Array(items) => items.iter_mut().for_each(|item| change_texts(item, change)),
        Value::Object(entries) => entries.values_mut().for_each(|entry| change_texts(entry, change)),
        _ => {}
    }
}

/// Returns whether any text in `tree` passes `test`.
pub(crate) fn any_text(tree: &Value, test: &impl Fn(&str) -> bool) -> bool {
    match tree {
        Value::String(text) => test(text),
        Value::Array(items) => items.iter().any(|item| any_text(item, test)),
        Value::Object(entries) => entries.values().any(|entry| any_text(entry, test)),
        _ => false,
    }
}
