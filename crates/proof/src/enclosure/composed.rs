//! Elementary functions of a [`Model`], by Taylor's formula with Lagrange's remainder.
//!
//! The function is expanded around the model's middle value, to the model's degree. The remainder is
//! enclosed over all of the model's values, so a result is narrow only where the argument varies little.

use std::f64::consts::FRAC_PI_2;
use std::ops::{Add, Mul, Sub};

use super::interval::Interval;
use super::model::{DEGREE, Model};

/// A number, or a function on a rectangle. A closed formula is written once for both.
pub(crate) trait Enclosed:
    Copy + Sub<Output = Self> + Add<Interval, Output = Self> + Mul<Interval, Output = Self>
{
    fn exp(self) -> Self;
    fn sin(self) -> Self;
    fn atan(self) -> Self;
    fn atanh(self) -> Self;
}

impl Enclosed for Interval {
    fn exp(self) -> Self {
        Self::exp(self)
    }

    fn sin(self) -> Self {
        self.sin_cos().0
    }

    fn atan(self) -> Self {
        Self::atan(self)
    }

    fn atanh(self) -> Self {
        Self::atanh(self)
    }
}

fn whole(number: usize) -> Interval {
    Interval::exact(number as f64)
}

fn factorial(order: usize) -> Interval {
    whole((1..=order).product())
}

fn power(base: Interval, exponent: usize) -> Interval {
    (0..exponent).fold(Interval::ONE, |product, _| product * base)
}

fn right_angles(count: usize) -> Interval {
    Interval::nearest(FRAC_PI_2) * whole(count)
}

impl Model {
    /// Applies a function to the model. `coefficient(x, k)` must enclose the function's k-th derivative
    /// at x, divided by k!.
    fn through(self, coefficient: impl Fn(Interval, usize) -> Interval) -> Self {
        let middle = Interval::exact(self.middle());
        let (step, remainder) = (self - middle, coefficient(self.range(), DEGREE + 1));
        (0..=DEGREE).rfold(remainder.into(), |sum: Self, order| sum * step + coefficient(middle, order))
    }
}

impl Enclosed for Model {
    fn exp(self) -> Self {
        self.through(|x, order| x.exp() / factorial(order))
    }

    fn sin(self) -> Self {
        self.through(|x, order| (x + right_angles(order)).sin() / factorial(order))
    }

    /// With a = atan x, the coefficient of order k is cosᵏa · sin k(a + 90°)/k.
    fn atan(self) -> Self {
        self.through(|x, order| {
            let angle = x.atan();
            let turned = (angle * whole(order) + right_angles(order)).sin();
            if order == 0 { angle } else { power(angle.sin_cos().1, order) * turned / whole(order) }
        })
    }

    /// The coefficient of order k is ((1 − x)⁻ᵏ − (−1 − x)⁻ᵏ)/2k.
    fn atanh(self) -> Self {
        self.through(|x, order| {
            let [near, far] =
                [Interval::ONE, -Interval::ONE].map(|pole| power(Interval::ONE / (pole - x), order));
            if order == 0 { x.atanh() } else { (near - far) / whole(2 * order) }
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rug::Float;
    use zonetab_tables::Axis;

    use super::*;
    use crate::enclosure::model::Variable;
    use crate::enclosure::range::Range;
    use crate::enclosure::tests::holds;
    use crate::testing::seeded;

    type Pair = (fn(Model) -> Model, fn(Float) -> Float);

    proptest! {
        #![proptest_config(seeded(300))]

        /// The widest ranges leave a remainder far above the rounding, so that it is tested too.
        #[test]
        fn a_function_of_a_model_holds_the_finer_result(
            middle in -600..=600i64,
            half_length in 1..=150i64,
            share in prop_oneof![Just(-100), Just(100), -100..=100i64],
        ) {
            let variable = Variable::new(Axis::X, Range::new(middle - half_length, middle + half_length));
            let (argument, at) = (variable.count() * Interval::last_place(3), middle + half_length * share / 100);
            let pairs: [Pair; 4] =
                [(Model::exp, Float::exp), (Model::sin, Float::sin), (Model::atan, Float::atan), (Model::atanh, Float::atanh)];
            for (modelled, finer) in pairs {
                let found = modelled(argument).section(variable.over(Range::new(at, at))).over(Interval::ZERO).error;
                prop_assert!(holds(found, finer(Float::with_val(212, at) / 1000)), "{at}: {found:?}");
                prop_assert!(half_length > 5 || found.radius < 1e-13, "{at}: {found:?}");
            }
        }
    }
}
