//! A folder never holds a file that its others make untrue, and runs take turns at it.

use std::process::Stdio;

use zonetab_io::sha256;

use crate::{Desk, SMALL, assert_says, command};

/// Asserts that the manifest lists just the files that `folder` has, and gives their names.
#[track_caller]
fn listed(desk: &Desk, folder: &str) -> Vec<String> {
    let mut files = desk.snapshot(folder);
    files.retain(|name, _| name != "manifest.json" && name != "superseded");
    let hashes: serde_json::Value = files.iter().map(|(name, bytes)| (name.clone(), sha256(bytes))).collect();
    assert_eq!(desk.json(&format!("{folder}/manifest.json"))["files"], hashes);
    files.into_keys().collect()
}

fn superseded(desk: &Desk) -> Vec<String> {
    if desk.path("out/superseded").exists() {
        desk.snapshot("out/superseded").into_keys().collect()
    } else {
        Vec::new()
    }
}

#[test]
fn files_that_are_still_true_stay_in_the_manifest() {
    let desk = Desk::new(SMALL);
    desk.expect(0, "tables e.toml --format json,xlsx --out out");
    for arguments in ["build e.toml", "tables e.toml", "check e.toml --volume out/volume.pdf --no-pdf"] {
        assert!(!desk.expect(0, &format!("{arguments} --out out")).contains("warning"));
        assert_eq!((listed(&desk, "out").len(), superseded(&desk).len()), (9, 0), "{arguments}");
    }
    assert!(desk.json("out/manifest.json")["typst"].is_string());
    desk.expect(0, "verify out");

    desk.write("e.toml", format!("{SMALL}paper = 'a4'"));
    desk.expect(0, "tables e.toml --out out");
    assert_eq!(listed(&desk, "out"), ["blocks.csv", "constants.csv", "critical.csv"]);
    assert_eq!(
        superseded(&desk),
        ["check.json", "check.pdf", "index.html", "tables.json", "tables.xlsx", "volume.pdf"]
    );
    assert!(desk.json("out/manifest.json")["typst"].is_null());
}

#[test]
fn another_editions_files_are_set_aside_and_none_is_lost() {
    let desk = Desk::new(SMALL);
    desk.write("other.toml", "name = 'other'\nvolume = 'projection'\nlatitude = { to = 1 }");
    desk.write("out/notes.txt", "mine");
    desk.expect(0, "tables e.toml --format xlsx --out out");
    let workbook = desk.snapshot("out").remove("tables.xlsx");

    let said = desk.expect(0, "tables other.toml --out out --quiet");
    assert_says(&said, &["out/tables.xlsx", "out/superseded/tables.xlsx"]);
    assert_eq!(superseded(&desk), ["blocks.csv", "critical.csv", "tables.xlsx"]);

    desk.expect(0, "tables other.toml --format xlsx --out out");
    desk.expect(0, "tables e.toml --out out");
    assert_eq!(
        superseded(&desk),
        ["blocks.csv", "critical.csv", "remainders.csv", "tables.2.xlsx", "tables.xlsx"]
    );
    assert!(desk.snapshot("out/superseded").remove("tables.xlsx") == workbook);
    assert_eq!(desk.read("out/notes.txt"), "mine");
}

#[test]
fn a_passed_report_does_not_stay_beside_a_failed_one() {
    for first in ["check e.toml", "build e.toml"] {
        let desk = Desk::new(SMALL);
        desk.expect(0, &format!("{first} --out out"));
        desk.expect(0, "tables e.toml --out t");
        desk.write("t/constants.csv", desk.read("t/constants.csv").replacen("\n3002,", "\n3002,1", 1));
        let said = desk.expect(1, "check e.toml --table t/constants.csv --no-pdf --out out");
        assert_says(&said, &["out/superseded/check.pdf"]);
        assert!(!desk.path("out/check.pdf").exists() && desk.json("out/check.json")["passed"] == false);
        if first.starts_with("build") {
            assert!(listed(&desk, "out").contains(&"volume.pdf".to_owned()));
            assert_eq!(desk.json("out/superseded/check.json")["passed"], true);
            assert_says(&desk.expect(1, "verify out"), &["check.json is a report on other files"]);
        }
    }
}

