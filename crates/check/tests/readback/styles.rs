//! Sound pages raise no alarm, whatever the edition and the house style; and pages in a form that
//! is not known are neither passed nor failed.

use zonetab_check::pdf::{Extent, Outcome, read_tables};
use zonetab_tables::layout::Page;

use crate::{Book, PROJECTION, SIGMA, SMALL, TABLES, TRANSFER, assert_outcome, changing_pages};

/// `house.typ`, with some of its settings bound anew.
fn house_style(settings: &str) -> String {
    let (defaults, rest) = include_str!("house.typ").split_once("#let ruled-table").unwrap();
    format!("{defaults}{settings}\n#let ruled-table{rest}")
}

const UNNUMBERED: &str = "#let header(data) = phrase(data.range)\n";

#[test]
fn awkward_editions_are_verified() {
    for settings in [
        "northing_km = { from = 0, to = 1, step = 0.125 }\nblock_km = 1\nzone_width = 1\npaper = 'letter'",
        "northing_km = { from = 0, to = 9000, step = 500 }\nblock_km = 1000\nextra_digits = 2\npaper = 'b5'",
        "northing_km = { from = 4400, to = 4560, step = 1 }\nblock_km = 120\npaper = 'a4'\n\
         print = { gutter_mm = 20, bleed_mm = 3, crop_marks = true, signature = 16 }",
        "volume = 'projection'\nzone_width = 1\nlatitude = { from = 0, to = \"1'\", step = \"1'\" }",
    ] {
        assert_outcome(&Book::new(settings).read(TABLES), Outcome::Verified, settings);
    }
}

#[test]
fn every_number_of_a_spread_is_counted() {
    let book = Book::new(&format!("language = 'en'\n{SMALL}"));
    // An entry has an argument and a value, but the last has no value, and a table with no step
    // has a line of zeros.
    let entries = book.volume.critical().iter().map(|table| (2 * table.entries().len() - 1).max(3));
    // Each page has 51 rows of 7 columns, a number and a range; d(δy₀) has a range too.
    assert_eq!(book.read_sample(TABLES).read, 2 * (51 * 7 + 1 + 2) + 2 + entries.sum::<usize>());
}

#[test]
fn house_styles_are_verified() {
    for settings in [TRANSFER, SIGMA, PROJECTION] {
        assert_outcome(&Book::new(settings).read(&house_style("")), Outcome::Verified, settings);
    }
    let book = Book::new(SMALL);
    for style in [
        "#let alignment = center",
        "#let dress = text.with(font: (\"Libertinus Serif\", \"New Computer Modern Math\"), fill: navy)",
        "#let dress(body) = place(rect(width: 100%, height: 100%, fill: navy)) + text(fill: white, body)",
        "#let dress(body) = { show \".\": \",\"; body }",
        "#let overlay = rotate(-40deg, text(60pt, fill: red.transparentize(80%))[DRAFT 2])",
        "#let header(data) = [Page #data.number]",
        &format!("{UNNUMBERED}#let footer(data) = [2027 #h(1fr) – #data.number – #h(1fr) Survey Office]"),
    ] {
        assert_outcome(&book.read_sample(&house_style(style)), Outcome::Verified, style);
    }
}

#[test]
fn numbers_under_a_patch_are_missing() {
    let book = Book::new(SMALL);
    for radius in ["0pt", "3pt"] {
        let patch = format!(
            "#let overlay = place(horizon, rect(width: 100%, height: 1cm, radius: {radius}, fill: white))"
        );
        let pages = book.read_sample(&house_style(&patch));
        assert_outcome(&pages, Outcome::Failed, &patch);
        assert!(pages.wrong.iter().any(|finding| finding.column == "x0_km" && finding.found.is_empty()));
    }
    let frame = "#let overlay = place(rect(width: 100%, height: 100%, radius: 3pt, stroke: 2pt))";
    assert_outcome(&book.read_sample(&house_style(frame)), Outcome::Verified, frame);
}

