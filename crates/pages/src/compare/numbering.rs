//! Page numbers, which the contents and every worksheet cite.

use std::collections::BTreeMap;

use zonetab_tables::Edition;

use super::{Leaf, MANY_FIGURES};
use crate::read::Page;
use crate::{Extent, Fault, Finding, ReadBack};

/// The first page of tables, unless an original's numbers are kept: the back of the half-title.
const FIRST_PAGE: u32 = 2;

/// What is known of the numbers before a page is read.
pub(super) struct Numbering<'a> {
    first: u32,
    proof: bool,
    /// The numbers of a proof's pages, if they are known.
    asked_for: Option<&'a [u32]>,
}

fn finding(fault: Fault) -> Finding {
    Finding::new(fault, "page", "")
}

impl<'a> Numbering<'a> {
    pub(super) fn new(edition: &Edition, extent: &'a Extent, proof: bool) -> Self {
        let asked_for = if let Extent::Proof(numbers) = extent { Some(&numbers[..]) } else { None };
        Self { first: edition.first_table_page().unwrap_or(FIRST_PAGE), proof, asked_for }
    }

    /// Where the tables begin in the file, given the first page of them that was recognised.
    pub(super) fn first_index(&self, leaf: Leaf) -> usize {
        if self.proof {
            0
        } else {
            leaf.index.saturating_sub(leaf.number.saturating_sub(self.first) as usize)
        }
    }

    /// Whether the page at `index` in the file may have `number`, after the page `before`.
    fn may_follow(&self, before: Leaf, index: usize, number: u32) -> bool {
        let leaves_between = index - before.index > 1;
        // A house style may add leaves before a half-title, which is the next right-hand page.
        let opens_part = leaves_between && number == (before.number.saturating_add(1) | 1).saturating_add(1);
        let opens_spread = number > before.number && number.is_multiple_of(2);
        number == counted_on(before, index) || opens_part || self.proof && opens_spread
    }

    /// The pages of tables with their numbers. Wrong numbers go into the `result`.
    pub(super) fn leaves<'p>(&self, pages: &'p [Page], result: &mut ReadBack) -> Vec<Leaf<'p>> {
        let tables: Vec<(usize, &Page)> =
            pages.iter().enumerate().filter(|(_, page)| page.holds_tables()).collect();
        // A figure that stands in the margin of most pages is the house style's: a year, say.
        let mut counts: BTreeMap<u32, usize> = BTreeMap::new();
        tables
            .iter()
            .flat_map(|(_, page)| page.margin.bare_numbers())
            .for_each(|number| *counts.entry(number).or_default() += 1);
        let own_numbers = |page: &Page| -> Vec<u32> {
            page.margin.bare_numbers().filter(|number| counts[number] < (tables.len() / 3).max(2)).collect()
        };
        let is_unknown = |page: &Page| !page.holds_tables() && page.loose_count() >= MANY_FIGURES;
        let start = pages.iter().position(|page| page.holds_tables() || is_unknown(page)).unwrap_or(0);

        let (mut leaves, mut findings, mut numbered): (Vec<Leaf>, _, _) = (Vec::new(), Vec::new(), 0);
        for (position, &(index, page)) in tables.iter().enumerate() {
            let (before, mut printed) = (leaves.last().copied(), own_numbers(page));
            let asked_for = self.asked_for.and_then(|numbers| numbers.get(index - start).copied());
            let due = asked_for.or(before.map(|before| counted_on(before, index))).unwrap_or(self.first);
            let is_allowed = |&number: &u32| match before {
                _ if self.asked_for.is_some() => false,
                Some(before) => self.may_follow(before, index, number),
                // The tables may have begun on pages that were not recognised.
                None => {
                    self.proof
                        || number > self.first
                            && is_unknown(&pages[index.saturating_sub((number - self.first) as usize)])
                            && pages[index.saturating_sub((number - self.first) as usize)]
                                .margin
                                .has_number(self.first)
                }
            };
            let right = Some(due)
                .filter(|&due| page.margin.has_number(due))
                .or(printed.iter().copied().find(is_allowed));
            let mut leaf = Leaf { page, index, number: right.unwrap_or(due) };
            numbered += usize::from(right.is_some() || !printed.is_empty());
            match right {
                Some(right) => printed.retain(|&number| number != right),
                None if printed.is_empty() => findings.push(leaf.own(finding(Fault::Missing).expected(due))),
                None => {
                    let found = printed.remove(0);
                    // If the next page counts on from it, then so do we, and the slip is named once.
                    let renumbered = Leaf { number: found, ..leaf };
                    let next = tables.get(position + 1).filter(|_| self.asked_for.is_none());
                    if next
                        .is_some_and(|(index, next)| next.margin.has_number(counted_on(renumbered, *index)))
                    {
                        leaf = renumbered;
                    }
                    findings.push(leaf.own(finding(Fault::Figure).found(found).expected(due)));
                }
            }
            findings.extend(printed.iter().map(|number| leaf.own(finding(Fault::Stray).found(number))));
            leaves.push(leaf);
        }

        let not_set = self.asked_for.and_then(|numbers| numbers.get(pages.len() - start..)?.first());
        if let Some((leaf, number)) = leaves.last().zip(not_set) {
            result.add_on(*leaf, [finding(Fault::Missing).expected(format_args!("the pages from {number}"))]);
        }
        if numbered == 0 && !leaves.is_empty() {
            result.unchecked.push("no page number was recognised".into());
        } else {
            result.read += numbered;
            findings.into_iter().for_each(|finding| result.add(finding));
        }
        leaves
    }
}

/// The number of the page at `index` in the file, counting on from `before`.
fn counted_on(before: Leaf, index: usize) -> u32 {
    before.number.saturating_add((index - before.index) as u32)
}
