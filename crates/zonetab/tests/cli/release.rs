//! What users stored with earlier releases still works: edition files, output folders, templates and
//! words. So do those releases' commands, their flags and the keys of their outputs.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use zonetab_tables::Edition;

use crate::support::archive::{Archive, FIRST_RELEASE, SECOND_RELEASE, SYSTEMS};
use crate::{Desk, assert_says};

const RELEASES: [Archive; 2] = [FIRST_RELEASE, SECOND_RELEASE];

/// Returns the path of every key in `value`, such as `/sweep/percentiles/x_mm`.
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

/// Asserts that `now` has every value that `then` has, at any depth.
#[track_caller]
fn assert_keeps_values(then: &Value, now: &Value, path: &str) {
    match then.as_object() {
        Some(entries) => {
            entries
                .iter()
                .for_each(|(key, then)| assert_keeps_values(then, &now[key], &format!("{path}/{key}")));
        }
        None => assert_eq!(then, now, "{path}"),
    }
}

/// Builds each of the archive's editions again, into its own stored folder.
fn assert_builds_the_same_tables(release: &Archive) {
    let desk = release.unpack();
    for name in release.editions {
        let before = desk.snapshot(name);
        desk.expect(0, &format!("build {name}.toml --format json,xlsx --strict --out {name}"));
        let after = desk.snapshot(name);
        let added = Vec::from_iter(after.keys().filter(|file| !before.contains_key(*file)));
        assert_eq!((added, after.len()), (vec![&"index.html".to_owned()], before.len() + 1), "{name}");
        for (file, bytes) in &before {
            if file.ends_with(".csv") {
                assert!(after[file] == *bytes, "{name}/{file} has changed");
            } else if file.ends_with(".json") {
                let [then, now] =
                    [bytes, &after[file]].map(|bytes| serde_json::from_slice::<Value>(bytes).unwrap());
                // The names of fonts are up to the machine, and those of templates to the release.
                let is_name = |key: &&String| key.starts_with("/fonts/") || key.starts_with("/templates/");
                let (old_keys, new_keys) = (keys(&then), keys(&now));
                let lost: Vec<_> = old_keys.difference(&new_keys).filter(|key| !is_name(key)).collect();
                assert!(lost.is_empty(), "{name}/{file} has lost {lost:?}");
                assert_keeps_values(&then["edition"], &now["edition"], &format!("{name}/{file}"));
                assert!(then["tables"] == now["tables"], "{name}/{file} has other tables");
            }
        }
    }
}

#[test]
fn the_first_releases_editions_build_the_same_tables_in_place() {
    assert_builds_the_same_tables(&FIRST_RELEASE);
}

#[test]
fn the_second_releases_editions_build_the_same_tables_in_place() {
    assert_builds_the_same_tables(&SECOND_RELEASE);
}

#[test]
fn edition_files_that_init_wrote_keep_their_meaning() {
    let desk = FIRST_RELEASE.unpack();
    desk.expect(0, "tables draft.toml --out draft");
    desk.expect(0, "tables cgcs2000-3 --out source");
    assert!(desk.read("draft/constants.csv") == desk.read("source/constants.csv"));

    let desk = SECOND_RELEASE.unpack();
    let files = desk.snapshot("drafts");
    let drafts: Vec<_> = files.keys().filter_map(|file| file.strip_suffix(".toml")).collect();
    assert_eq!(drafts.len(), 7);
    for name in drafts {
        let edition = Edition::load(desk.path(&format!("drafts/{name}.toml")).to_str().unwrap()).unwrap();
        assert_keeps_values(&desk.json(&format!("drafts/{name}.json"))["edition"], &json!(edition), name);
    }
}

