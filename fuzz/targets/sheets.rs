//! The survey sheets, and through them the readers of tables and of TOML.
#![no_main]

use zonetab_survey::Sheet::{Baseline, Chain, Conditions, Position, Reduction, Station, Triangle};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Ok(text) = zonetab_io::text::decode(input) else { return };
    for sheet in [Triangle, Station, Conditions, Position, Baseline, Chain, Reduction] {
        if let Ok(report) = sheet.compute(&text) {
            assert!(!report.form().to_string().is_empty());
        }
    }
});
