//! `zonetab check`: the cross-check report.

use std::path::PathBuf;

use zonetab_audit::Report;
use zonetab_io::Result;
use zonetab_pipeline::{Job, Progress};
use zonetab_publish::{Words, findings};

use super::options::{DEFAULT_EDITION, Reporting, folder};
use super::{Outcome, init};
use crate::console::Console;

/// The most wrong cells of a file that the terminal is shown.
const MOST_SHOWN: usize = 20;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A built-in edition or a TOML file
    #[arg(default_value = DEFAULT_EDITION)]
    edition: String,
    /// The constants.csv to check, with the other CSV files beside it [default: a fresh table]
    #[arg(long, value_name = "FILE")]
    table: Option<PathBuf>,
    #[command(flatten)]
    report: Reporting,
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let progress = |progress: Progress| console.progress(progress);
    let job = args.report.typesetting.job(&args.edition)?.with_progress(&progress);
    let folder = folder(args.report.out, &job, "check");
    let report = job.check(args.table.as_deref(), &folder, !args.report.no_pdf)?;
    let verdict = if report.passed { "passed" } else { "FAILED" };
    console.result(format_args!(
        "{}: {verdict}\n{}",
        job.edition().name(),
        findings::verdicts(&Words::english()?, &report)
    ))?;
    explain(&job, &report, console)?;
    console.note(format_args!("the report is in {}", folder.display()));
    Ok(Outcome::of(report.passed))
}

/// Lists a check's faults. If the table is right but too coarse, names a design that would pass.
pub(super) fn explain(job: &Job, report: &Report, console: &Console) -> Result<()> {
    for fault in findings::faults(&Words::english()?, report, MOST_SHOWN) {
        console.result(format_args!("{fault}\n"))?;
    }
    if report.comparison.passed()
        && !report.sweep.passed
        && let Some(design) = job.design(job.edition().extra_digits())
    {
        let advice = if design.passed {
            format!("{} would pass", init::describe(&design))
        } else {
            init::shortfall(&design)
        };
        console.help(advice);
    }
    Ok(())
}
