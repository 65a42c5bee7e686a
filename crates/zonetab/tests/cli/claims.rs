//! Volumes and reports claim what the check knows, and no more.

use serde_json::Value;
use zonetab_io::sha256;

use crate::support::archive::FIRST_RELEASE;
use crate::{Desk, SMALL, assert_says};

/// Text without its spaces and line breaks, which differ with the language and the page.
fn squeezed(text: &str) -> String {
    text.split_whitespace().collect::<String>().replace('−', "-")
}

/// The bounds in x and y as a page must have them: never less than `check.json` has.
fn printed_bounds(proof: &Value) -> [String; 2] {
    ["x", "y"].map(|axis| {
        format!("{:.2}", (proof[axis]["bound_mm"].as_f64().unwrap() * 100.0 - 1e-9).ceil() / 100.0)
    })
}

/// The text of the page to sign in the folder `out`, on one line.
fn page_to_sign(desk: &Desk) -> String {
    desk.pages("out/check.pdf")[0].split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The lines of a PDF that speak of the greatest error or of proof.
fn claims(desk: &Desk, pdf: &str) -> Vec<String> {
    const WORDS: [&str; 6] = ["worst", "largest", "prove", "最大", "最坏", "证明"];
    let text = desk.pages(pdf).join("\n").to_lowercase();
    text.lines().filter(|line| WORDS.iter().any(|word| line.contains(word))).map(squeezed).collect()
}

#[test]
fn every_kind_prints_its_bound_and_the_points_nearest_it() {
    let desk = FIRST_RELEASE.unpack();
    for (name, language) in FIRST_RELEASE.editions.iter().flat_map(|name| [(name, "en"), (name, "zh")]) {
        desk.expect(0, &format!("build {name}.toml --lang {language} --out out"));
        let proof = &desk.json("out/check.json")["proof"];
        let (volume, signed) = (squeezed(&desk.text("out/volume.pdf")), squeezed(&page_to_sign(&desk)));
        for (axis, bound) in ["x", "y"].into_iter().zip(printed_bounds(proof)) {
            let command = proof[axis]["command"].as_str().unwrap();
            assert_says(&signed, &[&bound, &squeezed(command)]);
            let overall = (proof[axis]["overall_mm"].as_f64().unwrap() * 100.0 - 1e-9).ceil() / 100.0;
            assert_says(&volume, &[&bound, &format!("{overall:.2}mm")]);
            // Metres stand as they are, and of an angle the seconds do.
            let coordinates = command.split(' ').filter(|&word| word.contains('.') && word != ".");
            let endings: Vec<&str> = coordinates.filter_map(|word| word.rsplit(':').next()).collect();
            assert_eq!(endings.len(), 2, "{command}");
            assert_says(&volume, &endings);
        }
        assert_says(&signed, &[&sha256(&std::fs::read(desk.path("out/volume.pdf")).unwrap())]);
        assert!(!desk.text("out/volume.pdf").to_lowercase().contains("worst error"), "{name}");
    }
}

#[test]
fn the_releases_words_no_longer_call_a_sample_the_worst() {
    let desk = FIRST_RELEASE.unpack();
    for (name, language) in [("transfer", "zh"), ("sigma", "en")] {
        let words = format!("words/{language}.toml");
        desk.write(&format!("untouched/{words}"), desk.read(&format!("templates/{words}")));
        desk.expect(0, &format!("build {name}.toml --lang {language} --out ours"));
        desk.expect(0, &format!("build {name}.toml --lang {language} --templates untouched --out out"));
        for pdf in ["volume.pdf", "check.pdf"] {
            let [ours, theirs] = ["ours", "out"].map(|folder| claims(&desk, &format!("{folder}/{pdf}")));
            assert!(ours.len() > 3, "{name}: {pdf}");
            assert_eq!(theirs, ours, "{name}: {pdf}");
        }
    }
    // A sentence that its user has changed is kept, and is given the bound.
    desk.write("templates/words/en.toml", desk.read("templates/words/en.toml").replace("Among", "Amid"));
    desk.expect(0, "build transfer.toml --lang en --templates templates --out out");
    let [x, y] = printed_bounds(&desk.json("out/check.json")["proof"]);
    assert_says(
        &squeezed(&desk.text("out/volume.pdf")),
        &["Amid", &format!("was{x}mm"), &format!("and{y}mm")],
    );
}

#[test]
fn the_page_to_sign_says_whether_the_pages_were_read() {
    let desk = Desk::new(SMALL);
    desk.expect(0, "build e.toml --out out");
    assert_says(
        &page_to_sign(&desk),
        &["PASSED These tables may be used.", "figures read from the PDF 0 0 pass"],
    );

    desk.write("house/tables.typ", "#let table-page(data) = page[#metadata(none) <page-of-tables> A page]");
    desk.expect(0, "build e.toml --templates house --out out");
    let hash = sha256(&std::fs::read(desk.path("out/volume.pdf")).unwrap());
    assert_says(&page_to_sign(&desk), &["as far as it was checked", "pages not verified", &hash]);

    desk.expect(0, "check e.toml --out alone");
    assert!(!desk.text("alone/check.pdf").contains("PDF"));
}

#[test]
fn a_report_claims_no_accuracy_that_was_not_measured_even_in_the_releases_template() {
    let desk = FIRST_RELEASE.unpack();
    desk.write("e.toml", SMALL);
    desk.expect(0, "tables e.toml --out whole");
    let two_columns = |line: &str| line.split(',').take(2).collect::<Vec<_>>().join(",") + "\n";
    desk.write(
        "part/constants.csv",
        desk.read("whole/constants.csv").lines().map(two_columns).collect::<String>(),
    );
    for templates in ["", " --templates templates"] {
        desk.expect(0, &format!("check e.toml --table part/constants.csv --partial --out out{templates}"));
        assert_says(
            &page_to_sign(&desk),
            &["as far as it was checked", "lacks, d_", "critical.csv", "a reader’s error"],
        );
        let text = desk.text("out/check.pdf");
        assert!(!text.contains(" mm") && !text.contains("millimetre"), "{text}");
    }
}

#[test]
fn a_verdict_that_cannot_be_told_fails_and_says_so() {
    // With finer input, the worst error is 5.376 mm, nearer to this than any bracket can be narrowed.
    let desk = Desk::new(
        "name = 'a'\nlanguage = 'en'\nellipsoid = 'cgcs2000'\nnorthing_km = { from = 1700, to = 1800 }\ntolerance_mm = 5.376",
    );
    assert_says(&desk.expect(1, "check e.toml --out out"), &["cannot tell whether the error in y"]);
    assert_says(&desk.text("out/check.pdf"), &["FAIL: cannot tell"]);
}

#[test]
fn a_true_tie_is_named_in_the_report_and_the_volume() {
    let desk = Desk::new(
        "name = 'a'\nlanguage = 'en'\nvolume = 'projection'\nlatitude = { from = 0, to = 1 }\n\
         ellipsoid = { a = 6378137.0005, inverse_flattening = 298.3 }",
    );
    desk.expect(0, "build e.toml --out out");
    assert_eq!(desk.json("out/check.json")["proof"]["cells"]["undecided"][0]["column"], "normal_radius");
    for pdf in ["out/check.pdf", "out/volume.pdf"] {
        assert_says(&desk.text(pdf), &["Undecided, as a tie", "normal_radius"]);
    }
}
