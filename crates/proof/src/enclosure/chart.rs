//! Encloses the solution of a differential equation v′ = f(v) near one point of the complex plane.
//!
//! Symbols: v₀ is the state at the centre, L the radius within which the solution is known to be
//! analytic, b how far the solution can move from v₀ within L, and K the degree of the Taylor polynomial.
//!
//! If L·|f| ≤ b throughout the discs v₀ ± b, then the solution is analytic within L and stays within b of
//! v₀ (Picard's theorem). Its k-th Taylor coefficient is then at most b/Lᵏ (Cauchy's estimate). So at a
//! distance h < L, the terms past degree K come to at most b(h/L)^(K+1)/(1 − h/L), which is added to every
//! result. At h ≥ L the enclosure is infinite.

use num_complex::Complex64;

use super::disc::Disc;
use super::interval::{Interval, above, below};
use super::model::{self, Model};
use super::series::{Series, Tape};

/// K, the degree of the Taylor polynomial.
const DEGREE: usize = 28;
/// The search for L starts at `WIDEST`, and multiplies by `SHRINKING` until Picard's test passes.
const WIDEST: f64 = 0.4;
const SHRINKING: f64 = 0.85;
const MOST_SHRINKINGS: usize = 30;
/// The search for b starts at zero. Each round tries this multiple of what the last round needed.
const SPARE: f64 = 1.03;
const MOST_ROUNDS: usize = 25;

/// A system of `N` differential equations, in which the variable itself does not appear.
pub(crate) trait Flow<const N: usize> {
    /// The derivatives f(v) at a state v.
    fn slopes<'t>(&self, state: [Series<'t>; N]) -> [Series<'t>; N];
}

/// The solution of a flow around one point. Outside its disc, every enclosure is infinite.
pub(crate) struct Chart<const N: usize> {
    pub(crate) centre: Complex64,
    /// The Taylor coefficients, by order and then by component.
    coefficients: Vec<[Disc; N]>,
    /// L, the radius within which the chart holds.
    reach: f64,
    /// b for each component: how far it can move within that radius.
    wander: [f64; N],
}

/// A b that passes Picard's test for this `reach`, if one is found.
fn wander<const N: usize>(flow: &impl Flow<N>, state: [Disc; N], reach: f64) -> Option<[f64; N]> {
    let mut allowed = [0.0; N];
    for _ in 0..MOST_ROUNDS {
        let discs = std::array::from_fn(|k| state[k].widened(allowed[k]));
        let needed = Tape::default()
            .run(discs, |state| flow.slopes(state))
            .map(|slope| above(slope.greatest_size() * reach));
        if needed.iter().zip(allowed).all(|(&needed, allowed)| needed.is_finite() && needed <= allowed) {
            return Some(allowed);
        }
        allowed = needed.map(|needed| needed * SPARE);
    }
    None
}

/// The state of the solution at the end of a straight `path`, given the `state` at its start.
pub(crate) fn walk<const N: usize>(flow: &impl Flow<N>, mut state: [Disc; N], mut path: Disc) -> [Disc; N] {
    /// A step is this share of its chart's reach, at which the tail is below a float's rounding.
    const STEP: f64 = 0.3;
    const MOST_STEPS: usize = 200;
    let mut chart = Chart::new(flow, Complex64::ZERO, state);
    for _ in 0..MOST_STEPS {
        let share = STEP * chart.reach / path.greatest_size();
        if share >= 1.0 || chart.reach == 0.0 {
            break;
        }
        let step = Disc::exact(path.centre * share);
        (state, path) = (chart.state(step), path - step);
        chart = Chart::new(flow, Complex64::ZERO, state);
    }
    chart.state(path)
}

