//! Compares the critical tables with the data.
//!
//! A critical table applies to the rows beside it, or to those that its caption or its page's running header
//! names. It may continue through several strips and pages.

use std::collections::{HashMap, HashSet};

use zonetab_tables::{Address, Critical, Entry, Fixed, Function, Half};

use super::cells::Comparison;
use super::expected::{Expected, ExpectedColumn};
use super::legend::Legend;
use super::rows::{Run, stray_table};
use super::running_header;
use super::table_page::TablePage;
use crate::pdf::contents::{Contents, Series};
use crate::pdf::read::{PrintedTable, plain, split_range};
use crate::pdf::report::{Fault, Finding, ReadBack};

/// Returns the caption that must stand above the table's headings.
fn caption(table: &Critical) -> String {
    let (function, (from, to)) = (table.function(), table.northings_km());
    match (table.spread(), function.branch()) {
        (Some((least, most)), _) => format!("{least}–{most}"),
        _ if matches!(function, Function::EpsilonX | Function::EpsilonY) => format!("{from}–{to}"),
        (_, "+") => "Δy > 0".into(),
        (_, "-") => "Δy < 0".into(),
        _ => "Δy ≷ 0".into(),
    }
}

/// Whether `printed` has the caption of `table`. More words may follow, such as a note that the table
/// continues.
fn has_caption(printed: &PrintedTable, table: &Critical) -> bool {
    split_range(&captioned(printed)) == split_range(&plain(&caption(table)))
}

/// Returns a printed caption up to its last digit, with any decimal comma changed to a point.
fn captioned(printed: &PrintedTable) -> String {
    let caption = modern(&plain(&printed.caption));
    caption.trim_end_matches(|c: char| !c.is_ascii_digit()).replace(',', ".")
}

/// Replaces the 1980 book's symbol Δy₁ by Δy, in text that has been through [`plain`].
fn modern(text: &str) -> String {
    text.replace("Δy1", "Δy")
}

/// Returns the lines that the critical table at `index` should show, with its argument in the printed column
/// `argument_column`.
fn expected<'a>(contents: &Contents<'a>, index: usize, argument_column: usize) -> Expected<'a> {
    let table = contents.critical(index);
    // A table without any step is printed with a first line of zeros.
    let zero = Entry { argument: Fixed::ZERO, value: Some(Fixed::ZERO) };
    let added = usize::from(table.entries().len() == 1);
    let entry = move |line: usize| line.checked_sub(added).map_or(zero, |index| table.entries()[index]);
    let column = |legend, half| ExpectedColumn {
        legend,
        value: Box::new(move |line| match half {
            Half::Argument => Some(entry(line).argument),
            Half::Value => entry(line).value,
        }),
        address: Box::new(move |line| {
            line.checked_sub(added).map(|entry| Address::Entry { table: index, entry, half })
        }),
        across: None,
    };
    let [argument, value] = Legend::of_critical(table.function());
    let mut columns = vec![Some(column(value, Half::Value))];
    columns.insert(argument_column, Some(column(argument, Half::Argument)));
    let (from, to) = table.northings_km();
    let side =
        if table.function().branch().is_empty() { String::new() } else { format!(", {}", caption(table)) };
    Expected {
        rows: table.entries().len() + added,
        columns,
        arguments: column(argument, Half::Argument),
        argument_column: Some(argument_column),
        title: format!("{} for {from}–{to} km{side}", value.symbol),
    }
}

/// A critical table whose printed lines stop before its end, and which should continue elsewhere.
#[derive(Clone, Copy)]
struct Unfinished<'a> {
    next_line: usize,
    table_page: TablePage<'a>,
    /// Whether the table may continue on a page that is not among the sample pages.
    may_be_cut: bool,
}

/// The critical tables that have been found so far. Each is identified by its index in the volume.
pub(super) struct Criticals<'a> {
    contents: &'a Contents<'a>,
    /// The numbers of the sample pages, or `None` for a whole volume.
    sample: Option<HashSet<u32>>,
    /// For each critical table of the volume, where its printed lines stopped short, if they did.
    unfinished: Vec<Option<Unfinished<'a>>>,
    /// The tables that stand beside rows, each with its spread.
    beside: HashSet<(usize, u32)>,
    /// The tables that stand on pages without rows.
    apart: HashSet<usize>,
    /// The northings that each page without rows covers, by the page's index in the file.
    served: HashMap<usize, (Fixed, Fixed)>,
    /// The function and the page of each printed table.
    pages: Vec<(Function, TablePage<'a>)>,
}

