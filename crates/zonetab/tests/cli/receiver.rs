//! What a receiver can do with a folder alone: hold it to their own edition, and run what its reports print.

use std::fs;

use serde_json::{Value, json};

use crate::{Desk, ROOT, assert_says, run};

/// Its proven bound is about 4.9 mm, and a reader's error reaches more than 4.
const COAST: &str =
    "name = 'coast'\nlanguage = 'en'\nsystem = 'EPSG:4527'\nnorthing_km = { from = 3400, to = 3420 }\n";

/// Runs in `folder` every command that `text` quotes, and returns the largest error that they show.
#[track_caller]
fn run_quoted(folder: &std::path::Path, text: &str) -> f64 {
    let commands: Vec<&str> =
        text.lines().filter_map(|line| Some(line.split_once("with: zonetab ")?.1)).collect();
    assert!(!commands.is_empty(), "{text}");
    let error = |command: &&str| {
        let (_, out, err) = run(folder, &format!("{command} --json"), "");
        let worked: Value = serde_json::from_str(&out).unwrap_or_else(|_| panic!("{command}: {err}"));
        [0, 1].map(|axis| worked["error_mm"][axis].as_f64().unwrap().abs())
    };
    commands.iter().flat_map(error).fold(0.0, f64::max)
}

#[test]
fn a_folder_is_held_to_the_receivers_tables_and_tolerance() {
    let desk = Desk::new(COAST);
    let krasovsky = "ellipsoid = 'krasovsky'\nzone_width = 3\ntitle = 'CGCS2000'";
    desk.write("mistitled.toml", COAST.replace("system = 'EPSG:4527'", krasovsky));
    desk.write("coarse.toml", COAST.replace("3420 }", "3420, step = 20 }\ntolerance_mm = 5000"));
    desk.write(
        "renamed.toml",
        COAST.replace("coast", "mine").replace("'en'", "'zh'").replace("4527", "4528"),
    );
    desk.write("tight.toml", format!("{COAST}tolerance_mm = 4"));
    for name in ["e", "mistitled", "coarse"] {
        desk.expect(0, &format!("tables {name}.toml --out {name}"));
    }
    assert_says(
        &desk.expect(0, "verify e --against renamed.toml"),
        &["the tables of mine, within 5.5 mm: met"],
    );
    assert_says(
        &desk.expect(1, "verify mistitled --against e"),
        &[
            "title      CGCS2000",
            "krasovsky, a = 6378245 m",
            "`ellipsoid` is krasovsky in the folder, and cgcs2000 in coast",
        ],
    );
    let said = desk.expect(1, "verify coarse --against e.toml");
    assert_says(
        &said,
        &["5000 mm", "3400 to 3420 km every 20 km", "`northing_km`", "to hold the 5.5 mm of coast"],
    );
    assert!(run_quoted(desk.0.path(), &desk.expect(1, "verify e --against tight.toml")) > 4.0);
}

#[test]
fn a_folder_serves_as_its_edition_and_its_commands_need_nothing_else() {
    let desk = Desk::new(&format!("{COAST}foreword = 'For the coast survey.'\n"));
    // A folder may have the name of a built-in edition.
    desk.expect(0, "build e.toml --out 1980");
    desk.write("e.toml", "");
    let proof = desk.json("1980/check.json")["proof"].take();
    let error = run_quoted(&desk.path("1980"), &format!("with: {}", proof["y"]["command"].as_str().unwrap()));
    assert!((error - proof["y"]["attained_mm"].as_f64().unwrap()).abs() < 0.011, "{error}");
    desk.expect(0, "tables ./1980 --out again");
    assert_eq!(desk.json("again/manifest.json")["edition"], desk.json("1980/manifest.json")["edition"]);

    // y₀ enters a result twice. The lost row must not stop the commands from working elsewhere.
    let table = desk.read("1980/constants.csv").replace("143693.1035", "143693.1935");
    let table: String = table.split_inclusive('\n').filter(|line| !line.starts_with("3414,")).collect();
    desk.forge("1980", "constants.csv", table);
    let before = desk.snapshot("1980");
    let said = desk.expect(1, "verify 1980 --out mine");
    assert!((175.0..185.0).contains(&run_quoted(desk.0.path(), &said)), "{said}");
    assert_eq!(desk.snapshot("1980"), before);
    assert_eq!(desk.json("mine/check.json")["folder"]["faults"][0]["kind"], "folder.report_on_other_files");
    let page = desk.pages("mine/check.pdf")[0].replace('\n', " ");
    assert_says(&page, &["must not be used", "143693.1935", "143693.1035", "blunder"]);
    assert_says(&desk.expect(2, "verify 1980 --out ./1980/"), &["must stay as it came"]);
    assert_says(&desk.expect(2, "verify 1980 --out again"), &["must stay as it came"]);
    // From inside the folder, the commands start as those of a build do, but are not for the report's folder.
    let (_, said, _) = run(desk.path("1980"), "check . --no-pdf --out ../inside", "");
    assert!(said.contains("zonetab worksheet . ") && !said.contains("holds this report"), "{said}");
    assert_says(&desk.expect(1, "check ./1980 --no-pdf"), &["found 143693.1935"]);
    assert_says(
        &desk.expect(2, "worksheet ./1980 --to east 3414500 143000 --table 1980/constants.csv"),
        &["x0_km 3414"],
    );
}

