//! Page numbers, which the contents and every worksheet cite.

use std::collections::{BTreeMap, BTreeSet};

use zonetab_tables::Edition;

use super::Leaf;
use crate::pdf::read::Page;
use crate::pdf::{Extent, Fault, Finding, ReadBack};

/// The first page of tables, unless an original's numbers are kept: the back of the half-title.
const FIRST_PAGE: u32 = 2;

/// What is known of a file's page numbers before any is checked.
pub(super) struct Numbering<'a> {
    pages: &'a [Page],
    /// The places in the file of the pages of tables.
    tables: Vec<usize>,
    /// Where the tables begin in the file, which may be on a page that was not recognised.
    pub(super) start: usize,
    first_number: u32,
    proof: bool,
    /// The numbers of a proof's pages, if they are known.
    asked_for: Option<&'a [u32]>,
    /// On how many pages each number stands in the margin.
    counts: BTreeMap<u32, usize>,
    /// The phrases that stand there on more than one, such as the name of the grid.
    recurring: BTreeSet<&'a str>,
}

fn finding(fault: Fault) -> Finding {
    Finding::new(fault, "page", "")
}

/// The number of the page at `index` in the file, counting on from `before`.
fn counted_on(before: Leaf, index: usize) -> u32 {
    before.number.saturating_add((index - before.index) as u32)
}

impl<'a> Numbering<'a> {
    pub(super) fn new(pages: &'a [Page], edition: &Edition, extent: &'a Extent, proof: bool) -> Self {
        let tables: Vec<usize> = (0..pages.len()).filter(|&index| pages[index].holds_tables()).collect();
        let mut counts = BTreeMap::new();
        for number in tables.iter().flat_map(|&index| pages[index].margin.bare_numbers()) {
            *counts.entry(number).or_default() += 1;
        }
        let mut met = BTreeSet::new();
        let phrases = tables.iter().flat_map(|&index| pages[index].margin.phrases());
        let recurring = phrases.filter(|phrase| !met.insert(*phrase)).collect();
        let asked_for = if let Extent::Pages(numbers) = extent { Some(&numbers[..]) } else { None };
        let first_number = edition.book().first_table_page().unwrap_or(FIRST_PAGE);
        let first_known = tables.first().copied().unwrap_or(0);
        let start = if proof {
            pages[..first_known].iter().position(Page::is_unknown)
        } else {
            // Counting back from the first known page must lead to one with the first number.
            let numbers = pages.get(first_known).into_iter().flat_map(|page| page.margin.bare_numbers());
            numbers
                .filter_map(|number| first_known.checked_sub(number.checked_sub(first_number)? as usize))
                .find(|&start| pages[start].is_unknown() && pages[start].margin.has_number(first_number))
        };
        let start = start.unwrap_or(first_known);
        Self { pages, tables, start, first_number, proof, asked_for, counts, recurring }
    }

    /// The numbers in a page's margin, without any that the house style sets on many: a year, say.
    fn printed(&self, page: &Page) -> Vec<u32> {
        let many = (self.tables.len() / 3).max(2);
        page.margin.bare_numbers().filter(|number| self.counts[number] < many).collect()
    }

    /// The number that the page at `index` in the file has, unless [`Self::allows`] another.
    fn due(&self, before: Option<Leaf>, index: usize) -> u32 {
        let asked_for = self.asked_for.and_then(|numbers| numbers.get(index - self.start).copied());
        let counted = before.map(|before| counted_on(before, index));
        asked_for.or(counted).unwrap_or_else(|| self.first_number + (index - self.start) as u32)
    }

    /// Whether the numbers may jump to `number` at `index` in the file.
    fn allows(&self, before: Option<Leaf>, index: usize, number: u32) -> bool {
        match before {
            _ if self.asked_for.is_some() => false,
            // A proof may go on with any later spread.
            _ if self.proof => number.is_multiple_of(2) && before.is_none_or(|before| before.number < number),
            // A house style may add leaves before a half-title, which has the next odd number.
            Some(before) => {
                index > before.index + 1 && (before.number.saturating_add(1) | 1) == number.saturating_sub(1)
            }
            None => false,
        }
    }

    /// Numbers the `position`th page of tables, and gives what is wrong in its margin.
    fn number(&self, position: usize, before: Option<Leaf>) -> (Leaf<'a>, Vec<Finding>) {
        let index = self.tables[position];
        let page = &self.pages[index];
        let (due, mut printed) = (self.due(before, index), self.printed(page));
        let allowed = printed.iter().copied().find(|&number| self.allows(before, index, number));
        let right = page.margin.without(&self.recurring).has_number(due).then_some(due).or(allowed);
        let mut leaf = Leaf { page, index, number: right.unwrap_or(due) };
        let mut findings = Vec::new();
        match right {
            Some(right) => printed.retain(|&number| number != right),
            None if printed.is_empty() => findings.push(finding(Fault::Missing).expected(due)),
            None => {
                let found = printed.remove(0);
                findings.push(finding(Fault::Figure).found(found).expected(due));
                // If the next page counts on from it, so do we, and the slip is named once.
                let renumbered = Leaf { number: found, ..leaf };
                let counts_on =
                    |&next: &usize| self.pages[next].margin.has_number(counted_on(renumbered, next));
                if self.asked_for.is_none() && self.tables.get(position + 1).is_some_and(counts_on) {
                    leaf = renumbered;
                }
            }
        }
        findings.extend(printed.iter().map(|number| finding(Fault::Stray).found(number)));
        (leaf, findings)
    }

    /// The pages of tables with their numbers. What is wrong with those goes into the `result`.
    pub(super) fn leaves(&self, result: &mut ReadBack) -> Vec<Leaf<'a>> {
        let (mut leaves, mut findings) = (Vec::new(), Vec::new());
        for position in 0..self.tables.len() {
            let (leaf, wrong) = self.number(position, leaves.last().copied());
            findings.extend(wrong.into_iter().map(|finding| leaf.own(finding)));
            leaves.push(leaf);
        }
        let Some(&last) = leaves.last() else { return leaves };
        let numbered =
            leaves.len() - findings.iter().filter(|finding| finding.fault == Fault::Missing).count();
        if numbered == 0 {
            result.unchecked.push("no page number was recognised".into());
        } else {
            result.read += numbered;
            findings.into_iter().for_each(|finding| result.add(finding));
        }
        let not_set = self.asked_for.and_then(|numbers| numbers.get(self.pages.len() - self.start));
        result.add_on(
            last,
            not_set.map(|number| finding(Fault::Missing).expected(format_args!("the pages from {number}"))),
        );
        leaves
    }
}
