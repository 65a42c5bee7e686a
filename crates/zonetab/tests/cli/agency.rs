//! What an agency may choose for its volume.

use zonetab_io::sha256;

use crate::support::logos::{GREY_LOGO, RED_LOGO};
use crate::support::pdf::Pdf;
use crate::support::typography::glyphs;
use crate::{Desk, SMALL, assert_says};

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
    desk.write("logo.png", RED_LOGO);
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
