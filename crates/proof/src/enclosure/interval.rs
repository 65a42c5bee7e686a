//! Real intervals in `f64`, each held as a midpoint and a radius.
//!
//! Source: midpoint–radius arithmetic, as in S. M. Rump, "Fast and parallel interval arithmetic", BIT 39 (1999).
//!
//! Only +, −, ×, ÷ and √ are used, which IEEE 754 rounds correctly. The radius of a result covers the
//! radii of the operands and the rounding of its midpoint, and [`above`] covers the rounding of the radius
//! itself. An operation therefore adds about 10⁻¹⁶ of its result to the radius.
//!
//! Any operand is allowed. Where nothing is known, as after dividing by an interval around zero, the
//! radius is infinite or NaN, and every comparison that would rely on it fails.

use std::ops::{Add, Div, Mul, Neg, Sub};

use zonetab_geodesy::Exact;
use zonetab_tables::Fixed;

/// The largest relative error of one rounding to nearest.
pub(super) const ROUNDING: f64 = f64::EPSILON / 2.0;
/// A relative allowance that covers the rounding of up to thirty operations.
const ROOM: f64 = 32.0 * ROUNDING;
/// An absolute allowance for results that underflowed. Its square is still a normal float, which avoids
/// the slow arithmetic of subnormal ones.
const UNDERFLOW: f64 = 1e-140;
/// The highest power of ten that a float holds exactly.
const EXACT_POWERS: u8 = 22;
const POWERS_OF_TEN: [f64; EXACT_POWERS as usize + 1] = {
    let mut powers = [1.0; EXACT_POWERS as usize + 1];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10.0;
        exponent += 1;
    }
    powers
};

/// An upper bound of what `computed` would be without rounding, for a short expression in sums,
/// products, quotients and square roots of positive numbers.
pub(super) fn above(computed: f64) -> f64 {
    computed * (1.0 + ROOM) + UNDERFLOW
}

/// A lower bound of what `computed` would be without rounding, for the same expressions. Never negative.
pub(super) fn below(computed: f64) -> f64 {
    (computed * (1.0 - ROOM) - UNDERFLOW).max(0.0)
}

/// A real number that is known to lie within `radius` of `mid`.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Interval {
    pub(crate) mid: f64,
    pub(crate) radius: f64,
}

impl Interval {
    pub(crate) const ZERO: Self = Self::exact(0.0);
    pub(crate) const ONE: Self = Self::exact(1.0);

    pub(crate) const fn exact(value: f64) -> Self {
        Self { mid: value, radius: 0.0 }
    }

    /// The interval around a `mid` that has just been rounded. `inherited` is the effect of the operands' radii.
    fn rounded(mid: f64, inherited: f64) -> Self {
        Self { mid, radius: above(inherited + mid.abs() * ROUNDING) }
    }

    /// Encloses any real number whose nearest float is `value`.
    pub(crate) fn nearest(value: f64) -> Self {
        Self::rounded(value, 0.0)
    }

    pub(crate) fn whole(value: i64) -> Self {
        Self::nearest(value as f64)
    }

    /// 10 to the power `exponent`.
    pub(crate) fn power_of_ten(exponent: u8) -> Self {
        let exact = Self::exact(POWERS_OF_TEN[usize::from(exponent.min(EXACT_POWERS))]);
        if exponent <= EXACT_POWERS { exact } else { exact * Self::power_of_ten(exponent - EXACT_POWERS) }
    }

    pub(crate) fn decimal(value: Fixed) -> Self {
        Self::whole(value.units()) / Self::power_of_ten(value.decimals())
    }

    pub(crate) fn fraction(value: Exact) -> Self {
        Self::nearest(value.numerator() as f64) / Self::nearest(value.denominator() as f64)
    }

    /// One unit in the last of `decimals` decimal places.
    pub(crate) fn last_place(decimals: u8) -> Self {
        Self::decimal(Fixed::new(1, decimals))
    }

    /// Converts an angle from degrees to radians.
    pub(crate) fn to_radians(self) -> Self {
        self * Self::nearest(std::f64::consts::PI) / Self::exact(180.0)
    }

    /// Everything from `low` to `high`.
    pub(crate) fn between(low: f64, high: f64) -> Self {
        Self::rounded((low + high) / 2.0, (high - low) / 2.0)
    }

    /// The smallest interval that holds both `self` and `other`.
    pub(crate) fn hull(self, other: Self) -> Self {
        // `min` and `max` would pass over a radius that is not a number.
        let nothing_known = (self.radius + other.radius) * 0.0;
        Self::between(self.low().min(other.low()), self.high().max(other.high())).widened(nothing_known)
    }

    pub(crate) fn low(self) -> f64 {
        (self.mid - self.radius).next_down()
    }

    pub(crate) fn high(self) -> f64 {
        (self.mid + self.radius).next_up()
    }

    /// An upper bound of the absolute value.
    pub(crate) fn greatest_size(self) -> f64 {
        above(self.mid.abs() + self.radius)
    }

    /// A lower bound of the absolute value.
    pub(crate) fn least_size(self) -> f64 {
        below(self.mid.abs() - self.radius)
    }

    pub(crate) fn widened(self, more: f64) -> Self {
        Self { mid: self.mid, radius: above(self.radius + more) }
    }
}

/// One second of arc, in radians.
pub(crate) fn radians_per_second() -> Interval {
    (Interval::ONE / Interval::exact(3600.0)).to_radians()
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self { mid: -self.mid, ..self }
    }
}

impl Add for Interval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::rounded(self.mid + other.mid, self.radius + other.radius)
    }
}

impl Sub for Interval {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let inherited = self.mid.abs() * other.radius + self.radius * (other.mid.abs() + other.radius);
        Self::rounded(self.mid * other.mid, inherited)
    }
}

impl Div for Interval {
    type Output = Self;

    /// |a/b − ã/b̃| ≤ (|a − ã| + |ã/b̃|·|b − b̃|)/|b|.
    fn div(self, other: Self) -> Self {
        let mid = self.mid / other.mid;
        Self::rounded(mid, above(self.radius + above(mid.abs()) * other.radius) / other.least_size())
    }
}
