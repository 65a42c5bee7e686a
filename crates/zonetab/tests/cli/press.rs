//! The volume as a printer gets it: one ink, page boxes and PDF/X-4, and a house style's colours.

use std::process::Command;

use calamine::{Data, Reader};
use zonetab_io::sha256;

use crate::support::logos::{GREY_LOGO, RED_LOGO};
use crate::support::pdf::Pdf;
use crate::{Desk, SMALL, assert_says, finish};

/// Gives the desk a house style with `addition` on its title page, and a logo that it may use.
fn house_style(desk: &Desk, addition: &str) {
    let volume = std::fs::read_to_string(format!("{}/templates/volume.typ", crate::ROOT)).unwrap();
    assert!(volume.contains("v(5fr)"));
    desk.write("house/volume.typ", volume.replace("v(5fr)", &format!("{addition}; v(5fr)")));
    desk.write("house/images/logo.svg", RED_LOGO);
}

/// A small but whole ICC profile of a press with four inks, in which every colour is a mid grey.
fn cmyk_profile() -> Vec<u8> {
    let number = |value: usize| (value as u32).to_be_bytes();
    let d50 = [0xf6d6, 0x1_0000, 0xd32d].map(number).concat();
    let table = |inputs: u8, outputs: u8| {
        let identity = [1, 0, 0, 0, 1, 0, 0, 0, 1].map(|entry| number(entry << 16)).concat();
        let curves = |count: u8| (0..count).flat_map(|_| 0..=255).collect::<Vec<u8>>();
        let grid = vec![128; (1 << inputs) * usize::from(outputs)];
        [
            b"mft1\0\0\0\0".to_vec(),
            vec![inputs, outputs, 2, 0],
            identity,
            curves(inputs),
            grid,
            curves(outputs),
        ]
        .concat()
    };
    let tags = [
        (b"desc", [&b"desc\0\0\0\0\0\0\0\x0aOur press\0"[..], &[0; 78]].concat()),
        (b"wtpt", [&b"XYZ \0\0\0\0"[..], &d50].concat()),
        (b"A2B0", table(4, 3)),
        (b"B2A0", table(3, 4)),
    ];
    let start = 132 + 12 * tags.len();
    let (mut directory, mut contents) = (number(tags.len()).to_vec(), Vec::new());
    for (signature, content) in tags {
        directory.extend([*signature, number(start + contents.len()), number(content.len())].concat());
        contents.extend(content);
    }
    let size = number(start + contents.len());
    let kind = b"\0\0\0\0\x02\x10\0\0prtrCMYKLab ";
    [&size[..], kind, &[0; 12], b"acsp", &[0; 28], &d50, &[0; 48], &directory, &contents].concat()
}

/// A title that would be markup to Typst, to Tera and in the PDF's metadata.
const TITLE: &str = r#"#read("x") $ * _ @a <b> {{ 1 }} << 1 >> \ </rdf:Description> >proof<"#;
const WITH_MARKS: &str = "bleed_mm = 3, crop_marks = true, signature = 16";

/// Returns a desk with a B5 book, which has these settings for the printer and texts that look like code.
fn b5_book(print: &str) -> Desk {
    Desk::with_book(&format!(
        "{SMALL}title = '{TITLE}'\npublisher = '=1+1'\nimprint = '某省测绘局 // -5'\npaper = 'b5'\nprint = {{ {print} }}"
    ))
}

#[test]
fn a_users_text_stays_text() {
    let desk = b5_book("");
    assert_says(&desk.text("out/volume.pdf"), &[TITLE, "=1+1", "某省测绘局 // -5"]);
    assert_says(&desk.text("out/check.pdf"), &[TITLE]);
    let mut workbook = calamine::open_workbook_auto(desk.path("out/tables.xlsx")).unwrap();
    assert_eq!(workbook.worksheet_range("edition").unwrap()[(2, 1)], Data::String("=1+1".into()));
    assert!(workbook.worksheet_formula("edition").unwrap().is_empty());
}

#[test]
fn a_printer_gets_bleed_marks_whole_signatures_and_no_colour() {
    let desk = b5_book(WITH_MARKS);
    assert_eq!(desk.pages("out/volume.pdf").len() % 16, 0);
    let boxes = desk.poppler("pdfinfo", &["-box"], "out/volume.pdf");
    let trim = boxes.lines().find_map(|line| line.strip_prefix("TrimBox:")).unwrap();
    let millimetres: Vec<f64> = trim
        .split_whitespace()
        .map(|points| (points.parse::<f64>().unwrap() * 25.4 / 72.0).round())
        .collect();
    assert_eq!(millimetres, [8.0, 8.0, 8.0 + 176.0, 8.0 + 250.0]);
    let raw = String::from_utf8_lossy(&std::fs::read(desk.path("out/volume.pdf")).unwrap()).into_owned();
    assert!(raw.contains("/N 1") && !raw.contains("/DeviceRGB"));
}

