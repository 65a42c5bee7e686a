//! Enclosing the point that has a given northing, longitude or latitude: one interval Newton step
//! in w from a guess. The symbols are those of [`earth`](crate::earth), and `docs/proof.md` has the
//! argument.
//!
//! Domain: the constants below state the premises. Where one fails, the ball is infinitely wide, so a point is
//! never enclosed wrongly.

use num_complex::Complex64;
use rug::Float;
use zonetab_geodesy::{Geographic, GridPoint};
use zonetab_tables::Minutes;

use crate::ball::{Ball, ComplexBall, above, power_of_two};
use crate::earth::{Earth, Latitude};

/// The bounds below hold on a disc |Δw| ≤ d ≤ `LARGEST_STEP`, around a guess with |s| ≤ `LARGEST_SINE`,
/// for e² ≤ `LARGEST_E2`. Then |s| ≤ 1.2 all over the disc.
const LARGEST_STEP: f64 = 1e-6;
const LARGEST_SINE: f64 = 1.19;
const LARGEST_E2: f64 = 0.008;
/// The row past the end of a table with long steps may lie over the pole, where its meridian runs on.
const LARGEST_ALPHA: f64 = 2.0;
/// |s′| = |P| ≤ 2.44 × 1.012/0.992.
const SINE_SLOPE: f64 = 2.5;
/// |s″| = |P·dP/ds| ≤ 2.5 × 2.5.
const SINE_BEND: f64 = 7.0;
/// |Δr| ≤ |r|(e^(1.2d) − 1) ≤ 1.3d·|r|.
const RADIUS_SLOPE: f64 = 1.3;

/// A step leaves an error of about its square. It is taken once that is within this many bits of
/// the precision, which at 128 bits a float's guess achieves.
const SPARED_BITS: i32 = 40;
/// Newton's method doubles its digits, from fifteen.
const MOST_ROUNDS: usize = 12;

/// A longitude from the central meridian, with what is needed to aim at it.
pub(crate) struct Meridian {
    pub(crate) radians: Ball,
    sine: Ball,
    cosine: Ball,
}

impl Meridian {
    pub(crate) fn new(radians: Ball) -> Self {
        let (sine, cosine) = radians.sin_cos();
        Self { radians, sine, cosine }
    }
}

/// What separates a guess from the point that is wanted.
enum Gap {
    /// Δw itself.
    Isometric(ComplexBall),
    /// Δ(x + iy).
    Grid(ComplexBall),
    /// Δx and Δλ.
    AlongMeridian { northing: Ball, longitude: Ball },
}

impl Gap {
    /// The Δw that closes the gap, if Δ(x + iy) = `r`·Δw.
    fn step(&self, r: &ComplexBall) -> ComplexBall {
        match self {
            Self::Isometric(step) => step.clone(),
            Self::Grid(offset) => offset * r.recip(),
            Self::AlongMeridian { northing, longitude } => {
                ComplexBall { re: (&r.im * longitude + northing) / &r.re, im: longitude.clone() }
            }
        }
    }
}

/// A point that is proved to exist, with enclosures of what holds there.
pub(crate) struct Point {
    /// x + iy.
    pub(crate) z: ComplexBall,
    pub(crate) r: ComplexBall,
    pub(crate) s: ComplexBall,
    guess: Latitude,
    /// The step from the guess to the point, in w.
    step: ComplexBall,
}

impl Point {
    /// cos γ + i sin γ, where γ is the convergence.
    pub(crate) fn turn(&self) -> ComplexBall {
        self.r.clone().conj() / &self.r.norm().sqrt()
    }

    /// γ, in radians.
    pub(crate) fn convergence(&self) -> Ball {
        -(&self.r.im / &self.r.re).atan().provided(self.r.re.is_positive())
    }
}

impl Earth {
    fn is_last_step(&self, size: f64) -> bool {
        size <= LARGEST_STEP && size * size <= power_of_two(SPARED_BITS - self.bits as i32)
    }

