//! The domain of a 1956 volume, for the proof: the rectangle around each auxiliary point, cut along
//! the lines of its σ tables. Going west mirrors going east digit for digit, so only east is searched.

use zonetab_tables::sigma::columns::{COS_THETA, K1, K2, SIGMA, SIN_THETA, X0, Y0};
use zonetab_tables::sigma::{Auxiliary, Q_DECIMALS, RESULT_DECIMALS, SigmaDesign, SigmaKeys, TERM_DECIMALS};
use zonetab_tables::worksheet::Direction;
use zonetab_tables::{Axis, Fixed, Span, Volume};

use crate::enclosure::interval::Interval;
use crate::enclosure::model::{Model, Variable};
use crate::enclosure::range::Range;
use crate::search::domain::{Domain, Part, Pieces};
use crate::search::smooth::{self, Frame, SmoothPiece};
use crate::truth::zone::ZoneMap;

/// Points are counted in millimetres.
const PER_METRE: i64 = 1000;
const PER_KM: i64 = 1000 * PER_METRE;
/// No auxiliary point is further from the equator, in metres.
const HIGHEST: f64 = 9_500_000.0;

pub(super) struct SigmaDomain<'a> {
    design: &'a SigmaDesign,
    volume: &'a Volume,
    map: ZoneMap,
}

fn reach(axis: Axis) -> Range {
    Range::either_way(Auxiliary::REACH[axis] * PER_METRE)
}

/// The intervals of a σ table's argument that the reach touches: each one's index and points, and
/// the fraction of it that `count` stands for.
fn intervals(arguments: Span, axis: Axis, count: Model) -> impl Iterator<Item = (usize, Range, Model)> {
    (0..arguments.count() - 1).filter_map(move |index| {
        let [from, to] = [index, index + 1].map(|index| arguments.at(index) * PER_KM);
        let fraction = (count - Interval::whole(from)) * (Interval::ONE / Interval::whole(to - from));
        Some((index, Range::new(from, to).within(reach(axis))?, fraction))
    })
}

impl<'a> SigmaDomain<'a> {
    pub(super) fn new(design: &'a SigmaDesign, volume: &'a Volume) -> Self {
        Self { design, volume, map: ZoneMap::new(&design.zone, HIGHEST) }
    }

    /// For Δx₂ and −Δy₂, the sum of the terms that the reader works out: all but σ.
    fn worked_terms(&self, row: usize, x: Model, y: Model) -> [Model; 2] {
        let [y0, sine, cosine, k1, k2] =
            [Y0, SIN_THETA, COS_THETA, K1, K2].map(|column| Interval::decimal(self.volume.cell(row, column)));
        let [g, h] = [x * y, (x * x - y * y) * Interval::exact(0.5)].map(|square| square.rounded(0));
        let main = [[x * cosine, -y * sine, -g * k1, -h * k2], [y * cosine, x * sine, h * k1, -g * k2]]
            .map(|terms| terms.map(|term| term.rounded(TERM_DECIMALS)));
        let [ddx, ddy] = main.map(|[_, _, in_k1, in_k2]| in_k1 + in_k2);
        let radius = Interval::decimal(self.design.radius());
        let q = Model::from(-y0 / (Interval::exact(2.0) * radius * radius)).rounded(Q_DECIMALS);
        let d_sigma = [x * ddy + y * ddx, y * ddy - x * ddx].map(|sum| (sum * q).rounded(TERM_DECIMALS));
        Axis::BOTH.map(|axis| main[axis].into_iter().fold(d_sigma[axis], |sum, term| sum + term))
    }
}

impl Domain for SigmaDomain<'_> {
    type Piece = SmoothPiece;

    fn least_width(&self) -> f64 {
        smooth::LEAST_WIDTH
    }

    fn parts(&self, _: usize) -> Vec<Range> {
        vec![reach(Axis::X)]
    }

    fn pieces(&self, Part { stretch: row, .. }: Part) -> Pieces<SmoothPiece> {
        let x0 = self.volume.cell(row, X0);
        let variables = Axis::BOTH.map(|axis| Variable::new(axis, reach(axis)));
        let frame = Frame { variables, origin: x0, decimals: RESULT_DECIMALS };
        let (counts, millimetre) = (variables.map(Variable::count), Interval::last_place(RESULT_DECIMALS));
        let [dx, dy] = counts.map(|count| count * millimetre);
        let y0 = Interval::decimal(self.volume.cell(row, Y0));
        let point = [dx + Interval::decimal(x0), dy + y0];

        // The reader has x₂ = x₀ + Δx₂ and y₂ = −y₀ − Δy₂, where the sums are Δx₂ and −Δy₂.
        let [northwards, eastwards] = self.map.displacement(point);
        let true_sums = [dx + northwards, dy + eastwards + (y0 + y0)];
        let worked = self.worked_terms(row, dx, dy);

        let (keys, latitude) = (SigmaKeys::of(self.design), self.design.rows.at(row));
        let pieces_of = |axis: Axis| {
            let mut pieces = Vec::new();
            for (line, across, down) in intervals(SigmaKeys::DY_KM, Axis::Y, counts[Axis::Y]) {
                for (place, along, sideways) in intervals(SigmaKeys::DX_KM, Axis::X, counts[Axis::X]) {
                    let corner = |lines, places| {
                        self.volume.cell(keys.row(latitude, line + lines, place + places), SIGMA[axis])
                    };
                    let sigma = Model::bilinear(corner, down, sideways).rounded(TERM_DECIMALS);
                    let error = (worked[axis] + sigma).rounded(RESULT_DECIMALS) - true_sums[axis];
                    pieces.push(SmoothPiece::new(error, frame, along, across));
                }
            }
            pieces
        };
        let surroundings = point.map(|coordinate| coordinate.range().widened(millimetre.high()));
        Pieces {
            by_axis: Axis::BOTH.map(pieces_of),
            finer_input: self.map.finer_input(surroundings, RESULT_DECIMALS),
        }
    }

    fn truth(&self, point: [Fixed; 2], direction: Direction) -> [Interval; 2] {
        self.map.transfer(point.map(Interval::decimal), direction)
    }
}