#[test]
fn a_sign_that_stands_apart_from_its_number_is_a_stray() {
    let style = "#let dress(body) = { show regex(\"297.402\"): it => [−#h(0.8em)#it]; body }";
    let pages = Book::new(SMALL).read_sample(&house_style(style));
    assert_outcome(&pages, Outcome::Failed, style);
    assert!(
        pages.wrong.iter().all(|finding| finding.column == "y0" && finding.found == "−"),
        "{:?}",
        pages.wrong
    );
}

#[test]
fn a_caption_that_names_another_unit_is_a_wrong_heading() {
    for (language, from, to) in [("en", "millimetres", "metres"), ("zh", "毫米", "厘米")] {
        let book = Book::new(&format!(
            "language = '{language}'\nvolume = 'sigma-1956'\nlatitude = {{ from = 35, to = 36 }}"
        ));
        let pages =
            book.read(&house_style(&format!("#let dress(body) = {{ show \"{from}\": \"{to}\"; body }}")));
        assert_outcome(&pages, Outcome::Failed, to);
        assert!(
            pages.wrong.iter().all(|finding| finding.column.starts_with("sigma") && finding.expected == "mm")
        );
    }
}

#[test]
fn a_sample_is_verified_for_what_it_holds_and_is_no_whole_volume() {
    let book = Book::new(&format!("language = 'en'\n{TRANSFER}"));
    let numbers = vec![4, 5, 10, 11];
    let chosen: Vec<&Page> = book.plan.pages().iter().filter(|page| numbers.contains(&page.number)).collect();
    let pdf = book.set(TABLES, Some(&chosen));
    let read = |extent| read_tables(&pdf, &book.volume, &extent).unwrap();
    assert_outcome(&read(Extent::Pages(numbers)), Outcome::Verified, "as asked for");
    assert_outcome(&read(Extent::Either), Outcome::Verified, "as found");
    assert!(read(Extent::Either).is_sample);
    assert_outcome(&read(Extent::Pages(vec![4, 5, 10, 11, 12, 13])), Outcome::Failed, "cut short");
    assert_outcome(&read(Extent::Whole), Outcome::Failed, "as a whole");
}

#[test]
fn pages_in_an_unknown_form_are_not_verified() {
    let book = Book::new(&format!("language = 'en'\n{TRANSFER}"));
    let own_headings = "it => (..it, columns: it.columns.map(column => (..column, symbol: \"Q\")))";
    let one_page = format!("if data.number == 2 {{ data = in-table(data, (0,), {own_headings}) }}");
    let own_critical_headings = "#let head-symbol(ruled, column) = column.symbol.replace(\"Δ\", \"D\")";
    for (tables, warning) in [
        (house_style("#let dress = rotate.with(90deg)"), "no page of this edition"),
        (changing_pages(&one_page), "not recognised on 1 of the file's pages"),
        (house_style(own_critical_headings), "the critical tables"),
        (house_style(UNNUMBERED), "no page number"),
    ] {
        let pages = book.read(&tables);
        assert_outcome(&pages, Outcome::NotVerified, warning);
        assert!(pages.unchecked[0].contains(warning), "{:?}", pages.unchecked);
    }
}

#[test]
fn critical_tables_alone_verify_no_volume() {
    let book = Book::new("language = 'en'\nnorthing_km = { from = 7000, to = 7100 }");
    let own_headings = house_style(
        "#let head-symbol(ruled, column) = if ruled.caption == none { \"Q\" } else { column.symbol }",
    );
    assert_outcome(&book.read(&own_headings), Outcome::NotVerified, "rows under other heads");
    let no_rows = changing_pages(
        "data.bands = data.bands.filter(band => band.strips != ()).map(band => (..band, main: none))",
    );
    assert_outcome(&book.read(&no_rows), Outcome::Failed, "no rows");
}
