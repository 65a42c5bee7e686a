//! One printed table against the data, cell by cell. Every shape of table comes through here.

use std::ops::RangeInclusive;

use zonetab_tables::Fixed;

use super::align;
use super::legend::{Legend, signed};
use crate::pdf::read::{Figure, Head, Line, Ruled, Sign};
use crate::pdf::{Fault, Finding};

/// What stands under one head.
pub(super) struct Source<'a> {
    pub(super) legend: Legend,
    /// The value in each row; none where the cell is to be blank.
    pub(super) value: Box<dyn Fn(usize) -> Option<Fixed> + 'a>,
    /// The argument in its head, in a double-entry table. Such a head has no sign or unit to give.
    pub(super) across: Option<String>,
}

/// The data that a printed table may be part of.
pub(super) struct Expected<'a> {
    pub(super) rows: usize,
    /// One for each printed column; none for one that is not the data's.
    pub(super) columns: Vec<Option<Source<'a>>>,
    /// The rows' rising arguments, and the printed column that has them.
    pub(super) arguments: Source<'a>,
    pub(super) argument_column: Option<usize>,
    /// What tells this table from others of its kind, for findings.
    pub(super) title: String,
}

/// How a printed table compares.
#[derive(Default)]
pub(super) struct Comparison {
    /// Its first and last rows, if any of its lines is a row.
    pub(super) rows: Option<RangeInclusive<usize>>,
    pub(super) findings: Vec<Finding>,
    /// Shortened figures in its first line. They are wrong unless a row above them is lost.
    pub(super) shortened_at_top: Vec<Finding>,
    /// How many figures it has, and how many of those are right.
    pub(super) read: usize,
    pub(super) right: usize,
}

/// A printed line, with the row that it is.
struct Placed<'a> {
    line: &'a Line,
    row: usize,
    /// Whether its figures stand in full; unknown where that cannot be seen.
    in_full: Option<bool>,
}

impl Source<'_> {
    /// The magnitude of `figure` in `row`. The row above is taken from the data, since it has been
    /// blamed already if the page has it otherwise.
    fn magnitude(&self, figure: Figure, row: usize, in_full: Option<bool>) -> Option<Fixed> {
        let full = self.legend.in_full(figure);
        let above = row.checked_sub(1).and_then(&self.value);
        match (above, in_full) {
            (None, _) | (_, Some(true)) => full,
            (_, None) if full.is_some() && full == (self.value)(row).map(Fixed::abs) => full,
            (Some(above), _) => self.legend.restored(figure, above),
        }
    }

    /// Whether a cell could be this column's in `row`, whatever its sign.
    fn resembles(&self, figure: Option<Figure>, row: usize) -> bool {
        match (figure, (self.value)(row)) {
            (Some(figure), Some(value)) => {
                self.legend.in_full(figure) == Some(value.abs())
                    || self.legend.restored(figure, value) == Some(value.abs())
            }
            (figure, value) => figure.is_none() && value.is_none(),
        }
    }
}

impl Expected<'_> {
    fn sources(&self) -> impl Iterator<Item = (usize, &Source<'_>)> {
        self.columns.iter().enumerate().filter_map(|(column, source)| Some((column, source.as_ref()?)))
    }

    pub(super) fn width(&self) -> usize {
        self.sources().count()
    }

    /// How many cells of `line` could be those of `row`.
    pub(super) fn agreement(&self, line: &Line, row: usize) -> usize {
        self.sources().filter(|(column, source)| source.resembles(line.figure(*column), row)).count()
    }

    pub(super) fn has_argument_of(&self, line: &Line, row: usize) -> bool {
        row < self.rows
            && self.argument_column.is_some_and(|column| self.arguments.resembles(line.figure(column), row))
    }

    /// The row whose argument `line` has, if that is read as it stands.
    pub(super) fn row_named_by(&self, line: &Line) -> Option<usize> {
        let argument = Some(self.arguments.legend.alone(line.figure(self.argument_column?)?)?);
        let row = super::rows::count_while(self.rows, |row| (self.arguments.value)(row) < argument);
        (row < self.rows && (self.arguments.value)(row) == argument).then_some(row)
    }

    /// The arguments of some rows, for a finding.
    pub(super) fn name(&self, rows: &RangeInclusive<usize>) -> String {
        let [from, to] =
            [rows.start(), rows.end()].map(|&row| (self.arguments.value)(row).unwrap_or_default());
        self.arguments.legend.arguments(from, to)
    }

    /// The finding that whole `rows` are missing.
    pub(super) fn lost(&self, rows: RangeInclusive<usize>) -> Finding {
        self.arguments.legend.finding(Fault::Missing).at(self.title.clone()).expected(self.name(&rows))
    }

    fn place(&self, row: usize, source: &Source) -> String {
        let parts = [&self.title, &self.name(&(row..=row)), source.across.as_deref().unwrap_or_default()];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
    }

    /// Compares `table`, whose first line is expected to be the row `start`, if that is known.
    pub(super) fn compare(&self, table: &Ruled, start: Option<usize>) -> Comparison {
        let mut comparison = Comparison { read: table.figure_count(), ..Comparison::default() };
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
            self.compare_column(&table.heads[column], column, source, &placed, &mut comparison);
        }
        comparison
    }

    fn compare_column(
        &self,
        head: &Head,
        column: usize,
        source: &Source,
        placed: &[Placed],
        out: &mut Comparison,
    ) {
        // What a reader gets from a line; nothing for a blank, and `Some(None)` for no one value.
        let read = |line: &Placed, sign: Sign, in_full: Option<bool>| {
            let figure = line.line.figure(column)?;
            // Where the figures carry their own signs, no digits are dropped.
            let magnitude =
                source.magnitude(figure, line.row, if sign == Sign::Either { Some(true) } else { in_full });
            Some(magnitude.and_then(|magnitude| signed(magnitude, figure.sign, sign)))
        };
        let is_right =
            |line: &Placed, sign, in_full| read(line, sign, in_full) == (source.value)(line.row).map(Some);
        let slips = |sign| placed.iter().filter(|line| !is_right(line, sign, line.in_full)).count();

        let mut sign = if source.across.is_some() { Sign::None } else { head.sign };
        let as_printed = slips(sign);
        if source.across.is_none() {
            // If another sign would put most of the slips right, it is the head that is wrong.
            let others = [Sign::Plus, Sign::Minus, Sign::Either].into_iter().filter(|_| as_printed > 0);
            sign = others
                .min_by_key(|&other| slips(other))
                .filter(|&other| 2 * slips(other) < as_printed)
                .unwrap_or(sign);
            if sign != head.sign || !source.legend.is_stated_by(head) {
                out.findings.push(source.legend.wrong_head(head, sign).at(self.title.clone()));
            }
        }

        let finding = |line: &Placed, in_full| {
            let (cell, expected) = (line.line.cells[column].as_ref(), (source.value)(line.row));
            let found = read(line, sign, in_full).flatten().map(|value| value.to_string());
            let fault = match (cell, expected) {
                (None, _) => Fault::Missing,
                (_, None) => Fault::Stray,
                _ => Fault::Figure,
            };
            (source.legend.finding(fault).at(self.place(line.row, source)))
                .found(found.or(cell.map(|cell| format!("`{}`", cell.text))).unwrap_or_default())
                .expected(expected.map(|value| value.to_string()).unwrap_or_default())
        };
        for (index, line) in placed.iter().enumerate() {
            // Nothing stands above the first line, so its digits are its own.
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
