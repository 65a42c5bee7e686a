//! `zonetab init`: an edition file to edit, designed to a tolerance if one is given; or the templates.

use std::path::{Path, PathBuf};

use zonetab_io::{Problem, Result};
use zonetab_proof::ErrorSource;
use zonetab_publish::Templates;
use zonetab_tables::transfer::{MOST_EXTRA_DIGITS, Method};
use zonetab_tables::{Edition, Fixed};

use super::Outcome;
use super::options::{Encoded, Encoding};
use crate::console::Console;
use crate::design::Proposal;
use crate::{Job, Progress};

const DEFAULT_PARENT: &str = "cgcs2000-6";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The new edition's name; the file is NAME.toml
    #[arg(required_unless_present = "templates")]
    name: Option<String>,
    /// The built-in edition or TOML file to start from [default: cgcs2000-6]
    #[arg(long, value_name = "EDITION")]
    from: Option<String>,
    /// Any one zone of the grid that the tables are for, such as EPSG:4527 (`zonetab systems` lists them)
    #[arg(long, value_name = "SYSTEM", requires = "name")]
    system: Option<String>,
    /// The degrees between two central meridians, for a system outside the 3°, 6° and UTM families
    #[arg(long, value_name = "DEGREES", requires = "system", value_parser = zone_width)]
    zone_width: Option<Fixed>,
    /// Choose the fewest digits, and then the coarsest step, that pass the check at this tolerance
    #[arg(long, value_name = "MM", requires = "name", allow_negative_numbers = true)]
    tolerance_mm: Option<f64>,
    /// Write the templates and words into a folder, to be changed [default: templates]
    #[arg(long, value_name = "DIR", num_args = 0..=1, default_missing_value = "templates")]
    templates: Option<PathBuf>,
    #[command(flatten)]
    encoding: Encoding,
}

fn zone_width(text: &str) -> std::result::Result<Fixed, &'static str> {
    Fixed::parse(text).ok_or("give a number of degrees, such as 2 or 1.5")
}

impl Args {
    fn parent(&self) -> &str {
        self.from.as_deref().unwrap_or(DEFAULT_PARENT)
    }

    /// Makes the new edition. A transfer volume names a system only if one is given, so that its ellipsoid can be changed.
    fn edition(&self, name: &str, console: &Console) -> Result<Edition> {
        let parent = self.encoding.job(self.parent(), Encoded::Edition)?;
        let parent = parent.edition().clone().renamed(name.trim_end_matches(".toml"))?.with_full_figures();
        if let Some(system) = &self.system {
            let edition = parent.for_system(system, self.zone_width)?;
            // The range of an edition that the user chose to start from is kept.
            return Ok(edition.covering_its_zones().filter(|_| self.from.is_none()).unwrap_or(edition));
        }
        let Some(edition) = parent.for_any_zones() else { return Ok(parent) };
        if let (Some(_), [system]) = (&self.from, parent.design().systems()) {
            let label = system.label();
            console
                .note(format_args!("the new file names no system; to keep the zones, add --system {label}"));
        }
        Ok(edition)
    }
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let templates = Templates::load(None)?;
    let mut files: Vec<(PathBuf, String)> = Vec::new();
    if let Some(folder) = &args.templates {
        files.extend(templates.files().map(|(name, text)| (folder.join(name), text.to_owned())));
    }
    let edition = args.name.as_deref().map(|name| args.edition(name, console)).transpose()?;
    let path = edition.as_ref().map(|edition| PathBuf::from(format!("{}.toml", edition.name())));
    if let Some(taken) =
        files.iter().map(|file| &file.0).chain(&path).find(|path| path.symlink_metadata().is_ok())
    {
        return Err(Problem::new(format!("{} already exists", taken.display()))
            .help("move it away, or choose another name"));
    }
    if let Some((mut edition, path)) = edition.zip(path) {
        if let Some(tolerance) = args.tolerance_mm {
            let progress = |progress: Progress| console.progress(progress);
            let job = Job::of(edition.with_tolerance(tolerance)?, args.parent()).with_progress(&progress);
            let design = job.design(0).ok_or_else(|| Problem::new("no step suits this edition's range"))?;
            if !design.passed {
                console.error(shortfall(&design));
                return Ok(Outcome::Failed);
            }
            console.result(format_args!("{}\n", describe(&design)))?;
            edition = design.edition;
        }
        files.push((path, edition.draft()));
    }
    for (path, text) in files {
        let folder = path.parent().unwrap_or(Path::new(""));
        std::fs::create_dir_all(folder).map_err(|error| Problem::io("make the folder", folder, &error))?;
        console.write_file(&path, text.as_bytes())?;
        console.result(format_args!("{}\n", path.display()))?;
    }
    Ok(Outcome::Success)
}

/// States a proposal's settings, with what they give.
pub(super) fn describe(design: &Proposal) -> String {
    let settings = design.edition.design().summary();
    // A bound stays true only if it is rounded up.
    let bound_mm = (design.worst_mm * 100.0).ceil() / 100.0;
    format!("{settings} (worst error at most {bound_mm:.2} mm, {} pages of tables)", design.pages)
}

/// Says why the best design still fails.
pub(super) fn shortfall(best: &Proposal) -> String {
    let edition = &best.edition;
    let limit = match best.limit {
        Some((ErrorSource::Formula, size)) if edition.design().method() != Some(Method::Exact) => {
            format!("the method's own error, {size:.2} mm; use method = \"exact\"")
        }
        Some((ErrorSource::Formula, size)) => format!("the terms that the series leaves out, {size:.3} mm"),
        Some((ErrorSource::Critical, size)) => {
            format!("taking m₃ and n₃ once for each block, {size:.3} mm; try a shorter block_km")
        }
        Some((_, size)) => format!(
            "rounding and interpolation, {size:.3} mm, and extra_digits stops at {MOST_EXTRA_DIGITS}; `zonetab convert` is good to nanometres"
        ),
        None => "this kind of volume's formulas and fixed digits; raise tolerance_mm; `zonetab convert` and `project` are good to nanometres"
            .to_owned(),
    };
    format!(
        "no step passes at {} mm; the best is {}, and it is limited by {limit}",
        edition.tolerance_mm(),
        describe(best)
    )
}
