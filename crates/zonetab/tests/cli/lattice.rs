//! Lattice volumes. The transfers expected of them are those on which PROJ and a 40-digit computation agree.

use std::collections::HashMap;

use serde_json::Value;
use zonetab_geodesy::GridPoint;
use zonetab_systems::GridSystem;

use crate::{Desk, ROOT, assert_says, run};

const BUILT_IN: &str = "beijing54-6-to-3";

fn lattice(settings: &str) -> String {
    format!("name = 'a'\nvolume = 'lattice'\nlanguage = 'en'\n{settings}\n")
}

fn worked(desk: &Desk, arguments: &str) -> Value {
    let (status, out, err) = run(&desk.0, &format!("worksheet {arguments} --json"), "");
    assert_eq!(status, 0, "{arguments}: {err}");
    serde_json::from_str(&out).unwrap()
}

/// The larger of a worksheet's two errors, in its own unit.
fn error_of(worked: &Value, expected: [f64; 2]) -> f64 {
    let error = |key: &str, expected: f64| (worked[key].as_f64().unwrap() - expected).abs();
    error("x2", expected[0]).max(error("y2", expected[1]))
}

#[test]
fn every_reference_transfer_comes_within_a_millimetre_there_and_back() {
    let mut cases =
        csv::Reader::from_path(format!("{ROOT}/crates/zonetab/tests/grids/grid-cases.csv")).unwrap();
    let cases: Vec<HashMap<String, String>> = cases.deserialize().map(Result::unwrap).collect();
    assert_eq!(cases.len(), 32);
    for case in cases {
        let pair = |keys: [&str; 2]| keys.map(|key| case[key].parse::<f64>().unwrap());
        let (given @ [northing, easting], expected) =
            (pair(["northing", "easting"]), pair(["expected_northing", "expected_easting"]));
        let [from, to] = ["from", "to"].map(|key| GridSystem::parse(&case[key]).unwrap());
        let place = from.grid().inverse(GridPoint { northing, easting });
        let [latitude, longitude] = [place.latitude, place.longitude]
            .map(|degrees| format!("{{ from = {}, to = {} }}", degrees - 0.2, degrees + 0.2));
        let desk = Desk::new(&lattice(&format!(
            "from = '{}'\nto = '{}'\nlatitude = {latitude}\nlongitude = {longitude}",
            case["from"], case["to"]
        )));
        let there = worked(&desk, &format!("e.toml {northing} {easting}"));
        let back = worked(&desk, &format!("e.toml {} {} --part 2", expected[0], expected[1]));
        for (error, system) in [(error_of(&there, expected), to), (error_of(&back, given), from)] {
            assert!(error * system.grid().definition().unit.metres.to_f64() <= 0.001, "{error} in {case:?}");
        }
    }
}

#[test]
fn the_built_in_edition_is_proved_to_a_millimetre_and_a_wrong_digit_fails_it() {
    let desk = Desk::new("");
    let steps = &worked(&desk, &format!("{BUILT_IN} 4421995.283 20730918.566"))["steps"];
    let digits = |symbol: &str| {
        &steps.as_array().unwrap().iter().find(|step| step["symbol"] == symbol).unwrap()["digits"]
    };
    assert_eq!([digits("P₀"), digits("Q₀")], ["4418546.8931", "40474344.0621"]);

    desk.expect(0, &format!("tables {BUILT_IN} --out t"));
    desk.expect(0, &format!("check {BUILT_IN} --table t/constants.csv --no-pdf --out good"));
    let report = desk.json("good/check.json");
    assert_eq!(report["proof"]["cells"]["undecided"], Value::Array(Vec::new()));
    for bracket in [&report["proof"], &report["table_2"]["proof"]]
        .into_iter()
        .flat_map(|proof| [&proof["x"], &proof["y"]])
    {
        let [attained, bound] = ["attained_mm", "bound_mm"].map(|key| bracket[key].as_f64().unwrap());
        assert!(0.5 < attained && attained <= bound && bound < 1.0, "{bracket}");
        let again =
            worked(&desk, bracket["command"].as_str().unwrap().trim_start_matches("zonetab worksheet "));
        let mut errors =
            again["error_mm"].as_array().unwrap().iter().map(|error| error.as_f64().unwrap().abs());
        assert!(errors.any(|error| (error - attained).abs() < 0.001), "{bracket}");
    }

    assert_says(
        &desk.expect(2, &format!("check {BUILT_IN} --table t/table2.csv --no-pdf")),
        &["give constants.csv"],
    );

    // The reference's c₁ at this point is 99898.879179 + 3344.022939i.
    let table = desk.read("t/constants.csv");
    assert_says(&table, &["4400000,20700000,4397612.0115,40442722.8941,99898.8792,3344.0229,"]);
    desk.write("t/constants.csv", table.replace("99898.8792,3344.0229", "99898.8792,3344.0292"));
    let said = desk.expect(1, &format!("check {BUILT_IN} --table t/constants.csv --no-pdf --out bad"));
    assert_says(&said, &["n1", "3344.0292", "swapped digits"]);
    assert_eq!(desk.json("bad/check.json")["proof"]["verdict"], "beyond");
}

