//! Values judged by their neighbours and their system.
//!
//! A point can be within the reach of a zone and still be wrong: a height taken for an easting is.
//! What shows it is that the other points lie elsewhere. The same knowledge finds the points that
//! stand outside the columns being moved.

mod leftovers;
mod neighbourhood;
mod numbers;

use std::borrow::Cow;
use std::ops::RangeInclusive;

use zonetab_io::{Problem, Result};
use zonetab_systems::{AreaOfUse, PREFIX_UNIT};

pub(crate) use leftovers::OtherTable;
pub(crate) use numbers::LONG_DIGITS;

use crate::GridSystem;
use crate::layout::{Columns, Delimiter, Layout, SamplePoint, Scorer};
use crate::number::LARGE;
use crate::pair::Pair;
use crate::report::quoted;
use neighbourhood::Neighbourhood;

/// Points this near to each other are neighbours, in metres and in degrees.
const NEAR_METRES: f64 = 50_000.0;
const NEAR_DEGREES: f64 = 0.5;
/// Further than a survey is likely to stray.
const FAR_METRES: f64 = 300_000.0;
/// Heights and counts pass for angles. So a line with its full number of cells is taken to have
/// shifted only if its point lies this many degrees beyond the neighbourhood.
const STRANGE_DEGREES: f64 = 5.0;

/// What a table's first points teach about the rest.
pub(crate) struct Review<'a> {
    system: &'a GridSystem,
    scorer: Scorer<'a>,
    pub(crate) area: AreaOfUse,
    /// In the units of the input.
    pub(crate) neighbourhood: Option<Neighbourhood>,
    /// Whether a number, such as a height, usually follows the coordinates.
    number_follows: bool,
    /// Every point in the area of use has a coordinate with at least so many whole digits.
    telling_digits: usize,
    /// The other columns of large numbers. They have been judged as wholes, and are not again.
    settled: Vec<usize>,
}

impl<'a> Review<'a> {
    /// The review of a table that starts with `points`, and the other tables that stand beside it.
    pub(crate) fn new(
        system: &'a GridSystem,
        scorer: Scorer<'a>,
        layout: &Layout,
        points: &[SamplePoint],
    ) -> (Self, Vec<OtherTable>) {
        let area = system.area_of_use().clone();
        let smallest = |range: &RangeInclusive<f64>| 0_f64.clamp(*range.start(), *range.end()).abs() as u32;
        // A prefix is a digit or two more, whatever follows it.
        let with_prefix = system.prefix().map_or(0, |prefix| prefix * PREFIX_UNIT as u32);
        let larger = smallest(&area.northings).max(smallest(&area.eastings)).max(with_prefix);
        let telling_digits = larger.to_string().len().max(*LONG_DIGITS.start());
        let mut review = Self {
            system,
            scorer,
            area,
            telling_digits,
            neighbourhood: None,
            number_follows: false,
            settled: Vec::new(),
        };
        let is_whole = |point: &&SamplePoint| {
            layout.delimiter == Delimiter::Sheet || point.row.cells.len() == layout.usual_width
        };
        let is_sound =
            |point: &&SamplePoint| review.area.contains(point.grid) && !review.has_small(point.given);
        let sound: Vec<&SamplePoint> = points.iter().filter(is_whole).filter(is_sound).collect();
        let followed = sound.iter().filter(|point| scorer.value(point.cell(layout.columns.end())).is_some());
        review.number_follows = 2 * followed.count() > sound.len();
        review.neighbourhood =
            Neighbourhood::of(&Vec::from_iter(sound.iter().map(|point| point.given)), review.near());
        let others = review.settle_columns(layout, points);
        (review, others)
    }

    fn near(&self) -> f64 {
        if self.scorer.reads_angles() { NEAR_DEGREES } else { NEAR_METRES / self.system.unit_in_metres() }
    }

    /// The latitudes and longitudes to which, 0 apart, nothing here objects in a line of the usual width.
    pub(crate) fn unremarkable_angles(&self) -> Option<Pair<RangeInclusive<f64>>> {
        Some(self.neighbourhood?.widened(STRANGE_DEGREES).ranges())
    }

    /// Whether a coordinate is more like a height, a piece of a number or a stand-in for none.
    fn is_small(&self, value: f64) -> bool {
        if self.scorer.reads_angles() { value == 0.0 } else { value.abs() < LARGE }
    }

    fn has_small(&self, point: Pair<f64>) -> bool {
        self.is_small(point.north) || self.is_small(point.east)
    }

    #[inline]
    fn is_neighbour(&self, point: Pair<f64>) -> bool {
        self.neighbourhood.is_some_and(|neighbourhood| neighbourhood.contains(point))
            && !self.has_small(point)
    }

    /// Whether `point` is one of this table's, or could be one of its system's.
    fn is_plausible(&self, point: Pair<f64>) -> bool {
        let in_area = |grid| self.system.holds(grid) && self.area.contains(grid);
        self.is_neighbour(point)
            || (!self.has_small(point) && self.scorer.on_grid(point).is_some_and(in_area))
    }

    /// Whether the cells at `columns` are such a point.
    pub(crate) fn holds_point(&self, cells: &[Cow<str>], columns: Columns) -> bool {
        self.scorer.point(cells, columns).is_some_and(|point| self.is_plausible(point))
    }

