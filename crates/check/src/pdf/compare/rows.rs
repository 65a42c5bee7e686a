//! Compares tables that have one line for each argument, and records which rows each page shows.

use std::ops::RangeInclusive;

use zonetab_tables::{Address, Fixed, Table};

use super::cells::Comparison;
use super::expected::{Expected, ExpectedColumn};
use super::legend::Legend;
use super::symbols::finding_under;
use super::table_page::TablePage;
use crate::pdf::contents::{Contents, Shape, down_key};
use crate::pdf::read::{PrintedTable, plain};
use crate::pdf::report::{Fault, Finding, ReadBack};

/// A table's rows, arranged as printed lines. In a double-entry table a line holds several rows, and a table
/// with three arguments has a block of lines for each value of the first.
#[derive(Clone, Copy)]
pub(super) struct Lines<'a> {
    /// The table that the rows belong to.
    pub(super) table: &'a Table,
    /// The table's index in the volume.
    pub(super) index: usize,
    pub(super) first_row: usize,
    pub(super) rows_per_line: usize,
    pub(super) count: usize,
}

impl<'a> Lines<'a> {
    pub(super) fn of_rows(index: usize, table: &'a Table) -> Self {
        Self { table, index, first_row: 0, rows_per_line: 1, count: table.rows() }
    }

    /// Returns the first row on a line.
    pub(super) fn row(self, line: usize) -> usize {
        self.first_row + line * self.rows_per_line
    }

    /// Returns the table's first argument on a line, which is the one that running headers give.
    pub(super) fn main_argument(self, line: usize) -> Fixed {
        self.table.cell(self.row(line), 0)
    }

    /// Returns the values of one column, taken `offset` rows into each line.
    pub(super) fn source(self, column: usize, offset: usize) -> ExpectedColumn<'a> {
        ExpectedColumn {
            legend: Legend::of(&self.table.columns()[column]),
            value: Box::new(move |line| Some(self.table.cell(self.row(line) + offset, column))),
            address: Box::new(move |line| {
                let cell = Address::Cell { table: self.index, row: self.row(line) + offset, column };
                (column >= self.table.key_count()).then_some(cell)
            }),
            across: None,
        }
    }

    /// Returns these lines as data to compare with. The caller adds the printed columns.
    pub(super) fn expected(self) -> Expected<'a> {
        let leading =
            self.table.columns()[..down_key(self.table)].iter().enumerate().map(|(index, column)| {
                let value = self.table.cell(self.first_row, index);
                Legend::of(column).arguments(value, value)
            });
        Expected {
            rows: self.count,
            columns: Vec::new(),
            arguments: self.source(down_key(self.table), 0),
            argument_column: None,
            title: leading.collect::<Vec<_>>().join(", "),
        }
    }
}

/// Consecutive lines of a table, as one page shows them.
pub(super) struct Run<'a> {
    pub(super) table_page: TablePage<'a>,
    /// The top of the run's headings, in points from the top of the page.
    pub(super) top: f32,
    pub(super) lines: Lines<'a>,
    /// The indices of the columns of values that the run shows.
    pub(super) columns: Vec<usize>,
    /// The run's first line. Once the running headers have been checked, this and `last` take in missing
    /// lines too.
    pub(super) first: usize,
    pub(super) last: usize,
    pub(super) shortened_at_top: Vec<Finding>,
}

/// A printed table, compared with the part of the data that it was taken for.
pub(super) struct Match<'a> {
    pub(super) lines: Lines<'a>,
    /// The indices of the columns of values that it shows. A double-entry table has one.
    pub(super) columns: Vec<usize>,
    pub(super) comparison: Comparison,
}

impl<'a> Match<'a> {
    /// Adds the comparison to `result`. Returns the table's run, if any of its lines is a row.
    pub(super) fn record(
        self,
        top: f32,
        table_page: TablePage<'a>,
        result: &mut ReadBack,
    ) -> Option<Run<'a>> {
        let Self { lines, columns, comparison } = self;
        result.read += comparison.read;
        result.add_on(table_page, comparison.findings);
        let (first, last) = comparison.rows?.into_inner();
        let shortened_at_top = comparison.shortened_at_top;
        Some(Run { table_page, top, lines, columns, first, last, shortened_at_top })
    }
}

impl Run<'_> {
    /// Returns the rows of the data that the run holds.
    pub(super) fn rows(&self) -> RangeInclusive<usize> {
        self.lines.row(self.first)..=self.lines.row(self.last + 1) - 1
    }

    /// Returns the first argument of the run's first line.
    pub(super) fn start(&self) -> Fixed {
        self.lines.main_argument(self.first)
    }
}

/// Returns the column of `data` that each heading of `table` names, or `None` if a heading names none.
pub(super) fn columns_named(table: &PrintedTable, data: &Table) -> Option<Vec<usize>> {
    let named = |symbol: &String| data.columns().iter().position(|column| plain(column.symbol()) == *symbol);
    table.headings.iter().map(|heading| named(&heading.symbol)).collect()
}

/// Compares `table` with whichever of the volume's tables has its headings and most of its numbers.
pub(super) fn compare<'a>(table: &PrintedTable, contents: &Contents<'a>) -> Option<Match<'a>> {
    let mut best: Option<Match> = None;
    for (index, data) in contents.tables(Shape::Rows) {
        let Some(columns) = columns_named(table, data) else { continue };
        let lines = Lines::of_rows(index, data);
        let expected = Expected {
            columns: columns.iter().map(|&column| Some(lines.source(column, 0))).collect(),
            argument_column: columns.iter().position(|&column| column == 0),
            ..lines.expected()
        };
        let comparison = expected.compare(table, None);
        let is_exact = comparison.right == comparison.read;
        if best.as_ref().is_none_or(|best| comparison.right > best.comparison.right) {
            best = Some(Match { lines, columns, comparison });
        }
        if is_exact {
            break;
        }
    }
    let mut best = best?;
    best.comparison.findings.extend(misplaced_columns(best.lines.table, &best.columns));
    best.columns.retain(|&column| column != 0);
    Some(best)
}

/// Returns the finding that a whole printed table is not the volume's, or stands beside no rows.
pub(super) fn stray_table(table: &PrintedTable, contents: &Contents) -> Finding {
    let last = table.headings.last().map_or("", |heading| &heading.symbol);
    finding_under(contents, Fault::Stray, last).found(table.lines[0].text())
}

/// Checks the order of the columns. The argument must come first and the rest in the data's order, because a
/// column of differences belongs to the column on its left.
fn misplaced_columns(table: &Table, printed: &[usize]) -> Vec<Finding> {
    let legend = |column: usize| Legend::of(&table.columns()[column]);
    let mut due = printed.to_vec();
    due.sort_unstable();
    let misplaced = printed.iter().zip(due).filter(|(found, due)| *found != due).map(|(&found, due)| {
        legend(found).finding(Fault::Order).found(legend(found).symbol).expected(legend(due).symbol)
    });
    let no_argument =
        (!printed.contains(&0)).then(|| legend(0).finding(Fault::Missing).expected("the whole column"));
    no_argument.into_iter().chain(misplaced).collect()
}
