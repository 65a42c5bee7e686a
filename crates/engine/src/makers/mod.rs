//! The transfer constants as the makers of the 1980 volume computed them: `method = "makers-1980"`.
//!
//! Source: §2 of that volume. `docs/originals.md` says which steps it states, and which are inferred.
//!
//! Symbols: B₀, y₀ and γ₀ are the latitude, easting and convergence at the point of the boundary meridian with
//! the northing x₀. A *node* is a place at which the makers computed values, in order to interpolate between them.
//!
//! Domain: northings from 20 km south of the equator to 85° of latitude.
//!
//! Accuracy: each value at a node is enclosed in a ball and correctly rounded. Everything else is exact
//! arithmetic on those whole numbers. So each digit is proved to be the procedure's, though not the truth's.

mod interpolation;

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use zonetab_tables::transfer::BoundaryValues;
use zonetab_tables::{Axis, Certainty, Column, Fixed, Function, Minutes, Rounded, Side};

use self::interpolation::Between;
use crate::ball::{Ball, ComplexBall};
use crate::context::{Context, KindSettings, value_of};
use crate::kinds::formula_1980;
use crate::precision::Precisions;

/// x and y are carried in metres to this many decimals, and γ in seconds of arc.
const DECIMALS: u8 = 4;
const PER_METRE: i64 = 10_i64.pow(DECIMALS as u32);
const PER_SECOND: i64 = PER_METRE;

/// The minutes of latitude between the nodes of x, y and γ.
const LATITUDE_STEP: i64 = 5;
/// The numbers of two such nodes, at −1° and 86°, between which every row lies.
const OUTER_NODES: [i64; 2] = [-60 / LATITUDE_STEP, 86 * 60 / LATITUDE_STEP];
/// The interval and the decimals of the table of sines.
const ANGLE_STEP: i64 = 10 * PER_SECOND;
const SINE_DECIMALS: u8 = 8;
/// The northing between the nodes of m₁ and n₁, and between those of m₂, n₂, m₃ and n₃.
const QUADRATIC_STEP: i64 = 20_000 * PER_METRE;
const CUBIC_STEP: i64 = 40_000 * PER_METRE;
/// The decimals of m₁, n₁, m₂, n₂, m₃ and n₃. The first four have two guard digits.
const SERIES_DECIMALS: [u8; 6] = [16, 16, 21, 21, 27, 27];
/// The terms of series (14) and (15) are carried to 0.01 km, which is one guard digit.
const TERM_METRES: i64 = 10;

/// The values at the nodes of one sort that have been computed so far, by the nodes' numbers.
type Known<const N: usize> = Mutex<HashMap<i64, ([i64; N], Certainty)>>;

/// The nodes of one volume, which many rows share.
#[derive(Default)]
pub(crate) struct Nodes {
    boundary: Known<3>,
    sines: Known<2>,
    series: Known<6>,
}

/// One computation by the makers' procedure.
pub(crate) struct Procedure<'a> {
    precisions: &'a Precisions<'a>,
    nodes: &'a Nodes,
    /// The worst of the roundings that the computation has used so far.
    certainty: Certainty,
}

/// What the volume calls the starting data of a row: B₀, as a place among the nodes; y₀; and γ₀.
struct Start {
    latitude: Between,
    y0: i64,
    gamma: i64,
}

impl<'a> Procedure<'a> {
    pub(crate) fn new(precisions: &'a Precisions<'a>, nodes: &'a Nodes) -> Self {
        Self { precisions, nodes, certainty: Certainty::Proved }
    }

    /// Computes the cells of `columns` at the northing `x0`. Their guard digits are rounded away only here.
    pub(crate) fn row(mut self, x0: Fixed, columns: &[Column]) -> Vec<Rounded> {
        let values = self.constants(x0).into_list();
        let cell = |column: &Column| Rounded {
            units: value_of(&values, column).round(column.decimals()).units(),
            certainty: self.certainty,
        };
        columns.iter().map(cell).collect()
    }

    /// Computes the |Δy|, in metres, at which a δ or σ `function` reaches the size of `step` − ½ mm, in the block
    /// whose middle is at `x0`. The function's first constant must not be zero.
    ///
    /// For σ = c₃Δy⁴, series (14) is the fourth root of σ/c₃. For δ = c₂Δy³ + c₃Δy⁴, series (15) is
    /// u − ku²/3 + k²u³/3, where u³ = δ/c₂ and k = c₃/c₂.
    pub(crate) fn step(mut self, x0: Fixed, function: Function, step: i64) -> Rounded {
        let (axis, side) = match function {
            Function::DeltaX(side) => (Axis::X, Some(side)),
            Function::DeltaY(side) => (Axis::Y, Some(side)),
            Function::SigmaX => (Axis::X, None),
            _ => (Axis::Y, None),
        };
        let [_, _, cubic, quartic] = self.constants(x0).series(axis);
        let root = |ball: Ball, degree: i64| (ball.ln() / degree).exp();
        let terms: [i64; 3] = self.decide(|Context { earth, .. }| {
            let size = earth.decimal(Fixed::new(10 * step - 5, 4));
            let terms = match side {
                None => [root(size / earth.decimal(quartic.abs()), 4), earth.whole(0), earth.whole(0)],
                Some(side) => {
                    let u = root(size / earth.decimal(cubic.abs()), 3);
                    let sign = if side == Side::Beyond { 1 } else { -1 };
                    let ku = earth.decimal(quartic) / earth.decimal(cubic) * &u * sign;
                    [u.clone(), &u * &ku / -3, u * ku.square() / 3]
                }
            };
            terms.map(|term| term / TERM_METRES)
        });
        Rounded { units: terms.iter().sum::<i64>().saturating_mul(TERM_METRES), certainty: self.certainty }
    }

