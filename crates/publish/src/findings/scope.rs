//! What a verdict covers, and what it leaves out.

use zonetab_check::files::Keys;
use zonetab_check::{Report, Stretch, Unchecked};

use crate::Words;
use crate::format::count;
use crate::words::key_of;

/// The most unchecked parts, and the most runs of rows, that the page to sign names.
const MOST_NAMED: usize = 4;

/// The rows that the errors are of, as a sentence, unless that is all of them.
pub(crate) fn covers(words: &Words, report: &Report) -> Option<String> {
    let stretches = report.covers.as_ref().filter(|_| report.accuracy.is_some())?;
    let (named, others) = stretches.split_at(stretches.len().min(MOST_NAMED));
    let stretch = |Stretch { first, last, .. }: &Stretch| {
        words.fill("check.stretch", &[("first", first), ("last", last)])
    };
    let mut rows: Vec<String> = named.iter().map(stretch).collect();
    rows.extend((!others.is_empty()).then(|| words.fill("digits.more", &[("n", &count(others.len()))])));
    Some(words.fill("check.covers", &[("rows", &rows.join(words.get("digits.separator")))]))
}

/// A sentence for each thing that limits the verdict.
pub(super) fn limits(words: &Words, report: &Report) -> Vec<String> {
    let mut sentences = Vec::from_iter(covers(words, report));
    let in_book_units: Vec<&str> =
        report.comparison.files().filter(|file| file.book_units).map(|file| file.file.as_str()).collect();
    if !in_book_units.is_empty() {
        sentences.push(words.fill("check.book_units", &[("file", &in_book_units.join(", "))]));
    }
    if let Some(pages) = report.pages.as_ref().filter(|pages| pages.is_sample) {
        sentences.push(words.fill("check.proof_pages", &[("n", &pages.pages)]));
    }
    // A table may lack many runs of rows, and they must not crowd out anything else.
    let (runs, parts): (Vec<_>, Vec<_>) = report
        .unchecked
        .iter()
        .partition(|part| matches!(part, Unchecked::Rows { .. } | Unchecked::Sheet { .. }));
    sentences.extend(parts.iter().chain(runs.iter().take(MOST_NAMED)).map(|part| unchecked(words, part)));
    if runs.len() > MOST_NAMED {
        sentences.push(words.fill("unchecked.more", &[("n", &count(runs.len() - MOST_NAMED))]));
    }
    if report.accuracy.is_some() && report.comparison.companions.iter().any(|file| !file.is_whole()) {
        sentences.push(words.get("check.assumed").to_owned());
    }
    sentences
}

fn unchecked(words: &Words, part: &Unchecked) -> String {
    match part {
        Unchecked::File { file } => words.fill("unchecked.file", &[("file", file)]),
        Unchecked::Columns { file, columns } => {
            words.fill("unchecked.columns", &[("file", file), ("columns", &columns.join(", "))])
        }
        Unchecked::Rows { file, first, last, count } => {
            words.fill("unchecked.rows", &[("file", file), ("rows", &run(words, *count, first, last))])
        }
        Unchecked::Sheet { file, sheet } => {
            words.fill("unchecked.sheet", &[("file", file), ("sheet", sheet)])
        }
        Unchecked::Accuracy => words.get("unchecked.accuracy").to_owned(),
        Unchecked::AbsentPages => words.get("unchecked.absent_pages").to_owned(),
        Unchecked::Pages => words.get("unchecked.pages").to_owned(),
        Unchecked::Matter { why, page, text } => {
            words.fill(&key_of("unchecked", why), &[("page", page), ("text", text)])
        }
        Unchecked::EarlierText { version } => words.fill("unchecked.earlier_text", &[("version", version)]),
        Unchecked::Template { file } => words.fill("unchecked.template", &[("file", file)]),
        Unchecked::Entries { file, keys } if keys.is_empty() => {
            words.fill("unchecked.words", &[("file", file)])
        }
        Unchecked::Entries { file, keys } => {
            words.fill("unchecked.entries", &[("file", file), ("keys", &keys.join(", "))])
        }
    }
}

/// `count` rows, by the keys of the `first` and the `last`.
pub(super) fn run(words: &Words, count: usize, first: &Keys, last: &Keys) -> String {
    match count {
        1 => first.to_string(),
        _ => words.fill("check.run", &[("n", &count), ("first", first), ("last", last)]),
    }
}
