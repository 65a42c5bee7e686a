//! Names of systems, and the other values that the command line takes.
#![no_main]

use zonetab_fuzz::{run, system};
use zonetab_points::{ColumnChoice, GridSystem, Job, Notation};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = (text.parse::<ColumnChoice>(), Notation::Degrees.read(text), Notation::Packed.read(text));
    let known = system("4548");
    // No text is to name a file that exists.
    if text.starts_with('/') {
        return;
    }
    for ellipsoid in [None, Some(known.ellipsoid())] {
        let Ok(parsed) = GridSystem::parse_in(text, ellipsoid, "no such folder".as_ref()) else { continue };
        assert_eq!(GridSystem::parse(&parsed.portable()).as_ref(), Ok(&parsed));
        let table = "带号,N,E\n39,3382914.620,641207.315\n".as_bytes();
        run(&Job::transfer(Some(parsed.clone()), parsed.clone()), table);
        run(&Job::transfer(Some(known.clone()), parsed.clone()), table);
        run(&Job::transfer(Some(parsed), known.clone()).mixed_zones(true), table);
    }
});
