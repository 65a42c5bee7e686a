//! Errors that are planted in the text of a volume are named, or listed if they are only words.

use std::fs;

use serde_json::{Value, json};
use zonetab::Job;
use zonetab_tables::{Edition, Fixed};

use crate::support::desk::ROOT;
use crate::{Desk, SMALL, assert_says};

/// A small edition of each kind, with enough pages for an index.
const KINDS: [&str; 5] = [
    "northing_km = { from = 3200, to = 3400 }",
    "volume = 'sigma-1956'\nlatitude = { from = 29, to = 31 }",
    "volume = 'projection'\nlatitude = { from = 29, to = 31, step = \"2'\" }",
    "volume = 'lambert'\nsystem = 'EPSG:2154'\nlatitude = { from = 44, to = 46 }",
    "volume = 'lattice'\nfrom = 'EPSG:21420'\nto = 'EPSG:2415'\nlatitude = { from = 22, to = 44 }\nlongitude = { from = 115, to = 119 }",
];

/// Typst functions that change the data on their way into the pages.
const PLANTING: &str = r#"
#let each-text(it, change) = if type(it) == str { change(it) } else if type(it) == array {
  it.map(item => each-text(item, change))
} else if type(it) == dictionary { it.pairs().map(((key, item)) => (key, each-text(item, change))).to-dict() } else { it }
#let swapped(it, right, wrong) = each-text(it, text => {
  let ungrouped = text.replace("\u{a0}", "")
  if right in ungrouped { ungrouped.replace(right, wrong) } else { text }
})
#let ten-degrees-on(it) = each-text(it, text => text.replace(regex("\d+°"), count: 1, found => str(int(found.text.trim("°")) + 10) + "°"))
"#;

/// Writes the built-in template `name` into the house style, with `added` after the line that starts with `anchor`.
fn plant(desk: &Desk, name: &str, anchor: &str, added: &str) {
    let template = fs::read_to_string(format!("{ROOT}/templates/{name}")).unwrap();
    let start = template.find(&format!("\n{anchor}")).unwrap() + 1;
    let (before, after) = template.split_at(start + template[start..].find('\n').unwrap());
    desk.write(&format!("house/{name}"), format!("{before}{PLANTING}{added}{after}"));
}

/// Returns the findings about `subject` as their pages, what was found and what was expected.
fn findings(report: &Value, subject: &str) -> Vec<(u64, String, String)> {
    let text = |value: &Value| value.as_str().unwrap().replace(' ', "").replace(',', ".");
    let all =
        report["pages"]["wrong"].as_array().unwrap().iter().filter(|finding| finding["column"] == subject);
    all.map(|it| (it["pdf_page"].as_u64().unwrap(), text(&it["found"]), text(&it["expected"]))).collect()
}

fn pages_with(findings: &[(u64, String, String)], wrong: &str, right: &str) -> usize {
    let mut pages: Vec<u64> = findings
        .iter()
        .filter(|(_, found, expected)| found == wrong && expected == right)
        .map(|it| it.0)
        .collect();
    pages.dedup();
    pages.len()
}

/// Returns the degrees of the first angle in `text`.
fn degrees(text: &str) -> i32 {
    let before = text.split('°').next().unwrap();
    before.rsplit(|c: char| !c.is_ascii_digit()).next().unwrap().parse().unwrap_or(0)
}

/// Returns the built-in entry at `key`.
fn entry(language: &str, key: &str) -> String {
    let source = fs::read_to_string(format!("{ROOT}/templates/words/{language}.toml")).unwrap();
    let words: toml::Value = toml::from_str(&source).unwrap();
    key.split('.').fold(&words, |table, name| &table[name]).as_str().unwrap().to_owned()
}

