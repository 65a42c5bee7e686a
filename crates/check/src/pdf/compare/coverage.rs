//! Finds what is in the data but on no page.

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use zonetab_tables::{Fixed, Table};

use super::expected::{Expected, count_while};
use super::legend::Legend;
use super::rows::{Lines, Run, columns_named, stray_table};
use super::table_page::TablePage;
use crate::pdf::contents::{Contents, Shape};
use crate::pdf::read::PrintedTable;
use crate::pdf::report::{Fault, Finding, ReadBack};

/// Returns the unbroken ranges of rows below `count` that pass `test`.
fn stretches(count: usize, test: impl Fn(usize) -> bool) -> Vec<RangeInclusive<usize>> {
    let rows: Vec<usize> = (0..count).filter(|&row| test(row)).collect();
    rows.chunk_by(|a, b| a + 1 == *b).map(|stretch| stretch[0]..=stretch[stretch.len() - 1]).collect()
}

/// Finds the rows and columns that are on no page. Sample pages may lack rows. But they come in whole
/// spreads, so they must have every column of the rows that they do show.
pub(super) fn absent_cells(
    runs: &[Run],
    first_page: TablePage,
    contents: &Contents,
    sample: bool,
) -> Vec<Finding> {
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

        for rows in stretches(table.rows(), |row| !sample && !is_shown(row)) {
            // Missing rows are reported on the last page before them.
            let before = runs.iter().rfind(|run| (run.lines.index, run.rows().end()) < (index, rows.start()));
            findings.push(before.map_or(first_page, |run| run.table_page).locate(absent(0, &rows)));
        }
        for (column, has_row) in shown.iter().enumerate().skip(table.key_count()) {
            for rows in stretches(table.rows(), |row| !has_row[row] && is_shown(row)) {
                // A missing column is reported on the page that has the column before it.
                let nearness = |run: &&&Run| {
                    run.columns.iter().map(|&other| (other.abs_diff(column), other > column)).min()
                };
                let usual =
                    own.iter().find(|run| run.columns.contains(&column)).map(|run| run.table_page.number % 2);
                let holders = own.iter().filter(|run| run.rows().contains(rows.start()));
                let holder =
                    holders.min_by_key(|run| (Some(run.table_page.number % 2) != usual, nearness(run)));
                findings.extend(holder.map(|run| run.table_page.locate(absent(column, &rows))));
            }
        }
    }
    findings
}

/// Finds the runs that do not start after the previous run with the same columns.
fn out_of_order(runs: &[Run]) -> Vec<Finding> {
    let mut latest: HashMap<(usize, &[usize]), &Run> = HashMap::new();
    let mut findings = Vec::new();
    for run in runs {
        let before = latest.insert((run.lines.index, &run.columns), run);
        if let Some(before) = before.filter(|before| run.rows().start() <= before.rows().start()) {
            let legend = Legend::of(&run.lines.table.columns()[0]);
            let after = format!("what follows {}", legend.argument(before.lines.main_argument(before.last)));
            let finding = legend.finding(Fault::Order).found(legend.argument(run.start())).expected(after);
            findings.push(run.table_page.locate(finding));
        }
    }
    findings
}

/// Checks the constants that are printed once beside a table's rows, without an argument of their own.
#[derive(Default)]
pub(super) struct Constants {
    /// The constants that were found, as table, row, column and spread.
    shown: HashSet<(usize, usize, usize, u32)>,
}

/// Returns the row of `table` whose constants apply from this argument on.
fn serving(table: &Table, argument: Fixed) -> usize {
    count_while(table.rows(), |row| table.argument(row) <= argument).saturating_sub(1)
}

impl Constants {
    pub(super) fn compare(
        &mut self,
        printed: &PrintedTable,
        table_page: TablePage,
        beside: Option<&Run>,
        contents: &Contents,
        result: &mut ReadBack,
    ) {
        let mut candidates = beside.into_iter().flat_map(|run| contents.beside(run.lines.index));
        let named =
            candidates.find_map(|(index, table)| Some((index, table, columns_named(printed, table)?)));
        let Some(((index, table, columns), beside)) = named.zip(beside) else {
            return result.add_on(table_page, [stray_table(printed, contents)]);
        };
        let row = serving(table, beside.start());
        let line = Lines { first_row: row, count: 1, ..Lines::of_rows(index, table) };
        let sources = columns.iter().map(|&column| Some(line.source(column, 0))).collect();
        let comparison = Expected { columns: sources, ..line.expected() }.compare(printed, Some(0));
        result.read += comparison.read;
        result.add_on(table_page, comparison.findings);
        self.shown.extend(columns.iter().map(|&column| (index, row, column, table_page.spread())));
    }

    /// Finds the constants that are not on the same spread as the rows that they apply to.
    pub(super) fn absent(mut self, runs: &[Run], contents: &Contents) -> Vec<Finding> {
        let mut findings = Vec::new();
        // Going backwards reports them on the right-hand page.
        for run in runs.iter().rev() {
            for (index, table) in contents.beside(run.lines.index) {
                let row = serving(table, run.start());
                for (column, description) in table.columns().iter().enumerate().skip(table.key_count()) {
                    if self.shown.insert((index, row, column, run.table_page.spread())) {
                        let finding = Legend::of(description).finding(Fault::Missing);
                        findings.push(run.table_page.locate(finding.expected(table.cell(row, column))));
                    }
                }
            }
        }
        findings
    }
}
