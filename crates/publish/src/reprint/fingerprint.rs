//! A fingerprint of what each page of a PDF prints.
//!
//! The bytes of a page will not do. They name glyphs, fonts and images by numbers that Typst hands out in the
//! order of first use, so one new letter on page ii changes the bytes of every later page. So the text is taken
//! as characters with their positions, and every other drawing instruction with the content of what it names.

use std::collections::HashMap;
use std::fmt::Write;

use lopdf::content::{Content, Operation};
use lopdf::{Dictionary, Document, Object, ObjectId};
use zonetab_check::pdf;
use zonetab_io::{Problem, Result, sha256};

use crate::labels;

/// The most bytes of one page's instructions. Ours have under a hundredth of this.
const LONGEST_STREAM: usize = 64 << 20;
/// Ends the reading of objects that refer to one another.
const DEEPEST: usize = 40;
/// The instructions that place glyphs or mark their meaning. The characters stand for these.
const TEXT_OPERATORS: [&str; 9] = ["Tj", "TJ", "Tm", "Td", "TD", "T*", "BDC", "BMC", "EMC"];

/// One page of a PDF.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PrintedPage {
    /// The page's number as a viewer shows it, such as `ii`. No other page of the file has the same.
    pub(super) label: String,
    /// Equal for two pages that have the same size, text, fonts, rules and images.
    pub(super) fingerprint: String,
}

/// Reads the pages of a PDF.
///
/// # Errors
///
/// Fails if `bytes` are not a whole PDF. The error does not name the file.
pub fn printed_pages(bytes: &[u8]) -> Result<Vec<PrintedPage>> {
    let damaged = |error| {
        Problem::new(format!("the PDF is damaged: {error}"))
            .help("get a fresh copy, or build the volume again")
    };
    let (text, document) = (pdf::Document::open(bytes)?, Document::load_mem(bytes).map_err(damaged)?);
    let mut reader = Reader { document: &document, known: HashMap::new() };
    let mut pages = Vec::new();
    let labels = labels::of(&document, text.page_count());
    for (index, (id, label)) in document.page_iter().zip(labels).enumerate() {
        let mut printed = reader.page(id).map_err(damaged)?;
        for glyph in text.text_layer(index)?.glyphs.iter().filter(|glyph| !glyph.character.is_whitespace()) {
            let _ = write!(
                printed,
                "{} {:.2} {:.2} {:.2} ",
                glyph.character, glyph.x, glyph.baseline, glyph.size
            );
        }
        pages.push(PrintedPage { label, fingerprint: sha256(printed.as_bytes()) });
    }
    Ok(pages)
}

/// Describes all that the pages of a document print, except their glyphs.
struct Reader<'a> {
    document: &'a Document,
    /// The hashes of the objects that have been described.
    known: HashMap<ObjectId, String>,
}

impl Reader<'_> {
    fn page(&mut self, id: ObjectId) -> lopdf::Result<String> {
        let page = self.document.get_dictionary(id)?;
        let boxes = ["MediaBox", "BleedBox", "TrimBox"].map(|name| page.get(name.as_bytes()).ok());
        let instructions = self.document.get_page_content_with_limit(id, LONGEST_STREAM)?;
        Ok(format!("{boxes:?} {}", self.drawing(&instructions, page, 0)?))
    }

    /// Describes the `instructions` of a page or a form, whose dictionary is `owner`.
    fn drawing(&mut self, instructions: &[u8], owner: &Dictionary, depth: usize) -> lopdf::Result<String> {
        let document = self.document;
        let resource = |operator: &str, name: &Object| {
            let category = match operator {
                "Tf" => "Font",
                "Do" => "XObject",
                "cs" | "CS" => "ColorSpace",
                "scn" | "SCN" => "Pattern",
                "gs" => "ExtGState",
                "sh" => "Shading",
                _ => return None,
            };
            let resources = owner.get_deref(b"Resources", document).ok()?.as_dict().ok()?;
            resources
                .get_deref(category.as_bytes(), document)
                .ok()?
                .as_dict()
                .ok()?
                .get(name.as_name().ok()?)
                .ok()
        };
        let mut description = String::new();
        for Operation { operator, operands } in Content::decode(instructions)?.operations {
            if TEXT_OPERATORS.contains(&operator.as_str()) {
                continue;
            }
            for operand in &operands {
                description += &self.object(resource(&operator, operand).unwrap_or(operand), depth + 1)?;
                description.push(' ');
            }
            description += &operator;
            description.push('\n');
        }
        Ok(description)
    }

    /// Describes an object by its content, whatever numbers it and its parts have in the file.
    fn object(&mut self, object: &Object, depth: usize) -> lopdf::Result<String> {
        if depth > DEEPEST {
            return Err(lopdf::Error::ReferenceLimit);
        }
        Ok(match object {
            Object::Reference(id) => match self.known.get(id) {
                Some(hash) => hash.clone(),
                None => {
                    let hash = sha256(self.object(self.document.get_object(*id)?, depth + 1)?.as_bytes());
                    self.known.entry(*id).or_insert(hash).clone()
                }
            },
            // A font holds only the glyphs that the file uses, and the tag before its name is made from those.
            Object::Dictionary(font) if font.has_type(b"Font") => {
                let name = font.get(b"BaseFont").and_then(Object::as_name).unwrap_or_default();
                String::from_utf8_lossy(name).rsplit('+').next().unwrap_or_default().to_owned()
            }
            Object::Dictionary(dictionary) => self.entries(dictionary, depth)?,
            Object::Array(items) => items
                .iter()
                .map(|item| self.object(item, depth + 1))
                .collect::<lopdf::Result<Vec<_>>>()?
                .join(" "),
            Object::Stream(form) if form.dict.has(b"Resources") => {
                let instructions = form.get_plain_content_with_limit(LONGEST_STREAM)?;
                self.entries(&form.dict, depth)? + &self.drawing(&instructions, &form.dict, depth)?
            }
            Object::Stream(stream) => self.entries(&stream.dict, depth)? + &sha256(&stream.content),
            plain => format!("{plain:?}"),
        })
    }

    fn entries(&mut self, dictionary: &Dictionary, depth: usize) -> lopdf::Result<String> {
        let entries =
            dictionary.iter().filter(|(key, _)| !matches!(key.as_slice(), b"Resources" | b"Length"));
        entries.map(|(key, value)| Ok(format!("{key:?} {} ", self.object(value, depth + 1)?))).collect()
    }
}
