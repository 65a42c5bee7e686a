//! No command destroys a file: what is not zonetab's own and unchanged moves to `superseded/`, and
//! no output replaces an input.

use std::fs;

use crate::support::archive::SECOND_RELEASE;
use crate::{Desk, ROOT, assert_says};

const TINY: &str = "name = 'tiny'\nlanguage = 'en'\nnorthing_km = { from = 3000, to = 3010 }\n";
const CONVERT: &str = "convert --from EPSG:21420 --to EPSG:21421 grid.csv";
const WORKSHEET: &str = "worksheet e.toml --to east 3005000 300000";

/// Returns a desk with an input for each command.
fn desk() -> Desk {
    let desk = Desk::new(TINY);
    desk.write("grid.csv", "name,northing,easting\nP,1945024.114,20874626.987\n");
    desk.write("angles.csv", "name,latitude,longitude\nP,35.3,117.6\n");
    desk.write("typed.csv", "x0_km,column,value\n3000,y0,1\n");
    desk.write("triangle.toml", fs::read(format!("{ROOT}/examples/survey/triangle.toml")).unwrap());
    desk
}

/// Runs `command`, which writes `files` in the folder `out`, over files of the user's and over its own.
#[track_caller]
fn assert_loses_nothing(command: &str, files: &[&str]) {
    let desk = desk();
    files.iter().for_each(|name| desk.write(&format!("out/{name}"), format!("my {name}")));
    let said = desk.expect(0, &format!("{command} --quiet"));
    let written = desk.snapshot("out");
    for name in files {
        assert_eq!(desk.read(&format!("out/superseded/{name}")), format!("my {name}"));
        assert!(!written[*name].starts_with(b"my "));
        assert_says(&said, &[&format!("out/superseded/{name}")]);
    }

    // The first file is signed, and the others are left as they were written.
    let signed = [&written[files[0]][..], b"signed"].concat();
    desk.write(&format!("out/{}", files[0]), &signed);
    let said = desk.expect(0, command);
    let (stem, extension) = files[0].rsplit_once('.').unwrap();
    let kept = desk.snapshot("out/superseded");
    assert!(kept[&format!("{stem}.2.{extension}")] == signed);
    assert_eq!((kept.len(), said.matches("superseded").count()), (files.len() + 1, 1), "{said}");
    assert!(desk.snapshot("out") == written);
}

#[test]
fn build_loses_nothing() {
    let files = ["check.pdf", "check.json", "volume.pdf", "constants.csv", "manifest.json", "tables.xlsx"];
    assert_loses_nothing("build e.toml --format xlsx --out out", &files);
}

#[test]
fn tables_loses_nothing() {
    assert_loses_nothing(
        "tables e.toml --format json --out out",
        &["constants.csv", "manifest.json", "tables.json"],
    );
}

#[test]
fn check_and_collate_lose_nothing() {
    assert_loses_nothing("check e.toml --out out", &["check.pdf", "check.json", "index.html"]);
    assert_loses_nothing("collate e.toml typed.csv --no-pdf --out out", &["collation.csv", "unplaced.csv"]);
}

#[test]
fn commands_that_write_one_file_lose_nothing() {
    assert_loses_nothing(&format!("{WORKSHEET} --pdf out/form.pdf"), &["form.pdf"]);
    assert_loses_nothing("survey triangle triangle.toml --pdf out/form.pdf", &["form.pdf"]);
    assert_loses_nothing(&format!("{CONVERT} -o out/points.csv"), &["points.csv"]);
    assert_loses_nothing("project --system EPSG:4548 angles.csv -o out/points.csv", &["points.csv"]);
    assert_loses_nothing("man out", &["zonetab.1"]);
}

#[test]
fn init_writes_nothing_if_any_of_its_files_exists() {
    let desk = desk();
    desk.write("templates/style.typ", "mine");
    assert_says(&desk.expect(2, "init new --templates"), &["style.typ already exists"]);
    assert_says(&desk.expect(2, "init e --from e.toml"), &["e.toml already exists"]);
    assert_eq!((desk.snapshot("templates").len(), desk.read("e.toml")), (1, TINY.into()));
    assert!(!desk.path("new.toml").exists());
}

