//! `zonetab init`: an edition file to edit, designed for the user's grid and language; or the templates.

use std::path::{Path, PathBuf};

use zonetab_geodesy::Angle;
use zonetab_io::output::make_folder;
use zonetab_io::{Problem, Result};
use zonetab_proof::ErrorSource;
use zonetab_publish::{Templates, Words, describe};
use zonetab_tables::edition::Grids;
use zonetab_tables::transfer::{MOST_EXTRA_DIGITS, Method};
use zonetab_tables::{Design, Edition, Fixed};

use super::options::Encoding;
use super::{Outcome, translation};
use crate::console::Console;
use crate::design::{Proposal, Rows};
use crate::job::has_words;
use crate::{Job, Progress, locale};

const DEFAULT_PARENT: &str = "cgcs2000-6";
/// The tolerance of a book for a named system, unless the user gives one.
const USUAL_TOLERANCE_MM: f64 = 1.0;
/// The latitudes of zones that have no area of use: all that a table can have.
const ALL_LATITUDES: [f64; 2] = [0.0, 84.0];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The new edition's name; the file is NAME.toml
    #[arg(required_unless_present_any = ["templates", "words"])]
    name: Option<String>,
    /// The grid that the tables are for: any one of its zones, or a Lambert grid, such as EPSG:4527 (`zonetab systems` lists them)
    #[arg(long, value_name = "SYSTEM", requires = "name")]
    system: Option<String>,
    /// A second grid, for a lattice volume between the two
    #[arg(long, value_name = "SYSTEM", requires = "system")]
    to: Option<String>,
    /// The book's language, which also chooses its paper and decimal mark [default: the locale's]
    #[arg(long, value_name = "LANG", requires = "name")]
    lang: Option<String>,
    /// The latitudes to cover, in degrees, such as 34.5..38 [default: the system's area of use]
    #[arg(long, value_name = "FROM..TO", requires = "system", allow_hyphen_values = true, value_parser = latitudes)]
    latitude: Option<[f64; 2]>,
    /// The longitudes that a lattice volume covers, in degrees [default: the systems' area of use]
    #[arg(long, value_name = "FROM..TO", requires = "to", allow_hyphen_values = true, value_parser = limits)]
    longitude: Option<[f64; 2]>,
    /// The degrees between two central meridians, for a system outside the 3°, 6° and UTM families
    #[arg(long, value_name = "DEGREES", requires = "system", value_parser = zone_width)]
    zone_width: Option<Fixed>,
    /// Choose the fewest digits, and then the coarsest step, that pass the check at this tolerance [default with --system: 1]
    #[arg(long, value_name = "MM", requires = "name", allow_negative_numbers = true)]
    tolerance_mm: Option<f64>,
    /// A built-in edition or a TOML file whose range, digits, language and paper are copied
    #[arg(long, value_name = "EDITION")]
    from: Option<String>,
    /// Write the templates and words into a folder, to be changed [default: templates]
    #[arg(long, value_name = "DIR", num_args = 0..=1, default_missing_value = "templates")]
    templates: Option<PathBuf>,
    /// Write words/LANG.toml in that folder instead, to be translated: the entries that the edition of --from prints, or else all
    #[arg(long, value_name = "LANG", conflicts_with = "name")]
    words: Option<String>,
    #[command(flatten)]
    encoding: Encoding,
}

/// A value from the command line, or else how to write one.
type Parsed<T> = std::result::Result<T, &'static str>;

fn zone_width(text: &str) -> Parsed<Fixed> {
    Fixed::parse(text).ok_or("give a number of degrees, such as 2 or 1.5")
}

fn limits(text: &str) -> Parsed<[f64; 2]> {
    let degrees = |end: &str| end.trim().parse::<Angle>().ok().map(Angle::degrees);
    let ends = text.split_once("..").and_then(|(from, to)| Some([degrees(from)?, degrees(to)?]));
    ends.ok_or("give two angles as FROM..TO, such as 34.5..38; south and west are negative")
}

fn latitudes(text: &str) -> Parsed<[f64; 2]> {
    match limits(text)? {
        [south, north] if -90.0 <= south && south < north && north <= 90.0 => Ok([south, north]),
        _ => Err("give latitudes from -90 to 90, the southern one first"),
    }
}