#[test]
fn every_planted_error_is_named_in_every_kind() {
    let mut random = fastrand::Rng::with_seed(1980);
    let first_language = random.usize(..3);
    for (index, settings) in KINDS.iter().enumerate() {
        let language = ["en", "zh", "ru"][(first_language + index) % 3];
        let edition = format!("name = 'planted'\nlanguage = '{language}'\n{settings}");
        let desk = Desk::new(&edition);
        let volume = Job::of(Edition::parse(&edition).unwrap(), "planted").compute();
        let right = volume.result(volume.examples()[0]).unwrap()[random.usize(..2)];
        let [right, wrong] =
            [right, right + Fixed::from(90)].map(|value| value.to_string().replace('-', "−"));
        let axis = ["x", "y"][random.usize(..2)];

        let change = format!(
            "#let book = swapped(book, \"{right}\", \"{wrong}\")\n\
             #(book.accuracy.{axis}.bound = \"0.005\")\n#(book.accuracy.{axis}.overall = \"0.005\")\n\
             #if \"there\" in book {{ book.there.accuracy = book.accuracy }}"
        );
        plant(&desk, "clauses.typ", "#let book =", &change);
        plant(
            &desk,
            "volume.typ",
            "#show: document-style",
            "#show outline.entry.where(level: 2): it => it.indented(it.prefix(), it.body() + box(width: 1fr, it.fill) + [77])\n\
             #let intact = (table-page, index-of)\n\
             #let index-of(name, index) = intact.last()(name, (..index, lines: index.lines.map(line => (..line.slice(0, -1), \"88\"))))\n\
             #let table-page(data, ..rest) = intact.first()((..data, grid: t.ellipsoid.bessel) + if data.ground.any(it => \"°\" in it) {\n\
               (ground: ten-degrees-on(data.ground)) } else { (range: ten-degrees-on(data.range)) }, ..rest)",
        );
        desk.expect(1, "build e.toml --templates house --out out");
        let report = desk.json("out/failed/check.json");
        let listed = format!("{settings}\n{:#}", report["pages"]["wrong"]);

        // The instructions and the explanation each have the example.
        assert!(pages_with(&findings(&report, "example"), &wrong, &right) >= 2, "{listed}");
        let bound = report["proof"][axis]["bound_mm"].as_f64().unwrap();
        let flattering: Vec<_> =
            findings(&report, "accuracy").into_iter().filter(|it| it.1 == "0.005").collect();
        assert!(
            flattering.len() >= 2 && flattering.iter().all(|it| it.2.parse::<f64>().unwrap() >= bound),
            "{listed}"
        );
        for page in ["77", "88"] {
            assert!(findings(&report, "contents").iter().any(|it| it.1 == page), "{listed}");
        }
        let heads = findings(&report, "running_head");
        assert!(
            heads.iter().any(|(_, found, expected)| degrees(found) == degrees(expected) + 10),
            "{listed}"
        );
        let bessel = entry(language, "text.ellipsoid.bessel").replace(' ', "");
        assert!(findings(&report, "grid").iter().any(|it| it.1 == bessel), "{listed}");
        for file in ["clauses.typ", "volume.typ"] {
            assert!(
                report["unchecked"]
                    .as_array()
                    .unwrap()
                    .contains(&json!({ "kind": "template", "file": file }))
            );
        }
    }
}

/// Writes a words file with the built-in English entry at `key`, in which `from` has become `to`.
fn reword(desk: &Desk, key: &str, from: &str, to: &str) {
    let entry = entry("en", key);
    assert!(entry.contains(from), "{entry}");
    desk.write(
        "house/words/en.toml",
        format!("format = 2\n{key} = {}", toml::Value::from(entry.replace(from, to))),
    );
}

