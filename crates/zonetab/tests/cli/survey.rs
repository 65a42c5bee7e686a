//! `zonetab survey`, through the binary.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::{Desk, ROOT, assert_says, command};

struct Run {
    status: i32,
    out: String,
    err: String,
}

fn examples() -> PathBuf {
    Path::new(ROOT).join("examples/survey")
}

/// Runs the sheet that `name` starts with on a file of that name.
fn survey(name: &str, contents: impl AsRef<[u8]>, flags: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), contents).unwrap();
    let sheet = name.split(['-', '.']).next().unwrap();
    let output = command(&folder, &format!("survey {sheet} {name}")).args(flags).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), out, err }
}

fn example(name: &str) -> String {
    fs::read_to_string(examples().join(name)).unwrap()
}

fn json(run: &Run) -> Value {
    serde_json::from_str(&run.out).expect(&run.err)
}

#[test]
fn every_example_passes_with_the_same_steps_in_text_json_and_print() {
    let mut sheets = Vec::new();
    for entry in fs::read_dir(examples()).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let text = survey(&name, example(&name), &[]);
        assert_eq!((text.status, text.err.as_str()), (0, ""), "{name}");
        let report = json(&survey(&name, example(&name), &["--json"]));
        assert!(report["format"] == 1 && report["passed"] == true, "{name}");
        for section in report["steps"]["sections"].as_array().unwrap() {
            let cells = section["rows"].as_array().unwrap().iter().flat_map(|row| row.as_array().unwrap());
            cells.for_each(|cell| assert!(text.out.contains(cell.as_str().unwrap()), "{name}: {cell}"));
        }
        let desk = Desk::new("");
        desk.write(&name, example(&name));
        desk.expect(0, &format!("survey {} {name} --pdf form.pdf", report["sheet"].as_str().unwrap()));
        assert_says(&desk.text("form.pdf"), &[report["steps"]["title"].as_str().unwrap(), "Checked by"]);
        sheets.push(report["sheet"].as_str().unwrap().to_owned());
    }
    sheets.sort();
    sheets.dedup();
    assert_eq!(
        sheets,
        ["baseline", "chain", "conditions", "laplace", "position", "reduction", "station", "triangle"]
    );
}

#[test]
fn the_forms_print_the_books_figures() {
    for (name, figures) in [
        ("triangle.toml", ["1.403331", "14.845″", "84941.060", "69194.105"]),
        ("chain-adjustment.toml", ["+24.0″", "25.43", "-6.22", "+0.24′"]),
    ] {
        let form = survey(name, example(name), &[]).out;
        assert!(figures.iter().all(|figure| form.contains(figure)), "{form}");
    }
}

#[test]
fn beyond_tolerance_is_1_with_the_whole_sheet() {
    for (name, from, to) in [
        ("triangle.toml", "30.379", "50.379"),
        ("station-sets.csv", "107 20", "107 30"),
        ("baseline.toml", "24.0110", "24.0510"),
        ("chain-adjustment.toml", "30°53.6′", "30°55.6′"),
    ] {
        let text = example(name).replace(from, to);
        let run = survey(name, &text, &[]);
        assert!(run.status == 1 && run.out.contains("Failed: "), "{}", run.out);
        assert!(run.err.starts_with(&format!("error: {name}")) && run.err.contains("beyond"), "{}", run.err);
        let run = survey(name, &text, &["--json"]);
        assert!(run.status == 1 && json(&run)["passed"] == false);
    }
}

#[test]
fn impossible_input_is_2_with_its_file_and_line() {
    for (name, from, to, line) in [
        ("triangle.toml", "53°06′", "53°61′", 6),
        ("triangle.toml", "105972.850", "0", 8),
        ("station-combinations.csv", "Mill,Cairn,152 44 40.4", "", 4),
    ] {
        let run = survey(name, example(name).replace(from, to), &["--json"]);
        assert_eq!((run.status, run.out.as_str()), (2, ""));
        assert!(run.err.starts_with(&format!("error: {name}, line {line}: ")), "{}", run.err);
    }
    let run = survey("station.csv", "1,A,0\n".repeat(200_000), &[]);
    assert!(run.status == 2 && run.err.contains("limit of 1 MB"), "{}", run.err);
}

#[test]
fn a_line_too_long_for_the_series_is_a_warning() {
    let run = survey("position.toml", example("position.toml").replace("44797", "844797"), &["--quiet"]);
    assert!(run.status == 0 && run.err.starts_with("warning: position.toml: the line is too long"));
}

#[test]
fn a_spreadsheets_export_gives_the_same_directions() {
    let clean = example("station-sets.csv");
    let table = clean.replace(',', ";").replace('.', ",").replace("set;target", "Set;TARGET");
    let saved = format!("\u{feff}Station = Knoll;;\n;;\n{table};;\n").replace('\n', "\r\n");
    let utf16: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let directions =
        |bytes: &[u8]| json(&survey("station.txt", bytes, &["--json"]))["results"]["directions"].take();
    assert_eq!(directions(&utf16), directions(clean.as_bytes()));
}

#[test]
fn the_file_of_a_reductions_system_is_found_beside_its_own() {
    let desk = Desk::new("");
    desk.write("job/zone.prj", "+proj=tmerc +lon_0=117 +x_0=39500000 +ellps=GRS80");
    desk.write("job/line.toml", example("reduction.toml").replace("EPSG:4527", "zone.prj"));
    let output = command(desk.path(""), "survey reduction job/line.toml --json").output().unwrap();
    let found: Value = serde_json::from_slice(&output.stdout).unwrap();
    let expected = json(&survey("reduction.toml", example("reduction.toml"), &["--json"]));
    assert_eq!(found["results"]["exact"], expected["results"]["exact"]);
}

#[test]
fn the_form_comes_in_chinese_and_the_messages_stay_in_english() {
    let desk = Desk::new("");
    desk.write("triangle.toml", example("triangle.toml"));
    desk.expect(0, "survey triangle triangle.toml --lang zh --pdf form.pdf");
    assert_says(&desk.text("form.pdf"), &["椭球面三角形解算", "球面角超", "84941.060", "校核"]);

    let run =
        survey("triangle.toml", example("triangle.toml").replace("30.379", "50.379"), &["--lang", "zh-CN"]);
    assert!(run.status == 1 && run.out.contains("不合格") && run.err.contains("beyond"), "{}", run.out);
    let run = survey("triangle.toml", example("triangle.toml"), &["--lang", "fr"]);
    assert!(run.status == 2 && run.err.contains("init --words fr"), "{}", run.err);
}

#[test]
fn a_house_style_can_add_a_language_to_the_forms() {
    let desk = Desk::new("");
    desk.write("triangle.toml", example("triangle.toml"));
    std::fs::create_dir_all(desk.path("house/words")).unwrap();
    desk.write("house/words/fr.toml", "[text.survey.triangle]\ntitle = \"Résolution d’un triangle\"\n");
    let run = desk.expect(0, "survey triangle triangle.toml --lang fr --templates house");
    assert_says(&run, &["Résolution d’un triangle", "Spherical excess"]);
}
