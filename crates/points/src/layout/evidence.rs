//! What the values in a row say: which cells look like a point, and which way round.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use zonetab_geodesy::{Angle, AngleError, Geographic, GridPoint};

use super::header::{marks_north, named_pairs};
use super::{Columns, Row};
use crate::GridSystem;
use crate::number::{Decimal, LARGE};
use crate::operation::{Notation, Operation};
use crate::pair::Pair;

/// Below this score, two cells are nothing like a point of the system.
pub(super) const PLAUSIBLE: u32 = 4;
/// From this score up, two cells are surely a point, though perhaps a wrong one.
pub(super) const SURE: u32 = 8;

/// What it adds to a score that both cells have decimals.
const PRECISE: u32 = 2;

/// A number with more letters than this is a word.
const MOST_SLIPS: usize = 2;
/// The decimal mark is judged from this many rows.
const MARK_ROWS: usize = 200;
/// `35 20 00 N` fills four cells.
const MOST_PARTS: usize = 4;
/// Coordinates further right than this must be named by a header or by the user.
const WIDEST_SEARCH: usize = 64;

/// Scores cells as the input of one operation.
#[derive(Clone, Copy)]
pub(crate) struct Scorer<'a> {
    system: &'a GridSystem,
    angles: Option<Notation>,
    pub(crate) decimal_comma: bool,
}

impl<'a> Scorer<'a> {
    pub(crate) fn new(operation: &'a Operation, rows: &[Row]) -> Self {
        Self {
            system: operation.system(),
            angles: operation.angles(),
            decimal_comma: uses_decimal_comma(rows),
        }
    }

    pub(crate) fn reads_angles(self) -> bool {
        self.angles.is_some()
    }

    /// A cell in metres or in degrees, whichever the operation takes.
    pub(crate) fn value(self, cell: &str) -> Option<f64> {
        match self.angles {
            Some(notation) => notation.read(cell).ok().map(Angle::degrees),
            None => Decimal::parse(cell, self.decimal_comma).map(|number| number.value),
        }
    }

    /// The values of the cells at `columns`.
    pub(crate) fn point(self, cells: &[Cow<str>], columns: Columns) -> Option<Pair<f64>> {
        columns.cells(cells).map(|cell| self.value(&cell)).transposed()
    }

    /// Where such a point lies in the system.
    pub(crate) fn on_grid(self, point: Pair<f64>) -> Option<GridPoint> {
        match self.angles {
            Some(_) => self.system.project(Geographic { latitude: point.north, longitude: point.east }),
            None => Some(GridPoint { northing: point.north, easting: point.east }),
        }
    }

    /// Whether two headings name coordinates, in either order.
    pub(crate) fn are_coordinate_names(self, names: Pair<&str>) -> bool {
        !named_pairs(&Row { line: 0, cells: names.both().map(Cow::from).into() }, self.reads_angles())
            .is_empty()
    }

    /// The two cells that letters mark as northing and easting, before or after each.
    pub(super) fn marked(self, row: &Row) -> Option<Columns> {
        let marks = |at: usize| row.cells.get(at).and_then(|cell| marks_north(cell));
        let first = (0..row.cells.len().min(WIDEST_SEARCH))
            .find(|&at| marks(at).zip(marks(at + 2)).is_some_and(|(a, b)| a != b))?;
        let starts = [first.checked_sub(1), Some(first + 1)].into_iter().flatten();
        let columns = starts.map(|north| Columns { at: Pair { north, east: north + 2 }, span: 1 });
        let found = columns
            .filter(|&columns| !self.reads_angles() && self.score(row, columns) >= SURE)
            .max_by_key(|&columns| self.score(row, columns))?;
        Some(found.with_north_first(marks(first)?))
    }

