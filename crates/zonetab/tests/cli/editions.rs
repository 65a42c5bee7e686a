//! From `zonetab init` to a volume, for any edition.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};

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

#[test]
fn a_1956_volume_holds_its_centimetre_to_60_degrees_and_nearly_that_to_78() {
    let desk = Desk::new("name = 'a'\nvolume = 'sigma-1956'\nlatitude = { from = 0, to = 60 }");
    desk.expect(0, "check e.toml --no-pdf --out holds");
    assert_eq!(desk.json("holds/check.json")["proof"]["tolerance_mm"], 10.0);
    // The proof is slow this far north, and if these short ranges fail, so does any that holds them.
    for latitudes in ["{ from = \"77°40'\", to = 78 }", "{ from = 80, to = \"80°20'\" }"] {
        desk.write(
            "e.toml",
            format!("name = 'a'\nvolume = 'sigma-1956'\nlatitude = {latitudes}\ntolerance_mm = 10"),
        );
        desk.expect(1, "check e.toml --no-pdf --out fails");
        assert_eq!(desk.json("fails/check.json")["proof"]["verdict"], "beyond");
    }
    desk.write("e.toml", "name = 'a'\nvolume = 'sigma-1956'\nlatitude = { from = \"77°40'\", to = 78 }");
    desk.expect(0, "check e.toml --no-pdf --out north");
    assert_eq!(desk.json("north/check.json")["proof"]["tolerance_mm"], 10.6);
}

fn one_of(choices: &'static [&'static str]) -> impl Strategy<Value = &'static str> {
    prop::sample::select(choices)
}

prop_compose! {
    /// The settings that every kind of volume has.
    fn book()(
        language in one_of(&["zh", "en", "ru"]),
        paper in one_of(&["16k", "a4", "b5", "letter"]),
        matter in one_of(&["full", "full", "full", "brief"]),
        decimal_mark in one_of(&[".", ".", ","]),
        gutter in one_of(&["0", "5", "20"]),
    ) -> String {
        format!(
            "name = 'r'\nlanguage = '{language}'\npaper = '{paper}'\nmatter = '{matter}'\n\
             decimal_mark = '{decimal_mark}'\nprint = {{ gutter_mm = {gutter} }}\n"
        )
    }
}

prop_compose! {
    /// Zones that are given by their parameters.
    fn grid()(
        zone_width in one_of(&["1", "1.5", "2", "3", "4.25", "6", "6", "6"]),
        scale in one_of(&["1", "0.9996", "0.99", "1.01"]),
        axis in 6_376_000..6_380_000,
        inverse_flattening in 293.0..301.0,
    ) -> String {
        format!(
            "zone_width = {zone_width}\nscale_factor = {scale}\n\
             ellipsoid = {{ a = {axis}, inverse_flattening = {inverse_flattening:.6} }}\n"
        )
    }
}

/// A first latitude up to `highest`, which is often at one end.
fn first_degree(highest: u32) -> impl Strategy<Value = u32> {
    prop_oneof![Just(0), Just(highest), 0..highest]
}

prop_compose! {
    fn transfer_rows()(
        from in first_degree(80).prop_map(|degrees| degrees * 111),
        pairs_of_km in 1..150u32,
        step in one_of(&["0.5", "1", "2", "2"]),
        block in one_of(&["20", "50", "100"]),
        digits in one_of(&["0", "0", "1", "2"]),
        method in one_of(&["exact", "exact", "formula-1980", "hristow"]),
    ) -> String {
        let to = from + 2 * pairs_of_km;
        format!("method = '{method}'\nextra_digits = {digits}\nblock_km = {block}\nnorthing_km = {{ from = {from}, to = {to}, step = {step} }}")
    }
}

fn rows_of_any_kind() -> impl Strategy<Value = String> {
    let projection = (first_degree(80), 2..=5).prop_map(|(from, step)| {
        format!(
            "volume = 'projection'\nlatitude = {{ from = {from}, to = {}, step = \"{step}'\" }}",
            from + 4
        )
    });
    // Past 70°, whether a 1956 volume holds its tolerance depends on how its digits happen to round.
    let sigma = first_degree(68)
        .prop_map(|from| format!("volume = 'sigma-1956'\nlatitude = {{ from = {from}, to = {} }}", from + 2));
    prop_oneof![3 => transfer_rows(), 1 => projection, 1 => sigma]
}

/// Volumes for systems of the catalogue, over a part of the ground that each is for.
fn named_grid() -> impl Strategy<Value = String> {
    let zones =
        (one_of(&["4497", "4526", "28407", "32637", "32756", "20908"]), 10..60).prop_map(|(code, block)| {
            format!("system = 'EPSG:{code}'\nnorthing_km = {{ from = {block}00, to = {}00 }}", block + 1)
        });
    let cones = prop::sample::select(&[(2154, 42), (3112, -30), (2263, 38), (3347, 60)][..]);
    let lambert = (cones, 0..4).prop_map(|((code, south), north)| {
        let from = south + north;
        format!(
            "volume = 'lambert'\nsystem = 'EPSG:{code}'\nlatitude = {{ from = {from}, to = {} }}",
            from + 1
        )
    });
    let pairs =
        prop::sample::select(&[(21420, 2415, 30, 116), (2263, 26918, 39, -75), (32755, 32756, -36, 149)][..]);
    let lattice = (pairs, 0..3).prop_map(|((from, to, south, west), north)| {
        format!(
            "volume = 'lattice'\nfrom = 'EPSG:{from}'\nto = 'EPSG:{to}'\n\
             latitude = {{ from = {south}, to = {} }}\nlongitude = {{ from = {west}, to = {} }}",
            south + north + 1,
            west + 1
        )
    });
    prop_oneof![zones, lambert, lattice]
}

fn tables() -> impl Strategy<Value = String> {
    prop_oneof![3 => (grid(), rows_of_any_kind()).prop_map(|(grid, rows)| grid + &rows), 2 => named_grid()]
}

/// A build succeeds only if its check passes at the default tolerance, and every page fits and reads back, its text
/// too. A long run goes on past a failure, and prints each edition that fails.
#[test]
fn random_editions_pass_their_check_and_fit_their_pages() {
    let count = std::env::var("ZONETAB_RANDOM_EDITIONS").map_or(10, |count| count.parse().unwrap());
    let mut runner =
        TestRunner::new(ProptestConfig { rng_seed: RngSeed::Fixed(2027), ..ProptestConfig::default() });
    let fails = |_: &usize| {
        let (book, tables) = (book(), tables()).new_tree(&mut runner).unwrap().current();
        std::panic::catch_unwind(|| Desk::new(&(book + &tables)).expect(0, "build e.toml --strict")).is_err()
    };
    let failed: Vec<usize> = (0..count).filter(fails).collect();
    assert!(failed.is_empty(), "of {count} editions, these failed: {failed:?}");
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
