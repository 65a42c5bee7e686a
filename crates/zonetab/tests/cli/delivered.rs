//! `zonetab check` on tables as contractors deliver them: workbooks, the book's units, and parts.

use rust_xlsxwriter::{Format, Workbook, Worksheet};
use serde_json::{Value, json};

use crate::{Desk, ROOT, assert_says, run};

/// Two blocks of the 1980 volume, with Table II.
const EDITION: &str = "name = 'e'\nlanguage = 'en'\nmethod = 'formula-1980'\n\
                       northing_km = { from = 1800, to = 2000 }\noriginal = { citation = 'a book' }\n";

/// The first rows of the 1980 volume, in the units of its pages.
const BOOK_UNITS: &str = "\
0,334117.8591,0.0000,0,-1652,-100000000,0,0,20,826064,0,0,-684
2,334117.8426,-0.0165,-3304,-1652.5,-100000000,0,41,20,826064,0,-1,-684
4,334117.7930,-0.0330,-6609,-1652,-100000000,0,82,20,826064,0,-3,-684
6,334117.7104,-0.0496,-9913,-1652,-100000000,0.5,123,20,826064,0,-4,-684
";

/// The exit status and `check.json` of a check.
fn check(desk: &Desk, arguments: &str) -> (i32, Value) {
    let (status, out, err) = run(&desk.0, &format!("check {arguments} --json --no-pdf --out checked"), "");
    assert!(status < 2, "{arguments}: {err}");
    assert_eq!(out, desk.read("checked/check.json"));
    (status, serde_json::from_str(&out).unwrap())
}

fn unchecked(report: &Value) -> Vec<&str> {
    report["unchecked"].as_array().unwrap().iter().map(|item| item["kind"].as_str().unwrap()).collect()
}

/// The header and those rows of the 1980 table whose x₀ is within `kilometres`.
fn rows_of_1980(kilometres: std::ops::RangeInclusive<u32>) -> String {
    let table = std::fs::read_to_string(format!("{ROOT}/generated/1980/constants.csv")).unwrap();
    let is_wanted = |line: &&str| {
        line.split(',').next().unwrap().parse::<u32>().map_or(true, |km| kilometres.contains(&km))
    };
    table.split_inclusive('\n').filter(is_wanted).collect()
}

/// Saves comma-separated texts as the sheets of a workbook, with numbers as numbers.
fn save_workbook(desk: &Desk, name: &str, sheets: &[(&str, &str)]) {
    let mut workbook = Workbook::new();
    for (name, text) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(text.lines()) {
            for (column, cell) in (0..).zip(line.split(',')) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write_number(row, column, number).unwrap(),
                    Err(_) => sheet.write_string(row, column, cell).unwrap(),
                };
            }
        }
    }
    workbook.save(desk.path(name)).unwrap();
}

#[test]
fn our_workbook_and_json_check_as_the_csv_files_do() {
    let desk = Desk::new(EDITION);
    desk.expect(0, "tables e.toml --format json,xlsx --out made");
    let counts = |report: &Value| {
        let files = [&report["cells"]].into_iter().chain(report["companions"].as_array().unwrap());
        files.map(|file| file["checked"].as_u64().unwrap()).collect::<Vec<_>>()
    };
    let (_, of_csv) = check(&desk, "e.toml --table made/constants.csv");
    for name in ["tables.xlsx", "tables.json"] {
        std::fs::rename(desk.path(&format!("made/{name}")), desk.path(name)).unwrap();
        let (status, report) = check(&desk, &format!("e.toml --table {name} --strict"));
        assert_eq!((status, counts(&report)), (0, counts(&of_csv)));
        assert_eq!(report["files"].as_array().unwrap().len(), 1);
    }
    desk.write("tables.json", desk.read("tables.json").replace("318632.0771", "318632.0717"));
    let said = desk.expect(1, "check e.toml --table tables.json --no-pdf");
    assert_says(&said, &["tables.json [constants], line 74: x0_km 1944, column y0: found 318632.0717"]);
}

