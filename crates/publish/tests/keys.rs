//! A key that the words lack stops the program, so every key that it asks for must be there.

use std::fs;
use std::path::Path;

use zonetab_publish::Words;

/// Adds the text of every Rust file under `folder`, but for those that name former keys.
fn read_sources(folder: &Path, sources: &mut String) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            read_sources(&path, sources);
        } else if path.extension().is_some_and(|extension| extension == "rs") && !path.ends_with("migrate.rs")
        {
            *sources += &fs::read_to_string(path).unwrap();
        }
    }
}

#[test]
fn every_key_that_the_source_names_is_in_the_words() {
    let mut sources = String::new();
    read_sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &mut sources);
    let words = Words::english().unwrap();
    let tables = serde_json::to_value(words.phrases()).unwrap();
    let is_key = |literal: &&str| {
        let is_file = [".typ", ".csv", ".pdf"].iter().any(|extension| literal.ends_with(extension));
        let table = literal.split_once('.').map_or("", |(table, _)| table);
        // Keys with a placeholder are built from a kind or a finding, whose own tests use each of them.
        tables[table].is_object() && !is_file && !literal.contains(['{', ' ', '('])
    };
    let keys: Vec<&str> = sources.split('"').filter(is_key).collect();
    assert!(keys.len() > 150, "only {} keys were found", keys.len());
    // A key may also name a table, which has an entry for each variant of an enum.
    let is_table = |key: &str| key.split('.').fold(&tables, |table, name| &table[name]).is_object();
    assert_eq!(
        keys.into_iter().filter(|key| words.find(key).is_none() && !is_table(key)).collect::<Vec<_>>(),
        [""; 0]
    );
}
