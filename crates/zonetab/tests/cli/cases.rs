//! Small invented files that are easy to get wrong, each with the one outcome that is right.
//!
//! Every test is named after its file in `../cases`. Expected coordinates come from PROJ.

use std::fs;
use std::io::{Cursor, Read};
use std::process::Output;

use calamine::{DataType, Reader, Xlsx};

use crate::{Desk, assert_says, command};

const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases");

/// A finished command, and the copy of the cases in which it ran.
struct Run {
    desk: Desk,
    output: Output,
}

/// Runs zonetab in a copy of the cases. Double quotes keep an argument with spaces together.
fn zonetab(arguments: &str) -> Run {
    let desk = Desk::new("");
    for entry in fs::read_dir(CASES).unwrap().map(Result::unwrap) {
        desk.write(entry.file_name().to_str().unwrap(), fs::read(entry.path()).unwrap());
    }
    let mut words = arguments.split('"').enumerate().flat_map(|(index, piece)| match index % 2 {
        0 => piece.split_whitespace().collect(),
        _ => vec![piece],
    });
    let output = command(&desk.0, words.next().unwrap()).args(words).output().unwrap();
    Run { desk, output }
}

impl Run {
    /// Returns standard output and standard error together.
    fn said(&self) -> String {
        String::from_utf8_lossy(&[&self.output.stdout[..], &self.output.stderr].concat()).into_owned()
    }

    /// Returns the standard output of a command that must have succeeded.
    #[track_caller]
    fn result(&self) -> &[u8] {
        assert_eq!(self.output.status.code(), Some(0), "{}", self.said());
        &self.output.stdout
    }

    #[track_caller]
    fn assert_prints(&self, parts: &[&str]) {
        assert_says(&String::from_utf8_lossy(self.result()), parts);
    }

    /// Asserts a status of 1 or 2 and a message with all of `parts`. Returns all that was said.
    #[track_caller]
    fn assert_refuses(&self, parts: &[&str]) -> String {
        assert!(matches!(self.output.status.code(), Some(1 | 2)), "not refused: {}", self.said());
        assert_says(&String::from_utf8_lossy(&self.output.stderr), parts);
        self.said()
    }

    #[track_caller]
    fn assert_volume_says(&self, folder: &str, text: &str) {
        self.assert_prints(&["volume.pdf"]);
        assert_says(&self.desk.text(&format!("{folder}/volume.pdf")), &[text]);
    }

    /// Asserts that the printed workbook has a cell with each of `numbers`, as a number or as text.
    #[track_caller]
    fn assert_has_numbers(&self, numbers: &[f64]) {
        let sheets = Xlsx::new(Cursor::new(self.result())).unwrap().worksheets();
        let cells = sheets.iter().flat_map(|(_, cells)| cells.used_cells()).map(|(_, _, cell)| cell);
        let found: Vec<f64> = cells
            .filter_map(|cell| {
                cell.get_float()
                    .or_else(|| cell.get_string()?.trim_end_matches("_x000D_").trim().parse().ok())
            })
            .collect();
        for number in numbers {
            assert!(found.iter().any(|cell| (cell - number).abs() < 1e-6), "{number} is not in {found:?}");
        }
    }

    /// Returns the XML of all parts of the printed workbook, joined.
    fn workbook_xml(&self) -> String {
        let mut archive = zip::ZipArchive::new(Cursor::new(self.result())).unwrap();
        let mut xml = String::new();
        for index in 0..archive.len() {
            archive.by_index(index).unwrap().read_to_string(&mut xml).unwrap();
        }
        xml
    }

    /// Returns the custom number format of the cell at `address` in the printed workbook.
    fn number_format(&self, address: &str) -> String {
        let xml = self.workbook_xml();
        let attribute = |element: &str, name: &str| {
            let (_, rest) = element.split_once(&format!(" {name}=\"")).unwrap();
            rest.split('"').next().unwrap().to_owned()
        };
        let after = |start: &str| xml.split_once(start).unwrap().1;
        let style: usize = attribute(after(&format!("<c r=\"{address}\"")), "s").parse().unwrap();
        let id = attribute(after("<cellXfs").split("<xf").nth(1 + style).unwrap(), "numFmtId");
        attribute(after(&format!("<numFmt numFmtId=\"{id}\"")), "formatCode")
    }
}

