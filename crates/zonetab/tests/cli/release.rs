//! What users stored with the release still works: edition files, output folders, templates and
//! words. So do its commands, its flags and the keys of its outputs.

use std::collections::BTreeSet;
use std::io::Cursor;

use serde_json::Value;
use zonetab_publish::sha256;

use crate::{Desk, assert_says};

/// The stored editions, one of each kind. Each has an output folder of the same name.
pub(crate) const EDITIONS: [&str; 3] = ["transfer", "sigma", "projection"];

/// A desk with all that `../release/README.md` lists.
pub(crate) fn stored() -> Desk {
    let desk = Desk::new("");
    let archive = Cursor::new(include_bytes!("../release/stored.zip"));
    zip::ZipArchive::new(archive).unwrap().extract(desk.path("")).unwrap();
    desk
}

/// The path of every key in `value`, such as `/sweep/percentiles/x_mm`.
fn keys(value: &Value) -> BTreeSet<String> {
    match value {
        Value::Array(items) => items.iter().flat_map(keys).collect(),
        Value::Object(entries) => entries
            .iter()
            .flat_map(|(key, entry)| {
                keys(entry).into_iter().chain([String::new()]).map(move |rest| format!("/{key}{rest}"))
            })
            .collect(),
        _ => BTreeSet::new(),
    }
}

#[test]
fn its_editions_give_the_same_tables_and_lose_no_key() {
    let desk = stored();
    for name in EDITIONS {
        desk.expect(0, &format!("build {name}.toml --format json,xlsx --out now/{name}"));
        let now = desk.snapshot(&format!("now/{name}"));
        for (file, bytes) in desk.snapshot(name) {
            assert!(now.contains_key(&file), "{name}/{file} is no longer written");
            if file.ends_with(".csv") {
                assert!(now[&file] == bytes, "{name}/{file} has changed");
            } else if file.ends_with(".json") {
                let [then, now] =
                    [&bytes, &now[&file]].map(|bytes| keys(&serde_json::from_slice(bytes).unwrap()));
                // Which fonts are installed is up to the machine.
                let lost: Vec<_> = then.difference(&now).filter(|key| !key.starts_with("/fonts/")).collect();
                assert!(lost.is_empty(), "{name}/{file} has lost {lost:?}");
            }
        }
        let [then, now] =
            [name.to_owned(), format!("now/{name}")].map(|at| desk.json(&format!("{at}/tables.json")));
        assert_eq!(then["tables"], now["tables"]);
    }
}

#[test]
fn the_edition_that_its_init_wrote_keeps_its_meaning() {
    let desk = stored();
    desk.expect(0, "tables draft.toml --out draft");
    desk.expect(0, "tables cgcs2000-3 --out source");
    assert!(desk.read("draft/constants.csv") == desk.read("source/constants.csv"));
}

#[test]
fn its_tables_pass_the_check() {
    let desk = stored();
    for name in EDITIONS {
        desk.expect(0, &format!("check {name}.toml --table {name}/constants.csv --no-pdf --out checked"));
        let report = desk.json("checked/check.json");
        let manifest = desk.json(&format!("{name}/manifest.json"));
        for subject in report["files"].as_array().unwrap() {
            assert_eq!(subject["sha256"], manifest["files"][subject["file"].as_str().unwrap()]);
        }
        assert!(report["companions"].as_array().unwrap().iter().all(|file| file["read"] == true));
    }
}

/// A document that templates set.
#[derive(Clone, Copy)]
enum Document {
    /// The volume and report of a stored edition, in a language.
    Build(&'static str, &'static str),
    Collation,
    Form,
}

const TRANSFER: Document = Document::Build("transfer", "zh");
const SIGMA: Document = Document::Build("sigma", "en");
const PROJECTION: Document = Document::Build("projection", "en");

