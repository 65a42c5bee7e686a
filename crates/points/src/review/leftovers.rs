//! Points that stand outside the columns being moved: in a second table, a title or a remark.
//!
//! Any two large numbers could be coordinates, and a warning about prices or telephone numbers
//! would teach people to ignore warnings. So a pair counts only if it lies among the file's own
//! points, or within the system's area of use and has its prefix or decimals too.

use std::borrow::Cow;

use super::Review;
use super::numbers::{Figure, LONG_DIGITS, has_digits, long_numbers, ungrouped};
use crate::layout::{Columns, Layout, SamplePoint};
use crate::pair::Pair;

/// An angle with fewer digits than this places no point.
const ANGLE_DIGITS: usize = 3;
/// What shows that a number has decimals, or minutes.
const FRACTION_MARKS: [char; 6] = ['.', ',', '．', '°', ':', '度'];
/// Areas and lengths in a title are mostly below this.
const SURELY_A_NORTHING: f64 = 1e6;
/// Sums of money are the commonest numbers of the size of coordinates.
const MONEY: [&str; 12] = [
    "price",
    "cost",
    "amount",
    "rent",
    "preis",
    "kosten",
    "цена",
    "стоимость",
    "价格",
    "单价",
    "总价",
    "金额",
];
/// The two columns of a table are among this many of large numbers in a row.
const WIDEST_TABLE: usize = 4;

fn is_money(heading: &str) -> bool {
    let heading = heading.to_lowercase();
    let is_word = |known: &str| {
        heading.split(|c: char| !c.is_alphabetic()).any(|word| {
            word == known
                || (!known.is_ascii() && word.ends_with(known))
                || word.strip_suffix('s') == Some(known)
        })
    };
    MONEY.into_iter().any(is_word)
}

/// Two more columns that hold points.
#[derive(Debug, Clone, Copy)]
pub(crate) struct OtherTable {
    pub(crate) at: Pair<usize>,
    /// That of its first point.
    pub(crate) line: usize,
}

