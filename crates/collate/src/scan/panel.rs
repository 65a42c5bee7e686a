//! The volume's tables as a reader expects to find them: lines of numbers, each in every form that a page may
//! print.

use std::collections::HashMap;

use zonetab_check::pdf::{Contents, Shape, Sign, down_key};
use zonetab_tables::{ColumnUnit, Fixed, Role, Table};

use super::text::Span;
use crate::digits::{Agreement, DISTINCTIVE_LENGTH, Digits, Key, Likeness};

/// The position of the argument among a panel's columns.
pub(super) const KEY: usize = 0;
/// A number that occurs in more rows than this does not help to identify a row.
const MOST_ROWS_PER_NUMERAL: usize = 100;
/// How many of the rows that share most numbers with a line are tried.
const LIKELY_ROWS: usize = 4;

/// How a column's values are written as digits.
#[derive(Debug, Clone, Copy)]
enum Notation {
    Decimal,
    /// Degrees and minutes.
    Minutes,
    /// Degrees, minutes and seconds.
    Seconds,
}

/// One printed column.
pub(super) struct PanelColumn {
    /// The column's index in its table.
    pub(super) index: usize,
    /// In a double-entry table, how many rows of the table this column comes after the first row of its line.
    offset: usize,
    pub(super) role: Role,
    /// How many digits the column prints when it drops the leading ones.
    pub(super) kept: Option<u8>,
    /// How many decimals the page prints.
    shown: u8,
    /// How many decimals the values have.
    pub(super) decimals: u8,
    notation: Notation,
}

/// Lines that are printed one after another: a table with one argument, or one quantity of a double-entry
/// table.
pub(super) struct Panel<'a> {
    table: &'a Table,
    /// The table's index in the volume.
    pub(super) index: usize,
    pub(super) is_matrix: bool,
    first_row: usize,
    rows_per_line: usize,
    pub(super) lines: usize,
    /// The argument, and then the values from left to right.
    pub(super) columns: Vec<PanelColumn>,
}

/// The ways in which one cell may be printed.
#[derive(Debug, Clone, Copy)]
pub(super) struct Forms {
    pub(super) full: Digits,
    others: [Option<Digits>; 2],
    is_negative: bool,
    /// Whether the cell's minus sign is printed beside it, and not in its heading.
    has_own_sign: bool,
    /// The fewest digits that another book may shorten the cell to, where this volume prints it in full.
    shortest: Option<u8>,
}

impl PanelColumn {
    pub(super) fn new(table: &Table, index: usize, offset: usize) -> Self {
        let description = &table.columns()[index];
        let decimals = match description.role() {
            Role::Key => (0..table.rows()).map(|row| table.cell(row, index).decimals()).max().unwrap_or(0),
            _ => description.decimals(),
        };
        Self {
            index,
            offset,
            role: description.role(),
            kept: description.kept_digits().map(|kept| kept as u8),
            shown: decimals - description.exponent(),
            decimals,
            notation: match description.unit() {
                ColumnUnit::AngleInMinutes => Notation::Minutes,
                ColumnUnit::AngleInSeconds => Notation::Seconds,
                _ => Notation::Decimal,
            },
        }
    }

    /// Returns the digits of `value`, as printed in full.
    pub(super) fn digits(&self, value: Fixed) -> Digits {
        let units = value.round(self.decimals).units().unsigned_abs();
        let (whole, fraction) = (units / self.unit(), units % self.unit());
        let (whole, least) = match self.notation {
            Notation::Decimal => (whole, 1),
            Notation::Minutes => (whole / 60 * 100 + whole % 60, 3),
            Notation::Seconds => (whole / 3600 * 10_000 + whole / 60 % 60 * 100 + whole % 60, 5),
        };
        Digits::of(whole * self.unit() + fraction, least + self.shown, self.shown)
    }

    /// Returns the magnitude of a number that is printed in full, in units of the column's last place.
    /// Returns `None` if the number has the wrong count of decimals, or is not a valid angle.
    pub(super) fn in_full(&self, digits: Digits) -> Option<i64> {
        let (whole, fraction) = (digits.value / self.unit(), digits.value % self.unit());
        let sixtieths = |two_digits: u64| Some(two_digits % 100).filter(|&part| part < 60);
        let whole = match self.notation {
            Notation::Decimal => whole,
            Notation::Minutes => whole / 100 * 60 + sixtieths(whole)?,
            Notation::Seconds => whole / 10_000 * 3600 + sixtieths(whole / 100)? * 60 + sixtieths(whole)?,
        };
        (digits.decimals.unwrap_or(0) == self.shown).then_some((whole * self.unit() + fraction) as i64)
    }