    /// Encloses the point whose `gap` is zero. `gap` is given a guess, and x + iy there.
    fn locate(&self, start: Complex64, gap: impl Fn(&Latitude, &ComplexBall) -> Gap) -> Point {
        let [re, im] = [start.re, start.im].map(|part| Ball::exactly(Float::with_val(self.bits, part)));
        let mut guess = Latitude::new(ComplexBall { re, im });
        let mut rounds = 0;
        loop {
            let (z, r) = (self.arc(&guess), self.parallel_radius(&guess));
            let gap = gap(&guess, &z);
            let step = gap.step(&r);
            rounds += 1;
            if self.is_last_step(step.re.estimate().hypot(step.im.estimate())) || rounds == MOST_ROUNDS {
                return self.enclose(guess, z, r, &gap, 2.0 * step.greatest_size());
            }
            let change = step * self.w2(&guess.s2) * &guess.c / &self.one_minus_e2;
            guess = Latitude::new((change + &guess.phi).centre());
        }
    }

    /// The interval Newton step, on the disc of radius `reach` around the guess.
    ///
    /// The mean of r along any step in the disc lies in `mean_r`. If the step that this asks for stays
    /// in the disc, Brouwer's theorem gives one that closes the gap exactly.
    fn enclose(&self, guess: Latitude, z: ComplexBall, r: ComplexBall, gap: &Gap, reach: f64) -> Point {
        let mean_r = r.clone().widened(above(RADIUS_SLOPE * reach * r.greatest_size()));
        let step = gap.step(&mean_r);
        let premises = guess.phi.re.greatest_size() <= LARGEST_ALPHA
            && step.greatest_size() <= reach
            && reach <= LARGEST_STEP
            && guess.s.greatest_size() <= LARGEST_SINE
            && self.e2.greatest_size() <= LARGEST_E2;
        let step = step.provided(premises);
        let moved = mean_r * &step;
        Point {
            r: r - guess.s.clone().widened(above(SINE_SLOPE * reach)) * &moved,
            z: z + moved,
            s: self.slope_of_sine(&guess.s2).widened(above(SINE_BEND * reach)) * &step + &guess.s,
            guess,
            step,
        }
    }

    /// The longitude of `meridian` minus that of `at`, to within half a turn. The latter is
    /// λ = atan(sinh β/cos α) − (e/2)·atan(2e·Im s/(1 − e²|s|²)).
    fn longitude_gap(&self, at: &Latitude, meridian: &Meridian) -> Ball {
        // The difference of two angles is taken as one small angle, whose series is short.
        let along = &at.cos_alpha * &meridian.cosine + &at.sinh_beta * &meridian.sine;
        let across = &at.cos_alpha * &meridian.sine - &at.sinh_beta * &meridian.cosine;
        let on_sphere = (across / along).atan();
        let flattening = (&at.s.im * &self.e * 2 / (at.s.norm() * &self.e2).one_minus()).atan();
        on_sphere + flattening * &self.e / 2
    }

    /// The [`longitude_gap`](Self::longitude_gap) itself, with no doubt of half a turn: `at` must lie short of
    /// the pole, where cos α > 0.
    fn whole_longitude_gap(&self, at: &Latitude, meridian: &Meridian) -> Ball {
        self.longitude_gap(at, meridian).provided(at.cos_alpha.is_positive())
    }

    /// ψ at the real latitude with this `sine`, minus that of `at`, which is
    /// ψ = atanh(sin α/cosh β) − (e/2)·atanh(2e·Re s/(1 + e²|s|²)).
    fn psi_gap(&self, at: &Latitude, sine: &Ball) -> Ball {
        let atanh_difference = |a: &Ball, b: &Ball| ((a - b) / (a * b).one_minus()).atanh();
        let doubled = |re: &Ball, norm: Ball| re * &self.e * 2 / (norm * &self.e2 + 1);
        let on_sphere = atanh_difference(sine, &(&at.sin_alpha / &at.cosh_beta));
        let flattening = atanh_difference(&doubled(sine, sine.square()), &doubled(&at.s.re, at.s.norm()));
        on_sphere - flattening * &self.e / 2
    }

