//! `zonetab build`: the main job.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use zonetab_io::Result;
use zonetab_pipeline::Progress;
use zonetab_publish::Proof;
use zonetab_tables::Fixed;

use super::options::{DEFAULT_EDITION, Formats, Typesetting};
use super::{Outcome, check};
use crate::console::Console;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A built-in edition or a TOML file
    #[arg(default_value = DEFAULT_EDITION)]
    edition: String,
    /// The output folder [default: generated/<name>, with -en for --lang en and -proof for a proof]
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Print only the spreads with these pages, as a proof: 12-15,132
    #[arg(long, value_delimiter = ',', value_parser = |text: &str| range(text, |page| page.parse::<u32>().ok()))]
    pages: Vec<RangeInclusive<u32>>,
    /// Print only the spreads for these northings in km, as a proof: 4400-4600
    #[arg(long, value_name = "KM", conflicts_with = "pages", value_parser = |text: &str| range(text, Fixed::parse))]
    x0: Option<RangeInclusive<Fixed>>,
    #[command(flatten)]
    typesetting: Typesetting,
    #[command(flatten)]
    formats: Formats,
}

fn range<T: Ord>(
    text: &str,
    number: impl Fn(&str) -> Option<T>,
) -> std::result::Result<RangeInclusive<T>, &'static str> {
    let (from, to) = text.split_once("..").or(text.split_once(['-', '–', ':'])).unwrap_or((text, text));
    let ends = number(from.trim()).zip(number(to.trim())).filter(|(from, to)| from <= to);
    ends.map(|(from, to)| from..=to).ok_or("give a number, or two as FROM-TO with the smaller first")
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let progress = |progress: Progress| console.progress(progress);
    let job = args.typesetting.job(&args.edition)?.with_progress(&progress);
    let proof =
        args.x0.map(Proof::Northings).or((!args.pages.is_empty()).then_some(Proof::Pages(args.pages)));
    let folder = match args.out {
        Some(folder) => folder,
        None => {
            let (name, language) = (job.edition().name(), job.edition().language());
            let own = args.typesetting.lang.is_none()
                || language == "zh" && zonetab_tables::Edition::load(&args.edition)?.language() == "zh";
            let parts = [Some(name), (!own).then_some(language), proof.as_ref().map(|_| "proof")];
            Path::new("generated").join(parts.into_iter().flatten().collect::<Vec<_>>().join("-"))
        }
    };
    let built = job.build(&folder, &args.formats.chosen(), proof.as_ref())?;
    let sweep = &built.report.sweep;
    if !built.report.passed {
        check::explain(&job, &built.report, console)?;
        console.error(format_args!(
            "the check failed, so nothing was published; the report is in {}",
            built.path.display()
        ));
        return Ok(Outcome::Failed);
    }
    console.note(format_args!(
        "checked {} points: at worst {:.2} mm in x and {:.2} mm in y, within {} mm",
        sweep.points, sweep.max_x_mm, sweep.max_y_mm, sweep.tolerance_mm
    ));
    console.result(format_args!("{}\n", built.path.display()))?;
    Ok(Outcome::Success)
}
