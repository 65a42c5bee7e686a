//! Compares the pages that were read with the volume's data.
//!
//! First each table on a page is matched with the data by its own numbers, and compared cell by cell. Then
//! come the checks that span pages: the page numbers, the running headers, and whatever is on no page at all.
//!
//! Each error is reported once. A wrong sign in a column's heading is one finding, and not one for each row.
//! A missing row is not counted against the rows that take their leading digits from it.

mod align;
mod cells;
mod coverage;
mod critical;
mod expected;
mod legend;
mod matrix;
mod numbering;
mod ranges;
mod rows;
mod running_header;
mod symbols;
mod table_page;

use self::coverage::Constants;
use self::critical::Criticals;
use self::numbering::{Numbering, Sequence};
use self::rows::{Run, stray_table};
use self::running_header::is_back_matter;
use self::symbols::finding_under;
pub(super) use self::symbols::symbols;
pub(super) use self::table_page::Covered;
use self::table_page::TablePage;
use crate::pdf::contents::{Contents, Shape};
use crate::pdf::extent::Extent;
use crate::pdf::read::{LooseNumerals, Page, PrintedTable};
use crate::pdf::report::{Fault, Finding, ReadBack};
use crate::pdf::sort::sort_by_distance;

/// The next page of tables is at most this many pages on: past a blank page and a half-title.
const NEXT_TABLE_PAGE: usize = 3;

/// Whether `pages` show no main table, but have other numbers that could be one in an unknown layout.
fn main_tables_are_unknown(pages: &[Page]) -> bool {
    let mut tables = pages.iter().filter(|page| page.holds_tables()).flat_map(|page| &page.tables);
    !tables.any(|table| matches!(table.shape, Shape::Rows | Shape::Matrix))
        && pages.iter().any(Page::has_many_loose_numerals)
}

/// Compares `pages` with the volume that has these `contents`. Also returns what each page of tables covers.
pub(super) fn compare(pages: &[Page], contents: &Contents, extent: &Extent) -> (ReadBack, Vec<Covered>) {
    let read = |sequence, demand| compare_as(pages, contents, sequence, demand);
    let opens_with_tables = pages.first().is_some_and(Page::holds_tables);
    let is_marked = || pages.iter().filter(|page| page.holds_tables()).all(|page| page.is_marked_as_sample);
    match (extent, opens_with_tables) {
        (Extent::Pages(numbers), _) => read(Sequence::AskedFor(numbers), Demand::Sample),
        (Extent::Whole, _) | (Extent::Either, false) => read(Sequence::Whole, Demand::Recognised),
        // A volume that has lost pages may open with a table too, so a submitted sample must say that it is
        // one.
        (Extent::Submitted { may_be_partial: false }, true) if !is_marked() => {
            read(Sequence::Spreads, Demand::Everything)
        }
        (Extent::Either | Extent::Submitted { .. }, true) => read(Sequence::Spreads, Demand::Sample),
        (Extent::Submitted { may_be_partial: false }, false) => read(Sequence::Whole, Demand::Everything),
        (Extent::Submitted { may_be_partial: true }, false) => {
            // A volume that is allowed to lack pages may still have them all.
            let whole = read(Sequence::Whole, Demand::Recognised);
            let part = read(Sequence::SpreadsAfterFrontMatter, Demand::Sample);
            if whole.0.wrong_count <= part.0.wrong_count { whole } else { part }
        }
    }
}

/// Which of the volume's numbers must be found.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Demand {
    /// The numbers of the spreads that the file has.
    Sample,
    /// All, except any that may be on a page which was not recognised.
    Recognised,
    /// All, without exception.
    Everything,
}

