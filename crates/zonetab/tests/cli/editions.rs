//! From `zonetab init` to a volume, for any edition.

use crate::{Desk, SMALL, assert_says};

#[test]
fn init_writes_a_file_without_the_originals_imprint_and_never_over_one() {
    let desk = Desk::new("");
    desk.expect(0, "init mine --from 1980");
    let file = desk.read("mine.toml");
    assert!(file.contains("formula-1980") && !file.contains("original") && !file.contains("1980 年"));
    assert_says(&desk.expect(2, "init mine"), &["mine.toml already exists"]);
    assert_says(&desk.expect(2, "init ../mine"), &["cannot name an edition"]);
    assert_says(&desk.expect(2, "build mine"), &["did you mean the file `mine.toml`"]);
}

#[test]
fn the_designers_choice_passes_and_the_next_coarser_step_does_not() {
    let desk = Desk::new(SMALL);
    let said = desk.expect(0, "init fine --from e.toml --tolerance-mm 1");
    assert_says(&said, &["extra_digits = 1", "pages of tables"]);
    desk.expect(0, "check fine.toml --no-pdf");
    let file = desk.read("fine.toml");
    let steps = ["50", "25", "20", "10", "5", "4", "2.5", "2", "1"].map(|step| format!("step = {step} }}"));
    let chosen = steps.iter().position(|step| file.contains(step)).unwrap();
    desk.write("coarser.toml", file.replace(&steps[chosen], &steps[chosen - 1]));
    desk.expect(1, "check coarser.toml --no-pdf");

    assert_says(
        &desk.expect(1, "init never --from e.toml --tolerance-mm 0.01"),
        &["no step passes", "block_km"],
    );
    desk.write("old.toml", "name = 'a'\nmethod = 'formula-1980'\nnorthing_km = { to = 100 }");
    assert_says(&desk.expect(1, "init never --from old.toml --tolerance-mm 1"), &["the method's own error"]);
    assert!(!desk.path("never.toml").exists());
}

#[test]
fn notepads_encodings_give_the_same_edition() {
    let desk = Desk::new("");
    let text = format!("{SMALL}title = \"某省三度带换带表\"\n").replace('\n', "\r\n");
    let utf16 =
        |bytes: fn(u16) -> [u8; 2]| format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect();
    let gbk = encoding_rs::GBK.encode(&text).0.into_owned();
    for bytes in
        [format!("\u{feff}{text}").into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), gbk]
    {
        desk.write("saved.toml", bytes);
        desk.expect(0, "tables saved.toml --out out");
        assert_eq!(desk.json("out/manifest.json")["edition"]["title"], "某省三度带换带表");
    }
}

/// A build succeeds only if its check passes and every page fits.
#[test]
fn random_editions_pass_their_check_and_fit_their_pages() {
    let mut random = fastrand::Rng::with_seed(2027);
    let cases = std::env::var("ZONETAB_RANDOM_EDITIONS").map_or(10, |cases| cases.parse().unwrap());
    for case in 0..cases {
        let mut pick = |choices: &[&'static str]| *random.choice(choices).unwrap();
        let mut file = format!(
            "name = 'r'\nlanguage = '{}'\npaper = '{}'\nzone_width = {}\nscale_factor = {}\nprint = {{ gutter_mm = {} }}\n",
            pick(&["zh", "en"]),
            pick(&["16k", "a4", "b5", "letter"]),
            pick(&["1", "1.5", "2", "3", "4.25", "6", "6", "6"]),
            pick(&["1", "0.9996", "0.99", "1.01"]),
            pick(&["0", "5", "20"]),
        );
        let (step, block, digits, method) = (
            pick(&["0.5", "1", "2", "2"]),
            pick(&["20", "50", "100"]),
            pick(&["0", "0", "1", "2"]),
            pick(&["exact", "exact", "formula-1980", "hristow"]),
        );
        file += &format!(
            "ellipsoid = {{ a = {}, inverse_flattening = {:.6} }}\n",
            random.u32(6_376_000..6_380_000),
            293.0 + 8.0 * random.f64()
        );
        let from = [0, 80, random.u32(..80)][random.usize(..3)];
        file += &match case % 5 {
            3 => format!(
                "volume = 'projection'\nlatitude = {{ from = {from}, to = {}, step = \"{}'\" }}",
                from + 4,
                random.u8(2..=5)
            ),
            4 => format!(
                "volume = 'sigma-1956'\ntolerance_mm = 20\nlatitude = {{ from = {from}, to = {} }}",
                from + 2
            ),
            _ => {
                let (from, length) = (from * 111, 2 * random.u32(1..150));
                format!(
                    "method = '{method}'\nextra_digits = {digits}\nblock_km = {block}\nnorthing_km = {{ from = {from}, to = {}, step = {step} }}",
                    from + length
                )
            }
        };
        Desk::new(&file).expect(0, "build e.toml");
    }
}

#[test]
fn coarse_steps_and_long_blocks_fit_their_pages() {
    for design in [
        "block_km = 1000\nnorthing_km = { to = 9000, step = 500 }",
        "extra_digits = 2\nnorthing_km = { to = 600, step = 20 }",
    ] {
        Desk::new(&format!("name = 'a'\nlanguage = 'en'\npaper = 'b5'\ntolerance_mm = 1000000\n{design}"))
            .expect(0, "build e.toml");
    }
}