#[test]
fn a_reversed_rule_is_listed_even_if_the_manifest_hides_it() {
    for (settings, key) in
        [(KINDS[0], "markup.how_to.transfer.intro"), (KINDS[1], "markup.how_to.sigma-1956.intro")]
    {
        let desk = Desk::new(&format!("name = 'reversed'\nlanguage = 'en'\n{settings}"));
        reword(&desk, key, "upper sign is for going east", "upper sign is for going west");
        desk.expect(0, "build e.toml --templates house --strict --out out");
        let entries = json!([{ "kind": "entries", "file": "words/en.toml", "keys": [key] }]);
        assert_eq!(desk.json("out/check.json")["unchecked"], entries);
        assert_says(&desk.pages("out/check.pdf")[0].replace('\n', ""), &["words/en.toml", "intro"]);
        assert_says(&desk.expect(0, "verify out --strict"), &[key]);

        let mut manifest = desk.json("out/manifest.json");
        manifest["words"] = json!({});
        desk.write("out/manifest.json", manifest.to_string());
        assert_says(&desk.expect(1, "verify out --strict"), &[key, "does not have"]);
    }
}

#[test]
fn examples_that_share_many_zeros_raise_no_alarm() {
    for kind in ["sigma-1956", "projection"] {
        // Here lg k₂ + 10 is negative too, and among hyphenated words a hyphen would not be read as its sign.
        let desk = Desk::new(&format!(
            "name = 'equator'\nlanguage = 'ru'\nvolume = '{kind}'\nlatitude = {{ from = 0, to = 1 }}"
        ));
        desk.expect(0, "build e.toml --strict");
    }
}

/// Returns the findings about examples as their names, what was found and what was expected.
fn named(report: &Value) -> Vec<[&str; 3]> {
    let all = report["pages"]["wrong"].as_array().unwrap().iter();
    all.map(|finding| ["row", "found", "expected"].map(|key| finding[key].as_str().unwrap())).collect()
}

#[test]
fn pages_that_are_swapped_between_equal_values_are_named() {
    // The two zones are mirror images, so the example and its check back share x₀ and every m but the last.
    let desk = Desk::new(
        "name = 'mirror'\nlanguage = 'en'\nvolume = 'lattice'\nfrom = 'EPSG:21420'\nto = 'EPSG:21421'\n\
         latitude = { from = 32, to = 39 }",
    );
    let swap = "#let (..start, value, page, twin, its-page) = book.example.sheet.rows.at(3)\n\
                #assert(value == twin)\n\
                #(book.example.sheet.rows.at(3) = (..start, value, its-page, twin, page))";
    plant(&desk, "clauses.typ", "#let book =", swap);
    desk.expect(1, "build e.toml --templates house --out out");
    let report = desk.json("out/failed/check.json");
    assert_eq!(named(&report), [["x₀, page", "6", "2"], ["x′₀, page", "2", "6"]]);
}

#[test]
fn the_roundings_and_the_powers_of_ten_beside_the_steps_are_compared() {
    let desk = Desk::new(SMALL);
    let change = "#let changed(line) = if line.numbers == (3,) { (..line, rounding: (\"0.01\",)) }\
                  else if line.numbers == (4, 5) { (..line, unit: \"10⁻⁷\") }\
                  else if line.numbers == (16, 15) { (..line, remark: \"÷ 10⁹\") } else { line }\n\
                  #(book.how_to.steps = book.how_to.steps.map(step => (..step, lines: step.lines.map(changed))))";
    plant(&desk, "clauses.typ", "#let book =", change);
    desk.expect(1, "build e.toml --templates house --out out");
    let faults = [
        ["y₀, rounding", "0.01", "0.001"],
        ["m, unit", "0.0000001", "0.00000001"],
        ["NΔy, divisor", "1000000000", "100000000"],
    ];
    // The instructions and the blank form each have them.
    assert_eq!(named(&desk.json("out/failed/check.json")), [faults, faults].concat());
}

