//! Ball arithmetic: each number is a midpoint and a radius, and the true value lies within it.
//!
//! Midpoints are MPFR numbers, correctly rounded to nearest, so an operation adds at most 2⁻ᵖ of its
//! result to the radius at p bits. Radii are `f64`. Rust cannot round those upwards, so each one goes
//! through [`above`]. An operation that cannot be bounded, such as a division by a ball that holds
//! zero, gives an infinite radius; such a ball decides nothing.

mod complex;
mod functions;
#[cfg(test)]
mod tests;

use std::ops::{Add, Div, Mul, Neg, Sub};

use rug::Float;
use rug::float::Constant;
use zonetab_geodesy::Exact;
use zonetab_tables::{Certainty, Rounded};

pub(crate) use self::complex::ComplexBall;

/// Relative room for the rounding of up to thirty `f64` operations, at 2⁻⁵³ each.
const ROOM: f64 = 16.0 * f64::EPSILON;
/// Absolute room for an operation that underflowed.
const UNDERFLOW: f64 = 1e-290;
/// A ball that holds a tie is called one only if its radius is below this many units.
const NARROW: f64 = 1e-20;
/// Past this many bits, the rounding of a midpoint is taken to be no smaller.
const FINEST_BITS: u32 = 960;

/// An upper bound of what `computed` would be without rounding, for a short expression in sums,
/// products, quotients and square roots of positive numbers.
pub(crate) fn above(computed: f64) -> f64 {
    computed * (1.0 + ROOM) + UNDERFLOW
}

/// A lower bound of what `computed` would be without rounding, for the expressions that [`above`] takes.
/// The bound is never negative.
pub(crate) fn below(computed: f64) -> f64 {
    (computed * (1.0 - ROOM) - UNDERFLOW).max(0.0)
}

/// 2 to the power `exponent`, exactly, down to 2⁻⁹⁶⁰.
pub(crate) fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent.max(-(FINEST_BITS as i32))) as u64) << 52)
}

/// A real number that is known to lie within `radius` of `midpoint`.
#[derive(Debug, Clone)]
pub(crate) struct Ball {
    midpoint: Float,
    radius: f64,
    /// |midpoint| to the nearest float, which every operation needs.
    size: f64,
}

impl Ball {
    /// A ball around a `midpoint` that has just been rounded, where the operands' own radii come
    /// to `inherited`.
    fn rounded(midpoint: Float, inherited: f64) -> Self {
        let size = midpoint.to_f64().abs();
        let radius = above(inherited + size * power_of_two(-(midpoint.prec() as i32)));
        Self { midpoint, radius: if radius.is_nan() { f64::INFINITY } else { radius }, size }
    }

    /// The ball that holds exactly `value`.
    pub(crate) fn exactly(value: Float) -> Self {
        Self { size: value.to_f64().abs(), midpoint: value, radius: 0.0 }
    }

    /// A whole number or a float, at `bits` of precision.
    pub(crate) fn new<T>(bits: u32, value: T) -> Self
    where
        Float: rug::Assign<T>,
    {
        Self::rounded(Float::with_val(bits, value), 0.0)
    }

    /// Encloses the number in `text`.
    ///
    /// # Panics
    ///
    /// If `text` is not a decimal number.
    pub(crate) fn parse(bits: u32, text: &str) -> Self {
        Self::new(bits, Float::parse(text).expect("a decimal number"))
    }

    pub(crate) fn fraction(bits: u32, value: Exact) -> Self {
        Self::new(bits, value.numerator()) / Self::new(bits, value.denominator())
    }

    pub(crate) fn pi(bits: u32) -> Self {
        Self::new(bits, Constant::Pi)
    }

    pub(crate) fn bits(&self) -> u32 {
        self.midpoint.prec()
    }

    pub(crate) fn midpoint(&self) -> &Float {
        &self.midpoint
    }

    pub(crate) fn radius(&self) -> f64 {
        self.radius
    }

    /// The midpoint as a float: an estimate, from which nothing is proved.
    pub(crate) fn estimate(&self) -> f64 {
        self.midpoint.to_f64()
    }

    /// An upper bound of the absolute value.
    pub(crate) fn greatest_size(&self) -> f64 {
        above(self.size + self.radius)
    }

    /// A lower bound of the absolute value, which is zero if the ball may hold zero.
    pub(crate) fn least_size(&self) -> f64 {
        below(below(self.size) - self.radius)
    }

    pub(crate) fn is_positive(&self) -> bool {
        self.midpoint.is_sign_positive() && self.least_size() > 0.0
    }

