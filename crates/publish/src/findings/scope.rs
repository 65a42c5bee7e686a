//! What a verdict covers, and what it leaves out.

use std::fmt::Display;

use zonetab_check::files::Keys;
use zonetab_check::{Remark, Report, Stretch, Unchecked};

use crate::Words;
use crate::format::count;
use crate::words::key_of;

/// The most unchecked parts, and the most runs of rows, that the page to sign names.
const MOST_NAMED: usize = 4;

/// Returns the first `most` of `items`, and then a count of any others.
pub(super) fn first_few(words: &Words, mut items: impl Iterator<Item = String>, most: usize) -> Vec<String> {
    let mut named: Vec<String> = items.by_ref().take(most).collect();
    let others = items.count();
    named.extend((others > 0).then(|| words.fill("digits.more", &[("n", &count(others))])));
    named
}

/// The rows that the errors are of, as a sentence, unless that is all of them.
pub(crate) fn covers(words: &Words, report: &Report) -> Option<String> {
    let stretches = report.covers.as_ref().filter(|_| report.accuracy.is_some())?;
    let stretch = |Stretch { first, last, .. }: &Stretch| {
        words.fill("check.stretch", &[("first", first), ("last", last)])
    };
    let rows = first_few(words, stretches.iter().map(stretch), MOST_NAMED);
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
    let (runs, parts): (Vec<_>, Vec<_>) = report.unchecked.iter().partition(|part| {
        matches!(part, Unchecked::Rows { .. } | Unchecked::Sheet { .. } | Unchecked::Matter { .. })
    });
    sentences.extend(parts.iter().chain(runs.iter().take(MOST_NAMED)).map(|part| unchecked(words, part)));
    if runs.len() > MOST_NAMED {
        sentences.push(words.fill("unchecked.more", &[("n", &count(runs.len() - MOST_NAMED))]));
    }
    if report.accuracy.is_some() && report.comparison.companions.iter().any(|file| !file.is_whole()) {
        sentences.push(words.get("check.assumed").to_owned());
    }
    sentences.extend(folder_warnings(words, report));
    sentences.extend(report.pages.as_ref().map(|_| words.get("summary.never_checked").to_owned()));
    sentences
}

/// Puts a finding about a folder into words.
pub fn remark(words: &Words, remark: &Remark) -> String {
    let values: Vec<(&str, &dyn Display)> =
        remark.values.iter().map(|(name, value)| (*name, value as _)).collect();
    words.fill(remark.kind, &values)
}

fn folder_warnings(words: &Words, report: &Report) -> impl Iterator<Item = String> {
    report.receipt.iter().flat_map(|receipt| &receipt.warnings).map(move |each| remark(words, each))
}

/// Lists what the receiver of a folder should know, though the folder does not fail for it.
pub fn warnings(words: &Words, report: &Report) -> Vec<String> {
    // A table that a folder lacks is among its faults, and so is the accuracy that cannot be measured without it.
    let is_fault = |part: &Unchecked| {
        matches!(part, Unchecked::File { .. } | Unchecked::Accuracy) || report.strict && part.fails_strict()
    };
    let parts = report.unchecked.iter().filter(|part| !is_fault(part)).map(|part| unchecked(words, part));
    folder_warnings(words, report).chain(parts).collect()
}

/// Says in a sentence what was not checked.
pub fn unchecked(words: &Words, part: &Unchecked) -> String {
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
        Unchecked::ControlPoints { count } => words.fill("unchecked.control_points", &[("n", count)]),
        Unchecked::AbsentPages => words.get("unchecked.absent_pages").to_owned(),
        Unchecked::Pages => words.get("unchecked.pages").to_owned(),
        Unchecked::Matter { why, page, text } => {
            // What was not found is named by an entry of the words.
            let named = text.strip_prefix("text.").and_then(|key| words.find(key));
            words.fill(&key_of("unchecked", why), &[("page", page), ("text", &named.unwrap_or(text))])
        }
        Unchecked::EarlierText { version, .. } => {
            words.fill("unchecked.earlier_text", &[("version", version)])
        }
        Unchecked::Template { file } => words.fill("unchecked.template", &[("file", file)]),
        Unchecked::Entries { file, keys } if keys.is_empty() => {
            words.fill("unchecked.words", &[("file", file)])
        }
        Unchecked::Entries { file, keys } => entries(words, file, keys, MOST_NAMED),
    }
}

/// Says that entries of the words `file` differ from ours, and names the first `most` of their `keys`.
fn entries(words: &Words, file: &str, keys: &[String], most: usize) -> String {
    let keys = first_few(words, keys.iter().cloned(), most).join(", ");
    words.fill("unchecked.entries", &[("file", &file), ("keys", &keys)])
}

/// Names every changed entry of each words file that has too many of them for the page to sign.
pub(crate) fn changed_words(words: &Words, report: &Report) -> Vec<String> {
    let in_full = |part: &Unchecked| match part {
        Unchecked::Entries { file, keys } if keys.len() > MOST_NAMED => {
            Some(entries(words, file, keys, keys.len()))
        }
        _ => None,
    };
    report.unchecked.iter().filter_map(in_full).collect()
}

/// `count` rows, by the keys of the `first` and the `last`.
pub(super) fn run(words: &Words, count: usize, first: &Keys, last: &Keys) -> String {
    match count {
        1 => first.to_string(),
        _ => words.fill("check.run", &[("n", &count), ("first", first), ("last", last)]),
    }
}
