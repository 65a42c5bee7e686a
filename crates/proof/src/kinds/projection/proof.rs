//! The domain of a projection volume, for the proof: each interval between rows, cut along the lines
//! of the δ tables. West of the central meridian mirrors east digit for digit, so only east is searched.

use zonetab_tables::projection::columns::{A1, A2, ARC, B1, B2, D_A1, D_ARC, D_B1, DELTA};
use zonetab_tables::projection::{
    ANGLE_DECIMALS, FRACTION_DECIMALS, P_DECIMALS, P_SHIFT, ProjectionDesign, RESULT_DECIMALS, RemainderKeys,
    TERM_DECIMALS,
};
use zonetab_tables::worksheet::Direction;
use zonetab_tables::{Axis, ColumnId, Fixed, Minutes, Volume};

use crate::enclosure::interval::{Interval, radians_per_second};
use crate::enclosure::model::{Model, Variable};
use crate::enclosure::range::Range;
use crate::search::domain::{Domain, Part, Pieces};
use crate::search::smooth::{self, Frame, SmoothPiece};
use crate::truth::shape::Shape;
use crate::truth::zone::ZoneProjection;

/// Within 3½° of the central meridian, no radian of latitude or longitude is longer on the grid than
/// this many axes: N/a < 1.005, and the scale is under 1.002.
const LONGEST_RADIAN: f64 = 1.01;

/// An angle in the last place of a point. Points are counted from the equator and the central meridian.
fn count(angle: i64) -> i64 {
    Fixed::from(Minutes(angle).seconds()).round(ANGLE_DECIMALS).units()
}

/// The fraction of the way from the angle `from` to one `step` further, at `counted`.
fn fraction(counted: Model, from: i64, step: i64) -> Model {
    (counted - Interval::whole(count(from))) * (Interval::ONE / Interval::whole(count(step)))
}

pub(super) struct ProjectionDomain<'a> {
    design: &'a ProjectionDesign,
    volume: &'a Volume,
    keys: RemainderKeys,
    projection: ZoneProjection,
}

impl<'a> ProjectionDomain<'a> {
    pub(super) fn new(design: &'a ProjectionDesign, volume: &'a Volume) -> Self {
        let keys = RemainderKeys::of(design);
        let [highest, widest] =
            [design.rows.to(), keys.longitudes.to()].map(|angle| Minutes(angle).degrees());
        Self { design, volume, keys, projection: ZoneProjection::new(&design.zone, highest, widest) }
    }

    /// The decimals that the reader carries in a constant.
    fn carried(&self, column: ColumnId) -> u8 {
        self.volume.column(column).decimals() + 1
    }

    /// For x and for y, all that the reader works out but δ, at the fraction `t` past `row` and `l` seconds.
    fn worked_terms(&self, row: usize, t: Model, l: Model) -> [Model; 2] {
        let s = t.rounded(FRACTION_DECIMALS);
        let q = (s * (s - Interval::ONE) * Interval::exact(0.5)).rounded(FRACTION_DECIMALS);
        let this_and_next =
            |column| [row, row + 1].map(|row| Interval::decimal(self.volume.cell(row, column)));
        let by_differences = |column, differences| {
            let ([value, _], [difference, next]) = (this_and_next(column), this_and_next(differences));
            (s * difference + q * (next - difference)).rounded(self.carried(column)) + value
        };
        let in_proportion = |column| {
            let [value, next] = this_and_next(column);
            (s * (next - value)).rounded(self.carried(column)) + value
        };
        let p = (l * l * Interval::last_place(P_SHIFT)).rounded(P_DECIMALS);
        let a = by_differences(A1, D_A1) + (in_proportion(A2) * p).rounded(self.carried(A1));
        let b = by_differences(B1, D_B1) + (in_proportion(B2) * p).rounded(self.carried(B1));
        [by_differences(ARC, D_ARC) + (a * p).rounded(TERM_DECIMALS), (b * l).rounded(TERM_DECIMALS)]
    }
}

impl Domain for ProjectionDomain<'_> {
    type Piece = SmoothPiece;

    fn least_width(&self) -> f64 {
        smooth::LEAST_WIDTH
    }

    /// A part lies in one band of the truth, and so in one degree of the δ tables.
    fn parts(&self, stretch: usize) -> Vec<Range> {
        let rows = self.design.rows;
        let band = (ZoneProjection::BAND * Minutes::PER_DEGREE as f64) as usize;
        let (from, to) = (rows.at(stretch), rows.at(stretch + 1));
        let last = if to == rows.to() { count(to) } else { count(to) - 1 };
        Range::new(count(from), last).cut_at((0..to).step_by(band).map(count))
    }

    fn pieces(&self, Part { stretch: row, along }: Part) -> Pieces<SmoothPiece> {
        let (rows, RemainderKeys { latitudes, longitudes }) = (self.design.rows, self.keys);
        let variables =
            [Variable::new(Axis::X, along), Variable::new(Axis::Y, Range::new(0, count(longitudes.to())))];
        let frame = Frame { variables, origin: Fixed::ZERO, decimals: ANGLE_DECIMALS };
        let ([latitude, longitude], in_seconds) =
            (variables.map(Variable::count), Interval::last_place(ANGLE_DECIMALS));
        let in_radians = in_seconds * radians_per_second();
        let truth = self.projection.project(latitude * in_radians, longitude * in_radians);
        let worked =
            self.worked_terms(row, fraction(latitude, rows.at(row), rows.step()), longitude * in_seconds);

        let line = ((along.first - count(latitudes.from())) / count(latitudes.step())) as usize;
        let down = fraction(latitude, latitudes.at(line), latitudes.step());
        let piece = |axis: Axis, place: usize| {
            let corner =
                |lines, places| self.volume.cell(self.keys.row(line + lines, place + places), DELTA[axis]);
            let sideways = fraction(longitude, longitudes.at(place), longitudes.step());
            let delta = Model::bilinear(corner, down, sideways).rounded(TERM_DECIMALS);
            let across = Range::new(count(longitudes.at(place)), count(longitudes.at(place + 1)));
            SmoothPiece::new(
                (worked[axis] + delta).rounded(RESULT_DECIMALS) - truth[axis],
                frame,
                along,
                across,
            )
        };
        // Half a last place in each angle, along directions at right angles.
        let diagonal = in_radians * Interval::nearest(std::f64::consts::FRAC_1_SQRT_2);
        Pieces {
            by_axis: Axis::BOTH
                .map(|axis| (0..longitudes.count() - 1).map(|place| piece(axis, place)).collect()),
            finer_input: (diagonal * Shape::of(&self.design.zone).axis * Interval::exact(LONGEST_RADIAN))
                .high(),
        }
    }

    fn truth(&self, point: [Fixed; 2], _: Direction) -> [Interval; 2] {
        let [latitude, longitude] = point.map(|seconds| Interval::decimal(seconds) * radians_per_second());
        self.projection.project_point(latitude, longitude)
    }
}
