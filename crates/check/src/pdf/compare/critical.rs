//! Critical tables. One serves the rows beside it, or those that its caption or its page's running
//! head names, and it may run on through several strips and pages.

use std::collections::{BTreeMap, BTreeSet};

use zonetab_tables::{Critical, Entry, Fixed, Function};

use super::cells::{Comparison, Expected, Source};
use super::contents::Series;
use super::legend::Legend;
use super::rows::{Run, stray_table};
use super::{Contents, Leaf, ranges};
use crate::pdf::read::{Ruled, plain, split_range};
use crate::pdf::{Fault, Finding, ReadBack};

/// What must stand above a table's heads.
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

/// Whether `printed` has the caption of `table`. Words may follow it, as where a table continues.
fn has_caption(printed: &Ruled, table: &Critical) -> bool {
    split_range(&captioned(printed)) == split_range(&plain(&caption(table)))
}

/// A table's caption up to its last digit, with a point for a decimal comma.
fn captioned(printed: &Ruled) -> String {
    let caption = modern(&plain(&printed.caption));
    caption.trim_end_matches(|c: char| !c.is_ascii_digit()).replace(',', ".")
}

/// [`plain`] text with Δy for the 1980 volume's Δy₁.
fn modern(text: &str) -> String {
    text.replace("Δy1", "Δy")
}

/// A table's lines, with its argument in the printed column `argument_column`.
fn expected(table: &Critical, argument_column: usize) -> Expected<'_> {
    // A table with no step says that it is zero from the start.
    let zero = Entry { argument: Fixed::ZERO, value: Some(Fixed::ZERO) };
    let added = usize::from(table.entries().len() == 1);
    let entry = move |line: usize| line.checked_sub(added).map_or(zero, |index| table.entries()[index]);
    let [argument, value] = Legend::of_critical(table.function());
    let arguments =
        || Source { legend: argument, value: Box::new(move |line| Some(entry(line).argument)), across: None };
    let values = Source { legend: value, value: Box::new(move |line| entry(line).value), across: None };
    let mut columns = vec![Some(values)];
    columns.insert(argument_column, Some(arguments()));
    let (from, to) = table.northings_km();
    let side =
        if table.function().branch().is_empty() { String::new() } else { format!(", {}", caption(table)) };
    Expected {
        rows: table.entries().len() + added,
        columns,
        arguments: arguments(),
        argument_column: Some(argument_column),
        title: format!("{} for {from}–{to} km{side}", value.symbol),
    }
}

/// A table that has stopped short of its end, and should run on.
#[derive(Clone, Copy)]
struct Unfinished<'a> {
    next_line: usize,
    leaf: Leaf<'a>,
    /// Whether it may run on to a page that a proof lacks.
    may_be_cut: bool,
}

/// The critical tables that have been met so far, each by its index in the volume.
pub(super) struct Criticals<'a> {
    contents: &'a Contents<'a>,
    /// The pages of a proof; none for a whole volume.
    proof: Option<BTreeSet<u32>>,
    unfinished: BTreeMap<usize, Unfinished<'a>>,
    /// The tables that stand beside rows, with the spread.
    beside: BTreeSet<(usize, u32)>,
    /// Those on pages of their own, and the northings that each such page serves.
    apart: BTreeSet<usize>,
    served: BTreeMap<usize, (Fixed, Fixed)>,
    /// Every page on which each function has stood, by the function's series.
    pages: Vec<Vec<Leaf<'a>>>,
}

impl<'a> Criticals<'a> {
    pub(super) fn new(contents: &'a Contents<'a>, leaves: &[Leaf], proof: bool) -> Self {
        let proof = proof.then(|| leaves.iter().map(|leaf| leaf.number).collect());
        let (unfinished, beside, apart, served) = Default::default();
        Self {
            contents,
            proof,
            unfinished,
            beside,
            apart,
            served,
            pages: vec![Vec::new(); contents.series.len()],
        }
    }

    /// The place in `series` of the table for this northing.
    fn serving(&self, series: &Series, northing: Fixed) -> usize {
        let reached = series
            .members
            .partition_point(|&index| self.contents.critical(index).northings_km().0 <= northing);
        reached.saturating_sub(1)
    }

