//! A page of tables with its number, which is where findings are reported.

use zonetab_tables::Fixed;

use crate::pdf::read::Page;
use crate::pdf::report::{Finding, ReadBack};

/// A page that holds tables, with its position in the file and in the volume.
#[derive(Clone, Copy)]
pub(super) struct TablePage<'a> {
    pub(super) page: &'a Page,
    /// The page's index in the file, counted from 0.
    pub(super) index: usize,
    /// The number that the page has, or ought to have.
    pub(super) number: u32,
}

/// What a page of tables was found to hold.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Covered {
    /// The page's index in the file, counted from 0.
    pub(crate) index: usize,
    pub(crate) number: u32,
    /// The index of the table whose rows the page has, unless it has only critical tables.
    pub(crate) table: Option<usize>,
    /// The least and the greatest main argument.
    pub(crate) keys: Option<[Fixed; 2]>,
}

impl TablePage<'_> {
    /// Returns the number of the spread, which two facing pages share.
    pub(super) fn spread(self) -> u32 {
        self.number / 2
    }

    /// Returns `finding` with this page filled in.
    pub(super) fn locate(self, finding: Finding) -> Finding {
        Finding { page: self.number, pdf_page: self.index + 1, ..finding }
    }
}

impl ReadBack {
    /// Adds `findings` that were made on `page`.
    pub(super) fn add_on(&mut self, page: TablePage, findings: impl IntoIterator<Item = Finding>) {
        findings.into_iter().for_each(|finding| self.add(page.locate(finding)));
    }
}
