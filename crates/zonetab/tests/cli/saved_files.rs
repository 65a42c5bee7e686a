//! Editions, tables and field books as people save them: in legacy encodings, and with number formats.

use encoding_rs::{GBK, KOI8_R, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use rust_xlsxwriter::{Format, Workbook};

use crate::{Desk, SMALL, assert_says};

const SETS: &str = "set,target,direction\n1,甲,0 00 00\n1,乙,40 00 00\n2,甲,0 00 00\n2,乙,40 00 02\n";

#[test]
fn an_editions_encoding_is_guessed_and_is_named() {
    let desk = Desk::new("");
    for (language, encoding, title) in [
        ("", GBK, "某省测绘局三度带换带表"),
        ("language = 'en'", GBK, "三度带"),
        ("", WINDOWS_1251, "Таблицы для перевычисления координат"),
        ("language = 'en'", WINDOWS_1250, "Tablice przeliczeń współrzędnych między strefami"),
        ("language = 'en'", WINDOWS_1252, "Tafeln für die Gauß-Krüger-Streifen"),
    ] {
        let text = format!(
            "name = 'a'\ntitle = '{title}'\n{language}\nnorthing_km = {{ from = 3000, to = 3010 }}\n"
        );
        desk.write("saved.toml", encoding.encode(&text).0);
        let said = desk.expect(0, "tables saved.toml --out out");
        assert_says(&said, &[&format!("saved.toml was read as {}", encoding.name()), title, "--encoding"]);
        assert_eq!(desk.json("out/manifest.json")["edition"]["title"], title);
    }
}

#[test]
fn the_encoding_of_a_systems_file_is_named_once() {
    let desk = Desk::new("");
    let definition = "# Местная система координат\n+proj=tmerc +lon_0=39 +x_0=500000 +ellps=krass\n";
    desk.write("local.proj", WINDOWS_1251.encode(definition).0);
    desk.write("p.csv", "northing,easting\n6180000,510000\n");
    for command in ["systems --show local.proj", "project --system local.proj --inverse p.csv"] {
        let said = desk.expect(0, command);
        assert_eq!(said.matches("local.proj was read as windows-1251").count(), 1, "{said}");
    }
}

#[test]
fn the_option_names_the_encoding_of_an_edition_and_its_foreword() {
    let desk = Desk::new(SMALL);
    desk.write("saved.toml", KOI8_R.encode(&format!("{SMALL}title = 'Я'\nforeword = 'f.txt'\n")).0);
    desk.write("f.txt", KOI8_R.encode("Да").0);
    desk.expect(0, "tables saved.toml --out out --encoding koi8-r");
    let edition = &desk.json("out/manifest.json")["edition"];
    assert_eq!([&edition["title"], &edition["foreword"]], ["Я", "Да"]);
    assert_says(
        &desk.expect(2, "tables saved.toml --encoding utf-8"),
        &["saved.toml, line 4", "not valid UTF-8"],
    );
    assert_says(&desk.expect(2, "tables e.toml --encoding ansi"), &["`ansi` is not the name of an encoding"]);
}

#[test]
fn the_option_is_for_the_data_files_where_there_are_any() {
    let desk = Desk::new(SMALL);
    desk.expect(0, "tables e.toml --out out");
    let utf16: Vec<u8> = desk.read("out/constants.csv").encode_utf16().flat_map(u16::to_le_bytes).collect();
    desk.write("t.csv", utf16);
    for command in [
        "check e.toml --table t.csv --no-pdf",
        "collate e.toml t.csv --no-pdf",
        "worksheet e.toml --to east 3050000 300000 --table t.csv",
    ] {
        assert_says(&desk.expect(2, command), &["t.csv, line 1", "--encoding utf-16le"]);
        assert_says(
            &desk.expect(0, &format!("{command} --encoding utf-16le")),
            &["t.csv was read as UTF-16LE"],
        );
    }
    desk.write("s.csv", GBK.encode(SETS).0);
    for option in ["--encoding gb2312", "--lang zh"] {
        assert_says(&desk.expect(0, &format!("survey station s.csv {option}")), &["乙", "was read as GBK"]);
    }
}

/// Writes two sets of two directions as `s.xlsx`, with the four `readings` in this number `format`.
fn write_field_book(desk: &Desk, format: &str, readings: [f64; 4]) {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["set", "target", "direction"]).unwrap();
    sheet.write_row_matrix(1, 0, [["1", "A"], ["1", "B"], ["2", "A"], ["2", "B"]]).unwrap();
    sheet.write_column_with_format(1, 2, readings, &Format::new().set_num_format(format)).unwrap();
    book.save(desk.path("s.xlsx")).unwrap();
}

#[test]
fn a_number_format_gives_the_form_of_a_field_books_angles() {
    let desk = Desk::new("");
    // The angle from A to B is 35°20′15″, or 127 215 seconds. A gon is 3240 seconds.
    let seconds = [3.0, 127_218.0, 324_003.0, 451_218.0];
    for (format, readings) in [
        ("0\"°\".00\"′\"00\"″\"", [0.0003, 35.2018, 90.0003, 125.2018]),
        ("0°00′00.0″", [3.0, 352_018.0, 900_003.0, 1_252_018.0]),
        ("mm:ss.0", seconds.map(|seconds| seconds / 86_400.0)),
        ("0.0000\" gon\"", seconds.map(|seconds| seconds / 3240.0)),
        ("0.0000°", seconds.map(|seconds| seconds / 3600.0)),
    ] {
        write_field_book(&desk, format, readings);
        assert_says(&desk.expect(0, "survey station s.xlsx"), &["0°00′03.00″", "35°20′15.00″"]);
    }
    write_field_book(&desk, "0.00\"°W\"", [0.0, 35.75, 90.0, 125.75]);
    assert_says(&desk.expect(2, "survey station s.xlsx"), &["line 2", "`°W`"]);
}

#[test]
fn a_wrong_unit_in_a_table_is_refused_wherever_it_is_stated() {
    let desk = Desk::new(SMALL);
    let check = |file: &str| desk.expect(2, &format!("check e.toml --table {file} --partial --no-pdf"));
    desk.write("t.csv", "x0,y0\nkm,ft\n3000,1\n");
    assert_says(&check("t.csv"), &["line 2", "`ft` below the header", "`y0`"]);

    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["x0", "y0"]).unwrap().write(1, 0, 3000).unwrap();
    sheet.write_with_format(1, 1, 1, &Format::new().set_num_format("0.0000\" ft\"")).unwrap();
    book.save(desk.path("t.xlsx")).unwrap();
    assert_says(&check("t.xlsx"), &["line 2", "prints `ft`", "`y0`"]);
}
