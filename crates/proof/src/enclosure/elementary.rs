//! Elementary functions of an [`Interval`], from their Taylor series with bounded remainders.
//!
//! The maths library is not used, because it promises no error bound. Each function first makes its
//! argument small by an identity, sums the series at the midpoint, and then widens the result by the
//! radius times the greatest slope. Plain floats only choose which identity to use.
//!
//! For an exact argument, the tests hold the radius under 4·10⁻¹⁵ of the result, or of 1 if that is
//! larger. Outside a function's domain the radius is infinite.

use std::f64::consts::{FRAC_PI_2, LN_2};

use super::interval::{Interval, above, below};

/// The interval that holds every number.
const UNKNOWN: Interval = Interval { mid: 0.0, radius: f64::INFINITY };
/// How many terms of each series are summed. For the reduced arguments, the rest is under 10⁻¹⁸ of the sum.
const EXP_TERMS: u32 = 16;
const TRIGONOMETRIC_TERMS: u32 = 10;
const INVERSE_TANGENT_TERMS: u32 = 13;
const SMALL_ARGUMENT: f64 = 0.1;
/// Three halvings bring any angle of the first quadrant under 11¼°.
const HALVINGS: i32 = 3;

/// 2 to a whole `exponent`, exactly.
fn power_of_two(exponent: f64) -> Interval {
    if exponent.abs() <= 1000.0 {
        Interval::exact(f64::from_bits(((exponent + 1023.0) as u64) << 52))
    } else {
        UNKNOWN
    }
}

/// 1 + r₁(1 + r₂(1 + …)), where `ratio` gives each term over the one before it. No ratio past the first
/// `terms` may be larger in size than that one.
fn series(terms: u32, ratio: impl Fn(f64) -> Interval) -> Interval {
    let last = ratio(terms.into()).greatest_size();
    let tail = Interval::ONE.widened(above(last / below(1.0 - last)));
    (1..terms).rfold(tail, |sum, term| ratio(term.into()) * sum + Interval::ONE)
}

/// Σ qᵏ/(2k + 1): atanh(x)/x for q = x², and atan(x)/x for q = −x².
fn odd_reciprocals(q: Interval) -> Interval {
    let reciprocal = |term: u32| Interval::ONE / Interval::exact((2 * term + 1).into());
    let size = q.greatest_size();
    let tail = reciprocal(INVERSE_TANGENT_TERMS).widened(above(size / below(1.0 - size)));
    (0..INVERSE_TANGENT_TERMS).rfold(tail, |sum, term| sum * q + reciprocal(term))
}

impl Interval {
    fn midpoint(self) -> Self {
        Self::exact(self.mid)
    }

    fn is_positive(self) -> bool {
        self.low() > 0.0
    }

    /// |√x − √x̃| ≤ |x − x̃|/√x̃.
    pub(crate) fn sqrt(self) -> Self {
        let root = self.mid.sqrt();
        if self.is_positive() { Self::nearest(root).widened(above(self.radius / root)) } else { UNKNOWN }
    }

    /// For a radius ρ under 1, exp ρ − 1 ≤ ρ/(1 − ρ).
    pub(crate) fn exp(self) -> Self {
        let doublings = (self.mid / LN_2).round();
        let rest = self.midpoint() - Self::nearest(LN_2) * Self::exact(doublings);
        let value = series(EXP_TERMS, |term| rest / Self::exact(term)) * power_of_two(doublings);
        value.widened(above(value.greatest_size() * self.radius / below(1.0 - self.radius)))
    }

    /// ln x = 2·atanh((x − 1)/(x + 1)).
    pub(crate) fn ln(self) -> Self {
        if !self.is_positive() {
            return UNKNOWN;
        }
        let doublings = self.mid.log2().round();
        let near_one = self.midpoint() * power_of_two(-doublings);
        let t = (near_one - Self::ONE) / (near_one + Self::ONE);
        let value = (t + t) * odd_reciprocals(t * t) + Self::nearest(LN_2) * Self::exact(doublings);
        value.widened(above(self.radius / self.least_size()))
    }

