//! Compares the table of contents, and the index of the tables that follows it, with the pages themselves.

use std::ops::Range;

use super::due::Due;
use super::ground::Ground;
use super::reading::Reading;
use super::series::{self, Member, Series};
use super::text::Line;
use super::wording::Wording;
use crate::pdf::compare::Covered;
use crate::pdf::folio::Folio;
use crate::pdf::report::{Fault, Finding, Subject};
use crate::unchecked::Unread;

/// So many dots before a number lead the eye to it.
const LEAST_DOTS: usize = 3;

/// A line of the contents.
struct Entry<'a> {
    line: &'a Line,
    title: String,
    folio: Folio,
    has_dots: bool,
}

impl<'a> Entry<'a> {
    /// Reads a `line` that ends with a page's number, after dots or a wide gap.
    fn of(line: &'a Line) -> Option<Self> {
        let whole = line.printed.text();
        let before = whole.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
        let title = before.trim_end_matches(|c: char| !c.is_alphanumeric());
        let (label, dots) = (&whole[before.len()..], before[title.len()..].matches(['.', '·', '…']).count());
        let stands_apart = line.printed.cells().last().is_some_and(|cell| cell == label);
        let (folio, has_dots) = (Folio::parse(label)?, dots >= LEAST_DOTS);
        let is_entry = has_dots || stands_apart || dots > 0 && before.ends_with(|c: char| c != '.');
        is_entry.then(|| Self { line, title: title.to_owned(), folio, has_dots })
    }
}

/// Compares the contents, which stand under the heading `title`. Returns the indices of their pages, if they were found.
pub(super) fn compare(title: &str, reading: &mut Reading) -> Option<Range<usize>> {
    let text = reading.text;
    let first = text.pages_headed(title).into_iter().min()?;
    let (mut end, mut count) = (text.holds_tables.len(), 0);
    for page in first.. {
        if page >= end || text.holds_tables[page] || page > first && count == 0 {
            end = page;
            break;
        }
        let lines: Vec<&Line> = text.lines_on(page).iter().filter(|line| !line.is_margin).collect();
        for (position, line) in lines.iter().enumerate() {
            let Some(entry) = Entry::of(line) else { continue };
            // A title may fill its line, and leave only dots to the next.
            let carried = position.checked_sub(1).filter(|_| entry.has_dots && entry.title.is_empty());
            let title = carried.map_or(entry.title.clone(), |before| lines[before].printed.text());
            let mut pages = text.pages_headed(&title);
            pages.retain(|&other| other != page);
            // The contents end where the first thing that they list begins.
            end = pages.iter().copied().filter(|&other| other > page).fold(end, usize::min);
            count += usize::from(compare_entry(&entry, title, &pages, reading));
        }
    }
    (count > 0).then_some(first..end)
}

/// Compares an `entry` with the `pages` that have its `title`, and returns whether there are any.
fn compare_entry(entry: &Entry, title: String, pages: &[usize], reading: &mut Reading) -> bool {
    let (text, page) = (reading.text, entry.line.page);
    let folios: Vec<Folio> = pages.iter().filter_map(|&page| text.folio(page)).collect();
    let Some(due) = folios.first() else {
        if entry.has_dots {
            reading.unread(Unread::Unknown, Some(page), &format!("{title} … {}", entry.folio));
        }
        return false;
    };
    reading.is_claimed[entry.line.numbers.clone()].fill(true);
    if let Some(index) = entry.line.numbers.clone().next_back().filter(|_| !entry.folio.is_roman) {
        reading.compared(index);
    }
    if !folios.contains(&entry.folio) {
        let finding = Finding::about(Fault::Value, Subject::Contents).found(entry.folio).expected(due);
        reading.report(page, finding.at(title));
    }
    true
}

/// Compares the index on the pages of the `contents` with the pages of `tables`.
pub(super) fn compare_index(
    contents: Range<usize>,
    tables: &[(Covered, Ground)],
    wording: &Wording,
    reading: &mut Reading,
) {
    let line = |(page, ground): &(Covered, Ground)| {
        let ends = [&ground.northings[..], &ground.latitudes].concat();
        let name = ends.iter().take(2).map(Due::to_string).collect::<Vec<_>>().join("–");
        ends.into_iter().chain([Due::count(page.number)]).map(move |due| Member::new(name.clone(), due))
    };
    // A row that runs across two facing pages is listed under the first.
    let spreads = tables.chunk_by(|(left, _), (right, _)| {
        (left.table, left.keys, left.number / 2) == (right.table, right.keys, right.number / 2)
    });
    let listed = spreads.map(|spread| &spread[0]).filter(|(page, _)| page.table.is_some());
    let listed: Vec<_> = listed.collect();
    let parts = listed.chunk_by(|(one, _), (next, _)| one.table == next.table).map(|part| Series {
        subject: Subject::Contents,
        members: part.iter().copied().flat_map(line).collect(),
        landmark: None,
        examples: 0,
    });
    series::compare(&parts.collect::<Vec<_>>(), contents.clone(), &wording.phrases, reading);

    let text = reading.text;
    let lines = contents.flat_map(|page| text.lines_on(page)).filter(|line| !line.is_margin);
    for index in lines.flat_map(|line| line.numbers.clone()) {
        let number = &text.numbers[index];
        if !reading.is_claimed[index] && number.seconds.is_some() && number.place > 1.0 {
            reading.unknown(index);
        }
    }
}
