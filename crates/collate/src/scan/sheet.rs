//! A volume's tables as a reader expects to find them: lines of figures, each in the forms that a
//! page may give it.

use std::collections::HashMap;

use zonetab_tables::{Fixed, Role, Table};

use super::digits::{Agreement, Digits, Likeness, TELLING};
use super::text::Span;
use zonetab_check::pdf::compare::{Contents, Legend, down_key};
use zonetab_check::pdf::read::{Figure, Form, Shape, Sign};

/// The place of the argument among a sheet's columns.
pub(super) const KEY: usize = 0;
/// A figure that more rows than this have does not help to find one.
const MOST_ROWS_PER_FIGURE: usize = 100;
/// How many of the rows that share most figures with a line are tried.
const LIKELY_ROWS: usize = 4;

/// How a column's values become digits, and come back.
#[derive(Debug, Clone, Copy)]
enum Notation {
    Decimal,
    /// Degrees and minutes.
    Minutes,
    /// Degrees, minutes and seconds.
    Seconds,
}

/// One printed column.
pub(super) struct SheetColumn {
    /// Its place among its table's columns.
    pub(super) index: usize,
    /// By double entry: how many rows of the table it stands after the first of its line.
    offset: usize,
    pub(super) legend: Legend,
    pub(super) role: Role,
    /// How many digits it keeps where the leading ones are dropped.
    pub(super) kept: Option<u8>,
    /// The decimals of its figures, and of its values.
    shown: u8,
    decimals: u8,
    notation: Notation,
}

/// Lines that follow one another: a table with one argument, or one quantity by double entry.
pub(super) struct Sheet<'a> {
    table: &'a Table,
    /// The table's place in the volume.
    pub(super) index: usize,
    pub(super) is_matrix: bool,
    first_row: usize,
    rows_per_line: usize,
    pub(super) lines: usize,
    /// The argument, and then the values from left to right.
    pub(super) columns: Vec<SheetColumn>,
}

/// The ways in which one cell may be printed.
#[derive(Debug, Clone, Copy)]
pub(super) struct Forms {
    pub(super) full: Digits,
    others: [Option<Digits>; 2],
    is_negative: bool,
    /// Whether it has its minus sign beside it, and not in its head.
    has_own_sign: bool,
    /// The fewest digits that it may have in a book that shortens it, though this volume does not.
    shortest: Option<u8>,
}

impl SheetColumn {
    pub(super) fn new(table: &Table, index: usize, offset: usize) -> Self {
        let description = &table.columns()[index];
        let legend = Legend::of(description);
        let one_minute = legend.in_full(Figure { sign: Sign::None, form: Form::Angle(60.into()) });
        let decimals = match description.role() {
            Role::Key => (0..table.rows()).map(|row| table.cell(row, index).decimals()).max().unwrap_or(0),
            _ => description.decimals(),
        };
        Self {
            index,
            offset,
            legend,
            role: description.role(),
            kept: description.kept_digits().map(|kept| kept as u8),
            shown: decimals - description.exponent(),
            decimals,
            notation: match one_minute {
                None => Notation::Decimal,
                Some(worth) if worth == 1.into() => Notation::Minutes,
                Some(_) => Notation::Seconds,
            },
        }
    }

    /// The digits of `value` in full.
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

    /// The magnitude of a figure that stands in full.
    pub(super) fn in_full(&self, digits: Digits) -> Option<Fixed> {
        let (whole, fraction) = (digits.value / self.unit(), digits.value % self.unit());
        let [degrees, minutes, seconds] = match self.notation {
            Notation::Decimal => return self.legend.in_full(digits.figure()),
            Notation::Minutes => [whole / 100, whole % 100, 0],
            Notation::Seconds => [whole / 10_000, whole / 100 % 100, whole % 100],
        };
        let is_angle = minutes < 60 && seconds < 60 && digits.decimals.unwrap_or(0) == self.shown;
        let units = (degrees * 3600 + minutes * 60 + seconds).checked_mul(self.unit())? + fraction;
        let form = Form::Angle(Fixed::new(units.try_into().ok()?, self.shown));
        self.legend.in_full(Figure { sign: Sign::None, form }).filter(|_| is_angle)
    }

    /// How many of its last places make one.
    fn unit(&self) -> u64 {
        10u64.pow(self.shown.into())
    }
}

impl<'a> Sheet<'a> {
    fn of_rows(index: usize, table: &'a Table) -> Self {
        let columns = (0..table.columns().len()).map(|column| SheetColumn::new(table, column, 0)).collect();
        Self { table, index, is_matrix: false, first_row: 0, rows_per_line: 1, lines: table.rows(), columns }
    }

