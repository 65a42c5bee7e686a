//! One run from an edition to an output folder: compute, check, typeset, read back, publish.
//! [`verify()`] goes the other way, from a folder to a verdict.
//!
//! Files are gathered in a hidden folder and moved into place together, so a run that fails or is
//! interrupted leaves the earlier output as it was.

mod build;
mod check;
pub mod cli;
mod collate;
mod commands;
mod console;
mod delivery;
mod design;
mod export;
mod folder;
mod interrupt;
mod names;
mod verify;

use std::path::PathBuf;

use zonetab_engine::Engine;
use zonetab_io::Result;
use zonetab_io::encoding::Decoder;
use zonetab_io::output::note_input;
use zonetab_publish::Typesetter;
use zonetab_tables::{Edition, Volume};

pub use build::Built;
pub use check::{Checked, Submission};
pub use design::Proposal;
pub use export::{DataFile, Format, csv_files};
pub use verify::{FileState, Verification, verify};

/// What a run is doing, for a progress display.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Progress<'a> {
    /// A stage begins.
    Stage(&'static str),
    /// The engine has done, and has been asked for, this many more rows.
    Rows {
        /// Newly done.
        done: usize,
        /// Newly asked for.
        asked: usize,
    },
    /// Something that the user should know.
    Warning(&'a str),
    /// Something for the summary, which a quiet run leaves out.
    Note(&'a str),
}

/// An edition, and the surroundings in which it is run.
pub struct Job<'a> {
    edition: Edition,
    /// How the user named the edition, for the commands that a report quotes.
    argument: String,
    templates: Option<PathBuf>,
    strict: bool,
    /// Decodes the user's tables and transcriptions.
    decoder: Decoder,
    progress: &'a (dyn Fn(Progress) + Sync),
}

impl<'a> Job<'a> {
    /// A job for the built-in edition or the file that `argument` names.
    pub fn new(argument: &str) -> Result<Self> {
        Ok(Self::of(Edition::load(argument)?, argument))
    }

    /// A job for `edition`, which commands are to call `argument`.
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

    /// Sets its documents in `language`, not the edition's own.
    pub fn in_language(self, language: &str) -> Result<Self> {
        Ok(Self { edition: self.edition.in_language(language)?, ..self })
    }

    /// Takes templates and words from this folder, where it has them.
    #[must_use]
    pub fn with_templates(self, templates: Option<PathBuf>) -> Self {
        Self { templates, ..self }
    }

    /// With `strict`, whatever its checks cannot look at fails them.
    #[must_use]
    pub fn with_strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Decodes the user's tables and transcriptions with `decoder`.
    #[must_use]
    pub fn with_decoder(self, decoder: Decoder) -> Self {
        Self { decoder, ..self }
    }

    /// Names each file so far that was read in another encoding than UTF-8.
    fn name_encodings(&self) {
        self.decoder.take_notes().iter().for_each(|note| (self.progress)(Progress::Note(note)));
    }

    /// Reports to `progress`.
    #[must_use]
    pub fn with_progress(self, progress: &'a (dyn Fn(Progress) + Sync)) -> Self {
        Self { progress, ..self }
    }

    /// Its edition.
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

    /// A press for the edition's language and the job's templates.
    pub fn press(&self) -> Result<Typesetter<'_>> {
        let warn = |warning: &str| (self.progress)(Progress::Warning(warning));
        let press = Typesetter::open(self.templates.as_deref(), self.edition.language(), warn)?;
        if let [first, rest @ ..] = press.words().untranslated() {
            let language = self.edition.language();
            (self.progress)(Progress::Warning(&format!(
                "words/{language}.toml lacks `{first}` and {} more; English stands in",
                rest.len()
            )));
        }
        Ok(press)
    }
}
