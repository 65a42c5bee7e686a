//! Workbooks, written by `rust_xlsxwriter` and read back by `calamine`.

use std::io::{Cursor, Read, Write};

use calamine::{Data, Reader, Xlsx};
use rust_xlsxwriter::{Format, Workbook, Worksheet};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};
use zonetab_points::{Job, Notation};

use crate::{GIVEN, MOVED, Run, system, transfer, usual};

pub(crate) const POINTS: &str = "xl/worksheets/sheet2.xml";

/// A sheet of costs, and one of points with a title, a format, a formula and numbers as text.
pub(crate) fn book(change: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    book.add_worksheet().set_name("Notes").unwrap().write_row(0, 0, [12_500.5, 45_000.5]).unwrap();
    let sheet = book.add_worksheet().set_name("控制点").unwrap();
    sheet.write(0, 0, "Control <points> & marks").unwrap();
    sheet.write_row(2, 0, ["name", "东坐标", "北坐标"]).unwrap();
    sheet.write(3, 0, "=007").unwrap().write_formula(3, 3, "=B4+1").unwrap();
    for (column, given) in [(2, GIVEN[0]), (1, GIVEN[1])] {
        let format = Format::new().set_bold().set_num_format("0.000");
        sheet.write_with_format(3, column, given.parse::<f64>().unwrap(), &format).unwrap();
        sheet.write(5, column, given).unwrap();
    }
    change(sheet);
    book.save_to_buffer().unwrap()
}

fn rows(bytes: &[u8]) -> Vec<Vec<Data>> {
    let range = Xlsx::new(Cursor::new(bytes)).unwrap().worksheet_range("控制点").unwrap();
    range.rows().map(<[Data]>::to_vec).collect()
}

pub(crate) fn parts(bytes: &[u8]) -> Vec<(String, Vec<u8>)> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).unwrap();
    let part = |index| {
        let (mut part, mut bytes) = (archive.by_index(index).unwrap(), Vec::new());
        part.read_to_end(&mut bytes).unwrap();
        (part.name().unwrap().to_string(), bytes)
    };
    (0..ZipArchive::new(Cursor::new(bytes)).unwrap().len()).map(part).collect()
}

/// The workbook of `parts`, with the XML of its points changed.
pub(crate) fn repacked(parts: &[(String, Vec<u8>)], change: impl Fn(&[u8]) -> Vec<u8>) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        writer.start_file(name, SimpleFileOptions::DEFAULT.compression_level(Some(1))).unwrap();
        writer.write_all(&if name == POINTS { change(bytes) } else { bytes.clone() }).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[test]
fn only_the_coordinates_change_and_text_stays_text() {
    let input = book(|_| {});
    let run = Run::new(&usual(), &input);
    run.says("2 points")
        .says("sheet `控制点`: northing in column C (`北坐标`)")
        .says("`Notes`, which is copied");
    let mut expected = rows(&input);
    for (column, moved) in [(2, MOVED[0]), (1, MOVED[1])] {
        expected[3][column] = Data::Float(moved.parse().unwrap());
        expected[5][column] = Data::String(moved.into());
    }
    // The formula has lost its stored result.
    let without_formula =
        |rows: Vec<Vec<Data>>| Vec::from_iter(rows.into_iter().map(|row| row[..3].to_vec()));
    assert_eq!(without_formula(rows(run.bytes())), without_formula(expected));

    let (before, after) = (parts(&input), parts(run.bytes()));
    assert_eq!(before.len(), after.len());
    for ((name, before), (_, after)) in before.into_iter().zip(after) {
        let [before, after] = [before, after].map(|xml| String::from_utf8(xml).unwrap());
        match name.as_str() {
            POINTS => assert!(after.contains("<c r=\"B4\" s=\"1\">") && after.contains("<f>B4+1</f></c>")),
            "xl/workbook.xml" => assert!(after.contains("fullCalcOnLoad=\"1\"")),
            _ => assert_eq!(before, after),
        }
    }
}

