//! `volume.pdf`: the book, or a few of its spreads as sample pages.

mod barcode;
mod batches;
mod cover;
mod prose;
mod selection;
mod title_page;
mod variables;

use std::borrow::Cow;

use serde::Serialize;
use serde_json::json;
use zonetab_check::Report;
use zonetab_io::{Problem, Result, sha256};
use zonetab_tables::layout::{self, Plan};
use zonetab_tables::{Edition, Volume};

use self::batches::Batches;
pub use self::selection::PageSelection;
use self::variables::BookVariables;
use crate::explanation::Material;
use crate::pages::{Compositor, Index, Marks, Page};
use crate::prepress::{self, Profile};
use crate::typesetter::Document;
use crate::{Typesetter, Words, describe, facts};

/// Table I or Table II.
#[derive(Serialize)]
struct Part {
    name: String,
    number: u8,
    /// The number of the page that announces the table.
    half_title: u32,
    /// The range and step of each of its arguments.
    arguments: Vec<String>,
    index: Index,
    pages: Vec<Page>,
}

impl Typesetter<'_> {
    /// Sets `volume`, whole or only the pages of a `sample`, if it passes its `check`. That is run here, so
    /// that the tables can be set meanwhile, and what it finds is returned with the PDF.
    ///
    /// The result is a press file: PDF/X-4 in black ink, as well as PDF/A-2u. A house style's colours
    /// are kept, and where they rule PDF/X out, a warning says so.
    pub fn book<Checked: AsRef<Report>>(
        &self,
        volume: &Volume,
        plan: &Plan,
        sample: Option<&[&layout::Page]>,
        check: impl FnOnce() -> Result<Checked>,
    ) -> Result<(Checked, Option<Vec<u8>>)> {
        let batches = Batches::new(self, volume, plan.pages(), sample)?;
        let check_and_set = || {
            let checked = check()?;
            let report = checked.as_ref();
            let pdf =
                report.passed.then(|| self.set_volume(volume, plan, report, sample, &batches)).transpose()?;
            Ok((checked, pdf))
        };
        let (checked, pdf) = batches.set_during(check_and_set, |(_, pdf)| pdf.is_some())?;
        let finish =
            |pdf: Vec<u8>| self.press_file(&pdf, &batches.into_pdfs()?, volume.edition(), "volume.pdf");
        Ok((checked, pdf.map(finish).transpose()?))
    }

    /// Returns the words of `edition`'s volume. A reconstruction has its original's terms.
    fn words_of(&self, edition: &Edition) -> Result<Cow<'_, Words>> {
        Ok(match edition.is_reconstruction() {
            true => Cow::Owned(self.words().of_original(edition.kind())?),
            false => Cow::Borrowed(self.words()),
        })
    }

    /// Sets `volume.typ`, with blank pages for the tables if they are set in `batches`.
    fn set_volume(
        &self,
        volume: &Volume,
        plan: &Plan,
        report: &Report,
        sample: Option<&[&layout::Page]>,
        batches: &Batches,
    ) -> Result<Vec<u8>> {
        let edition = volume.edition();
        let words = &*self.words_of(edition)?;
        let compositor = Compositor { volume, words, marks: &Marks::new() };
        let page = |page: &&layout::Page| match batches.is_empty() {
            true => compositor.page(page),
            false => compositor.blank_page(page),
        };
        let part = |pages: &[&layout::Page]| Part {
            name: describe::part_name(words, edition, pages[0].part),
            number: pages[0].part,
            half_title: pages[0].number - 1,
            arguments: compositor.arguments(pages),
            index: compositor.index(pages),
            pages: pages.iter().map(page).collect(),
        };
        let accuracy = report.accuracy.as_ref().ok_or_else(|| {
            Problem::new("a volume must state its accuracy, and this check has not measured it")
        })?;
        let book = BookVariables::new(&Material { volume, plan, report, accuracy, words }, sample.is_some())?;
        let pages = sample.map_or_else(|| plan.pages().iter().collect(), <[_]>::to_vec);
        let parts: Vec<Part> = pages.chunk_by(|a, b| a.part == b.part).map(part).collect();
        self.check_template_for(parts.iter().flat_map(|part| &part.pages))?;
        let document = Document {
            template: "volume.typ",
            words,
            explanation: Some(facts::of(edition.kind()).explanation_template),
            setup: book.title_page.setup(edition, words)?,
            variables: json!({ "book": book, "parts": parts }),
        };
        // Typst needs the memory.
        drop(parts);
        self.set(document)
    }

    /// Joins `pdf` and any `batches` of its tables into the press file that will have this `name`.
    pub(crate) fn press_file(
        &self,
        pdf: &[u8],
        batches: &[Vec<u8>],
        edition: &Edition,
        name: &str,
    ) -> Result<Vec<u8>> {
        let printers_profile = edition.print().output_profile().map(Profile::read).transpose()?;
        let hash = printers_profile.as_ref().map(|profile| sha256(profile.bytes()));
        let profile = printers_profile.unwrap_or_else(Profile::black_ink);
        let file = prepress::finish(pdf, batches, edition.print().bleed_mm, &profile)?;
        if file.is_pdf_x {
            self.record().output_profile = hash;
        } else {
            let logo = edition.book().logo().map(|logo| format!("the logo {}", logo.display()));
            let sources: Vec<_> =
                logo.into_iter().chain(self.has_house_style().then(|| "the house style".into())).collect();
            self.warn(format!(
                "{} has colours, so {name} is PDF/A but not PDF/X. For one ink, use only black and greys; for \
                 colour, name the printer's CMYK profile as `output_profile` under [print]",
                sources.join(" or ")
            ));
        }
        Ok(file.pdf)
    }
}
