//! A build that cannot finish says why, and leaves the earlier output as it was.
#![cfg(unix)]

use std::fs;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::support::editions::LONG;
use crate::support::typst::stand_in;
use crate::{Desk, SMALL, assert_says, command, finish};

/// Writes a stand-in for Typst that dawdles for a minute over the documents whose names match `pattern`. It leaves
/// a file named by its process in the folder `begun`, and the file `finished` if nobody ends it.
fn dawdler(desk: &Desk, pattern: &str) -> String {
    fs::create_dir(desk.path("begun")).unwrap();
    let [begun, finished] = ["begun", "finished"].map(|name| desk.path(name).display().to_string());
    let dawdle = format!("touch '{begun}'/$$; for _ in $(seq 600); do sleep 0.1; done; touch '{finished}'");
    stand_in(desk, &format!("case $4 in {pattern}) {dawdle} ;; *) exec typst \"$@\" ;; esac"))
}

/// Asserts that so many dawdlers were begun, and that each was ended.
fn assert_ended(desk: &Desk, count: usize) {
    let processes = desk.snapshot("begun");
    assert_eq!(processes.len(), count);
    for process in processes.keys() {
        let probe = Command::new("sh").args(["-c", "kill -0 $0", process]).output().unwrap();
        assert!(!probe.status.success() && !desk.path("finished").exists(), "{process} was not ended");
    }
}

/// A desk whose folder `out` has an earlier output and a file of the user's.
fn with_earlier_output(edition: &str) -> Desk {
    let desk = Desk::new(edition);
    for name in ["volume.pdf", "constants.csv", "manifest.json", "notes.txt"] {
        desk.write(&format!("out/{name}"), "earlier");
    }
    desk
}

#[test]
fn each_obstacle_is_named() {
    let desk = with_earlier_output(SMALL);
    let before = desk.snapshot("out");
    let old = stand_in(&desk, "echo typst 0.11.1");
    desk.write("tera/volume.typ", "<% if %>");
    desk.write("markup/volume.typ", "#undefined-name");
    desk.write(
        "font/volume.typ",
        "#set document(date: datetime(year: 2000, month: 1, day: 1))\n#text(font: \"No Such\")[a]",
    );
    desk.write("escape/volume.typ", "#read(\"../e.toml\")");
    desk.write(
        "wide/tables.typ",
        fs::read_to_string(format!("{}/templates/tables.typ", crate::ROOT))
            .unwrap()
            .replace("#let size = ", "#let size = 2 * "),
    );
    desk.write("glyph.toml", format!("{SMALL}title = 'ᚠᚢᚦ ᬅ'"));
    let no_fonts = desk.path("tera").display().to_string();
    for (arguments, variable, expected) in [
        ("e.toml", ("PATH", "/nowhere"), &["cannot run Typst", "ZONETAB_TYPST"][..]),
        ("e.toml", ("ZONETAB_TYPST", &old), &["Typst 0.11.1 is too old", "0.15"]),
        ("e.toml --lang zh", ("ZONETAB_FONTS", &no_fonts), &["no font for Chinese", "fonts-noto-cjk"]),
        ("glyph.toml", ("NO_COLOR", "1"), &["the edition's `title`", "no font has that character"]),
        ("e.toml --templates tera", ("NO_COLOR", "1"), &["a template is broken", "volume.typ"]),
        ("e.toml --templates markup", ("NO_COLOR", "1"), &["volume.typ:1", "undefined-name"]),
        ("e.toml --templates font", ("NO_COLOR", "1"), &["unknown font family"]),
        ("e.toml --templates escape", ("NO_COLOR", "1"), &["project root"]),
        ("e.toml --templates wide", ("NO_COLOR", "1"), &["too wide"]),
        ("e.toml --templates nowhere", ("NO_COLOR", "1"), &["no templates in nowhere"]),
    ] {
        let mut build = command(&desk.0, &format!("build {arguments} --out out"));
        build.env(variable.0, variable.1);
        let (status, _, messages) = finish(build, "");
        assert_says(&messages, expected);
        assert!(status == 2 && desk.snapshot("out") == before, "{arguments}");
    }
    assert_says(
        &desk.expect(2, "build e.toml --out out/notes.txt/below"),
        &["cannot make the folder out/notes.txt/below"],
    );
}

