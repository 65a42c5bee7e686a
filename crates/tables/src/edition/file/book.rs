//! Reading the publisher's texts from an edition file.

use std::path::Path;

use zonetab_io::encoding::Decoder;
use zonetab_io::{Result, Settings};

use crate::edition::book::{Book, ForewordFile, NamedFile, Original};
use crate::edition::language::{Wording, parse_tag};
use crate::kinds::transfer::TableTwo;
use crate::setting::{optional, whole};

#[rustfmt::skip]
pub(super) const KEYS: [&str; 10] = [
    "language", "title", "authors", "edition_statement", "foreword", "logo", "publisher", "imprint", "date",
    "original",
];

/// The most characters of a title, of a publisher, or of all authors together.
const LONGEST_NAME: usize = 200;
const LONGEST_CITATION: usize = 400;
const LONGEST_IMPRINT: usize = 600;
const LONGEST_FOREWORD: usize = 20_000;
const FOREWORD_LIMIT_MB: u64 = 1;
const MOST_AUTHORS: usize = 12;
/// A text may have one line for this many of its most characters.
const CHARACTERS_PER_LINE: usize = 50;
/// A foreword of this many words is a sentence, unless a file has that name.
const WORDS_OF_A_SENTENCE: usize = 4;

/// The language of an edition that names none.
const DEFAULT_LANGUAGE: &str = "zh";

/// Reads the publisher's texts from `file`, whose paths count from `folder`.
pub(super) fn read(file: &Settings, folder: &Path, decoder: &Decoder) -> Result<Book> {
    let language = |value: &Settings| {
        parse_tag(value.text()?).map_err(|rule| value.refuse("is no language code").help(rule))
    };
    let statement = |value: &Settings| printable(value, value.text()?, LONGEST_NAME);
    Ok(Book {
        language: optional(file, "language", language)?.unwrap_or_else(|| DEFAULT_LANGUAGE.into()),
        title: optional(file, "title", |value| wording(value, LONGEST_NAME))?,
        authors: optional(file, "authors", |value| by_tag(value, authors))?,
        edition_statement: optional(file, "edition_statement", |value| by_tag(value, statement))?,
        foreword: optional(file, "foreword", |value| {
            by_tag(value, |value| foreword(value, folder, decoder))
        })?,
        logo: optional(file, "logo", |value| named_file(value, folder))?,
        publisher: optional(file, "publisher", |value| wording(value, LONGEST_NAME))?,
        imprint: optional(file, "imprint", |value| wording(value, LONGEST_IMPRINT))?,
        date: optional(file, "date", date)?,
        original: optional(file, "original", original)?,
    })
}

/// Reads one value, or a table of them by language.
fn by_language<T>(value: &Settings, read: impl Fn(&Settings) -> Result<T>) -> Result<Wording<T>> {
    if !value.is_table() {
        return read(value).map(Wording::Same);
    }
    let entries = value.entries().map(|(tag, value)| Ok((tag.replace('_', "-"), read(value)?)));
    entries.collect::<Result<_>>().map(Wording::ByLanguage)
}

/// Reads like [`by_language`], but a table must have an entry, and each of its keys must be a language tag.
fn by_tag<T>(value: &Settings, read: impl Fn(&Settings) -> Result<T>) -> Result<Wording<T>> {
    const HELP: &str = "give one value, or one for each language, such as { en = …, zh = … }";
    if value.is_table() && value.entries().next().is_none() {
        return Err(value.refuse("is empty").help(HELP));
    }
    if let Some((_, entry)) = value.entries().find(|(tag, _)| parse_tag(tag).is_err()) {
        return Err(entry.refuse("is not under a language tag").help(HELP));
    }
    by_language(value, read)
}

/// Returns `text` if it is fit to print. It comes from `value`, or from the file that `value` names.
fn printable(value: &Settings, text: &str, longest: usize) -> Result<String> {
    let lines = longest / CHARACTERS_PER_LINE;
    if text.chars().count() > longest || text.lines().count() > lines {
        return Err(value
            .refuse("is too long")
            .help(format!("keep to {longest} characters in {lines} lines")));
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
    printable(value, &text.replace("\r\n", "\n").replace('\t', " "), LONGEST_FOREWORD)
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
