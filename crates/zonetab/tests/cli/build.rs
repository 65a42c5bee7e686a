//! What a build writes.

use calamine::{Data, Reader};
use zonetab_io::sha256;
use zonetab_tables::edition::Kind;

use crate::support::built::WHOLE;
use crate::support::collation::assert_collates_whole;
use crate::support::editions::{LONG, short};
use crate::support::typography::{assert_well_set, glyphs};
use crate::{Desk, ROOT, SMALL, assert_says, command, finish};

#[test]
fn the_manifest_hashes_every_file_and_the_bytes_repeat() {
    let desk = Desk::with_book(&short(Kind::Transfer, "zh"));
    desk.expect(0, &format!("build e.toml {WHOLE} --jobs 1 --out a"));
    let (mut files, manifest) = (desk.snapshot("a"), desk.json("a/manifest.json"));
    assert!(files == desk.snapshot("out"));
    files.remove("manifest.json");
    assert_eq!(files.len(), 9);
    assert_eq!(
        manifest["files"],
        files.iter().map(|(name, bytes)| (name.clone(), sha256(bytes))).collect::<serde_json::Value>()
    );
    assert_eq!(
        manifest["templates"]["tables.typ"],
        sha256(&std::fs::read(format!("{ROOT}/templates/tables.typ")).unwrap())
    );
    assert!(
        manifest["format"] == 1
            && manifest["typst"].is_string()
            && !manifest["fonts"].as_object().unwrap().is_empty()
    );
    assert_eq!(manifest["edition"]["northing_km"]["from"], 3000);
    let fonts = desk.poppler("pdffonts", &[], "a/volume.pdf");
    assert!(fonts.lines().skip(2).all(|font| font.contains("yes yes yes")), "{fonts}");
}

#[test]
fn a_volume_set_in_batches_has_the_pages_of_one_set_whole() {
    let desk = Desk::new(LONG);
    let template = std::fs::read_to_string(format!("{ROOT}/templates/volume.typ")).unwrap();
    desk.write("house/volume.typ", template + "// Changed, and so set in one piece.\n");
    desk.expect(0, "build e.toml --templates house --out whole");
    desk.expect(0, "build e.toml --jobs 1 --out one");
    desk.expect(0, "build e.toml --jobs 3 --out three");
    assert!(desk.snapshot("one") == desk.snapshot("three"));

    let [whole, joined] = ["whole/volume.pdf", "one/volume.pdf"];
    assert_eq!(desk.pages(joined), desk.pages(whole));
    let fonts = |pdf| {
        let document = lopdf::Document::load(desk.path(pdf)).unwrap();
        document
            .objects
            .values()
            .filter(|object| object.type_name().is_ok_and(|name| name == b"Font"))
            .count()
    };
    assert!(fonts(joined) > fonts(whole), "each batch has its own fonts");
    let size = |pdf| std::fs::metadata(desk.path(pdf)).unwrap().len();
    assert!(size(joined) < size(whole) * 6 / 5, "{} against {}", size(joined), size(whole));
}

#[test]
fn the_english_1980_volume_needs_no_other_font_and_computes_its_examples() {
    let desk = Desk::new("");
    let mut build = command(&desk.0, "build --lang en");
    build.env("ZONETAB_FONTS", desk.path(""));
    assert_eq!(finish(build, "").0, 0);
    let pdf = "generated/1980-en/volume.pdf";
    let (text, pages) = (desk.text(pdf), desk.pages(pdf));
    assert_says(&text, &["This is a reconstruction", "1943254.25423", "−436334.08533", "Inferred", "53 36"]);
    assert_says(
        &text,
        &[
            "latitudes 0°–55°, was compiled by",
            "Where this volume differs from the original",
            "1938–2382 km in the original, and 1938–2382 km here",
            "262 657.436 262 657.438",
            "288 are the same here",
            "gives 317 of the constants",
            "4450 0.59 0.595",
            "50: 24 (1 024)",
        ],
    );
    assert_collates_whole(&desk, "1980", "generated/1980-en");
    assert!(pages[15].starts_with("12 x0 = 0 – 100 km"));
    assert_well_set(&desk, pdf, "1980 in English");
    assert_1980_leads_to_a_place(&pages);
    assert_critical_tables_stay(&desk, pdf);
    let raw = String::from_utf8_lossy(&std::fs::read(desk.path(pdf)).unwrap()).into_owned();
    assert_says(&raw, &["/PageLabels", "/Outlines", "<pdfaid:part>2"]);
    assert!(
        desk.read("generated/1980-en/constants.csv")
            == std::fs::read_to_string(format!("{ROOT}/generated/1980/constants.csv")).unwrap()
    );
}

