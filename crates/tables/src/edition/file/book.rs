//! Reading the publisher's texts from an edition file.

use std::path::Path;

use zonetab_io::encoding::Decoder;
use zonetab_io::{Result, Settings};

use crate::edition::book::{Book, ForewordFile, NamedFile, Original};
use crate::edition::isbn::Isbn;
use crate::edition::language::{Wording, parse_tag};
use crate::kinds::Kind;
use crate::kinds::transfer::TableTwo;
use crate::setting::{choice, optional, whole};

#[rustfmt::skip]
pub(super) const KEYS: [&str; 18] = [
    "language", "matter", "title", "grid_name", "from_name", "to_name", "authors", "edition_statement", "foreword",
    "logo", "publisher", "imprint", "cataloguing", "isbn", "price", "back_cover", "date", "original",
];

/// The most characters of a title, of a publisher, or of all authors together.
const LONGEST_NAME: usize = 200;
const LONGEST_CITATION: usize = 400;
/// A grid's name stands at the foot of every page.
const LONGEST_GRID_NAME: usize = 80;
const LONGEST_PRICE: usize = 50;
/// The most characters of a text that shares one page: the imprint, the cataloguing record or the back cover.
/// Whether they fit depends on the paper, and is found when they are set.
const LONGEST_ON_A_PAGE: usize = 2500;
const LONGEST_FOREWORD: usize = 20_000;
const FOREWORD_LIMIT_MB: u64 = 1;
const MOST_AUTHORS: usize = 12;
/// A text may have one line for this many of its most characters.
const CHARACTERS_PER_LINE: usize = 50;
/// A foreword of this many words is a sentence, unless a file has that name.
const WORDS_OF_A_SENTENCE: usize = 4;

/// The language of an edition that names none.
const DEFAULT_LANGUAGE: &str = "zh";

/// Reads the publisher's texts for a volume of this `kind` from `file`, whose paths count from `folder`.
pub(super) fn read(file: &Settings, kind: Kind, folder: &Path, decoder: &Decoder) -> Result<Book> {
    check_names(file, kind)?;
    let language = |value: &Settings| {
        parse_tag(value.text()?).map_err(|rule| value.refuse("is no language code").help(rule))
    };
    let text = |key, longest| {
        optional(file, key, |value| by_tag(value, |value| printable(value, value.text()?, longest)))
    };
    Ok(Book {
        language: optional(file, "language", language)?.unwrap_or_else(|| DEFAULT_LANGUAGE.into()),
        title: optional(file, "title", |value| wording(value, LONGEST_NAME))?,
        matter: optional(file, "matter", choice)?.unwrap_or_default(),
        grid_name: text("grid_name", LONGEST_GRID_NAME)?,
        from_name: text("from_name", LONGEST_GRID_NAME)?,
        to_name: text("to_name", LONGEST_GRID_NAME)?,
        authors: optional(file, "authors", |value| by_tag(value, authors))?,
        edition_statement: text("edition_statement", LONGEST_NAME)?,
        foreword: optional(file, "foreword", |value| {
            by_tag(value, |value| foreword(value, folder, decoder))
        })?,
        logo: optional(file, "logo", |value| named_file(value, folder))?,
        publisher: optional(file, "publisher", |value| wording(value, LONGEST_NAME))?,
        imprint: optional(file, "imprint", |value| wording(value, LONGEST_ON_A_PAGE))?,
        cataloguing: text("cataloguing", LONGEST_ON_A_PAGE)?,
        isbn: optional(file, "isbn", |value| by_tag(value, Isbn::read))?,
        price: text("price", LONGEST_PRICE)?,
        back_cover: text("back_cover", LONGEST_ON_A_PAGE)?,
        date: optional(file, "date", date)?,
        original: optional(file, "original", original)?,
    })
}

/// Refuses the name of a grid that this `kind` of volume does not have.
fn check_names(file: &Settings, kind: Kind) -> Result<()> {
    let (misplaced, help) = match kind {
        Kind::Lattice => (file.get("grid_name"), "name its two grids with `from_name` and `to_name`"),
        _ => (file.get("from_name").or(file.get("to_name")), "name its grid with `grid_name`"),
    };
    misplaced.map_or(Ok(()), |name| Err(name.refuse(format!("does not apply to a {kind} volume")).help(help)))
}

/// Reads one value, or a table of them by language.
fn by_language<T>(value: &Settings, read: impl Fn(&Settings) -> Result<T>) -> Result<Wording<T>> {
    if !value.is_table() {
        return read(value).map(Wording::Same);
    }
    let entries =
        value.entries().map(|(tag, entry)| Ok((tag.replace('_', "-"), read(&entry.within(value))?)));
    entries.collect::<Result<_>>().map(Wording::ByLanguage)
}