fn compare_as(
    pages: &[Page],
    contents: &Contents,
    sequence: Sequence,
    demand: Demand,
) -> (ReadBack, Vec<Covered>) {
    let is_sample = demand == Demand::Sample;
    let mut result = ReadBack { is_sample, ..ReadBack::default() };
    let numbering = Numbering::new(pages, contents.volume.edition(), sequence);
    if !pages.iter().any(Page::holds_tables) || main_tables_are_unknown(&pages[numbering.start..]) {
        result.unchecked.push("no page of this edition's tables was recognised".into());
        return (result, Vec::new());
    }
    let table_pages = numbering.table_pages(&mut result);
    result.pages = table_pages.len();

    let criticals = Criticals::new(contents, &table_pages, is_sample);
    let mut found = Found { runs: Vec::new(), criticals, constants: Constants::default() };
    for &table_page in &table_pages {
        found.compare_page(table_page, contents, &mut result);
    }
    found.criticals.close(&mut result);
    let covered = ranges::compare(&table_pages, &mut found.runs, &found.criticals, contents, &mut result);

    let criticals_unknown = found.criticals.none_was_found()
        && table_pages.iter().any(|table_page| table_page.page.has_many_loose_numerals());
    for &table_page in &table_pages {
        result.add_on(table_page, overlaps(table_page.page, contents));
        if !criticals_unknown {
            result.add_on(table_page, strays(table_page.page, contents));
        }
    }

    // What was not found may be on a page that was not recognised. It is then left unchecked instead of being
    // reported as missing, unless the whole volume has to be found.
    let is_unknown = |&index: &usize| {
        pages[index].is_unknown() && !is_back_matter(&pages[index], index, &table_pages, contents)
    };
    let unknown: Vec<usize> = (numbering.start..pages.len()).filter(is_unknown).collect();
    let is_near_unknown = |finding: &mut Finding| {
        unknown.iter().any(|index| finding.pdf_page.abs_diff(index + 1) <= NEXT_TABLE_PAGE)
    };
    let mut absent = coverage::absent_cells(&found.runs, table_pages[0], contents, is_sample);
    absent.extend(found.constants.absent(&found.runs, contents));
    let mut unread: Vec<Finding> = absent.extract_if(.., is_near_unknown).collect();
    let absent_criticals = found.criticals.absent(&found.runs);
    if criticals_unknown || !unknown.is_empty() {
        unread.extend(absent_criticals);
    } else {
        absent.extend(absent_criticals);
    }

    if criticals_unknown {
        result.unchecked.push("the critical tables were not recognised".into());
    }
    if let Some(first) = unknown.first().filter(|_| is_sample || !unread.is_empty()) {
        let (count, first) = (unknown.len(), first + 1);
        result.unchecked.push(format!(
            "the tables were not recognised on {count} of the file's pages, the first being its page {first}"
        ));
    }
    absent.extend(unread.into_iter().filter(|_| demand == Demand::Everything));
    absent.into_iter().for_each(|finding| result.add(finding));
    (result, covered)
}

/// The tables that have been found on the pages so far.
struct Found<'a> {
    runs: Vec<Run<'a>>,
    criticals: Criticals<'a>,
    constants: Constants,
}

impl<'a> Found<'a> {
    /// Compares a page's main tables, and then the small ones, which apply to the rows beside them.
    fn compare_page(&mut self, table_page: TablePage<'a>, contents: &Contents<'a>, result: &mut ReadBack) {
        let earlier = self.runs.len();
        let is_main = |table: &&PrintedTable| matches!(table.shape, Shape::Rows | Shape::Matrix);
        let (main, mut small): (Vec<_>, Vec<_>) = table_page.page.tables.iter().partition(is_main);
        for table in main {
            let matched = if table.shape == Shape::Rows {
                rows::compare(table, contents)
            } else {
                matrix::compare(table, table_page, contents)
            };
            match matched {
                Some(matched) => self.runs.extend(matched.record(table.top, table_page, result)),
                None => result.add_on(table_page, [stray_table(table, contents)]),
            }
        }
        let runs = &self.runs[earlier..];
        let band = |table: &PrintedTable| runs.iter().rposition(|run| run.top < table.baseline);
        // A critical table runs on from one strip into the next on its right. The sorts are stable, so the
        // order is by band, and within a band from left to right.
        sort_by_distance(&mut small, |table| table.left);
        small.sort_by_cached_key(|table| band(table));
        for table in small {
            let beside = band(table).map(|band| &runs[band]);
            match table.shape {
                Shape::Critical => {
                    self.criticals.compare(table, table_page, beside, self.runs.last(), result)
                }
                _ => self.constants.compare(table, table_page, beside, contents, result),
            }
        }
    }
}

/// Reports the numbers of a page that are printed over something else.
fn overlaps(page: &Page, contents: &Contents) -> impl Iterator<Item = Finding> {
    page.overlaps.iter().map(|overlap| {
        let [first, second] = &overlap.texts;
        finding_under(contents, Fault::Overlap, &overlap.heading)
            .found(format_args!("`{first}` and `{second}`"))
    })
}

/// Reports the numbers of a page that are in no cell, except those already reported as overlapping.
fn strays(page: &Page, contents: &Contents) -> Vec<Finding> {
    let overlaps = |text: &String| page.overlaps.iter().any(|overlap| overlap.texts.contains(text));
    let stray = |LooseNumerals { heading, first, count }: &LooseNumerals| {
        let more = if *count == 1 { String::new() } else { format!(" (with {} more)", count - 1) };
        finding_under(contents, Fault::Stray, heading).found(format_args!("{first}{more}"))
    };
    let all = page.tables.iter().flat_map(|table| &table.strays).chain(&page.loose);
    all.filter(|loose| loose.count > 1 || !overlaps(&loose.first)).map(stray).collect()
}