    /// The tables that `printed` may be, the likeliest first, each with the index of its series.
    fn candidates(
        &self,
        printed: &Ruled,
        leaf: Leaf,
        beside: Option<&Run>,
        last_rows: Option<&Run>,
    ) -> Vec<(usize, usize)> {
        let northings = match beside {
            Some(rows) => vec![rows.start()],
            None => {
                let captioned = Fixed::parse(split_range(&captioned(printed)).0);
                let stated = ranges::stated(leaf, self.contents).and_then(|range| range.from);
                [stated, last_rows.map(Run::start), captioned].into_iter().flatten().collect()
            }
        };
        let mut candidates = Vec::new();
        for (number, series) in self.contents.series.iter().enumerate() {
            let symbol = plain(self.contents.critical(series.members[0]).function().symbol());
            if printed.heads.iter().any(|head| head.symbol == symbol) {
                let named = northings.iter().map(|&northing| series.members[self.serving(series, northing)]);
                candidates.extend(named.map(|index| (number, index)));
                if beside.is_none() {
                    // It may also carry on the last of its kind, or follow it.
                    let last =
                        series.members.iter().rposition(|index| self.apart.contains(index)).unwrap_or(0);
                    candidates.extend(series.members[last..].iter().take(2).map(|&index| (number, index)));
                }
            }
        }
        candidates
    }

    /// Compares a table that stands `beside` some rows, or on a page that follows `last_rows`.
    pub(super) fn compare(
        &mut self,
        printed: &Ruled,
        leaf: Leaf<'a>,
        beside: Option<&Run>,
        last_rows: Option<&Run>,
        result: &mut ReadBack,
    ) {
        let compare = |(series, index): (usize, usize)| {
            let table = self.contents.critical(index);
            let [argument, value] = Legend::of_critical(table.function());
            let argument_column = usize::from(printed.heads[0].symbol == plain(value.symbol));
            let start = self.unfinished.get(&index).map_or(0, |table| table.next_line);
            let mut comparison = expected(table, argument_column).compare(printed, Some(start));
            let head = &printed.heads[argument_column].symbol;
            let head_slips = [
                (argument_column > 0)
                    .then(|| value.finding(Fault::Order).found(value.symbol).expected(argument.symbol)),
                (modern(head) != plain(argument.symbol))
                    .then(|| value.finding(Fault::Head).found(head).expected(argument.symbol)),
                (!has_caption(printed, table))
                    .then(|| value.finding(Fault::Head).found(&printed.caption).expected(caption(table))),
            ];
            comparison.findings.extend(head_slips.into_iter().flatten());
            (series, index, comparison)
        };
        let mut best: Option<(usize, usize, Comparison)> = None;
        let mut candidates = self.candidates(printed, leaf, beside, last_rows);
        candidates.sort_by_key(|&(_, index)| !has_caption(printed, self.contents.critical(index)));
        for next in candidates.into_iter().map(compare) {
            if best.as_ref().is_none_or(|best| next.2.findings.len() < best.2.findings.len()) {
                best = Some(next);
            }
            if best.as_ref().is_some_and(|best| best.2.findings.is_empty()) {
                break;
            }
        }
        let Some((series, index, comparison)) = best else {
            return result.add_on(leaf, [stray_table(printed, self.contents)]);
        };
        result.read +=
            comparison.read + if printed.caption.starts_with(|c: char| c.is_ascii_digit()) { 2 } else { 0 };
        result.add_on(leaf, comparison.findings);
        if let Some(lines) = comparison.rows {
            self.follow(index, lines.into_inner(), leaf, beside.is_none(), result);
        }
        self.pages[series].push(leaf);
        if beside.is_some() {
            self.beside.insert((index, leaf.spread()));
        } else {
            self.apart.insert(index);
            let (from, to) = self.contents.critical(index).northings_km();
            let served = self.served.entry(leaf.index).or_insert((from, to));
            *served = (served.0.min(from), served.1.max(to));
        }
    }

