//! What an agency may choose for its volume, and how a reader finds a place in it.

use zonetab_io::sha256;

use crate::press::Pdf;
use crate::typography::assert_well_set;
use crate::typography::glyphs;
use crate::{Desk, SMALL, assert_says};

/// Two pixels of grey.
pub(crate) const GREY_LOGO: &[u8] = b"\
    \x89\x50\x4e\x47\x0d\x0a\x1a\x0a\x00\x00\x00\x0d\x49\x48\x44\x52\x00\x00\x00\x02\x00\x00\x00\x01\
    \x08\x00\x00\x00\x00\xd1\x49\x20\x56\x00\x00\x00\x0b\x49\x44\x41\x54\x78\x9c\x63\x50\x98\x00\x00\
    \x00\xd3\x00\xb1\x2c\x19\x9b\x1c\x00\x00\x00\x00\x49\x45\x4e\x44\xae\x42\x60\x82";

/// The smallest paper there is, with the figures in full and with commas.
const CHOICES: &str = "figures = 'full'\ndecimal_mark = ','\npaper = { width_mm = 140, height_mm = 184 }\n";

/// The numbers in `text` that have one decimal point.
fn with_points(text: &str) -> Vec<&str> {
    let numbers =
        text.split(|c: char| !c.is_ascii_digit() && c != '.').map(|number| number.trim_matches('.'));
    numbers.filter(|number| number.matches('.').count() == 1).collect()
}

/// Builds the edition `file` with [`CHOICES`]. It must read back, and have the data of the folder `en`.
pub(crate) fn assert_takes_the_choices(desk: &Desk, file: &str) {
    desk.write("chosen.toml", format!("{CHOICES}{file}"));
    desk.expect(0, "build chosen.toml --lang en --strict --out chosen");
    let (plain, chosen) = (desk.snapshot("en"), desk.snapshot("chosen"));
    assert!(plain.iter().all(|(name, bytes)| !name.ends_with(".csv") || chosen[name] == *bytes));
    assert!(with_points(&desk.text("en/volume.pdf")).len() > 20);
    // A command is typed with points.
    let text = desk.pages("chosen/volume.pdf").concat();
    let prose: Vec<&str> = text.lines().filter(|line| !line.contains("zonetab ")).collect();
    assert_eq!(with_points(&prose.join(" ")), [""; 0], "{file}");
    assert_well_set(desk, "chosen/volume.pdf", file);
}

#[test]
fn an_agency_puts_its_name_on_a_volume_and_its_cover() {
    let typed = r#"#read("x") *1.5* <b> << 1 >> $"#;
    let desk = Desk::new("");
    desk.write(
        "books/e.toml",
        format!(
            "{SMALL}figures = 'full'\ndecimal_mark = ','\npaper = 'a5'\ntitle = 'Tables 2.1'\npublisher = 'Survey Office'\n\
             authors = ['A. Name', '{typed}']\nedition_statement = 'Edition 2.0'\nlogo = 'art/logo.png'\n\
             foreword = {{ en = 'art/foreword.txt', zh = '前言。' }}\n\
             [print]\nsignature = 7\nbleed_mm = 3\ncover = {{ leaf_mm = 0.5 }}"
        ),
    );
    desk.write("books/art/foreword.txt", format!("\u{feff}Good to\r\n0.5 cm.\r\n\r\n{typed}\r\n"));
    desk.write("books/art/logo.png", GREY_LOGO);
    assert!(!desk.expect(0, "build books/e.toml --strict --out out").contains("warning"));

    let pages = desk.pages("out/volume.pdf");
    assert_eq!(pages.len() % 14, 0);
    assert_says(&pages[0], &["Tables 2.1", "Edition 2.0", "A. Name", typed]);
    assert_says(&pages[2], &["Foreword", "Good to 0.5 cm.", typed]);
    // The second row's x₀ and y₀, which would otherwise be shortened.
    let y0 =
        desk.read("out/constants.csv").lines().nth(2).unwrap().split(',').nth(1).unwrap().replace('.', ",");
    assert_says(&pages.concat(), &["\n3002\n", &format!("\n{} {}\n", &y0[..3], &y0[3..])]);
    assert_eq!(Pdf::open(&desk, "out/volume.pdf").boxes()[2], [3.0, 3.0, 151.0, 213.0]);

    let (cover, spine) = (Pdf::open(&desk, "out/cover.pdf"), pages.len() as f64 / 2.0 * 0.5);
    cover.assert_is_pdf_x();
    assert_eq!(cover.boxes()[2], [3.0, 3.0, 3.0 + 2.0 * 148.0 + spine, 213.0]);
    assert_eq!(desk.text("out/cover.pdf").matches("Tables 2.1").count(), 2, "on the front and the spine");
    for pdf in ["out/volume.pdf", "out/cover.pdf"] {
        assert_says(&desk.poppler("pdfimages", &["-list"], pdf), &["gray"]);
    }
    let manifest = desk.json("out/manifest.json");
    assert_eq!(manifest["logo"], sha256(GREY_LOGO));
    assert_eq!(manifest["files"]["cover.pdf"], sha256(&desk.snapshot("out")["cover.pdf"]));

    std::fs::remove_dir_all(desk.path("books")).unwrap();
    desk.expect(0, "verify out --strict");
    desk.write("out/cover.pdf", "another");
    assert_says(&desk.expect(1, "verify out"), &["cover.pdf has changed"]);
}