    /// Whether a cell is a coordinate with a slip or two of the finger, such as `64l207.315`.
    pub(super) fn is_mistyped(self, cell: &str) -> bool {
        let mended: String = cell.chars().map(|c| if c.is_alphabetic() { '1' } else { c }).collect();
        let slips = cell.chars().filter(|c| c.is_alphabetic()).count();
        let has_decimals = cell.contains(['.', ',']);
        let is_like = |value: f64| if self.reads_angles() { has_decimals } else { value.abs() >= LARGE };
        (1..=MOST_SLIPS).contains(&slips)
            && cell.chars().filter(char::is_ascii_digit).count() > MOST_SLIPS
            && (has_decimals || cell.starts_with(|c: char| c.is_ascii_digit()))
            && self.value(&mended).is_some_and(is_like)
    }

    /// How many cells one coordinate may fill.
    pub(super) fn spans(self) -> RangeInclusive<usize> {
        1..=if self.reads_angles() { MOST_PARTS } else { 1 }
    }

    /// Every two neighbouring coordinates that a row of `width` cells could hold.
    pub(super) fn neighbours(self, width: usize) -> impl Iterator<Item = Columns> {
        self.spans().flat_map(move |span| {
            let starts = 0..(width.min(WIDEST_SEARCH) + 1).saturating_sub(2 * span);
            starts.map(move |north| Columns { at: Pair { north, east: north + span }, span })
        })
    }

    /// The score of the likeliest neighbouring cells.
    pub(super) fn best(self, row: &Row) -> u32 {
        self.neighbours(row.cells.len())
            .chain(self.marked(row))
            .map(|columns| self.score(row, columns))
            .max()
            .unwrap_or(0)
    }

    /// Whether `row` is surely a point, and not two large numbers such as sums of money.
    pub(super) fn is_within_datum(self, row: &Row) -> bool {
        let within_datum = |cell: &str| {
            Decimal::parse(cell, self.decimal_comma)
                .is_some_and(|number| self.system.is_within_datum(number.value))
        };
        self.neighbours(row.cells.len()).chain(self.marked(row)).any(|columns| {
            self.score(row, columns) >= SURE
                && (self.reads_angles()
                    || columns.cells(&row.cells).both().iter().any(|cell| within_datum(cell)))
        })
    }

    /// How much the cells at `columns` look like a point, in either order.
    pub(super) fn score(self, row: &Row, columns: Columns) -> u32 {
        let cells = columns.cells(&row.cells);
        let cells = cells.as_ref().map(AsRef::as_ref);
        match self.angles {
            Some(notation) => self.score_angles(cells, notation, columns.span),
            None => self.score_metres(cells),
        }
    }

    /// How well the cells suit the system in the order given: more is better.
    pub(super) fn likelihood(self, cells: Pair<&str>) -> u8 {
        match self.angles {
            Some(notation) => self.reaches(cells, notation).into(),
            None => self.numbers(cells).map_or(0, |point| self.system.likelihood(point.into())),
        }
    }

    pub(super) fn numbers(self, cells: Pair<&str>) -> Option<Pair<Decimal>> {
        let read = |cell| Decimal::parse(cell, self.decimal_comma);
        Some(Pair { north: read(cells.north)?, east: read(cells.east)? })
    }

    fn score_metres(self, cells: Pair<&str>) -> u32 {
        let numbers = cells.map(|cell| Decimal::parse(cell, self.decimal_comma));
        let large = numbers.both().iter().flatten().filter(|number| number.value.abs() >= LARGE).count();
        let gaps = cells.both().iter().filter(|cell| cell.is_empty() || is_nan(cell)).count();
        match (large, numbers.north.zip(numbers.east)) {
            (2, Some((north, east))) => {
                let point = Pair { north, east };
                let possible = self.system.holds(point.into()) || self.system.holds(point.swapped().into());
                SURE + PRECISE * u32::from(north.decimals.min(east.decimals) > 0) + u32::from(possible)
            }
            // A point on the equator, or with a coordinate missing, is as likely as one beside its height.
            (1, Some(_)) => PLAUSIBLE,
            (1, None) if gaps > 0 => PLAUSIBLE,
            (1, None) => 2,
            (_, Some((north, east))) => 1 + u32::from(north.decimals.min(east.decimals) > 0),
            _ if cells.both().into_iter().any(is_nan) => 1,
            _ => cells
                .both()
                .iter()
                .all(|cell| cell.contains(['°', ':', ' ', '度']) && cell.parse::<Angle>().is_ok())
                .into(),
        }
    }