    /// Notes that these lines of a table stand on `leaf`, and names any that were passed over.
    fn follow(
        &mut self,
        index: usize,
        (first, last): (usize, usize),
        leaf: Leaf<'a>,
        apart: bool,
        result: &mut ReadBack,
    ) {
        let data = expected(self.contents.critical(index), 0);
        let is_cut =
            |neighbour| apart && self.proof.as_ref().is_some_and(|pages| !pages.contains(&neighbour));
        let (cut_before, may_be_cut) =
            (is_cut(leaf.number.saturating_sub(1)), is_cut(leaf.number.saturating_add(1)));
        let earlier = self.unfinished.remove(&index);
        match earlier.filter(|earlier| earlier.next_line <= first) {
            Some(earlier)
                if earlier.next_line == first || earlier.may_be_cut && earlier.leaf.index != leaf.index => {}
            Some(earlier) => result.add_on(earlier.leaf, [data.lost(earlier.next_line..=first - 1)]),
            None => {
                if let Some(earlier) = earlier {
                    self.blame_end(index, earlier, result);
                }
                result.add_on(leaf, (first > 0 && !cut_before).then(|| data.lost(0..=first - 1)));
            }
        }
        if last + 1 < data.rows {
            self.unfinished.insert(index, Unfinished { next_line: last + 1, leaf, may_be_cut });
        }
    }

    fn blame_end(&self, index: usize, table: Unfinished, result: &mut ReadBack) {
        let data = expected(self.contents.critical(index), 0);
        result.add_on(table.leaf, (!table.may_be_cut).then(|| data.lost(table.next_line..=data.rows - 1)));
    }

    /// Names the tables that never reached their end.
    pub(super) fn close(&self, result: &mut ReadBack) {
        self.unfinished.iter().for_each(|(&index, &table)| self.blame_end(index, table, result));
    }

    /// Whether the volume has critical tables, and no page showed one.
    pub(super) fn none_was_found(&self) -> bool {
        !self.pages.is_empty() && self.pages.iter().all(Vec::is_empty)
    }

    /// The northings served by a page that has only critical tables.
    pub(super) fn served_by(&self, leaf: Leaf) -> Option<(Fixed, Fixed)> {
        self.served.get(&leaf.index).copied()
    }

    /// Whether the table of `series` for these rows may follow them, on a page that a proof lacks.
    /// The main table's δ and σ tables stand together, so one of them beside the rows calls for all.
    fn may_lie_outside_proof(&self, series: &Series, rows: &Run) -> bool {
        let stands_with_others = |series: &Series| {
            series.table == 0
                && self.contents.critical(series.members[0]).function() != Function::SecondDifference
        };
        let is_beside = |other: &Series| {
            self.beside.contains(&(other.members[self.serving(other, rows.start())], rows.leaf.spread()))
        };
        self.proof.is_some() && !(stands_with_others(series) && self.contents.series.iter().any(is_beside))
    }

    /// The tables that are neither on the spread of the rows that they serve, nor on a page of their own.
    pub(super) fn absent(&self, runs: &[Run]) -> Vec<Finding> {
        let mut findings = Vec::new();
        for (series, pages) in self.contents.series.iter().zip(&self.pages) {
            let mut blamed = BTreeSet::new();
            for run in runs.iter().filter(|run| run.lines.index == series.table) {
                let end = run.lines.main_argument(run.last);
                let needed = series.members[self.serving(series, run.start())..]
                    .iter()
                    .take_while(|&&index| self.contents.critical(index).northings_km().0 < end);
                for &index in needed {
                    let place = (index, run.leaf.spread());
                    let is_found = self.apart.contains(&index) || self.beside.contains(&place);
                    if is_found || self.may_lie_outside_proof(series, run) || !blamed.insert(place) {
                        continue;
                    }
                    // It is looked for on the side of the spread where the last of its kind stood.
                    let usual = pages.iter().rfind(|leaf| leaf.index < run.leaf.index).or(pages.first());
                    let on_that_side = |other: &&Run| {
                        other.leaf.spread() == place.1
                            && usual.is_some_and(|usual| usual.number % 2 == other.leaf.number % 2)
                    };
                    let leaf = runs.iter().find(on_that_side).unwrap_or(run).leaf;
                    let table = self.contents.critical(index);
                    let [_, legend] = Legend::of_critical(table.function());
                    findings
                        .push(leaf.own(legend.finding(Fault::Missing).expected(expected(table, 0).title)));
                }
            }
        }
        findings
    }
}
