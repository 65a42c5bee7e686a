//! The survey sheets, and through them the readers of tables and of TOML.
#![no_main]

use std::sync::LazyLock;

use zonetab_io::Phrases;
use zonetab_survey::Computation::{Baseline, Chain, Conditions, Position, Reduction, Station, Triangle};

static WORDS: LazyLock<Phrases> = LazyLock::new(|| Phrases::parse(include_str!("../../templates/words/en.toml")).unwrap());

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Ok(text) = zonetab_io::encoding::decode(input) else { return };
    for sheet in [Triangle, Station, Conditions, Position, Baseline, Chain, Reduction] {
        if let Ok(report) = sheet.compute(&text) {
            assert!(!report.form(&WORDS).to_string().is_empty());
        }
    }
});
