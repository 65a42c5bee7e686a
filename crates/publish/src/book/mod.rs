//! `volume.pdf`: the book, or a proof of a few of its spreads.

mod figures;
mod proof;

use serde::Serialize;
use zonetab_audit::Report;
use zonetab_io::{Problem, Result};
use zonetab_tables::layout::{self, Plan};
use zonetab_tables::{Edition, Volume};

use self::figures::Figures;
pub use self::proof::Proof;
use crate::explanation::Material;
use crate::findings::main_table;
use crate::original::OriginalTerms;
use crate::pages::{Compositor, Marks, Page};
use crate::prepress::{self, Profile};
use crate::press::{Document, Model, Sheet};
use crate::{Press, kinds, sha256};

const NOT_PDF_X: &str = "the house style has colours, so volume.pdf is PDF/A but not PDF/X. For one ink, use only luma() \
                         and grey images; for colour, name the printer's CMYK profile as `output_profile` under [print]";

/// The variables of `volume.typ`.
#[derive(Serialize)]
struct Book<'a> {
    #[serde(rename = "f")]
    figures: Figures<'a>,
    parts: Vec<Part>,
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
    pages: Vec<Page>,
}

impl Press {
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
        let printers_profile = edition.output_profile().map(Profile::read).transpose()?;
        let compositor = Compositor { kind, volume, words, marks: &Marks::new() };
        let part = |pages: &[&layout::Page]| {
            let first = pages[0];
            Ok(Part {
                name: kind.part_name(words, edition, first.part),
                number: first.part,
                half_title: first.number - 1,
                pages: pages.iter().map(|page| compositor.page(page)).collect::<Result<_>>()?,
            })
        };
        let (_, bounds) = main_table(report).ok_or_else(|| {
            Problem::new("a volume must state its accuracy, and this check has not measured it")
        })?;
        let pages = proof.map_or_else(|| plan.pages().iter().collect(), <[_]>::to_vec);
        let book = Book {
            figures: Figures::new(&Material { kind, volume, plan, report, proof: bounds, words })?,
            parts: pages.chunk_by(|a, b| a.part == b.part).map(part).collect::<Result<_>>()?,
            proof: proof.is_some(),
        };
        let pdf = self.set(Document {
            template: "volume.typ",
            words,
            explanation: Some(kind.explanation_template()),
            sheet: Sheet::book(edition, words),
            variables: Model::of(&book)?,
        })?;
        self.make_press_file(&pdf, edition, printers_profile)
    }

    fn make_press_file(
        &self,
        pdf: &[u8],
        edition: &Edition,
        printers_profile: Option<Profile>,
    ) -> Result<Vec<u8>> {
        let hash = printers_profile.as_ref().map(|profile| sha256(profile.bytes()));
        let profile = printers_profile.unwrap_or_else(Profile::black_ink);
        let file = prepress::finish(pdf, edition.print().bleed_mm, &profile)?;
        if file.is_pdf_x {
            self.record().output_profile = hash;
        } else {
            self.record().warnings.push(NOT_PDF_X.into());
        }
        Ok(file.pdf)
    }
}
