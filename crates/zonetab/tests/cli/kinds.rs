//! Every kind of volume through every layer: tables, engine, audit and publish.

use std::collections::BTreeSet;

use strum::VariantArray;
use zonetab_tables::Edition;
use zonetab_tables::edition::Kind;

use crate::support::built::WHOLE;
use crate::support::collation::assert_collates_whole;
use crate::support::editions::short;
use crate::support::typography::assert_well_set;
use crate::{Desk, assert_says};

/// Returns a point for the worksheet of `kind`, and its place by the 1956 paper or by PROJ.
fn sample(kind: Kind) -> (&'static str, [f64; 2]) {
    match kind {
        Kind::Transfer | Kind::Sigma => ("--to east 3914512.670 227318.949", [3_917_269.701, -318_278.862]),
        Kind::Projection => ("35:20:00 2:30:00", [3_914_512.670, 227_318.949]),
        Kind::Lambert => ("48:51:30 2:17:40", [6_862_264.305, 648_233.159]),
        Kind::Lattice => ("3914512.670 20727318.949", [3_917_269.701, 21_181_721.138]),
    }
}

#[test]
fn every_kind_works_its_point() {
    for &kind in Kind::VARIANTS {
        // The paper's point lies north of the short transfer edition.
        let file = short(kind, "en").replace("from = 3000, to = 3100", "from = 3900, to = 3920");
        let (point, place) = sample(kind);
        let said = Desk::new(&file).expect(0, &format!("worksheet e.toml {point} --json --quiet"));
        let worked: serde_json::Value = serde_json::from_str(&said).unwrap();
        for (key, expected) in ["x2", "y2"].into_iter().zip(place) {
            let millimetres = (worked[key].as_f64().unwrap() - expected).abs() * 1000.0;
            let tolerance = Edition::parse(&file).unwrap().tolerance_mm();
            assert!(millimetres <= tolerance, "{kind}: {key} is {millimetres} mm out");
        }
    }
}

#[test]
fn every_kind_goes_through_every_layer_in_both_languages() {
    let mut titles = BTreeSet::new();
    for &kind in Kind::VARIANTS {
        let desk = Desk::new(&short(kind, "zh"));
        for (language, contents) in [("en", "Contents"), ("zh", "目")] {
            desk.add_built(language, &short(kind, language), WHOLE);
            let report = desk.json(&format!("{language}/check.json"));
            assert!(report["volume"] == kind.to_string() && report["passed"] == true);
            assert!(!report["witness"]["columns"].as_array().unwrap().is_empty());
            let text = desk.text(&format!("{language}/volume.pdf"));
            assert_says(&text, &[contents]);
            titles.insert(String::from_iter(text.chars().take(30)));
        }
        assert_collates_whole(&desk, "e.toml", "zh");
        for stem in Edition::parse(&desk.read("e.toml")).unwrap().data_files() {
            assert_eq!(desk.read(&format!("en/{stem}.csv")), desk.read(&format!("zh/{stem}.csv")));
        }
    }
    // Each has its own title, so no kind has fallen back on another's words.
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

#[test]
fn every_kind_takes_the_choices_and_keeps_its_data() {
    for &kind in Kind::VARIANTS {
        let file = short(kind, "en");
        let desk = Desk::with_book(&file);
        desk.add_built("chosen", &format!("{CHOICES}{file}"), WHOLE);
        let (plain, chosen) = (desk.snapshot("out"), desk.snapshot("chosen"));
        assert!(plain.iter().all(|(name, bytes)| !name.ends_with(".csv") || chosen[name] == *bytes));
        assert!(with_points(&desk.text("out/volume.pdf")).len() > 20);
        // A command is typed with points.
        let text = desk.pages("chosen/volume.pdf").concat();
        let prose: Vec<&str> = text.lines().filter(|line| !line.contains("zonetab ")).collect();
        assert_eq!(with_points(&prose.join(" ")), [""; 0], "{file}");
        assert_well_set(&desk, "chosen/volume.pdf", &file);
    }
}