#[test]
fn a_blunder_and_a_slip_are_told_apart() {
    let desk = Desk::new(COAST);
    desk.expect(0, "tables e.toml --out made");
    let table = desk.read("made/constants.csv").replace("143693.1035", "143693.1036");
    desk.write("made/constants.csv", table.replace(",-0.02675692,", ",0.02675692,"));
    let said = desk.expect(1, "check made --out c");
    assert_says(
        &said,
        &[
            "page 2; a small slip, which with rounding moves some results by",
            "(a lost sign); page 2; a blunder",
        ],
    );
    let sample = said.lines().find(|line| line.contains("in a sample of")).unwrap();
    assert!(sample.contains(" km") && sample.ends_with("FAIL"), "{sample}");

    let report = desk.json("c/check.json");
    // The sign of m turns m·Δy round, at the edge of a reach of 120 km.
    let shift = report["cells"]["wrong"][1]["effect"]["shift_mm"][0].as_f64().unwrap();
    assert!((shift / (2.0 * 0.02675692 * 120e6) - 1.0).abs() < 1e-3, "{shift}");
    // A tenth of the points are in the damaged row, and their errors are spread evenly up to that.
    let percentile = report["sweep"]["percentiles"][3]["x_mm"].as_f64().unwrap();
    assert!((percentile / (0.9 * shift) - 1.0).abs() < 0.02, "{percentile}");
    let page = desk.pages("c/check.pdf")[0].replace('\n', " ");
    assert!(!page.contains("witness") && page.contains("A reader rounds at every step"), "{page}");
    assert_says(&desk.text("c/check.pdf"), &["> 5.5 mm", "effect of a wrong number"]);
}

#[test]
fn a_misprint_has_its_effect_on_the_ground_and_the_gravest_is_on_the_first_page() {
    let desk = Desk::new(COAST);
    let ours = fs::read_to_string(format!("{ROOT}/templates/tables.typ")).unwrap();
    // The first y₀ is 0.1 mm out, and the second 0.5 m.
    let misprints = "#let intact = table-page\n#let table-page(..all) = {\n\
                     show \"1035\": \"1036\"\nshow \"3489\": \"8489\"\nintact(..all)\n}";
    desk.write("house/tables.typ", format!("{ours}\n{misprints}\n"));
    let said = desk.expect(1, "build e.toml --templates house --out made");
    assert_says(&said, &["143666.3489; a blunder", "143693.1035; a small slip"]);

    let wrong = desk.json("made/failed/check.json")["pages"]["wrong"].take();
    // y₀ enters a result twice.
    let shift = wrong[1]["effect"]["shift_mm"][1].as_f64().unwrap();
    assert!((shift - 1000.0).abs() < 5.0, "{wrong}");
    assert_says(&desk.pages("made/failed/check.pdf")[0].replace('\n', " "), &["143666.3489; a blunder"]);
}