impl<const N: usize> Chart<N> {
    /// The solution that has this `state` at `centre`.
    pub(crate) fn new(flow: &impl Flow<N>, centre: Complex64, state: [Disc; N]) -> Self {
        let mut reaches =
            std::iter::successors(Some(WIDEST), |reach| Some(reach * SHRINKING)).take(MOST_SHRINKINGS);
        let (reach, wander) = reaches
            .find_map(|reach| Some((reach, wander(flow, state, reach)?)))
            .unwrap_or((0.0, [f64::INFINITY; N]));
        let (tape, mut coefficients) = (Tape::default(), vec![state]);
        for order in 1..=DEGREE {
            let slopes = tape.run(coefficients[order - 1], |state| flow.slopes(state));
            let share = Disc::real(Interval::ONE / Interval::exact(order as f64));
            coefficients.push(slopes.map(|slope| slope * share));
        }
        Self { centre, coefficients, reach, wander }
    }

    /// Expands this solution around another `centre`.
    pub(crate) fn continued(&self, flow: &impl Flow<N>, centre: Complex64) -> Self {
        Self::new(flow, centre, self.state(Disc::exact(centre)))
    }

    /// The most that the terms past the last come to, within `distance` of the centre.
    fn tail(&self, component: usize, distance: f64) -> f64 {
        let ratio = above(distance / self.reach);
        let first = (0..=DEGREE).fold(self.wander[component], |term, _| above(term * ratio));
        above(first / below(1.0 - ratio))
    }

    /// Encloses one component of the solution at every point of `place`.
    pub(crate) fn value(&self, component: usize, place: Disc) -> Disc {
        let offset = place - Disc::exact(self.centre);
        let sum = self.coefficients.iter().rfold(Disc::ZERO, |sum, order| sum * offset + order[component]);
        sum.widened(self.tail(component, offset.greatest_size()))
    }

    /// Encloses every component of the solution at every point of `place`.
    pub(crate) fn state(&self, place: Disc) -> [Disc; N] {
        std::array::from_fn(|component| self.value(component, place))
    }

    /// The real and imaginary parts of one component, at the point whose parts these models give.
    pub(crate) fn model(&self, component: usize, [re, im]: [Model; 2]) -> [Model; 2] {
        let middle = Complex64::new(re.middle(), im.middle());
        let (re, im) = (re - Interval::exact(middle.re), im - Interval::exact(middle.im));
        let radius =
            Disc::new(Interval::ZERO.widened(re.greatest_size()), Interval::ZERO.widened(im.greatest_size()))
                .radius;
        let horner = |[sum_re, sum_im]: [Model; 2], coefficient: &Disc| {
            [sum_re * re - sum_im * im + coefficient.re(), sum_re * im + sum_im * re + coefficient.im()]
        };
        self.around(component, middle, radius).iter().rfold([Model::ZERO; 2], horner)
    }

    /// The low-order Taylor coefficients of one component around `middle`. The constant term is widened to
    /// cover all higher terms at any point within `radius`.
    fn around(&self, component: usize, middle: Complex64, radius: f64) -> [Disc; model::DEGREE + 1] {
        let offset = Disc::exact(middle) - Disc::exact(self.centre);
        let furthest = above(offset.greatest_size() + radius);
        let mut shifted: Vec<Disc> = self.coefficients.iter().map(|order| order[component]).collect();
        // The series of the coefficients' sizes, at the furthest point, bounds every derivative.
        let mut sizes: Vec<f64> = shifted.iter().map(|coefficient| coefficient.greatest_size()).collect();
        // Each pass of Horner's rule leaves one more coefficient in its new place.
        for done in 0..=model::DEGREE + 1 {
            for order in (done..DEGREE).rev() {
                shifted[order] = shifted[order] + shifted[order + 1] * offset;
                sizes[order] = above(sizes[order] + sizes[order + 1] * furthest);
            }
        }
        let lagrange = (0..=model::DEGREE).fold(sizes[model::DEGREE + 1], |term, _| above(term * radius));
        shifted[0] = shifted[0].widened(lagrange + self.tail(component, furthest));
        std::array::from_fn(|order| shifted[order])
    }
}