    /// Whether `digits` are the last `kept` digits of a number, with a decimal mark only if it falls among
    /// them.
    pub(super) fn is_tail(&self, digits: Digits, kept: u8) -> bool {
        matches!(self.notation, Notation::Decimal)
            && digits.count == kept
            && digits.decimals == (0 < self.shown && self.shown < kept).then_some(self.shown)
    }

    /// Returns how many units of the last printed place make one.
    fn unit(&self) -> u64 {
        10u64.pow(self.shown.into())
    }
}

impl<'a> Panel<'a> {
    fn of_rows(index: usize, table: &'a Table) -> Self {
        let columns = (0..table.columns().len()).map(|column| PanelColumn::new(table, column, 0)).collect();
        Self { table, index, is_matrix: false, first_row: 0, rows_per_line: 1, lines: table.rows(), columns }
    }

    /// Returns a panel for each quantity of a double-entry `table`, and for each value of its arguments
    /// before the last two.
    fn matrices(index: usize, table: &'a Table) -> Vec<Self> {
        let down = down_key(table);
        let rows_alike_in = |keys: usize| {
            let is_alike = |&row: &usize| (0..keys).all(|key| table.cell(row, key) == table.cell(0, key));
            (0..table.rows()).take_while(is_alike).count()
        };
        let (rows, rows_per_line) = (rows_alike_in(down), rows_alike_in(down + 1));
        let panel = |first_row, column| {
            let values = (0..rows_per_line).map(|offset| PanelColumn::new(table, column, offset));
            let columns = [PanelColumn::new(table, down, 0)].into_iter().chain(values).collect();
            let lines = rows / rows_per_line;
            Self { table, index, is_matrix: true, first_row, rows_per_line, lines, columns }
        };
        let quantities = table.key_count()..table.columns().len();
        let firsts = (0..table.rows()).step_by(rows.max(1));
        firsts.flat_map(|first| quantities.clone().map(move |column| panel(first, column))).collect()
    }

    /// Returns the row of the table that a cell of the panel belongs to.
    pub(super) fn table_row(&self, line: usize, column: usize) -> usize {
        self.first_row + line * self.rows_per_line + self.columns[column].offset
    }

    pub(super) fn value(&self, line: usize, column: usize) -> Fixed {
        self.table.cell(self.table_row(line, column), self.columns[column].index)
    }

    pub(super) fn forms(&self, line: usize, column: usize) -> Forms {
        let (description, value) = (&self.columns[column], self.value(line, column));
        let full = description.digits(value);
        let above = || description.digits(self.value(line.saturating_sub(1), column)).count;
        let others = match (description.kept, description.notation) {
            // Where the leading digits have just fallen to zero, the page shows that by a single 0.
            (Some(kept), _) => {
                [Some(full.tail(kept)), (full.count <= kept && above() > kept).then(|| full.tail(kept + 1))]
            }
            (None, Notation::Minutes) if full.value.is_multiple_of(100) => {
                [Some(Digits::of(full.value / 100, 1, 0)), None]
            }
            (None, Notation::Decimal) if column == KEY && value.decimals() < description.shown => {
                [Some(Digits::of(value.units().unsigned_abs(), value.decimals() + 1, value.decimals())), None]
            }
            _ => [None; 2],
        };
        let may_be_shortened = !self.is_matrix
            && description.kept.is_none()
            && matches!(description.notation, Notation::Decimal);
        Forms {
            full,
            others,
            is_negative: value < Fixed::ZERO,
            has_own_sign: self.is_matrix,
            shortest: may_be_shortened.then_some(if column == KEY { 1 } else { DISTINCTIVE_LENGTH }),
        }
    }

    /// Whether `digits` occur in the top line of a double-entry table, as an argument or part of one.
    pub(super) fn has_in_heading(&self, digits: Digits) -> bool {
        let across = self.table.key_count() - 1;
        let headings = (0..self.rows_per_line).map(|row| self.table.cell(row, across).units().unsigned_abs());
        self.is_matrix
            && headings
                .flat_map(|heading| [heading, heading / 60, heading % 60])
                .any(|part| part == digits.value)
    }
}

impl Forms {
    fn all(&self) -> impl Iterator<Item = Digits> + use<> {
        [Some(self.full), self.others[0], self.others[1]].into_iter().flatten()
    }

