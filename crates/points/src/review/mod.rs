//! Judges a point by its neighbours and by its line.
//!
//! A point can be within the reach of a zone and still be wrong, as a height taken for an easting is. What
//! shows it is that the other points lie elsewhere.

mod neighbourhood;
mod other_points;

use std::borrow::Cow;

use zonetab_io::Problem;
use zonetab_systems::AreaOfUse;

use crate::error::problem;
use crate::layout::{Layout, SamplePoint};
use crate::number::LARGE;
use crate::pair::Pair;
use crate::reader::Reader;
use crate::table::{Columns, Delimiter, Format};
use neighbourhood::Neighbourhood;

/// Points this near to each other are neighbours, in metres and in degrees.
const NEAR_METRES: f64 = 50_000.0;
const NEAR_DEGREES: f64 = 0.5;
/// A survey is unlikely to stray further than this.
const FAR_METRES: f64 = 300_000.0;
/// Heights and counts pass for angles, so an angle is strange only this many degrees beyond its neighbours.
const STRANGE_DEGREES: f64 = 5.0;
/// A large number has at least this many whole digits.
const LARGE_DIGITS: usize = 5;

/// What a table's first points teach about the rest.
pub(crate) struct Review<'a> {
    reader: Reader<'a>,
    pub(crate) area: &'a AreaOfUse,
    /// In the units of the input.
    neighbourhood: Option<Neighbourhood>,
}

impl<'a> Review<'a> {
    pub(crate) fn new(reader: Reader<'a>, layout: &Layout, points: &[SamplePoint]) -> Self {
        let review = Self { reader, area: reader.system().area_of_use(), neighbourhood: None };
        let is_sound = |point: &&SamplePoint| {
            layout.has_usual_width(&point.row.cells)
                && review.area.contains(point.grid)
                && !review.has_small(point.given)
        };
        let sound = Vec::from_iter(points.iter().filter(is_sound).map(|point| point.given));
        Self { neighbourhood: Neighbourhood::of(&sound, review.near()), ..review }
    }

    fn near(&self) -> f64 {
        let unit = self.reader.system().unit_in_metres();
        if self.reader.reads_angles() { NEAR_DEGREES } else { NEAR_METRES / unit }
    }

    /// Returns the neighbourhood, widened among angles by [`STRANGE_DEGREES`].
    pub(crate) fn surroundings(&self) -> Option<Neighbourhood> {
        Some(self.neighbourhood?.widened(if self.reader.reads_angles() { STRANGE_DEGREES } else { 0.0 }))
    }

    /// Whether a point lies outside the [`surroundings`](Self::surroundings), if there are any.
    #[inline]
    pub(crate) fn is_stranger(&self, point: Pair<f64>) -> bool {
        self.surroundings().is_some_and(|all| !all.contains(point))
    }

    /// Whether a coordinate is more like a height, a piece of a number or a stand-in for none.
    fn is_small(&self, value: f64) -> bool {
        if self.reader.reads_angles() { value == 0.0 } else { value.abs() < LARGE }
    }

    fn has_small(&self, point: Pair<f64>) -> bool {
        self.is_small(point.north) || self.is_small(point.east)
    }

    #[inline]
    fn is_neighbour(&self, point: Pair<f64>) -> bool {
        self.neighbourhood.is_some_and(|all| all.contains(point)) && !self.has_small(point)
    }

    /// Whether `point` is one of this table's, or could be one of its system's.
    fn is_plausible(&self, point: Pair<f64>) -> bool {
        let in_area = |grid| self.reader.system().holds(grid) && self.area.contains(grid);
        self.is_neighbour(point)
            || (!self.has_small(point) && self.reader.on_grid(point).is_some_and(in_area))
    }

    /// Whether the cells at `columns` are a plausible point.
    pub(crate) fn holds_point(&self, cells: &[Cow<str>], columns: Columns) -> bool {
        self.reader.point(cells, columns).is_some_and(|point| self.is_plausible(point))
    }

    /// Refuses a line in which a cell too many or too few may have put a height, or the decimals of a
    /// number, where a coordinate should be.
    pub(crate) fn check_width(
        &self,
        cells: &[Cow<str>],
        columns: Columns,
        layout: &Layout,
    ) -> Result<(), Problem> {
        let (delimiter, width) = (layout.delimiter, cells.len());
        let header_width = layout.header.as_ref().map(|header| header.cells.len());
        let expected = header_width
            .filter(|&own| delimiter == Delimiter::Commas && own < width)
            .unwrap_or(layout.usual_width);
        let is_suspect = |column: usize| {
            let Some(number) = cells.get(column).and_then(|cell| self.reader.number(cell)) else {
                return false;
            };
            let is_cut = width > expected && number.decimals == 0;
            let digits_follow = cells.get(column + 1).is_some_and(|next| next.parse::<u64>().is_ok());
            match delimiter {
                Delimiter::Sheet => false,
                Delimiter::Commas if is_cut && digits_follow => true,
                // Every angle is small, but only among spaces can a cell go missing or fall apart.
                _ if self.reader.reads_angles() => {
                    delimiter == Delimiter::Spaces && (width < expected || is_cut)
                }
                _ => number.value.abs() < LARGE && layout.format != Format::Sima,
            }
        };
        if width == expected || !columns.at.both().into_iter().any(is_suspect) {
            return Ok(());
        }
        Err(problem(
            format!(
                "the line has {width} cells where {expected} are expected, so its coordinates may have moved"
            ),
            "supply any missing cell, and quote any name or number that holds the separator",
        ))
    }