#[test]
fn a_right_control_point_out_of_reach_is_not_called_wrong() {
    let desk = Desk::new(COAST);
    // The second point goes east, from 120 km west of its meridian. The tables serve it only going west.
    desk.write("zone39.csv", "x,y\n3418500.123,39600000.456\n3410000.000,39380000.000\n");
    desk.expect(0, "convert --from EPSG:4527 --to EPSG:4528 zone39.csv --output zone40.csv");
    let (given, known) = (desk.read("zone39.csv"), desk.read("zone40.csv"));
    let pairs = given.lines().zip(known.lines()).skip(1).map(|(given, known)| format!("{given},{known}\n"));
    let points = format!("x1,y1,x2,y2\n{}", String::from_iter(pairs));
    desk.write("points.csv", &points);
    assert_says(&desk.expect(0, "check e.toml --control points.csv --no-pdf"), &["not served"]);
    // A wrong zone number shows no way at all.
    desk.write("points.csv", points.replacen(",40", ",41", 1));
    assert_says(
        &desk.expect(1, "check e.toml --control points.csv --no-pdf"),
        &["line 2: the residual is 1000 km"],
    );
}

#[test]
fn a_wrong_entry_of_a_critical_table_is_met_however_narrow_its_band() {
    let desk =
        Desk::new("name = 'e'\nnorthing_km = { from = 1940, to = 1980 }\noriginal = { citation = 'a book' }");
    desk.expect(0, "tables e.toml --out made");
    // εy is added to the result as it stands.
    desk.write(
        "made/table2-critical.csv",
        desk.read("made/table2-critical.csv").replace(",34.0\n", ",54.0\n"),
    );
    assert_says(&desk.expect(1, "check made --no-pdf"), &["expected 34.0; page", "moves a result by 20 m\n"]);
}

#[test]
fn a_folder_is_judged_by_the_claim_that_it_made() {
    let desk = Desk::new(COAST);
    desk.expect(0, "tables e.toml --out t");
    desk.expect(0, "check t --no-pdf --out t");
    let mut report = desk.json("t/check.json");
    // This tolerance holds for points that are given in millimetres, and not for finer ones.
    let tolerance = json!(report["proof"]["y"]["bound_mm"].as_f64().unwrap() + 0.01);
    let mut manifest = desk.json("t/manifest.json");
    (manifest["edition"]["tolerance_mm"], report["edition"]["tolerance_mm"]) = (tolerance.clone(), tolerance);
    desk.write("t/manifest.json", manifest.to_string());
    desk.forge("t", "check.json", report.to_string());
    assert_says(&desk.expect(1, "verify t"), &["is not proved to keep a reader within"]);

    for axis in ["x", "y"] {
        report["proof"][axis].as_object_mut().unwrap().remove("overall_mm");
    }
    desk.forge("t", "check.json", report.to_string());
    assert_says(
        &desk.expect(0, "verify t"),
        &["warning: Table I claims", "only for points that need no rounding"],
    );
    desk.expect(1, "verify t --against t");
}

#[test]
fn no_template_puts_a_false_bound_on_the_page_to_sign() {
    let desk = Desk::new(COAST);
    desk.expect(0, "tables e.toml --out t");
    let ours = fs::read_to_string(format!("{ROOT}/templates/check.typ")).unwrap();
    let title = "#paper-title(doc.title)";
    for (forged, cause) in [
        (ours.replace(title, "The error is at most 0.3 mm."), "states 0.3 mm"),
        (format!("#show regex(\"[0-9]\"): \"9\"\n{ours}"), "does not state the proven bounds"),
    ] {
        desk.write("house/check.typ", forged);
        assert_says(&desk.expect(2, "check t --templates house --out t"), &[cause]);
        assert!(!desk.path("t/check.pdf").exists());
    }
    desk.write("house/check.typ", ours.replace(title, "Form 7.2, filed in a 50 mm binder"));
    desk.expect(0, "check t --templates house --out t");
    desk.expect(0, "verify t");

    desk.write("finer.toml", format!("{COAST}extra_digits = 1"));
    desk.expect(0, "check finer.toml --out finer");
    desk.forge("t", "check.pdf", fs::read(desk.path("finer/check.pdf")).unwrap());
    assert_says(&desk.expect(1, "verify t"), &["the page to sign in check.pdf states"]);
}

#[test]
fn every_finding_about_a_folder_has_its_sentence() {
    let words = zonetab_publish::Words::english().unwrap();
    for file in
        ["verify/mod.rs", "verify/against.rs", "verify/claims.rs", "verify/files.rs", "check/signed.rs"]
    {
        let source = fs::read_to_string(format!("{ROOT}/crates/zonetab/src/{file}")).unwrap();
        let keys: Vec<&str> = source.split('"').filter(|literal| literal.starts_with("folder.")).collect();
        assert!(!keys.is_empty() && keys.iter().all(|key| words.find(key).is_some()), "{file}: {keys:?}");
    }
}
