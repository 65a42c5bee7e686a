//! Taylor models: a function on a rectangle, held as a polynomial with interval coefficients.
//!
//! Source: the idea is that of K. Makino and M. Berz, "Taylor models and other validated functional
//! inclusion methods" (2003).
//!
//! The variables u (along the table) and v (across it) run from −1 to 1. At each point, the function
//! equals the polynomial for some choice of coefficients from their intervals. When the truth is
//! subtracted from a reader's formula, the two cancel coefficient by coefficient. Plain intervals would
//! add their widths instead, and give kilometres where the error is millimetres.

use std::ops::{Add, Mul, Neg, Sub};

use zonetab_tables::Axis;

use super::interval::Interval;
use super::over_box::Enclosure;
use super::range::Range;

/// The highest total degree. A product's higher terms go into its constant's radius.
pub(super) const DEGREE: usize = 6;

/// Whole numbers from a range, as a variable of a model.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Variable {
    axis: Axis,
    middle: Interval,
    half_length: Interval,
}

impl Variable {
    /// u for `Axis::X`, or v for `Axis::Y`.
    pub(crate) fn new(axis: Axis, range: Range) -> Self {
        // Any middle and length will do, if the range lies within them.
        let Interval { mid, radius } = range.interval();
        Self { axis, middle: Interval::exact(mid), half_length: Interval::exact(radius.max(1.0)) }
    }

    /// The model whose value is the whole number itself.
    pub(crate) fn count(self) -> Model {
        let mut model = Model::from(self.middle);
        let (of_u, of_v) = [(1, 0), (0, 1)][self.axis];
        model.0[place(of_u, of_v)] = self.half_length;
        model
    }

    /// The variable's values over part of its range.
    pub(crate) fn over(self, part: Range) -> Interval {
        (part.interval() - self.middle) / self.half_length
    }
}

/// A function on the rectangle: its coefficients, in the order of [`POWERS`].
#[derive(Debug, Clone, Copy)]
pub(crate) struct Model([Interval; TERMS]);

const TERMS: usize = (DEGREE + 1) * (DEGREE + 2) / 2;
/// The powers of u and v of every term, by rising total degree.
const POWERS: [(usize, usize); TERMS] = {
    let (mut powers, mut term) = ([(0, 0); TERMS], 1);
    while term < TERMS {
        powers[term] = match powers[term - 1] {
            (0, of_v) => (of_v + 1, 0),
            (of_u, of_v) => (of_u - 1, of_v + 1),
        };
        term += 1;
    }
    powers
};

/// The place of a term among [`POWERS`].
const fn place(of_u: usize, of_v: usize) -> usize {
    (of_u + of_v) * (of_u + of_v + 1) / 2 + of_v
}

impl Model {
    pub(crate) const ZERO: Self = Self([Interval::ZERO; TERMS]);

    /// The terms that are not exactly zero, which is few of them in most models.
    fn terms(&self) -> impl Iterator<Item = (usize, usize, Interval)> {
        let all = POWERS.iter().zip(&self.0).map(|(&(of_u, of_v), &coefficient)| (of_u, of_v, coefficient));
        all.filter(|&(.., coefficient)| coefficient != Interval::ZERO)
    }

    /// An estimate of the function's value in the middle of the rectangle.
    pub(crate) fn middle(&self) -> f64 {
        self.0[0].mid
    }

    /// Encloses all values of the function on the rectangle.
    pub(crate) fn range(&self) -> Interval {
        let others = self.terms().filter(|&(of_u, of_v, _)| of_u + of_v > 0);
        others.fold(self.0[0], |range, (.., coefficient)| range.widened(coefficient.greatest_size()))
    }

    pub(crate) fn greatest_size(&self) -> f64 {
        self.range().greatest_size()
    }

    /// An estimate of the width that the coefficients' radii leave, however small a box is.
    pub(crate) fn doubt(&self) -> f64 {
        self.terms().map(|(.., coefficient)| coefficient.radius).sum()
    }

    pub(crate) fn widened(mut self, more: f64) -> Self {
        self.0[0] = self.0[0].widened(more);
        self
    }

    /// The polynomial in v that remains when u is confined to an interval.
    pub(crate) fn section(&self, u: Interval) -> Section {
        let mut section = Section { coefficients: [Interval::ZERO; DEGREE + 1], spread_along: 0.0 };
        for (of_v, coefficient) in section.coefficients.iter_mut().enumerate() {
            let column = || (0..=DEGREE - of_v).map(|of_u| self.0[place(of_u, of_v)]);
            *coefficient = column().rfold(Interval::ZERO, |sum, next| sum * u + next);
            let slope: f64 = column().zip(0..).map(|(term, of_u)| term.mid.abs() * f64::from(of_u)).sum();
            section.spread_along += 2.0 * slope * u.radius;
        }
        section
    }
}

/// A model over a range of u: a polynomial in v.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Section {
    coefficients: [Interval; DEGREE + 1],
    spread_along: f64,
}

impl Section {
    /// Encloses the section's values over an interval of v, from the value in the middle and a slope.
    pub(crate) fn over(&self, v: Interval) -> Enclosure {
        let middle = Interval::exact(v.mid);
        let (mut in_the_middle, mut slope) = (Interval::ZERO, Interval::ZERO);
        // Horner's rule for the value, and beside it for (p(v) − p(middle))/(v − middle).
        for &coefficient in self.coefficients.iter().rev() {
            slope = slope * v + in_the_middle;
            in_the_middle = in_the_middle * middle + coefficient;
        }
        let change = slope * (v - middle);
        Enclosure { error: in_the_middle + change, gain: [self.spread_along, 2.0 * change.radius] }
    }
}

impl From<Interval> for Model {
    fn from(constant: Interval) -> Self {
        let mut model = Self::ZERO;
        model.0[0] = constant;
        model
    }
}

impl Neg for Model {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.map(Interval::neg))
    }
}

impl Add for Model {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        for (of_u, of_v, coefficient) in other.terms() {
            self.0[place(of_u, of_v)] = self.0[place(of_u, of_v)] + coefficient;
        }
        self
    }
}

impl Sub for Model {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Model {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let (mut product, mut own_terms) = (Self::ZERO, Vec::with_capacity(TERMS));
        own_terms.extend(self.terms());
        for (other_u, other_v, factor) in other.terms() {
            for &(own_u, own_v, coefficient) in &own_terms {
                let (of_u, of_v, term) = (own_u + other_u, own_v + other_v, coefficient * factor);
                if of_u + of_v <= DEGREE {
                    product.0[place(of_u, of_v)] = product.0[place(of_u, of_v)] + term;
                } else {
                    product.0[0] = product.0[0].widened(term.greatest_size());
                }
            }
        }
        product
    }
}

impl Add<Interval> for Model {
    type Output = Self;

    fn add(mut self, constant: Interval) -> Self {
        self.0[0] = self.0[0] + constant;
        self
    }
}

impl Sub<Interval> for Model {
    type Output = Self;

    fn sub(self, constant: Interval) -> Self {
        self + -constant
    }
}

impl Mul<Interval> for Model {
    type Output = Self;

    fn mul(self, factor: Interval) -> Self {
        let mut product = Self::ZERO;
        for (of_u, of_v, coefficient) in self.terms() {
            product.0[place(of_u, of_v)] = coefficient * factor;
        }
        product
    }
}
