//! `scripts/recheck.py`, the second implementation, on folders that are right and on forged ones.
//! `make recheck` installs its library and runs these tests.

use std::process::Command;

use serde_json::Value;

use crate::{Desk, ROOT, assert_says, finish};

const TRANSFER: &str = "name = 'a'\nnorthing_km = { from = 3000, to = 3120 }";
const LATTICE: &str = "name = 'a'\nvolume = 'lattice'\nfrom = 'EPSG:21420'\nto = 'EPSG:2416'\nlatitude = { from = 35, to = 36 }";

/// A desk whose folder `f` has the tables and the report of `e.toml`, or of a built-in `edition`.
fn delivered(settings: &str, edition: &str) -> Desk {
    let desk = Desk::new(settings);
    desk.expect(0, &format!("tables {edition} --out f"));
    desk.expect(0, &format!("check {edition} --no-pdf --out f"));
    desk
}

#[track_caller]
fn recheck(desk: &Desk, status: i32, flags: &[&str]) -> String {
    let mut command = Command::new("python3");
    command.arg(format!("{ROOT}/scripts/recheck.py")).arg(desk.path("f")).args(flags);
    let (found, out, err) = finish(command, "");
    assert_eq!((found, &*err), (status, ""), "{out}\n{}", desk.read("e.toml"));
    out
}

/// `text` with one cell changed by `units` in its last place.
fn with_slip(text: &str, line: usize, column: usize, units: i64) -> String {
    let mut lines: Vec<Vec<String>> =
        text.lines().map(|line| line.split(',').map(Into::into).collect()).collect();
    let cell = zonetab_tables::Fixed::parse(&lines[line][column]).unwrap();
    lines[line][column] = (cell + zonetab_tables::Fixed::new(units, cell.decimals())).to_string();
    lines.iter().map(|cells| cells.join(",") + "\n").collect()
}

#[track_caller]
fn assert_proves_the_stated_bounds(desk: &Desk) {
    let proof = &desk.json("f/check.json")["proof"];
    let [given, overall] = ["bound_mm", "overall_mm"]
        .map(|key| format!("more than {} mm out in x, or {} mm in y", proof["x"][key], proof["y"][key]));
    assert_says(&recheck(desk, 0, &["--exact"]), &["have the right digits", &given, &overall, "Not covered"]);
}

#[test]
#[ignore = "needs python-flint"]
fn it_proves_the_bounds_of_the_built_in_editions() {
    for edition in ["1980", "1980-as-made", "cgcs2000-6", "cgcs2000-3", "utm-wgs84", "beijing54-6-to-3"] {
        assert_proves_the_stated_bounds(&delivered(edition, edition));
    }
}

#[test]
#[ignore = "needs python-flint"]
fn it_proves_the_bounds_of_unusual_editions() {
    let lattice = |from: &str, to: &str, [south, west]: [i32; 2]| {
        format!(
            "volume = 'lattice'\nfrom = '{from} +ellps=intl'\nto = '{to} +ellps=intl'\n\
             latitude = {{ from = {south}, to = {} }}\nlongitude = {{ from = {west}, to = {} }}",
            south + 1,
            west + 2
        )
    };
    for settings in [
        "extra_digits = 1\ntolerance_mm = 2\nnorthing_km = { from = 7000, to = 7040, step = 4 }".into(),
        "extra_digits = 2\nnorthing_km = { from = 9320, to = 9330, step = 0.5 }".into(),
        "zone_width = 1\nscale_factor = 0.99\ntolerance_mm = 20\nnorthing_km = { to = 20, step = 5 }".into(),
        "tolerance_mm = 100000\nnorthing_km = { from = 8800, to = 9300, step = 250 }".into(),
        lattice(
            "+proj=lcc +lat_0=38 +lat_1=39 +lat_2=41 +lon_0=-105 +x_0=900000 +units=us-ft",
            "+proj=utm +zone=13",
            [39, -106],
        ),
        lattice(
            "+proj=tmerc +lon_0=27 +axis=wsu",
            "+proj=lcc +lat_0=-90 +lat_1=-24 +lat_2=-32 +lon_0=25",
            [-27, 26],
        ),
        lattice("+proj=utm +zone=60", "+proj=tmerc +lat_0=80 +lon_0=-177", [83, 179]),
    ] {
        assert_proves_the_stated_bounds(&delivered(&format!("name = 'a'\n{settings}"), "e.toml"));
    }
}

#[test]
#[ignore = "needs python-flint"]
fn it_refutes_a_changed_digit_and_a_moved_step() {
    for (settings, slips) in [
        (
            TRANSFER,
            &[
                ("constants.csv", 30, 1, 1, "y0 at 3058000 m"),
                ("constants.csv", 61, 8, -1, "d_m1 at 3120000 m"),
                ("constants.csv", 1, 12, 1, "n2 at 3000000 m"),
                ("blocks.csv", 2, 1, 1, "m3 at 3100000 m"),
                ("critical.csv", 1, 3, 100, "delta_x+ of the block at 3000000 m"),
            ][..],
        ),
        (LATTICE, &[("constants.csv", 2, 3, 1, "m0 of point 2"), ("table2.csv", 1, 8, -1, "n2 of point 1")]),
    ] {
        let desk = delivered(settings, "e.toml");
        for &(name, line, column, units, named) in slips {
            let right = desk.read(&format!("f/{name}"));
            let wrong = with_slip(&right, line, column, units);
            desk.write(&format!("f/{name}"), &wrong);
            assert_says(&recheck(&desk, 1, &[]), &[name, "not the file that the manifest lists"]);
            desk.forge("f", name, &wrong);
            assert_says(&recheck(&desk, 1, &[]), &["REFUTED", named]);
            desk.forge("f", name, &right);
        }
        recheck(&desk, 0, &[]);
    }
}