    /// Refuses a line whose point, `given`, is a stranger, but would be at home if the line were
    /// read one cell to the left or right, or with a split number joined.
    pub(crate) fn check_shift(
        &self,
        cells: &[Cow<str>],
        columns: Columns,
        given: Pair<f64>,
        layout: &Layout,
    ) -> Result<()> {
        let has_usual_width = layout.delimiter == Delimiter::Sheet || cells.len() == layout.usual_width;
        let leeway = if self.scorer.reads_angles() && has_usual_width { STRANGE_DEGREES } else { 0.0 };
        let belongs = |point, leeway| match self.neighbourhood {
            Some(neighbourhood) => neighbourhood.widened(leeway).contains(point) && !self.has_small(point),
            None => self.is_plausible(point),
        };
        if belongs(given, leeway) {
            return Ok(());
        }
        let mends = |cells: &[Cow<str>], columns| {
            self.scorer.point(cells, columns).is_some_and(|point| belongs(point, 0.0))
        };
        let shifted = [-1, 1].into_iter().filter_map(|by| columns.shifted(by));
        let mut shifted = shifted.filter(|other| !layout.further.iter().any(|table| table.overlaps(*other)));
        let text = |columns: Columns| quoted(&columns.cells(cells).both().join(" "));
        // No angle is too small, so among angles only a great distance gives a height away.
        let is_short_of_an_angle = self.scorer.reads_angles()
            && cells.len() < layout.usual_width
            && !belongs(given, STRANGE_DEGREES);
        let why = if let Some(other) = shifted.find(|&other| mends(cells, other)) {
            format!("{} beside it is like them", text(other))
        } else if self.neighbourhood.is_some() && mends(&with_thousands_joined(cells, columns), columns) {
            "a thousands separator seems to have split a number".into()
        } else if self.number_follows
            && (is_short_of_an_angle || self.stray_coordinate(given).is_some_and(|value| value != 0.0))
            && cells.get(columns.end()).is_none_or(|cell| self.scorer.value(cell).is_none())
        {
            "the number that should follow it is missing".into()
        } else {
            return Ok(());
        };
        Err(Problem::new(format!(
            "the cells seem to have shifted: {} is unlike the other points, and {why}",
            text(columns)
        ))
        .help(
            "supply the missing cell or remove the spare one, and write numbers without thousands separators",
        ))
    }

    /// A small coordinate where the other points have nothing near it.
    fn stray_coordinate(&self, given: Pair<f64>) -> Option<f64> {
        let neighbourhood = self.neighbourhood?;
        let mut spans = neighbourhood.spans(given);
        // A survey near the equator has true northings of any smallness.
        spans.north |= !self.scorer.reads_angles()
            && given.north != 0.0
            && neighbourhood.centre.north.abs() < FAR_METRES;
        given
            .zip(spans)
            .both()
            .into_iter()
            .find(|&(value, spanned)| self.is_small(value) && !spanned)
            .map(|(value, _)| value)
    }

    /// Whether one coordinate is the neighbours', and the other a fraction of theirs and far from it.
    #[inline]
    fn is_short_of_a_digit(&self, given: Pair<f64>) -> bool {
        let Some(neighbourhood @ Neighbourhood { centre, .. }) = self.neighbourhood else { return false };
        let is_short = |value: f64, centre: f64| {
            // A coordinate of the other sign lies across the origin.
            value * centre >= 0.0 && value.abs() < centre.abs() / 5.0 && (centre - value).abs() > FAR_METRES
        };
        (is_short(given.east, centre.east) && neighbourhood.spans(given) == Pair { north: true, east: false })
            || (is_short(given.north, centre.north)
                && neighbourhood.spans(given) == Pair { north: false, east: true })
    }

    /// What is odd about a point that has been moved.
    pub(crate) fn oddity(&self, given: Pair<f64>) -> Option<String> {
        // No survey lies exactly on the line from which a false origin counts.
        let zero = given.east == 0.0 && self.system.false_easting() != 0.0 && !self.scorer.reads_angles();
        match self.stray_coordinate(given).or(zero.then_some(0.0)) {
            Some(0.0) => Some("a coordinate is 0, which may stand for an unknown one".into()),
            Some(value) => Some(format!("{value} is more like a height than like their coordinates")),
            None if self.is_short_of_a_digit(given) => Some("a coordinate seems to have lost a digit".into()),
            None => self.seems_swapped(given).then(|| "its two coordinates may have changed places".into()),
        }
    }

    #[inline]
    pub(crate) fn seems_swapped(&self, given: Pair<f64>) -> bool {
        let leeway = if self.scorer.reads_angles() { STRANGE_DEGREES } else { 0.0 };
        self.is_neighbour(given.swapped())
            && self.neighbourhood.is_some_and(|all| !all.widened(leeway).contains(given))
    }
}

/// `cells` with `641` and `259.880` made one again, where a coordinate should stand.
fn with_thousands_joined<'a>(cells: &[Cow<'a, str>], columns: Columns) -> Vec<Cow<'a, str>> {
    let all_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let is_group =
        |text: &str| text.split('.').next().is_some_and(|whole| whole.len() == 3 && all_digits(whole));
    let mut cells = cells.to_vec();
    for column in [columns.start(), columns.end() - 1] {
        let is_split = cells.get(column).is_some_and(|first| first.len() <= 3);
        while is_split
            && column + 1 < cells.len()
            && all_digits(&cells[column])
            && is_group(&cells[column + 1])
        {
            let group = cells.remove(column + 1);
            cells[column] += group;
        }
    }
    cells
}