#[test]
fn every_other_built_in_edition_builds() {
    let desk = Desk::new("");
    let listed = desk.expect(0, "editions");
    let quoted = [
        (
            "1956",
            "en",
            &["3917269.7012", "−318278.8623", "−44.03", "−1.95", "our completion", "pages 1 to 22", "0.01 m"]
                [..],
        ),
        (
            "1956",
            "zh",
            &[
                "3917269.7045",
                "推定",
                "叶雪安著",
                "本书与原书的不同之处",
                "19.678",
                "19.683",
                "35°00′ – 35°40′",
            ],
        ),
        ("1980-as-made", "en", &["317 are the same here", "table of sines", "1 923 011.354 1 923 011.354"]),
        ("cgcs2000-6", "zh", &["本表的用法", "东经", "135°"]),
        ("cgcs2000-3", "en", &["Between 6° and 3° zones"]),
        ("utm-wgs84", "en", &["South of the equator", "9300 – 9330 km"]),
        ("projection", "en", &["3 911 643.458", "3 540.540", "25.254 9853"]),
        ("projection", "zh", &["等量纬度"]),
    ];
    let others = zonetab_tables::Edition::built_in().filter(|&name| name != "1980");
    for (name, language) in others.flat_map(|name| [(name, "en"), (name, "zh")]) {
        assert_says(&listed, &[name]);
        desk.expect(0, &format!("build {name} --lang {language} --out out"));
        let text = desk.text("out/volume.pdf");
        for (.., parts) in quoted.iter().filter(|quoted| (quoted.0, quoted.1) == (name, language)) {
            assert_says(&text, parts);
        }
        assert_well_set(&desk, "out/volume.pdf", &format!("{name} in {language}"));
        assert!(
            ["1956", "1980-as-made"].contains(&name)
                || !["original", "1980 compilers", "原书"].iter().any(|word| text.contains(word)),
            "{name}"
        );
    }
}

#[test]
fn a_proof_has_whole_spreads_and_a_folder_of_its_own() {
    let desk = Desk::new(&SMALL.replace("3100", "3400"));
    for selection in ["--pages 5-6", "--x0 3150-3300"] {
        desk.expect(0, &format!("build e.toml {selection}"));
        let pages = desk.pages("generated/small-proof/volume.pdf");
        assert_eq!(pages.len(), 4);
        assert!(
            pages[0].starts_with("4 x0 = 3100 – 3200 km") && pages.iter().all(|page| page.contains("Proof"))
        );
    }
    assert_says(&desk.expect(2, "build e.toml --pages 40"), &["pages 2 to 9"]);
}

#[test]
fn json_and_xlsx_lose_no_digit_and_need_no_typst() {
    let desk = Desk::new(&format!("{SMALL}extra_digits = 2"));
    let mut tables = command(&desk.0, "tables e.toml --format json --format xlsx");
    tables.env("PATH", "");
    assert_eq!(finish(tables, "").0, 0);
    let mut workbook = calamine::open_workbook_auto(desk.path("generated/small/tables/tables.xlsx")).unwrap();
    for name in ["constants", "blocks"] {
        let (sheet, json) =
            (workbook.worksheet_range(name).unwrap(), desk.json("generated/small/tables/tables.json"));
        for (row, line) in
            desk.read(&format!("generated/small/tables/{name}.csv")).lines().skip(1).enumerate()
        {
            for (column, cell) in line.split(',').enumerate() {
                assert_eq!(json["tables"][name]["rows"][row][column], cell);
                let Data::Float(number) = sheet[(row + 1, column)] else {
                    panic!("{cell} is no number in the workbook")
                };
                assert_eq!(
                    format!("{number:.*}", cell.split_once('.').map_or(0, |parts| parts.1.len())),
                    cell
                );
            }
        }
    }
}

