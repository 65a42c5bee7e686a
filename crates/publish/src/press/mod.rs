//! Templates, words, fonts and Typst together: from data to the bytes of a PDF.

mod document;
mod folder;
mod fonts;
mod logo;
mod typst;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use serde::Serialize;
use serde_json::Value;
use zonetab_io::{Form, Problem, Result};
use zonetab_tables::layout;

pub(crate) use self::document::{Document, Model, Sheet};
use self::folder::Folder;
use self::fonts::Fonts;
pub(crate) use self::fonts::has_cjk;
use self::typst::Typst;
use crate::templates::Renderer;
use crate::{Templates, Words, sha256};

/// What, besides the edition, decides the bytes of a PDF.
#[derive(Debug, Clone, Serialize)]
pub struct Provenance {
    typst: String,
    /// Typst's own fonts go with its version, and are not listed.
    fonts: BTreeMap<String, String>,
    /// With those other files of a house style that were read.
    templates: BTreeMap<String, String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    output_profile: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    logo: Option<String>,
}

/// What a press has met with in the documents that it has set so far.
#[derive(Default)]
pub(crate) struct Record {
    /// The hashes of a house style's files other than templates, by their names.
    other_files: BTreeMap<String, String>,
    /// The hash of the printer's profile.
    pub(crate) output_profile: Option<String>,
    /// That of the publisher's logo.
    logo: Option<String>,
    pub(crate) warnings: Vec<String>,
}

/// Sets documents in one language.
pub struct Typesetter {
    typst: Typst,
    templates: Templates,
    renderer: Renderer,
    words: Words,
    /// Each is looked for when it is first needed.
    latin_fonts: OnceLock<Result<Fonts>>,
    chinese_fonts: OnceLock<Result<Fonts>>,
    /// Whether the words themselves need the latter.
    chinese: bool,
    record: Mutex<Record>,
}

impl Typesetter {
    /// Finds Typst and the fonts and parses the templates, so that none of them can fail late.
    pub fn open(templates: Option<&Path>, language: &str) -> Result<Self> {
        let templates = Templates::load(templates)?;
        let words = Words::load(&templates, language)?;
        let press = Self {
            renderer: templates.compile()?,
            typst: Typst::find()?,
            chinese: has_cjk(&words.tree().to_string()),
            latin_fonts: OnceLock::new(),
            chinese_fonts: OnceLock::new(),
            record: Mutex::default(),
            templates,
            words,
        };
        press.fonts(press.chinese)?;
        if fonts::region(language) != fonts::SIMPLIFIED && press.words.is_of_bare_language() {
            press.record().warnings.push(format!(
                "there is no words/{language}.toml, so those of words/zh.toml stand in, and the built-in ones are \
                 in simplified characters; add that file to a --templates folder"
            ));
        }
        Ok(press)
    }

    /// Its words.
    pub fn words(&self) -> &Words {
        &self.words
    }

    /// What the user should be told about the documents set so far.
    pub fn warnings(&self) -> Vec<String> {
        self.record().warnings.clone()
    }

    pub(crate) fn record(&self) -> MutexGuard<'_, Record> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The text of one of its templates.
    pub(crate) fn template(&self, name: &str) -> &str {
        self.templates.get(name).unwrap_or_default()
    }

    fn fonts(&self, chinese: bool) -> Result<&Fonts> {
        let fonts = if chinese { &self.chinese_fonts } else { &self.latin_fonts };
        fonts
            .get_or_init(|| Fonts::find(&self.typst, chinese, self.words.language()))
            .as_ref()
            .map_err(Clone::clone)
    }

    /// The version of Typst, and the hashes of the templates and of the other files used so far.
    pub fn provenance(&self) -> Result<Provenance> {
        let hash = |path: &std::path::PathBuf| {
            let bytes = std::fs::read(path).map_err(|error| Problem::io("read", path, &error))?;
            Ok((path.file_name().unwrap_or_default().to_string_lossy().into_owned(), sha256(&bytes)))
        };
        let found = [&self.latin_fonts, &self.chinese_fonts].into_iter().filter_map(OnceLock::get).flatten();
        let used = found.flat_map(|fonts| &fonts.files);
        let record = self.record();
        Ok(Provenance {
            typst: self.typst.version.clone(),
            fonts: used.map(hash).collect::<Result<_>>()?,
            templates: self
                .templates
                .files()
                .map(|(name, text)| (name.to_owned(), sha256(text.as_bytes())))
                .chain(record.other_files.clone())
                .collect(),
            output_profile: record.output_profile.clone(),
            logo: record.logo.clone(),
        })
    }

    /// Sets a computation form.
    pub fn form(&self, form: &Form) -> Result<Vec<u8>> {
        #[derive(Serialize)]
        struct Variables<'a> {
            form: &'a Form,
        }
        self.set(Document {
            template: "form.typ",
            words: &self.words,
            explanation: None,
            sheet: Sheet::office(form.title(), None),
            variables: Model::of(&Variables { form })?,
        })
    }

    /// Fills in the document's templates, and has Typst set them in a folder of their own.
    pub(crate) fn set(&self, document: Document) -> Result<Vec<u8>> {
        let Document { template, words, explanation, sheet, variables } = document;
        let fonts = self.fonts(self.chinese || variables.has_cjk() || Model::of(&sheet)?.has_cjk())?;
        let (purpose, logo) = (sheet.purpose, sheet.logo.clone());
        let mut subtags = words.language().split('-');
        let variables = AllVariables {
            own: variables,
            doc: About {
                sheet,
                fonts: &fonts.families,
                language: subtags.next().unwrap_or_default(),
                region: subtags.find(|subtag| subtag.len() == 2),
                version: env!("CARGO_PKG_VERSION"),
            },
            measures: Measures { width: layout::WIDTH, lines: layout::LINES, group_gap: layout::GROUP_GAP },
            text: &words.tree()["text"],
            markup: &words.tree()["markup"],
        };
        let folder =
            Folder::new(&self.templates, fonts, self.renderer.render(template, explanation, &variables)?)?;
        if let Some(logo) = logo {
            folder.add(&logo)?;
            self.record().logo = Some(sha256(&logo.bytes));
        }
        // Typst needs the memory.
        drop(variables);
        let pdf = self.typst.compile(&folder, template, purpose)?;
        let others = folder.others_read()?;
        self.record().other_files.extend(others);
        Ok(pdf)
    }
}

/// A document's own variables, with those that every template gets.
#[derive(Serialize)]
struct AllVariables<'a> {
    #[serde(flatten)]
    own: Model,
    doc: About<'a>,
    measures: Measures,
    /// The plain words.
    text: &'a Value,
    /// The words that are Typst.
    markup: &'a Value,
}

#[derive(Serialize)]
struct About<'a> {
    #[serde(flatten)]
    sheet: Sheet,
    /// The families that Typst is given beyond its own.
    fonts: &'a [String],
    /// The language alone, and any region that its tag names: `zh` and `TW`.
    language: &'a str,
    region: Option<&'a str>,
    /// That of zonetab.
    version: &'static str,
}

/// What [`layout`] takes a page of tables to hold.
#[derive(Serialize)]
struct Measures {
    width: f64,
    lines: f64,
    group_gap: f64,
}
