//! A job: an edition, and the options with which it is run.
//!
//! What a job can do is in the modules `build`, `check`, `collate` and `design`.

use std::path::PathBuf;

use zonetab_engine::Engine;
use zonetab_io::Result;
use zonetab_io::encoding::Decoder;
use zonetab_io::output::note_input;
use zonetab_publish::Typesetter;
use zonetab_tables::{Edition, Volume};

use crate::progress::Progress;

/// An edition, and the options with which it is run.
pub struct Job<'a> {
    pub(crate) edition: Edition,
    /// How the user named the edition, for the commands that a report quotes.
    pub(crate) argument: String,
    pub(crate) templates: Option<PathBuf>,
    /// Whether a check fails if it has to leave anything unchecked.
    pub(crate) strict: bool,
    /// Decodes the user's tables and transcriptions.
    pub(crate) decoder: Decoder,
    pub(crate) progress: &'a (dyn Fn(Progress) + Sync),
}

impl<'a> Job<'a> {
    /// Makes a job for the built-in edition or the file that `argument` names.
    pub fn new(argument: &str) -> Result<Self> {
        Ok(Self::of(Edition::load(argument)?, argument))
    }

    /// Makes a job for `edition`. The commands that its reports quote call the edition `argument`.
    pub fn of(edition: Edition, argument: &str) -> Self {
        // A command that does not read these two must still not write over them.
        [edition.book().logo(), edition.print().output_profile()].into_iter().flatten().for_each(note_input);
        Self {
            edition,
            argument: argument.to_owned(),
            templates: None,
            strict: false,
            decoder: Decoder::default(),
            progress: &|_| {},
        }
    }

    /// Takes templates and words from this folder, where it has them.
    #[must_use]
    pub fn with_templates(self, templates: Option<PathBuf>) -> Self {
        Self { templates, ..self }
    }

    /// Reports to `progress`.
    #[must_use]
    pub fn with_progress(self, progress: &'a (dyn Fn(Progress) + Sync)) -> Self {
        Self { progress, ..self }
    }

    /// Returns the job's edition.
    pub fn edition(&self) -> &Edition {
        &self.edition
    }

    /// Computes the edition's tables, with every digit proved.
    pub fn compute(&self) -> Volume {
        self.edition.warnings().iter().for_each(|warning| (self.progress)(Progress::Warning(warning)));
        (self.progress)(Progress::Stage("computing"));
        let rows = |done, asked| (self.progress)(Progress::Rows { done, asked });
        Volume::compile(&self.edition, &Engine::new(&self.edition).with_progress(&rows))
    }

    /// Returns a typesetter for the edition's language and the job's templates.
    pub fn typesetter(&self) -> Result<Typesetter<'_>> {
        let warn = |warning: &str| (self.progress)(Progress::Warning(warning));
        let typesetter = Typesetter::open(self.templates.as_deref(), self.edition.language(), warn)?;
        if let [first, rest @ ..] = typesetter.words().untranslated() {
            let language = self.edition.language();
            (self.progress)(Progress::Warning(&format!(
                "words/{language}.toml lacks `{first}` and {} more; English stands in",
                rest.len()
            )));
        }
        Ok(typesetter)
    }
}
