//! Tables with a line for each argument, and the runs of rows that a page shows.

use std::ops::RangeInclusive;

use zonetab_tables::{Fixed, Table};

use super::cells::{Comparison, Expected, Source};
use super::contents::down_key;
use super::legend::Legend;
use super::{Contents, Leaf};
use crate::pdf::read::{Ruled, Shape, plain};
use crate::pdf::{Fault, Finding, ReadBack};

/// How many of the numbers from 0 up to `count` pass `test`, which those after them all fail.
pub(super) fn count_while(count: usize, test: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low.midpoint(high);
        if test(middle) { low = middle + 1 } else { high = middle }
    }
    low
}

/// A table's rows as printed lines. By double entry, a line holds several rows, and a table with
/// three arguments has a set of lines for each value of the first.
#[derive(Clone, Copy)]
pub(super) struct Lines<'a> {
    /// The table, and its index in the volume.
    pub(super) table: &'a Table,
    pub(super) index: usize,
    pub(super) first_row: usize,
    pub(super) rows_per_line: usize,
    pub(super) count: usize,
}

impl<'a> Lines<'a> {
    pub(super) fn of_rows(index: usize, table: &'a Table) -> Self {
        Self { table, index, first_row: 0, rows_per_line: 1, count: table.rows() }
    }

    /// The first row on a line.
    pub(super) fn row(self, line: usize) -> usize {
        self.first_row + line * self.rows_per_line
    }

    /// The table's first argument on a line. Running heads give its range.
    pub(super) fn main_argument(self, line: usize) -> Fixed {
        self.table.cell(self.row(line), 0)
    }

    /// A column of the table, at `offset` rows into each line.
    pub(super) fn source(self, column: usize, offset: usize) -> Source<'a> {
        Source {
            legend: Legend::of(&self.table.columns()[column]),
            value: Box::new(move |line| Some(self.table.cell(self.row(line) + offset, column))),
            across: None,
        }
    }

    /// These lines, with no printed column yet.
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

/// Some lines of a table, as one page shows them.
pub(super) struct Run<'a> {
    pub(super) leaf: Leaf<'a>,
    /// Where its heads begin, down the page.
    pub(super) top: f32,
    pub(super) lines: Lines<'a>,
    /// The indices of its columns of values.
    pub(super) columns: Vec<usize>,
    /// Its first and last lines; once the running heads have been read, lost ones included.
    pub(super) first: usize,
    pub(super) last: usize,
    pub(super) shortened_at_top: Vec<Finding>,
}

impl<'a> Run<'a> {
    /// Adds a `comparison` of `table` to the `result`, and gives its run if it has rows.
    pub(super) fn record(
        table: &Ruled,
        leaf: Leaf<'a>,
        (lines, columns, comparison): (Lines<'a>, Vec<usize>, Comparison),
        result: &mut ReadBack,
    ) -> Option<Self> {
        result.read += comparison.read;
        result.add_on(leaf, comparison.findings);
        let (first, last) = comparison.rows?.into_inner();
        Some(Self {
            leaf,
            top: table.top,
            lines,
            columns,
            first,
            last,
            shortened_at_top: comparison.shortened_at_top,
        })
    }

    /// The rows of the table that it holds.
    pub(super) fn rows(&self) -> RangeInclusive<usize> {
        self.lines.row(self.first)..=self.lines.row(self.last + 1) - 1
    }

    /// The first argument of its first line.
    pub(super) fn start(&self) -> Fixed {
        self.lines.main_argument(self.first)
    }
}

/// The column of `data` that each head of `table` names, if they all name one.
pub(super) fn columns_named(table: &Ruled, data: &Table) -> Option<Vec<usize>> {
    let named = |symbol: &String| data.columns().iter().position(|column| plain(column.symbol()) == *symbol);
    table.heads.iter().map(|head| named(&head.symbol)).collect()
}

/// Compares `table` with that one of the volume's tables which has its heads and most of its figures.
pub(super) fn compare<'a>(
    table: &Ruled,
    leaf: Leaf<'a>,
    contents: &Contents<'a>,
    result: &mut ReadBack,
) -> Option<Run<'a>> {
    let mut best: Option<(Lines, Vec<usize>, Comparison)> = None;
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
        if best.as_ref().is_none_or(|(.., best)| comparison.right > best.right) {
            best = Some((lines, columns, comparison));
        }
        if is_exact {
            break;
        }
    }
    let Some((lines, mut columns, mut comparison)) = best else {
        result.add_on(leaf, [stray_table(table, contents)]);
        return None;
    };
    comparison.findings.extend(misplaced_columns(lines.table, &columns));
    columns.retain(|&column| column != 0);
    Run::record(table, leaf, (lines, columns, comparison), result)
}

/// The finding that a whole table is none of the volume's, or has no rows to serve.
pub(super) fn stray_table(table: &Ruled, contents: &Contents) -> Finding {
    let last = table.heads.last().map_or("", |head| &head.symbol);
    contents.finding(Fault::Stray, last).found(table.lines[0].text())
}

/// The argument stands first and the rest in the data's order, for a difference is that of the
/// column on its left.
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