#[test]
fn heads_and_units_are_read_as_the_page_has_them() {
    let desk = Desk::new("name = 'e'\nmethod = 'formula-1980'\nnorthing_km = { to = 6 }");
    let stated =
        "x₀ (km),y₀ (m),δy₀ (m/km),m ×10⁸,δm (10⁻⁸/km),n [1e-8],δn,m₁ (10^-14/m),δm₁,n₁,δn₁,m₂ (10⁻¹⁹/m²),n₂";
    for header in [
        "x0_km,y0,d_y0,m,d_m,n,d_n,m1,d_m1,n1,d_n1,m2,n2",
        "x₀,y₀,δy₀,m,δm,n,δn,m₁,δm₁,n₁,δn₁,m₂,n₂",
        "X0,Y0,dY0,M,dM,N,dN,M1,Δm1,N1,delta n1,M2,N2\nkm,m,m/km,10⁻⁸,10⁻⁸/km,10⁻⁸,,10⁻¹⁴/m,,,,10⁻¹⁹/m²,",
        stated,
    ] {
        desk.write("theirs.csv", format!("Table I\n{header}\n{BOOK_UNITS}"));
        let (status, report) = check(&desk, "e.toml --table theirs.csv");
        assert_eq!((status, &report["cells"]["checked"]), (0, &json!(48)), "{header}: {}", report["cells"]);
        assert_eq!(report["cells"]["book_units"], true);
    }
    for (header, rows, sentence) in [
        (stated.to_owned(), BOOK_UNITS.replace("-6609", "-6608"), "column m: found -6608, expected -6609"),
        (stated.replace("×10⁸", "×10⁷"), BOOK_UNITS.to_owned(), "column m: found -3304, expected -330.4"),
        (stated.replace(",n₂", ",−n₂"), BOOK_UNITS.to_owned(), "column n2: found -684, expected 684"),
    ] {
        desk.write("theirs.csv", format!("{header}\n{rows}"));
        assert_says(&desk.expect(1, "check e.toml --table theirs.csv --no-pdf"), &[sentence]);
    }
}

#[test]
fn a_head_whose_unit_does_not_suit_is_refused() {
    let desk = Desk::new("name = 'e'\nmethod = 'formula-1980'\nnorthing_km = { to = 6 }");
    for (key, head, status) in [("y0", "y0 (km)", 2), ("m1", "m1 (10^-9 ft)", 2), ("y0", "y0 (metres)", 0)] {
        desk.write("theirs.csv", rows_of_1980(0..=6).replacen(&format!(",{key},"), &format!(",{head},"), 1));
        let said = desk.expect(status, "check e.toml --table theirs.csv --no-pdf");
        assert_says(&said, &[if status == 0 { "passed" } else { head }]);
    }
}

#[test]
fn one_column_in_another_unit_than_the_rest_is_wrong() {
    let desk = Desk::new("name = 'e'\nmethod = 'formula-1980'\nnorthing_km = { to = 6 }");
    desk.write("theirs.csv", rows_of_1980(0..=6).replace("-0.0000000000000000684", "-684"));
    let (status, report) = check(&desk, "e.toml --table theirs.csv");
    assert_eq!((status, &report["cells"]["wrong_count"]), (1, &json!(4)));
}

#[test]
fn angles_are_read_as_the_page_has_them() {
    let desk = Desk::new("name = 'e'\nvolume = 'sigma-1956'\nzone_width = 3\nellipsoid = 'international'");
    // 6246.952″, as the release wrote it.
    desk.write("theirs.csv", "φ₀;θ;sin θ\n35°20′;1°44′06.952″;3028145\n");
    let (status, report) = check(&desk, "e.toml --table theirs.csv --partial");
    assert_eq!((status, &report["cells"]["checked"]), (0, &json!(2)), "{}", report["cells"]);
}

#[test]
fn a_contractors_sheets_are_known_by_their_heads() {
    let desk = Desk::new(EDITION);
    desk.expect(0, "tables e.toml --out made");
    let main =
        format!("Transfer constants\n\n{}", rows_of_1980(1800..=2000).replace("x0_km,y0,d_y0", "x₀,y₀,δy₀"));
    let short = desk.read("made/table2.csv");
    save_workbook(&desk, "theirs.xlsx", &[("说明", "Job 17"), ("表二", &short), ("表一", &main)]);
    let (status, report) = check(&desk, "e.toml --table theirs.xlsx");
    assert_eq!((status, &report["cells"]["file"]), (0, &json!("theirs.xlsx [表一]")));
    assert_eq!(unchecked(&report), ["file", "file", "file", "sheet"]);
    assert!(report["table_2"].is_object());

    save_workbook(&desk, "twice.xlsx", &[("old", &main), ("new", &main)]);
    assert_says(
        &desk.expect(2, "check e.toml --table twice.xlsx --no-pdf"),
        &["`old` and `new` could both be"],
    );
}

#[test]
fn a_workbook_is_judged_as_it_shows() {
    let desk = Desk::new("name = 'e'\nmethod = 'formula-1980'\nnorthing_km = { from = 1940, to = 1950 }");
    // Each number is stored with a third of its last place added, as a calculated sheet might have it.
    let save = |most_decimals: usize, hide: fn(&mut Worksheet)| {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet();
        for (row, line) in (0..).zip(rows_of_1980(1940..=1950).lines()) {
            for (column, cell) in (0..).zip(line.split(',')) {
                let decimals = cell.split_once('.').map_or(0, |(_, fraction)| fraction.len());
                let format = Format::new().set_num_format(format!("{:.*}", decimals.min(most_decimals), 0.0));
                let unrounded = cell.parse().map(|number: f64| number + 0.1f64.powi(decimals as i32) / 3.0);
                match unrounded {
                    Ok(number) => sheet.write_number_with_format(row, column, number, &format).unwrap(),
                    Err(_) => sheet.write_string(row, column, cell).unwrap(),
                };
            }
        }
        hide(sheet);
        workbook.save(desk.path("theirs.xlsx")).unwrap();
    };
    save(30, |_| {});
    desk.expect(0, "check e.toml --table theirs.xlsx --no-pdf");
    save(1, |_| {});
    assert_says(
        &desk.expect(1, "check e.toml --table theirs.xlsx --no-pdf"),
        &["show more decimals", "found 318695.2,"],
    );
    save(30, |sheet| _ = sheet.set_row_hidden(2).unwrap().set_row_hidden(3).unwrap().set_column_hidden(3));
    assert_says(
        &desk.expect(1, "check e.toml --table theirs.xlsx --no-pdf"),
        &[
            "line 3: hidden in the workbook: 2 rows, from x0_km 1942 to x0_km 1944",
            "columns hidden in the workbook: m\n",
        ],
    );
}

