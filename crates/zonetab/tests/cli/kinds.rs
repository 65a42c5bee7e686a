//! Every kind of volume through every layer: tables, engine, audit and publish.

use strum::VariantArray;
use zonetab_tables::Edition;
use zonetab_tables::edition::Kind;

use crate::support::collation::assert_collates_whole;
use crate::support::typography::assert_well_set;
use crate::{Desk, assert_says};

/// A kind's word, a short range of it, a point in that range, and its place by the 1956 paper or by PROJ.
const SAMPLES: &[(&str, &str, &str, [f64; 2])] = &[
    (
        "transfer",
        "northing_km = { from = 3900, to = 3920 }",
        "--to east 3914512.670 227318.949",
        [3_917_269.701, -318_278.862],
    ),
    (
        "sigma-1956",
        "latitude = { from = 35, to = 36 }",
        "--to east 3914512.670 227318.949",
        [3_917_269.701, -318_278.862],
    ),
    ("projection", "latitude = { from = 35, to = 36 }", "35:20:00 2:30:00", [3_914_512.670, 227_318.949]),
    (
        "lambert",
        "system = 'EPSG:2154'\nlatitude = { from = 48, to = 49 }",
        "48:51:30 2:17:40",
        [6_862_264.305, 648_233.159],
    ),
    (
        "lattice",
        "from = 'EPSG:21420'\nto = 'EPSG:21421'\nlatitude = { from = 32, to = 39 }",
        "3914512.670 20727318.949",
        [3_917_269.701, 21_181_721.138],
    ),
];

#[test]
fn every_kind_goes_through_every_layer_in_both_languages() {
    let mut explanations = Vec::new();
    for word in Kind::VARIANTS.iter().map(<&str>::from) {
        let (_, rows, point, place) =
            SAMPLES.iter().find(|sample| sample.0 == word).expect("a new kind needs a sample here");
        let file = format!("name = 'sample'\nvolume = '{word}'\n{rows}");
        let (desk, edition) = (Desk::new(&file), Edition::parse(&file).unwrap());

        let worked: serde_json::Value =
            serde_json::from_str(&desk.expect(0, &format!("worksheet e.toml {point} --json --quiet")))
                .unwrap();
        for (key, expected) in ["x2", "y2"].into_iter().zip(place) {
            let millimetres = (worked[key].as_f64().unwrap() - expected).abs() * 1000.0;
            assert!(millimetres <= edition.tolerance_mm(), "{word}: {key} is {millimetres} mm out");
        }

        for (language, contents) in [("en", "Contents"), ("zh", "目")] {
            desk.expect(0, &format!("build e.toml --lang {language} --out {language}"));
            let report = desk.json(&format!("{language}/check.json"));
            assert!(report["volume"] == *word && report["passed"] == true);
            assert!(!report["witness"]["columns"].as_array().unwrap().is_empty());
            let text = desk.text(&format!("{language}/volume.pdf"));
            assert_says(&text, &[contents]);
            explanations.push(text);
        }
        assert_takes_the_choices(&desk, &file);
        assert_collates_whole(&desk, "e.toml", "zh");
        for stem in edition.data_files() {
            assert_eq!(desk.read(&format!("en/{stem}.csv")), desk.read(&format!("zh/{stem}.csv")));
        }
    }
    // Each has its own title, so no kind has fallen back on another's words.
    let mut titles: Vec<String> = explanations.iter().map(|text| text.chars().take(30).collect()).collect();
    titles.sort();
    titles.dedup();
    assert_eq!(titles.len(), 2 * Kind::VARIANTS.len(), "{titles:?}");
}

/// The smallest paper there is, with the figures in full and with commas.
const CHOICES: &str = "figures = 'full'\ndecimal_mark = ','\npaper = { width_mm = 140, height_mm = 184 }\n";

/// The numbers in `text` that have one decimal point.
fn with_points(text: &str) -> Vec<&str> {
    let numbers =
        text.split(|c: char| !c.is_ascii_digit() && c != '.').map(|number| number.trim_matches('.'));
    numbers.filter(|number| number.matches('.').count() == 1).collect()
}

/// Builds the edition `file` with [`CHOICES`]. It must read back, and have the data of the folder `en`.
fn assert_takes_the_choices(desk: &Desk, file: &str) {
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
