//! `zonetab verify`: whether a delivered folder is whole and right.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Serialize;
use zonetab_check::Report;
use zonetab_io::{Problem, Result};
use zonetab_publish::{Words, describe, findings};
use zonetab_tables::Edition;

use super::Outcome;
use super::options::Encoding;
use crate::console::Console;
use crate::folder::{Manifest, Staging, lock};
use crate::names::MANIFEST;
use crate::verify::FileState;
use crate::{Job, Progress};

/// The most wrong cells that are listed for one file, or for the pages.
const MOST_LISTED: usize = 20;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A folder that `build` or `tables` wrote
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Fail unless the folder has this edition's tables and holds its tolerance
    #[arg(long, value_name = "EDITION")]
    against: Option<String>,
    /// Write your own report in this folder, from the built-in templates
    #[arg(short, long, value_name = "FOLDER")]
    out: Option<PathBuf>,
    /// The language of that report [default: that of --against, or else the folder's]
    #[arg(long, value_name = "LANG", requires = "out")]
    lang: Option<String>,
    /// Leave the PDF out of that report, so that no Typst is needed
    #[arg(long, requires = "out")]
    no_pdf: bool,
    /// Print the findings as JSON
    #[arg(long)]
    json: bool,
    /// Fail if the pages cannot be read back
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    encoding: Encoding,
}

/// The findings, as `--json` prints them.
#[derive(Serialize)]
struct Findings<'a> {
    format: u32,
    passed: bool,
    /// The name of the folder's edition.
    name: &'a str,
    /// The version of zonetab that made the folder.
    zonetab: &'a str,
    edition: &'a Edition,
    files: &'a BTreeMap<String, FileState>,
    faults: Vec<String>,
    warnings: Vec<String>,
    check: &'a Report,
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let progress = |progress: Progress| console.progress(progress);
    let required = args.against.as_deref().map(|edition| args.encoding.job(edition, None)).transpose()?;
    let required = required.map(|job| job.with_progress(&progress));
    args.out.as_deref().map(refuse_a_delivery).transpose()?;
    let _lock = lock(&args.folder, &progress)?;
    let manifest = Manifest::read(&args.folder)?;
    let job = Job { strict: args.strict, progress: &progress, ..Job::of_folder(&args.folder, &manifest)? };

    // The report may be in another language than the volume, so a job of its own writes it.
    let mut reporter = Job::of_folder(&args.folder, &manifest)?.with_progress(&progress);
    if let Some(language) = args.lang.as_deref().or(required.as_ref().map(|job| job.edition().language())) {
        reporter.edition = reporter.edition.in_language(language)?;
    }
    if args.out.is_some() && args.lang.is_none() {
        reporter = reporter.in_a_known_language()?;
    }
    let typesetter = (args.out.is_some() && !args.no_pdf).then(|| reporter.typesetter()).transpose()?;

    let (files, checked) = job.verify(&args.folder, &manifest, required.as_ref())?;
    if let Some(out) = &args.out {
        let mut staging = Staging::open(out, &progress)?;
        staging.refuse_another_edition(job.edition())?;
        reporter.write_report(&mut staging, &checked, typesetter.as_ref())?;
        staging.publish(None)?;
    }

    let (words, report) = (Words::english()?, &checked.report);
    let found = Findings {
        format: 1,
        passed: report.passed,
        name: job.edition().name(),
        zonetab: &manifest.zonetab,
        edition: job.edition(),
        files: &files,
        faults: findings::faults(&words, report, MOST_LISTED),
        warnings: findings::warnings(&words, report),
        check: report,
    };
    if args.json {
        console.json(&found)?;
    } else {
        let verdict = if found.passed { "passed" } else { "FAILED" };
        console.result(format_args!("{}: {verdict}\n", args.folder.display()))?;
        for (label, text) in summary(&words, &found) {
            console.result(format_args!("  {label:<9}  {text}\n"))?;
        }
        for fault in &found.faults {
            console.result(format_args!("{fault}\n"))?;
        }
    }
    found.warnings.iter().for_each(|warning| console.warning(warning));
    job.warn_of_unread_pages(report);
    args.out.iter().for_each(|out| console.note(format_args!("the report is in {}", out.display())));
    Ok(Outcome::of(found.passed))
}

/// Refuses to write the receiver's report over one that was delivered, in this folder or in any other.
fn refuse_a_delivery(out: &Path) -> Result<()> {
    if !out.join(MANIFEST).exists() {
        return Ok(());
    }
    Err(Problem::new(format!("{} is a folder of tables, which must stay as it came", out.display()))
        .help("name another folder for the report with --out"))
}

/// Returns a labelled line for each thing that a receiver should compare with the order.
fn summary(words: &Words, found: &Findings) -> Vec<(&'static str, String)> {
    let (edition, check) = (found.edition, found.check);
    let count = |wanted: fn(&FileState) -> bool| found.files.values().filter(|state| wanted(state)).count();
    let (intact, listed) =
        (count(|state| *state == FileState::Intact), count(|state| *state != FileState::Stray));
    let cells: usize = check.comparison.files().map(|file| file.checked).sum();
    let wrong: usize = check.comparison.files().map(|file| file.wrong_count).sum();
    let title = edition
        .book()
        .title(edition.language())
        .map_or_else(|| describe::title(words, edition), str::to_owned);
    let (axis, inverse_flattening) = edition.ellipsoid().decimals();
    let ellipsoid = edition.ellipsoid().name().unwrap_or("unnamed");
    let mut lines = vec![
        ("edition", format!("{}, made by zonetab {}", found.name, found.zonetab)),
        ("title", title.replace('\n', " ")),
        ("grid", describe::grid(words, edition)),
        ("ellipsoid", format!("{ellipsoid}, a = {axis} m, 1/f = {inverse_flattening}")),
        ("files", format!("{intact} of the {listed} listed are intact")),
        ("tables", format!("{cells} cells compared with a recomputation, {wrong} wrong")),
    ];
    if let Some(pages) = &check.pages {
        let text = format!(
            "{} figures read back from {} pages, {} wrong",
            pages.read, pages.pages, pages.wrong_count
        );
        lines.push(("pages", text));
    }
    lines.push(("tolerance", format!("{} mm, by the folder's own settings", edition.tolerance_mm())));
    if let Some(bound) = check.proven_bound().filter(|_| check.digits_passed() && check.covers.is_none()) {
        lines.push(("error", format!("proved to be at most {bound}")));
    } else if let Some(accuracy) = check.accuracy.as_ref().filter(|_| check.comparison.cells.wrong_count > 0)
    {
        let [x, y] = [&accuracy.bounds.x, &accuracy.bounds.y]
            .map(|bracket| findings::length(words, bracket.worst().0));
        lines.push(("error", format!("reaches {x} in x and {y} in y, as the tables stand")));
    }
    if let Some(required) = check.receipt.as_ref().and_then(|receipt| receipt.against.as_ref()) {
        let outcome = if required.is_met { "met" } else { "NOT met" };
        let (name, tolerance) = (&required.name, required.tolerance_mm);
        lines.push(("against", format!("the tables of {name}, within {tolerance} mm: {outcome}")));
    }
    lines
}
