//! `zonetab verify`, and the read-back in `build` and `check`.

use std::fs;

use serde_json::{Value, json};
use zonetab_io::sha256;

use crate::support::archive::FIRST_RELEASE;
use crate::support::built::WHOLE;
use crate::{Desk, ROOT, SMALL, assert_says, command, finish};

/// The exit status and the findings, on a machine without Typst.
fn verify(desk: &Desk, folder: &str) -> (i32, Value) {
    let mut verify = command(&desk.0, &format!("verify {folder} --json"));
    verify.env("PATH", "").env("ZONETAB_TYPST", "");
    let (status, out, err) = finish(verify, "");
    (status, serde_json::from_str(&out).expect(&err))
}

#[test]
fn a_fresh_folder_passes_and_is_left_as_it_was() {
    let desk = Desk::with_book(SMALL);
    desk.write("out/.DS_Store", "");
    let before = desk.snapshot("out");
    let (status, found) = verify(&desk, "out");
    assert_eq!((status, &found["faults"], &found["warnings"]), (0, &json!([]), &json!([])));
    assert_eq!(found["check"]["pages"], desk.json("out/check.json")["pages"]);
    assert_eq!(found["check"]["pages"]["sha256"], sha256(&before["volume.pdf"]));
    assert!(found["check"]["pages"]["verified"] == true && desk.snapshot("out") == before);

    desk.add_built("proof", SMALL, "--pages 2");
    assert_says(&desk.expect(0, "verify proof"), &["passed", "only sample pages"]);
}

#[test]
fn changed_absent_and_stray_files_are_named() {
    let desk = Desk::new(SMALL);
    desk.expect(0, "tables e.toml --format json --out out");
    desk.write("out/tables.json", desk.read("out/tables.json") + " ");
    fs::rename(desk.path("out/blocks.csv"), desk.path("out/blocks.txt")).unwrap();
    let (status, found) = verify(&desk, "out");
    let states = json!({ "blocks.csv": "absent", "blocks.txt": "stray", "constants.csv": "intact", "critical.csv": "intact", "tables.json": "changed" });
    assert_eq!((status, &found["files"], found["faults"].as_array().unwrap().len()), (1, &states, 3));
}

#[test]
fn what_is_wrong_is_found_though_the_manifest_agrees_with_it() {
    let desk = Desk::with_book(SMALL);
    desk.add_built("other", &format!("{}ellipsoid = 'iag75'", SMALL.replace("small", "other")), WHOLE);
    let other = desk.snapshot("other");
    let one_digit =
        |name: &str, before: &str| desk.read(name).replacen(before, &format!("{before}1"), 1).into_bytes();
    let mut flattering = desk.json("out/check.json");
    flattering["proof"]["y"]["bound_mm"] = json!(1.0);
    for (name, bytes, fault) in [
        (
            "constants.csv",
            one_digit("out/constants.csv", "\n3002,"),
            "constants.csv, line 3: x0_km 3002, column y0",
        ),
        ("constants.csv", b"no table".to_vec(), "constants.csv: no header"),
        (
            "tables.json",
            one_digit("out/tables.json", "[\"3002\",\""),
            "tables.json [constants], line 3: x0_km 3002",
        ),
        (
            "tables.json",
            desk.read("out/tables.json").replace("\"blocks\"", "\"x\"").replace("m3", "x").into_bytes(),
            "lacks the table `blocks`",
        ),
        ("tables.json", other["tables.json"].clone(), "tables.json does not name the manifest's edition"),
        (
            "tables.xlsx",
            other["tables.xlsx"].clone(),
            "tables.xlsx [constants], line 2: x0_km 3000, column y0",
        ),
        ("volume.pdf", other["volume.pdf"].clone(), "page 2"),
        ("volume.pdf", b"%PDF-1.7 and no more".to_vec(), "volume.pdf: "),
        ("check.json", other["check.json"].clone(), "check.json is a report on another edition"),
        ("check.json", flattering.to_string().into_bytes(), "check.json bounds the error in y by 1 mm"),
    ] {
        desk.add_built("copy", SMALL, WHOLE);
        desk.forge("copy", name, bytes);
        let said = desk.expect(1, "verify copy");
        assert_says(&said, &["FAILED", fault]);
        assert!(!said.contains("has changed"), "{said}");
    }
}

