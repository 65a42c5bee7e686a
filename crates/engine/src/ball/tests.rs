//! Each operation's ball against MPFR at four times the precision, at a point of the operands.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

impl Ball {
    pub(crate) fn holds(&self, value: &Float) -> bool {
        Float::with_val(value.prec(), value - &self.midpoint).abs() <= self.radius
    }
}

/// A ball of `bits`, and one of its numbers at four times that. The ends are tried most.
fn operand(bits: u32) -> impl Strategy<Value = (Ball, Float)> {
    let relative_radius = prop_oneof![Just(0.0), (-80..-3).prop_map(power_of_two)];
    let place = prop_oneof![Just(-1.0), Just(1.0), -1.0..1.0];
    (-1.0..1.0, -12..4, relative_radius, place).prop_map(
        move |(digits, exponent, relative_radius, place): (f64, i32, f64, f64)| {
            // A third fills every bit of the midpoint.
            let midpoint = Float::with_val(bits, digits * power_of_two(exponent)) / 3u32;
            let ball = Ball::exactly(midpoint);
            let radius = ball.size * relative_radius;
            let inside = Float::with_val(4 * bits, radius) * place + &ball.midpoint;
            (Ball { radius, ..ball }, inside)
        },
    )
}

fn operands<const COUNT: usize>() -> impl Strategy<Value = [(Ball, Float); COUNT]> {
    prop_oneof![Just(64), Just(128), Just(512)].prop_flat_map(|bits| std::array::from_fn(|_| operand(bits)))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1980), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn arithmetic_holds_the_finer_result([(a, x), (b, y)] in operands(), whole in 1..i64::MAX) {
        for (name, ball, fine) in [
            ("sum", &a + &b, x.clone() + &y),
            ("difference", &a - &b, x.clone() - &y),
            ("product", &a * &b, x.clone() * &y),
            ("quotient", &a / &b, x.clone() / &y),
            ("reciprocal", a.recip(), x.clone().recip()),
            ("cube", a.power(3), x.clone() * &x * &x),
            ("plus a whole", &a + whole, x.clone() + whole),
            ("minus a whole", &a - whole, x.clone() - whole),
            ("times a whole", &a * -whole, x.clone() * -whole),
            ("over a whole", &a / whole, x.clone() / whole),
        ] {
            prop_assert!(ball.holds(&fine) && ball.radius.is_finite(), "{name}: {ball:?}");
        }
        prop_assert!(a.least_size() <= x.clone().abs() && x.abs() <= a.greatest_size());
    }

    #[test]
    fn functions_hold_the_finer_result([(a, x)] in operands()) {
        let (sine, cosine) = a.sin_cos();
        for (name, ball, fine) in [
            ("sin", sine, x.clone().sin()),
            ("cos", cosine, x.clone().cos()),
            ("exp", a.exp(), x.clone().exp()),
            ("atan", a.atan(), x.clone().atan()),
            ("atanh", a.atanh(), x.clone().atanh()),
            ("sqrt", a.sqrt(), x.clone().sqrt()),
            ("log10", a.log10(), x.clone().log10()),
        ] {
            if fine.is_nan() {
                prop_assert!(ball.radius.is_infinite(), "{name} has no value here: {ball:?}");
            } else {
                let near_a_pole = name == "atanh" && a.greatest_size() >= 1.0;
                prop_assert!(near_a_pole || ball.holds(&fine) && ball.radius.is_finite(), "{name}: {ball:?}");
            }
        }
    }

    #[test]
    fn complex_arithmetic_holds_the_finer_result([(a, x), (b, y), (c, u), (d, v)] in operands()) {
        let (one, other) = (ComplexBall { re: a, im: b }, ComplexBall { re: c, im: d });
        let (size, half_angle) = (x.clone().hypot(&y), y.clone().atan2(&x) / 2u32);
        let (norm, root_size) = (size.clone().square(), size.clone().sqrt());
        for (name, ball, re, im) in [
            ("sum", &one + &other, x.clone() + &u, y.clone() + &v),
            ("difference", &one - &other, x.clone() - &u, y.clone() - &v),
            ("product", &one * &other, x.clone().mul_sub_mul(&u, &y, &v), x.clone().mul_add_mul(&v, &y, &u)),
            ("square", one.square(), x.clone().mul_sub_mul(&x, &y, &y), x.clone() * &y * 2u32),
            ("reciprocal", one.recip(), x.clone() / &norm, -y.clone() / &norm),
            ("root", one.sqrt(), half_angle.clone().cos() * &root_size, half_angle.clone().sin() * &root_size),
        ] {
            let holds = |part: &Ball, value| part.radius.is_infinite() || part.holds(value);
            prop_assert!(holds(&ball.re, &re) && holds(&ball.im, &im), "{name}: {ball:?}");
        }
        prop_assert!(size <= one.greatest_size());
    }
}

#[test]
fn a_ball_that_holds_a_tie_is_not_rounded() {
    let near = |text, radius| Ball::parse(256, text).widened(radius).nearest_whole();
    let decided = |units| Rounded { units, certainty: Certainty::Proved };
    let tie = |units| Rounded { units, certainty: Certainty::Undecided };
    assert_eq!(near("2.5000000000000000000000000000001", 1e-32), decided(3));
    assert_eq!(near("2.5000000000000000000000000000001", 1e-30), tie(2));
    assert_eq!(near("-3.4999999999999999999999999999999", 1e-32), decided(-3));
    assert_eq!(near("-3.5", 0.0), tie(-4));
    assert_eq!(near("7", 0.4), decided(7));
    assert_eq!(near("7", 0.6).certainty, Certainty::Unproved);
    let over_zero = Ball::new(64, 1) / Ball::new(64, 0.5).widened(1.0);
    assert_eq!(over_zero.nearest_whole().certainty, Certainty::Unproved);
}