    /// Adds `more` to the radius.
    pub(crate) fn widened(self, more: f64) -> Self {
        let radius = above(self.radius + more);
        Self { radius: if radius.is_nan() { f64::INFINITY } else { radius }, ..self }
    }

    /// Returns the ball if a step's `premises` hold, and otherwise a ball that says nothing.
    pub(crate) fn provided(self, premises: bool) -> Self {
        if premises { self } else { self.widened(f64::INFINITY) }
    }

    pub(crate) fn one_minus(self) -> Self {
        -self + 1
    }

    pub(crate) fn square(&self) -> Self {
        self * self
    }

    pub(crate) fn power(&self, exponent: u32) -> Self {
        (0..exponent).fold(Self::new(self.bits(), 1), |product, _| product * self)
    }

    pub(crate) fn recip(&self) -> Self {
        Self::new(self.bits(), 1) / self
    }

    /// Rounds the ball to a whole number of at most 18 digits. A tiny ball that holds a tie is undecided, and
    /// gives the even number beside the tie. A ball that is too wide to say gives an unproved guess.
    pub(crate) fn nearest_whole(&self) -> Rounded {
        // The extra bits make the tie, and the distance from it, exact wherever it is close.
        let bits = self.bits() + 64;
        let floor = Float::with_val(bits, self.midpoint.floor_ref());
        let Some(lower) = floor.to_integer().and_then(|whole| whole.to_i64()) else {
            return Rounded { units: 0, certainty: Certainty::Unproved };
        };
        let past_tie = (Float::with_val(bits, &self.midpoint) - (floor + 0.5f64)).to_f64();
        if below(past_tie.abs()) > self.radius {
            Rounded { units: if past_tie > 0.0 { lower + 1 } else { lower }, certainty: Certainty::Proved }
        } else if self.radius < NARROW {
            Rounded { units: lower + (lower & 1), certainty: Certainty::Undecided }
        } else {
            Rounded { units: lower, certainty: Certainty::Unproved }
        }
    }
}

impl Neg for Ball {
    type Output = Self;

    fn neg(self) -> Self {
        Self { midpoint: -self.midpoint, ..self }
    }
}

impl Add<&Ball> for Ball {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        Self::rounded(self.midpoint + &other.midpoint, self.radius + other.radius)
    }
}

impl Sub<&Ball> for Ball {
    type Output = Self;

    fn sub(self, other: &Self) -> Self {
        Self::rounded(self.midpoint - &other.midpoint, self.radius + other.radius)
    }
}

impl Mul<&Ball> for Ball {
    type Output = Self;

    fn mul(self, other: &Self) -> Self {
        let inherited = self.size * other.radius + self.radius * (other.size + other.radius);
        Self::rounded(self.midpoint * &other.midpoint, inherited)
    }
}

impl Div<&Ball> for Ball {
    type Output = Self;

    /// |a/b − ã/b̃| ≤ (|a − ã| + |ã/b̃|·|b − b̃|)/|b|.
    fn div(self, other: &Self) -> Self {
        let least = other.least_size();
        let inherited = above(self.radius + above(self.size) / least * other.radius) / least;
        Self::rounded(self.midpoint / &other.midpoint, inherited)
    }
}

impl Add<i64> for Ball {
    type Output = Self;

    fn add(self, whole: i64) -> Self {
        Self::rounded(self.midpoint + whole, self.radius)
    }
}

impl Sub<i64> for Ball {
    type Output = Self;

    fn sub(self, whole: i64) -> Self {
        Self::rounded(self.midpoint - whole, self.radius)
    }
}

impl Mul<i64> for Ball {
    type Output = Self;

    fn mul(self, whole: i64) -> Self {
        Self::rounded(self.midpoint * whole, self.radius * (whole as f64).abs())
    }
}

impl Div<i64> for Ball {
    type Output = Self;

    fn div(self, whole: i64) -> Self {
        Self::rounded(self.midpoint / whole, self.radius / (whole as f64).abs())
    }
}

/// Lets either operand be owned or borrowed. An owned left one lends its storage to the result.
macro_rules! any_operands {
    ($number:ident: $($operator:ident $method:ident),*) => {$(
        impl $operator<$number> for $number {
            type Output = $number;

            fn $method(self, other: $number) -> $number {
                self.$method(&other)
            }
        }

        impl<Other> $operator<Other> for &$number
        where
            $number: $operator<Other, Output = $number>,
        {
            type Output = $number;

            fn $method(self, other: Other) -> $number {
                self.clone().$method(other)
            }
        }
    )*};
}

use any_operands;

any_operands!(Ball: Add add, Sub sub, Mul mul, Div div);