#[test]
fn a_volume_with_fewer_pages_than_its_report_verified_fails() {
    let desk = Desk::new(&SMALL.replace("3100", "3200"));
    desk.expect(0, "build e.toml --out out");
    desk.expect(0, "build e.toml --pages 2-3 --out sample");
    let sample = fs::read(desk.path("sample/volume.pdf")).unwrap();
    let mut title_page = lopdf::Document::load(desk.path("out/volume.pdf")).unwrap();
    title_page.delete_pages(&Vec::from_iter(title_page.get_pages().into_keys().skip(1)));
    let mut no_tables = Vec::new();
    title_page.save_to(&mut no_tables).unwrap();

    for (pdf, pages) in [(no_tables, 0), (sample, 2)] {
        // The hashes all agree, so only the pages themselves show the loss.
        desk.restore("copy", &desk.snapshot("out"));
        let mut report = desk.json("out/check.json");
        report["pages"]["sha256"] = sha256(&pdf).into();
        desk.forge("copy", "volume.pdf", pdf);
        desk.forge("copy", "check.json", report.to_string());
        let fault = format!(
            "check.json verified 4 pages of tables in volume.pdf, but it has {pages} that are recognised"
        );
        let (status, found) = verify(&desk, "copy");
        assert_eq!((status, &found["faults"]), (1, &json!([fault])));
    }
}

#[test]
fn a_folder_without_a_manifest_to_go_by_exits_with_2() {
    let desk = Desk::new(SMALL);
    desk.expect(0, "tables e.toml --out out");
    let manifest = desk.read("out/manifest.json");
    assert_says(&desk.expect(2, "verify nowhere"), &["no manifest.json in nowhere"]);
    for (text, cause) in [
        (manifest[..100].to_owned(), "not a manifest"),
        (manifest.replace("\"format\": 1", "\"format\": 2"), "newer zonetab"),
        (manifest.replace("\"zone_width\": 6", "\"zone_width\": 60"), "zone_width"),
    ] {
        desk.write("out/manifest.json", text);
        assert_says(&desk.expect(2, "verify out"), &["out/manifest.json", cause]);
    }
}

#[test]
fn the_releases_folders_pass_with_the_proven_bound() {
    let desk = FIRST_RELEASE.unpack();
    for name in FIRST_RELEASE.editions {
        let (status, found) = verify(&desk, name);
        assert_eq!((status, &found["check"]["pages"]["verified"]), (0, &json!(true)), "{}", found["faults"]);
        let printed = desk.json(&format!("{name}/check.json"))["sweep"]["max_y_mm"].as_f64().unwrap();
        let bound = found["check"]["proof"]["y"]["overall_mm"].as_f64().unwrap();
        assert!(bound >= printed);
        assert_says(
            found["warnings"][0].as_str().unwrap(),
            &[&format!("{printed:.2} mm"), &format!("{bound} mm in y")],
        );
    }
}

#[test]
fn a_template_that_misprints_publishes_nothing() {
    let desk = Desk::new(SMALL);
    let volume = fs::read_to_string(format!("{ROOT}/templates/volume.typ")).unwrap();
    desk.write("style/volume.typ", format!("#show \"37\": \"73\"\n{volume}"));
    assert_says(
        &desk.expect(1, "build e.toml --templates style --out out"),
        &["page 2", "nothing was published"],
    );
    assert_eq!(desk.snapshot("out").into_keys().collect::<Vec<_>>(), ["failed"]);
    let wrong = &desk.json("out/failed/check.json")["pages"]["wrong"];
    assert!(
        wrong.as_array().unwrap().iter().any(|cell| cell["page"] == 2 && cell["roman"] != true),
        "{wrong}"
    );

    desk.expect(1, "check e.toml --volume out/failed/rejected.pdf --no-pdf");
    desk.expect(0, "build e.toml --out out");
    assert!(!desk.path("out/failed").exists());
    desk.expect(0, "check e.toml --volume out/volume.pdf --strict --no-pdf");
    assert_says(&desk.expect(2, "check e.toml --volume e.toml --no-pdf"), &["e.toml", "PDF"]);
}

#[test]
fn pages_that_are_not_recognised_warn_and_fail_only_when_strict() {
    let desk = Desk::new(SMALL);
    desk.write("style/volume.typ", "#set document(date: datetime(year: 2000, month: 1, day: 1))\nNo tables.");
    assert_says(
        &desk.expect(0, "build e.toml --templates style --out out"),
        &["warning: pages not verified"],
    );
    assert_eq!(desk.json("out/check.json")["pages"]["verified"], false);
    assert_says(&desk.pages("out/check.pdf")[0].to_lowercase(), &["pages not verified"]);
    assert_says(&desk.expect(0, "verify out"), &["warning: pages not verified"]);
    desk.expect(1, "verify out --strict");
    for partial in ["", " --partial"] {
        let said = desk.expect(2, &format!("check e.toml --volume out/volume.pdf --no-pdf{partial}"));
        assert_says(&said, &["out/volume.pdf", "as a table of `small`"]);
    }
    desk.expect(1, "build e.toml --templates style --strict --out strict");
    assert!(!desk.path("strict/volume.pdf").exists());
}