#[test]
fn a_part_passes_only_as_a_part_and_its_figures_are_its_own() {
    let desk = Desk::new("");
    desk.write("part.csv", rows_of_1980(1900..=2000));
    assert_says(&desk.expect(1, "check --table part.csv --no-pdf"), &["missing", "--partial"]);
    assert_eq!(check(&desk, "--table part.csv --partial --strict").0, 1);

    let (status, report) = check(&desk, "--table part.csv --partial");
    assert_eq!((status, &report["cells"]["checked"]), (0, &json!(51 * 12)));
    assert_eq!(unchecked(&report), ["rows", "rows", "file", "file", "file", "file"]);
    assert_eq!(report["covers"], json!([{ "first": { "x0_km": 1900 }, "last": { "x0_km": 2000 } }]));
    assert!(["table_2", "points_165", "budget"].iter().all(|key| report[key].is_null()));
    for column in ["witness/columns", "evenness"]
        .map(|list| report.pointer(&format!("/{list}")).unwrap().as_array().unwrap())
        .into_iter()
        .flatten()
    {
        assert!(
            column["table"] == "constants" && (1900..=2000).contains(&column["at"].as_u64().unwrap()),
            "{column}"
        );
    }
    let commands = [
        &report["sweep"]["worst_x"],
        &report["sweep"]["worst_y"],
        &report["proof"]["x"],
        &report["proof"]["y"],
    ];
    for command in commands.map(|worst| worst["command"].as_str().unwrap()) {
        let northing = command.split(' ').filter_map(|word| word.parse::<f64>().ok()).nth(1).unwrap();
        assert!((1_900_000.0..=2_000_000.0).contains(&northing), "{command}");
        desk.expect(0, command.strip_prefix("zonetab ").unwrap());
    }

    let said = desk.expect(0, "check --table part.csv --partial --lang en --out signed");
    for text in [said, desk.pages("signed/check.pdf")[0].replace('\n', " ")] {
        assert_says(&text, &["1898", "2002", "table2.csv"]);
    }
}

#[test]
fn some_columns_give_no_figure_for_a_readers_error() {
    let desk = Desk::new("");
    let primary =
        |line: &str| [0, 1, 3, 5].map(|column| line.split(',').nth(column).unwrap()).join(",") + "\n";
    let table: String = rows_of_1980(0..=6100).lines().map(primary).collect();
    desk.write("some.csv", &table);
    assert_says(&desk.expect(2, "check --table some.csv --no-pdf"), &["no column `d_y0`", "--partial"]);

    let (status, report) = check(&desk, "--table some.csv --partial");
    assert_eq!((status, &report["cells"]["checked"]), (0, &json!(3051 * 3)));
    assert!(
        report["sweep"].is_null() && report["proof"].is_null() && unchecked(&report).contains(&"accuracy")
    );
    assert_eq!(report["witness"]["columns"].as_array().unwrap().len(), 3);
    desk.expect(0, "check --table some.csv --partial --lang en --out signed");
    assert!(!desk.text("signed/check.pdf").contains("0.00 mm"));

    desk.write("some.csv", table.replace("318632.0771", "318632.0772"));
    assert_says(&desk.expect(1, "check --table some.csv --partial --no-pdf"), &["x0_km 1944, column y0"]);
    desk.write("blank.csv", "x0_km,y0,m\n1944,318632.0771,\n");
    assert_eq!(check(&desk, "--table blank.csv --partial").1["cells"]["checked"], 1);
    desk.write("none.csv", "x0_km,y0\n");
    assert_says(&desk.expect(2, "check --table none.csv --partial --no-pdf"), &["none.csv", "no rows"]);
}

#[test]
fn the_smallest_constants_have_a_format_that_any_spreadsheet_can_show() {
    let desk = Desk::new(EDITION);
    desk.expect(0, "tables e.toml --format xlsx --out made");
    let mut archive =
        zip::ZipArchive::new(std::fs::File::open(desk.path("made/tables.xlsx")).unwrap()).unwrap();
    let styles = std::io::read_to_string(archive.by_name("xl/styles.xml").unwrap()).unwrap();
    // LibreOffice shows zeros from the 21st decimal on.
    assert!(styles.contains("E+00") && !styles.contains(&"0".repeat(21)), "{styles}");
}
