//! Intervals, discs and models against MPFR at four times their precision.

use proptest::prelude::*;
use rug::Float;
use zonetab_tables::Axis;

use super::disc::Disc;
use super::interval::Interval;
use super::model::{Model, Variable};
use super::range::Range;
use crate::testing::seeded;

/// Four times a float's precision.
const BITS: u32 = 212;

/// An interval, and one of its numbers. The ends are tried most.
pub(super) fn operand() -> impl Strategy<Value = (Interval, Float)> {
    let relative_radius = prop_oneof![Just(0.0), (-60..-2).prop_map(|exponent| 2f64.powi(exponent))];
    let place = prop_oneof![Just(-1.0), Just(1.0), -1.0..1.0];
    (-1.0..1.0, -30..30, relative_radius, place).prop_map(
        |(digits, exponent, relative, place): (f64, i32, f64, f64)| {
            let mid = digits * 2f64.powi(exponent);
            let radius = mid.abs() * relative;
            (Interval { mid, radius }, Float::with_val(BITS, radius) * place + mid)
        },
    )
}

pub(super) fn holds(interval: Interval, value: Float) -> bool {
    (value - interval.mid).abs() <= interval.radius && interval.radius.is_finite()
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn intervals_hold_the_finer_result((a, x) in operand(), (b, y) in operand()) {
        prop_assert!(holds(a + b, x.clone() + &y) && holds(a - b, x.clone() - &y));
        prop_assert!(holds(a * b, x.clone() * &y) && holds(a / b, x.clone() / &y));
        prop_assert!(holds(a.hull(b), x.clone()) && holds(a.hull(b), y));
        prop_assert!(a.low() <= x && x <= a.high());
        prop_assert!(a.least_size() <= x.clone().abs() && x.abs() <= a.greatest_size());
    }

    #[test]
    fn discs_hold_the_finer_result([(a, x), (b, y), (c, u), (d, v)] in std::array::from_fn(|_| operand())) {
        let (one, other) = (Disc::new(a, b), Disc::new(c, d));
        let norm = x.clone().square() + y.clone().square();
        for (disc, re, im) in [
            (one + other, x.clone() + &u, y.clone() + &v),
            (one - other, x.clone() - &u, y.clone() - &v),
            (one * other, x.clone().mul_sub_mul(&u, &y, &v), x.clone().mul_add_mul(&v, &y, &u)),
            (one.recip(), x / &norm, -y / &norm),
        ] {
            let apart = (re - disc.centre.re).hypot(&(im - disc.centre.im));
            prop_assert!(apart <= disc.radius && disc.radius.is_finite(), "{disc:?}");
        }
    }

    /// The product has degree eight, so two of its degrees go into the radius.
    #[test]
    fn a_model_holds_a_product_that_it_cannot_keep(along in -90..=110i64, across in 0..=50i64, (a, x) in operand()) {
        let [u, v] = [Variable::new(Axis::X, Range::new(-90, 110)), Variable::new(Axis::Y, Range::new(0, 50))];
        let square = (u.count() * a - v.count()) * (u.count() + v.count());
        let model: Model = square * square * square * square;
        let value = (x * along - across) * (along + across);
        let found = model.section(u.over(Range::new(along, along))).over(v.over(Range::new(across / 2, across)));
        prop_assert!(holds(found.error, value.square().square()));
    }
}