impl Review<'_> {
    /// The whole of a cell as a number that could be a coordinate.
    fn figure(&self, cell: &str) -> Option<Figure> {
        let has_decimals = cell.contains(FRACTION_MARKS);
        let promising =
            if self.scorer.reads_angles() { has_decimals } else { cell.len() >= *LONG_DIGITS.start() };
        let value = Some(cell)
            .filter(|cell| promising && cell.contains(char::is_numeric))
            .and_then(|cell| self.scorer.value(cell));
        value.filter(|&value| !self.is_small(value)).map(|value| Figure { value, has_decimals })
    }

    fn is_point(&self, north: Figure, east: Figure) -> bool {
        let point = Pair { north: north.value, east: east.value };
        let telling = self.system.is_prefixed() || (north.has_decimals && east.has_decimals);
        self.is_neighbour(point) || (telling && !self.scorer.reads_angles() && self.is_plausible(point))
    }

    /// The first two of `figures` in a row that make a point, in either order.
    fn first_point(&self, mut figures: impl Iterator<Item = Figure>) -> Option<[f64; 2]> {
        let mut last = figures.next()?;
        figures.find_map(|next| {
            let previous = std::mem::replace(&mut last, next);
            (self.is_point(previous, next) || self.is_point(next, previous))
                .then_some([previous.value, next.value])
        })
    }

    fn mark(&self) -> u8 {
        if self.scorer.decimal_comma { b',' } else { b'.' }
    }

    /// What to say of a point in those of `cells` that were not `moved`.
    pub(crate) fn leftover(&self, cells: &[Cow<str>], moved: Option<&Layout>) -> Option<String> {
        let is_done = |column| {
            moved.is_some_and(|layout| layout.holds_coordinate(column) || self.settled.contains(&column))
        };
        let others =
            || cells.iter().enumerate().filter(|(column, _)| !is_done(*column)).map(|(_, cell)| cell);
        let fewest_digits =
            if self.scorer.reads_angles() { 2 * ANGLE_DIGITS } else { 2 * LONG_DIGITS.start() };
        // Most lines have too few digits to be worth reading.
        others().flat_map(|cell| cell.chars()).filter(|c| c.is_numeric()).nth(fewest_digits - 1)?;
        // Two angles have two marks, and most lines have only a height's.
        if self.scorer.reads_angles()
            && others().flat_map(|cell| cell.matches(FRACTION_MARKS)).nth(1).is_none()
        {
            return None;
        }
        let figures = |cell: &Cow<str>| -> Vec<Figure> {
            match self.figure(cell) {
                Some(whole) => vec![whole],
                None if self.scorer.reads_angles() => {
                    cell.split([' ', ',', ';', '\n']).filter_map(|word| self.figure(word)).collect()
                }
                None => long_numbers(ungrouped(cell).as_bytes(), self.mark()).collect(),
            }
        };
        let [one, other] = self.first_point(others().flat_map(figures))?;
        Some(format!("{one} and {other} look like a point; move it yourself, or give it a line of its own"))
    }

    /// What to say of a title that has one of the points' northings, whose easting may be on another line.
    pub(crate) fn lone_northing(&self, cells: &[Cow<str>]) -> Option<String> {
        let northings = self.neighbourhood.filter(|_| !self.scorer.reads_angles())?.ranges().north;
        let mut figures = cells.iter().flat_map(|cell| long_numbers(cell.as_bytes(), self.mark()));
        let is_like = |figure: &Figure| {
            figure.has_decimals && figure.value >= SURELY_A_NORTHING && northings.contains(&figure.value)
        };
        figures
            .find(is_like)
            .map(|figure| format!("{} looks like the northing of a point; move it yourself", figure.value))
    }

    /// Whether the `text` beside a point may hold another. It is quick, and errs towards yes.
    #[inline(always)]
    pub(crate) fn may_hold_point(&self, text: &[u8]) -> bool {
        has_digits(text, self.telling_digits) && self.has_unsettled_point(text)
    }

    /// The same for two angles, in the `texts` beside a point. Any byte that is not ASCII may be of a
    /// digit or a mark.
    pub(crate) fn may_hold_angles(texts: [&[u8]; 3], separator: u8) -> bool {
        let bytes = || texts.into_iter().flatten().copied();
        let is_quoted = bytes().any(|byte| byte == b'"');
        let is_mark =
            |byte: &u8| b".,:".contains(byte) && (is_quoted || *byte != separator) || !byte.is_ascii();
        bytes().filter(is_mark).nth(1).is_some()
            && bytes().filter(|byte| byte.is_ascii_digit() || !byte.is_ascii()).count() >= 2 * ANGLE_DIGITS
    }

    #[inline(never)]
    fn has_unsettled_point(&self, text: &[u8]) -> bool {
        let figures = || long_numbers(text, self.mark());
        figures().nth(self.settled.len().max(1)).is_some() && self.first_point(figures()).is_some()
    }

    /// Whether [`check_shift`](Self::check_shift) or [`oddity`](Self::oddity) may object to a large
    /// point outside the neighbourhood, with the text `beside` it. This too errs towards yes.
    #[inline(always)]
    pub(crate) fn may_have_shifted<'t>(&self, given: Pair<f64>, beside: impl Fn() -> [&'t [u8]; 3]) -> bool {
        // A shift by one cell puts one of its coordinates in the other's place.
        let fits_other_place = match self.neighbourhood {
            Some(neighbourhood) => neighbourhood.spans(given.swapped()) != Pair::default(),
            None => self.area.northings.contains(&given.east) || self.area.eastings.contains(&given.north),
        };
        let has_long_number = |text| has_digits(text, *LONG_DIGITS.start());
        self.is_short_of_a_digit(given)
            || fits_other_place && (self.seems_swapped(given) || beside().into_iter().any(has_long_number))
    }

    /// Judges the other columns of large numbers, two by two, and gives those that hold points.
    pub(super) fn settle_columns(&mut self, layout: &Layout, points: &[SamplePoint]) -> Vec<OtherTable> {
        let is_numeric = |&column: &usize| {
            let filled = || points.iter().map(|point| point.cell(column)).filter(|cell| !cell.is_empty());
            !layout.holds_coordinate(column)
                && 2 * filled().filter_map(|cell| self.figure(cell)).count() > filled().count()
        };
        let numeric: Vec<usize> = (0..layout.full_width).filter(is_numeric).collect();
        let mut tables: Vec<OtherTable> = Vec::new();
        let pairs = numeric.iter().enumerate().flat_map(|(index, &north)| {
            numeric[index + 1..].iter().take(WIDEST_TABLE - 1).map(move |&east| Pair { north, east })
        });
        let is_taken =
            |tables: &[OtherTable], column| tables.iter().any(|table| table.at.both().contains(&column));
        for at in pairs {
            if !is_taken(&tables, at.north) && !is_taken(&tables, at.east) {
                // Where the values allow either order, it is that of the first table.
                let at = Columns { at, span: 1 }.with_north_first(layout.columns.is_north_first()).at;
                tables
                    .extend([at, at.swapped()].into_iter().find_map(|at| self.table_at(at, layout, points)));
            }
        }
        // A few cells say too little of a column, and a lone one may yet find its fellow further down.
        let is_known = |&column: &usize| {
            let filled = points.iter().filter(|point| !point.cell(column).is_empty()).count();
            2 * filled > points.len() || is_money(layout.name(column)) || is_taken(&tables, column)
        };
        if numeric.len() > 1 {
            self.settled = numeric.into_iter().filter(is_known).collect();
        }
        tables
    }

    fn table_at(&self, at: Pair<usize>, layout: &Layout, points: &[SamplePoint]) -> Option<OtherTable> {
        let names = at.map(|column| layout.name(column));
        if names.both().into_iter().any(is_money) && !self.system.is_prefixed() {
            return None;
        }
        let named_so = self.scorer.are_coordinate_names(names);
        let is_point = |own: &SamplePoint, figures: Pair<Figure>| {
            let point = figures.map(|figure| figure.value);
            let beside_own =
                point.zip(own.given).both().iter().all(|(one, other)| (one - other).abs() <= self.near());
            match names.both() {
                _ if beside_own => true,
                _ if named_so || self.system.is_prefixed() => self.is_plausible(point),
                ["", ""] => self.is_point(figures.north, figures.east),
                // Figures of another kind, under their own names.
                _ => false,
            }
        };
        let figures = |own: &SamplePoint| at.map(|column| self.figure(own.cell(column))).transposed();
        let filled: Vec<_> =
            points.iter().filter_map(|own| Some((own.row.line, is_point(own, figures(own)?)))).collect();
        let mut lines = filled.iter().filter(|(_, is_point)| *is_point).map(|(line, _)| *line);
        let first = lines.next()?;
        (2 * (1 + lines.count()) > filled.len()).then_some(OtherTable { at, line: first })
    }
}
