//! Keeps the house styles of earlier releases working.
//!
//! Every file that `zonetab init --templates` writes is stamped with its [`FORMAT`]. The stamp is in
//! each file and not in the folder, since people upgrade by copying an old translation into a new folder.
//! A file without a stamp is treated like this:
//!
//! - A template, or an entry of the words, that equals one in `shipped.txt` is ours. The present one is
//!   used, so that an untouched copy never holds back a correction.
//! - Words move to their present keys, and get placeholders where a reconstruction has its own terms.
//! - What is left is the user's program, and is not edited. It receives the variables and keys that it
//!   was written for, copied from the present ones by [`RENAMED`].

use serde_json::{Value, json};
use zonetab_io::{Problem, Result, sha256};

use super::Templates;
use super::render::typst_literal;
use crate::tree;
use crate::words::is_words_key;

/// The present format of templates and words. Format 1 had no stamp.
pub(crate) const FORMAT: u32 = 2;

/// The hashes of what earlier releases shipped. The file's own heading explains it.
const SHIPPED: &str = include_str!("shipped.txt");

/// The former name of a variable or a key, and its present name. A table comes before its own entries.
const RENAMED: &[(&str, &str)] = &[
    // The words.
    ("text.collate", "text.collation"),
    ("text.collate.errata_heads", "text.collation.difference_heads"),
    ("text.lambert.beside_rows", "text.how_to.beside_rows"),
    ("text.sweep.max", "text.sweep.bound"),
    ("markup.collate", "markup.collation"),
    ("markup.collate.summary", "markup.collation.plain_summary"),
    ("markup.proof", "markup.sample_pages_footer"),
    // The volume and its cover.
    ("f", "book"),
    ("f.grid", "book.grid_and_range"),
    ("f.a", "book.major_semiaxis"),
    ("f.l0", "book.half_width"),
    ("f.reading.t", "book.reading.past_row"),
    ("f.by_block", "book.by_block.1"),
    ("f.sweep", "book.accuracy"),
    ("f.short.sweep", "book.short.accuracy"),
    ("f.sphere_sweep", "book.sphere_accuracy"),
    ("f.there.sweep", "book.there.accuracy"),
    ("f.back.sweep", "book.back.accuracy"),
    ("f.spine", "spine"),
    ("proof", "book.is_sample"),
    ("d", "book.differences"),
    ("original", "book.differences"),
    ("original.credit", "book.credit"),
    ("original.differences", "book.differences"),
    // The report.
    ("f", "report"),
    ("f.grid", "report.grid_and_range"),
    ("f.reconstruction", "report.is_reconstruction"),
    ("f.sweep", "report.accuracy"),
    ("f.short", "report.table_2_accuracy"),
    ("second_table", "report.table_2_words"),
    ("text.check.passed", "report.verdict"),
    // The collation.
    ("f", "collation"),
    ("f.grid", "collation.grid_and_range"),
    ("f.subject", "collation.subjects.0"),
];

/// The symbols that format 1 searched for in the words, and the placeholders that now stand for them.
const PLACEHOLDERS: [(&str, &str); 2] = [("Δy", "{offset_symbol}"), ("$A$", "${auxiliary_symbol}$")];

/// The paragraphs of the report that format 1 left empty, each when this variable was absent.
const UNMEASURED: [(&str, &[&str]); 2] = [
    ("accuracy", &["millimetre_holds", "original_millimetre", "millimetre_fails", "sweep", "by_block"]),
    ("witness", &["witness"]),
];

/// Returns whether the file `name`, which holds `text`, is stamped with the present format.
pub(crate) fn is_stamped(name: &str, text: &str) -> Result<bool> {
    let is_words = name.ends_with(".toml");
    let opening = if is_words { "format=" } else { "zonetabformat=" };
    let lines = text.lines().take_while(|line| !(is_words && line.starts_with('[')));
    // A template has its stamp in a comment of its own language.
    let comment_marks: &[char] = if is_words { &[] } else { &['/', '*', '{', '#', '}'] };
    let stamp = lines
        .map(|line| line.replace(' ', "").replace(comment_marks, ""))
        .find_map(|line| line.strip_prefix(opening)?.parse().ok());
    match stamp.unwrap_or(1) {
        later if later > FORMAT => Err(Problem::new(format!(
            "the file has format {later}, and this zonetab reads formats up to {FORMAT}"
        ))
        .help("use the later zonetab that wrote it")),
        format => Ok(format == FORMAT),
    }
}