#[test]
fn our_own_unchanged_files_are_replaced_quietly() {
    let desk = desk();
    desk.write("other.toml", TINY.replace("3010", "3020"));
    desk.expect(0, "tables e.toml --out out");
    // A copy has no stamps, so only its manifest shows whose files they are.
    desk.restore("copy", &desk.snapshot("out"));
    // Scripts often make an empty file to write in.
    desk.write("empty.csv", "");
    for command in
        ["tables other.toml --out out", "tables other.toml --out copy", &format!("{CONVERT} -o empty.csv")]
    {
        assert!(!desk.expect(0, command).contains("superseded"), "{command}");
    }
    assert!(desk.read("copy/constants.csv").contains("\n3020,"));
}

/// The temporary folder must be on a file system with extended attributes, as most are.
#[test]
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn a_file_without_a_manifest_is_known_by_its_stamp() {
    let desk = desk();
    desk.write("other.toml", TINY.replace("3010", "3020"));
    for command in [
        &format!("{CONVERT} -o moved.csv"),
        &format!("{CONVERT} --decimals 4 -o moved.csv"),
        "check e.toml --no-pdf --out report",
        "check other.toml --no-pdf --out report",
    ] {
        assert!(!desk.expect(0, command).contains("superseded"), "{command}");
    }

    let corrected = desk.read("moved.csv").replace("P,", "Q,");
    desk.write("moved.csv", &corrected);
    desk.expect(0, &format!("{CONVERT} -o moved.csv"));
    assert_eq!(desk.read("superseded/moved.csv"), corrected);
}

#[test]
fn an_edited_manifest_vouches_for_nothing() {
    let desk = desk();
    desk.expect(0, "tables e.toml --out out");
    desk.write("out/constants.csv", "corrected");
    let mut manifest = desk.json("out/manifest.json");
    manifest["files"]["constants.csv"] = zonetab_io::sha256(b"corrected").into();
    desk.write("out/manifest.json", manifest.to_string());
    desk.expect(0, "tables e.toml --out out");
    assert_eq!(desk.read("out/superseded/constants.csv"), "corrected");
    assert_eq!(desk.json("out/superseded/manifest.json"), manifest);
}

#[test]
fn an_edit_of_a_manifest_shows_in_a_copy_and_a_new_date_is_no_edit() {
    let desk = desk();
    desk.write("other.toml", TINY.replace("3010", "3020"));
    desk.expect(0, "tables e.toml --out out");
    for (name, bytes) in desk.snapshot("out") {
        desk.write(&format!("copy/{name}"), &bytes);
        desk.write(&format!("out/{name}"), &bytes);
    }
    assert!(!desk.expect(0, "tables other.toml --out out").contains("superseded"));

    let edited = desk.read("copy/manifest.json").replace("\"tiny\"", "\"mine\"");
    desk.write("copy/manifest.json", &edited);
    desk.expect(0, "tables e.toml --out copy");
    assert_eq!(desk.read("copy/superseded/manifest.json"), edited);
}

#[test]
fn a_hash_that_the_user_entered_never_passes_into_a_manifest_of_ours() {
    for between in ["check e.toml --no-pdf --out out", "tables e.toml --out out"] {
        let desk = desk();
        desk.expect(0, "tables e.toml --format json --out out");
        let [ours, theirs] =
            [desk.read("out/tables.json").as_str(), "signed"].map(|text| zonetab_io::sha256(text.as_bytes()));
        desk.write("out/tables.json", "signed");
        desk.write("out/manifest.json", desk.read("out/manifest.json").replace(&ours, &theirs));
        desk.expect(0, between);
        desk.expect(0, "tables e.toml --format json --out out");
        assert_eq!(desk.read("out/superseded/tables.json"), "signed", "{between}");
    }
}

#[test]
fn sample_pages_do_not_destroy_a_whole_volume() {
    for (first, second) in [("--x0 3900-3910", "--pages 2 --lang zh"), ("--pages 2", "--x0 3900 --lang zh")] {
        let desk = SECOND_RELEASE.unpack();
        let whole = desk.snapshot("transfer");
        let said = desk.expect(0, &format!("build transfer.toml {first} --out transfer"));
        assert_says(&said, &["transfer/superseded/volume.pdf"]);
        let kept = desk.snapshot("transfer/superseded");
        for name in ["volume.pdf", "cover.pdf", "check.pdf", "check.json"] {
            assert!(kept[name] == whole[name], "{name}");
        }

        // Sample pages may replace sample pages.
        desk.expect(0, &format!("build transfer.toml {second} --out transfer"));
        assert!(!desk.path("transfer/superseded/volume.2.pdf").exists());
        desk.expect(0, "verify transfer");
    }
}