/// Returns `edition` for the readers of the user's locale, and says where its language came from.
fn for_locale(edition: &Edition) -> Result<(Edition, String)> {
    let Some(local) = locale::tag().and_then(|tag| edition.for_readers_of(&tag).ok()) else {
        return Ok((
            edition.for_readers_of("en")?,
            "since the locale names none; --lang chooses another".into(),
        ));
    };
    let tag = local.language();
    let language = tag.split('-').next().unwrap_or_default();
    if !has_words(language) {
        let reason = format!(
            "since the locale's, {language}, is not built in; --lang {language} starts a translation"
        );
        return Ok((edition.for_readers_of("en")?, reason));
    }
    // The region has chosen the paper. It stays in the tag only where it chooses the characters too.
    let language = if matches!(tag, "zh-TW" | "zh-HK" | "zh-MO") { tag } else { language };
    Ok((local.in_language(language)?, "from the locale".into()))
}

impl Args {
    fn parent(&self) -> &str {
        self.from.as_deref().unwrap_or(DEFAULT_PARENT)
    }

    /// Whether the edition is designed afresh for a system, and not copied.
    fn is_for_system_alone(&self) -> bool {
        self.system.is_some() && self.from.is_none()
    }

    /// Makes the new edition, in the parent's language. A transfer volume names a system only if one is given,
    /// so that its ellipsoid can be changed.
    fn edition(&self, name: &str, console: &Console) -> Result<Edition> {
        let parent = self.encoding.job(self.parent(), None)?;
        let parent = parent.edition().clone().renamed(name.trim_end_matches(".toml"))?.with_full_figures();
        if let Some(system) = &self.system {
            return parent.for_grids(Grids {
                system,
                to: self.to.as_deref(),
                zone_width: self.zone_width,
                latitudes: self.latitude,
                longitudes: self.longitude,
            });
        }
        let Some(edition) = parent.for_any_zones() else { return Ok(parent) };
        if let (Some(_), [system]) = (&self.from, parent.design().systems()) {
            let label = system.label();
            console
                .note(format_args!("the new file names no system; to keep the zones, add --system {label}"));
        }
        Ok(edition)
    }

    /// Gives `edition` its language, paper and decimal mark, and says where the language came from.
    fn in_language(&self, edition: Edition) -> Result<(Edition, String)> {
        match (&self.lang, &self.from) {
            (Some(language), _) => Ok((edition.for_readers_of(language)?, "from --lang".into())),
            (None, Some(parent)) => Ok((edition, format!("as in {parent}"))),
            (None, None) => for_locale(&edition),
        }
    }

    /// Decides which rows a transfer volume has, and says why. Other kinds have their area already.
    fn rows(&self, edition: &Edition) -> Result<(Rows, String)> {
        let zones =
            if let Design::Transfer(design) = edition.design() { design.zones.as_ref() } else { None };
        let covering = |latitudes @ [south, north]: [f64; 2], why| {
            (Rows::Covering(latitudes), format!("latitudes {south:.1}° to {north:.1}°, {why}"))
        };
        Ok(match (zones, self.latitude) {
            (Some(_), Some([south, north])) if north.max(-south) > ALL_LATITUDES[1] => {
                return Err(Problem::new(format!("--latitude {south}..{north} goes too near the pole"))
                    .help(format!("keep within {}° of the equator", ALL_LATITUDES[1])));
            }
            (Some(_), Some(latitudes)) => covering(latitudes, "from --latitude"),
            (None, latitudes) => {
                let why = match (latitudes, self.longitude) {
                    (Some(_), Some(_)) => "from --latitude and --longitude",
                    (Some(_), None) => "from --latitude",
                    (None, Some(_)) => "from --longitude",
                    (None, None) => "the area of use",
                };
                (Rows::Kept, why.into())
            }
            (Some(_), None) if self.from.is_some() => (Rows::Kept, format!("as in {}", self.parent())),
            (Some(zones), None) => match zones.latitudes_of_use() {
                Some(latitudes) => covering(latitudes, "the zones' area of use"),
                None => covering(
                    ALL_LATITUDES,
                    "since the system has no area of use; --latitude makes a thinner book",
                ),
            },
        })
    }

