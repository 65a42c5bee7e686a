//! Finds the line that names the columns, and the coordinates among its headings.

use std::ops::Range;

use zonetab_io::heading::{Axis, Heading, NamedAxis};
use zonetab_io::vocabulary::{Term, fold};

use super::evidence::Likeness;
use crate::pair::Pair;
use crate::reader::Reader;
use crate::table::{Columns, Delimiter, Row};

/// No more than this many columns are considered for each coordinate.
const MOST_COLUMNS_OF_A_NAME: usize = 8;

/// The heading of one column.
#[derive(Debug, Clone)]
pub(crate) struct Label {
    /// Among spaces, a heading such as `Northing (ft)` fills several cells.
    pub(crate) cells: Range<usize>,
    pub(crate) text: String,
}

/// Returns the headings in `row`.
pub(super) fn labels(row: &Row, delimiter: Delimiter) -> Vec<Label> {
    let mut labels: Vec<Label> = Vec::new();
    let is_spaced = delimiter == Delimiter::Spaces;
    for (column, cell) in
        row.cells.iter().enumerate().skip((is_spaced && delimiter.is_comment(&row.cells)).into())
    {
        match labels.last_mut() {
            Some(last) if is_spaced && continues(&last.text, cell) => {
                (last.cells.end, last.text) = (column + 1, format!("{} {cell}", last.text));
            }
            _ => labels.push(Label { cells: column..column + 1, text: cell.to_string() }),
        }
    }
    labels
}

/// Whether a `word` belongs to the heading before it, as a bracket, a unit or a hemisphere does.
fn continues(heading: &str, word: &str) -> bool {
    let count = |bracket| heading.chars().take(100).filter(|&c| fold(c) == bracket).count();
    let (before, next) = (Heading::read(heading), Heading::read(word));
    let is_hemisphere =
        |name, terms: [Term; 2]| before.has(name) && matches!(next.tokens(), [only] if only.is_any(&terms));
    heading.len() < 100
        && (word.starts_with(|c| fold(c) == '(')
            || count('(') > count(')')
            || (next.is_only_a_unit() && before.grid_axis().or(before.geographic_axis()).is_some())
            || is_hemisphere(Term::Latitude, [Term::North, Term::South])
            || is_hemisphere(Term::Longitude, [Term::East, Term::West]))
}

impl Reader<'_> {
    /// Returns the axis that a heading names, among the coordinates that the operation takes.
    pub(super) fn axis(self, heading: &Heading) -> Option<NamedAxis> {
        if self.reads_angles() { heading.geographic_axis() } else { heading.grid_axis() }
    }

    /// Returns every two `headings` that name the coordinates of one point.
    ///
    /// `x` and `y` name a pair but not its order, since a surveyor's x is north and a GIS user's is east.
    pub(crate) fn named_pairs<'t>(self, headings: impl Iterator<Item = &'t str>) -> Vec<Pair<usize>> {
        let read = Vec::from_iter(headings.map(|text| (text, Heading::read(text))));
        let columns = |test: &dyn Fn(&Heading) -> bool| {
            Vec::from_iter((0..read.len()).filter(|&at| test(&read[at].1)).take(MOST_COLUMNS_OF_A_NAME))
        };
        // Beside a latitude, `north` is an error or an offset.
        let is_angle = |heading: &Heading| heading.has(Term::Latitude) || heading.has(Term::Longitude);
        let has_angles = self.reads_angles() && columns(&is_angle).len() > 1;
        let along = |axis| {
            columns(&|own| {
                self.axis(own).is_some_and(|named| named.axis == axis) && (is_angle(own) || !has_angles)
            })
        };
        let lettered = |letter, other| columns(&|own| own.has(letter) && !own.has(other));
        // What tells `sd_lat` from `lat`, and `N2` from `N1`.
        let qualifiers = |at: usize| {
            let others =
                read[at].1.tokens().iter().filter(|token| token.is_unknown() || token.number.is_some());
            String::from_iter(others.map(|token| read[at].0[token.range.clone()].to_lowercase()))
        };
        let has_match =
            |at: usize, others: &[usize]| others.iter().any(|&other| qualifiers(at) == qualifiers(other));
        let mut pairs: Vec<Pair<usize>> = Vec::new();
        let by_axis = (along(Axis::NorthSouth), along(Axis::EastWest));
        for (norths, easts) in [by_axis, (lettered(Term::X, Term::Y), lettered(Term::Y, Term::X))] {
            for at in norths.iter().flat_map(|&north| easts.iter().map(move |&east| Pair { north, east })) {
                let is_crossed = !has_match(at.north, &[at.east])
                    && (has_match(at.north, &easts) || has_match(at.east, &norths));
                if !is_crossed && !pairs.contains(&at) && !pairs.contains(&at.swapped()) {
                    pairs.push(at);
                }
            }
        }
        pairs
    }

    /// Returns the index of the last row above the points that names coordinates, and the pairs that it names.
    pub(super) fn find_header(self, rows: &[Row]) -> Option<(usize, Vec<Pair<usize>>)> {
        let mut found: Option<(usize, Vec<Pair<usize>>)> = None;
        for (index, row) in rows.iter().enumerate() {
            let has_values = |&at: &Pair<usize>| self.point(&row.cells, Columns { at, span: 1 }).is_some();
            let is_point = self.best_likeness(row) >= Likeness::Whole
                || found
                    .as_ref()
                    .is_some_and(|(above, pairs)| above + 1 == index && pairs.iter().any(has_values));
            if is_point && !self.delimiter.is_comment(&row.cells) {
                break;
            }
            let pairs = self.named_pairs(labels(row, self.delimiter).iter().map(|label| &*label.text));
            if !pairs.is_empty() && !is_point {
                found = Some((index, pairs));
            }
        }
        found
    }
}
