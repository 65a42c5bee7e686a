//! Compares the pages, as they were read, with the volume's data.
//!
//! Each table on a page is placed in the data by its own figures and compared cell by cell. Then
//! come the questions that no one table answers: page numbers, running heads, and what is nowhere.
//!
//! One slip is blamed once. A wrong head is not held against the figures under it, nor a lost row
//! against those that take their leading digits from it.

mod align;
mod cells;
mod contents;
mod coverage;
mod critical;
mod legend;
mod matrix;
mod numbering;
mod ranges;
mod rows;

pub use contents::{Contents, down_key};
pub use legend::Legend;

use self::coverage::Constants;
use self::critical::Criticals;
use self::numbering::Numbering;
use self::rows::Run;
use crate::pdf::read::{Page, Ruled, Shape};
use crate::pdf::{Extent, Fault, Finding, ReadBack};

/// The next page of tables is at most this far on: past a blank page and a half-title.
const NEXT_TABLE_PAGE: usize = 3;

/// A page of tables, in its place in the volume.
#[derive(Clone, Copy)]
struct Leaf<'a> {
    page: &'a Page,
    /// Its place in the file, from 0.
    index: usize,
    /// The number that it has, or ought to have.
    number: u32,
}

impl Leaf<'_> {
    /// The same for two facing pages.
    fn spread(self) -> u32 {
        self.number / 2
    }

    /// `finding`, on this page.
    fn own(self, finding: Finding) -> Finding {
        Finding { page: self.number, pdf_page: self.index + 1, ..finding }
    }
}

impl ReadBack {
    fn add_on(&mut self, leaf: Leaf, findings: impl IntoIterator<Item = Finding>) {
        findings.into_iter().for_each(|finding| self.add(leaf.own(finding)));
    }
}

/// Whether `pages` show no main table, but have other figures that could be one.
fn main_tables_are_unknown(pages: &[Page]) -> bool {
    let mut tables = pages.iter().filter(|page| page.holds_tables()).flat_map(|page| &page.tables);
    !tables.any(|table| matches!(table.shape, Shape::Rows | Shape::Matrix))
        && pages.iter().any(Page::has_many_loose_figures)
}

pub(crate) fn compare(pages: &[Page], contents: &Contents, extent: &Extent) -> ReadBack {
    let proof = match extent {
        Extent::Whole => false,
        Extent::Pages(_) => true,
        Extent::Unknown => pages.first().is_some_and(Page::holds_tables),
    };
    let mut result = ReadBack { is_sample: proof, ..ReadBack::default() };
    let numbering = Numbering::new(pages, contents.volume.edition(), extent, proof);
    if !pages.iter().any(Page::holds_tables) || main_tables_are_unknown(&pages[numbering.start..]) {
        result.unchecked.push("no page of this edition's tables was recognised".into());
        return result;
    }
    let leaves = numbering.leaves(&mut result);
    result.pages = leaves.len();

    let mut found = Found {
        runs: Vec::new(),
        criticals: Criticals::new(contents, &leaves, proof),
        constants: Constants::default(),
    };
    for &leaf in &leaves {
        found.compare_page(leaf, contents, &mut result);
    }
    found.criticals.close(&mut result);
    ranges::compare(&leaves, &mut found.runs, &found.criticals, contents, &mut result);

    let criticals_unknown =
        found.criticals.none_was_found() && leaves.iter().any(|leaf| leaf.page.has_many_loose_figures());
    for &leaf in &leaves {
        result.add_on(leaf, overlaps(leaf.page, contents));
        if !criticals_unknown {
            result.add_on(leaf, strays(leaf.page, contents));
        }
    }

    // What is missing is not blamed where it may well stand on a page that was not made out.
    let unknown: Vec<usize> = (numbering.start..pages.len())
        .filter(|&index| {
            pages[index].is_unknown() && !ranges::is_back_matter(&pages[index], index, &leaves, contents)
        })
        .collect();
    let mut absent = coverage::absent_cells(&found.runs, leaves[0], contents, proof);
    absent.extend(found.constants.absent(&found.runs, contents));
    let is_near = |finding: &mut Finding| {
        unknown.iter().any(|index| finding.pdf_page.abs_diff(index + 1) <= NEXT_TABLE_PAGE)
    };
    let mut excused = absent.extract_if(.., is_near).count();
    if criticals_unknown {
        result.unchecked.push("the critical tables were not recognised".into());
    } else if unknown.is_empty() {
        absent.extend(found.criticals.absent(&found.runs));
    } else {
        excused += found.criticals.absent(&found.runs).len();
    }
    absent.into_iter().for_each(|finding| result.add(finding));
    if let Some(first) = unknown.first().filter(|_| proof || excused > 0) {
        let (count, first) = (unknown.len(), first + 1);
        result.unchecked.push(format!(
            "the tables were not recognised on {count} of the file's pages, the first being its page {first}"
        ));
    }
    result
}

/// What the pages so far have shown.
struct Found<'a> {
    runs: Vec<Run<'a>>,
    criticals: Criticals<'a>,
    constants: Constants,
}

impl<'a> Found<'a> {
    /// Compares a page's main tables, and then the small ones, which serve the rows beside them.
    fn compare_page(&mut self, leaf: Leaf<'a>, contents: &Contents<'a>, result: &mut ReadBack) {
        let earlier = self.runs.len();
        let mut small: Vec<&Ruled> = Vec::new();
        for table in &leaf.page.tables {
            match table.shape {
                Shape::Rows => self.runs.extend(rows::compare(table, leaf, contents, result)),
                Shape::Matrix => self.runs.extend(matrix::compare(table, leaf, contents, result)),
                Shape::Beside | Shape::Steps => small.push(table),
            }
        }
        let runs = &self.runs[earlier..];
        let band = |table: &Ruled| runs.iter().rposition(|run| run.top < table.baseline);
        // A critical table runs on from one strip into the next on its right.
        small.sort_by(|a, b| band(a).cmp(&band(b)).then(a.left.total_cmp(&b.left)));
        for table in small {
            let beside = band(table).map(|band| &runs[band]);
            match table.shape {
                Shape::Steps => self.criticals.compare(table, leaf, beside, self.runs.last(), result),
                _ => self.constants.compare(table, leaf, beside, contents, result),
            }
        }
    }
}

fn overlaps(page: &Page, contents: &Contents) -> impl Iterator<Item = Finding> {
    page.overlaps.iter().map(|overlap| {
        let [first, second] = &overlap.texts;
        contents.finding(Fault::Overlap, &overlap.head).found(format_args!("`{first}` and `{second}`"))
    })
}

/// The figures of a page that are in no cell, apart from those that are blamed for an overlap.
fn strays(page: &Page, contents: &Contents) -> Vec<Finding> {
    let overlaps = |text: &String| page.overlaps.iter().any(|overlap| overlap.texts.contains(text));
    let stray = |head: &str, first: &str, count: usize| {
        let finding = contents.finding(Fault::Stray, head);
        if count == 1 {
            finding.found(first)
        } else {
            finding.found(format_args!("{first} (with {} more)", count - 1))
        }
    };
    let in_tables = page.tables.iter().flat_map(|table| {
        let apart = table.strays.iter().filter(|(_, text)| !overlaps(text));
        apart.map(|(head, text)| stray(&table.heads[*head].symbol, text, 1))
    });
    let loose = page.loose.iter().filter(|loose| loose.count > 1 || !overlaps(&loose.first));
    in_tables.chain(loose.map(|loose| stray(&loose.head, &loose.first, loose.count))).collect()
}
