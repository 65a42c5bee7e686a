//! What the title pages and the cover say: the part of the variable `book` that needs no tables.

use serde::Serialize;
use zonetab_io::Result;
use zonetab_tables::Edition;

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
    /// The foreword's paragraphs.
    foreword: Vec<String>,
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
        Self {
            title: describe::title(words, edition),
            has_own_title: book.title(language).is_some(),
            publisher: book.publisher(language),
            authors: book.authors(language),
            edition_statement: book.edition_statement(language),
            imprint: book.imprint(language),
            foreword: book.foreword(language).map(paragraphs).unwrap_or_default(),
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
    let [month, day] = [month, day].map(|number| format!("{number:02}"));
    words.fill("explanation.date", &[("year", &year), ("month", &month), ("day", &day)])
}

/// Splits `text` into paragraphs at its blank lines. Where it has none, each line is a paragraph.
fn paragraphs(text: &str) -> Vec<String> {
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    if !lines.contains(&"") {
        return lines.into_iter().map(str::to_owned).collect();
    }
    let run_on = |lines: &[&str]| {
        lines.iter().fold(String::new(), |text, line| {
            // Chinese has no spaces between its words.
            let abuts = text.chars().next_back().is_none_or(|last| has_cjk(&last.to_string()));
            text + if abuts { "" } else { " " } + line
        })
    };
    lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty()).map(run_on).collect()
}

#[cfg(test)]
mod tests {
    use super::paragraphs;

    #[test]
    fn a_foreword_has_the_same_paragraphs_however_it_was_wrapped() {
        for text in ["One two.\nThree.", "One\ntwo.\n\nThree.", "One two.  \n \n\n  Three."] {
            assert_eq!(paragraphs(text), ["One two.", "Three."]);
        }
        assert_eq!(paragraphs("本表\n供换带用。\n\n编者"), ["本表供换带用。", "编者"]);
    }
}
