//! `zonetab survey`: one computation sheet from one file of observations.

use std::path::PathBuf;

use zonetab_io::Result;
use zonetab_publish::{Templates, Typesetter, Words};
use zonetab_survey::{Computation, Input};

use super::Outcome;
use super::options::Encoding;
use crate::console::Console;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The computation
    #[arg(value_enum, ignore_case = true)]
    sheet: ComputationName,
    /// The observations, as described in docs/survey.md
    file: PathBuf,
    /// Print the results and the steps as JSON
    #[arg(long)]
    json: bool,
    /// Also write the form as a PDF
    #[arg(long, value_name = "FILE")]
    pdf: Option<PathBuf>,
    /// The language of the form: en, ru, zh, or one that the templates add
    #[arg(long, value_name = "LANG", default_value = "en")]
    lang: String,
    /// A folder of templates to use in place of the built-in ones
    #[arg(long, value_name = "DIR")]
    templates: Option<PathBuf>,
    #[command(flatten)]
    encoding: Encoding,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ComputationName {
    /// Spherical excess, Legendre's theorem and the sides (TOML)
    Triangle,
    /// Direction sets or angles in all combinations (CSV); an angle by repetition (TOML)
    Station,
    /// The angle and side conditions of a figure, from its lines (CSV) or its counts (TOML)
    Conditions,
    /// The far end of a line, by Legendre's series and exactly (TOML)
    Position,
    /// A geodetic azimuth from an astronomic one, by Laplace's equation (TOML)
    Laplace,
    /// A taped baseline from its lengths or readings, and whether its runs agree (TOML)
    Baseline,
    /// A chain's adjustment between two baselines, or the longest chain allowed (TOML)
    Chain,
    /// A grid line's arc-to-chord corrections, and its length on the ellipsoid (TOML)
    Reduction,
}

impl From<ComputationName> for Computation {
    fn from(name: ComputationName) -> Self {
        match name {
            ComputationName::Triangle => Self::Triangle,
            ComputationName::Station => Self::Station,
            ComputationName::Conditions => Self::Conditions,
            ComputationName::Position => Self::Position,
            ComputationName::Laplace => Self::Laplace,
            ComputationName::Baseline => Self::Baseline,
            ComputationName::Chain => Self::Chain,
            ComputationName::Reduction => Self::Reduction,
        }
    }
}

pub(crate) fn run(args: Args, console: &Console) -> Result<Outcome> {
    let words = Words::load(&Templates::load(args.templates.as_deref())?, &args.lang)?;
    let english = Words::english()?;
    let watched = words.clone().watching_stand_ins()?;
    let (words, english) = (&words.phrases(), &english.phrases());
    let decoder = args.encoding.decoder()?.expecting(&args.lang);
    let input = Input::read(&args.file, &decoder)?;
    let report =
        Computation::from(args.sheet).compute(input).map_err(|problem| problem.in_file(&args.file))?;
    watched.printing(report.form(&watched).to_string());
    if let Some(lacking) = watched.lacking() {
        console.warning(format_args!("{lacking}; English stands in"));
    }
    if let Some(pdf) = &args.pdf {
        console.write_file(
            pdf,
            &Typesetter::open(args.templates.as_deref(), &args.lang, |warning| console.warning(warning))?
                .form(&report.form(words))?,
        )?;
    }
    if args.json {
        console.json(&report.json(words, english))?;
    } else {
        console.result(report.form(words))?;
    }
    for warning in report.warnings(english) {
        console.warning(format_args!("{}: {warning}", args.file.display()));
    }
    for failure in report.failures(english) {
        console.error(failure.in_file(&args.file));
    }
    Ok(Outcome::of(report.passed()))
}