#[test]
fn a_volume_is_pdf_x_in_black_with_its_boxes() {
    let page = vec![0.0, 0.0, 176.0, 250.0];
    for (print, boxes) in [
        ("", [page.clone(), page.clone(), page]),
        (
            WITH_MARKS,
            [vec![0.0, 0.0, 192.0, 266.0], vec![5.0, 5.0, 187.0, 261.0], vec![8.0, 8.0, 184.0, 258.0]],
        ),
    ] {
        let desk = b5_book(print);
        let pdf = Pdf::open(&desk, "out/volume.pdf");
        assert_eq!(&pdf.assert_is_pdf_x()[16..20], b"GRAY");
        assert_eq!(pdf.boxes(), boxes);
        assert!(pdf.objects().contains("/DeviceGray") && !pdf.objects().contains("/ICCBased"));
        assert_says(&pdf.metadata(), &["&lt;/rdf:Description&gt; &gt;proof&lt;"]);
        assert_says(&desk.poppler("pdfinfo", &[], "out/volume.pdf"), &["PDF version:", "1.6"]);
    }
}

#[test]
fn a_house_styles_colours_and_files_are_kept_and_nothing_false_is_claimed() {
    let desk = Desk::new(SMALL);
    house_style(&desk, "import \"parts.typ\": logo; logo");
    desk.write("house/parts.typ", "#let logo = image(\"images/\" + \"logo.svg\")");
    desk.write("house/notes.txt", "Nothing reads this.");
    assert_says(&desk.expect(0, "build e.toml --templates house --out out"), &["warning", "not PDF/X"]);
    let pdf = Pdf::open(&desk, "out/volume.pdf");
    assert!(!pdf.objects().contains("GTS_PDFX") && !pdf.metadata().contains("PDF/X"));
    assert!(pdf.objects().contains("/ICCBased") && pdf.objects().contains("/DeviceGray"));
    assert_eq!(pdf.boxes()[2], [0.0, 0.0, 185.0, 260.0]);
    let hashes = &desk.json("out/manifest.json")["templates"];
    assert_eq!(hashes["images/logo.svg"], sha256(RED_LOGO.as_bytes()));
    assert!(hashes["parts.typ"].is_string() && hashes["notes.txt"].is_null());
    assert_eq!(desk.read("house/images/logo.svg"), RED_LOGO);

    desk.write("house/parts.typ", "#let logo = image(\"lost.svg\")");
    assert_says(
        &desk.expect(2, "build e.toml --templates house --out out"),
        &["lost.svg", "--templates folder"],
    );
    desk.write("house/parts.typ", "\n// #import \"@preview/cetz:0.4.0\"");
    assert_says(
        &desk.expect(2, "build e.toml --templates house --out out"),
        &["parts.typ", "line 2", "network"],
    );
}

#[test]
fn the_printers_profile_takes_the_place_of_ours_and_admits_colour() {
    let desk = Desk::new("");
    desk.write("books/e.toml", format!("{SMALL}[print]\noutput_profile = 'press.icc'"));
    assert_says(&desk.expect(2, "build books/e.toml --out out"), &["press.icc"]);
    desk.write("books/press.icc", RED_LOGO);
    assert_says(&desk.expect(2, "build books/e.toml --out out"), &["press.icc", "not an ICC profile"]);

    desk.write("books/press.icc", cmyk_profile());
    house_style(&desk, "image(\"images/logo.svg\")");
    assert!(!desk.expect(0, "build books/e.toml --templates house --out out").contains("warning"));
    let pdf = Pdf::open(&desk, "out/volume.pdf");
    assert!(pdf.assert_is_pdf_x() == cmyk_profile());
    assert_says(&pdf.objects(), &["Our press", "/ICCBased", "/DeviceGray"]);
    assert_eq!(desk.json("out/manifest.json")["output_profile"], sha256(&cmyk_profile()));
}

/// Which of cyan, magenta, yellow and black each page of a PDF needs, as Ghostscript separates it.
fn inks(desk: &Desk, pdf: &str) -> Vec<[bool; 4]> {
    let mut separate = Command::new("gs");
    separate.args(["-q", "-r50", "-sDEVICE=inkcov", "-o", "-"]).arg(desk.path(pdf));
    let (status, coverage, complaints) = finish(separate, "");
    assert_eq!((status, complaints.as_str()), (0, ""), "{coverage}");
    let page = |line: &str| {
        let mut shares = line.split_whitespace().map(|share| share.parse::<f64>().unwrap());
        std::array::from_fn(|_| shares.next().unwrap() > 0.0)
    };
    coverage.lines().map(page).collect()
}

const BLACK: [bool; 4] = [false, false, false, true];
const BLANK: [bool; 4] = [false; 4];