    /// The constants at the northing `x0`, with their guard digits.
    fn constants(&mut self, x0: Fixed) -> BoundaryValues<Fixed> {
        let x0 = x0.round(DECIMALS).units();
        let Start { y0, gamma, .. } = self.start(x0);

        let angle = Between::of(2 * gamma, ANGLE_STEP);
        let sines = angle.ends().map(|node| self.sines(node));
        let [m, n] =
            [0, 1].map(|which| Fixed::new(-angle.in_proportion(sines.map(|at| at[which])), SINE_DECIMALS));

        let place = Between::of(x0, QUADRATIC_STEP);
        let nodes = place.around().map(|node| self.series(node * QUADRATIC_STEP));
        let [m1, n1] =
            [0, 1].map(|which| Fixed::new(place.bessel(nodes.map(|at| at[which])), SERIES_DECIMALS[which]));

        let place = Between::of(x0, CUBIC_STEP);
        let nodes = place.ends().map(|node| self.series(node * CUBIC_STEP));
        let [m2, n2, m3, n3] = [2, 3, 4, 5]
            .map(|which| Fixed::new(place.in_proportion(nodes.map(|at| at[which])), SERIES_DECIMALS[which]));

        BoundaryValues { y0: Fixed::new(y0, DECIMALS), m, n, m1, n1, m2, n2, m3, n3 }
    }

    /// Finds the northing `x0` among the nodes of the boundary by inverse interpolation, and interpolates there.
    fn start(&mut self, x0: i64) -> Start {
        let [mut south, mut north] = OUTER_NODES;
        while north - south > 1 {
            let middle = south.midpoint(north);
            let [x, ..] = self.boundary(middle);
            if x <= x0 { south = middle } else { north = middle }
        }
        let nodes = [-1, 0, 1, 2].map(|offset| self.boundary(south + offset));
        let [xs, ys, gammas] = [0, 1, 2].map(|which| nodes.map(|at| at[which]));
        let latitude = Between::inverse(south, xs, x0);
        Start { latitude, y0: latitude.bessel(ys), gamma: latitude.bessel(gammas) }
    }

    /// x, y and γ at a node of the boundary meridian.
    fn boundary(&mut self, node: i64) -> [i64; 3] {
        self.recall(&self.nodes.boundary, node, |work| {
            work.decide(|Context { earth, settings }| {
                let KindSettings::Transfer { boundary, .. } = settings else {
                    unreachable!("no other kind has a method")
                };
                let (point, _) = earth.at_latitude(Minutes(node * LATITUDE_STEP), boundary);
                let seconds = earth.seconds(point.convergence());
                [point.z.re, point.z.im, seconds].map(|value| earth.in_last_places(&value, DECIMALS))
            })
        })
    }

    /// The sine and the cosine on one `line` of the table of sines.
    fn sines(&mut self, line: i64) -> [i64; 2] {
        self.recall(&self.nodes.sines, line, |work| {
            work.decide(|Context { earth, .. }| {
                let angle = earth.radians(earth.whole(line * ANGLE_STEP) / (3600 * PER_SECOND));
                <[Ball; 2]>::from(angle.sin_cos()).map(|value| earth.in_last_places(&value, SINE_DECIMALS))
            })
        })
    }

    /// m₁, n₁, m₂, n₂, m₃ and n₃ at the northing `x0`, by formula (3) from the interpolated starting data.
    fn series(&mut self, x0: i64) -> [i64; 6] {
        self.recall(&self.nodes.series, x0, |work| {
            let Start { latitude: Between { node, part, whole }, y0, gamma } = work.start(x0);
            work.decide(|Context { earth, .. }| {
                let steps = earth.whole(part) / whole + node;
                let (sine, _) = (steps * earth.radians_of(Minutes(LATITUDE_STEP))).sin_cos();
                let (im, re) = earth.radians(earth.whole(gamma) / (3600 * PER_SECOND)).sin_cos();
                let y0 = earth.whole(y0) / PER_METRE;
                let [_, (m1, n1), (m2, n2), (m3, n3)] =
                    formula_1980(&earth.curvature(&sine), &y0, ComplexBall { re, im });
                let values = [m1, n1, m2, n2, m3, n3];
                std::array::from_fn(|which| earth.in_last_places(&values[which], SERIES_DECIMALS[which]))
            })
        })
    }

    /// Rounds the balls that `in_last_places` computes, and notes how certain that is.
    fn decide<const N: usize>(&mut self, in_last_places: impl Fn(&Context) -> [Ball; N]) -> [i64; N] {
        let rounded = self.precisions.decide(|context| in_last_places(context).into());
        self.certainty = rounded.iter().map(|value| value.certainty).fold(self.certainty, Certainty::max);
        std::array::from_fn(|index| rounded[index].units)
    }

    /// Returns the values at `node`, computing them unless they are `known`. Two threads may both compute them,
    /// and then get the same.
    fn recall<const N: usize>(
        &mut self,
        known: &Known<N>,
        node: i64,
        compute: impl FnOnce(&mut Self) -> [i64; N],
    ) -> [i64; N] {
        let lock = || known.lock().unwrap_or_else(PoisonError::into_inner);
        let found = lock().get(&node).copied();
        let (values, certainty) = found.unwrap_or_else(|| {
            let mut work = Self::new(self.precisions, self.nodes);
            let computed = (compute(&mut work), work.certainty);
            lock().insert(node, computed);
            computed
        });
        self.certainty = self.certainty.max(certainty);
        values
    }
}
