//! `cover.pdf`: back, spine and front on one sheet.

use serde::Serialize;
use zonetab_io::Result;
use zonetab_tables::Edition;

use super::matter::Matter;
use crate::prepress::page_count;
use crate::press::{Document, Model, Sheet};
use crate::{Typesetter, describe};

/// The variables of `cover.typ`.
#[derive(Serialize)]
struct Cover<'a> {
    #[serde(rename = "f")]
    figures: Figures<'a>,
    book: Matter<'a>,
}

#[derive(Serialize)]
struct Figures<'a> {
    title: String,
    /// The ellipsoid, zones and range in one line.
    grid: String,
    publisher: Option<&'a str>,
    imprint: Option<&'a str>,
    is_reconstruction: bool,
    /// Its width, in millimetres.
    spine: f64,
}

impl Typesetter {
    /// The cover for `volume`, which is the PDF of the whole of `edition`, if that asks for one. It is
    /// a press file like the volume.
    pub fn cover(&self, edition: &Edition, volume: &[u8]) -> Result<Option<Vec<u8>>> {
        let Some(cover) = edition.print().cover else { return Ok(None) };
        let (words, leaves) = (self.words(), page_count(volume)?.div_ceil(2));
        let figures = Figures {
            title: describe::title(words, edition),
            grid: describe::grid(words, edition),
            publisher: edition.book().publisher(words.language()),
            imprint: edition.book().imprint(words.language()),
            is_reconstruction: edition.is_reconstruction(),
            spine: leaves as f64 * cover.leaf_mm,
        };
        let document = Document {
            template: "cover.typ",
            words,
            explanation: None,
            sheet: Sheet::book(edition, words)?.wrapped_round(figures.spine),
            variables: Model::of(&Cover { figures, book: Matter::of(edition, words) })?,
        };
        self.set_for_printer(document, edition, "cover.pdf").map(Some)
    }
}
