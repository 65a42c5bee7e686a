//! The reader of pages, on mutations of a small volume whose streams are not compressed.
#![no_main]

use std::sync::LazyLock;

use zonetab_engine::Engine;
use zonetab_collate::scan::Scanner;
use zonetab_check::pdf::{Extent, read_back};
use zonetab_tables::{Edition, Volume};

static VOLUME: LazyLock<Volume> = LazyLock::new(|| {
    let edition = Edition::parse(include_str!("../pages.toml")).unwrap();
    Volume::compile(&edition, &Engine::new(&edition))
});

static SCANNER: LazyLock<Scanner> = LazyLock::new(|| Scanner::new(&VOLUME));

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let _ = read_back(input, &VOLUME, &Extent::Unknown);
    let _ = SCANNER.pdf(input);
});