impl<'a> Criticals<'a> {
    pub(super) fn new(contents: &'a Contents<'a>, table_pages: &[TablePage], sample: bool) -> Self {
        let sample = sample.then(|| table_pages.iter().map(|table_page| table_page.number).collect());
        let unfinished = vec![None; contents.volume.critical().len()];
        let (beside, apart, served, pages) = Default::default();
        Self { contents, sample, unfinished, beside, apart, served, pages }
    }

    /// Returns the indices of the tables of `series`, from the one for this northing on.
    fn serving<'s>(&self, series: &'s Series, northing: Fixed) -> &'s [usize] {
        let is_reached = |&index: &usize| self.contents.critical(index).northings_km().0 <= northing;
        &series.members[series.members.partition_point(is_reached).saturating_sub(1)..]
    }

    /// Lists the indices of the tables that `printed` may be, the likeliest first.
    fn candidates(
        &self,
        printed: &PrintedTable,
        table_page: TablePage,
        beside: Option<&Run>,
        last_rows: Option<&Run>,
    ) -> Vec<usize> {
        let captioned = Fixed::parse(split_range(&captioned(printed)).0);
        let northings = match beside {
            Some(rows) => {
                // Several bands of εy may serve the rows of one page.
                let is_band =
                    printed.headings.iter().any(|heading| heading.symbol == Function::EpsilonY.symbol());
                let among_rows = rows.start()..rows.lines.main_argument(rows.last);
                let band = captioned.filter(|from| is_band && among_rows.contains(from));
                [rows.start()].into_iter().chain(band).collect::<Vec<_>>()
            }
            None => {
                let stated = running_header::stated(table_page, self.contents).and_then(|range| range.from);
                [stated, last_rows.map(Run::start), captioned].into_iter().flatten().collect()
            }
        };
        let mut candidates = Vec::new();
        for series in &self.contents.series {
            let symbol = plain(series.function.symbol());
            if printed.headings.iter().any(|heading| heading.symbol == symbol) {
                candidates.extend(northings.iter().map(|&northing| self.serving(series, northing)[0]));
                if beside.is_none() {
                    // The printed table may also continue the last one of its series, or be the next.
                    let last = series.members.iter().rposition(|index| self.apart.contains(index));
                    candidates.extend(series.members[last.unwrap_or(0)..].iter().take(2));
                }
            }
        }
        candidates.sort_by_cached_key(|&index| !has_caption(printed, self.contents.critical(index)));
        candidates
    }

    /// Compares `printed` with the table at `index`, from the line that the table has reached.
    fn compare_with(&self, printed: &PrintedTable, index: usize) -> Comparison {
        let table = self.contents.critical(index);
        let [argument, value] = Legend::of_critical(table.function());
        let argument_column = usize::from(printed.headings[0].symbol == plain(value.symbol));
        let start = self.unfinished[index].map_or(0, |table| table.next_line);
        let mut comparison = expected(self.contents, index, argument_column).compare(printed, Some(start));
        let (heading, findings) = (&printed.headings[argument_column].symbol, &mut comparison.findings);
        if argument_column > 0 {
            findings.push(value.finding(Fault::Order).found(value.symbol).expected(argument.symbol));
        }
        if modern(heading) != plain(argument.symbol) {
            findings.push(value.finding(Fault::Heading).found(heading).expected(argument.symbol));
        }
        if !has_caption(printed, table) {
            findings.push(value.finding(Fault::Heading).found(&printed.caption).expected(caption(table)));
        }
        comparison
    }

    /// Compares a table that stands `beside` some rows, or on a page that follows `last_rows`.
    pub(super) fn compare(
        &mut self,
        printed: &PrintedTable,
        table_page: TablePage<'a>,
        beside: Option<&Run>,
        last_rows: Option<&Run>,
        result: &mut ReadBack,
    ) {
        let mut best: Option<(usize, Comparison)> = None;
        for index in self.candidates(printed, table_page, beside, last_rows) {
            let comparison = self.compare_with(printed, index);
            let faults = comparison.findings.len();
            if best.as_ref().is_none_or(|(_, best)| faults < best.findings.len()) {
                best = Some((index, comparison));
            }
            if faults == 0 {
                break;
            }
        }
        let Some((index, comparison)) = best else {
            return result.add_on(table_page, [stray_table(printed, self.contents)]);
        };
        result.read +=
            comparison.read + if printed.caption.starts_with(|c: char| c.is_ascii_digit()) { 2 } else { 0 };
        result.add_on(table_page, comparison.findings);
        if let Some(lines) = comparison.rows {
            self.follow(index, lines.into_inner(), table_page, beside.is_none(), result);
        }
        self.pages.push((self.contents.critical(index).function(), table_page));
        if beside.is_some() {
            self.beside.insert((index, table_page.spread()));
        } else {
            self.apart.insert(index);
            let (from, to) = self.contents.critical(index).northings_km();
            let served = self.served.entry(table_page.index).or_insert((from, to));
            *served = (served.0.min(from), served.1.max(to));
        }
    }

    /// Records that these lines of a table are printed on `table_page`, and reports any lines that were
    /// skipped.
    fn follow(
        &mut self,
        index: usize,
        (first, last): (usize, usize),
        table_page: TablePage<'a>,
        apart: bool,
        result: &mut ReadBack,
    ) {
        let data = expected(self.contents, index, 0);
        let is_cut =
            |neighbour| apart && self.sample.as_ref().is_some_and(|pages| !pages.contains(&neighbour));
        let (cut_before, may_be_cut) =
            (is_cut(table_page.number.saturating_sub(1)), is_cut(table_page.number.saturating_add(1)));
        let earlier = self.unfinished[index].take();
        match earlier.filter(|earlier| earlier.next_line <= first) {
            Some(earlier)
                if earlier.next_line == first
                    || earlier.may_be_cut && earlier.table_page.index != table_page.index => {}
            Some(earlier) => result.add_on(earlier.table_page, [data.lost(earlier.next_line..=first - 1)]),
            None => {
                self.report_missing_end(index, earlier, result);
                result.add_on(table_page, (first > 0 && !cut_before).then(|| data.lost(0..=first - 1)));
            }
        }
        if last + 1 < data.rows {
            self.unfinished[index] = Some(Unfinished { next_line: last + 1, table_page, may_be_cut });
        }
    }

    fn report_missing_end(&self, index: usize, table: Option<Unfinished>, result: &mut ReadBack) {
        if let Some(table) = table.filter(|table| !table.may_be_cut) {
            let data = expected(self.contents, index, 0);
            result.add_on(table.table_page, [data.lost(table.next_line..=data.rows - 1)]);
        }
    }

    /// Reports the tables whose last lines were never found.
    pub(super) fn close(&self, result: &mut ReadBack) {
        for (index, &table) in self.unfinished.iter().enumerate() {
            self.report_missing_end(index, table, result);
        }
    }

    /// Whether the volume has critical tables, and no page showed one.
    pub(super) fn none_was_found(&self) -> bool {
        !self.contents.series.is_empty() && self.pages.is_empty()
    }

    /// Returns the northings that a page covers, if it has only critical tables.
    pub(super) fn served_by(&self, table_page: TablePage) -> Option<(Fixed, Fixed)> {
        self.served.get(&table_page.index).copied()
    }

    /// Whether the table of `series` for these `rows` may be on a page that is not among the sample pages.
    /// The main table's δ and σ tables are always printed together, so if one is beside the rows, all must
    /// be.
    fn may_lie_outside_sample(&self, series: &Series, rows: &Run) -> bool {
        let stands_with_others = series.table == 0 && series.function != Function::SecondDifference;
        let is_beside = |other: &Series| {
            self.beside.contains(&(self.serving(other, rows.start())[0], rows.table_page.spread()))
        };
        self.sample.is_some() && !(stands_with_others && self.contents.series.iter().any(is_beside))
    }

    /// Finds the tables that are neither on the spread of their rows nor on a page of their own.
    pub(super) fn absent(&self, runs: &[Run]) -> Vec<Finding> {
        let mut findings = Vec::new();
        for series in &self.contents.series {
            let own = self.pages.iter().filter(|(function, _)| *function == series.function);
            let pages: Vec<TablePage> = own.map(|&(_, table_page)| table_page).collect();
            let mut reported = HashSet::new();
            for run in runs.iter().filter(|run| run.lines.index == series.table) {
                let end = run.lines.main_argument(run.last);
                let is_needed = |&&index: &&usize| self.contents.critical(index).northings_km().0 < end;
                for &index in self.serving(series, run.start()).iter().take_while(is_needed) {
                    let place = (index, run.table_page.spread());
                    let is_found = self.apart.contains(&index) || self.beside.contains(&place);
                    if is_found || self.may_lie_outside_sample(series, run) || !reported.insert(place) {
                        continue;
                    }
                    // The table is reported on the side of the spread where the previous one of its series
                    // stood.
                    let usual =
                        pages.iter().rfind(|page| page.index < run.table_page.index).or(pages.first());
                    let on_that_side = |other: &&Run| {
                        other.table_page.spread() == place.1
                            && usual.is_some_and(|usual| usual.number % 2 == other.table_page.number % 2)
                    };
                    let table_page = runs.iter().find(on_that_side).unwrap_or(run).table_page;
                    let [_, legend] = Legend::of_critical(series.function);
                    let title = expected(self.contents, index, 0).title;
                    findings.push(table_page.locate(legend.finding(Fault::Missing).expected(title)));
                }
            }
        }
        findings
    }
}
