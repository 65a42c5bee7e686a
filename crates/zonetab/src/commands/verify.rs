//! `zonetab verify`: whether a delivered folder is whole and right.

use std::path::PathBuf;

use zonetab_io::Result;

use super::Outcome;
use crate::console::Console;
use crate::verify::{FileState, Verification, verify};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A folder that `build` or `tables` wrote
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Print the findings as JSON
    #[arg(long)]
    json: bool,
    /// Fail if the pages cannot be read back
    #[arg(long)]
    strict: bool,
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let found = verify(&args.folder, args.strict, &|progress| console.progress(progress))?;
    if args.json {
        console.json(&found)?;
    } else {
        let verdict = if found.passed { "passed" } else { "FAILED" };
        console.result(format_args!("{}: {verdict}\n", args.folder.display()))?;
        for line in summary(&found) {
            console.result(format_args!("  {line}\n"))?;
        }
        for fault in &found.faults {
            console.result(format_args!("{fault}\n"))?;
        }
    }
    found.warnings.iter().for_each(|warning| console.warning(warning));
    Ok(Outcome::of(found.passed))
}

/// Returns a line each for the edition, the files, the tables, the pages and the error.
fn summary(found: &Verification) -> Vec<String> {
    let count = |wanted: fn(&FileState) -> bool| found.files.values().filter(|state| wanted(state)).count();
    let mut lines = vec![
        format!("edition  {}, made by zonetab {}", found.name, found.zonetab),
        format!(
            "files    {} of the {} listed are intact",
            count(|state| *state == FileState::Intact),
            count(|state| *state != FileState::Stray)
        ),
    ];
    let Some(check) = &found.check else { return lines };
    let cells: usize = check.comparison.files().map(|file| file.checked).sum();
    let wrong: usize = check.comparison.files().map(|file| file.wrong_count).sum();
    lines.push(format!("tables   {cells} cells compared with a recomputation, {wrong} wrong"));
    if let Some(pages) = &check.pages {
        lines.push(format!(
            "pages    {} figures read back from {} pages, {} wrong",
            pages.read, pages.pages, pages.wrong_count
        ));
    }
    if let Some(bound) = check.proven_bound().filter(|_| found.passed) {
        lines.push(format!("error    proved to be at most {bound}"));
    }
    lines
}