#[test]
fn a_logo_that_is_missing_damaged_or_coloured_is_told_of() {
    let desk = Desk::new(&format!("{SMALL}logo = 'logo.png'"));
    assert_says(&desk.expect(2, "build e.toml"), &["logo.png", "from the edition file's folder"]);
    desk.write("logo.png", "%PDF-1.4");
    assert_says(&desk.expect(2, "build e.toml"), &["logo.png", "no PNG, JPEG or SVG"]);
    desk.write("logo.png", &GREY_LOGO[..20]);
    assert_says(&desk.expect(2, "build e.toml"), &["the logo", "damaged"]);
    desk.write("logo.png", crate::press::RED_LOGO);
    assert_says(&desk.expect(0, "build e.toml"), &["the logo", "not PDF/X"]);
}

#[test]
fn matter_by_language_needs_language_tags() {
    let desk = Desk::new("");
    for (keys, said) in [
        ("authors = { name = 'A. Name', post = 'Surveyor' }", "not under a language tag"),
        ("foreword = {}", "is empty"),
        ("figures = true", "choose from"),
    ] {
        desk.write("e.toml", format!("{SMALL}{keys}"));
        assert_says(&desk.expect(2, "build e.toml"), &[said]);
    }
}

#[test]
fn a_trim_that_is_too_small_is_refused_with_the_least_that_will_do() {
    let file = |paper: &str| format!("{SMALL}{paper}\nprint = {{ gutter_mm = 15 }}");
    let desk = Desk::new(&file("paper = 'a5'"));
    let refusal = desk.expect(2, "build e.toml");
    assert_says(&refusal, &["line 4", "too small", "6.5 pt"]);
    let advice = refusal.rsplit('`').nth(1).unwrap();
    assert_eq!(advice, "paper = { width_mm = 151, height_mm = 184 }");
    for smaller in [advice.replace("151", "150"), advice.replace("184", "183")] {
        desk.write("e.toml", file(&smaller));
        assert_says(&desk.expect(2, "build e.toml"), &[advice]);
    }

    desk.write("e.toml", file(advice));
    desk.expect(0, "build e.toml --strict --pages 2 --out out");
    let (page, _) = glyphs(&desk.snapshot("out")["volume.pdf"]).remove(0);
    let mut sizes: Vec<f32> = page.iter().map(|glyph| glyph.size).collect();
    sizes.sort_by(f32::total_cmp);
    assert!((6.5..6.55).contains(&sizes[sizes.len() / 2]), "{} pt", sizes[sizes.len() / 2]);
}

#[test]
fn papers_of_odd_shapes_read_back() {
    for paper in ["{ width_mm = 297, height_mm = 190 }", "{ width_mm = 150, height_mm = 400 }"] {
        Desk::new(&format!("{SMALL}paper = {paper}")).expect(0, "build e.toml --strict");
    }
}

#[test]
fn a_language_tag_takes_its_own_words_fonts_and_texts() {
    let desk = Desk::new(
        &format!("{SMALL}title = {{ zh = '换带表', zh-TW = '換帶表' }}").replace("'en'", "'zh-tw'"),
    );
    assert_says(&desk.expect(0, "build e.toml --pages 2"), &["no words/zh-TW.toml", "simplified"]);

    desk.write("house/words/zh-TW.toml", "[text]\ncontents = '目錄'");
    assert!(!desk.expect(0, "build e.toml --templates house --strict --out out").contains("warning"));
    assert_says(&desk.text("out/volume.pdf"), &["換帶表", "目錄", "纬度"]);
    assert_says(&desk.poppler("pdffonts", &[], "out/volume.pdf"), &["CJKtc"]);
    assert_says(&desk.poppler("pdfinfo", &["-meta"], "out/volume.pdf"), &["zh-TW"]);
    assert_eq!(desk.json("out/manifest.json")["edition"]["language"], "zh-TW");
    desk.expect(0, "verify out");
}

/// For the English 1980 volume, whose pages are numbered from the fifth of the file.
pub(crate) fn assert_1980_leads_to_a_place(pages: &[String]) {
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
pub(crate) fn assert_critical_tables_stay(desk: &Desk, pdf: &str) {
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
