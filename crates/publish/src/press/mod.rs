//! Templates, words, fonts and Typst together: from data to the bytes of a PDF.

mod document;
mod fonts;
mod typst;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::OnceLock;

use serde::Serialize;
use serde_json::Value;
use zonetab_io::output::Scratch;
use zonetab_io::{Form, Problem, Result};
use zonetab_tables::layout;

pub(crate) use self::document::{Document, Model, Sheet};
use self::fonts::{Fonts, has_cjk};
use self::typst::Typst;
use crate::templates::Renderer;
use crate::{Templates, Words, sha256};

/// What, besides the edition, decides the bytes of a PDF.
#[derive(Debug, Clone, Serialize)]
pub struct Provenance {
    typst: String,
    /// Typst's own fonts go with its version, and are not listed.
    fonts: BTreeMap<String, String>,
    templates: BTreeMap<String, String>,
}

/// Sets documents in one language.
pub struct Press {
    typst: Typst,
    templates: Templates,
    renderer: Renderer,
    words: Words,
    /// Each is looked for when it is first needed.
    latin_fonts: OnceLock<Result<Fonts>>,
    chinese_fonts: OnceLock<Result<Fonts>>,
    /// Whether the words themselves need the latter.
    chinese: bool,
}

impl Press {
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
            templates,
            words,
        };
        press.fonts(press.chinese)?;
        Ok(press)
    }

    /// Its words.
    pub fn words(&self) -> &Words {
        &self.words
    }

    fn fonts(&self, chinese: bool) -> Result<&Fonts> {
        let fonts = if chinese { &self.chinese_fonts } else { &self.latin_fonts };
        fonts.get_or_init(|| Fonts::find(&self.typst, chinese)).as_ref().map_err(Clone::clone)
    }

    /// The version of Typst, and the hashes of the templates and of the fonts used so far.
    pub fn provenance(&self) -> Result<Provenance> {
        let hash = |path: &std::path::PathBuf| {
            let bytes = std::fs::read(path).map_err(|error| Problem::io("read", path, &error))?;
            Ok((path.file_name().unwrap_or_default().to_string_lossy().into_owned(), sha256(&bytes)))
        };
        let found = [&self.latin_fonts, &self.chinese_fonts].into_iter().filter_map(OnceLock::get).flatten();
        let used = found.flat_map(|fonts| &fonts.files);
        Ok(Provenance {
            typst: self.typst.version.clone(),
            fonts: used.map(hash).collect::<Result<_>>()?,
            templates: self
                .templates
                .files()
                .map(|(name, text)| (name.to_owned(), sha256(text.as_bytes())))
                .collect(),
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
            explanation: None,
            sheet: Sheet::office(form.title(), None),
            variables: Model::of(&Variables { form })?,
        })
    }

    /// Fills in the document's templates, and has Typst set them in a folder of their own.
    pub(crate) fn set(&self, document: Document) -> Result<Vec<u8>> {
        let Document { template, explanation, sheet, variables } = document;
        let fonts = self.fonts(self.chinese || variables.has_cjk() || Model::of(&sheet)?.has_cjk())?;
        let variables = AllVariables {
            own: variables,
            doc: About {
                sheet,
                fonts: &fonts.families,
                language: self.words.language(),
                version: env!("CARGO_PKG_VERSION"),
            },
            measures: Measures { width: layout::WIDTH, lines: layout::LINES, group_gap: layout::GROUP_GAP },
            text: &self.words.tree()["text"],
            markup: &self.words.tree()["markup"],
        };
        let folder = Scratch::within(&std::env::temp_dir())?;
        fonts.install(&folder.path().join("fonts"))?;
        for (name, source) in self.renderer.render(template, explanation, &variables)? {
            folder.write(name, source.as_bytes())?;
        }
        // Typst needs the memory.
        drop(variables);
        self.typst.compile(folder.path(), template)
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
    language: &'a str,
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
