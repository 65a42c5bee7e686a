//! `volume.pdf`: the book, or a proof of a few of its spreads.

mod cover;
mod figures;
mod matter;
mod selection;

use serde::Serialize;
use zonetab_check::Report;
use zonetab_io::{Problem, Result};
use zonetab_tables::layout::{self, Plan};
use zonetab_tables::{Edition, Volume};

use self::figures::Figures;
use self::matter::Matter;
pub use self::selection::PageSelection;
use crate::explanation::Material;
use crate::findings::main_table;
use crate::original::OriginalTerms;
use crate::pages::{Compositor, Index, Marks, Page};
use crate::prepress::{self, Profile};
use crate::press::{Document, Model, Sheet};
use crate::{Typesetter, differences, kinds, sha256};

/// The variables of `volume.typ`.
#[derive(Serialize)]
struct Book<'a> {
    #[serde(rename = "f")]
    figures: Figures<'a>,
    book: Matter<'a>,
    parts: Vec<Part>,
    /// What is known of the book that it reconstructs.
    original: Option<differences::Original>,
    /// Whether only the pages of tables are wanted.
    proof: bool,
}

/// Table I or Table II.
#[derive(Serialize)]
struct Part {
    name: String,
    number: u8,
    /// The number of the page that announces it.
    half_title: u32,
    /// The range and step of each of its arguments.
    arguments: Vec<String>,
    index: Index,
    pages: Vec<Page>,
}

impl Typesetter {
    /// Sets `volume`, which has passed the check in `report`: whole, or the pages of a `proof`.
    ///
    /// The result is a press file: PDF/X-4 in black ink, as well as PDF/A-2u. A house style's colours
    /// are kept, and where they rule PDF/X out, [`warnings`](Self::warnings) says so.
    pub fn book(
        &self,
        volume: &Volume,
        plan: &Plan,
        report: &Report,
        proof: Option<&[&layout::Page]>,
    ) -> Result<Vec<u8>> {
        let edition = volume.edition();
        let words = &self.words().in_terms_of(&OriginalTerms::of(self.words(), edition));
        let kind = kinds::of(edition);
        let compositor = Compositor { kind, volume, words, marks: &Marks::new() };
        let part = |pages: &[&layout::Page]| {
            let first = pages[0];
            Ok(Part {
                name: kind.part_name(words, edition, first.part),
                number: first.part,
                half_title: first.number - 1,
                arguments: compositor.arguments(pages),
                index: compositor.index(pages),
                pages: pages.iter().map(|page| compositor.page(page)).collect::<Result<_>>()?,
            })
        };
        let (sweep, bounds) = main_table(report).ok_or_else(|| {
            Problem::new("a volume must state its accuracy, and this check has not measured it")
        })?;
        let pages = proof.map_or_else(|| plan.pages().iter().collect(), <[_]>::to_vec);
        let material = Material { kind, volume, plan, report, proof: bounds, sweep, words };
        let book = Book {
            figures: Figures::new(&material)?,
            original: differences::of(&material)?,
            book: Matter::of(edition, words),
            parts: pages.chunk_by(|a, b| a.part == b.part).map(part).collect::<Result<_>>()?,
            proof: proof.is_some(),
        };
        let unused = matter::unused_by(self.template("volume.typ"), edition);
        if !unused.is_empty() && proof.is_none() {
            self.record().warnings.push(format!(
                "the house style's volume.typ does not use `{}`; take the lines for that from the one that \
                 `zonetab init --templates` writes",
                unused.join("`, `")
            ));
        }
        let document = Document {
            template: "volume.typ",
            words,
            explanation: Some(kind.explanation_template()),
            sheet: Sheet::book(edition, words)?,
            variables: Model::of(&book)?,
        };
        self.set_for_printer(document, edition, "volume.pdf")
    }

    /// Sets `document`, and makes of it the press file that will have this `name`.
    fn set_for_printer(&self, document: Document, edition: &Edition, name: &str) -> Result<Vec<u8>> {
        let printers_profile = edition.print().output_profile().map(Profile::read).transpose()?;
        let hash = printers_profile.as_ref().map(|profile| sha256(profile.bytes()));
        let profile = printers_profile.unwrap_or_else(Profile::black_ink);
        let file = prepress::finish(&self.set(document)?, edition.print().bleed_mm, &profile)?;
        if file.is_pdf_x {
            self.record().output_profile = hash;
        } else {
            let source = if edition.book().logo().is_some() {
                "the logo or the house style"
            } else {
                "the house style"
            };
            self.record().warnings.push(format!(
                "{source} has colours, so {name} is PDF/A but not PDF/X. For one ink, use only luma() and grey \
                 PNG or JPEG images; for colour, name the printer's CMYK profile as `output_profile` under [print]"
            ));
        }
        Ok(file.pdf)
    }
}
