//! What the values in a row say: which two cells look like a point, and which way round.

use std::ops::RangeInclusive;

use zonetab_geodesy::{Angle, AngleError, GridPoint};

use crate::notation::is_marked_angle;
use crate::number::{Decimal, LARGE};
use crate::pair::Pair;
use crate::reader::{Form, Reader, angle};
use crate::table::{Columns, Row};

/// `35 20 00 N` fills four cells.
const MOST_PARTS: usize = 4;
/// Coordinates further right than this must be named by a header or by the caller.
const WIDEST_SEARCH: usize = 64;

/// How much two cells look like a point, in either order, from least to most.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    Nothing,
    /// Small whole numbers, a NaN, or one angle alone.
    Faint,
    /// Small numbers with decimals, angles out of reach, or a large number beside a word.
    Weak,
    /// Two numbers in the thousands, as near the origin of a local grid.
    Thousands,
    /// One large number, beside a small one or a gap.
    Half,
    /// A point in whole units. From here on the cells are surely a point, though perhaps a wrong one.
    Whole,
    /// Angles in degrees and minutes that lie out of reach.
    DistantParts,
    /// A point with decimals, which the number of a point and a date lack.
    Decimals,
    /// Degrees with four decimals or more, which few heights have.
    Fine,
    /// Degrees with six decimals or more, which no height has.
    Finer,
    /// Angles that each have so many parts, such as the three of `35 20 00`.
    Parts(usize),
}

/// How well two values suit the system in one order, from worst to best.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Impossible,
    /// The system reaches the point, but its datum is not used at that latitude.
    OnlyInReach,
    /// The latitude suits the datum, but the easting is impossible, as that of another zone is.
    OnlyLatitude,
    /// The point is possible, but far outside the system's area of use.
    FarOut,
    InArea,
}

impl Fit {
    pub(super) fn is_possible(self) -> bool {
        !matches!(self, Self::Impossible | Self::OnlyLatitude)
    }
}

/// Returns the indexes of the candidates that look best in the most rows. Several mean a close result.
///
/// `looks` has a row for each row of the table, and in it a value for each candidate. If any row is
/// surely a point, only such rows count, so that titles and faulty lines have no say.
pub(super) fn leaders<T: Ord + Copy>(looks: &[Vec<(Likeness, T)>]) -> Vec<usize> {
    let best = |row: &[(Likeness, T)]| row.iter().copied().max();
    let top = looks.iter().filter_map(|row| best(row)).max().map_or(Likeness::Nothing, |(top, _)| top);
    let least = top.clamp(Likeness::Faint, Likeness::Whole);
    let mut votes = vec![0; looks.first().map_or(0, Vec::len)];
    for row in looks {
        let best = best(row).filter(|&(likeness, _)| likeness >= least);
        votes.iter_mut().zip(row).for_each(|(votes, &look)| *votes += usize::from(Some(look) == best));
    }
    let most = votes.iter().copied().max().unwrap_or(0);
    let mut leaders = Vec::from_iter((0..votes.len()).filter(|&index| 2 * votes[index] > most));
    leaders.sort_by_key(|&index| most - votes[index]);
    leaders
}