#[test]
fn naming_another_version_does_not_get_unread_text_past_a_strict_check() {
    let desk = Desk::new(SMALL);
    let style = fs::read_to_string(format!("{ROOT}/templates/style.typ")).unwrap();
    desk.write("house/style.typ", style.replace("\"zonetab \" + doc.version", "\"zonetab 0.1.0\""));
    desk.expect(0, "build e.toml --templates house --strict --out out");
    let unread = ["Not checked", "zonetab 0.1.0"];
    assert_says(
        &desk.expect(1, "check e.toml --volume out/volume.pdf --strict --no-pdf --out theirs"),
        &unread,
    );

    // The folder is of this version, so its text is read all the same.
    desk.expect(0, "verify out --strict --out verified");
    let quoted =
        |folder: &str| desk.json(&format!("{folder}/check.json"))["pages"]["quoted"].as_u64().unwrap();
    assert!(quoted("verified") == quoted("out") && quoted("theirs") < quoted("out"));

    let mut manifest = desk.json("out/manifest.json");
    manifest["zonetab"] = json!("0.1.0");
    desk.write("out/manifest.json", manifest.to_string());
    assert_says(&desk.expect(1, "verify out --strict"), &unread);
}

#[test]
fn a_bound_cannot_be_written_out_left_out_or_doubled() {
    let desk = Desk::new(SMALL);
    reword(&desk, "markup.accuracy.transfer", "{book.accuracy.y.bound}", "0.5");
    let added = "#(book.accuracy.x.bound = \"\")\n#(book.accuracy.x.attained += \" (0.25)\")\n#(book.grid += \", good to 0.75 mm\")";
    plant(&desk, "clauses.typ", "#let book =", added);
    let said = desk.expect(1, "build e.toml --templates house --out out");
    let faults = ["reads 0.5,", "accuracy.x.bound: missing", "0.25 does not belong", "reads 0.75,"];
    assert_says(&said, &faults);

    // Whoever is handed that PDF finds its faults without its templates or its words.
    let said = desk.expect(1, "check e.toml --volume out/failed/rejected.pdf --no-pdf --out theirs");
    assert_says(&said, &faults);
}

#[test]
fn a_bound_that_is_written_out_is_found_in_any_unit_and_beside_our_own_figures() {
    let desk = Desk::new(SMALL);
    // A clause of this entry has 0.5 mm too.
    reword(&desk, "markup.how_to.transfer.closing", "{book.accuracy.x.overall}", "0.5");
    assert_says(&desk.expect(1, "build e.toml --templates house --out out"), &["reads 0.5,"]);

    reword(&desk, "markup.accuracy.transfer", "{book.accuracy.x.overall}~mm", "0.0005~m");
    let said = desk.expect(1, "build e.toml --templates house --strict --out out");
    assert_says(&said, &["belongs to nothing known", "0.0005"]);
}

#[test]
fn the_shortened_rows_are_compared_and_a_form_under_another_heading_is_listed() {
    // At this step a key is printed with zeros at its end, which its meaning lacks.
    let desk = Desk::new(
        "name = 'fine'\nlanguage = 'en'\nnorthing_km = { from = 1999.5, to = 2000.5, step = 0.025 }",
    );
    let change = "#(book.reading.specimen.rows.at(0).at(2) = \"77 947 231\")\n\
                  #(book.reading.specimen.rows.at(1).at(5) = \"0.99947230\")";
    plant(&desk, "clauses.typ", "#let book =", change);
    let how_to = fs::read_to_string(format!("{ROOT}/templates/how-to.typ")).unwrap();
    desk.write("house/how-to.typ", how_to.replace("t.how_to.form", "[Our sheet]"));
    desk.expect(1, "build e.toml --templates house --out out");
    let report = desk.json("out/failed/check.json");
    let found: Vec<String> = findings(&report, "example").into_iter().map(|(_, found, _)| found).collect();
    assert_eq!(found, ["77947231", "0.99947230"], "{:#}", report["pages"]["wrong"]);
    let unread = report["unchecked"].as_array().unwrap().iter().filter(|it| it["kind"] == "matter");
    assert_eq!(Vec::from_iter(unread.map(|it| &it["text"])), ["Round to"]);
}