#[test]
fn stored_tables_pass_the_check() {
    for release in RELEASES {
        let desk = release.unpack();
        for name in release.editions {
            desk.expect(0, &format!("check {name}.toml --table {name}/constants.csv --no-pdf --out checked"));
            let report = desk.json("checked/check.json");
            let manifest = desk.json(&format!("{name}/manifest.json"));
            let checked = report["files"].as_array().unwrap();
            for subject in checked {
                assert_eq!(subject["sha256"], manifest["files"][subject["file"].as_str().unwrap()]);
            }
            assert_eq!(
                checked.len(),
                desk.snapshot(name).keys().filter(|file| file.ends_with(".csv")).count()
            );
        }
    }
}

#[test]
fn the_second_releases_folders_verify_with_the_same_bounds() {
    let desk = SECOND_RELEASE.unpack();
    for name in SECOND_RELEASE.editions {
        let said = desk.expect(0, &format!("verify {name} --strict --json"));
        let found: Value = serde_json::Deserializer::from_str(&said).into_iter().next().unwrap().unwrap();
        assert_eq!(found["faults"], json!([]), "{name}");
        // The running text of an earlier release cannot be read back, and nothing else draws a warning.
        let [warning] = &found["warnings"].as_array().unwrap()[..] else { panic!("{name}: {said}") };
        assert_says(warning.as_str().unwrap(), &["Not checked", "zonetab 0.1.0"]);
        let stored = desk.json(&format!("{name}/check.json"));
        assert_eq!(found["check"]["pages"]["read"], stored["pages"]["read"], "{name}");
        // These kinds' proofs now allow for other roundings, so their searches stop elsewhere in the bracket.
        let moved = match stored["volume"].as_str().unwrap() {
            "sigma-1956" => Some([2.3859, 2.3227]),
            "projection" => Some([2.3499, 2.169]),
            "lambert" => Some([0.7412, 0.5992]),
            _ => None,
        };
        for (index, axis) in ["x", "y"].into_iter().enumerate() {
            let [now, then] = [&found["check"], &stored].map(|check| &check["proof"][axis]);
            let expected = moved.map_or(then["bound_mm"].as_f64(), |bounds| Some(bounds[index]));
            assert_eq!(now["bound_mm"].as_f64(), expected, "{name}");
            let holds =
                |one: &Value, other: &Value| one["attained_mm"].as_f64() <= other["bound_mm"].as_f64();
            assert!(holds(now, then) && holds(then, now), "{name}: {now}, {then}");
        }
    }
    assert_says(&desk.expect(0, "verify tables-only"), &["passed", "3 of the 3"]);
    assert_says(&desk.expect(0, "verify sample"), &["passed", "sample"]);
}

#[test]
fn folders_verify_whatever_has_become_of_their_systems() {
    let desk = SYSTEMS.unpack();
    for name in SYSTEMS.editions {
        assert_says(&desk.expect(0, &format!("verify {name} --strict")), &["passed"]);
    }
}