#[test]
#[ignore = "needs Ghostscript: run `make validate`"]
fn ghostscript_separates_every_kind_of_volume_into_black_alone() {
    let print = "print = { bleed_mm = 3, crop_marks = true, cover = { leaf_mm = 0.5 } }";
    let desk = Desk::new(&format!("{SMALL}logo = 'logo.png'\n{print}"));
    desk.write("logo.png", GREY_LOGO);
    for edition in ["e.toml", "1980", "1956", "projection"] {
        desk.expect(0, &format!("build {edition} --out out"));
        let pages = inks(&desk, "out/volume.pdf");
        assert!(edition != "e.toml" || inks(&desk, "out/cover.pdf") == [BLACK]);
        assert_eq!(pages.len(), desk.pages("out/volume.pdf").len());
        assert!(
            pages[0] == BLACK && pages.iter().all(|page| [BLACK, BLANK].contains(page)),
            "{edition}: {pages:?}"
        );
    }
    // The report is as Typst wrote it, and shows what this test is looking for.
    assert_eq!(inks(&desk, "out/check.pdf")[0], [true; 4]);
}

#[test]
#[ignore = "needs Ghostscript and veraPDF: run `make validate`"]
fn ghostscript_and_verapdf_accept_a_house_style_and_a_printers_profile() {
    let desk = Desk::new(SMALL);
    desk.write("cmyk.toml", format!("{SMALL}print = {{ output_profile = 'press.icc' }}"));
    desk.write("press.icc", cmyk_profile());
    house_style(&desk, "image(\"images/logo.svg\"); rect(fill: luma(0, 50%))");
    desk.expect(0, "build e.toml --templates house --out colour");
    desk.expect(0, "build cmyk.toml --templates house --out colour-cmyk");
    desk.expect(0, "build cmyk.toml --out black-cmyk");
    house_style(
        &desk,
        "rect(fill: luma(0, 50%)); rect(fill: gradient.linear(luma(0), luma(255), space: luma))",
    );
    desk.expect(0, "build e.toml --templates house --out grey");

    for (folder, coloured_pages) in [("colour", 1), ("colour-cmyk", 1), ("black-cmyk", 0), ("grey", 0)] {
        let pages = inks(&desk, &format!("{folder}/volume.pdf"));
        assert_eq!(
            pages.iter().filter(|page| ![BLACK, BLANK].contains(page)).count(),
            coloured_pages,
            "{folder}"
        );
    }
    let mut validate = Command::new("verapdf");
    validate.args(["--flavour", "2u", "--format", "text", "--recurse"]).arg(desk.path(""));
    let (status, verdicts, _) = finish(validate, "");
    assert_eq!((status, verdicts.matches("PASS ").count()), (0, 8), "{verdicts}");
}

/// The Latin words of four letters or more that belong in any language: names, functions and page numbers.
const INTERNATIONAL: &str = "zonetab typst epsg cgcs arsh arth arsinh artanh viii xiii xvii xviii";

#[test]
#[ignore = "needs Ghostscript and veraPDF: run `make validate`"]
fn national_books_from_init_alone_hold_a_millimetre_and_pass_ghostscript_and_verapdf() {
    let desk = Desk::new("");
    for (language, system) in [("ru", "EPSG:20907"), ("zh", "EPSG:4497")] {
        desk.expect(0, &format!("init {language} --system {system} --lang {language}"));
        assert!(
            !desk.expect(0, &format!("build {language}.toml --strict --out {language}")).contains("warning")
        );
        let proof = &desk.json(&format!("{language}/check.json"))["proof"];
        assert!(["x", "y"].iter().all(|axis| proof[axis]["overall_mm"].as_f64().unwrap() <= 1.0), "{proof}");

        let volume = format!("{language}/volume.pdf");
        let text = desk.text(&volume).to_lowercase();
        let mut english: Vec<&str> = text.split(|c: char| !c.is_ascii_alphabetic()).collect();
        english.retain(|word| word.len() > 3 && !INTERNATIONAL.split(' ').any(|known| known == *word));
        assert_eq!(english, [""; 0], "{language}");

        desk.expect(0, &format!("diff {language} {language} --out {language}"));
        for pdf in [volume, format!("{language}/errata.pdf")] {
            Pdf::open(&desk, &pdf).assert_is_pdf_x();
            let pages = inks(&desk, &pdf);
            assert!(
                pages[0] == BLACK && pages.iter().all(|page| [BLACK, BLANK].contains(page)),
                "{pdf}: {pages:?}"
            );
        }
    }
    let mut validate = Command::new("verapdf");
    validate.args(["--flavour", "2u", "--format", "text", "--recurse"]).arg(desk.path(""));
    let (status, verdicts, _) = finish(validate, "");
    assert_eq!((status, verdicts.matches("PASS ").count()), (0, 6), "{verdicts}");
}
