//! From the bytes of a PDF to the glyphs that can be seen on each page.
//!
//! `hayro-syntax` parses the file. Of the page's drawing, only what decides the place of a glyph
//! and whether it shows is followed; nothing is rendered.

mod canvas;
mod content;
mod font;

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::ZlibDecoder;
use hayro_syntax::object::{Array, Rect, Stream};
use hayro_syntax::page::Page;
use hayro_syntax::{Filter, LoadPdfError, Pdf};
use zonetab_io::{Problem, Result};

use self::canvas::{Area, Matrix};
use self::content::{Interpreter, Sought};
use self::font::Fonts;
use crate::pdf::read::Glyph;

/// How far from the start of the file its signature may stand, and from the end its last line.
const SLACK: usize = 1024;
/// A page of tables takes about a thousandth of this.
const MOST_UNPACKED_BYTES: u64 = 64 << 20;

/// An open PDF.
pub struct Document {
    pdf: Pdf,
    fonts: Fonts,
}

fn damaged(what: impl std::fmt::Display) -> Problem {
    Problem::new(format!("the PDF is damaged: {what}")).help("get a fresh copy, or build the volume again")
}

fn contains(bytes: &[u8], part: &[u8]) -> bool {
    bytes.windows(part.len()).any(|window| window == part)
}

impl Document {
    pub fn open(bytes: &[u8]) -> Result<Self> {
        if !contains(&bytes[..bytes.len().min(SLACK)], b"%PDF-") {
            return Err(
                Problem::new("this is not a PDF").help("give the volume.pdf that `zonetab build` wrote")
            );
        }
        // The parser would salvage what it could, and the rest would be blamed on the pages.
        if !contains(&bytes[bytes.len().saturating_sub(SLACK)..], b"%%EOF") {
            return Err(damaged("it is cut short"));
        }
        let pdf = Pdf::new(bytes.to_vec()).map_err(|error| match error {
            LoadPdfError::Decryption(_) => {
                Problem::new("the PDF is encrypted").help("give a copy without a password")
            }
            LoadPdfError::Invalid => damaged("its pages cannot be found"),
        })?;
        if pdf.pages().is_empty() {
            return Err(damaged("it has no pages"));
        }
        Ok(Self { pdf, fonts: Fonts::default() })
    }

    pub fn page_count(&self) -> usize {
        self.pdf.pages().len()
    }

    /// Whether it says that Typst or zonetab made it, as it does under any templates.
    pub fn could_be_ours(&self) -> bool {
        let about = self.pdf.metadata();
        [&about.creator, &about.producer, &about.keywords].into_iter().flatten().any(|text| {
            // Leaving out the zeros turns UTF-16 into ASCII.
            let text: Vec<u8> = text.iter().copied().filter(|&byte| byte != 0).collect();
            contains(&text, b"Typst") || contains(&text, b"zonetab")
        })
    }

    /// The upright glyphs that show on a trimmed page, in the order in which they were drawn, and
    /// the page's height. Places are in points from its top left corner.
    pub fn page(&self, index: usize) -> Result<(Vec<Glyph>, f32)> {
        self.glyphs(index, Sought::Visible)
    }

    /// The same glyphs, with those that OCR has laid unseen over a scan.
    pub fn text_layer(&self, index: usize) -> Result<Vec<Glyph>> {
        Ok(self.glyphs(index, Sought::TextLayer)?.0)
    }

    fn glyphs(&self, index: usize, sought: Sought) -> Result<(Vec<Glyph>, f32)> {
        let page = &self.pdf.pages()[index];
        let upright = Matrix(page.initial_transform(true).as_coeffs().map(|term| term as f32));
        let trim = page.raw().get::<Rect>("TrimBox").unwrap_or_else(|| page.intersected_crop_box());
        let trim = upright.area([trim.x0, trim.y0, trim.x1, trim.y1].map(|side| side as f32));
        let to_page = upright.then(Matrix::shift(-trim.left, -trim.top));
        let paper =
            Area { left: 0.0, top: 0.0, right: trim.right - trim.left, bottom: trim.bottom - trim.top };

        let mut interpreter = Interpreter::new(&self.fonts, to_page, paper, sought);
        drawing(page)
            .and_then(|drawing| interpreter.run(&drawing, page.resources(), 0))
            .map_err(|why| damaged(format_args!("page {} of the file {why}", index + 1)))?;
        Ok((interpreter.finish(), paper.bottom))
    }
}

/// Why a page cannot be read, as the end of a sentence about it.
type Unreadable = &'static str;

/// A stream's content. The parser would make what it could of a damaged one, of any size, so the
/// usual kind is unpacked here, against its checksum.
fn unpacked<'a>(stream: &Stream<'a>) -> std::result::Result<Cow<'a, [u8]>, Unreadable> {
    if stream.filters()[..] != [Filter::FlateDecode] || stream.dict().contains_key("DecodeParms") {
        return stream.decoded().map_err(|_| "cannot be unpacked");
    }
    let mut content = Vec::new();
    match ZlibDecoder::new(&*stream.raw_data()).take(MOST_UNPACKED_BYTES).read_to_end(&mut content) {
        Ok(length) if (length as u64) < MOST_UNPACKED_BYTES => Ok(content.into()),
        Ok(_) => Err("unpacks to more than any page needs"),
        Err(_) => Err("cannot be unpacked"),
    }
}

/// A page's instructions. `Page::page_stream` would keep those of every page in memory.
fn drawing<'a>(page: &Page<'a>) -> std::result::Result<Cow<'a, [u8]>, Unreadable> {
    if let Some(stream) = page.raw().get::<Stream>("Contents") {
        return unpacked(&stream);
    }
    let mut joined = Vec::new();
    match page.raw().get::<Array>("Contents") {
        Some(streams) => {
            for stream in streams.iter::<Stream>() {
                joined.extend_from_slice(&unpacked(&stream)?);
                joined.push(b'\n');
            }
        }
        None if page.raw().contains_key("Contents") => return Err("has lost its content"),
        None => {}
    }
    Ok(joined.into())
}