    /// The inverse hyperbolic tangent. A small argument uses the series, as the logarithm would lose its digits.
    pub(crate) fn atanh(self) -> Self {
        if self.greatest_size() < SMALL_ARGUMENT {
            return self * odd_reciprocals(self * self);
        }
        ((Self::ONE + self) / (Self::ONE - self)).ln() * Self::exact(0.5)
    }

    /// The sine and the cosine of an angle in radians.
    pub(crate) fn sin_cos(self) -> (Self, Self) {
        let quadrants = (self.mid / FRAC_PI_2).round();
        let rest = self.midpoint() - Self::nearest(FRAC_PI_2) * Self::exact(quadrants);
        let sum = |offset: f64| {
            series(TRIGONOMETRIC_TERMS, |term| {
                -(rest * rest) / Self::exact(2.0 * term * (2.0 * term + offset))
            })
        };
        let [sine, cosine] = [rest * sum(1.0), sum(-1.0)].map(|value| value.widened(self.radius));
        match quadrants.rem_euclid(4.0) as u8 {
            0 => (sine, cosine),
            1 => (cosine, -sine),
            2 => (-sine, -cosine),
            _ => (-cosine, sine),
        }
    }

    /// tan ½θ = tan θ/(1 + √(1 + tan²θ)), and the slope is 1/(1 + x²).
    pub(crate) fn atan(self) -> Self {
        let halve = |tangent: Self, _| tangent / (Self::ONE + (Self::ONE + tangent * tangent).sqrt());
        let t = (0..HALVINGS).fold(self.midpoint(), halve);
        let inherited = self.radius / below(1.0 + self.least_size() * self.least_size());
        (t * odd_reciprocals(-(t * t)) * power_of_two(HALVINGS.into())).widened(above(inherited))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rug::Float;

    use super::*;
    use crate::enclosure::tests::{holds, operand};
    use crate::testing::seeded;

    type Pair = (fn(Interval) -> Interval, fn(Float) -> Float);

    const SQRT: Pair = (Interval::sqrt, Float::sqrt);
    const EXP: Pair = (Interval::exp, Float::exp);
    const LN: Pair = (Interval::ln, Float::ln);
    const ATANH: Pair = (Interval::atanh, Float::atanh);
    const SIN: Pair = (|x| x.sin_cos().0, Float::sin);
    const COS: Pair = (|x| x.sin_cos().1, Float::cos);
    const ATAN: Pair = (Interval::atan, Float::atan);

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn functions_hold_the_finer_result((a, x) in operand()) {
            let size = a.greatest_size();
            for ((enclosed, finer), in_domain) in [
                (SQRT, a.mid > 0.0),
                (LN, a.mid > 0.0),
                (EXP, size < 600.0 && a.radius < 0.9),
                (ATANH, size < 0.7),
                (SIN, true),
                (COS, true),
                (ATAN, true),
            ] {
                prop_assert!(!in_domain || holds(enclosed(a), finer(x.clone())), "{a:?}: {:?}", enclosed(a));
            }
        }

        #[test]
        fn a_float_gives_a_narrow_interval(x in 0.001..0.9f64, multiple in 1..=4) {
            let larger = [SQRT, EXP, LN, SIN, COS, ATAN].map(|pair| (pair, x * f64::from(multiple)));
            for ((enclosed, finer), x) in larger.into_iter().chain([(ATANH, x)]) {
                let value = enclosed(Interval::exact(x));
                prop_assert!(holds(value, finer(Float::with_val(212, x))));
                prop_assert!(value.radius < 4e-15 * value.mid.abs().max(1.0), "{x}: {value:?}");
            }
        }
    }

    #[test]
    fn a_small_argument_keeps_its_digits() {
        let value = Interval::exact(1e-6).atanh();
        assert!(holds(value, Float::with_val(212, 1e-6).atanh()) && value.radius < 1e-20, "{value:?}");
    }

    #[test]
    fn outside_a_domain_nothing_is_said() {
        let around_zero = Interval::between(-1.0, 2.0);
        let results = [
            around_zero.sqrt(),
            around_zero.ln(),
            Interval::exact(-4.0).ln(),
            Interval::exact(1.5).atanh(),
            Interval::exact(1e4).exp(),
            Interval::exact(f64::NAN).sin_cos().0,
            UNKNOWN.atan(),
        ];
        assert!(results.iter().all(|result| !result.radius.is_finite()), "{results:?}");
    }
}