/// Reads like [`by_language`], but a table must have an entry, and each of its keys must be a language tag.
fn by_tag<T>(value: &Settings, read: impl Fn(&Settings) -> Result<T>) -> Result<Wording<T>> {
    const HELP: &str = "give one value, or one for each language, such as { en = …, zh = … }";
    if value.is_table() && value.entries().next().is_none() {
        return Err(value.refuse("is empty").help(HELP));
    }
    if let Some((_, entry)) = value.entries().find(|(tag, _)| parse_tag(tag).is_err()) {
        return Err(entry.within(value).refuse("is not under a language tag").help(HELP));
    }
    by_language(value, read)
}

/// Returns `text` if it is fit to print. It comes from `value`, or from the file that `value` names.
fn printable(value: &Settings, text: &str, longest: usize) -> Result<String> {
    let text = text.replace("\r\n", "\n");
    let (length, lines) = (text.trim().chars().count(), text.trim().lines().count());
    let most_lines = longest / CHARACTERS_PER_LINE;
    if length > longest {
        return Err(value
            .refuse(format!("is too long, with {length} characters"))
            .help(format!("keep to {longest} characters")));
    }
    if lines > most_lines {
        return Err(value
            .refuse(format!("is too long, with {lines} lines"))
            .help(format!("keep to {most_lines}")));
    }
    if text.trim().is_empty() || text.chars().any(|c| c.is_control() && c != '\n') {
        return Err(value
            .refuse("is empty or has a control character")
            .help("leave the key out for no text; for a backslash, use 'single quotes' or write \\\\"));
    }
    Ok(text.trim().to_owned())
}

fn wording(value: &Settings, longest: usize) -> Result<Wording> {
    by_language(value, |value| printable(value, value.text()?, longest))
}

/// Reads one name, or a list of them.
fn authors(value: &Settings) -> Result<Vec<String>> {
    let items = value.items().unwrap_or(std::slice::from_ref(value));
    let names = items.iter().map(|name| printable(name, name.text()?, LONGEST_NAME));
    let names = names.collect::<Result<Vec<_>>>()?;
    if !(1..=MOST_AUTHORS).contains(&names.len()) || names.concat().chars().count() > LONGEST_NAME {
        return Err(value
            .refuse("is empty or too long")
            .help(format!("give 1 to {MOST_AUTHORS} names, of {LONGEST_NAME} characters in all")));
    }
    Ok(names)
}

/// Reads a foreword, which is either the text itself or the name of a file that holds the text.
fn foreword(value: &Settings, folder: &Path, decoder: &Decoder) -> Result<String> {
    let written = value.text()?.trim();
    let is_sentence =
        written.split_whitespace().count() >= WORDS_OF_A_SENTENCE && !folder.join(written).exists();
    let file = ForewordFile::suggested_by(written).filter(|_| !is_sentence);
    if file == Some(ForewordFile::Other) {
        return Err(value.refuse("is not a file of plain text").help(
            "save it as a .txt file, and name that; if this is the text itself, end it with a full stop",
        ));
    }
    let text = if file.is_some() {
        decoder.read(&folder.join(written), FOREWORD_LIMIT_MB).map_err(|problem| {
            let why = problem.to_string().lines().next().unwrap_or_default().to_owned();
            value
                .refuse(format!("cannot be read: {why}"))
                .help("give the path of a text file from this file's folder; if this is the text itself, end it with a full stop")
        })?
    } else {
        written.to_owned()
    };
    printable(value, &text.replace('\t', " "), LONGEST_FOREWORD)
}

pub(super) fn named_file(value: &Settings, folder: &Path) -> Result<NamedFile> {
    let written = value.text()?.trim();
    if written.is_empty() || written.chars().any(char::is_control) {
        return Err(value
            .refuse("is empty or has a control character")
            .help("give a file's path, from this file's folder; for a backslash, use 'single quotes'"));
    }
    Ok(NamedFile { written: written.to_owned(), path: folder.join(written) })
}

fn date(value: &Settings) -> Result<[u16; 3]> {
    let parts: Option<Vec<u16>> = value.text()?.trim().split('-').map(|part| part.parse().ok()).collect();
    if let Some(&[year @ 1000..=9999, month @ 1..=12, day]) = parts.as_deref() {
        let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let days = [31, 28 + u16::from(leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][usize::from(month) - 1];
        if (1..=days).contains(&day) {
            return Ok([year, month, day]);
        }
    }
    Err(value.refuse("is not a date").help("write year, month and day, as in 2027-01-15"))
}

fn original(table: &Settings) -> Result<Original> {
    table.only(&["citation", "first_table_page", TableTwo::KEY])?;
    let first_table_page = optional(table, "first_table_page", |value| match whole(value, 12..=100)? {
        page if page % 2 == 0 => Ok(page),
        _ => {
            Err(value.refuse("is a right-hand page").help("give an even number: the tables open on the left"))
        }
    })?;
    Ok(Original { citation: wording(table.require("citation")?, LONGEST_CITATION)?, first_table_page })
}
