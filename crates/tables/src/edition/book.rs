//! The publisher's texts: what stands before the tables.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::language::Wording;

/// A foreword with one of these endings names a file of plain text.
const TEXT_FILES: [&str; 3] = ["txt", "text", "md"];
/// A foreword with one of these endings names a file that cannot be read as plain text.
const OTHER_FILES: [&str; 9] = ["doc", "docx", "odt", "rtf", "wps", "pdf", "typ", "tex", "html"];

/// The texts that a publisher puts before the tables. Each may be given in several languages, so most
/// methods take the tag of the language that is wanted.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Book {
    pub(super) language: String,
    pub(super) title: Option<Wording>,
    pub(super) authors: Option<Wording<Vec<String>>>,
    pub(super) edition_statement: Option<Wording>,
    /// The text itself, even where the edition file names a file.
    pub(super) foreword: Option<Wording>,
    pub(super) logo: Option<NamedFile>,
    pub(super) publisher: Option<Wording>,
    pub(super) imprint: Option<Wording>,
    pub(super) date: Option<[u16; 3]>,
    pub(super) original: Option<Original>,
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

    /// The year, month and day of publication.
    pub fn date(&self) -> Option<[u16; 3]> {
        self.date
    }

    /// The citation of the book that the edition reconstructs.
    pub fn original(&self, language: &str) -> Option<&str> {
        self.original.as_ref().map(|original| original.citation.text(language))
    }

    /// The page on which the original's tables begin, where that page number is to be kept.
    pub fn first_table_page(&self) -> Option<u32> {
        self.original.as_ref()?.first_table_page
    }

    /// Warns of a foreword that is printed as text although it ends like the name of a file.
    pub(super) fn warning(&self) -> Option<String> {
        let text = self.foreword(&self.language).filter(|text| ForewordFile::suggested_by(text).is_some())?;
        Some(format!("the foreword `{text}` names no file that exists, so it is printed as text"))
    }
}
