//! The options that several commands share.

use std::path::{Path, PathBuf};

use zonetab_io::Result;
use zonetab_io::encoding::{self, Decoder};

use crate::Job;
use crate::export::Format;

/// The edition that a command takes when none is named.
pub(super) const DEFAULT_EDITION: &str = "1980";

#[derive(clap::Args)]
pub(super) struct Typesetting {
    /// The language of what is typeset: en, ru, zh, or one added with --templates [default: the edition's]
    #[arg(long, value_name = "LANG")]
    pub(super) lang: Option<String>,
    /// A folder of templates and words to use in place of the built-in ones
    #[arg(long, value_name = "DIR")]
    pub(super) templates: Option<PathBuf>,
}

impl Typesetting {
    pub(super) fn apply<'a>(&self, job: Job<'a>) -> Result<Job<'a>> {
        let mut job = job.with_templates(self.templates.clone());
        if let Some(language) = &self.lang {
            job.edition = job.edition.in_language(language)?;
        }
        Ok(job)
    }
}

#[derive(clap::Args)]
pub(super) struct Encoding {
    /// The encoding of the data files, or of the edition file if there are none, such as gbk or windows-1251 [default: a guess]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

impl Encoding {
    /// Loads the edition that `argument` names, and makes a job for it. The option is for the command's data
    /// files if it has a `data_file`, and otherwise for the edition.
    pub(super) fn job<'a>(&self, argument: &str, data_file: Option<&Path>) -> Result<Job<'a>> {
        let named = self.decoder()?;
        let decoder = if data_file.is_none() { named } else { Decoder::default() };
        let job = Job::open(argument, &decoder)?;
        Ok(Job { decoder: named.expecting(job.edition.language()), encoding: self.encoding.clone(), ..job })
    }

    pub(super) fn decoder(&self) -> Result<Decoder> {
        Ok(Decoder::new(self.encoding.as_deref().map(encoding::by_label).transpose()?))
    }
}

#[derive(clap::Args)]
pub(super) struct Reporting {
    /// The output folder [default: generated/NAME/COMMAND]
    #[arg(short, long, value_name = "DIR")]
    pub(super) out: Option<PathBuf>,
    /// Leave out the PDF, so that no Typst is needed
    #[arg(long)]
    pub(super) no_pdf: bool,
    #[command(flatten)]
    pub(super) typesetting: Typesetting,
}

#[derive(clap::Args)]
pub(super) struct Data {
    /// A built-in edition, a TOML file, or a folder that zonetab wrote
    #[arg(default_value = DEFAULT_EDITION)]
    pub(super) edition: String,
    /// Forms of the data to write beside the CSV files, such as xlsx,json
    #[arg(long, value_enum, value_delimiter = ',', ignore_case = true)]
    pub(super) format: Vec<Format>,
    #[command(flatten)]
    pub(super) encoding: Encoding,
}

/// The folder given, or else one for `command` that cannot disturb a finished build.
pub(super) fn folder(given: Option<PathBuf>, job: &Job, command: &str) -> PathBuf {
    given.unwrap_or_else(|| Path::new("generated").join(job.edition().name()).join(command))
}