#[test]
#[ignore = "needs python-flint"]
fn it_refutes_numbers_that_it_would_not_have_read() {
    let desk = delivered(TRANSFER, "e.toml");
    let (blocks, critical) = (desk.read("f/blocks.csv"), desk.read("f/critical.csv"));
    // A reader takes the first of two columns with one name, and most programs the last.
    let doubled = |line: &str| line.replacen(',', if line.contains("m3") { ",m3," } else { ",1," }, 1) + "\n";
    for (name, right, wrong, named) in [
        ("blocks.csv", &blocks, blocks.lines().map(doubled).collect(), "does not have the columns"),
        ("blocks.csv", &blocks, blocks.replace("\n3100,", "\n3100.0009,"), "whole number of metres"),
        (
            "critical.csv",
            &critical,
            format!("{critical}3050,sigma_x,,100,0.009\n3050,sigma_x,,120000,\n"),
            "for a block",
        ),
    ] {
        desk.forge("f", name, &wrong);
        assert_says(&recheck(&desk, 1, &[]), &["REFUTED", named]);
        desk.forge("f", name, right);
    }
}

#[test]
#[ignore = "needs python-flint"]
fn it_refutes_a_lattice_that_leaves_points_out() {
    let desk = delivered(LATTICE, "e.toml");
    let (honest, table) = (desk.json("f/manifest.json"), desk.read("f/table2.csv"));
    for (pointer, value, named) in [
        ("/lattices/0/spacing", Value::from(1000), "constants.csv has no square for latitude"),
        ("/lattices/0/file", Value::from("table2.csv"), "lattices are not those of"),
    ] {
        let mut manifest = honest.clone();
        *manifest.pointer_mut(pointer).unwrap() = value;
        desk.write("f/manifest.json", manifest.to_string());
        assert_says(&recheck(&desk, 1, &[]), &["REFUTED", named]);
    }
    desk.write("f/manifest.json", honest.to_string());
    let (without_last_row, _) = table.trim_end().rsplit_once('\n').unwrap();
    desk.forge("f", "table2.csv", without_last_row);
    assert_says(&recheck(&desk, 1, &[]), &["REFUTED", "table2.csv has no square for latitude"]);
}

#[test]
#[ignore = "needs python-flint"]
fn it_refutes_a_lowered_bound_or_tolerance() {
    for settings in [TRANSFER, LATTICE] {
        let desk = delivered(settings, "e.toml");
        let honest = desk.json("f/check.json");
        let lowered = Value::from(honest["proof"]["y"]["attained_mm"].as_f64().unwrap() * 0.9);

        let mut report = honest.clone();
        report["proof"]["y"]["bound_mm"] = lowered.clone();
        desk.forge("f", "check.json", report.to_string());
        assert_says(&recheck(&desk, 1, &[]), &["REFUTED", "is claimed"]);

        // With the worst point hidden, only the whole search finds it.
        report["proof"]["y"]["x1"] = 0.into();
        desk.forge("f", "check.json", report.to_string());
        assert_says(&recheck(&desk, 1, &["--exact"]), &["REFUTED", "is claimed"]);

        desk.forge("f", "check.json", honest.to_string());
        let mut manifest = desk.json("f/manifest.json");
        manifest["edition"]["tolerance_mm"] = lowered;
        desk.write("f/manifest.json", manifest.to_string());
        assert_says(&recheck(&desk, 1, &[]), &["REFUTED", "is claimed"]);
    }
}

#[test]
#[ignore = "needs python-flint"]
fn it_holds_a_folder_to_the_claim_that_it_made_for_finer_input() {
    // Points given to the millimetre are within 4.9 mm, and finer ones reach 5.37 mm.
    let desk =
        delivered("name = 'a'\nsystem = 'EPSG:4497'\nnorthing_km = { from = 1700, to = 1800 }", "e.toml");
    let honest = desk.json("f/check.json");
    let mut report = honest.clone();
    report["proof"]["y"]["overall_mm"] = 5.into();
    desk.forge("f", "check.json", report.to_string());
    assert_says(&recheck(&desk, 1, &[]), &["REFUTED", "more decimals", "5 mm is claimed"]);

    desk.forge("f", "check.json", honest.to_string());
    let mut manifest = desk.json("f/manifest.json");
    manifest["edition"]["tolerance_mm"] = 5.into();
    desk.write("f/manifest.json", manifest.to_string());
    assert_says(&recheck(&desk, 1, &[]), &["REFUTED", "more decimals", "5 mm is claimed"]);
    manifest["zonetab"] = "0.1.0".into();
    desk.write("f/manifest.json", manifest.to_string());
    assert_says(&recheck(&desk, 0, &[]), &["did not claim the tolerance"]);
}

#[test]
#[ignore = "needs python-flint"]
fn it_says_what_it_cannot_tell() {
    for (settings, reason) in [
        ("volume = 'projection'\nlatitude = { to = 1 }", "projection volume"),
        ("method = 'hristow'\nnorthing_km = { to = 20 }", "hristow"),
    ] {
        let desk = delivered(&format!("name = 'a'\n{settings}"), "e.toml");
        assert_says(&recheck(&desk, 2, &[]), &["CANNOT TELL", reason]);
    }
    assert_says(&recheck(&Desk::new(""), 2, &[]), &["CANNOT TELL", "manifest.json"]);
}