    /// One for each quantity of `table`, and for each value of the arguments before the last two.
    fn matrices(index: usize, table: &'a Table) -> Vec<Self> {
        let down = down_key(table);
        let rows_alike_in = |keys: usize| {
            let is_alike = |&row: &usize| (0..keys).all(|key| table.cell(row, key) == table.cell(0, key));
            (0..table.rows()).take_while(is_alike).count()
        };
        let (rows, rows_per_line) = (rows_alike_in(down), rows_alike_in(down + 1));
        let sheet = |first_row, column| {
            let values = (0..rows_per_line).map(|offset| SheetColumn::new(table, column, offset));
            let columns = [SheetColumn::new(table, down, 0)].into_iter().chain(values).collect();
            Self {
                table,
                index,
                is_matrix: true,
                first_row,
                rows_per_line,
                lines: rows / rows_per_line,
                columns,
            }
        };
        let quantities = table.key_count()..table.columns().len();
        let firsts = (0..table.rows()).step_by(rows.max(1));
        firsts.flat_map(|first| quantities.clone().map(move |column| sheet(first, column))).collect()
    }

    /// The row of the table that a cell belongs to.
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
            // A lead that has fallen to nothing shows as one nought.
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
            shortest: may_be_shortened.then_some(if column == KEY { 1 } else { TELLING }),
        }
    }

    /// Whether `digits` stand in the head of a double-entry table, as an argument or a part of one.
    pub(super) fn has_in_head(&self, digits: Digits) -> bool {
        let across = self.table.key_count() - 1;
        let heads = (0..self.rows_per_line).map(|row| self.table.cell(row, across).units().unsigned_abs());
        self.is_matrix && heads.flat_map(|head| [head, head / 60, head % 60]).any(|part| part == digits.value)
    }
}

impl Forms {
    fn all(&self) -> impl Iterator<Item = Digits> {
        [Some(self.full), self.others[0], self.others[1]].into_iter().flatten()
    }

    /// The form that `span` is most like.
    pub(super) fn nearest(&self, span: &Span) -> Option<(Digits, Likeness)> {
        /// What it costs to be shortened where this volume is not, or to have the wrong sign or an odd gap.
        const SHORTENED: i32 = 3;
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

/// A line of one of the [`Sheets`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Row {
    pub(super) sheet: usize,
    pub(super) line: usize,
}

/// All of a volume's sheets, with an index of their figures.
pub(super) struct Sheets<'a> {
    pub(super) all: Vec<Sheet<'a>>,
    /// The rows that have a telling figure; by double entry, the rows that have an argument.
    index: HashMap<(u128, u8, Option<u8>), Vec<Row>>,
}

impl<'a> Sheets<'a> {
    pub(super) fn of(contents: &Contents<'a>) -> Self {
        let matrices =
            contents.tables(Shape::Matrix).flat_map(|(index, table)| Sheet::matrices(index, table));
        let all: Vec<Sheet> = contents
            .tables(Shape::Rows)
            .map(|(index, table)| Sheet::of_rows(index, table))
            .chain(matrices)
            .collect();
        let mut index: HashMap<_, Vec<Row>> = HashMap::new();
        for (number, sheet) in all.iter().enumerate() {
            let indexed = if sheet.is_matrix { 1 } else { sheet.columns.len() };
            for (line, column) in
                (0..sheet.lines).flat_map(|line| (0..indexed).map(move |column| (line, column)))
            {
                let row = Row { sheet: number, line };
                for form in
                    sheet.forms(line, column).all().filter(|form| sheet.is_matrix || form.count >= TELLING)
                {
                    let rows = index.entry(form.key()).or_default();
                    if rows.last() != Some(&row) {
                        rows.push(row);
                    }
                }
            }
        }
        Self { all, index }
    }

    /// The rows that a line with these `spans` is worth trying against.
    pub(super) fn likely_rows(&self, spans: &[Span]) -> Vec<Row> {
        let (mut votes, mut by_argument) = (Vec::new(), Vec::new());
        for (position, span) in spans.iter().enumerate() {
            let rows = self.index.get(&span.digits.key()).map_or(&[][..], Vec::as_slice);
            let (of_rows, of_matrices) =
                rows.split_at(rows.partition_point(|row| !self.all[row.sheet].is_matrix));
            if of_rows.len() <= MOST_ROWS_PER_FIGURE {
                votes.extend(of_rows.iter().map(|&row| (row, usize::from(span.digits.count))));
            }
            if position == 0 {
                let has_figures_for = |row: &&Row| 2 * spans.len() > self.all[row.sheet].columns.len();
                by_argument.extend(of_matrices.iter().filter(has_figures_for));
            }
        }
        votes.sort_unstable();
        let total = |votes: &[(Row, usize)]| (votes.iter().map(|vote| vote.1).sum::<usize>(), votes[0].0);
        let mut totals: Vec<(usize, Row)> = votes.chunk_by(|a, b| a.0 == b.0).map(total).collect();
        totals.retain(|&(digits, _)| digits > usize::from(TELLING));
        totals.sort_unstable_by(|a, b| b.cmp(a));
        totals.into_iter().take(LIKELY_ROWS).map(|(_, row)| row).chain(by_argument).collect()
    }
}
