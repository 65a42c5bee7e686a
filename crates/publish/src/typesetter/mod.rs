//! Templates, words, fonts and Typst together: from data to the bytes of a PDF.

mod diagnosis;
mod document;
mod folder;
mod fonts;
mod logo;
mod typst;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use rayon::prelude::*;
use serde::Serialize;
use serde_json::{Value, json};
use zonetab_io::{Form, Problem, Result, Spelling, sha256};
use zonetab_tables::{Edition, layout};

use self::diagnosis::{Inputs, broken_template, is_fatal};
pub(crate) use self::document::{Document, PageSetup, variables};
use self::folder::Folder;
use self::fonts::Fonts;
pub(crate) use self::fonts::has_cjk;
use self::typst::Typst;
use crate::house_style::{Renderer, migrate};
use crate::notation::Notation;
use crate::pages::Page;
use crate::{Templates, Words, tree};

/// The templates that any document may import, and the one that only a volume may.
const MODULES: [&str; 7] =
    ["style.typ", "tables.typ", "matter.typ", "fitting.typ", "prose.typ", "figures.typ", "formulas.typ"];
const VOLUME_MODULE: &str = "clauses.typ";

/// The template that sets the values in the words, and the code that brings it into the scope of an entry.
const VALUES: &str = "values.typ";
const IMPORT_VALUES: &str = r#"#import "values.typ": entry-value, entry-figure;"#;

/// Opens every document, whatever its house style. Fonts that descend from TeX's have ligatures that turn
/// `--` into a dash and two quotes into one, and a user's text must print as it was typed.
const AS_TYPED: &str = r#"#show regex("--+|``|''|,,|<<|>>|[!?]`"): set text(ligatures: false);"#;

/// What, besides the edition, decides the bytes of a PDF.
#[derive(Debug, Clone, Serialize)]
pub struct Provenance {
    typst: String,
    /// Typst's own fonts go with its version, and are not listed.
    fonts: BTreeMap<String, String>,
    /// The templates and words, and the other files of a house style that were read.
    templates: BTreeMap<String, String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    output_profile: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    logo: Option<String>,
    /// The entries of the words that differ from ours, by which a receiver reads the volume back.
    words: Value,
}

/// What a typesetter has met with in the documents that it has set so far.
#[derive(Default, Clone)]
pub(crate) struct Record {
    /// The files of the fonts that Typst was given.
    fonts: BTreeSet<PathBuf>,
    /// The hashes of a house style's files other than templates, by their names.
    other_files: BTreeMap<String, String>,
    /// The hashes of the printer's profile and of the publisher's logo.
    pub(crate) output_profile: Option<String>,
    logo: Option<String>,
    warnings: BTreeSet<String>,
}

impl Record {
    /// Forgets the files that were met since the `earlier` record. A warning that was given stays given.
    pub(crate) fn return_to(&mut self, earlier: Self) {
        *self = Self { warnings: std::mem::take(&mut self.warnings), ..earlier };
    }
}

/// Sets documents in one language.
pub struct Typesetter<'a> {
    typst: Typst,
    templates: Templates,
    renderer: Renderer,
    words: Words,
    /// Each set of fonts is looked for when it is first needed.
    latin_fonts: OnceLock<Fonts>,
    chinese_fonts: OnceLock<Fonts>,
    record: Mutex<Record>,
    on_warning: Box<dyn Fn(&str) + Sync + 'a>,
    on_pages: Box<dyn Fn(usize, usize) + Sync + 'a>,
}

impl<'a> Typesetter<'a> {
    /// Finds Typst and the fonts and parses the templates, so that none of them can fail late.
    /// `on_warning` receives whatever the user should be told about the documents.
    ///
    /// # Errors
    ///
    /// If Typst or a font for the language is missing, or the house style in the folder `templates` is broken.
    pub fn open(
        templates: Option<&Path>,
        language: &str,
        on_warning: impl Fn(&str) + Sync + 'a,
    ) -> Result<Self> {
        let templates = Templates::load(templates)?;
        let words = Words::load(&templates, language)?.watching_stand_ins()?;
        let renderer = Renderer::new(templates.files().filter(|(name, _)| name.ends_with(".typ")));
        let typesetter = Self {
            renderer: renderer.map_err(|error| broken_template(&templates, &error))?,
            typst: Typst::find()?,
            latin_fonts: OnceLock::new(),
            chinese_fonts: OnceLock::new(),
            record: Mutex::default(),
            on_warning: Box::new(on_warning),
            on_pages: Box::new(|_, _| {}),
            templates,
            words,
        };
        typesetter.words.warnings().iter().for_each(|warning| typesetter.warn(warning.clone()));
        typesetter.fonts_for(&variables(typesetter.words.phrases())?)?;
        if fonts::region(language) != fonts::SIMPLIFIED && !typesetter.words.origin().has_regional_file {
            typesetter.warn(format!(
                "there is no words/{language}.toml, so those of words/zh.toml stand in, and the built-in ones are \
                 in simplified characters; add that file to a --templates folder"
            ));
        }
        Ok(typesetter)
    }

