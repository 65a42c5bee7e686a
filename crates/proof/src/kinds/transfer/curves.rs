//! The unrounded transfer constants as smooth functions of the northing.

use std::f64::consts::PI;

use libm::cos;
use serde::Serialize;
use zonetab_tables::transfer::BoundaryValues;
use zonetab_tables::{Axis, Fixed, Place, SIGMA_RANGE, Span};

use crate::tidy;
use crate::witness::value_of;

/// Over a whole quadrant, Chebyshev interpolation of this degree is as good as a float.
const DEGREE: usize = 24;
/// Two methods are compared at the ends of this many equal stretches.
const STRETCHES: u32 = 60;
/// The furthest that a transfer table is used from the boundary meridian, in metres.
pub(super) const REACH: f64 = SIGMA_RANGE as f64;

/// One method's constants at any northing of a table.
#[derive(Debug, Clone)]
pub struct Curves {
    nodes: Vec<(f64, Unrounded)>,
}

/// The constants at one northing.
#[derive(Debug, Clone, Copy)]
pub(super) struct Unrounded(pub(super) BoundaryValues<f64>);

impl Unrounded {
    /// The terms in Δy, Δy², Δy³ and Δy⁴ of one coordinate.
    pub(super) fn terms(&self, axis: Axis, dy: f64) -> [f64; 4] {
        let [linear, quadratic, cubic, quartic] = self.0.series(axis);
        [linear * dy, quadratic * dy * dy, cubic * dy * dy * dy, quartic * dy * dy * dy * dy]
    }

    /// x₂ − x₁, or ∓y₂ − y₀.
    pub(super) fn sum(&self, axis: Axis, dy: f64) -> f64 {
        self.terms(axis, dy).iter().sum()
    }

    pub(super) fn reach(&self) -> f64 {
        self.0.y0.min(REACH)
    }
}

/// How far one method's results stand from the exact method's, at the edge of the reach.
#[derive(Debug, Clone, Serialize)]
pub struct Departure {
    /// The method's name in an edition file.
    pub method: &'static str,
    /// The largest difference in x and in y.
    pub max_mm: [f64; 2],
    /// Northing in kilometres, with the differences there in x and in y.
    #[serde(skip)]
    pub along: Vec<(f64, [f64; 2])>,
}

impl Curves {
    /// Fits the constants that `values` gives by name, over `rows`.
    pub fn new(rows: Span, values: impl Fn(Place) -> Vec<(&'static str, f64)>) -> Self {
        let (middle, half) = ((rows.from() + rows.to()) as f64 / 2.0, (rows.to() - rows.from()) as f64 / 2.0);
        let node = |k: usize| {
            let x = Fixed::nearest(middle - half * cos(PI * k as f64 / DEGREE as f64), 8);
            let values = values(Place::Northing(x));
            (x.to_f64(), Unrounded(BoundaryValues::from_keys(|key| value_of(&values, key))))
        };
        Self { nodes: (0..=DEGREE).map(node).collect() }
    }

    /// Interpolates the constants at the northing `x`, by the barycentric formula.
    pub(super) fn at(&self, x: f64) -> Unrounded {
        let (mut sums, mut total) = (BoundaryValues::<f64>::default(), 0.0);
        for (k, (node, values)) in self.nodes.iter().enumerate() {
            if x == *node {
                return *values;
            }
            let at_an_end = k == 0 || k == DEGREE;
            let sign = if k % 2 == 0 { 1.0 } else { -1.0 };
            let weight = if at_an_end { 0.5 } else { 1.0 } * sign / (x - node);
            sums = sums.zip_with(values.0, |sum, value| sum + weight * value);
            total += weight;
        }
        Unrounded(sums.map(|sum| sum / total))
    }

    /// Compares the method called `method`, which these curves follow, with the `exact` one.
    pub fn departure(&self, method: &'static str, exact: &Self) -> Departure {
        let (from, to) = (self.nodes[0].0, self.nodes[DEGREE].0);
        let point = |k: u32| {
            let x = from + (to - from) * f64::from(k) / f64::from(STRETCHES);
            let (ours, theirs) = (self.at(x), exact.at(x));
            let gap = |axis, dy| (ours.sum(axis, dy) - theirs.sum(axis, dy)).abs() * 1000.0;
            (x / 1000.0, Axis::BOTH.map(|axis| gap(axis, ours.reach()).max(gap(axis, -ours.reach()))))
        };
        let along: Vec<_> = (0..=STRETCHES).map(point).collect();
        let max_mm =
            Axis::BOTH.map(|axis| tidy(along.iter().map(|(_, gaps)| gaps[axis]).fold(0.0, f64::max)));
        Departure { method, max_mm, along }
    }
}
