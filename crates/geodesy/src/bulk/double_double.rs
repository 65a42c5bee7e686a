//! Numbers held as the sum of two `f64`, with the few functions that the projections need.
//!
//! **Source.** The arithmetic is Dekker's (1971), <https://doi.org/10.1007/BF01397083>. The functions are Taylor
//! series, or one step of Newton's method from the `f64` result.
//!
//! **Domain.** Finite numbers of the sizes that the projections meet. Overflow is not handled.
//!
//! **Accuracy.** The functions are good to about 10⁻²⁵. That is short of the last bits of the pair, and far
//! past the 10⁻¹⁸ of a radian that a hundredth of a nanometre needs.

use std::array::from_fn;
use std::f64::consts;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::LazyLock;

use crate::Exact;

/// The exponential's series stops before x²⁰, and the sine's before x²⁵.
const EXP_TERMS: usize = 20;
const SINE_TERMS: usize = 24;

/// 1/k!.
static RECIPROCAL_FACTORIALS: LazyLock<[DoubleDouble; SINE_TERMS]> = LazyLock::new(|| {
    let mut term = DoubleDouble::from(1.0);
    from_fn(|k| {
        term = term / k.max(1) as f64;
        term
    })
});

/// A number held as its nearest `f64` and the remainder.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct DoubleDouble {
    pub(super) high: f64,
    pub(super) low: f64,
}

impl DoubleDouble {
    pub(super) const PI: Self = Self { high: consts::PI, low: 1.224_646_799_147_353_2e-16 };
    const LN_2: Self = Self { high: consts::LN_2, low: 2.319_046_813_846_299_6e-17 };

    /// The exact sum of any two floats.
    fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let from_b = high - a;
        Self { high, low: (a - (high - from_b)) + (b - from_b) }
    }

    /// The exact sum of a float and a smaller one.
    fn ordered_sum(large: f64, small: f64) -> Self {
        let high = large + small;
        Self { high, low: small - (high - large) }
    }

    pub(super) fn to_radians(self) -> Self {
        self * Self::PI / 180.0
    }

    pub(super) fn sqrt(self) -> Self {
        let root = libm::sqrt(self.high);
        Self::ordered_sum(root, (self - Self::from(root) * root).high / (2.0 * root))
    }

    pub(super) fn hypot(self, other: Self) -> Self {
        (self * self + other * other).sqrt()
    }

    pub(super) fn exp(self) -> Self {
        let doublings = libm::round(self.high / consts::LN_2);
        let rest = self - Self::LN_2 * doublings;
        let terms = RECIPROCAL_FACTORIALS[..EXP_TERMS].iter();
        terms.rfold(Self::from(0.0), |sum, &term| sum * rest + term) * libm::scalbn(1.0, doublings as i32)
    }

    /// The natural logarithm, by one step of Newton's method from the `f64` result.
    pub(super) fn ln(self) -> Self {
        let guess = libm::log(self.high);
        self * Self::from(-guess).exp() - 1.0 + guess
    }

    pub(super) fn sinh(self) -> Self {
        let growth = self.exp();
        (growth - Self::from(1.0) / growth) * 0.5
    }

    pub(super) fn asinh(self) -> Self {
        let sign = self.high.signum();
        (self * sign + (self * self + 1.0).sqrt()).ln() * sign
    }

    pub(super) fn atanh(self) -> Self {
        ((self + 1.0) / (-self + 1.0)).ln() * 0.5
    }

    pub(super) fn sin_cos(self) -> (Self, Self) {
        let quarters = libm::round(self.high / consts::FRAC_PI_2);
        let rest = self - Self::PI * (quarters / 2.0);
        let minus_square = -(rest * rest);
        let odd_terms = RECIPROCAL_FACTORIALS.iter().skip(1).step_by(2);
        let sine = odd_terms.rfold(Self::from(0.0), |sum, &term| sum * minus_square + term) * rest;
        let cosine = (-(sine * sine) + 1.0).sqrt();
        match (quarters as i64).rem_euclid(4) {
            0 => (sine, cosine),
            1 => (cosine, -sine),
            2 => (-sine, -cosine),
            _ => (-cosine, sine),
        }
    }

    /// The angle of the point (x, `self`): the `f64` result, plus the small angle that remains after turning
    /// back by it.
    pub(super) fn atan2(self, x: Self) -> Self {
        let guess = libm::atan2(self.high, x.high);
        let (sine, cosine) = Self::from(guess).sin_cos();
        Self::sum(guess, (self * cosine - x * sine).high / (x.high * cosine.high + self.high * sine.high))
    }
}

impl From<f64> for DoubleDouble {
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl From<Exact> for DoubleDouble {
    fn from(value: Exact) -> Self {
        let whole = |number: i128| Self::sum(number as f64, (number - number as f64 as i128) as f64);
        whole(value.numerator()) / whole(value.denominator())
    }
}

impl Neg for DoubleDouble {
    type Output = Self;

    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }
}

impl<T: Into<Self>> Add<T> for DoubleDouble {
    type Output = Self;

    /// The error is a part in 10³² of the larger term, not of the sum.
    fn add(self, other: T) -> Self {
        let other = other.into();
        let Self { high, low } = Self::sum(self.high, other.high);
        Self::ordered_sum(high, low + (self.low + other.low))
    }
}

impl<T: Into<Self>> Sub<T> for DoubleDouble {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        self + -other.into()
    }
}

impl<T: Into<Self>> Mul<T> for DoubleDouble {
    type Output = Self;

    fn mul(self, other: T) -> Self {
        let other = other.into();
        let high = self.high * other.high;
        let lost = libm::fma(self.high, other.high, -high);
        Self::ordered_sum(high, lost + (self.high * other.low + self.low * other.high))
    }
}

impl<T: Into<Self>> Div<T> for DoubleDouble {
    type Output = Self;

    fn div(self, other: T) -> Self {
        let other: Self = other.into();
        let quotient = self.high / other.high;
        Self::ordered_sum(quotient, (self - other * quotient).high / other.high)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decimal(text: &str) -> DoubleDouble {
        text.parse::<Exact>().unwrap().into()
    }

    #[test]
    fn the_functions_give_25_decimals_of_the_well_known_constants() {
        let one = DoubleDouble::from(1.0);
        for (found, expected) in [
            (one.exp(), "2.71828182845904523536028747135"),
            (DoubleDouble::from(10.0).ln(), "2.30258509299404568401799145468"),
            (DoubleDouble::from(2.0).sqrt(), "1.41421356237309504880168872421"),
            (one.sin_cos().0, "0.84147098480789650665250232163"),
            (DoubleDouble::from(-135.0).to_radians().sin_cos().1, "-0.70710678118654752440084436210"),
            (one.atan2(-one), "2.35619449019234492884698253746"),
            (one.sinh(), "1.17520119364380145688238185060"),
            ((-one).asinh(), "-0.88137358701954302523260932498"),
            ((one / 3.0).atanh(), "0.34657359027997265470861606073"),
        ] {
            assert!((found - decimal(expected)).high.abs() < 1e-25, "{found:?} is not {expected}");
        }
    }
}
