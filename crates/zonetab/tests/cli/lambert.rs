//! A Lambert volume from `init` to `verify`.

use serde_json::Value;

use crate::{Desk, assert_says};

/// The place is PROJ's. This cone is southern, so that every latitude, radius and n is negative.
#[test]
fn a_southern_volume_is_built_read_back_and_verified() {
    let desk = Desk::new(
        "name = 's'\nvolume = 'lambert'\nsystem = 'EPSG:3112'\nlatitude = { from = -34.5, to = -33 }",
    );
    desk.expect(0, "init copy --from e.toml");
    desk.expect(0, "build copy.toml --lang en --out out --strict");
    let report = desk.json("out/check.json");
    assert!(report["pages"]["verified"] == true && report["table_2"]["proof"]["passed"] == true);
    // Each of the three pages has its number, a range and four constants, and together they have 102 rows.
    assert_eq!(report["pages"]["read"], 3 * (1 + 2 + 4) + 102 * 5);
    assert_says(&desk.text("out/volume.pdf"), &["−34°30′", "our own", "How to use the table"]);
    desk.expect(0, "verify out");

    let worked = |arguments: &str| -> Value {
        serde_json::from_str(&desk.expect(0, &format!("{arguments} --json --quiet"))).unwrap()
    };
    let point = worked("worksheet copy.toml 33.8568S 151.2153E");
    assert!((point["x2"].as_f64().unwrap() + 3_921_693.392_5).abs() < 0.001, "{point}");
    assert!((point["y2"].as_f64().unwrap() - 1_579_723.794_7).abs() < 0.001, "{point}");
    for bracket in [&report["proof"]["x"], &report["table_2"]["proof"]["x"]] {
        let again =
            worked(&bracket["command"].as_str().unwrap().replace("zonetab worksheet .", "worksheet out"));
        let gap = again["error_mm"][0].as_f64().unwrap().abs() - bracket["attained_mm"].as_f64().unwrap();
        assert!(gap.abs() < 0.005, "{bracket}");
    }

    // A constant is checked as a row is.
    let cone = desk.read("out/cone.csv");
    desk.write("out/cone.csv", cone.replace("482400.000000", "482400.000100"));
    assert_says(
        &desk.expect(1, "check copy.toml --table out/constants.csv --out checked"),
        &["cone.csv", "column central_meridian_s"],
    );
}

#[test]
fn the_worksheet_gives_angles_by_table_2_and_says_what_it_cannot_serve() {
    let desk = Desk::new("");
    // At B₀, sin u = sin B₀/α.
    assert_says(
        &desk.expect(0, "worksheet lambert-93 46.5 3 --part 2"),
        &["u = 46°27′15.80995″", "λ = 0°00′00.00000″"],
    );
    for (point, says) in [
        ("2.35 48.85", "covers 41° to 51.5°"),
        ("48.85 -40", "from Greenwich"),
        ("2.35E 48.85N", "latitude first"),
        ("48.85 2.35 --to east", "from Greenwich"),
    ] {
        assert_says(&desk.expect(2, &format!("worksheet lambert-93 {point}")), &[says]);
    }
}
