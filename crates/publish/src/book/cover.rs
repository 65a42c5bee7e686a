//! `cover.pdf`: back, spine and front on one sheet.

use serde_json::json;
use zonetab_io::Result;
use zonetab_tables::Edition;

use super::barcode::Barcode;
use super::prose::Prose;
use super::title_page::TitlePage;
use crate::Typesetter;
use crate::prepress::page_count;
use crate::typesetter::Document;

impl Typesetter<'_> {
    /// Sets the cover for `volume`, the PDF of the whole of `edition`, if the edition asks for one. The
    /// cover is a press file like the volume.
    pub fn cover(&self, edition: &Edition, volume: &[u8]) -> Result<Option<Vec<u8>>> {
        let Some(cover) = edition.print().cover else { return Ok(None) };
        let spine_mm = page_count(volume)?.div_ceil(2) as f64 * cover.leaf_mm;
        let (words, book) = (self.words(), TitlePage::of(edition, self.words()));
        let back = edition.book().back_cover(words.language()).map(Prose::of).unwrap_or_default();
        let barcode = edition.book().isbn(words.language()).map(Barcode::of);
        let document = Document {
            template: "cover.typ",
            words,
            explanation: None,
            setup: book.setup(edition, words)?.wrapped_round(spine_mm),
            variables: json!({
                "book": book,
                "cover": { "back_cover": back.parts, "back_cover_roles": back.roles, "barcode": barcode },
                "spine": spine_mm,
            }),
        };
        self.press_file(&self.set(document)?, &[], edition, "cover.pdf").map(Some)
    }
}