#[test]
fn a_failed_check_publishes_only_its_report_and_names_a_step_that_passes() {
    let coarse = SMALL.replace("3100 }", "3100, step = 50 }");
    let desk = with_earlier_output(&coarse);
    let before = desk.snapshot("out");
    let said = desk.expect(1, "build e.toml --out out");
    assert_says(&said, &["exceeds the tolerance of 5.5 mm", "would pass", "nothing was published"]);
    assert_eq!(desk.json("out/failed/check.json")["passed"], false);
    assert_says(&desk.pages("out/failed/check.pdf")[0], &["FAILED"]);
    let mut after = desk.snapshot("out");
    assert!(after.remove("failed").is_some() && after == before);

    let step = said.split("help: step = ").nth(1).unwrap().split(' ').next().unwrap();
    desk.write(
        "e.toml",
        coarse.replace("50", step)
            + "block_km = "
            + said.split("block_km = ").nth(1).unwrap().split(' ').next().unwrap(),
    );
    desk.write("out/failed/mine.txt", "mine");
    desk.expect(0, "build e.toml --out out");
    assert_eq!(desk.read("out/notes.txt"), "earlier");
    assert_eq!(desk.snapshot("out/failed").into_keys().collect::<Vec<_>>(), ["mine.txt"]);
}

#[test]
fn a_failed_check_ends_the_tables_that_are_being_set() {
    let desk = Desk::new(&format!("{LONG}tolerance_mm = 1"));
    let mut build = command(&desk.0, "build e.toml --jobs 3 --out out");
    build.env("ZONETAB_TYPST", dawdler(&desk, "batch.typ"));
    let (status, _, messages) = finish(build, "");
    assert_eq!(status, 1, "{messages}");
    assert_ended(&desk, 2);
    assert_eq!(desk.snapshot("out").into_keys().collect::<Vec<_>>(), ["failed"]);
}

#[test]
fn an_interrupt_ends_every_typst_and_leaves_nothing_behind() {
    // The two batches and the front matter.
    const DOCUMENTS: usize = 3;
    let desk = with_earlier_output(LONG);
    let before = desk.snapshot("out");
    let slow = dawdler(&desk, "*.typ");
    desk.write("temporary/.keep", "");
    // Tests that run in the background inherit an ignored Ctrl-C, which the binary respects on Linux.
    let child = Command::new("env")
        .args(cfg!(target_os = "linux").then_some("--default-signal=INT"))
        .args([env!("CARGO_BIN_EXE_zonetab"), "build", "e.toml", "--jobs", "3", "--out", "out"])
        .current_dir(&desk.0)
        .env("ZONETAB_TYPST", slow)
        .env("TMPDIR", desk.path("temporary"))
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    assert!((0..6000).any(|_| {
        std::thread::sleep(Duration::from_millis(50));
        desk.snapshot("begun").len() == DOCUMENTS
    }));
    assert!(
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success()
    );
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    assert_says(&String::from_utf8_lossy(&output.stderr), &["interrupted"]);
    assert!(desk.snapshot("out") == before && desk.snapshot("temporary").len() == 1);
    assert_ended(&desk, DOCUMENTS);
}

#[test]
fn too_many_rows_are_refused_before_any_is_computed() {
    let desk = Desk::new("name = 'a'\nnorthing_km = { step = 0.01 }");
    assert_says(&desk.expect(2, "build e.toml"), &["610001 rows", "limit for a PDF is 200000"]);
    assert!(!desk.path("generated").exists());
}

#[test]
fn too_many_pages_for_one_piece_are_refused_with_the_template_that_asks_for_it() {
    let desk = Desk::new("name = 'a'\nlanguage = 'en'\nnorthing_km = { to = 3600, step = 0.1 }");
    let template = fs::read_to_string(format!("{}/templates/tables.typ", crate::ROOT)).unwrap();
    desk.write("house/tables.typ", template + "// Changed.\n");
    assert_says(
        &desk.expect(2, "build e.toml --templates house"),
        &["its own tables.typ", "at most 1400 pages"],
    );
}