    /// Tells `on_pages` how many of a long volume's pages of tables have been set, and of how many.
    #[must_use]
    pub fn with_progress(self, on_pages: impl Fn(usize, usize) + Sync + 'a) -> Self {
        Self { on_pages: Box::new(on_pages), ..self }
    }

    pub(crate) fn report_pages(&self, done: usize, all: usize) {
        (self.on_pages)(done, all);
    }

    /// Returns a typesetter that notes every entry that it prints, and not only those that a translation lacks.
    /// Its documents are only trials, so it warns of nothing.
    pub fn watching_all(self) -> Result<Self> {
        Ok(Self { words: self.words.clone().watching_all()?, on_warning: Box::new(|_| {}), ..self })
    }

    /// Returns the words in which documents are set. See [`Words::watching_stand_ins`].
    pub fn words(&self) -> &Words {
        &self.words
    }

    /// Passes `warning` on to the user, unless an earlier document had the same one.
    pub(crate) fn warn(&self, warning: String) {
        if self.record().warnings.insert(warning.clone()) {
            (self.on_warning)(&warning);
        }
    }

    pub(crate) fn record(&self) -> MutexGuard<'_, Record> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Returns whether the documents are set with a house style.
    pub(crate) fn has_house_style(&self) -> bool {
        self.templates.folder().is_some()
    }