    fn score_angles(self, cells: Pair<&str>, notation: Notation, span: usize) -> u32 {
        let shaped = cells.both().map(|cell| rough_degrees(cell, notation).is_some());
        let whole_number = |cell: &str| !cell.contains(['.', ',', '°', ':', ' ', '度', '．', 'd']);
        let bare = |cell: &str| cell.chars().all(|c| c.is_ascii_digit() || matches!(c, ' ' | '-'));
        if shaped != [true; 2] {
            let one = cells.both().iter().zip(shaped).any(|(cell, shaped)| shaped && !whole_number(cell));
            return u32::from(span == 1 && (one || cells.both().into_iter().any(is_nan)));
        }
        let possible = self.reaches(cells, notation) || self.reaches(cells.swapped(), notation);
        let precise = !cells.both().into_iter().any(whole_number);
        // Counting words and not cells gives `35 20 00` one score, whatever the separator.
        let parts = cells.map(|cell| cell.split_whitespace().count());
        let parts = parts.north.min(parts.east);
        match (parts, possible) {
            (1, true) => SURE + PRECISE * u32::from(precise),
            (1, false) => 2 + u32::from(precise),
            // Four whole numbers are more likely a name, two coordinates and a height.
            (2, _) if span > 1 && cells.both().into_iter().any(bare) => 0,
            (_, true) => SURE + PRECISE + parts as u32,
            (_, false) => SURE + 1,
        }
    }

    fn reaches(self, cells: Pair<&str>, notation: Notation) -> bool {
        let letters = cells.map(Angle::hemisphere);
        let misplaced = matches!(letters.north, Some('E' | 'W')) || matches!(letters.east, Some('N' | 'S'));
        let place = rough_degrees(cells.north, notation).zip(rough_degrees(cells.east, notation));
        !misplaced
            && place
                .and_then(|(latitude, longitude)| self.system.project(Geographic { latitude, longitude }))
                .is_some()
    }
}

/// The degrees of an angle, even of one with 61 minutes: that must be found, to be refused.
fn rough_degrees(cell: &str, notation: Notation) -> Option<f64> {
    match notation.read(cell).or_else(|_| cell.parse()) {
        Ok(angle) => Some(angle.degrees()),
        Err(AngleError::Minutes(..) | AngleError::Seconds(..)) => {
            let digits = cell.split(|c: char| !c.is_ascii_digit()).find(|run| !run.is_empty())?;
            let negative = cell.starts_with('-') || matches!(Angle::hemisphere(cell), Some('S' | 'W'));
            digits.parse().ok().map(|degrees: f64| if negative { -degrees } else { degrees })
        }
        Err(_) => None,
    }
}

/// Whether a cell is what a program writes for a number that it could not compute.
fn is_nan(cell: &str) -> bool {
    cell.parse().is_ok_and(|value: f64| !value.is_finite()) || cell.eq_ignore_ascii_case("#n/a")
}

/// Whether more digits stand in numbers that need a decimal comma than in those that need a point.
fn uses_decimal_comma(rows: &[Row]) -> bool {
    let vote = |cell: &str| {
        let has_decimals = |comma| Decimal::parse(cell, comma).is_some_and(|number| number.decimals > 0);
        let last_is_comma =
            cell.chars().rfind(|c| matches!(c, ',' | '.' | '，' | '．')).map(|c| matches!(c, ',' | '，'))?;
        // `641,207` has decimals only if the comma is the mark, so it proves nothing.
        let proves = has_decimals(last_is_comma)
            && (has_decimals(!last_is_comma) || Decimal::parse(cell, !last_is_comma).is_none());
        proves.then_some(cell.len() as i64 * if last_is_comma { 1 } else { -1 })
    };
    rows.iter().take(MARK_ROWS).flat_map(|row| &row.cells).filter_map(|cell| vote(cell)).sum::<i64>() > 0
}
