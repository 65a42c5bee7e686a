//! Puts pages that were set apart into the places that a volume has kept for them.
//!
//! The volume keeps its own page objects, and only what is drawn on them is replaced. So its bookmarks, page
//! labels and links need no mending.

use std::collections::HashMap;

use lopdf::{Document, Error, ObjectId};

use crate::labels;

/// The entries of a page that say what is drawn on it.
const DRAWING: [&[u8]; 3] = [b"Contents", b"Resources", b"Group"];

/// Returns the pages of `document` with their labels.
fn labelled_pages(document: &Document) -> impl Iterator<Item = (String, ObjectId)> + use<> {
    let pages = document.get_pages();
    labels::of(document, pages.len()).into_iter().zip(pages.into_values())
}

/// Draws each page of the `batches` on the page of `volume` that has its label. The batches' own page
/// objects and catalogues stay behind, until the document is pruned.
pub(super) fn fill(volume: &mut Document, batches: &[Vec<u8>]) -> lopdf::Result<()> {
    let places: HashMap<String, ObjectId> = labelled_pages(volume).collect();
    for pdf in batches {
        let mut batch = Document::load_mem(pdf)?;
        batch.renumber_objects_with(volume.max_id + 1);
        for (label, page) in labelled_pages(&batch) {
            let place = places.get(&label).ok_or_else(|| Error::Syntax(format!("it has no page {label}")))?;
            let (page, place) = (batch.get_dictionary(page)?, volume.get_dictionary_mut(*place)?);
            for key in DRAWING {
                place.remove(key);
                page.get(key).into_iter().for_each(|value| place.set(key, value.clone()));
            }
        }
        volume.max_id = batch.max_id;
        volume.objects.append(&mut batch.objects);
    }
    Ok(())
}