#[test]
fn other_writers_leave_out_addresses_and_prefix_their_elements() {
    let sheet = "<x:worksheet xmlns:x='http://schemas.openxmlformats.org/spreadsheetml/2006/main'>\
                 <x:sheetData><x:row><x:c><x:v>3382914.6200000001</x:v></x:c>\
                 <x:c t='n'><x:v>6.41207315E5</x:v></x:c></x:row></x:sheetData></x:worksheet>";
    let run = Run::new(&usual(), repacked(&parts(&book(|_| {})), |_| sheet.into()));
    assert_eq!(rows(run.bytes()), [MOVED.map(|moved| Data::Float(moved.parse().unwrap()))]);
}

#[test]
fn a_projection_renames_the_header_and_adds_columns() {
    let run = Run::new(&Job::unproject(system("4548"), Notation::Degrees).decimals(Some(6)), book(|_| {}));
    let rows = rows(run.bytes());
    let header: Vec<_> = rows[2].iter().map(Data::to_string).collect();
    assert_eq!(header, ["name", "longitude", "latitude", "", "convergence", "scale"]);
    assert_eq!(rows[3][1..3], [Data::Float(118.471724), Data::Float(30.558187)]);
}

#[test]
fn a_refused_point_names_its_sheet_and_loses_its_coordinates() {
    let input = book(|sheet| _ = sheet.write_row(6, 0, ["K7", GIVEN[1], "lost"]).unwrap());
    Run::new(&usual(), &input)
        .fails("points.txt, sheet `控制点`, line 7: the northing `lost` is not a number");
    let run = Run::new(&usual().keep_going(true).columns("C,B".parse().ok()), &input);
    assert_eq!(
        rows(run.says("1 refused").bytes())[6][..3],
        [Data::String("K7".into()), Data::Empty, Data::Empty]
    );
}

#[test]
fn what_cannot_be_rewritten_is_refused() {
    let formula = book(|sheet| _ = sheet.write_formula(3, 1, "=1+1").unwrap());
    Run::new(&usual().keep_going(true), formula).fails("the cell B4 holds a formula");
    let input = book(|_| {});
    Run::new(&usual().sheet(Some("Data".into())), &input).fails("the sheets are `Notes`, `控制点`");
    Run::new(&usual(), &input[..input.len() / 2]).fails("not a readable .xlsx workbook");
    Run::new(&usual(), [&input[..], &[0; 20_000_000]].concat()).fails("over the limit of 20 MB");
    Run::new(&usual(), repacked(&parts(&input), |_| vec![b' '; 65_000_000])).fails("over the limit of 64 MB");
    for opening in ["<a>", "<a b='/>'>", "<a><!--</a>-->"] {
        Run::new(&usual(), repacked(&parts(&input), |_| opening.repeat(200_000).into()))
            .fails("not a readable");
    }
}

/// A workbook of one sheet, with `header` and below it one point, both of whose cells have `format`.
fn formatted(header: [&str; 2], point: [f64; 2], format: &str) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet().set_name("控制点").unwrap();
    sheet.write_row(0, 0, header).unwrap();
    sheet.write_row_with_format(1, 0, point, &Format::new().set_bold().set_num_format(format)).unwrap();
    book.save_to_buffer().unwrap()
}

#[test]
fn an_angle_typed_as_a_time_becomes_metres_that_show_as_metres() {
    let forward = Job::project(system("4548"), Notation::Degrees);
    for (format, per_day) in
        [("[h]:mm:ss", 24.0), ("[h]\"°\"mm\"′\"ss.0", 24.0), ("[mm]:ss", 1440.0), ("0.0000\"°\"", 1.0)]
    {
        let run =
            Run::new(&forward, formatted(["lat", "lon"], [106.0 / 3.0 / per_day, 117.5 / per_day], format));
        // A cell left in a format for time would be read back as a duration.
        assert_eq!(
            rows(run.bytes())[1][..2],
            [Data::Float(3911688.8256), Data::Float(545458.4039)],
            "{format}"
        );
        let (_, styles) = parts(run.bytes()).into_iter().find(|(name, _)| name == "xl/styles.xml").unwrap();
        let styles = String::from_utf8(styles).unwrap();
        roxmltree::Document::parse(&styles).unwrap();
        assert!(
            styles.contains("formatCode=\"0.0000\"") && styles.matches("<xf fontId=\"1\"").count() == 1,
            "{styles}"
        );
    }
    Run::new(&forward, formatted(["lat", "lon"], [45_000.0, 117.5], "d.m")).fails("a date");
}

