//! Every way of naming a system, against PROJ. `data/from-proj.py` writes the figures in `data/`.

mod catalogue;
mod identity;
mod pairs;
mod proj_strings;
mod spellings;

use zonetab_io::Problem;
use zonetab_systems::GridSystem;

#[track_caller]
fn system(text: &str) -> GridSystem {
    GridSystem::parse(text).unwrap_or_else(|problem| panic!("{text}: {problem}"))
}

/// Each text must be refused in words that include those beside it.
#[track_caller]
fn assert_refused(cases: &[(&str, &str)]) {
    for (text, said) in cases {
        let problem = Problem::from(GridSystem::parse(text).expect_err(text)).to_string();
        assert!(problem.contains(said), "{text}: {problem}");
    }
}
