//! The copyright page, the foreword and the back of the cover, as a publisher would inspect them.

use std::process::Command;
use std::sync::LazyLock;

use zonetab_check::pdf::Glyph;

use crate::support::typography::{assert_well_set, glyphs};
use crate::{Desk, assert_says};

/// The modules of the EAN-13 symbol for 978-0-306-40615-7, as ZXing writes them.
const SYMBOL: &str =
    "10101110110001001010011101111010100111010111101010101110011100101010000110011010011101000100101";
const ROWS: &str = "name = 'e'\nnorthing_km = { from = 3000, to = 3010 }\n";
/// Repeated, this sentence brings each of its numbers near the end of some line.
const SENTENCE: &str = "本表按CGCS2000椭球和GB/T标准计算，扁率为1/298.257222101，加常数为500 km。";

/// A Chinese book with all of a publisher's matter, in the folder `out`.
static BOOK: LazyLock<Desk> = LazyLock::new(|| {
    let desk = Desk::new(&format!(
        "{ROWS}date = 2027-01-05\nforeword = 'foreword.md'\nisbn = 'ISBN 978-0-306-40615-7'\nprice = '定价：48.00元'\n\
         cataloguing = '''图书在版编目（CIP）数据\r\n\r\nⅠ.①换… Ⅱ.①国… Ⅳ.①P226'''\nimprint = '''{}'''\n\
         back_cover = '供野外使用。#read(\"x\")'\nprint.cover.leaf_mm = 0.1",
        "某某印刷厂印刷\n".repeat(25)
    ));
    desk.write(
        "foreword.md",
        format!("# 前言\n\n## 编制目的\n\n{}\n\n编算小组\n2027年1月\n", SENTENCE.repeat(12)),
    );
    assert!(!desk.expect(0, "build e.toml --strict --out out").contains("warning"));
    desk
});

fn squeezed(text: &str) -> String {
    text.replace(char::is_whitespace, "")
}

/// The first place on `page` where the glyphs spell `text`.
fn find<'a>(page: &'a [Glyph], text: &str) -> &'a [Glyph] {
    let spells = |run: &&[Glyph]| run.iter().map(|glyph| glyph.character).eq(text.chars());
    page.windows(text.chars().count()).find(spells).unwrap_or_else(|| panic!("there is no {text}"))
}

#[test]
fn the_copyright_page_holds_a_record_and_a_long_imprint() {
    let pages: Vec<String> = BOOK.pages("out/volume.pdf").iter().map(|page| squeezed(page)).collect();
    assert_says(&pages[0], &["2027年1月5日"]);
    assert_says(&pages[1], &["图书在版编目", "ISBN978-0-306-40615-7", "定价：48.00元"]);
    assert_eq!(pages[1].matches("某某印刷厂").count(), 25);
    assert_eq!(
        pages.iter().filter(|page| page.contains("找到的最接近")).count(),
        1,
        "the accuracy is stated once"
    );
    assert_well_set(&BOOK, "out/volume.pdf", "a publisher's Chinese book");

    let (page, _) = glyphs(&BOOK.snapshot("out")["volume.pdf"]).remove(1);
    let [circled, next] = find(&page, "①换") else { unreachable!() };
    assert!(next.x - circled.x > 0.99 * circled.size, "① takes the room of a whole character");
}

#[test]
fn a_chinese_foreword_is_set_by_its_own_rules() {
    let text = BOOK.pages("out/volume.pdf").remove(2);
    let lines: Vec<String> = text.lines().map(squeezed).collect();
    for whole in ["CGCS2000", "GB/T", "1/298.257222101", "500km"] {
        assert_eq!(
            lines.iter().map(|line| line.matches(whole).count()).sum::<usize>(),
            12,
            "{whole} in {text}"
        );
    }
    assert!(!lines.iter().any(|line| line.starts_with(['，', '。'])), "{text}");
    for alone in ["前言", "编制目的", "编算小组", "2027年1月"] {
        assert_eq!(lines.iter().filter(|line| *line == alone).count(), 1, "{alone} in {text}");
    }

    let (page, _) = glyphs(&BOOK.snapshot("out")["volume.pdf"]).remove(2);
    let [first, .., han, latin] = find(&page, "本表按C") else { unreachable!() };
    let margin = find(&page, "编制目的")[0].x;
    assert!(((first.x - margin) / first.size - 2.0).abs() < 0.01, "the indent is two characters");
    assert!((latin.x - han.x) / han.size > 1.1, "Chinese and Latin stand apart");
    assert!(find(&page, "编算小组")[0].x > margin + 25.0 * first.size, "the signature is on the right");
}

#[test]
fn the_back_of_the_cover_has_its_own_text_and_a_barcode_that_scans() {
    let text = squeezed(&BOOK.text("out/cover.pdf"));
    assert_says(&text, &["供野外使用。#read(\"x\")", "ISBN978-0-306-40615-7", "定价：48.00元"]);
    assert!(!text.contains("印刷厂"), "{text}");

    // At this resolution a module of 0.33 mm is four pixels. The strip is one line through the bars.
    let strip = ["-r", "307.88", "-gray", "-x", "0", "-y", "2700", "-W", "2200", "-H", "1"];
    let image = Command::new("pdftoppm").args(strip).arg(BOOK.path("out/cover.pdf")).output().unwrap().stdout;
    let pixels = &image[image.len() - 2200..];
    let start = pixels.iter().position(|&pixel| pixel < 128).unwrap();
    let modules: String =
        pixels[start + 2..].iter().step_by(4).map(|&pixel| if pixel < 128 { '1' } else { '0' }).collect();
    assert_eq!(modules.trim_end_matches('0'), SYMBOL);
}

#[test]
fn a_bad_value_is_refused_by_its_key() {
    let desk = Desk::new("");
    for (keys, said) in [
        ("isbn = '978-0-306-40615-8'".to_owned(), ["`isbn = ", "check digit"]),
        ("isbn = { zh = '978-0-306' }".to_owned(), ["`isbn.zh = ", "13 digits"]),
        (format!("imprint.en = '{}'", "x ".repeat(2000)), ["`imprint.en = ", "too long"]),
        ("from_name = 'City'".to_owned(), ["`from_name = ", "`grid_name`"]),
        ("matter = 'short'".to_owned(), ["`matter = ", "full, brief"]),
        ("paper = 'pocket'".to_owned(), ["`paper = ", "matter = \"brief\""]),
    ] {
        desk.write("e.toml", format!("{ROWS}{keys}"));
        assert_says(&desk.expect(2, "tables e.toml"), &[said[0], said[1], "line 3"]);
    }
}

#[test]
fn a_text_that_cannot_be_set_is_refused_by_its_key() {
    let (desk, long) = (Desk::new(""), "国家测绘".repeat(600));
    for (key, text, said) in [
        ("imprint", long.as_str(), "too long for the copyright page"),
        ("back_cover", &long, "too long for the back of the cover"),
        ("grid_name", "ᚠ", "U+16A0"),
    ] {
        desk.write(
            "e.toml",
            format!("{ROWS}matter = 'brief'\npaper = 'pocket'\n{key} = '{text}'\nprint.cover.leaf_mm = 0.1"),
        );
        let error = desk.expect(2, "build e.toml --out out");
        assert_says(&error, &[&format!("the edition's `{key}`"), said]);
        assert!(!error.contains("assertion") && !desk.path("out/volume.pdf").exists(), "{error}");
    }
}
