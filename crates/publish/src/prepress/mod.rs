//! From Typst's PDF/A to a press file: one ink, page boxes, and PDF/X-4 as well.
//!
//! Typst writes grey in an ICC space, which a printer separates into four inks, and it has no
//! PDF/X. Only dictionaries and grey images are changed here; the pages' own streams keep their bytes.

mod grey;
mod identity;
mod join;
mod profile;
#[cfg(test)]
mod tests;
mod xmp;

use lopdf::{Dictionary, Document, Object, Stream, dictionary, text_string};
use zonetab_io::{Problem, Result};

use self::grey::{Colours, move_to_black_plate};
use self::profile::Inks;
pub(crate) use self::profile::Profile;

const POINTS_PER_MM: f64 = 72.0 / 25.4;
const PDF_X_VERSION: &str = "PDF/X-4";

/// A finished volume.
pub(crate) struct PressFile {
    pub(crate) pdf: Vec<u8>,
    /// False if the file has colours that its profile cannot print, and so is PDF/A alone.
    pub(crate) is_pdf_x: bool,
}

/// Makes a press file of `pdf` and the `batches` of its tables, which Typst set as PDF/A-2u in PDF 1.6.
pub(crate) fn finish(pdf: &[u8], batches: &[Vec<u8>], bleed_mm: f64, profile: &Profile) -> Result<PressFile> {
    let edit = || -> lopdf::Result<PressFile> {
        let mut document = Document::load_mem(pdf)?;
        join::fill(&mut document, batches)?;
        let is_pdf_x = match move_to_black_plate(&mut document) {
            Colours::None => true,
            Colours::Rgb => profile.inks() == Inks::Process,
            Colours::Other => false,
        };
        for id in document.get_pages().into_values() {
            let page = document.get_dictionary_mut(id)?;
            set_boxes(page, bleed_mm * POINTS_PER_MM)?;
            // PDF/X allows no annotation on the printed area. Ours are links, as in the contents.
            if is_pdf_x {
                page.remove(b"Annots");
            }
        }
        if is_pdf_x {
            set_output_intents(&mut document, profile)?;
            declare_pdf_x(&mut document)?;
        }
        let bleed = bleed_mm.to_be_bytes();
        let sources = [pdf, profile.bytes(), &bleed].into_iter().chain(batches.iter().map(Vec::as_slice));
        identity::stamp(&mut document, &Vec::from_iter(sources))?;
        document.prune_objects();
        document.renumber_objects();
        let mut pdf = Vec::with_capacity(pdf.len());
        document.save_to(&mut pdf)?;
        Ok(PressFile { pdf, is_pdf_x })
    };
    edit().map_err(|error| {
        Problem::new(format!("Typst's PDF could not be made into a press file: {error}"))
            .help("this version of Typst may write it in a new way; 0.15 is known to work")
    })
}

/// Counts the pages of `pdf`.
pub(crate) fn page_count(pdf: &[u8]) -> Result<usize> {
    let uncounted = |error| Problem::new(format!("the volume's pages cannot be counted: {error}"));
    Ok(Document::load_mem(pdf).map_err(uncounted)?.get_pages().len())
}

/// Gives `page` a TrimBox, and a BleedBox that is `bleed` points larger as far as the paper goes.
fn set_boxes(page: &mut Dictionary, bleed: f64) -> lopdf::Result<()> {
    let paper = corners(page.get(b"MediaBox")?)?;
    // Typst writes a TrimBox only where the paper is larger.
    let trim = page.get(b"TrimBox").map_or(Ok(paper), corners)?;
    let ([left, bottom, right, top], [least_x, least_y, most_x, most_y]) = (trim, paper);
    let bled = [
        (left - bleed).max(least_x),
        (bottom - bleed).max(least_y),
        (right + bleed).min(most_x),
        (top + bleed).min(most_y),
    ];
    page.set("TrimBox", trim.map(Object::Real).to_vec());
    page.set("BleedBox", bled.map(Object::Real).to_vec());
    Ok(())
}

/// A rectangle's left, bottom, right and top.
fn corners(rectangle: &Object) -> lopdf::Result<[f64; 4]> {
    let numbers =
        rectangle.as_array()?.iter().map(Object::as_float_f64).collect::<lopdf::Result<Vec<_>>>()?;
    numbers.try_into().map_err(|_| lopdf::Error::Syntax("a page's box needs four numbers".into()))
}

/// Names the printing condition for both standards. PDF/A demands that they share one profile.
fn set_output_intents(document: &mut Document, profile: &Profile) -> lopdf::Result<()> {
    let mut stream = Stream::new(dictionary! { "N" => profile.inks().count() }, profile.bytes().to_vec());
    stream.compress()?;
    let embedded = document.add_object(stream);
    let intent = |standard: &str| {
        Object::from(dictionary! {
            "Type" => "OutputIntent",
            "S" => standard,
            "OutputConditionIdentifier" => text_string("Custom"),
            "OutputCondition" => text_string(profile.name()),
            "Info" => text_string(profile.name()),
            "DestOutputProfile" => embedded,
        })
    };
    document.catalog_mut()?.set("OutputIntents", vec![intent("GTS_PDFX"), intent("GTS_PDFA1")]);
    Ok(())
}

/// Makes the claim, in the document's information and in its XMP metadata alike.
fn declare_pdf_x(document: &mut Document) -> lopdf::Result<()> {
    let information = document.get_dictionary_mut(document.trailer.get(b"Info")?.as_reference()?)?;
    information.set("GTS_PDFXVersion", text_string(PDF_X_VERSION));
    information.set("Trapped", "False");
    xmp::edit(document, xmp::with_pdf_x)
}
