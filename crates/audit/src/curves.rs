//! The unrounded transfer constants as smooth functions of the northing.

use std::f64::consts::PI;

use libm::cos;
use serde::Serialize;
use zonetab_tables::edition::Span;
use zonetab_tables::{Fixed, SIGMA_RANGE, Site};

use crate::tidy;

/// Over a whole quadrant, Chebyshev interpolation of this degree is as good as a float.
const DEGREE: usize = 24;
const KEYS: [&str; 9] = ["y0", "m", "n", "m1", "n1", "m2", "n2", "m3", "n3"];
/// The furthest that any volume is used from the boundary meridian, in metres.
pub(crate) const REACH: f64 = SIGMA_RANGE as f64;

/// One method's constants at any northing of a table.
#[derive(Debug, Clone)]
pub struct Curves {
    nodes: Vec<(f64, Unrounded)>,
}

/// y₀, then m, n, m₁, n₁, … n₃.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Unrounded(pub(crate) [f64; 9]);

impl Unrounded {
    pub(crate) fn y0(&self) -> f64 {
        self.0[0]
    }

    /// The term in Δy to the power `order` + 1, for x (`axis` 0) or y (1).
    pub(crate) fn term(&self, axis: usize, order: usize, dy: f64) -> f64 {
        (0..=order).fold(self.0[1 + 2 * order + axis], |product, _| product * dy)
    }

    /// x₂ − x₁, or ∓y₂ − y₀.
    pub(crate) fn series(&self, axis: usize, dy: f64) -> f64 {
        (0..4).map(|order| self.term(axis, order, dy)).sum()
    }

    pub(crate) fn reach(&self) -> f64 {
        self.y0().min(REACH)
    }
}

/// How far one method's results stand from the exact method's, at the edge of the reach.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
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
    pub fn new(rows: Span, values: impl Fn(Site) -> Vec<(&'static str, f64)>) -> Self {
        let (middle, half) = ((rows.from() + rows.to()) as f64 / 2.0, (rows.to() - rows.from()) as f64 / 2.0);
        let node = |k: usize| {
            let x = Fixed::nearest(middle - half * cos(PI * k as f64 / DEGREE as f64), 8);
            let values = values(Site::Northing(x));
            (
                x.to_f64(),
                Unrounded(
                    KEYS.map(|key| values.iter().find(|value| value.0 == key).map_or(0.0, |value| value.1)),
                ),
            )
        };
        Self { nodes: (0..=DEGREE).map(node).collect() }
    }

    /// By the barycentric formula.
    pub(crate) fn at(&self, x: f64) -> Unrounded {
        let (mut sums, mut total) = ([0.0; 9], 0.0);
        for (k, (node, values)) in self.nodes.iter().enumerate() {
            if x == *node {
                return *values;
            }
            let weight =
                if k % DEGREE == 0 { 0.5 } else { 1.0 } * if k % 2 == 0 { 1.0 } else { -1.0 } / (x - node);
            sums.iter_mut().zip(values.0).for_each(|(sum, value)| *sum += weight * value);
            total += weight;
        }
        Unrounded(sums.map(|sum| sum / total))
    }

    /// Compares the method called `method`, which these curves follow, with the `exact` one.
    pub fn departure(&self, method: &'static str, exact: &Self) -> Departure {
        let (from, to) = (self.nodes[0].0, self.nodes[DEGREE].0);
        let point = |k: u32| {
            let x = from + (to - from) * f64::from(k) / 60.0;
            let (ours, theirs) = (self.at(x), exact.at(x));
            let gap = |axis, dy| (ours.series(axis, dy) - theirs.series(axis, dy)).abs() * 1000.0;
            (x / 1000.0, [0, 1].map(|axis| gap(axis, ours.reach()).max(gap(axis, -ours.reach()))))
        };
        let along: Vec<_> = (0..=60).map(point).collect();
        let max_mm = [0, 1].map(|axis| tidy(along.iter().map(|point| point.1[axis]).fold(0.0, f64::max)));
        Departure { method, max_mm, along }
    }
}
