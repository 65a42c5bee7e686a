//! `zonetab survey`: one computation sheet from one file of observations.

use std::path::PathBuf;

use zonetab_io::{Problem, Result, text};
use zonetab_publish::Typesetter;
use zonetab_survey::{Input, Language, Sheet};

use super::Outcome;
use super::options::Encoding;
use crate::console::Console;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The computation
    #[arg(value_enum, ignore_case = true)]
    sheet: SheetName,
    /// The observations, as described in docs/survey.md
    file: PathBuf,
    /// Print the results and the steps as JSON
    #[arg(long)]
    json: bool,
    /// Also write the form as a PDF
    #[arg(long, value_name = "FILE")]
    pdf: Option<PathBuf>,
    /// The language of the form: en or zh
    #[arg(long, value_name = "LANG", default_value = "en")]
    lang: String,
    /// A folder of templates to use in place of the built-in ones
    #[arg(long, value_name = "DIR")]
    templates: Option<PathBuf>,
    #[command(flatten)]
    encoding: Encoding,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum SheetName {
    /// Spherical excess, Legendre's theorem and the sides (TOML)
    Triangle,
    /// Direction sets or angles in all combinations (CSV); an angle by repetition (TOML)
    Station,
    /// The angle and side conditions of a figure, from its lines (CSV) or its counts (TOML)
    Conditions,
    /// The far end of a line, by Legendre's series and exactly (TOML)
    Position,
    /// The corrections to a taped baseline, and whether its runs agree (TOML)
    Baseline,
    /// A chain's adjustment between two baselines, or the longest chain allowed (TOML)
    Chain,
    /// A grid line's arc-to-chord corrections, and its length on the ellipsoid (TOML)
    Reduction,
}

impl From<SheetName> for Sheet {
    fn from(name: SheetName) -> Self {
        match name {
            SheetName::Triangle => Self::Triangle,
            SheetName::Station => Self::Station,
            SheetName::Conditions => Self::Conditions,
            SheetName::Position => Self::Position,
            SheetName::Baseline => Self::Baseline,
            SheetName::Chain => Self::Chain,
            SheetName::Reduction => Self::Reduction,
        }
    }
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let language = Language::from_tag(&args.lang).ok_or_else(|| {
        Problem::new(format!(
            "the survey forms do not come in the language `{}`",
            text::printable(&args.lang)
        ))
        .help("use --lang en or --lang zh")
    })?;
    let decoder = args.encoding.decoder()?;
    let input = Input::read(&args.file, &decoder)?;
    decoder.take_notes().into_iter().for_each(|note| console.note(note));
    let report = Sheet::from(args.sheet)
        .compute(input)
        .map_err(|problem| problem.in_file(&args.file))?
        .in_language(language);
    if let Some(pdf) = &args.pdf {
        console.write_file(
            pdf,
            &Typesetter::open(args.templates.as_deref(), &args.lang)?.form(report.form())?,
        )?;
    }
    if args.json {
        console.result(serde_json::to_string_pretty(&report).map_err(Problem::new)? + "\n")?;
    } else {
        console.result(report.form())?;
    }
    for warning in report.warnings() {
        console.warning(format_args!("{}: {warning}", args.file.display()));
    }
    for failure in report.failures() {
        console.error(failure.clone().in_file(&args.file));
    }
    Ok(if report.passed() { Outcome::Success } else { Outcome::Failed })
}