/// Returns the remedy for an unstamped file that no longer works.
pub(crate) fn upgrade_step(files: &str) -> String {
    format!(
        "{files} may be for an earlier zonetab: write the present templates with `zonetab init --templates NEW`, \
         and make your changes again there (docs/templates.md, \"Upgrading a house style\")"
    )
}

/// Refuses a `tables.typ` of format 1, for a `page` with a scaled band or with captions above its columns. That
/// template knows neither, so the page would overflow, or its columns would not say which rows they serve.
pub(crate) fn refuse_former_tables(templates: &Templates, page: u32) -> Result<()> {
    let Some(file) = templates.own("tables.typ").filter(|file| file.is_unstamped) else { return Ok(()) };
    Err(Problem::new(format!(
        "this template cannot set page {page}, which has Table II's ε tables beside its rows"
    ))
    .in_file(&file.path)
    .help(upgrade_step(&file.path.display().to_string())))
}

/// Returns whether a release shipped `text` under `name`: a file's, or else `LANGUAGE:KEY` for an entry.
pub(super) fn was_shipped(name: &str, text: &str) -> bool {
    has_shipped_hash(name, &sha256(text.replace("\r\n", "\n").as_bytes()))
}

/// Returns whether a release shipped the file at `name` with this `hash`.
pub(super) fn has_shipped_hash(name: &str, hash: &str) -> bool {
    let known = SHIPPED.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' '));
    known.is_some_and(|hashes| hashes.split(' ').any(|start| hash.starts_with(start)))
}

/// Brings unstamped words up to the present format. `built_in` has each built-in language with its
/// words, and the one that `theirs` is laid over comes first.
pub(crate) fn words(theirs: &mut Value, built_in: &[(&str, &Value)]) {
    let terms = move_terms(theirs, built_in[0].1);
    let stored = theirs.clone();
    let mut entries = tree::texts(&stored);
    entries.retain(|(key, _)| is_words_key(key) && tree::find(&stored, key).is_some_and(Value::is_string));
    // Where two former keys have become one, the renamed entry was the one in use.
    entries.sort_by_cached_key(|(key, _)| present_key(key) != *key);
    for (key, text) in entries {
        let now = present_key(&key);
        let ours = built_in.iter().find(|(language, _)| was_shipped(&format!("{language}:{key}"), text));
        let entry = match ours.and_then(|(_, words)| tree::find(words, &now)) {
            Some(entry) => entry.clone(),
            None if key.starts_with("text.collation.") => text.replace("x0_km", "{argument}").into(),
            None => with_placeholders(text, &terms).into(),
        };
        tree::put(theirs, &now, entry);
    }
}

/// Gives an unstamped translation the entries that print what its release printed without asking the words:
/// the international symbols of the units, and no captions above small tables.
pub(crate) fn add_former_wording(theirs: &mut Value, english: &Value) {
    let former = json!({ "text": { "unit": english["text"]["unit"], "matter": { "table_caption": "" } } });
    for (key, entry) in tree::texts(&former) {
        if tree::find(theirs, &key).is_none() {
            tree::put(theirs, &key, entry.into());
        }
    }
}

fn present_key(key: &str) -> String {
    let renamed = RENAMED.iter().rev().filter(|(_, new)| is_words_key(new));
    let mut candidates = renamed.filter_map(|(old, new)| {
        let rest = key.strip_prefix(old).filter(|rest| rest.is_empty() || rest.starts_with('.'))?;
        Some(format!("{new}{rest}"))
    });
    candidates.next().unwrap_or_else(|| key.to_owned())
}

