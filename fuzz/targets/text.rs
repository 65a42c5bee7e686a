//! Delimited text, through every kind of job.
#![no_main]

use zonetab_fuzz::{JOBS, choose, run_on_text};

libfuzzer_sys::fuzz_target!(|input: &[u8]| run_on_text(choose(&JOBS, input), input));
