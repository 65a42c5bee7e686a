//! Compares one printed table with the data, cell by cell. Tables of every shape are compared here.

use std::ops::RangeInclusive;

use zonetab_proof::Misread;

use super::align;
use super::expected::{Expected, ExpectedColumn};
use super::legend::signed;
use crate::pdf::read::{Heading, Line, PrintedTable, Sign};
use crate::pdf::report::{Fault, Finding};

/// The result of comparing one printed table with the data.
#[derive(Default)]
pub(super) struct Comparison {
    /// The first and last rows that the table shows, if any of its lines is a row.
    pub(super) rows: Option<RangeInclusive<usize>>,
    pub(super) findings: Vec<Finding>,
    /// Findings for shortened numbers in the first line. They are dropped if a row above turns out to be
    /// missing, since that would explain them.
    pub(super) shortened_at_top: Vec<Finding>,
    /// How many numbers were compared.
    pub(super) read: usize,
    /// How many numbers were right.
    pub(super) right: usize,
}

/// A printed line, with the row of the data that it was matched with.
struct Placed<'a> {
    line: &'a Line,
    row: usize,
    /// Whether the line should be printed without dropped digits, or `None` if the page does not show that.
    in_full: Option<bool>,
}

impl Expected<'_> {
    /// Compares `table`, whose first line is expected to be the row `start`, if that is known.
    pub(super) fn compare(&self, table: &PrintedTable, start: Option<usize>) -> Comparison {
        let mut comparison = Comparison { read: table.numeral_count(), ..Comparison::default() };
        let mut placed: Vec<Placed> = Vec::new();
        for (line, row) in table.lines.iter().zip(align::rows(&table.lines, self, start)) {
            let Some(row) = row else {
                let stray = self.arguments.legend.finding(Fault::Stray);
                comparison.findings.push(stray.at(self.title.clone()).found(line.text()));
                continue;
            };
            let next = placed.last().map(|above| above.row + 1);
            if let Some(next) = next.filter(|&next| next < row) {
                comparison.findings.push(self.lost(next..=row - 1));
            }
            placed.push(Placed { line, row, in_full: line.opens_group.filter(|_| next == Some(row)) });
        }
        comparison.rows = placed.first().zip(placed.last()).map(|(first, last)| first.row..=last.row);
        for (column, source) in self.sources() {
            self.compare_column(&table.headings[column], column, source, &placed, &mut comparison);
        }
        comparison
    }

    fn compare_column(
        &self,
        heading: &Heading,
        column: usize,
        source: &ExpectedColumn,
        placed: &[Placed],
        out: &mut Comparison,
    ) {
        // The value that a reader gets from a line: `None` for a blank cell, and `Some(None)` for a number
        // that has no single value.
        let read = |line: &Placed, sign: Sign, in_full: Option<bool>| {
            let numeral = line.line.numeral(column)?;
            // Where the numbers carry their own signs, no digits are dropped.
            let magnitude =
                source.magnitude(numeral, line.row, if sign == Sign::Either { Some(true) } else { in_full });
            Some(magnitude.and_then(|magnitude| signed(magnitude, numeral.sign, sign)))
        };
        let is_right =
            |line: &Placed, sign, in_full| read(line, sign, in_full) == (source.value)(line.row).map(Some);
        let wrong_count = |sign| placed.iter().filter(|line| !is_right(line, sign, line.in_full)).count();

        let mut sign = if source.across.is_some() { Sign::None } else { heading.sign };
        let as_printed = wrong_count(sign);
        if source.across.is_none() {
            // If another sign would put most of the wrong numbers right, the error is in the heading.
            let others = [Sign::Plus, Sign::Minus, Sign::Either].into_iter().filter(|_| as_printed > 0);
            sign = others
                .min_by_key(|&other| wrong_count(other))
                .filter(|&other| 2 * wrong_count(other) < as_printed)
                .unwrap_or(sign);
            if sign != heading.sign || !source.legend.is_stated_by(heading) {
                out.findings.push(source.legend.wrong_heading(heading, sign).at(self.title.clone()));
            }
        }

        let finding = |line: &Placed, in_full| {
            let (cell, expected) = (line.line.cells[column].as_ref(), (source.value)(line.row));
            let value = read(line, sign, in_full).flatten();
            let found = value.map(|value| value.to_string());
            let misread =
                (source.address)(line.row).zip(value).map(|(address, value)| Misread { address, value });
            let fault = match (cell, expected) {
                (None, _) => Fault::Missing,
                (_, None) => Fault::Stray,
                _ => Fault::Value,
            };
            (Finding { misread, ..source.legend.finding(fault) }.at(self.place(line.row, source)))
                .found(found.or(cell.map(|cell| format!("`{}`", cell.text))).unwrap_or_default())
                .expected(expected.map(|value| value.to_string()).unwrap_or_default())
        };
        for (index, line) in placed.iter().enumerate() {
            // Nothing stands above the first line, so it has no row to take digits from.
            let in_full = if index == 0 { Some(true) } else { line.in_full };
            if is_right(line, sign, in_full) {
                out.right += usize::from(line.line.cells[column].is_some());
            } else if is_right(line, sign, line.in_full) {
                out.shortened_at_top.push(finding(line, in_full));
            } else {
                out.findings.push(finding(line, in_full));
            }
        }
    }
}
