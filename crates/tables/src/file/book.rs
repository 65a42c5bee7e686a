//! Reading the keys that make the book: the publisher's texts, the paper and `[print]`.

use std::ops::RangeInclusive;
use std::path::Path;

use zonetab_io::{Result, Settings, text};

use crate::edition::{Cover, LEAST_TYPE_PT, Matter, NamedFile, Paper, Print, Trim, Wording, parse_tag};
use crate::setting::{optional, whole};

/// The most characters of a title, a publisher or all authors together, and of a foreword.
pub(super) const LONGEST_NAME: usize = 200;
const LONGEST_FOREWORD: usize = 20_000;
const MOST_AUTHORS: usize = 12;
/// A text may have one line for this many of its most characters.
const CHARACTERS_PER_LINE: usize = 50;

/// A foreword with one of these endings is the name of a file of plain text,
const TEXT_FILES: [&str; 3] = ["txt", "text", "md"];
/// and one with one of these is meant for a file that cannot be read as such.
const OTHER_FILES: [&str; 9] = ["doc", "docx", "odt", "rtf", "wps", "pdf", "typ", "tex", "html"];
const FOREWORD_LIMIT_MB: u64 = 1;

/// The sides of a page. The least legible size is a matter for [`trim`].
const SIDES_MM: RangeInclusive<f64> = 1.0..=600.0;
/// From bible paper to card.
const LEAVES_MM: RangeInclusive<f64> = 0.02..=0.5;

/// One value, or a table of them by language.
fn by_language<T>(value: &Settings, read: impl Fn(&Settings) -> Result<T>) -> Result<Wording<T>> {
    if !value.is_table() {
        return read(value).map(Wording::Same);
    }
    let entries = value.entries().map(|(tag, value)| Ok((tag.replace('_', "-"), read(value)?)));
    entries.collect::<Result<_>>().map(Wording::ByLanguage)
}

/// The same, where a table must have an entry, and each of its keys must be a language tag.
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

/// `text`, which is that of `value` or of the file that it names, if it is fit to print.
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

pub(super) fn wording(value: &Settings, longest: usize) -> Result<Wording> {
    by_language(value, |value| printable(value, value.text()?, longest))
}

/// The publisher's matter in `file`, whose paths count from `folder`.
pub(super) fn matter(file: &Settings, folder: &Path) -> Result<Matter> {
    let statement = |value: &Settings| printable(value, value.text()?, LONGEST_NAME);
    Ok(Matter {
        authors: optional(file, "authors", |value| by_tag(value, authors))?,
        edition_statement: optional(file, "edition_statement", |value| by_tag(value, statement))?,
        foreword: optional(file, "foreword", |value| by_tag(value, |value| foreword(value, folder)))?,
        logo: optional(file, "logo", |value| named_file(value, folder))?,
    })
}

/// One name, or a list of them.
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

/// The text itself, or else that of the file which it names.
fn foreword(value: &Settings, folder: &Path) -> Result<String> {
    let written = value.text()?.trim();
    let ending = written.rsplit_once('.').filter(|_| !written.contains('\n')).map(|parts| parts.1);
    let is_among = |endings: &[&str]| ending.is_some_and(|own| endings.contains(&&*own.to_lowercase()));
    if is_among(&OTHER_FILES) {
        return Err(value
            .refuse("is not a file of plain text")
            .help("save it as a .txt file, and name that"));
    }
    let text = if is_among(&TEXT_FILES) {
        text::read(&folder.join(written), FOREWORD_LIMIT_MB).map_err(|problem| {
            let why = problem.to_string().lines().next().unwrap_or_default().to_owned();
            value
                .refuse(format!("cannot be read: {why}"))
                .help("give the path of a text file from this file's folder, or the text itself")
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

/// The paper, if the tables are legible on it with this gutter.
pub(super) fn trim(value: &Settings, gutter_mm: f64) -> Result<Trim> {
    let trim = if value.is_table() {
        value.only(&["width_mm", "height_mm"])?;
        let [width, height] = ["width_mm", "height_mm"].map(|key| value.require(key)?.number(SIDES_MM));
        Trim::Measured { width_mm: width?, height_mm: height? }
    } else {
        let names: Vec<&str> = Paper::ALL.iter().map(|paper| paper.0).collect();
        let help =
            format!("choose from {}, or write {{ width_mm = 170, height_mm = 240 }}", names.join(", "));
        Trim::Named(value.choice(Paper::ALL).map_err(|problem| problem.help(help))?)
    };
    let ((width, height), (least_width, least_height)) = (trim.size_mm(), Trim::least_size_mm(gutter_mm));
    if width < least_width || height < least_height {
        let least = Trim::Measured { width_mm: least_width, height_mm: least_height };
        let why = format!(
            "is too small: with a gutter of {gutter_mm} mm, the tables' type would be under {LEAST_TYPE_PT} pt"
        );
        return Err(value.refuse(why).help(format!("the least that would do is `paper = {least}`")));
    }
    Ok(trim)
}

pub(super) fn print(table: &Settings) -> Result<Print> {
    table.only(&["gutter_mm", "bleed_mm", "crop_marks", "signature", "output_profile", "cover"])?;
    Ok(Print {
        gutter_mm: optional(table, "gutter_mm", |value| value.number(0.0..=20.0))?.unwrap_or(5.0),
        bleed_mm: optional(table, "bleed_mm", |value| value.number(0.0..=10.0))?.unwrap_or(0.0),
        crop_marks: optional(table, "crop_marks", Settings::flag)?.unwrap_or(false),
        signature: optional(table, "signature", |value| whole(value, 1..=64))?.unwrap_or(1),
        cover: optional(table, "cover", |cover| {
            Ok(Cover { leaf_mm: cover.only(&["leaf_mm"])?.require("leaf_mm")?.number(LEAVES_MM)? })
        })?,
    })
}
