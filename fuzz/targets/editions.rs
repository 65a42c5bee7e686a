//! Edition files.
#![no_main]

use zonetab_tables::Edition;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(edition) = Edition::parse(text) {
        assert!(edition.rows().count() > 0);
    }
});
