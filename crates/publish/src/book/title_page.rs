//! What the title pages and the cover say: the part of the variable `book` that needs no tables.

use serde::Serialize;
use zonetab_io::Result;
use zonetab_tables::Edition;
use zonetab_tables::edition::{Isbn, Matter};

use super::prose::{Prose, Role};
use crate::typesetter::{PageSetup, has_cjk};
use crate::{Words, describe};

#[derive(Serialize)]
pub(super) struct TitlePage<'a> {
    title: String,
    /// Whether the title is the publisher's, and so stands as typed.
    has_own_title: bool,
    publisher: Option<&'a str>,
    authors: &'a [String],
    edition_statement: Option<&'a str>,
    imprint: Option<&'a str>,
    cataloguing: Option<&'a str>,
    isbn: Option<&'a str>,
    price: Option<&'a str>,
    /// The parts of the foreword, and the role of each.
    foreword: Vec<String>,
    foreword_roles: Vec<Role>,
    matter: Matter,
    /// The edition's own names for its grids, which `grid` includes.
    grid_name: Option<&'a str>,
    from_name: Option<&'a str>,
    to_name: Option<&'a str>,
    date: Option<String>,
    is_reconstruction: bool,
    /// The citation of the book that is reconstructed.
    original: Option<&'a str>,
    grid: String,
    grid_and_range: String,
    decimal_comma: bool,
}

impl<'a> TitlePage<'a> {
    pub(super) fn of(edition: &'a Edition, words: &Words) -> Self {
        let (book, language) = (edition.book(), words.language());
        let foreword = book.foreword(language).filter(|_| book.matter() == Matter::Full);
        let foreword =
            foreword.map(|text| Prose::of_foreword(text, words.get("matter.foreword"))).unwrap_or_default();
        let [from_name, to_name] = book.end_names(language);
        Self {
            title: describe::title(words, edition),
            has_own_title: book.title(language).is_some(),
            publisher: book.publisher(language),
            authors: book.authors(language),
            edition_statement: book.edition_statement(language),
            imprint: book.imprint(language),
            cataloguing: book.cataloguing(language),
            isbn: book.isbn(language).map(Isbn::as_printed),
            price: book.price(language),
            foreword: foreword.parts,
            foreword_roles: foreword.roles,
            matter: book.matter(),
            grid_name: book.grid_name(language),
            from_name,
            to_name,
            date: book.date().map(|day| date(words, day)),
            is_reconstruction: edition.is_reconstruction(),
            original: book.original(language),
            grid: describe::grid_name(words, edition),
            grid_and_range: describe::grid(words, edition),
            decimal_comma: edition.print().has_decimal_comma(),
        }
    }

    /// Returns the paper and the metadata of the book.
    pub(super) fn setup(&self, edition: &Edition, words: &Words) -> Result<PageSetup> {
        let description = match self.original {
            Some(citation) => format!("{}: {citation}", words.get("reconstruction")),
            None => self.grid_and_range.clone(),
        };
        PageSetup::book(edition, words, &self.title, description)
    }
}

fn date(words: &Words, [year, month, day]: [u16; 3]) -> String {
    // A date that is written with 年, 月 and 日 has no leading zeros.
    let width = if has_cjk(words.get("explanation.date")) { 1 } else { 2 };
    let [month, day] = [month, day].map(|number| format!("{number:0width$}"));
    words.fill("explanation.date", &[("year", &year), ("month", &month), ("day", &day)])
}
