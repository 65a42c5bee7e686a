//! The pages, and the printer's signatures, that differ between two printings.

use serde::Serialize;

use super::fingerprint::PrintedPage;
use super::pairing::{Pairing, runs};
use crate::format::range;

/// Some pages of one PDF, serialised as their labels.
#[derive(Debug, Clone, Serialize)]
#[serde(transparent)]
pub(super) struct PageList {
    labels: Vec<String>,
    /// The labels with each unbroken run shortened to its ends: `ii`, `62–65`.
    #[serde(skip)]
    pub(super) runs: Vec<String>,
}

impl PageList {
    fn of(pages: &[PrintedPage], indices: &[usize]) -> Self {
        let label = |index: usize| pages[index].label.clone();
        let run = |ends: [usize; 2]| range(ends.map(label), "–");
        Self { labels: indices.iter().copied().map(label).collect(), runs: runs(indices).map(run).collect() }
    }
}

/// How the pages of a new printing differ from those of an old one.
#[derive(Debug, Clone, Serialize)]
pub struct PageChanges {
    /// The labels of all pages that are changed or added, and then of those that are removed.
    pages: Vec<String>,
    /// The pages whose label is in both printings, and whose content differs.
    #[serde(skip)]
    pub(super) changed: PageList,
    pub(super) added_pages: PageList,
    pub(super) removed_pages: PageList,
    /// The signatures of the new printing that the old one's plates cannot print, counted from 1.
    pub(super) signatures: Vec<usize>,
    /// How many pages make a signature.
    pub(super) signature_pages: usize,
}

impl PageChanges {
    /// Compares two printings, the new one of which is bound in signatures of `signature_pages`.
    ///
    /// A reader finds a page by its label, so pages are paired by those. A plate holds whatever pages fall on
    /// it, so signatures are compared by position: one page more in the foreword changes all that follow.
    pub fn between(old: &[PrintedPage], new: &[PrintedPage], signature_pages: usize) -> Self {
        let [old_labels, new_labels] = [old, new].map(|pages| pages.iter().map(|page| &page.label));
        let Pairing { common, removed, added } = Pairing::of(old_labels, new_labels);
        let differing = common.into_iter().filter(|&[was, is]| old[was].fingerprint != new[is].fingerprint);
        let mut changed: Vec<usize> = differing.map(|[_, is]| is).collect();
        changed.sort_unstable();
        let mut to_print = [&changed[..], &added].concat();
        to_print.sort_unstable();

        let plates = |pages: &[PrintedPage], index| {
            let signature: &[PrintedPage] = pages.chunks(signature_pages).nth(index)?;
            Some(signature.iter().map(|page| page.fingerprint.clone()).collect::<Vec<_>>())
        };
        let signatures =
            (0..new.len().div_ceil(signature_pages)).filter(|&n| plates(old, n) != plates(new, n));
        let removed_pages = PageList::of(old, &removed);
        Self {
            pages: [PageList::of(new, &to_print).labels, removed_pages.labels.clone()].concat(),
            changed: PageList::of(new, &changed),
            added_pages: PageList::of(new, &added),
            removed_pages,
            signatures: signatures.map(|index| index + 1).collect(),
            signature_pages,
        }
    }

    /// Whether the two printings have the same pages.
    pub fn is_empty(&self) -> bool {
        self.pages.is_empty() && self.signatures.is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printing(pages: &str) -> Vec<PrintedPage> {
        let page = |page: &str| {
            let (label, content) = page.split_once(':').unwrap();
            PrintedPage { label: label.into(), fingerprint: content.into() }
        };
        pages.split(' ').map(page).collect()
    }

    #[test]
    fn a_longer_foreword_changes_few_pages_and_every_later_signature() {
        let old = printing("i:a ii:b iii:c iv:d 1:e 2:f 3:g 4:h");
        let new = printing("i:a ii:b iii:c iv:D v:x vi:y 1:e 2:f 3:g 4:h");
        let changes = PageChanges::between(&old, &new, 2);
        assert_eq!(changes.pages, ["iv", "v", "vi"]);
        assert_eq!(changes.added_pages.runs, ["v–vi"]);
        assert_eq!(changes.signatures, [2, 3, 4, 5]);
        assert!(PageChanges::between(&old, &old, 2).is_empty());
    }
}
