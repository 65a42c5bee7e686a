//! What the data has, and no page shows.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use zonetab_tables::{Fixed, Table};

use super::cells::Expected;
use super::legend::Legend;
use super::rows::{Lines, Run, columns_named, count_while, stray_table};
use super::{Contents, Leaf};
use crate::pdf::read::{Ruled, Shape};
use crate::pdf::{Fault, Finding, ReadBack};

/// The unbroken stretches of the rows below `count` that pass `test`.
fn stretches(count: usize, test: impl Fn(usize) -> bool) -> Vec<RangeInclusive<usize>> {
    let rows: Vec<usize> = (0..count).filter(|&row| test(row)).collect();
    rows.chunk_by(|a, b| a + 1 == *b).map(|stretch| stretch[0]..=stretch[stretch.len() - 1]).collect()
}

/// Rows and columns that are on no page. A proof may lack rows, but has every column of those that
/// it has, for it is of whole spreads.
pub(super) fn absent_cells(runs: &[Run], first_leaf: Leaf, contents: &Contents, proof: bool) -> Vec<Finding> {
    let mut findings = out_of_order(runs);
    for (index, table) in contents.tables(Shape::Rows).chain(contents.tables(Shape::Matrix)) {
        let own: Vec<&Run> = runs.iter().filter(|run| run.lines.index == index).collect();
        let mut shown = vec![vec![false; table.rows()]; table.columns().len()];
        for run in &own {
            run.columns.iter().for_each(|&column| shown[column][run.rows()].fill(true));
        }
        let is_shown = |row: usize| shown.iter().any(|column| column[row]);
        let absent = |column: usize, rows: &RangeInclusive<usize>| {
            let [from, to] = [rows.start(), rows.end()].map(|&row| table.argument(row));
            let arguments = Legend::of(&table.columns()[0]).arguments(from, to);
            let finding = Legend::of(&table.columns()[column]).finding(Fault::Missing);
            finding.expected(format_args!("{arguments} of {}.csv", table.name()))
        };

        for rows in stretches(table.rows(), |row| !proof && !is_shown(row)) {
            // They are missed on the last page before them.
            let before = runs.iter().rfind(|run| (run.lines.index, run.rows().end()) < (index, rows.start()));
            findings.push(before.map_or(first_leaf, |run| run.leaf).own(absent(0, &rows)));
        }
        for (column, has_row) in shown.iter().enumerate().skip(table.key_count()) {
            for rows in stretches(table.rows(), |row| !has_row[row] && is_shown(row)) {
                // It is looked for beside the column that it follows.
                let nearness = |run: &&&Run| {
                    run.columns.iter().map(|&other| (other.abs_diff(column), other > column)).min()
                };
                let usual =
                    own.iter().find(|run| run.columns.contains(&column)).map(|run| run.leaf.number % 2);
                let holders = own.iter().filter(|run| run.rows().contains(rows.start()));
                let holder = holders.min_by_key(|run| (Some(run.leaf.number % 2) != usual, nearness(run)));
                findings.extend(holder.map(|run| run.leaf.own(absent(column, &rows))));
            }
        }
    }
    findings
}

/// Runs that do not come after the last one with the same columns.
fn out_of_order(runs: &[Run]) -> Vec<Finding> {
    let mut latest: BTreeMap<(usize, &[usize]), &Run> = BTreeMap::new();
    let misplaced = |run| {
        let run: &Run = run;
        let before = latest.insert((run.lines.index, &run.columns), run)?;
        let legend = Legend::of(&run.lines.table.columns()[0]);
        let finding = || {
            let after = format!("what follows {}", legend.argument(before.lines.main_argument(before.last)));
            run.leaf.own(legend.finding(Fault::Order).found(legend.argument(run.start())).expected(after))
        };
        (run.rows().start() <= before.rows().start()).then(finding)
    };
    runs.iter().filter_map(misplaced).collect()
}

/// The constants that stand beside a table's rows, without an argument of their own.
#[derive(Default)]
pub(super) struct Constants {
    /// Table, row, column and spread.
    shown: BTreeSet<(usize, usize, usize, u32)>,
}

/// The row of `table` that serves rows from this argument on.
fn serving(table: &Table, argument: Fixed) -> usize {
    count_while(table.rows(), |row| table.argument(row) <= argument).saturating_sub(1)
}

impl Constants {
    pub(super) fn compare(
        &mut self,
        printed: &Ruled,
        leaf: Leaf,
        beside: Option<&Run>,
        contents: &Contents,
        result: &mut ReadBack,
    ) {
        let mut candidates = beside.into_iter().flat_map(|run| contents.beside(run.lines.index));
        let named =
            candidates.find_map(|(index, table)| Some((index, table, columns_named(printed, table)?)));
        let Some(((index, table, columns), beside)) = named.zip(beside) else {
            return result.add_on(leaf, [stray_table(printed, contents)]);
        };
        let row = serving(table, beside.start());
        let line = Lines { first_row: row, count: 1, ..Lines::of_rows(index, table) };
        let sources = columns.iter().map(|&column| Some(line.source(column, 0))).collect();
        let comparison = Expected { columns: sources, ..line.expected() }.compare(printed, Some(0));
        result.read += comparison.read;
        result.add_on(leaf, comparison.findings);
        self.shown.extend(columns.iter().map(|&column| (index, row, column, leaf.spread())));
    }

    /// Those that are not on the spread of the rows that they serve.
    pub(super) fn absent(mut self, runs: &[Run], contents: &Contents) -> Vec<Finding> {
        let mut findings = Vec::new();
        // Backwards, so that they are looked for on the right-hand page.
        for run in runs.iter().rev() {
            for (index, table) in contents.beside(run.lines.index) {
                let row = serving(table, run.start());
                for (column, description) in table.columns().iter().enumerate().skip(table.key_count()) {
                    if self.shown.insert((index, row, column, run.leaf.spread())) {
                        let finding = Legend::of(description).finding(Fault::Missing);
                        findings.push(run.leaf.own(finding.expected(table.cell(row, column))));
                    }
                }
            }
        }
        findings
    }
}