#[test]
fn a_zone_is_rewritten_in_a_column_and_in_a_title() {
    let input = book(|sheet| {
        sheet.write(0, 0, "R&D <带号：39>").unwrap().write(2, 4, "带号").unwrap();
        sheet.write(3, 4, 39).unwrap().write(5, 4, "39").unwrap();
        sheet.merge_range(4, 0, 4, 3, "Second day", &Format::new()).unwrap();
    });
    let rows = rows(Run::new(&usual(), input).says("2 points").bytes());
    assert_eq!(
        [&rows[0][0], &rows[3][4], &rows[5][4]],
        [&Data::String("R&D <带号：40>".into()), &Data::Float(40.0), &Data::String("40".into())]
    );
}

/// Returns the XML of all the parts of a workbook, joined.
fn all_xml(run: &Run) -> String {
    parts(run.bytes())
        .into_iter()
        .map(|(_, bytes)| String::from_utf8(bytes).unwrap().replace("&quot;", "\""))
        .collect()
}

#[test]
fn the_text_of_a_number_format_is_honoured_or_refused() {
    let given = GIVEN.map(|number| number.parse().unwrap());
    let xml = all_xml(&Run::new(&usual(), formatted(["N", "E"], given, "\"39\"0.000")));
    assert!(xml.contains("formatCode=\"\"40\"0.000\"") && !xml.contains("\"39\""), "{xml}");
    Run::new(&usual(), formatted(["N", "E"], given, "\"38\"0.000")).fails("a number format adds `38`");
    Run::new(&usual(), formatted(["N", "E"], given, "0.000\" ft\"")).fails("`ft` contradicts");
    let feet = formatted(["N", "E"], [1_700_000.0, 3_140_000.0], "0.000\" ft\"");
    assert!(all_xml(&Run::new(&transfer("2232", "26913"), feet)).contains("0.000\" m\""));

    let mut book = Workbook::new();
    let sheet = book.add_worksheet().set_name("控制点").unwrap();
    sheet.write_row(0, 0, ["lat", "lon"]).unwrap().write(1, 1, 33.5).unwrap();
    sheet.write_with_format(1, 0, 1.5, &Format::new().set_num_format("0.0\"°S\"")).unwrap();
    let run = Run::new(&Job::project(system("32736"), Notation::Degrees), book.save_to_buffer().unwrap());
    assert_eq!(rows(run.bytes())[1][0], Data::Float(9834198.1977));
}

#[test]
fn a_sheets_name_and_page_header_are_checked_and_rewritten() {
    let named = |names: &[(&str, [&str; 2])]| {
        let mut book = Workbook::new();
        for (name, point) in names {
            let sheet = book.add_worksheet().set_name(*name).unwrap().set_header(format!("&C{name}&R&P"));
            sheet.write_row(0, 0, *point).unwrap().write_formula(0, 3, &*format!("='{name}'!A1")).unwrap();
        }
        book.save_to_buffer().unwrap()
    };
    let xml = all_xml(&Run::new(&usual(), named(&[("39带", GIVEN)])));
    assert!(
        !xml.contains("39带") && xml.contains("name=\"40带\"") && xml.contains("&amp;C40带&amp;R"),
        "{xml}"
    );

    let both = named(&[("39带", GIVEN), ("40带", MOVED)]);
    Run::new(&usual(), &both).fails("the file says `40带`");
    let mixed = Run::new(&usual().mixed_zones(true), &both);
    assert_eq!(
        all_xml(mixed.says("cannot be renamed `40带`")).matches(&format!("<is><t>{}", MOVED[1])).count(),
        2
    );
}

#[test]
fn a_heading_with_a_line_break_is_chosen_with_a_space() {
    let input = formatted(["GRID\nA", "GRID\nB"], GIVEN.map(|number| number.parse().unwrap()), "0.000");
    Run::new(&usual().columns("grid a,Grid B".parse().ok()), input).says("1 point").bytes();
}
