//! `zonetab check` and `zonetab collate`.

use serde_json::{Value, json};
use zonetab_io::sha256;

use crate::{Desk, ROOT, SMALL, assert_says, run};

#[test]
fn one_wrong_digit_is_named_in_all_three_reports() {
    let desk = Desk::new("");
    let table = std::fs::read_to_string(format!("{ROOT}/generated/1980/constants.csv")).unwrap();
    let damaged =
        format!("\u{feff}{}", table.replace("0.00000000785900", "0.00000000785910").replace('\n', "\r\n"));
    desk.write("mine.csv", &damaged);
    let said = desk.expect(1, "check --table mine.csv --lang en");
    let sentence =
        "mine.csv, line 974: x0_km 1944, column n1: found 0.00000000785910, expected 0.00000000785900";
    assert_says(&said, &[sentence, "no critical.csv beside the table"]);
    let report = desk.json("generated/1980/check/check.json");
    assert_eq!(
        [&report["format"], &report["volume"], &report["passed"]],
        [&json!(1), &json!("transfer"), &json!(false)]
    );
    // The original has this row on page 51. Ten last places of n₁ are 1.44 mm at 120 km.
    let mut wrong = report["cells"]["wrong"].clone();
    let effect = wrong[0].as_object_mut().unwrap().remove("effect").unwrap();
    assert!(effect["shift_mm"] == json!([0.0, 2.0]) || effect["shift_mm"] == json!([0.0, 3.0]), "{effect}");
    let expected = json!([{ "x0_km": 1944, "column": "n1", "found": "0.00000000785910", "expected": "0.00000000785900", "line": 974, "hint": null, "page": 51 }]);
    assert_eq!((&report["cells"]["checked"], &wrong), (&json!(36612), &expected));
    assert_eq!(
        report["points_165"]["x_mm"].as_array().unwrap().iter().filter_map(Value::as_u64).sum::<u64>(),
        165
    );
    let pdf = "generated/1980/check/check.pdf";
    assert_says(
        &desk.pages(pdf)[0],
        &[
            "FAILED",
            &sha256(damaged.as_bytes()),
            "7 mm",
            "Approved by",
            "0.00000000785910",
            "0.00000000785900",
        ],
    );
    assert_says(&desk.text(pdf), &["x0_km 1944, column n1", "a small slip"]);
}

#[test]
fn the_quoted_commands_reproduce_the_worst_points() {
    for kind in [
        "northing_km = { to = 100 }\noriginal = { citation = 'a book' }",
        "volume = 'sigma-1956'\nlatitude = { to = 36 }",
        "volume = 'projection'\nlatitude = { to = 2 }",
    ] {
        let desk = Desk::new(&format!("name = 'a'\n{kind}"));
        desk.expect(0, "tables e.toml --out t");
        desk.expect(0, "check e.toml --table t/constants.csv --no-pdf --out c");
        let report = desk.json("c/check.json");
        assert!(
            report["points_165"].is_null()
                && report["companions"].as_array().unwrap().iter().all(|file| file["read"] == true)
        );
        for sweep in [&report["sweep"], &report["table_2"]].into_iter().filter(|sweep| !sweep.is_null()) {
            for (axis, worst) in [&sweep["worst_x"], &sweep["worst_y"]].into_iter().enumerate() {
                let arguments = worst["command"].as_str().unwrap().strip_prefix("zonetab ").unwrap();
                let (_, out, err) = run(&desk.0, &format!("{arguments} --json"), "");
                assert_eq!(
                    serde_json::from_str::<Value>(&out).expect(&err)["error_mm"][axis],
                    worst["error_mm"],
                    "{arguments}"
                );
            }
        }
    }
}

#[test]
fn a_file_that_is_no_table_exits_with_2() {
    let desk = Desk::new(SMALL);
    desk.write("empty.csv", "");
    desk.write("book.xlsx", b"PK\x03\x04\x14\0\x06\0\x08\0 and more");
    desk.write("short.csv", "x0_km,y0,d_y0,m,d_m,n,d_n,m1,d_m1,n1,d_n1,m2\n");
    for (file, cause) in [
        ("absent.csv", "cannot read"),
        ("empty.csv", "no header"),
        ("book.xlsx", "workbook"),
        ("short.csv", "no column `n2`"),
    ] {
        assert_says(&desk.expect(2, &format!("check e.toml --table {file} --no-pdf")), &[file, cause]);
    }
    assert!(!desk.path("generated").exists());
}

#[test]
fn the_example_collates_in_both_languages() {
    let desk = Desk::new("");
    let example =
        std::fs::read_to_string(format!("{ROOT}/examples/collation/1980-first-spread.csv")).unwrap();
    desk.write(
        "typed.csv",
        example.replace("334 117.8591,334117.8591", "334 117.8591,") + "102,y0,,O74.8872,\n",
    );
    let line = example.lines().count() + 1;
    for (language, parts) in [
        ("en", ["lost leading digit", "cannot tell whether the printer", "Shaded digits"]),
        ("zh", ["首位脱落", "不能断定", "带底纹"]),
    ] {
        let said = desk.expect(0, &format!("collate 1980 typed.csv --lang {language}"));
        assert_says(
            &said,
            &["288 of the 358", &format!("line {line}: x0_km 102, column y0: “O74.8872” is not a number")],
        );
        assert_says(&desk.text("generated/1980/collate/collation.pdf"), &parts);
    }
    let csv = desk.read("generated/1980/collate/collation.csv");
    assert_says(
        &csv,
        &[
            "x0_km,column,transcribed,regenerated,units,verdict,page,file,line,",
            "\n50,m1,0.00000000000024,0.00000000001024,-1000,lost-digit,13,typed.csv,",
        ],
    );
}