#[test]
fn editions_give_their_stored_tables_once_they_are_written_as_the_refusal_says() {
    let desk = SYSTEMS.unpack();
    let parallel = r#"PARAMETER["Standard_Parallel_1",35]"#;
    let both = format!(r#"{parallel},PARAMETER["Standard_Parallel_2",35]"#);
    let in_feet = r#"PARAMETER["False easting",200000,LENGTHUNIT["system unit",0.3048006096012192]]"#;
    assert_says(&desk.expect(2, "tables unitless.toml"), &["unitless.wkt, line 1"]);
    for (name, file, old, new) in [
        ("words", "words.toml", "lon_0=117:30", "lon_0=117.5"),
        ("words", "words.toml", "K=9996/10000", "k=9996/10000"),
        ("words", "words.toml", "+datum=WGS84", ""),
        ("one-parallel", "esri-one-parallel.prj", parallel, &both),
        ("unitless", "unitless.wkt", r#"PARAMETER["False easting",200000]"#, in_feet),
    ] {
        assert_says(&desk.expect(2, &format!("tables {name}.toml --out {name}")), &[old, new]);
        desk.write(file, desk.read(file).replace(old, new));
    }
    for name in SYSTEMS.editions {
        let before = desk.snapshot(name);
        desk.expect(0, &format!("tables {name}.toml --format json --out {name}"));
        let after = desk.snapshot(name);
        assert!(after.keys().eq(before.keys()), "{name} now has {:?}", after.keys());
        for (file, bytes) in before.iter().filter(|(file, _)| !file.ends_with(".json")) {
            assert!(after[file] == *bytes, "{name}/{file} has changed");
        }
    }
    // These zones have no numbers, so 27 and 39 must remain meridians.
    assert_eq!(desk.json("near/manifest.json")["edition"]["zones"], json!({ "from": 27, "to": 39 }));
}

#[test]
fn a_stored_folder_takes_later_runs_and_keeps_its_volume() {
    for release in RELEASES {
        let desk = release.unpack();
        let before = desk.snapshot("sigma");
        assert!(!desk.expect(0, "tables sigma.toml --out sigma").contains("warning"));
        let after = desk.snapshot("sigma");
        assert!(after.keys().eq(before.keys()) && after["volume.pdf"] == before["volume.pdf"]);
        desk.expect(0, "verify sigma");

        desk.expect(0, "build sigma.toml --pages 2 --out sigma");
        assert!(desk.snapshot("sigma/superseded")["volume.pdf"] == before["volume.pdf"]);
    }

    // A report's folder has no manifest, so nothing shows that its files were not changed.
    let desk = SECOND_RELEASE.unpack();
    let before = desk.snapshot("report");
    desk.expect(0, "check transfer.toml --no-pdf --out report");
    assert!(desk.snapshot("report/superseded")["check.json"] == before["check.json"]);
}

/// The text of each kind of document, as a folder of templates sets it.
struct Documents {
    volume: String,
    report: String,
    collation: String,
    form: String,
}

impl Documents {
    /// Sets the second release's transfer edition with `options`. None of it may draw a warning.
    #[track_caller]
    fn set_with(desk: &Desk, options: &str) -> Self {
        for command in [
            "build transfer.toml --strict --out out",
            "collate transfer.toml typed.csv --out collated",
            "worksheet transfer.toml --to east 3911688.826 125458.404 --pdf form.pdf",
        ] {
            let said = desk.expect(0, &format!("{command} {options}"));
            assert!(!said.contains("warning"), "{command} {options}: {said}");
        }
        assert!(desk.path("out/cover.pdf").is_file());
        let [volume, report, collation, form] =
            ["out/volume.pdf", "out/check.pdf", "collated/collation.pdf", "form.pdf"]
                .map(|pdf| desk.text(pdf));
        Self { volume, report, collation, form }
    }
}

#[test]
fn unchanged_templates_of_each_release_set_every_document() {
    let first = FIRST_RELEASE.unpack();
    let desk = SECOND_RELEASE.unpack();
    std::fs::rename(first.path("templates"), desk.path("first")).unwrap();
    let built_in = Documents::set_with(&desk, "--quiet");
    for folder in ["first", "templates"] {
        let set = Documents::set_with(&desk, &format!("--templates {folder}"));
        assert!(set.volume == built_in.volume && set.report == built_in.report, "{folder}");
        assert!(set.collation == built_in.collation && set.form == built_in.form, "{folder}");
    }
}

#[test]
fn a_changed_style_is_used_alone_and_among_unchanged_templates() {
    let desk = SECOND_RELEASE.unpack();
    desk.restore("templates", &desk.snapshot("style-only"));
    for folder in ["style-only", "templates"] {
        let set = Documents::set_with(&desk, &format!("--templates {folder}"));
        for text in [set.volume, set.report, set.collation, set.form] {
            assert_says(&text, &["House style of the mapping office"]);
        }
    }
}

#[test]
fn changed_templates_print_what_they_did() {
    let set = Documents::set_with(&SECOND_RELEASE.unpack(), "--templates changed");
    assert_says(&set.volume, &["Changed title page, good to 4.19 mm"]);
    assert_says(&set.report, &["Changed report on Zone-transfer tables"]);
    assert_says(&set.collation, &["Changed collation of typed.csv"]);
    assert_says(&set.form, &["Changed form"]);
}

#[test]
fn a_changed_tables_template_sets_the_former_table_two_and_is_named_for_the_present_one() {
    let desk = SECOND_RELEASE.unpack();
    desk.write("old/tables.typ", desk.read("templates/tables.typ") + "// Changed.\n");
    // These rows lie in two bands. Their page would fit, but without the northings above each band's column.
    let edition = "name = 'e'\nlanguage = 'en'\nnorthing_km = { from = 5900, to = 6100, step = 20 }\n\
                   tolerance_mm = 1000\n[original]\ncitation = 'A book'\n";
    desk.write("former.toml", edition);
    desk.expect(0, "build former.toml --templates old --out former");
    desk.write("present.toml", format!("{edition}table_2_reach_km = 60"));
    let said = desk.expect(2, "build present.toml --templates old --out present");
    assert_says(&said, &["tables.typ", "cannot set page", "zonetab init --templates NEW"]);
}

#[test]
fn translated_and_reworded_entries_are_all_used() {
    let desk = SECOND_RELEASE.unpack();
    let set = Documents::set_with(&desk, "--templates own-words");
    assert_says(&set.volume, &["What this volume holds"]);
    assert_says(&set.report, &["Examined by"]);

    // A translation lacks the entries that were added since, of which a build warns.
    let german = "--templates translated --lang de";
    desk.expect(0, &format!("build transfer.toml --out de {german}"));
    assert_says(&desk.text("de/volume.pdf"), &["Inhalt", "Abbildung", "Berechnet von", "um mehr als 4,19"]);
    assert_says(&desk.text("de/check.pdf"), &["BESTANDEN"]);
    desk.expect(0, &format!("collate transfer.toml typed.csv --out de {german}"));
    assert_says(&desk.text("de/collation.pdf"), &["Zusammenfassung", "Gegeben"]);
    desk.expect(0, &format!("build transfer.toml --pages 2 --out de-sample {german}"));
    assert_says(&desk.text("de-sample/volume.pdf"), &["Probedruck"]);

    // A strict build refuses it, and gives the command that adds what is missing.
    let (strict, complete) = (
        format!("build transfer.toml --strict --out strict {german}"),
        "init --words de --from transfer.toml --templates translated",
    );
    assert_says(&desk.expect(2, &strict), &["de.toml lacks", complete]);
    desk.expect(0, complete);
    desk.write("translated/words/de.toml", desk.read("translated/words/de.toml.new"));
    desk.expect(0, &strict);
    assert_says(&desk.text("strict/volume.pdf"), &["Inhalt", "um mehr als 4,19"]);
}

/// Returns the flags that a command's help defines, such as `-o` and `--out`.
fn flags(help: &str) -> BTreeSet<&str> {
    let words =
        help.lines().flat_map(|line| line.split_whitespace().take_while(|word| word.starts_with('-')));
    words.map(|flag| flag.trim_end_matches(',')).collect()
}

#[test]
fn commands_keep_their_flags() {
    for release in RELEASES {
        let desk = release.unpack();
        for (file, help) in desk.snapshot("help") {
            let command = file.trim_end_matches(".txt");
            let (then, now) = (String::from_utf8(help).unwrap(), desk.expect(0, &format!("{command} -h")));
            assert!(flags(&then).contains("--quiet"));
            let lost: Vec<_> = flags(&then).difference(&flags(&now)).copied().collect();
            assert!(lost.is_empty(), "`{command}` has lost {lost:?}");
        }
    }
}
