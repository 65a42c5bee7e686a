//! Names of systems, and the other values that the command line takes.
#![no_main]

use zonetab_fuzz::{run, system};
use zonetab_points::{ColumnChoice, GridSystem, Job, Notation, System};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = (text.parse::<ColumnChoice>(), Notation::Degrees.read(text), Notation::Packed.read(text));
    let known = system("4548");
    if let Ok(parsed) = System::parse(text, Some(known.ellipsoid())) {
        let again = System::parse(GridSystem::from(parsed.clone()).label(), Some(known.ellipsoid())).unwrap();
        assert_eq!(again.zone(), parsed.zone());
        let table = "带号,N,E\n39,3382914.620,641207.315\n".as_bytes();
        run(&Job::transfer(Some(known.clone()), parsed.clone()), table);
        run(&Job::transfer(Some(parsed), known).mixed_zones(true), table);
    }
    // No text is to name a file that exists.
    if !text.starts_with('/')
        && let Ok(grid) = GridSystem::parse_in(text, None, "no such folder".as_ref())
    {
        assert_eq!(GridSystem::parse(&grid.portable()).as_ref(), Ok(&grid));
        let job = Job::transfer_grids(Some(grid.clone()), grid);
        run(&job, "N,E\n3382914.620,641207.315\n".as_bytes());
    }
});