    /// Returns what makes the point that was `given` at `columns` unlike the others, if anything does.
    pub(crate) fn oddity(
        &self,
        cells: &[Cow<str>],
        columns: Columns,
        given: Pair<f64>,
        is_far_out: bool,
        layout: &Layout,
    ) -> Option<&'static str> {
        // No survey lies exactly on the line from which a false origin counts.
        let is_zero =
            given.east == 0.0 && self.reader.system().false_easting() != 0.0 && !self.reader.reads_angles();
        let is_stranger = self.is_stranger(given);
        Some(match self.stray_coordinate(given).or(is_zero.then_some(0.0)) {
            Some(0.0) => "a coordinate is 0, which may stand for an unknown one",
            _ if self.has_shifted(cells, columns, given, layout) => "the cells seem to have shifted",
            Some(_) => {
                "a coordinate is small, as if a cell were missing or a thousands separator had split it"
            }
            None if self.seems_swapped(given) => "its two coordinates may have changed places",
            None if self.is_short_of_a_digit(given) => "a coordinate seems to have lost a digit",
            None if is_stranger && self.reader.reads_angles() && cells.len() < layout.usual_width => {
                "a cell is missing"
            }
            None if is_stranger && is_far_out => "it lies far outside the system's area of use",
            None => return None,
        })
    }

    /// Whether a point is not at home, but would be if its line were read one cell to the left or right.
    fn has_shifted(&self, cells: &[Cow<str>], columns: Columns, given: Pair<f64>, layout: &Layout) -> bool {
        let has_neighbours = self.neighbourhood.is_some();
        let is_at_home =
            |point| if has_neighbours { self.is_neighbour(point) } else { self.is_plausible(point) };
        let is_near = has_neighbours && !self.is_stranger(given) && !self.has_small(given);
        let mends = |by: isize| {
            let shifted = columns
                .at
                .map(|at| at.checked_add_signed(by))
                .transposed()
                .map(|at| Columns { at, ..columns });
            let free = shifted.filter(|&other| !layout.further.iter().any(|table| table.overlaps(other)));
            free.and_then(|other| self.reader.point(cells, other)).is_some_and(is_at_home)
        };
        !(is_at_home(given) || (is_near && layout.has_usual_width(cells))) && (mends(-1) || mends(1))
    }

    /// Returns a small coordinate where the other points have nothing near it.
    fn stray_coordinate(&self, given: Pair<f64>) -> Option<f64> {
        let neighbourhood = self.neighbourhood?;
        let mut spans = neighbourhood.spans(given);
        // A survey near the equator has true northings of any smallness.
        spans.north |= given.north != 0.0 && neighbourhood.centre.north.abs() < FAR_METRES;
        given
            .zip(spans)
            .both()
            .into_iter()
            .find(|&(value, spanned)| self.is_small(value) && !spanned)
            .map(|own| own.0)
    }

    /// Whether one coordinate is like the neighbours', and the other a fraction of theirs and far from it.
    #[inline]
    fn is_short_of_a_digit(&self, given: Pair<f64>) -> bool {
        let Some(neighbourhood @ Neighbourhood { centre, .. }) = self.neighbourhood else { return false };
        // A coordinate of the other sign lies across the origin.
        let is_short = |value: f64, centre: f64| {
            value * centre >= 0.0 && value.abs() < centre.abs() / 5.0 && (centre - value).abs() > FAR_METRES
        };
        (is_short(given.east, centre.east) && neighbourhood.spans(given).both() == [true, false])
            || (is_short(given.north, centre.north) && neighbourhood.spans(given).both() == [false, true])
    }

    #[inline]
    fn seems_swapped(&self, given: Pair<f64>) -> bool {
        self.is_neighbour(given.swapped()) && self.is_stranger(given)
    }

    /// Whether a large point outside the neighbourhood, with the text `beside` it, may have an
    /// [`oddity`](Self::oddity). This is quick, and errs towards yes.
    #[inline(always)]
    pub(crate) fn may_be_odd<'t>(&self, given: Pair<f64>, beside: impl Fn() -> [&'t [u8]; 3]) -> bool {
        // A shift by one cell puts one of its coordinates in the other's place.
        let fits_other_place = match self.neighbourhood {
            Some(neighbourhood) => neighbourhood.spans(given.swapped()) != Pair::default(),
            None => self.area.northings.contains(&given.east) || self.area.eastings.contains(&given.north),
        };
        let has_large =
            |text: &[u8]| text.windows(LARGE_DIGITS).any(|run| run.iter().all(u8::is_ascii_digit));
        self.is_short_of_a_digit(given)
            || fits_other_place && (self.seems_swapped(given) || beside().into_iter().any(has_large))
    }
}