impl Reader<'_> {
    /// Returns how many cells one coordinate may fill.
    pub(super) fn spans(self) -> RangeInclusive<usize> {
        1..=if self.reads_angles() { MOST_PARTS } else { 1 }
    }

    /// Returns every two neighbouring coordinates that a row of `width` cells could hold.
    pub(super) fn neighbours(self, width: usize) -> impl Iterator<Item = Columns> {
        self.spans().flat_map(move |span| {
            let starts = 0..(width.min(WIDEST_SEARCH) + 1).saturating_sub(2 * span);
            starts.map(move |north| Columns { at: Pair { north, east: north + span }, span })
        })
    }

    /// Returns the two cells that letters mark as northing and easting, as in `612400 E 6702100 N`.
    pub(super) fn lettered(self, row: &Row) -> Option<Columns> {
        let is_north = |at: usize| match row.cell(at).trim_start_matches('m').trim_end_matches([':', '=']) {
            "N" => Some(true),
            "E" => Some(false),
            _ => None,
        };
        let first = (0..row.cells.len().min(WIDEST_SEARCH))
            .find(|&at| is_north(at).zip(is_north(at + 2)).is_some_and(|(one, other)| one != other))?;
        let sides = [first.checked_sub(1), Some(first + 1)].into_iter().flatten();
        let columns = sides.map(|at| Columns::single(at, at + 2)).max_by_key(|&at| self.likeness(row, at))?;
        let is_point = !self.reads_angles() && self.likeness(row, columns) >= Likeness::Whole;
        is_point.then_some(columns.with_north_first(is_north(first)?))
    }

    /// Returns every two cells of a row that could be its point.
    pub(super) fn candidates(self, row: &Row) -> impl Iterator<Item = Columns> {
        self.neighbours(row.cells.len()).chain(self.lettered(row))
    }

    /// Returns the likeness of the likeliest two cells of a row.
    pub(super) fn best_likeness(self, row: &Row) -> Likeness {
        self.candidates(row).map(|columns| self.likeness(row, columns)).max().unwrap_or(Likeness::Nothing)
    }

    pub(super) fn likeness(self, row: &Row, columns: Columns) -> Likeness {
        let cells = columns.cells(&row.cells);
        match self.angles {
            Some(forms) => self.likeness_of_angles(cells.as_str(), forms.north, columns.span),
            None => self.likeness_of_lengths(cells.as_str()),
        }
    }

    fn likeness_of_lengths(self, cells: Pair<&str>) -> Likeness {
        let numbers = cells.map(|cell| self.number(cell));
        let reach = |size: f64| numbers.both().iter().flatten().filter(|own| own.value.abs() >= size).count();
        let has_decimals = numbers.both().iter().all(|number| number.is_some_and(|own| own.decimals > 0));
        let has_gap = cells.both().iter().any(|cell| cell.is_empty() || is_nan(cell));
        match (reach(LARGE), numbers.transposed().is_some()) {
            (2, _) if has_decimals => Likeness::Decimals,
            (2, _) => Likeness::Whole,
            (1, both) if both || has_gap => Likeness::Half,
            (1, _) => Likeness::Weak,
            _ if reach(LARGE / 10.0) == 2 && has_decimals => Likeness::Thousands,
            _ if has_decimals => Likeness::Weak,
            (_, true) => Likeness::Faint,
            _ if cells.both().into_iter().any(is_nan) || cells.both().into_iter().all(is_marked_angle) => {
                Likeness::Faint
            }
            _ => Likeness::Nothing,
        }
    }

    fn likeness_of_angles(self, cells: Pair<&str>, form: Form, span: usize) -> Likeness {
        let is_angle = |cell: &str| rough_degrees(cell, form).is_some();
        let is_whole = |cell: &str| !cell.contains(['.', ',', '°', ':', ' ', '度', '．', 'd']);
        if !cells.both().into_iter().all(is_angle) {
            let is_trace = |cell| (is_angle(cell) && !is_whole(cell)) || is_nan(cell);
            return if span == 1 && cells.both().into_iter().any(is_trace) {
                Likeness::Faint
            } else {
                Likeness::Nothing
            };
        }
        let is_reached = self.fit(cells).max(self.fit(cells.swapped())).is_possible();
        let has_fractions = !cells.both().into_iter().any(is_whole);
        let least = |pair: Pair<usize>| pair.north.min(pair.east);
        // Counting words and not cells gives `35 20 00` one likeness, whatever the separator.
        let parts = least(cells.map(|cell| cell.split_whitespace().count()));
        // An angle with marks is no height either.
        let decimals =
            |cell| Decimal::parse(cell, str::contains(cell, ',')).map_or(usize::MAX, |own| own.decimals);
        let is_bare = |cell: &str| cell.chars().all(|c| c.is_ascii_digit() || matches!(c, ' ' | '-'));
        match (parts, is_reached, has_fractions) {
            (1, false, false) => Likeness::Faint,
            (1, false, true) => Likeness::Weak,
            (1, true, false) => Likeness::Whole,
            (1, true, true) => match least(cells.map(decimals)) {
                0..4 => Likeness::Decimals,
                4..6 => Likeness::Fine,
                _ => Likeness::Finer,
            },
            // Four whole numbers are more likely a name, two coordinates and a height.
            (2, ..) if span > 1 && cells.both().into_iter().any(is_bare) => Likeness::Nothing,
            (_, true, _) => Likeness::Parts(parts),
            (_, false, _) => Likeness::DistantParts,
        }
    }

    /// Returns how well the cells at `columns` suit the system as they stand, and the other way round.
    pub(super) fn fits(self, row: &Row, columns: Columns) -> [Fit; 2] {
        let cells = columns.cells(&row.cells);
        [self.fit(cells.as_str()), self.fit(cells.as_str().swapped())]
    }

    /// Returns how well `cells` suit the system in the order given.
    pub(super) fn fit(self, cells: Pair<&str>) -> Fit {
        let in_area =
            |point| if self.system().area_of_use().contains(point) { Fit::InArea } else { Fit::FarOut };
        let Some(forms) = self.angles else {
            let point = cells.map(|cell| self.number(cell)).transposed().map(GridPoint::from);
            return point.map_or(Fit::Impossible, |point| {
                match (self.system().holds(point), self.system().is_within_datum(point.northing)) {
                    (true, true) => in_area(point),
                    (true, false) => Fit::OnlyInReach,
                    (false, true) => Fit::OnlyLatitude,
                    (false, false) => Fit::Impossible,
                }
            });
        };
        let letters = cells.map(Angle::hemisphere);
        let is_misplaced =
            matches!(letters.north, Some('E' | 'W')) || matches!(letters.east, Some('N' | 'S'));
        let place = cells.map(|cell| rough_degrees(cell, forms.north)).transposed().filter(|_| !is_misplaced);
        place.and_then(|place| self.on_grid(place)).map_or(Fit::Impossible, in_area)
    }
}

/// Returns the degrees of an angle, even of one with 61 minutes: that must be found, to be refused.
fn rough_degrees(cell: &str, form: Form) -> Option<f64> {
    match angle(cell, form).or_else(|_| angle(cell, Form::Decimal)) {
        Err(AngleError::Minutes(..) | AngleError::Seconds(..)) => {
            let digits = cell.split(|c: char| !c.is_ascii_digit()).find(|run| !run.is_empty())?;
            let negative = cell.starts_with('-') || matches!(Angle::hemisphere(cell), Some('S' | 'W'));
            digits.parse().ok().map(|degrees: f64| if negative { -degrees } else { degrees })
        }
        other => other.ok(),
    }
}

/// Whether a cell is what a program writes for a number that it could not compute.
fn is_nan(cell: &str) -> bool {
    cell.parse().is_ok_and(|value: f64| !value.is_finite()) || cell.eq_ignore_ascii_case("#n/a")
}
