//! Templates, words, fonts and Typst together: from data to the bytes of a PDF.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::OnceLock;

use serde::Serialize;
use serde_json::{Value, json};
use zonetab_io::output::Scratch;
use zonetab_io::{Form, Problem, Result};
use zonetab_tables::edition::Paper;
use zonetab_tables::{Edition, layout};

use crate::fonts::{Fonts, has_cjk};
use crate::templates::{MODULES, Renderer};
use crate::typst::Typst;
use crate::{Templates, Words, sha256};

/// PDF/A wants a date, and the clock would make every build differ. This one is in the metadata
/// of documents that have none of their own; it is never printed.
const UNDATED: [u16; 3] = [2026, 12, 25];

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
    /// Without and with Chinese.
    fonts: [OnceLock<Result<Fonts>>; 2],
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
            fonts: Default::default(),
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
        self.fonts[usize::from(chinese)]
            .get_or_init(|| Fonts::find(&self.typst, chinese))
            .as_ref()
            .map_err(Clone::clone)
    }

    /// The version of Typst, and the hashes of the templates and of the fonts used so far.
    pub fn provenance(&self) -> Result<Provenance> {
        let hash = |path: &std::path::PathBuf| {
            let bytes = std::fs::read(path).map_err(|error| Problem::io("read", path, &error))?;
            Ok((path.file_name().unwrap_or_default().to_string_lossy().into_owned(), sha256(&bytes)))
        };
        let used = self.fonts.iter().filter_map(OnceLock::get).flatten().flat_map(|fonts| &fonts.files);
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
        self.set("form.typ", Sheet::office(form.title(), None), json!({ "form": form }))
    }

    /// Sets the template `main` on `sheet`, with the variables in `data`.
    pub(crate) fn set(&self, main: &str, sheet: Sheet, mut data: Value) -> Result<Vec<u8>> {
        data["doc"] = json!(sheet);
        let fonts = self.fonts(self.chinese || mentions_cjk(&data))?;
        data["doc"]["fonts"] = json!(fonts.families);
        data["doc"]["language"] = self.words.language().into();
        data["doc"]["version"] = env!("CARGO_PKG_VERSION").into();
        data["measures"] =
            json!({ "width": layout::WIDTH, "lines": layout::LINES, "group_gap": layout::GROUP_GAP });
        data["text"] = self.words.tree()["text"].clone();
        data["markup"] = self.words.tree()["markup"].clone();
        let folder = Scratch::within(&std::env::temp_dir())?;
        fonts.install(&folder.path().join("fonts"))?;
        for (name, source) in self.renderer.render(MODULES.into_iter().chain([main]), &data)? {
            folder.write(name, source.as_bytes())?;
        }
        drop(data);
        self.typst.compile(folder.path(), main)
    }
}

fn mentions_cjk(data: &Value) -> bool {
    match data {
        Value::String(text) => !text.is_ascii() && has_cjk(text),
        Value::Array(items) => items.iter().any(mentions_cjk),
        Value::Object(entries) => entries.values().any(mentions_cjk),
        _ => false,
    }
}

/// A document's paper and metadata. Lengths are in millimetres.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Sheet {
    title: String,
    author: Option<String>,
    description: Option<String>,
    date: [u16; 3],
    size: (f64, f64),
    gutter: f64,
    bleed: f64,
    crop_marks: bool,
}

impl Sheet {
    /// For loose papers: A4, or letter where the edition is.
    pub(crate) fn office(title: &str, edition: Option<&Edition>) -> Self {
        let paper = edition.map(Edition::paper).filter(|&paper| paper == Paper::Letter).unwrap_or(Paper::A4);
        let date = edition.and_then(Edition::date).unwrap_or(UNDATED);
        Self {
            title: title.to_owned(),
            author: None,
            description: None,
            date,
            size: paper.size_mm(),
            gutter: 0.0,
            bleed: 0.0,
            crop_marks: false,
        }
    }

    /// For the edition's own volume.
    pub(crate) fn book(edition: &Edition, words: &Words) -> Self {
        let print = edition.print();
        Self {
            author: edition.publisher(words.language()).map(str::to_owned),
            description: Some(edition.original(words.language()).map_or_else(
                || words.grid(edition),
                |citation| format!("{}: {citation}", words.get("reconstruction")),
            )),
            size: edition.paper().size_mm(),
            gutter: print.gutter_mm,
            bleed: print.bleed_mm,
            crop_marks: print.crop_marks,
            ..Self::office(&words.title(edition), Some(edition))
        }
    }
}