impl Document {
    /// Sets it with the templates in `folder`, of which `file` is one, and looks for a known figure.
    fn assert_is_set_with(self, desk: &Desk, folder: &str, file: &str) {
        // Another document's files there would be superseded, with a warning.
        let _ = std::fs::remove_dir_all(desk.path("out"));
        let (arguments, pdf, figure) = match self {
            Self::Build(name, language) => {
                // The first row's y₀ or X.
                let figure = match name {
                    "transfer" => "319 319.8863",
                    "sigma" => "136 385.850",
                    _ => "3 873 043.065",
                };
                (format!("build {name}.toml --lang {language} --strict --out out"), "out/volume.pdf", figure)
            }
            Self::Collation => {
                desk.write("typed.csv", "x0_km,column,as_transcribed\n0,n1,826 046\n");
                ("collate 1980 typed.csv --lang en --out out".to_owned(), "out/collation.pdf", "826")
            }
            Self::Form => {
                let arguments = "worksheet --to east 1945024.114 374626.987 --lang en --pdf form.pdf";
                (arguments.to_owned(), "form.pdf", "1943254.254")
            }
        };
        let said = desk.expect(0, &format!("{arguments} --templates {folder}"));
        assert!(!said.contains("warning"), "{arguments}, with {file}: {said}");
        assert_says(&desk.text(pdf), &[figure]);
        if let Self::Build(..) = self {
            let stored = sha256(desk.read(&format!("templates/{file}")).as_bytes());
            assert_eq!(desk.json("out/manifest.json")["templates"][file], stored);
        }
    }
}

#[test]
fn its_templates_and_words_set_every_document() {
    let desk = stored();
    for document in [TRANSFER, SIGMA, PROJECTION, Document::Collation, Document::Form] {
        document.assert_is_set_with(&desk, "templates", "style.typ");
    }
}

#[test]
fn each_of_its_templates_works_alone_among_the_current_ones() {
    let uses: [(&str, &[Document]); 13] = [
        ("style.typ", &[TRANSFER, Document::Collation, Document::Form]),
        ("tables.typ", &[TRANSFER, SIGMA, PROJECTION, Document::Collation]),
        ("figures.typ", &[TRANSFER]),
        ("formulas.typ", &[TRANSFER, SIGMA, PROJECTION]),
        ("volume.typ", &[TRANSFER, SIGMA, PROJECTION]),
        ("explain-transfer.typ", &[TRANSFER]),
        ("explain-sigma.typ", &[SIGMA]),
        ("explain-projection.typ", &[PROJECTION]),
        ("check.typ", &[TRANSFER]),
        ("collation.typ", &[Document::Collation]),
        ("form.typ", &[Document::Form]),
        ("words/zh.toml", &[TRANSFER]),
        ("words/en.toml", &[Document::Build("transfer", "en"), SIGMA, PROJECTION, Document::Collation]),
    ];
    let desk = stored();
    assert_eq!(uses.len(), desk.json("sigma/manifest.json")["templates"].as_object().unwrap().len());
    for (index, (file, documents)) in uses.into_iter().enumerate() {
        let folder = format!("alone-{index}");
        desk.write(&format!("{folder}/{file}"), desk.read(&format!("templates/{file}")));
        for document in documents {
            document.assert_is_set_with(&desk, &folder, file);
        }
    }
}

/// The flags that a command's help defines, such as `-o` and `--out`.
fn flags(help: &str) -> BTreeSet<&str> {
    let words =
        help.lines().flat_map(|line| line.split_whitespace().take_while(|word| word.starts_with('-')));
    words.map(|flag| flag.trim_end_matches(',')).collect()
}

#[test]
fn its_commands_keep_their_flags() {
    let desk = stored();
    for (file, help) in desk.snapshot("help") {
        let command = file.trim_end_matches(".txt");
        let (then, now) = (String::from_utf8(help).unwrap(), desk.expect(0, &format!("{command} -h")));
        assert!(flags(&then).contains("--quiet"));
        let lost: Vec<_> = flags(&then).difference(&flags(&now)).copied().collect();
        assert!(lost.is_empty(), "`{command}` has lost {lost:?}");
    }
}