#[test]
fn a_lattice_of_one_point_in_feet_is_printed_and_verified() {
    let desk = Desk::new(&lattice(
        "from = 'EPSG:2232'\nto = 'EPSG:26913'\nlatitude = { from = 38.8, to = 38.85 }\nlongitude = { from = -104.85, to = -104.8 }",
    ));
    desk.expect(0, "build e.toml --out book --format xlsx,json");
    assert_eq!(desk.read("book/constants.csv").lines().count(), 2);
    assert_eq!(desk.json("book/check.json")["pages"]["verified"], true);
    assert_says(&desk.text("book/volume.pdf"), &["Colorado Central", "ftUS", "104°51′ W"]);
    desk.expect(0, "verify book");
}

#[test]
fn the_area_is_where_the_zones_overlap_and_the_design_follows_the_tolerance() {
    let desk =
        Desk::new(&lattice("from = 'EPSG:25832'\nto = 'EPSG:25833'\nlatitude = { from = 50, to = 51 }"));
    let mut degrees = Vec::new();
    for (name, tolerance, decimals) in [("coarse", "100", 2), ("fine", "0.1", 5)] {
        desk.expect(0, &format!("init {name} --from e.toml --tolerance-mm {tolerance}"));
        // The zones meet at 12° E.
        assert_says(&desk.read(&format!("{name}.toml")), &["longitude = { from = \"11°30'\", to = \"12°3"]);
        desk.expect(0, &format!("tables {name}.toml --out {name}"));
        let table = desk.read(&format!("{name}/constants.csv"));
        assert_eq!(table.trim_end().rsplit('.').next().unwrap().len(), decimals);
        degrees.push(table.lines().next().unwrap().matches(",m").count() - 1);
    }
    assert!(degrees[0] < degrees[1], "{degrees:?}");
}

#[test]
fn what_cannot_be_tabulated_is_refused_with_its_line_and_the_remedy() {
    let cones = "from = '+proj=lcc +lat_1=45 +lat_0=45 +lon_0=0 +ellps=GRS80'\nto = '+proj=lcc +lat_1=50 +lat_0=50 +lon_0=0 +ellps=GRS80'";
    let zones = "from = 'EPSG:21420'\nto = 'EPSG:2416'";
    let cases: [(String, &[&str]); 11] = [
        (
            "from = 'EPSG:32631'\nto = 'EPSG:32645'\nlatitude = { from = 83.5, to = 84 }\nlongitude = { from = 80, to = 92 }".into(),
            &["line 7", "does not reach", "70° from its central meridian"],
        ),
        (
            "from = 'EPSG:21413'\nto = 'EPSG:21423'".into(),
            &["line 5", "no common ground", "latitude = { from, to }"],
        ),
        (
            format!("{zones}\nlongitude = {{ from = 100, to = 120 }}"),
            &["line 6", "does not reach", "smaller area"],
        ),
        (
            format!(
                "{cones}\nlatitude = {{ from = 12, to = 84 }}\nlongitude = {{ from = -119, to = 119 }}\ntolerance_mm = 0.1"
            ),
            &["line 8", "limit of 1400 pages", "smaller area", "raise tolerance_mm"],
        ),
        (cones.into(), &["no area of use", "longitude = { from, to }"]),
        ("from = 'EPSG:21420'\nto = 'EPSG:4528'".into(), &["line 5", "datum"]),
        ("from = 'EPSG:21420'\nto = 'EPSG:21420'".into(), &["line 5", "the same grid"]),
        (format!("{zones}\nlatitude = {{ from = 40, to = 30 }}"), &["line 6", "make `to` greater"]),
        (
            format!("{zones}\nlatitude = {{ from = 30, to = 40, step = 1 }}"),
            &["line 6", "tolerance_mm decides"],
        ),
        (format!("{zones}\nzone_width = 3"), &["line 6", "does not apply"]),
        (format!("{zones}\ntolerance_mm = 0.01"), &["line 6", "0.1 or more"]),
    ];
    for (settings, parts) in cases {
        let said = Desk::new(&lattice(&settings)).expect(2, "tables e.toml");
        assert_says(&said, parts);
    }
    let desk = Desk::new("");
    assert_says(
        &desk.expect(2, &format!("worksheet {BUILT_IN} 4421995.283 730918.566")),
        &["no square", "zone number"],
    );
    assert_says(
        &desk.expect(2, &format!("worksheet {BUILT_IN} 4418546.893 40474344.062")),
        &["add --part 2"],
    );
    assert_says(
        &desk.expect(2, &format!("worksheet {BUILT_IN} 4421995.283 20730918.566 --to east")),
        &["leave out --to"],
    );
}