    /// Makes the edition called `name`, and says what was chosen. There is none if no design meets `--tolerance-mm`.
    fn design(&self, name: &str, console: &Console) -> Result<Option<Edition>> {
        let (edition, why_language) = self.in_language(self.edition(name, console)?)?;
        let (rows, why_area) = self.rows(&edition)?;
        let no_step = || Problem::new("no step suits this edition's range");
        let mut edition = rows.fit(&edition, edition.rows().step()).ok_or_else(no_step)?;
        let mut summary = None;
        if let Some(tolerance) =
            self.tolerance_mm.or(self.is_for_system_alone().then_some(USUAL_TOLERANCE_MM))
        {
            let progress = |progress: Progress| console.progress(progress);
            let propose = |tolerance| {
                let job = Job::of(edition.with_tolerance(tolerance)?, self.parent()).with_progress(&progress);
                job.design(0, rows).ok_or_else(no_step)
            };
            let mut proposal = propose(tolerance)?;
            if !proposal.passed && self.tolerance_mm.is_none() && proposal.worst_mm.is_finite() {
                let held = (proposal.worst_mm * 10.0).floor() / 10.0 + 0.1;
                let held = Fixed::nearest(held, 1).to_f64();
                console.warning(format_args!(
                    "this kind of volume's digits do not hold {tolerance} mm on this grid, so the tolerance is {held} mm"
                ));
                proposal = propose(held)?;
            }
            if !proposal.passed {
                console.error(shortfall(&proposal));
                return Ok(None);
            }
            summary = Some(describe(&proposal));
            edition = proposal.edition;
        }

        if self.system.is_some() {
            let grid = describe::grid(&Words::english()?, &edition);
            console.note(format_args!("tables     {}: {grid}", edition.kind()));
            console.note(format_args!("area       {why_area}"));
            console.note(format_args!("tolerance  {} mm{}", edition.tolerance_mm(), rounding(&edition)));
        }
        if self.system.is_some() || self.from.is_none() || self.lang.is_some() {
            let print = edition.print();
            let mark = if print.has_decimal_comma() { "comma" } else { "point" };
            console.note(format_args!("language   {}, {why_language}", edition.language()));
            console.note(format_args!(
                "paper      {}, with a decimal {mark}",
                print.paper.to_string().trim_matches('"')
            ));
        }
        if !has_words(edition.language()) {
            let (language, name) = (edition.language(), edition.name());
            console.warning(format_args!(
                "`{language}` is not built in; `zonetab init --words {language} --from {name}.toml` writes the words to translate"
            ));
        }
        summary.into_iter().try_for_each(|summary| console.result(format_args!("{summary}\n")))?;
        Ok(Some(edition))
    }
}

/// Says what a reader adds to the error by rounding results that are finer than a millimetre.
fn rounding(edition: &Edition) -> String {
    match edition.design().extra_digits() {
        0 => String::new(),
        digits => format!(
            "; results are given to {} mm, and rounding them to millimetres adds up to 0.5 mm",
            Fixed::new(1, digits)
        ),
    }
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    if let Some(language) = &args.words {
        let job = args.from.as_deref().map(|edition| args.encoding.job(edition, None)).transpose()?;
        let folder = args.templates.as_deref().unwrap_or(Path::new("templates"));
        return translation::run(language, job, folder, console);
    }
    let templates = Templates::load(None)?;
    let mut files: Vec<(PathBuf, String)> = Vec::new();
    if let Some(folder) = &args.templates {
        files.extend(templates.files().map(|(name, text)| (folder.join(name), text.to_owned())));
    }
    let path =
        args.name.as_deref().map(|name| PathBuf::from(format!("{}.toml", name.trim_end_matches(".toml"))));
    if let Some(taken) =
        files.iter().map(|file| &file.0).chain(&path).find(|path| path.symlink_metadata().is_ok())
    {
        return Err(Problem::new(format!("{} already exists", taken.display()))
            .help("move it away, or choose another name"));
    }
    if let Some((name, path)) = args.name.as_deref().zip(path) {
        let Some(edition) = args.design(name, console)? else { return Ok(Outcome::Failed) };
        files.push((path, edition.draft()));
    }
    for (path, text) in files {
        make_folder(path.parent().unwrap_or(Path::new("")))?;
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
