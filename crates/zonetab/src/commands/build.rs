//! `zonetab build`: the main job.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use zonetab_io::Result;
use zonetab_publish::PageSelection;
use zonetab_tables::{Edition, Fixed};

use super::options::{Data, Typesetting};
use super::{Outcome, check};
use crate::console::Console;
use crate::names::{FAILED, VOLUME};
use crate::{Job, Progress};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The output folder [default: generated/NAME, with -en for --lang en and -proof for sample pages]
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Print sample pages: only the spreads with these pages, such as 12-15,132
    #[arg(long, value_delimiter = ',', value_parser = page_range)]
    pages: Vec<RangeInclusive<u32>>,
    /// Print sample pages: only the spreads for these northings in km, such as 4400-4600
    #[arg(long, value_name = "KM", conflicts_with = "pages", value_parser = northing_range)]
    x0: Option<RangeInclusive<Fixed>>,
    /// Fail if the pages cannot be read back
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    typesetting: Typesetting,
    #[command(flatten)]
    data: Data,
}

impl Args {
    /// Returns the pages that were asked for, or `None` for the whole volume.
    fn sample(&self) -> Option<PageSelection> {
        match &self.x0 {
            Some(northings) => Some(PageSelection::Northings(northings.clone())),
            None if self.pages.is_empty() => None,
            None => Some(PageSelection::Pages(self.pages.clone())),
        }
    }

    /// Returns the output folder. By default a translation and sample pages stay out of the volume's own.
    fn folder(&self, edition: &Edition, own_language: &str) -> PathBuf {
        if let Some(folder) = &self.out {
            return folder.clone();
        }
        let mut name = edition.name().to_owned();
        // `--lang` always shows in the name, except for Chinese asked of a Chinese edition.
        let stays_chinese = edition.language() == "zh" && own_language == "zh";
        if self.typesetting.lang.is_some() && !stays_chinese {
            name = format!("{name}-{}", edition.language());
        }
        if self.sample().is_some() {
            name += "-proof";
        }
        Path::new("generated").join(name)
    }
}

/// A range from the command line, or else how to write one.
type Range<T> = std::result::Result<RangeInclusive<T>, &'static str>;

fn page_range(text: &str) -> Range<u32> {
    range(text, |page| page.parse().ok())
}

fn northing_range(text: &str) -> Range<Fixed> {
    range(text, Fixed::parse)
}

/// Reads `12`, `12-15`, `12..15` or `12:15`.
fn range<T: Ord>(text: &str, number: impl Fn(&str) -> Option<T>) -> Range<T> {
    let (from, to) = text.split_once("..").or(text.split_once(['-', '–', ':'])).unwrap_or((text, text));
    match (number(from.trim()), number(to.trim())) {
        (Some(from), Some(to)) if from <= to => Ok(from..=to),
        _ => Err("give a number, or two as FROM-TO with the smaller first"),
    }
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let progress = |progress: Progress| console.progress(progress);
    let job = args.data.encoding.job(&args.data.edition, None)?;
    let own_language = job.edition().language().to_owned();
    let job = Job { strict: args.strict, progress: &progress, ..args.typesetting.apply(job)? };
    let job = job.without_absent_files()?;
    let folder = args.folder(job.edition(), &own_language);
    let report = job.build(&folder, &args.data.format, args.sample().as_ref())?;
    if !report.passed {
        check::explain(&job, &report, console)?;
        console.error(format_args!(
            "the check failed, so nothing was published; the report is in {}",
            folder.join(FAILED).display()
        ));
        return Ok(Outcome::Failed);
    }
    if let Some((bound, accuracy)) = report.proven_bound().zip(report.accuracy.as_ref()) {
        let tolerance = accuracy.bounds.tolerance_mm;
        console.note(format_args!("proved: a reader's error is at most {bound}, within {tolerance} mm"));
    }
    if let Some(pages) = report.pages.as_ref().filter(|pages| pages.verified) {
        console
            .note(format_args!("read {} figures back from {} pages: all are right", pages.read, pages.pages));
    }
    console.result(format_args!("{}\n", folder.join(VOLUME).display()))?;
    Ok(Outcome::Success)
}
