//! The reader of pages, on mutations of a small volume whose streams are not compressed.
#![no_main]

use std::sync::LazyLock;

use zonetab_check::pdf::{Extent, read_tables};
use zonetab_collate::Collator;
use zonetab_engine::Engine;
use zonetab_io::encoding::Decoder;
use zonetab_tables::{Edition, Volume};

static VOLUME: LazyLock<Volume> = LazyLock::new(|| {
    let edition = Edition::parse(include_str!("../pages.toml")).unwrap();
    Volume::compile(&edition, &Engine::new(&edition))
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let _ = read_tables(input, &VOLUME, &Extent::Submitted { may_be_partial: true });
    let mut collator = Collator::new(&VOLUME, None).unwrap();
    let _ = collator.add("pages.pdf".as_ref(), input, &Decoder::default()).and_then(|()| collator.finish());
});
