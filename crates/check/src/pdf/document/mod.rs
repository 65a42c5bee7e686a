//! Opens a PDF, and finds the glyphs on each of its pages.
//!
//! `hayro-syntax` parses the file. Nothing is rendered: a page's drawing instructions are followed only as
//! far as they decide where a glyph is and whether it can be seen.

mod canvas;
mod content;
mod font;
mod stream;

use hayro_syntax::object::Rect;
use hayro_syntax::{LoadPdfError, Pdf};
use zonetab_io::{Problem, Result};

use self::canvas::{Area, Matrix};
use self::content::{Interpreter, Sought};
use self::font::Fonts;
use crate::pdf::glyph::PageText;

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
    /// A PDF has its signature within this many bytes of its start, and its last line within as many of its
    /// end.
    pub const MARKER_REACH: usize = 1024;

    /// Whether a file that starts with `bytes` is a PDF.
    pub fn is_pdf(bytes: &[u8]) -> bool {
        contains(&bytes[..bytes.len().min(Self::MARKER_REACH)], b"%PDF-")
    }

    /// Parses the structure of a PDF. Its pages are read later, one at a time.
    ///
    /// # Errors
    ///
    /// Fails if `bytes` are not a PDF, or if it is cut short, is encrypted or has no pages.
    pub fn open(bytes: &[u8]) -> Result<Self> {
        if !Self::is_pdf(bytes) {
            return Err(
                Problem::new("this is not a PDF").help("give the volume.pdf that `zonetab build` wrote")
            );
        }
        // The parser would salvage what it could, and the rest would be reported as missing from the pages.
        if !contains(&bytes[bytes.len().saturating_sub(Self::MARKER_REACH)..], b"%%EOF") {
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

    /// Returns how many pages the file has.
    pub fn page_count(&self) -> usize {
        self.pdf.pages().len()
    }

    /// Returns the version of zonetab that the file's keywords name.
    pub(crate) fn zonetab_version(&self) -> Option<String> {
        // The part that is wanted is ASCII, which UTF-16 only pads with zeros.
        let bytes = self.pdf.metadata().keywords.as_deref()?.iter().filter(|&&byte| byte != 0);
        let keywords: String = bytes.map(|&byte| char::from(byte)).collect();
        let version =
            keywords.split_once("zonetab ")?.1.split(|c: char| !c.is_ascii_digit() && c != '.').next()?;
        (!version.is_empty()).then(|| version.to_owned())
    }

    /// Returns the upright text that a reader can see on the page at `index`, counted from 0.
    ///
    /// # Errors
    ///
    /// Fails if the page's drawing instructions are damaged.
    pub fn visible_text(&self, index: usize) -> Result<PageText> {
        self.text(index, Sought::Visible)
    }

    /// Returns all the text of the page at `index`, in whatever direction it runs. This includes the
    /// invisible text that OCR lays over a scanned image.
    ///
    /// # Errors
    ///
    /// Fails if the page's drawing instructions are damaged.
    pub fn text_layer(&self, index: usize) -> Result<PageText> {
        self.text(index, Sought::TextLayer)
    }

    fn text(&self, index: usize, sought: Sought) -> Result<PageText> {
        let page = &self.pdf.pages()[index];
        let as_shown = Matrix(page.initial_transform(true).as_coeffs().map(|term| term as f32));
        let trim = page.raw().get::<Rect>("TrimBox").unwrap_or_else(|| page.intersected_crop_box());
        let trim = as_shown.area([trim.x0, trim.y0, trim.x1, trim.y1].map(|side| side as f32));
        let to_page = as_shown.then(Matrix::shift(-trim.left, -trim.top));
        let paper =
            Area { left: 0.0, top: 0.0, right: trim.right - trim.left, bottom: trim.bottom - trim.top };

        let mut interpreter = Interpreter::new(&self.fonts, to_page, paper, sought);
        stream::drawing(page)
            .and_then(|drawing| interpreter.run(&drawing, page.resources(), 0))
            .map_err(|why| damaged(format_args!("page {} of the file {why}", index + 1)))?;
        Ok(PageText { glyphs: interpreter.finish(), height: paper.bottom })
    }
}
