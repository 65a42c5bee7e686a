//! The result of a collation, and the warnings that go with it.

use std::collections::HashSet;

use crate::findings::{Cell, ColumnSummary, PageCoverage, Reason, Unplaced, Verdict};

/// If at least this many values were given and fewer than half are identical, the edition is probably wrong.
const LEAST_CELLS_TO_DOUBT_EDITION: usize = 50;
/// The edition is also in doubt if at least this many lines match no row, and they outnumber those that do.
const LEAST_LINES_TO_DOUBT_EDITION: usize = 20;
/// The reasons that concern a whole page, each with the words that come before the page numbers in a warning.
const PAGE_CAUSES: [(Reason, &str); 4] = [
    (Reason::DamagedPage, "damage to"),
    (Reason::UnknownFont, "text in a font without known characters on"),
    (Reason::NoText, "no text on"),
    (Reason::NoTable, "no table recognised on"),
];

/// Everything that was found in the collated files.
#[derive(Debug, Clone)]
pub struct Collation {
    /// Every number that was given, in the order of the files and their lines.
    pub cells: Vec<Cell>,
    /// The verdicts counted for each column that was given.
    pub columns: Vec<ColumnSummary>,
    /// How much was given of each page of tables, in order.
    pub coverage: Vec<PageCoverage>,
    /// The text that could not be assigned to a cell, and the pages that could not be read.
    pub unplaced: Vec<Unplaced>,
    /// How many numbers were not collated because they belong to another part than the one asked for.
    pub left_out: usize,
    /// The name of the main table's argument, such as `x0_km`.
    pub argument: &'static str,
    /// Whether it is known how the original was computed, and so which last digits its arithmetic explains.
    pub knows_arithmetic: bool,
    /// Whether the numbers were also compared with those that the original's makers would have computed.
    pub knows_as_made: bool,
}

impl Collation {
    /// Returns how many of the computed values are identical, and how many were given. Differences and
    /// critical tables are not counted.
    pub fn primary_identical(&self) -> (usize, usize) {
        let primary = || self.columns.iter().filter(|column| column.primary);
        (
            primary().map(|column| column.counts[Verdict::Identical as usize]).sum(),
            primary().flat_map(|column| column.counts).sum(),
        )
    }

    /// Returns a sentence for each thing that the counts of verdicts do not show: pages and text that were
    /// not collated, and signs that the book is another edition.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        for of_file in self.unplaced.chunk_by(|a, b| a.file == b.file) {
            let file = &of_file[0].file;
            warnings.extend(unread_pages(of_file).iter().map(|clause| format!("{file}: {clause}")));
        }
        let unreadable = || self.cells.iter().filter(|cell| cell.verdict == Verdict::Unreadable);
        if let Some(Cell { file, line, .. }) = unreadable().next() {
            let count = unreadable().count();
            warnings.push(format!("{file}: unreadable cells: {count}, the first on line {line}"));
        }
        let is_line = |left: &&Unplaced| PAGE_CAUSES.iter().all(|(reason, _)| *reason != left.reason);
        let lines = || self.unplaced.iter().filter(is_line);
        if let Some(Unplaced { file, file_page, line, .. }) = lines().next() {
            let page = if *file_page > 1 { format!(", page {file_page}") } else { String::new() };
            warnings.push(format!(
                "lines with text that could not be placed: {}, the first in {file}{page}, line {line}",
                lines().count()
            ));
        }
        let (identical, given) = self.primary_identical();
        if given >= LEAST_CELLS_TO_DOUBT_EDITION && 2 * identical < given {
            warnings.push("most cells differ: these may be the tables of another edition".into());
        } else if self.most_lines_match_no_row() {
            warnings.push("most lines match no row: these may be the tables of another edition".into());
        }
        warnings
    }

    fn most_lines_match_no_row(&self) -> bool {
        let placed: HashSet<_> =
            self.cells.iter().map(|cell| (&cell.file, cell.file_page, cell.line)).collect();
        let unmatched = self.unplaced.iter().filter(|left| left.reason == Reason::NoRow).count();
        unmatched >= LEAST_LINES_TO_DOUBT_EDITION && unmatched > placed.len()
    }
}

/// Names the pages of one file that were not read, with a clause for each cause: `no text on pages 3, 5–7`.
pub(crate) fn unread_pages(unplaced: &[Unplaced]) -> Vec<String> {
    let clause = |(reason, cause): (Reason, &str)| {
        let pages: Vec<usize> =
            unplaced.iter().filter(|left| left.reason == reason).map(|left| left.file_page).collect();
        let range = |run: &[usize]| match run {
            [first, .., last] => format!("{first}–{last}"),
            _ => run[0].to_string(),
        };
        let ranges: Vec<String> = pages.chunk_by(|a, b| a + 1 == *b).map(range).collect();
        let noun = if pages.len() == 1 { "page" } else { "pages" };
        (!pages.is_empty()).then(|| format!("{cause} {noun} {}", ranges.join(", ")))
    };
    PAGE_CAUSES.into_iter().filter_map(clause).collect()
}