    /// Returns the form that `span` is most like, and how like it is.
    pub(super) fn nearest(&self, span: &Span) -> Option<(Digits, Likeness)> {
        /// The penalty for being shortened where this volume is not.
        const SHORTENED: i32 = 3;
        /// The penalty for a wrong sign or an odd gap.
        const FAULT: i32 = 2;
        let digits = span.digits;
        if self.all().all(|form| digits.count > form.count + 2) {
            return None;
        }
        let shortened = self.shortest.filter(|&shortest| (shortest..self.full.count).contains(&digits.count));
        let forms = self.all().map(|form| (form, 0));
        let mut best: Option<(Digits, Likeness)> = None;
        for (form, cost) in forms.chain(shortened.map(|_| (self.full.tail(digits.count), SHORTENED))) {
            let Some(mut like) = digits.likeness(form) else { continue };
            like.score -= cost;
            if best.is_none_or(|(_, best)| like.score > best.score) {
                best = Some((form, like));
            }
        }
        let (form, mut like) = best?;
        let sign_differs = match digits.sign {
            Sign::Minus => !self.is_negative,
            Sign::Plus => self.is_negative,
            _ => self.is_negative && self.has_own_sign,
        };
        if sign_differs {
            like.agreement = like.agreement.min(Agreement::Slip);
        }
        like.score -= FAULT * (span.odd_gaps + i32::from(sign_differs));
        Some((form, like))
    }
}

/// A line of one of the [`Panels`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Row {
    pub(super) panel: usize,
    pub(super) line: usize,
}

/// All of a volume's panels, with an index of their numbers.
pub(super) struct Panels<'a> {
    pub(super) all: Vec<Panel<'a>>,
    /// The rows in which each long number occurs. For double-entry tables, only the arguments are indexed.
    index: HashMap<Key, Vec<Row>>,
}

impl<'a> Panels<'a> {
    pub(super) fn of(contents: &Contents<'a>) -> Self {
        let matrices =
            contents.tables(Shape::Matrix).flat_map(|(index, table)| Panel::matrices(index, table));
        let plain = contents.tables(Shape::Rows).map(|(index, table)| Panel::of_rows(index, table));
        let all: Vec<Panel> = plain.chain(matrices).collect();
        let mut index: HashMap<_, Vec<Row>> = HashMap::new();
        for (number, panel) in all.iter().enumerate() {
            let indexed = if panel.is_matrix { 1 } else { panel.columns.len() };
            for line in 0..panel.lines {
                let row = Row { panel: number, line };
                let forms = (0..indexed).flat_map(|column| panel.forms(line, column).all());
                for form in forms.filter(|form| panel.is_matrix || form.count >= DISTINCTIVE_LENGTH) {
                    let rows = index.entry(form.key()).or_default();
                    if rows.last() != Some(&row) {
                        rows.push(row);
                    }
                }
            }
        }
        Self { all, index }
    }

    /// Returns the rows that are worth comparing with a line that has these `spans`.
    pub(super) fn likely_rows(&self, spans: &[Span]) -> Vec<Row> {
        let (mut votes, mut by_argument) = (Vec::new(), Vec::new());
        for (position, span) in spans.iter().enumerate() {
            let rows = self.index.get(&span.digits.key()).map_or(&[][..], Vec::as_slice);
            let (of_rows, of_matrices) =
                rows.split_at(rows.partition_point(|row| !self.all[row.panel].is_matrix));
            if of_rows.len() <= MOST_ROWS_PER_NUMERAL {
                votes.extend(of_rows.iter().map(|&row| (row, usize::from(span.digits.count))));
            }
            if position == 0 {
                let has_numerals_for = |row: &&Row| 2 * spans.len() > self.all[row.panel].columns.len();
                by_argument.extend(of_matrices.iter().filter(has_numerals_for));
            }
        }
        votes.sort_unstable();
        let total = |votes: &[(Row, usize)]| (votes.iter().map(|vote| vote.1).sum::<usize>(), votes[0].0);
        let mut totals: Vec<(usize, Row)> = votes.chunk_by(|a, b| a.0 == b.0).map(total).collect();
        totals.retain(|&(digits, _)| digits > usize::from(DISTINCTIVE_LENGTH));
        totals.sort_unstable_by(|a, b| b.cmp(a));
        totals.into_iter().take(LIKELY_ROWS).map(|(_, row)| row).chain(by_argument).collect()
    }
}