    /// The point of `meridian` that has this `northing`.
    pub(crate) fn on_meridian(&self, northing: &Ball, meridian: &Meridian) -> Point {
        let start = self.estimator.on_meridian(northing.estimate(), meridian.radians.estimate());
        self.locate(start, |guess, z| Gap::AlongMeridian {
            northing: northing - &z.re,
            longitude: self.longitude_gap(guess, meridian),
        })
    }

    /// The point of `meridian` whose latitude has this `sine`.
    pub(crate) fn at_geographic(&self, sine: &Ball, meridian: &Meridian) -> Point {
        let [latitude, longitude] =
            [libm::asin(sine.estimate()), meridian.radians.estimate()].map(f64::to_degrees);
        self.locate(self.estimator.at_geographic(Geographic { latitude, longitude }), |guess, _| {
            Gap::Isometric(ComplexBall {
                re: self.psi_gap(guess, sine),
                im: self.whole_longitude_gap(guess, meridian),
            })
        })
    }

    /// The point of `meridian` at this `latitude`, with the latitude's sine.
    pub(crate) fn at_latitude(&self, latitude: Minutes, meridian: &Meridian) -> (Point, Ball) {
        let (sine, _) = self.radians_of(latitude).sin_cos();
        (self.at_geographic(&sine, meridian), sine)
    }

    /// The point at which x + iy is `wanted`.
    pub(crate) fn at_plane(&self, wanted: &ComplexBall) -> Point {
        let near = GridPoint { northing: wanted.re.estimate(), easting: wanted.im.estimate() };
        self.locate(self.estimator.at_grid(near), |_, z| Gap::Grid(wanted - z))
    }

    /// A point's longitude, in radians.
    pub(crate) fn longitude(&self, point: &Point) -> Ball {
        &point.step.im - self.whole_longitude_gap(&point.guess, &Meridian::new(self.whole(0)))
    }

    /// The sine of a point's real latitude: one step along s′ = P(s), from a guess.
    pub(crate) fn sine_of_latitude(&self, point: &Point) -> Ball {
        let near = GridPoint { northing: point.z.re.estimate(), easting: point.z.im.estimate() };
        let mut sine = Ball::exactly(Float::with_val(self.bits, self.estimator.sine_of_latitude(near)));
        let mut rounds = 0;
        loop {
            let step = &point.step.re - self.psi_gap(&point.guess, &sine);
            let sine2 = sine.square();
            let slope = (&sine2 * &self.e2).one_minus() * sine2.one_minus() / &self.one_minus_e2;
            let premises = sine.greatest_size() < 1.0 && self.e2.greatest_size() <= LARGEST_E2;
            let enclosure = slope.widened(above(SINE_BEND * step.greatest_size())) * &step + sine;
            rounds += 1;
            if self.is_last_step(step.estimate().abs()) || rounds == MOST_ROUNDS {
                return enclosure.provided(premises);
            }
            sine = Ball::exactly(enclosure.midpoint().clone());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_point_over_the_pole_gets_no_longitude() {
        let earth = Earth::new(&zonetab_geodesy::Ellipsoid::named("krasovsky").unwrap(), Ball::new(128, 1));
        let longitude = |northing| {
            let wanted = ComplexBall { re: earth.whole(northing), im: earth.whole(100_000) };
            earth.longitude(&earth.at_plane(&wanted))
        };
        // The pole is at 10 002 km. Past it the longitude is near 153°, and the arctangent gives −27°.
        assert!(longitude(9_800_000).radius() < 1e-20);
        assert!(!longitude(10_200_000).radius().is_finite());
    }
}