    /// Fails if the house style's `tables.typ` is too old for one of `pages`.
    pub(crate) fn check_template_for<'p>(&self, pages: impl IntoIterator<Item = &'p Page>) -> Result<()> {
        let newer = pages.into_iter().find(|page| page.has_scale_or_column_captions());
        newer.map_or(Ok(()), |page| migrate::refuse_former_tables(&self.templates, page.number))
    }

    /// Returns whether the house style has changed the template with this `name`.
    pub(crate) fn has_own_template(&self, name: &str) -> bool {
        self.templates.own(name).is_some()
    }

    /// Returns the fonts that the texts in `variables` need.
    fn fonts_for(&self, variables: &Value) -> Result<&Fonts> {
        let chinese = tree::any_text(variables, &|text| !text.is_ascii() && has_cjk(text));
        let known = if chinese { &self.chinese_fonts } else { &self.latin_fonts };
        let fonts = match known.get() {
            Some(fonts) => fonts,
            None => {
                let found = Fonts::find(&self.typst, chinese, self.words.language())?;
                known.get_or_init(|| found)
            }
        };
        self.record().fonts.extend(fonts.files.iter().cloned());
        Ok(fonts)
    }

    /// Returns the version of Typst, and the hashes of the templates and of the other files used so far.
    pub fn provenance(&self) -> Result<Provenance> {
        let hash = |path: &PathBuf| {
            let bytes = std::fs::read(path).map_err(|error| Problem::io("read", path, &error))?;
            Ok((path.file_name().unwrap_or_default().to_string_lossy().into_owned(), sha256(&bytes)))
        };
        let record = self.record().clone();
        let fonts = record.fonts.par_iter().map(hash).collect::<Result<_>>()?;
        let templates = self.templates.files().map(|(name, text)| (name.to_owned(), sha256(text.as_bytes())));
        Ok(Provenance {
            typst: self.typst.version.clone(),
            fonts,
            templates: templates.chain(record.other_files).collect(),
            output_profile: record.output_profile,
            logo: record.logo,
            words: self.words.changes()?,
        })
    }

    /// Sets a computation form.
    pub fn form(&self, form: &Form) -> Result<Vec<u8>> {
        self.set_for_office("form.typ", form.title(), None, json!({ "form": form }))
    }

    /// Sets `template` on loose papers, which are about an `edition` if they have one.
    pub(crate) fn set_for_office(
        &self,
        template: &'static str,
        title: &str,
        edition: Option<&Edition>,
        variables: Value,
    ) -> Result<Vec<u8>> {
        let setup = PageSetup::office(title, edition);
        self.set(Document { template, words: &self.words, explanation: None, setup, variables })
    }

    /// Sets a `document` with the help of every core.
    pub(crate) fn set(&self, document: Document) -> Result<Vec<u8>> {
        self.set_on(rayon::current_num_threads(), document)
    }

    /// Fills in the document's templates, and has Typst set them in a folder of their own, on so many `threads`.
    ///
    /// If entries are watched, a first run finds out which of them are printed. Its PDF will do if none is.
    pub(crate) fn set_on(&self, threads: usize, mut document: Document) -> Result<Vec<u8>> {
        // The pages of tables hold no text of the user's, and Typst needs their memory.
        let own = document.variables.as_object().into_iter().flatten().filter(|(_, value)| value.is_object());
        let mut own: Value = own.map(|(name, value)| (name.clone(), value.clone())).collect();
        let mut all = std::mem::take(&mut document.variables);
        let mut markup = document.words.markup(&own);
        all["text"] = variables(document.words.phrases())?;
        all["markup"] = markup.clone();
        all["doc"] = variables(&document.setup)?;

        let watch = document.words.watch();
        if !watch.is_idle() {
            // The metadata count as printed.
            tree::change_texts(&mut all["doc"], &|text| watch.note(text));
            let folder = self.fill_folder(&document, all.clone(), &watch.typst_code())?;
            let run =
                self.typst.compile(folder.path(), document.template, document.setup.purpose, threads)?;
            run.messages.iter().for_each(|message| watch.note_message(&message.text));
            if let Some(pdf) = run.pdf.filter(|_| run.messages.is_empty()) {
                self.record().other_files.extend(folder.others_read(document.template)?);
                return Ok(pdf);
            }
            for marked in [&mut all, &mut own, &mut markup] {
                tree::change_texts(marked, &|text| watch.unmark(text));
            }
        }
        let folder = self.fill_folder(&document, all, "")?;

        let Document { template: main, words, setup, .. } = document;
        let compile = |main| self.typst.compile(folder.path(), main, setup.purpose, threads);
        let run = compile(main)?;
        let logo = match setup.logo.as_ref().filter(|_| !run.messages.is_empty()) {
            Some(logo) => Some((logo, compile(logo::TRIAL)?.messages)),
            None => None,
        };
        let inputs = Inputs {
            main,
            folder: folder.path(),
            templates: &self.templates,
            words,
            markup: &markup,
            variables: &own,
            logo,
        };
        if run.pdf.is_none() || run.messages.iter().any(is_fatal) {
            return Err(inputs.failure(&run));
        }
        run.messages.iter().for_each(|message| self.warn(inputs.warning(message)));
        let others = folder.others_read(main)?;
        self.record().other_files.extend(others);
        Ok(run.pdf.unwrap_or_default())
    }

    /// Adds the variables that every template gets to a `document`'s own, and writes all that Typst will read.
    /// The main template gets the `opening` code above it.
    fn fill_folder(&self, document: &Document, mut all: Value, opening: &str) -> Result<Folder> {
        let Document { template: main, words, explanation, ref setup, .. } = *document;
        all["measures"] =
            json!({ "width": layout::WIDTH, "lines": layout::LINES, "group_gap": layout::GROUP_GAP });
        let fonts = self.fonts_for(&all)?;
        let mut subtags = words.language().split('-');
        let doc = &mut all["doc"];
        doc["fonts"] = json!(fonts.families);
        doc["language"] = json!(subtags.next());
        doc["region"] = json!(subtags.find(|subtag| subtag.len() == 2));
        doc["symbols"] = json!(words.spelling().symbols());
        doc["functions"] = json!(Spelling::FUNCTIONS);
        doc["version"] = json!(env!("CARGO_PKG_VERSION"));
        doc["offset_has_index"] = json!(words.notation() == Notation::OF_1980);

        let mut first_line = format!("{AS_TYPED}{opening}");
        if self.templates.unstamped_templates().chain(words.origin().unstamped_files()).next().is_some() {
            first_line += &migrate::add_former_variables(&mut all);
        }
        let names = [main, VALUES].into_iter().chain(MODULES).chain(explanation.map(|_| VOLUME_MODULE));
        let sources = self.renderer.render(names, explanation, &all);
        let mut sources = sources.map_err(|error| broken_template(&self.templates, &error))?;
        sources[0].1.insert(0, '\n');
        for (_, source) in
            sources.iter_mut().filter(|(name, source)| *name != VALUES && source.contains("#entry-"))
        {
            source.insert_str(0, IMPORT_VALUES);
        }
        sources[0].1.insert_str(0, &first_line);
        let folder = Folder::new(self.templates.folder(), fonts, sources)?;
        if let Some(logo) = &setup.logo {
            folder.add(logo)?;
            self.record().logo = Some(sha256(&logo.bytes));
        }
        Ok(folder)
    }
}