#[test]
fn templates_can_be_written_out_changed_and_translated() {
    let desk = Desk::new(SMALL);
    desk.expect(0, "init --templates");
    desk.write(
        "templates/words/de.toml",
        desk.read("templates/words/en.toml").replace("\"Contents\"", "\"Inhalt\""),
    );
    desk.write(
        "templates/volume.typ",
        desk.read("templates/volume.typ").replace("v(5fr)", "[A house style]; v(5fr)"),
    );
    let said = desk.expect(0, "build e.toml --templates templates --lang de");
    assert!(said.matches("warning").count() == 1 && said.contains("still in English"), "{said}");
    assert_says(&desk.text("generated/small-de/volume.pdf"), &["Inhalt", "A house style"]);
    assert_says(&desk.expect(2, "init --templates"), &["already exists"]);
    assert_says(&desk.expect(2, "build e.toml --lang de"), &["no words for the language `de`"]);
}

#[test]
#[ignore = "needs veraPDF: run `make validate`"]
fn every_kind_of_pdf_passes_verapdf() {
    let desk = Desk::new(&format!(
        "{SMALL}print = {{ bleed_mm = 3, crop_marks = true, cover = {{ leaf_mm = 0.5 }} }}"
    ));
    desk.write("typed.csv", "x0_km,column,as_transcribed\n0,n1,826 046\n");
    for arguments in [
        "build -o a",
        "build 1956 -o b",
        "build e.toml -o c",
        "collate 1980 typed.csv -o d",
        "worksheet --to east 0 300000 --pdf w.pdf",
    ] {
        desk.expect(0, arguments);
    }
    let mut validate = std::process::Command::new("verapdf");
    validate.args(["--flavour", "2u", "--format", "text", "--recurse"]).arg(desk.path(""));
    let (status, verdicts, _) = finish(validate, "");
    assert_eq!((status, verdicts.matches("PASS ").count()), (0, 9), "{verdicts}");
}

/// For the English 1980 volume, whose pages are numbered from the fifth of the file.
fn assert_1980_leads_to_a_place(pages: &[String]) {
    let page = |number: usize| pages[number + 3].replace('\n', " ");
    // PROJ has these northings on the boundary at 17°09.32′, 18°03.47′, 39°41.67′ and 40°35.70′.
    for (number, northings, latitudes) in
        [(50, "1900–2000", "17°09′–18°03′"), (100, "4400–4500", "39°42′–40°36′")]
    {
        assert_says(&pages[2..4].concat(), &[&format!("{northings} {latitudes} {number}")]);
        for side in [number, number + 1] {
            let [northings, latitudes] = [northings, latitudes].map(|range| range.replace('–', " – "));
            assert_says(&page(side), &[&northings, &latitudes, "Krasovsky ellipsoid, 6° zones"]);
        }
    }
    assert_eq!(page(101).matches("always zero").count(), 2);
    assert_eq!([page(133).matches("continues").count(), page(133).matches("cont.").count()], [2, 2]);
    assert_says(&page(11), &["every 2 km"]);
    assert_says(&page(135), &["every 20 km"]);
}

/// In the 1980 volume at `pdf`, the caption of each critical table has one place on all spreads.
fn assert_critical_tables_stay(desk: &Desk, pdf: &str) {
    let pages = glyphs(&std::fs::read(desk.path(pdf)).unwrap());
    let captions = |number: usize| -> Vec<(char, i32, i32)> {
        let signs = pages[number + 3].0.iter().filter(|glyph| "<>≷".contains(glyph.character));
        signs.map(|sign| (sign.character, sign.x.round() as i32, sign.baseline.round() as i32)).collect()
    };
    assert_eq!([captions(12).len(), captions(13).len()], [2, 4]);
    for number in 14..=133 {
        let (first, here) = (captions(12 + number % 2), captions(number));
        assert!(first.iter().all(|caption| here.contains(caption)), "page {number}: {here:?}, not {first:?}");
    }
}