/// Turns the lists under `text.original_terms`, written as `ours → theirs | …`, into `terms`. Returns each
/// term's text with its placeholder.
fn move_terms(theirs: &mut Value, built_in: &Value) -> Vec<(String, String)> {
    let table = |words: &Value| words["terms"].as_object().cloned().unwrap_or_default();
    let mut terms = table(built_in);
    terms.extend(table(theirs));
    terms.retain(|_, term| term["ours"].is_string());
    let lists =
        theirs["text"].as_object_mut().and_then(|text| text.remove("original_terms")).unwrap_or_default();
    for (kind, list) in tree::texts(&lists) {
        terms.values_mut().for_each(|term| term[&kind] = term["ours"].clone());
        let pairs = list.split('|').filter_map(|pair| pair.split_once('→'));
        for (ours, original) in pairs.map(|(ours, original)| (ours.trim(), original.trim())) {
            if !ours.is_empty() && PLACEHOLDERS.iter().all(|(symbol, _)| *symbol != ours) {
                let name = terms.iter().find(|(_, term)| term["ours"] == ours).map_or(ours, |(name, _)| name);
                terms.entry(name.to_owned()).or_insert(json!({ "ours": ours }))[&kind] = original.into();
            }
        }
    }
    let placeholder =
        |(name, term): (&String, &Value)| Some((term["ours"].as_str()?.to_owned(), format!("{{{name}}}")));
    let placeholders = terms.iter().filter_map(placeholder).collect();
    theirs["terms"] = terms.into();
    placeholders
}

fn with_placeholders(text: &str, terms: &[(String, String)]) -> String {
    let all =
        || PLACEHOLDERS.into_iter().chain(terms.iter().map(|(ours, name)| (ours.as_str(), name.as_str())));
    // Δy₁ is a symbol of its own.
    let parts = text
        .split("Δy₁")
        .map(|part| all().fold(part.to_owned(), |part, (ours, name)| part.replace(ours, name)));
    parts.collect::<Vec<_>>().join("Δy₁")
}

/// Adds the former names to a document's `variables`. Returns the Typst code that must open its main
/// template, which may be an earlier one with our words, or ours with earlier words.
pub(crate) fn add_former_variables(variables: &mut Value) -> String {
    for (old, new) in RENAMED {
        let Some(value) = tree::find(variables, new) else { continue };
        let has_parent = |(parent, _)| tree::find(variables, parent).is_some_and(Value::is_object);
        if !value.is_null() || old.rsplit_once('.').is_none_or(has_parent) {
            let value = if value["sample"].is_object() { former_accuracy(value) } else { value.clone() };
            tree::put(variables, old, value);
        }
    }
    for (variable, paragraphs) in UNMEASURED {
        if variables["report"].get(variable).is_some_and(Value::is_null) {
            paragraphs.iter().for_each(|key| variables["markup"]["check"][key] = "".into());
        }
    }
    if variables["f"].get("sweep").is_some_and(Value::is_null) {
        variables["f"]["sweep"] = json!({ "blocks_over": 0 });
    }
    let bound = ["f", "d", "report", "collation"].into_iter();
    let mut code: String = bound
        .filter_map(|name| Some(format!("#let {name} = {};", typst_literal(variables.get(name)?))))
        .collect();
    if variables.get("parts").is_some() {
        code += "#import \"clauses.typ\": book, clause;";
    }
    code
}

/// Format 1 had the sample at the top of an accuracy, the bounds under `proof`, and the bounds again as `max`.
fn former_accuracy(accuracy: &Value) -> Value {
    let mut former = accuracy.clone();
    for (name, value) in accuracy["sample"].as_object().into_iter().flatten() {
        former[name] = value.clone();
    }
    former["proof"] = accuracy.clone();
    for (old, new) in [("max", "bound"), ("max_m", "bound_m")] {
        former[old] = json!([accuracy["x"][new], accuracy["y"][new]]);
    }
    former
}
