//! The land-boundary TXT.
#![no_main]

use std::sync::LazyLock;

use zonetab_fuzz::{choose, run_on_text, system};
use zonetab_points::Job;

static JOBS: LazyLock<[Job; 3]> = LazyLock::new(|| {
    [
        Job::transfer(None, system("4526")),
        Job::transfer(None, system("4497")).mixed_zones(true).keep_going(true),
        Job::transfer(Some(system("4525")), system("4547")),
    ]
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| run_on_text(choose(&*JOBS, input), input));
