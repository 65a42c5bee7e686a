//! `zonetab check`: the cross-check report.

use std::path::PathBuf;

use zonetab_check::files::{Extent, Fault};
use zonetab_check::{Report, pdf};
use zonetab_io::Result;
use zonetab_proof::Verdict;
use zonetab_publish::{Words, findings};

use super::options::{DEFAULT_EDITION, Encoding, Reporting, folder};
use super::{Outcome, init};
use crate::console::Console;
use crate::design::Rows;
use crate::{Job, Progress};

/// The most wrong cells of a file that the terminal is shown.
const MOST_SHOWN: usize = 20;
/// The most control points that the terminal is shown.
const MOST_POINTS_SHOWN: usize = 100;

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("given").args(["table", "volume"]).multiple(true)))]
pub(crate) struct Args {
    /// A built-in edition, a TOML file, or a folder that zonetab wrote
    #[arg(default_value = DEFAULT_EDITION)]
    edition: String,
    /// The table to check: a constants.csv, with the other CSV files beside it, or a workbook, or a tables.json [default: a folder's own table, or else a fresh one]
    #[arg(long, value_name = "FILE")]
    table: Option<PathBuf>,
    /// The table may lack rows or columns, and the volume pages; the verdict covers what they have
    #[arg(long, requires = "given")]
    partial: bool,
    /// Read this volume's pages back too
    #[arg(long, value_name = "PDF")]
    volume: Option<PathBuf>,
    /// Take your own points through the tables, from a file with the columns name, x1, y1, x2, y2
    #[arg(long, value_name = "FILE")]
    control: Option<PathBuf>,
    /// How far those points may themselves be out, beyond their rounding
    #[arg(long, value_name = "MM", default_value_t = 0.0, requires = "control", value_parser = millimetres)]
    control_accuracy_mm: f64,
    /// Fail if anything is left unchecked
    #[arg(long)]
    strict: bool,
    /// Print check.json
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    report: Reporting,
    #[command(flatten)]
    encoding: Encoding,
}

fn millimetres(text: &str) -> std::result::Result<f64, &'static str> {
    text.parse().ok().filter(|mm| (0.0..=1e6).contains(mm)).ok_or("give millimetres, from 0 to 1000000")
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let progress = |progress: Progress| console.progress(progress);
    let job = args.encoding.job(&args.edition, args.table.as_deref().or(args.control.as_deref()))?;
    let job = args.report.typesetting.apply(job)?;
    // A worksheet reads no control points, and must not apply their encoding to the edition file.
    let encoding = job.encoding.clone().filter(|_| args.table.is_some() || args.control.is_none());
    let job = Job { encoding, strict: args.strict, progress: &progress, ..job };
    let job = if args.report.typesetting.lang.is_some() { job } else { job.in_a_known_language()? };
    let folder = folder(args.report.out, &job, "check");
    let extent = if args.partial { Extent::Partial } else { Extent::Whole };
    let table = args.table.or_else(|| job.table_in_folder());
    let control = args.control.map(|path| job.read_control(&path, args.control_accuracy_mm)).transpose()?;
    let checked = job.check(
        table.as_deref(),
        args.volume.as_deref(),
        control.as_ref(),
        extent,
        &folder,
        !args.report.no_pdf,
    )?;
    let report = &checked.report;
    if args.json {
        console.json(&checked)?;
    } else {
        let verdict = if report.passed { "passed" } else { "FAILED" };
        let verdicts = findings::verdicts(&Words::english()?, report);
        console.result(format_args!("{}: {verdict}\n{verdicts}", job.edition().name()))?;
        if let Some(control) = &report.control {
            let residuals = findings::residuals(&Words::english()?, control, MOST_POINTS_SHOWN);
            console.result(format_args!("\n{residuals}"))?;
        }
        explain(&job, report, console)?;
    }
    if report.comparison.cells.rows.iter().any(|run| run.kind == Fault::Missing) {
        console.help("if the table is meant to be only a part, check it with --partial");
    }
    if report.comparison.passed() && report.control.as_ref().is_some_and(|control| control.beyond > 0) {
        console.help(
            "if the points were measured and not computed, say how good they are with --control-accuracy-mm",
        );
    }
    if let Some(pages) = report.pages.as_ref().filter(|pages| !pages.is_sample && !pages.wrong.is_empty())
        && pages.wrong.iter().all(|finding| finding.fault == pdf::Fault::Missing)
    {
        console.help("if the PDF is meant to hold only some of the pages, check it with --partial");
    }
    if report.pages.as_ref().is_some_and(|pages| pages.wrong_count > 0) {
        console
            .help("if the PDF is of another printing, `zonetab diff` compares the two folders page by page");
    }
    console.note(format_args!("the report is in {}", folder.display()));
    Ok(Outcome::of(report.passed))
}

/// Lists a check's faults. If the table is right but too coarse, names a design that would pass.
pub(super) fn explain(job: &Job, report: &Report, console: &Console) -> Result<()> {
    for fault in findings::faults(&Words::english()?, report, MOST_SHOWN) {
        console.result(format_args!("{}\n", job.for_the_terminal(&fault)))?;
    }
    if report.comparison.passed()
        && report.accuracy.as_ref().is_some_and(|main| main.bounds.verdict != Verdict::Within)
        && let Some(design) = job.design(job.edition().design().extra_digits(), Rows::Kept)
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
