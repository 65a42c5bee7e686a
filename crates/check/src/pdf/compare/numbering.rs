//! Checks the page numbers, which the table of contents and every worksheet refer to.

use std::collections::{HashMap, HashSet};

use zonetab_tables::Edition;

use super::table_page::TablePage;
use crate::pdf::read::Page;
use crate::pdf::report::{Fault, Finding, ReadBack};

/// The number of the first page of tables, which is the back of the half-title. An edition may choose
/// another.
const FIRST_PAGE: u32 = 2;

/// Which page numbers a file may have.
#[derive(Clone, Copy)]
pub(super) enum Sequence<'a> {
    /// Front matter, and then every page in turn.
    Whole,
    /// Exactly these pages.
    AskedFor(&'a [u32]),
    /// Any spreads, in order.
    Spreads,
    /// Front matter, and then any spreads, in order.
    SpreadsAfterFrontMatter,
}

/// What is known of a file's page numbers before any is checked.
pub(super) struct Numbering<'a> {
    pages: &'a [Page],
    /// The indices in the file of the pages that hold tables.
    tables: Vec<usize>,
    /// The index in the file at which the tables begin. The page there may not have been recognised.
    pub(super) start: usize,
    first_number: u32,
    sequence: Sequence<'a>,
    /// For each number, how many pages have it in their header or footer.
    counts: HashMap<u32, usize>,
    /// The phrases in the header or footer of more than one page, such as the name of the grid.
    recurring: HashSet<&'a str>,
}

fn finding(fault: Fault) -> Finding {
    Finding::new(fault, "page", "")
}

/// Returns the number of the page at `index` in the file, counting on from the page `before`.
fn counted_on(before: TablePage, index: usize) -> u32 {
    before.number.saturating_add((index - before.index) as u32)
}

impl<'a> Numbering<'a> {
    pub(super) fn new(pages: &'a [Page], edition: &Edition, sequence: Sequence<'a>) -> Self {
        let tables: Vec<usize> = (0..pages.len()).filter(|&index| pages[index].holds_tables()).collect();
        let mut counts = HashMap::new();
        for number in tables.iter().flat_map(|&index| pages[index].margin.bare_numbers()) {
            *counts.entry(number).or_default() += 1;
        }
        let mut met = HashSet::new();
        let phrases = tables.iter().flat_map(|&index| pages[index].margin.phrases());
        let recurring = phrases.filter(|phrase| !met.insert(*phrase)).collect();
        let first_number = edition.book().first_table_page().unwrap_or(FIRST_PAGE);
        let first_known = tables.first().copied().unwrap_or(0);
        let start = if matches!(sequence, Sequence::AskedFor(_) | Sequence::Spreads) {
            pages[..first_known].iter().position(Page::is_unknown)
        } else {
            // Counting back from the first known page must lead to one with the first number.
            let numbers = pages.get(first_known).into_iter().flat_map(|page| page.margin.bare_numbers());
            numbers
                .filter_map(|number| first_known.checked_sub(number.checked_sub(first_number)? as usize))
                .find(|&start| pages[start].is_unknown() && pages[start].margin.has_number(first_number))
        };
        let start = start.unwrap_or(first_known);
        Self { pages, tables, start, first_number, sequence, counts, recurring }
    }

    /// Returns the numbers of the pages that were asked for, if they are known.
    fn asked_for(&self) -> Option<&'a [u32]> {
        if let Sequence::AskedFor(numbers) = self.sequence { Some(numbers) } else { None }
    }

    /// Returns the numbers in a page's header and footer, except any that many pages have, such as a year.
    fn printed(&self, page: &Page) -> Vec<u32> {
        let many = (self.tables.len() / 3).max(2);
        page.margin.bare_numbers().filter(|number| self.counts[number] < many).collect()
    }

    /// Returns the number that the page at `index` in the file should have, unless [`Self::allows`] a jump.
    fn due(&self, before: Option<TablePage>, index: usize) -> u32 {
        let asked_for = self.asked_for().and_then(|numbers| numbers.get(index - self.start).copied());
        let counted = before.map(|before| counted_on(before, index));
        asked_for.or(counted).unwrap_or_else(|| self.first_number + (index - self.start) as u32)
    }

    /// Whether the numbers may jump to `number` at `index` in the file.
    fn allows(&self, before: Option<TablePage>, index: usize, number: u32) -> bool {
        match self.sequence {
            Sequence::AskedFor(_) => false,
            Sequence::Spreads | Sequence::SpreadsAfterFrontMatter => {
                number.is_multiple_of(2) && before.is_none_or(|before| before.number < number)
            }
            // A house style may add pages before a half-title, which then has the next odd number.
            Sequence::Whole => before.is_some_and(|before| {
                index > before.index + 1 && (before.number.saturating_add(1) | 1) == number.saturating_sub(1)
            }),
        }
    }

    /// Numbers the page of tables at `position`, and returns it with any findings about its printed number.
    fn number(&self, position: usize, before: Option<TablePage>) -> (TablePage<'a>, Vec<Finding>) {
        let index = self.tables[position];
        let page = &self.pages[index];
        let (due, mut printed) = (self.due(before, index), self.printed(page));
        let allowed = printed.iter().copied().find(|&number| self.allows(before, index, number));
        let right = page.margin.without(&self.recurring).has_number(due).then_some(due).or(allowed);
        let mut table_page = TablePage { page, index, number: right.unwrap_or(due) };
        let mut findings = Vec::new();
        match right {
            Some(right) => printed.retain(|&number| number != right),
            None if printed.is_empty() => findings.push(finding(Fault::Missing).expected(due)),
            None => {
                let found = printed.remove(0);
                findings.push(finding(Fault::Value).found(found).expected(due));
                // If the next page counts on from the wrong number, do the same, so that the error is
                // reported once.
                let renumbered = TablePage { number: found, ..table_page };
                let counts_on =
                    |&next: &usize| self.pages[next].margin.has_number(counted_on(renumbered, next));
                if self.asked_for().is_none() && self.tables.get(position + 1).is_some_and(counts_on) {
                    table_page = renumbered;
                }
            }
        }
        findings.extend(printed.iter().map(|number| finding(Fault::Stray).found(number)));
        (table_page, findings)
    }

    /// Returns the pages of tables with their numbers, and adds any wrong numbers to `result`.
    pub(super) fn table_pages(&self, result: &mut ReadBack) -> Vec<TablePage<'a>> {
        let (mut table_pages, mut findings) = (Vec::new(), Vec::new());
        for position in 0..self.tables.len() {
            let (table_page, wrong) = self.number(position, table_pages.last().copied());
            findings.extend(wrong.into_iter().map(|finding| table_page.locate(finding)));
            table_pages.push(table_page);
        }
        let Some(&last) = table_pages.last() else { return table_pages };
        let numbered =
            table_pages.len() - findings.iter().filter(|finding| finding.fault == Fault::Missing).count();
        if numbered == 0 {
            result.unchecked.push("no page number was recognised".into());
        } else {
            result.read += numbered;
            findings.into_iter().for_each(|finding| result.add(finding));
        }
        if let Some(not_set) = self.asked_for().and_then(|numbers| numbers.get(self.pages.len() - self.start))
        {
            result.add_on(last, [finding(Fault::Missing).expected(format_args!("the pages from {not_set}"))]);
        }
        table_pages
    }
}