#[test]
fn a_later_check_does_not_silently_take_the_place_of_the_page_to_sign() {
    let desk = Desk::new(SMALL);
    desk.expect(0, "build e.toml --out out");
    let before = desk.snapshot("out");
    assert_says(&desk.expect(2, "check 1956 --no-pdf --out out"), &["out holds another edition", "--out"]);
    assert!(desk.snapshot("out") == before);

    desk.expect(0, "check e.toml --no-pdf --out out");
    assert_eq!(superseded(&desk), ["check.json", "check.pdf", "index.html"]);
    assert_says(&desk.expect(0, "verify out"), &["warning: check.json is of the tables alone"]);

    desk.expect(0, "build e.toml --pages 2 --out proof");
    desk.expect(1, "check e.toml --volume proof/volume.pdf --strict --no-pdf");
    desk.expect(1, "verify proof --strict");
    desk.expect(0, "check e.toml --volume proof/volume.pdf --no-pdf --out out");
    assert_eq!(desk.json("out/check.json")["unchecked"][0]["kind"], "absent-pages");
    assert!(desk.snapshot("out/superseded")["check.pdf"] == before["check.pdf"]);
    assert!(!listed(&desk, "out").contains(&"check.pdf".to_owned()));
}

#[test]
fn tables_that_no_manifest_lists_stay_with_a_warning() {
    let desk = Desk::new(SMALL);
    desk.write("out/tables.xlsx", "from elsewhere");
    assert_says(&desk.expect(0, "tables e.toml --out out"), &["out/tables.xlsx is not known to agree"]);
    assert_eq!((desk.read("out/tables.xlsx"), superseded(&desk).len()), ("from elsewhere".into(), 0));
}

#[test]
fn a_file_that_the_user_changed_is_kept_but_not_vouched_for() {
    let desk = Desk::new(SMALL);
    desk.expect(0, "tables e.toml --format json --out out");
    desk.write("out/tables.json", "mine");
    assert_says(&desk.expect(0, "tables e.toml --out out"), &["out/tables.json", "leaves it out"]);
    assert!(
        desk.read("out/tables.json") == "mine"
            && desk.json("out/manifest.json")["files"]["tables.json"].is_null()
    );
}

#[test]
fn a_manifest_moves_nothing_outside_its_folder() {
    let desk = Desk::new(SMALL);
    desk.write("beside.txt", "mine");
    desk.expect(0, "tables e.toml --out out");
    desk.write("out/manifest.json", desk.read("out/manifest.json").replace("blocks.csv", "../beside.txt"));
    assert_says(&desk.expect(2, "verify out"), &["`../beside.txt`"]);
    desk.expect(0, "tables 1956 --out out");
    assert_eq!(desk.read("beside.txt"), "mine");
}

#[test]
#[cfg(unix)]
fn a_run_waits_for_the_one_before_it() {
    use std::io::{BufRead, BufReader};

    let desk = Desk::new(SMALL);
    desk.expect(0, "tables 1956 --out out");
    let before = desk.snapshot("out");
    let turn = zonetab_io::output::FolderLock::take(&desk.path("out"), || {}).unwrap();
    let mut run = command(&desk.0, "tables e.toml --out out")
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut messages = BufReader::new(run.stderr.take().unwrap()).lines();
    assert_says(&messages.next().unwrap().unwrap(), &["waiting for another run"]);
    assert!(desk.snapshot("out") == before);
    drop(turn);
    assert!(run.wait().unwrap().success());
    assert_eq!(listed(&desk, "out"), ["blocks.csv", "constants.csv", "critical.csv"]);
}