#[test]
fn natural_easting() {
    zonetab("convert --from gk3:38 --to gk3:39 --ellipsoid cgcs2000 natural-easting.txt")
        .assert_refuses(&["--columns"]);
}

#[test]
fn state_plane_xy() {
    zonetab("convert --from state-plane.prj --to EPSG:2226 state-plane-xy.csv")
        .assert_prints(&["B-1,6782205.013,1791218.195"]);
}

#[test]
fn este_norte() {
    zonetab("convert --from EPSG:3116 --to EPSG:3115 este-norte.csv")
        .assert_prints(&["D1,1201170.598,1048920.589"]);
}

#[test]
fn utm_36_string() {
    zonetab(r#"convert --from EPSG:32635 --to "+proj=utm +zone=36 +datum=WGS84" utm-36-string.csv"#)
        .assert_prints(&["A,354002.423,7165624.730,32636"]);
}

#[test]
fn heading_mga() {
    zonetab("convert --from EPSG:28355 --to EPSG:28356 heading-mga.csv")
        .assert_prints(&["MGA Zone 56 Easting,MGA Zone 56 Northing"]);
}

#[test]
fn heading_zone() {
    zonetab("convert --from EPSG:25832 --to EPSG:25833 heading-zone.csv")
        .assert_prints(&["Easting zone 33,Northing zone 33"]);
}

#[test]
fn heading_band() {
    zonetab("convert --from EPSG:26915 --to EPSG:26916 heading-band.csv")
        .assert_prints(&["UTM Zone 16S Northing"]);
}

#[test]
fn gcp_list() {
    zonetab("convert --from EPSG:2180 --to EPSG:2177 gcp_list.txt")
        .assert_prints(&["EPSG:2177", "6418840.482 5903557.129 88"]);
}

#[test]
fn msk_two_zones() {
    zonetab("convert --from msk-1.prj --to msk-2.prj msk-two-zones.csv").assert_refuses(&["line 3"]);
}

#[test]
fn site_sim() {
    zonetab("convert --from EPSG:6677 --to EPSG:6676 site.sim").assert_prints(&["K1,-41193.540,62360.243"]);
}

#[test]
fn preamble_txt() {
    zonetab("project --system tm:117,ellipsoid=krasovsky --packed preamble.txt").assert_refuses(&["`# `"]);
}

#[test]
fn wrapped_headings() {
    zonetab(r#"convert --from EPSG:2232 --to EPSG:2231 --columns "GRID NORTHING,GRID EASTING" wrapped-headings.xlsx"#).assert_has_numbers(&[1155937.709, 3180453.578, 1702420.1, 3180540.77, 1156137.406, 3180618.682]);
}

#[test]
fn sigma_west_point() {
    zonetab("check --no-pdf sigma-west-point.toml").assert_prints(&["s: passed"]);
}

#[test]
fn foreword_two_hyphens() {
    zonetab("build foreword-two-hyphens.toml").assert_volume_says("generated/d", "See pages 3--5.");
}

#[test]
fn not_a_volume() {
    let run = zonetab("check --no-pdf 1980 --volume not-a-volume.pdf");
    let said = run.assert_refuses(&["page"]);
    assert!(!said.contains("1980: passed"), "{said}");
}

#[test]
fn packed_heading() {
    zonetab("project --system EPSG:4548 packed-heading.csv").assert_prints(&["3912156.9173,546592.4824"]);
}

#[test]
fn station_packed_heading() {
    zonetab("survey station station-packed-heading.csv").assert_prints(&["20′16"]);
}

#[test]
fn long_west_heading() {
    zonetab("project --system EPSG:27700 long-west-heading.csv").assert_prints(&["179016.1207,504106.4516"]);
}

#[test]
fn lat_south_heading() {
    zonetab("project --system EPSG:32736 lat-south-heading.csv").assert_prints(&["9834198.1977,555619.2532"]);
}

#[test]
fn grad_heading() {
    zonetab("project --system EPSG:27572 grad-heading.csv").assert_refuses(&["grad"]);
}

#[test]
fn feet_heading_metre_system() {
    zonetab("convert --from EPSG:26949 --to EPSG:26950 feet-heading-metre-system.csv")
        .assert_refuses(&["Northing (ft)"]);
}

#[test]
fn km_heading() {
    zonetab("convert --from EPSG:32632 --to EPSG:32633 km-heading.csv").assert_refuses(&["Northing (km)"]);
}

#[test]
fn feet_heading_kept() {
    zonetab("convert --from EPSG:2232 --to EPSG:26913 feet-heading-kept.csv")
        .assert_prints(&["Northing (m)"]);
}

#[test]
fn sheet_names_other_zone() {
    zonetab("convert --from EPSG:4547 --to EPSG:4548 sheet-names-other-zone.xlsx").assert_refuses(&["39带"]);
}

#[test]
fn comment_names_other_zone() {
    zonetab("convert --from EPSG:32632 --to EPSG:32633 comment-names-other-zone.csv")
        .assert_refuses(&["UTM zone 33"]);
}

#[test]
fn zone_column_fuso() {
    zonetab("convert --from EPSG:32632 --to EPSG:32633 zone-column-fuso.csv").assert_refuses(&["33"]);
}

#[test]
fn zone_column_far_zones() {
    zonetab("convert --from EPSG:32632 --to EPSG:32633 zone-column-far-zones.csv")
        .assert_refuses(&["--zone-column"]);
}

#[test]
fn stale_convergence() {
    zonetab("convert --from EPSG:32632 --to EPSG:32633 stale-convergence.csv").assert_prints(&["-2.402538"]);
}

#[test]
fn xy_national_grid() {
    zonetab("convert --from EPSG:27700 --to utm:30north xy-national-grid.csv").assert_refuses(&["--columns"]);
}

#[test]
fn foreword_ends_in_txt() {
    let run = zonetab("tables foreword-ends-in-txt.toml");
    run.assert_prints(&["generated/d/tables"]);
    let manifest = run.desk.json("generated/d/tables/manifest.json");
    assert_says(&manifest["edition"]["foreword"].to_string(), &["See the notes in README.txt"]);
}

#[test]
fn formula_on_other_sheet() {
    let run = zonetab("convert --from EPSG:4527 --to EPSG:4528 --sheet Points formula-on-other-sheet.xlsx");
    run.assert_has_numbers(&[3912019.915, 40352675.545]);
    let xml = run.workbook_xml();
    assert!(xml.contains("Points!C2") && !xml.contains("39625458.404"), "{xml}");
}

#[test]
fn angle_marks_in_format() {
    zonetab("project --system EPSG:4548 angle-marks-in-format.xlsx")
        .assert_has_numbers(&[3911904.6855, 545482.5694]);
}

#[test]
fn prefix_in_format() {
    let run = zonetab("convert --from EPSG:4548 --to EPSG:4549 prefix-in-format.xlsx");
    run.assert_has_numbers(&[3912019.915, 352675.545]);
    assert_eq!(run.number_format("C2").replace("&quot;", "\""), r#""40"000000.000"#);
}

#[test]
fn zone_in_page_header() {
    let run = zonetab("convert --from EPSG:4527 --to EPSG:4528 zone-in-page-header.xlsx");
    run.assert_has_numbers(&[3912019.915, 40352675.545]);
    let xml = run.workbook_xml();
    assert!(xml.contains("EPSG:4528 带号：40") && !xml.contains("EPSG:4527"), "{xml}");
}

#[test]
fn title_gb18030() {
    let run = zonetab("convert --from EPSG:4527 --to EPSG:4528 title-gb18030.csv");
    let printed = encoding_rs::GB18030.decode(run.result()).0;
    assert_says(&printed, &["㙟子沟", "3912019.915,40352675.545"]);
}

#[test]
fn ed_cp1250() {
    zonetab("build ed-cp1250.toml")
        .assert_volume_says("generated/own", "Tablice przeliczeń współrzędnych między strefami");
}

#[test]
fn datum_and_ellps() {
    zonetab("project --system datum-and-ellps.proj --point 35.3 117.6").assert_refuses(&["+ellps"]);
}

#[test]
fn unitless_wkt() {
    zonetab("project --system unitless.wkt --point 33 -111.5").assert_refuses(&["unit"]);
}

#[test]
fn esri_one_parallel() {
    zonetab("project --system esri-one-parallel.prj --point 35.3 117.6").assert_refuses(&["different ways"]);
}

#[test]
fn sideways_pdf() {
    zonetab("collate tiny.toml sideways.pdf --no-pdf").assert_prints(&["153 of the 153"]);
}

#[test]
fn cid_font() {
    zonetab("collate tiny.toml cid-font.pdf --no-pdf").assert_prints(&["153 of the 153"]);
}

#[test]
fn angle_mmss0() {
    zonetab("project --system EPSG:4548 angle-mmss0.xlsx").assert_has_numbers(&[3911920.1269, 545488.8051]);
}

#[test]
fn styles_alternate_content() {
    zonetab("project --system EPSG:4548 styles-alternate-content.xlsx")
        .assert_has_numbers(&[3911920.1269, 545488.8051]);
}

#[test]
fn strict_duration() {
    zonetab("project --system EPSG:4548 strict-duration.xlsx")
        .assert_has_numbers(&[3911920.1269, 545488.8051]);
}

#[test]
fn escaped_cr() {
    zonetab("convert --from EPSG:4527 --to EPSG:4528 escaped-cr.xlsx")
        .assert_has_numbers(&[3912019.915, 40352675.545]);
}

#[test]
fn no_shared_strings() {
    zonetab("convert --from EPSG:4527 --to EPSG:4528 no-shared-strings.xlsx")
        .assert_has_numbers(&[3912019.915, 40352675.545]);
}

#[test]
fn logo_cmyk() {
    zonetab("build logo-cmyk.toml").assert_refuses(&["cmyk.jpg"]);
}

#[test]
fn logo_foreign_object() {
    zonetab("build logo-foreign-object.toml").assert_volume_says("generated/own", "Zone-Transfer Tables");
}

#[test]
fn south_west() {
    zonetab("systems --show south-west.proj").assert_prints(&["+axis=swu"]);
}

#[test]
fn es_proj() {
    zonetab("project --system es.proj --point 35.3 117.6").assert_prints(&["3908041.0204"]);
}

#[test]
fn hough_proj() {
    zonetab("project --system hough.proj --point 35.3 117.6").assert_prints(&["3908030.7018"]);
}

#[test]
fn title_proj() {
    zonetab("project --system title.proj --point 35.3 117.6").assert_prints(&["3908041.0204"]);
}

#[test]
fn init_units() {
    zonetab("project --system init-units.proj --point 35.3 117.6").assert_prints(&["3908041.0204"]);
}

#[test]
fn arcpy_tail() {
    zonetab("project --system arcpy-tail.prj --point 35.3 117.6").assert_prints(&["3909041.0205"]);
}

#[test]
fn semi_major() {
    zonetab("project --system semi-major.prj --point 35.3 117.6").assert_prints(&["3909041.0205"]);
}

#[test]
fn stray_byte() {
    zonetab("convert --from EPSG:4548 --to EPSG:4549 stray-byte.csv")
        .assert_refuses(&["not valid", "--encoding"]);
    zonetab("convert --from EPSG:4548 --to EPSG:4549 --encoding latin1 stray-byte.csv").assert_refuses(&[
        "column 4",
        "wrong encoding",
        "--zone-column",
    ]);
    zonetab("convert --from EPSG:4548 --to EPSG:4549 --encoding utf-8 stray-byte.csv")
        .assert_refuses(&["line 3", "not valid UTF-8"]);
}

#[test]
fn near_origin() {
    zonetab("convert --from EPSG:32633 --to EPSG:32632 --columns 1,2 near-origin.csv")
        .assert_prints(&["618.307,668633.368"]);
}
