//! The publisher's choices, as the title pages and the cover receive them: `book` in their templates.

use serde::Serialize;
use zonetab_tables::Edition;

use crate::press::has_cjk;
use crate::{Words, kinds};

#[derive(Serialize)]
pub(super) struct Matter<'a> {
    authors: &'a [String],
    edition_statement: Option<&'a str>,
    /// Its paragraphs.
    foreword: Vec<String>,
    /// Whether the title is the publisher's, and so stands as typed.
    has_own_title: bool,
    /// The grid, without the range of the tables.
    grid: String,
    decimal_comma: bool,
}

impl<'a> Matter<'a> {
    pub(super) fn of(edition: &'a Edition, words: &Words) -> Self {
        let language = words.language();
        Self {
            authors: edition.book().authors(language),
            edition_statement: edition.book().edition_statement(language),
            foreword: edition.book().foreword(language).map(paragraphs).unwrap_or_default(),
            has_own_title: edition.book().title(language).is_some(),
            grid: kinds::of(edition).grid_name(words, edition),
            decimal_comma: edition.print().has_decimal_comma(),
        }
    }
}

/// The keys of `edition` that come to nothing under a `volume.typ` which never asks for them.
pub(super) fn unused_by(template: &str, edition: &Edition) -> Vec<&'static str> {
    let language = edition.language();
    let keys = [
        ("authors", "authors", !edition.book().authors(language).is_empty()),
        ("edition_statement", "edition_statement", edition.book().edition_statement(language).is_some()),
        ("foreword", "foreword", edition.book().foreword(language).is_some()),
        ("logo", "logo", edition.book().logo().is_some()),
        ("decimal_mark", "decimal_comma", edition.print().has_decimal_comma()),
    ];
    let unused = keys.into_iter().filter(|(_, variable, is_set)| *is_set && !template.contains(variable));
    unused.map(|(key, ..)| key).collect()
}

/// Blank lines part the paragraphs of `text`. Where it has none, each line is one.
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
