//! What templates receive, and the house styles that users have stored.

use std::collections::BTreeSet;

use crate::{Desk, ROOT, SMALL, assert_says};

/// A short edition of each kind. Between them they have every optional variable.
const EDITIONS: [(&str, &str); 6] = [
    // Without settings, the built-in 1980 edition.
    ("transfer", ""),
    ("transfer", "system = 'EPSG:32750'\nnorthing_km = { from = 3900, to = 3920 }"),
    ("sigma-1956", "latitude = { from = 35, to = 36 }"),
    ("projection", "latitude = { from = 35, to = 36 }"),
    ("lambert", "system = 'EPSG:2154'\nlatitude = { from = 48, to = 49 }"),
    ("lattice", "from = 'EPSG:21420'\nto = 'EPSG:21421'\nlatitude = { from = 32, to = 39 }"),
];

/// A template that prints the dotted name of every field of `variables`, and nothing else.
fn listing(variables: &[&str]) -> String {
    let values: String = variables.iter().map(|name| format!("{name}: << {name} | typst >>,")).collect();
    format!(
        "// zonetab format = 2
        #set document(date: datetime(year: 2000, month: 1, day: 1))
        #let names(value, path) = if type(value) == dictionary {{
          value.pairs().map(((name, value)) => (path + name, names(value, path + name + \".\")))
        }} else if type(value) == array {{ value.slice(0, calc.min(3, value.len())).map(item => names(item, path)) }} else {{ () }}
        #names(({values}), \"\").flatten().dedup().join(linebreak())"
    )
}

/// The names in backticks in `text`.
fn quoted(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

#[test]
fn the_manual_lists_every_variable_and_no_other() {
    let manual = std::fs::read_to_string(format!("{ROOT}/docs/templates.md")).unwrap();
    let (_, reference) = manual.split_once("## The variables").unwrap();
    let documented = |headings: &[&str]| -> BTreeSet<&str> {
        let section =
            |heading| reference.split("### ").find(|text| text.lines().next() == Some(heading)).unwrap();
        let rows = headings.iter().flat_map(|&heading| section(heading).lines());
        rows.filter_map(|row| row.split('|').nth(1)).flat_map(quoted).collect()
    };
    let desk = Desk::new("");
    let assert_lists = |pdf: &str, variable: &str, headings: &[&str]| {
        let text = desk.text(pdf);
        let fields = text.split(' ').filter_map(|name| name.strip_prefix(variable)?.strip_prefix('.'));
        let fields: BTreeSet<&str> = fields.filter(|field| !field.contains('.')).collect();
        assert_eq!(fields, documented(headings), "{variable} in {pdf}");
        let is_mentioned = |name: &str| quoted(reference).any(|word| name.rsplit('.').next() == Some(word));
        let names = text.split(' ').filter(|word| word.parse::<f64>().is_err());
        assert_eq!(Vec::from_iter(names.filter(|name| !is_mentioned(name))), [""; 0], "not in the manual");
    };
    desk.write("house/volume.typ", listing(&["book", "parts", "doc", "measures"]));
    desk.write("house/cover.typ", listing(&["book", "spine"]));
    // A report is refused unless it states its bounds.
    let bounds = "<< report.accuracy.x.overall >> << report.accuracy.y.overall >>\n\n#names(";
    let report = listing(&["report"]);
    let (definitions, names) = report.rsplit_once("#names(").unwrap();
    desk.write("house/check.typ", format!("{definitions}{bounds}{names}"));
    desk.write("house/collation.typ", listing(&["collation", "pages"]));
    desk.write("house/form.typ", listing(&["form"]));

    let title_page = "`book` on the title page and the cover";
    for (kind, settings) in EDITIONS {
        desk.write(
            "e.toml",
            format!("name = 'e'\nlanguage = 'en'\nvolume = '{kind}'\nprint.cover.leaf_mm = 0.1\n{settings}"),
        );
        let edition = if settings.is_empty() { "1980 --lang en" } else { "e.toml" };
        desk.expect(0, &format!("build {edition} --templates house --out out"));
        let own = format!("`book` in a {kind} volume");
        assert_lists("out/volume.pdf", "book", &[title_page, "`book` in every volume", &own]);
        assert_lists("out/check.pdf", "report", &["`report`"]);
    }
    assert_lists("out/volume.pdf", "doc", &["`doc`"]);
    assert_lists("out/volume.pdf", "book.accuracy", &["An accuracy"]);
    assert_lists("out/cover.pdf", "book", &[title_page]);

    desk.write("typed.csv", "x0_km,column,as_transcribed\n0,n1,826 046\n");
    desk.expect(0, "collate 1980 typed.csv --lang en --templates house --out out");
    assert_lists("out/collation.pdf", "collation", &["`collation`"]);
    desk.expect(0, "worksheet --to east 0 300000 --lang en --templates house --pdf form.pdf");
    assert_lists("form.pdf", "none", &[]);
}

#[test]
fn a_users_text_prints_as_typed_and_leaves_the_tables_readable() {
    let typed = "3--5 a---b ``c'' ,,d !` ~e \"f\" ∆ µ ‑ ‒ 1\u{a0}2";
    let keys = ["title", "publisher", "authors", "edition_statement", "foreword", "imprint"];
    let desk = Desk::new(&(SMALL.to_owned() + &keys.map(|key| format!("{key} = '''{typed}'''\n")).concat()));
    assert!(!desk.expect(0, "build e.toml --strict --out out").contains("warning"));
    // The title stands on the back of the title page too.
    assert_eq!(desk.text("out/volume.pdf").matches("3--5 a---b").count(), keys.len() + 1);

    desk.write("e.toml", format!("{SMALL}foreword = 'Carved as ᚠ in stone.'"));
    assert_says(&desk.expect(2, "build e.toml"), &["U+16A0", "the edition's `foreword`", "Carved as ᚠ"]);
}

#[test]
fn a_worksheet_in_a_grids_coordinates_is_printed() {
    let desk = Desk::new("");
    desk.expect(0, "worksheet cgcs2000-3 --grid --to east 3908159.304 39625458.404 --lang en --pdf form.pdf");
    assert_says(&desk.text("form.pdf"), &["Given in the grid: x = 3908159.304, y = 39625458.404"]);
}
