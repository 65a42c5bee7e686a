//! Complex numbers as pairs of real balls.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Ball, above, any_operands};

/// A complex number that is known to lie in a rectangle.
#[derive(Debug, Clone)]
pub(crate) struct ComplexBall {
    pub(crate) re: Ball,
    pub(crate) im: Ball,
}

impl ComplexBall {
    pub(crate) fn real(re: Ball) -> Self {
        Self { im: Ball::new(re.bits(), 0), re }
    }

    fn map(self, change: impl Fn(Ball) -> Ball) -> Self {
        Self { re: change(self.re), im: change(self.im) }
    }

    /// An upper bound of the modulus.
    pub(crate) fn greatest_size(&self) -> f64 {
        let (re, im) = (self.re.greatest_size(), self.im.greatest_size());
        above(above(re * re + im * im).sqrt())
    }

    /// Widens the rectangle to hold every number within `more` of one of its own.
    pub(crate) fn widened(self, more: f64) -> Self {
        self.map(|part| part.widened(more))
    }

    /// Returns the ball if a step's `premises` hold, and otherwise a ball that says nothing.
    pub(crate) fn provided(self, premises: bool) -> Self {
        self.map(|part| part.provided(premises))
    }

    /// The midpoint alone, as an exact number.
    pub(crate) fn centre(self) -> Self {
        self.map(|part| Ball::exactly(part.midpoint))
    }

    pub(crate) fn conj(self) -> Self {
        Self { re: self.re, im: -self.im }
    }

    pub(crate) fn times_i(self) -> Self {
        Self { re: -self.im, im: self.re }
    }

    pub(crate) fn one_minus(self) -> Self {
        Self { re: self.re.one_minus(), im: -self.im }
    }

    /// The square of the modulus.
    pub(crate) fn norm(&self) -> Ball {
        self.re.square() + self.im.square()
    }

    pub(crate) fn square(&self) -> Self {
        Self { re: self.re.square() - self.im.square(), im: &self.re * &self.im * 2 }
    }

    pub(crate) fn recip(&self) -> Self {
        self.clone().conj() / &self.norm()
    }

    /// The root with a positive real part.
    pub(crate) fn sqrt(&self) -> Self {
        let re = ((self.norm().sqrt() + &self.re) / 2).sqrt();
        Self { im: &self.im / &re / 2, re }
    }
}

impl Neg for ComplexBall {
    type Output = Self;

    fn neg(self) -> Self {
        self.map(Ball::neg)
    }
}

impl Add<&ComplexBall> for ComplexBall {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        Self { re: self.re + &other.re, im: self.im + &other.im }
    }
}

impl Sub<&ComplexBall> for ComplexBall {
    type Output = Self;

    fn sub(self, other: &Self) -> Self {
        Self { re: self.re - &other.re, im: self.im - &other.im }
    }
}

impl Mul<&ComplexBall> for ComplexBall {
    type Output = Self;

    fn mul(self, other: &Self) -> Self {
        let re = &self.re * &other.re - &self.im * &other.im;
        Self { re, im: self.re * &other.im + self.im * &other.re }
    }
}

impl Add<&Ball> for ComplexBall {
    type Output = Self;

    fn add(self, real: &Ball) -> Self {
        Self { re: self.re + real, im: self.im }
    }
}

impl Mul<&Ball> for ComplexBall {
    type Output = Self;

    fn mul(self, real: &Ball) -> Self {
        self.map(|part| part * real)
    }
}

impl Div<&Ball> for ComplexBall {
    type Output = Self;

    fn div(self, real: &Ball) -> Self {
        self.map(|part| part / real)
    }
}

impl Mul<i64> for ComplexBall {
    type Output = Self;

    fn mul(self, whole: i64) -> Self {
        self.map(|part| part * whole)
    }
}

impl Div<i64> for ComplexBall {
    type Output = Self;

    fn div(self, whole: i64) -> Self {
        self.map(|part| part / whole)
    }
}

any_operands!(ComplexBall: Add add, Sub sub, Mul mul);
