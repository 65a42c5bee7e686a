//! The publisher's texts: what stands before the tables.

use std::path::{Path, PathBuf};

use serde::Serialize;
use strum::{Display, IntoStaticStr, VariantArray};

use super::isbn::Isbn;
use super::language::{Wording, widening};

/// A booklet's tables follow its title, its instructions and its form.
const BOOKLET_TABLE_PAGE: u32 = 4;

/// A foreword with one of these endings names a file of plain text.
const TEXT_FILES: [&str; 3] = ["txt", "text", "md"];
/// A foreword with one of these endings names a file that cannot be read as plain text.
const OTHER_FILES: [&str; 9] = ["doc", "docx", "odt", "rtf", "wps", "pdf", "typ", "tex", "html"];

/// The texts that a publisher puts before the tables. Each may be given in several languages, so most
/// methods take the tag of the language that is wanted.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Book {
    pub(super) language: String,
    pub(super) matter: Matter,
    pub(super) title: Option<Wording>,
    pub(super) grid_name: Option<Wording>,
    pub(super) from_name: Option<Wording>,
    pub(super) to_name: Option<Wording>,
    pub(super) authors: Option<Wording<Vec<String>>>,
    pub(super) edition_statement: Option<Wording>,
    /// The text itself, even where the edition file names a file.
    pub(super) foreword: Option<Wording>,
    pub(super) logo: Option<NamedFile>,
    pub(super) publisher: Option<Wording>,
    pub(super) imprint: Option<Wording>,
    pub(super) cataloguing: Option<Wording>,
    pub(super) isbn: Option<Wording<Isbn>>,
    pub(super) price: Option<Wording>,
    pub(super) back_cover: Option<Wording>,
    pub(super) date: Option<[u16; 3]>,
    pub(super) original: Option<Original>,
}

/// How much a volume has besides its tables.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Display, IntoStaticStr, VariantArray)]
#[serde(into = "&'static str")]
#[strum(serialize_all = "lowercase")]
pub enum Matter {
    /// A book, with a foreword, contents, an explanation and a half-title for each table.
    #[default]
    Full,
    /// A field booklet: title, instructions, form and tables.
    Brief,
}

/// The printed book that an edition reconstructs.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub(super) struct Original {
    pub(super) citation: Wording,
    pub(super) first_table_page: Option<u32>,
}

/// A file that an edition names.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(transparent)]
pub(super) struct NamedFile {
    /// The path as the edition file has it.
    pub(super) written: String,
    /// The path joined to the edition file's folder.
    #[serde(skip)]
    pub(super) path: PathBuf,
}

/// The sort of file that the ending of a foreword suggests.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ForewordFile {
    PlainText,
    Other,
}

impl ForewordFile {
    /// The sort of file that `foreword` would name, if it is one line with the ending of a document.
    pub(super) fn suggested_by(foreword: &str) -> Option<Self> {
        let (_, ending) = foreword.rsplit_once('.').filter(|_| !foreword.contains('\n'))?;
        let is_among = |endings: &[&str]| endings.iter().any(|known| known.eq_ignore_ascii_case(ending));
        if is_among(&TEXT_FILES) {
            Some(Self::PlainText)
        } else {
            is_among(&OTHER_FILES).then_some(Self::Other)
        }
    }
}

impl Book {
    /// Whether the volume is a whole book or a field booklet.
    pub fn matter(&self) -> Matter {
        self.matter
    }

    /// The name under which the edition's grid is printed, if the edition gives one.
    pub fn grid_name(&self, language: &str) -> Option<&str> {
        self.grid_name.as_ref().map(|text| text.text(language))
    }

    /// The names under which a lattice's `from` and `to` are printed, where the edition gives them.
    pub fn end_names(&self, language: &str) -> [Option<&str>; 2] {
        [&self.from_name, &self.to_name].map(|name| name.as_ref().map(|text| text.text(language)))
    }

    /// The title, if the edition gives one.
    pub fn title(&self, language: &str) -> Option<&str> {
        self.title.as_ref().map(|text| text.text(language))
    }

    /// The authors on the title page.
    pub fn authors(&self, language: &str) -> &[String] {
        self.authors.as_ref().and_then(|names| names.get(language)).map_or(&[], Vec::as_slice)
    }

    /// The statement of the edition, such as "Second edition".
    pub fn edition_statement(&self, language: &str) -> Option<&str> {
        self.edition_statement.as_ref().map(|text| text.text(language))
    }

    /// The text of the foreword.
    pub fn foreword(&self, language: &str) -> Option<&str> {
        self.foreword.as_ref().map(|text| text.text(language))
    }

    /// The path of the publisher's logo.
    pub fn logo(&self) -> Option<&Path> {
        self.logo.as_ref().map(|file| file.path.as_path())
    }

    /// The publisher on the title page.
    pub fn publisher(&self, language: &str) -> Option<&str> {
        self.publisher.as_ref().map(|text| text.text(language))
    }

    /// The lines for the back of the title page.
    pub fn imprint(&self, language: &str) -> Option<&str> {
        self.imprint.as_ref().map(|text| text.text(language))
    }

    /// The cataloguing record, for the head of the copyright page.
    pub fn cataloguing(&self, language: &str) -> Option<&str> {
        self.cataloguing.as_ref().map(|text| text.text(language))
    }

    /// The book's number. Where the edition has one for each language, another language's never stands in.
    pub fn isbn(&self, language: &str) -> Option<&Isbn> {
        match self.isbn.as_ref()? {
            Wording::Same(isbn) => Some(isbn),
            Wording::ByLanguage(numbers) => {
                widening(&language.to_lowercase()).find_map(|tag| numbers.get(tag))
            }
        }
    }

    /// The price, with its currency.
    pub fn price(&self, language: &str) -> Option<&str> {
        self.price.as_ref().map(|text| text.text(language))
    }

    /// The text for the back of the cover.
    pub fn back_cover(&self, language: &str) -> Option<&str> {
        self.back_cover.as_ref().map(|text| text.text(language))
    }

    /// The year, month and day of publication.
    pub fn date(&self) -> Option<[u16; 3]> {
        self.date
    }

    /// The citation of the book that the edition reconstructs.
    pub fn original(&self, language: &str) -> Option<&str> {
        self.original.as_ref().map(|original| original.citation.text(language))
    }

    /// The page on which the tables begin, where the pages before them are counted in the same sequence.
    pub fn first_table_page(&self) -> Option<u32> {
        match self.matter {
            Matter::Full => self.original.as_ref()?.first_table_page,
            Matter::Brief => Some(BOOKLET_TABLE_PAGE),
        }
    }

    /// Whether the tables keep the page numbers of the book that the edition reconstructs.
    pub fn keeps_page_numbers(&self) -> bool {
        self.matter == Matter::Full && self.first_table_page().is_some()
    }

    /// Warns of a foreword that is left out, or is printed as text although it ends like the name of a file.
    pub(super) fn warning(&self) -> Option<String> {
        if self.foreword.is_some() && self.matter == Matter::Brief {
            return Some("the foreword is left out, since the edition has matter = \"brief\"".into());
        }
        let text = self.foreword(&self.language).filter(|text| ForewordFile::suggested_by(text).is_some())?;
        Some(format!("the foreword `{text}` names no file that exists, so it is printed as text"))
    }
}