#[test]
fn nothing_changes_if_a_file_cannot_make_way() {
    let desk = desk();
    desk.write("out/constants.csv", "mine");
    desk.write("out/superseded", "a file, where the folder would go");
    desk.write("folder/constants.csv/notes.txt", "mine");
    for (folder, cause) in
        [("out", "cannot make the folder out/superseded"), ("folder", "a folder has that name")]
    {
        let before = desk.snapshot(folder);
        assert_says(&desk.expect(2, &format!("tables e.toml --out {folder}")), &[cause]);
        assert!(desk.snapshot(folder) == before);
    }
}

#[track_caller]
fn assert_spares(desk: &Desk, command: &str, input: &str) {
    let before = fs::read(desk.path(input)).unwrap();
    assert_says(&desk.expect(2, command), &["would replace the input"]);
    assert!(fs::read(desk.path(input)).unwrap() == before, "{command}");
}

#[test]
fn no_output_replaces_a_file_that_an_edition_or_a_house_style_names() {
    let desk = SECOND_RELEASE.unpack();
    let worksheet = "worksheet transfer.toml --to east 3911688.826 125458.404";
    for (options, input) in [
        ("", "transfer.toml"),
        ("", "foreword.txt"),
        ("", "logo.png"),
        (" --table transfer/constants.csv", "transfer/constants.csv"),
        (" --table transfer/constants.csv", "transfer/critical.csv"),
        (" --templates style-only", "style-only/style.typ"),
        (" --templates style-only", "style-only/office.typ"),
        (" --templates own-words", "own-words/words/en.toml"),
    ] {
        assert_spares(&desk, &format!("{worksheet}{options} --pdf sample/../{input}"), input);
    }
    assert_spares(&desk, "worksheet lattice.toml 3900000 520000 --pdf city.prj", "city.prj");
    assert_spares(&desk, "project --system city.prj --point 32 118.8 -o ./city.prj", "city.prj");
}

#[test]
fn no_file_of_a_folder_replaces_an_input() {
    let desk = SECOND_RELEASE.unpack();
    desk.write("out/check.pdf", &desk.snapshot("sigma")["volume.pdf"]);
    desk.write("out/check.json", &desk.snapshot("sigma")["tables.json"]);
    desk.write("out/collation.csv", desk.read("typed.csv"));
    desk.write("out/manifest.json", desk.read("sigma.toml"));
    let before = desk.snapshot("out");
    assert_spares(&desk, "check sigma.toml --volume out/check.pdf --out out", "out/check.pdf");
    assert_spares(&desk, "check sigma.toml --table out/check.json --no-pdf --out out", "out/check.json");
    assert_spares(&desk, "collate transfer.toml out/collation.csv --no-pdf --out out", "out/collation.csv");
    assert_spares(&desk, "tables out/manifest.json --out out", "out/manifest.json");
    assert!(desk.snapshot("out") == before);
}

#[test]
#[cfg(unix)]
fn links_neither_hide_an_input_nor_carry_a_write_elsewhere() {
    use std::os::unix::fs::symlink;

    let desk = desk();
    symlink("grid.csv", desk.path("soft.csv")).unwrap();
    fs::hard_link(desk.path("grid.csv"), desk.path("hard.csv")).unwrap();
    symlink(".", desk.path("here")).unwrap();
    for output in ["soft.csv", "hard.csv", "here/grid.csv"] {
        assert_spares(&desk, &format!("{CONVERT} -o {output}"), "grid.csv");
    }
    assert_spares(&desk, "survey triangle here/triangle.toml --pdf triangle.toml", "triangle.toml");

    desk.write("theirs.csv", "their table");
    fs::create_dir(desk.path("out")).unwrap();
    symlink(desk.path("theirs.csv"), desk.path("out/constants.csv")).unwrap();
    desk.expect(0, "tables e.toml --out out");
    assert!(desk.path("out/superseded/constants.csv").is_symlink());
    assert_eq!(desk.read("theirs.csv"), "their table");
}
