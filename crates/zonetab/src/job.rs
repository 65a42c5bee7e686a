//! A job: an edition, and the options with which it is run.
//!
//! What a job can do is in the modules `build`, `check`, `collate` and `design`.

use std::path::{Path, PathBuf};

use zonetab_engine::Engine;
use zonetab_io::encoding::Decoder;
use zonetab_io::output::note_input;
use zonetab_io::text::shell_word;
use zonetab_io::{Problem, Result};
use zonetab_publish::{Templates, Typesetter, Words};
use zonetab_tables::{Edition, Volume};

use crate::folder::Manifest;
use crate::progress::Progress;

/// An edition, and the options with which it is run.
pub struct Job<'a> {
    pub(crate) edition: Edition,
    /// How the user named the edition, for the commands that a report quotes.
    pub(crate) argument: String,
    /// The folder whose manifest gave the edition, if one did.
    pub(crate) folder: Option<PathBuf>,
    /// The value of `--encoding`, which those commands must repeat.
    pub(crate) encoding: Option<String>,
    pub(crate) templates: Option<PathBuf>,
    /// Whether a check fails if it has to leave anything unchecked.
    pub(crate) strict: bool,
    /// Decodes the user's tables and transcriptions.
    pub(crate) decoder: Decoder,
    pub(crate) progress: &'a (dyn Fn(Progress) + Sync),
}

/// Whether a command takes `argument` for the name of a built-in edition.
pub(crate) fn is_built_in(argument: &str) -> bool {
    Edition::built_in().any(|name| name.eq_ignore_ascii_case(argument))
}

/// Whether the built-in words serve `language`.
pub(crate) fn has_words(language: &str) -> bool {
    Words::load(&Templates::default(), language).is_ok()
}

impl<'a> Job<'a> {
    /// Makes a job for the built-in edition, the edition file or the output folder that `argument` names.
    pub fn new(argument: &str) -> Result<Self> {
        Self::open(argument, &Decoder::default())
    }

    /// Makes a job as [`new`](Self::new) does, with the `decoder` that is to read an edition file.
    pub(crate) fn open(argument: &str, decoder: &Decoder) -> Result<Self> {
        let folder = Path::new(argument);
        if is_built_in(argument) || !folder.is_dir() {
            return Ok(Self::of(Edition::open(argument, decoder)?, argument));
        }
        let file = folder.with_extension("toml");
        match Manifest::read(folder) {
            Ok(manifest) => Self::of_folder(folder, &manifest),
            Err(problem) if file.is_file() => {
                Err(problem.help(format!("did you mean the file `{}`?", file.display())))
            }
            Err(problem) => Err(problem),
        }
    }

    /// Makes a job for the edition in the `manifest` of `folder`.
    pub(crate) fn of_folder(folder: &Path, manifest: &Manifest) -> Result<Self> {
        // A command would take the bare name of a folder such as `1980` for the built-in edition.
        let path = folder.to_string_lossy();
        let argument = if is_built_in(&path) { format!("./{path}") } else { path.into_owned() };
        Ok(Self { folder: Some(folder.to_owned()), ..Self::of(manifest.edition()?, &argument) })
    }

    /// Makes a job for `edition`. The commands that its reports quote call the edition `argument`.
    pub fn of(edition: Edition, argument: &str) -> Self {
        // A command that does not read these two must still not write over them.
        [edition.book().logo(), edition.print().output_profile()].into_iter().flatten().for_each(note_input);
        Self {
            edition,
            argument: argument.to_owned(),
            folder: None,
            encoding: None,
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
    pub(crate) fn with_progress(self, progress: &'a (dyn Fn(Progress) + Sync)) -> Self {
        Self { progress, ..self }
    }

    /// Reports that a `stage` begins.
    pub(crate) fn begin(&self, stage: &'static str) {
        (self.progress)(Progress::Stage(stage));
    }

    pub(crate) fn warn(&self, warning: &str) {
        (self.progress)(Progress::Warning(warning));
    }

    /// Leaves out the files that a folder's edition names for its volume, unless they are at hand.
    pub(crate) fn without_absent_files(self) -> Result<Self> {
        let Some(folder) = &self.folder else { return Ok(self) };
        let edition = Manifest::read(folder)?.without_absent_files(&self.edition, |text| self.warn(text))?;
        Ok(Self { edition, ..self })
    }

    /// Turns to English if the edition is a folder's, and its language came with templates that are not at hand.
    pub(crate) fn in_a_known_language(self) -> Result<Self> {
        let language = self.edition.language();
        if self.folder.is_none() || self.templates.is_some() || has_words(language) {
            return Ok(self);
        }
        self.warn(&format!("zonetab has no words for `{language}`, so the report is in English"));
        Ok(Self { edition: self.edition.in_language("en")?, ..self })
    }

    /// Returns the main table of the folder that gave the edition, if that folder has tables.
    pub(crate) fn table_in_folder(&self) -> Option<PathBuf> {
        let (folder, name) = (self.folder.as_ref()?, format!("{}.csv", self.edition.data_files()[0]));
        Manifest::read(folder).ok()?.files.contains_key(&name).then(|| folder.join(name))
    }

    /// Returns the job's edition.
    pub fn edition(&self) -> &Edition {
        &self.edition
    }

    /// Computes the edition's tables, with every digit proved.
    pub fn compute(&self) -> Volume {
        self.edition.warnings().iter().for_each(|warning| self.warn(warning));
        self.begin("computing");
        let rows = |done, asked| (self.progress)(Progress::Rows { done, asked });
        Volume::compile(&self.edition, &Engine::new(&self.edition).with_progress(&rows))
    }

    /// Returns a typesetter for the edition's language and the job's templates.
    pub fn typesetter(&self) -> Result<Typesetter<'_>> {
        let warn = |warning: &str| self.warn(warning);
        let typesetter = Typesetter::open(self.templates.as_deref(), self.edition.language(), warn)?;
        Ok(typesetter.with_progress(|done, all| (self.progress)(Progress::Pages { done, all })))
    }

    /// Warns of the entries for which English has stood in so far. Under `--strict` that is an error, unless
    /// the error would take the place of a failed check's report.
    pub(crate) fn judge_words(&self, words: &Words, check_passed: bool) -> Result<()> {
        let Some(lacking) = words.lacking() else { return Ok(()) };
        let folder = self.templates.as_deref().unwrap_or("templates".as_ref()).to_string_lossy();
        let help = format!(
            "`zonetab init --words {} --from {} --templates {}` writes out those that a build prints, for \
             translation; without --from, it writes those of every command",
            words.language(),
            shell_word(&self.argument),
            shell_word(&folder)
        );
        if self.strict && check_passed {
            return Err(Problem::new(format!("{lacking}, and --strict lets no English stand in")).help(help));
        }
        let warning = Problem::new(format!("{lacking}; English stands in"));
        let warning = if self.strict { warning.help(help) } else { warning };
        self.warn(&warning.to_string());
        Ok(())
    }
}
