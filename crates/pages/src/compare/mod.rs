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

pub(crate) use contents::Contents;

use self::critical::Criticals;
use self::numbering::Numbering;
use self::rows::Run;
use crate::read::{Page, Ruled, Shape};
use crate::{Extent, Fault, Finding, ReadBack};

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

pub(crate) fn compare(pages: &[Page], contents: &Contents, extent: &Extent) -> ReadBack {
    let proof = match extent {
        Extent::Whole => false,
        Extent::Proof(_) => true,
        Extent::Unknown => pages.first().is_some_and(Page::holds_tables),
    };
    let mut result = ReadBack { proof, ..ReadBack::default() };
    let numbering = Numbering::new(pages, contents.volume.edition(), extent, proof);
    let leaves = numbering.leaves(&mut result);
    result.pages = leaves.len();
    if leaves.is_empty() {
        result.unchecked.push("no page of tables was recognised".into());
        return result;
    }
    let unknown_pages: Vec<usize> =
        (numbering.start..pages.len()).filter(|&index| pages[index].is_unknown()).collect();

    let mut runs: Vec<Run> = Vec::new();
    let mut criticals = Criticals::new(contents, &leaves, proof);
    let mut constants = coverage::Constants::default();
    for &leaf in &leaves {
        let start = runs.len();
        for table in &leaf.page.tables {
            runs.extend(match table.shape {
                Shape::Rows => rows::compare(table, leaf, contents, &mut result),
                Shape::Matrix => matrix::compare(table, leaf, contents, &mut result),
                Shape::Beside | Shape::Steps => None,
            });
        }
        let mut small: Vec<(Option<&Run>, &Ruled)> = (leaf.page.tables.iter())
            .filter(|table| matches!(table.shape, Shape::Beside | Shape::Steps))
            .map(|table| (runs[start..].iter().rfind(|run| run.top < table.baseline), table))
            .collect();
        // A critical table runs on from one strip into the next on its right.
        let place =
            |(beside, table): &(Option<&Run>, &Ruled)| (beside.map_or(0.0, |run| run.top), table.left);
        small.sort_by(|a, b| place(a).0.total_cmp(&place(b).0).then(place(a).1.total_cmp(&place(b).1)));
        for (beside, table) in small {
            match table.shape {
                Shape::Steps => criticals.compare(table, leaf, beside, runs.last(), &mut result),
                _ => constants.compare(table, leaf, beside, contents, &mut result),
            }
        }
    }
    criticals.close(&mut result);
    ranges::compare(&leaves, &mut runs, &criticals, contents, &mut result);

    let criticals_unknown =
        criticals.none_was_found() && leaves.iter().any(|leaf| leaf.page.has_many_loose_figures());
    let mut absent = coverage::absent_cells(&runs, contents, proof);
    absent.extend(constants.absent(&runs, contents));
    if criticals_unknown {
        result.unchecked.push("the critical tables were not recognised".into());
    } else {
        absent.extend(criticals.absent(&runs));
    }
    // What is missing may well stand on the pages that were not made out.
    match unknown_pages.first().filter(|_| proof || !absent.is_empty()) {
        Some(first) => result.unchecked.push(format!(
            "the tables were not recognised on {} of the file's pages, the first being its page {}",
            unknown_pages.len(),
            first + 1
        )),
        None => absent.into_iter().for_each(|finding| result.add(finding)),
    }
    for &leaf in &leaves {
        result.add_on(leaf, overlaps(leaf.page, contents));
        if !criticals_unknown {
            result.add_on(leaf, strays(leaf.page, contents));
        }
    }
    result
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
