//! Elementary functions of balls.
//!
//! MPFR gives the function at the midpoint, correctly rounded. The radius is then multiplied by a
//! bound of the function's slope over the ball.

use rug::Float;

use super::{Ball, above, below, power_of_two};

/// Below this size, summing the series of atan or atanh is much faster than asking MPFR.
const SMALL: f64 = 1.0 / 32.0;

impl Ball {
    pub(crate) fn sqrt(&self) -> Self {
        let slope = 0.5 / below(self.least_size().sqrt());
        Self::rounded(self.midpoint.clone().sqrt(), self.radius * slope).provided(self.is_positive())
    }

    pub(crate) fn sin_cos(&self) -> (Self, Self) {
        let (sine, cosine) = self.midpoint.clone().sin_cos(Float::new(self.bits()));
        (Self::rounded(sine, self.radius), Self::rounded(cosine, self.radius))
    }

    pub(crate) fn exp(&self) -> Self {
        // eʳ − 1 ≤ 2r for r ≤ 1.
        let value = Self::rounded(self.midpoint.clone().exp(), 0.0);
        let inherited = value.greatest_size() * 2.0 * self.radius;
        value.widened(inherited).provided(self.radius <= 1.0)
    }

    pub(crate) fn ln(&self) -> Self {
        Self::rounded(self.midpoint.clone().ln(), self.radius / self.least_size())
            .provided(self.is_positive())
    }

    pub(crate) fn log10(&self) -> Self {
        // The slope is 1/(x ln 10), which is less than 1/x.
        Self::rounded(self.midpoint.clone().log10(), self.radius / self.least_size())
            .provided(self.is_positive())
    }

    pub(crate) fn atan(&self) -> Self {
        if self.greatest_size() < SMALL {
            return self.odd_series(-self.square());
        }
        Self::rounded(self.midpoint.clone().atan(), self.radius)
    }

    pub(crate) fn atanh(&self) -> Self {
        if self.greatest_size() < SMALL {
            return self.odd_series(self.square());
        }
        // The slope is 1/(1 − x²), which is at most 1/(1 − |x|).
        Self::rounded(self.midpoint.clone().atanh(), self.radius / below(1.0 - self.greatest_size()))
    }

    /// x(1 + u/3 + u²/5 + …), for |u| = x² < 1/2. From any term on, the rest come to less than |x·uᵏ|.
    fn odd_series(&self, ratio: Self) -> Self {
        let negligible = above(power_of_two(-(self.bits() as i32)));
        let (mut sum, mut power) = (self.clone(), self * &ratio);
        let mut divisor = 3;
        while power.size > negligible {
            sum = sum + &power / divisor;
            power = power * &ratio;
            divisor += 2;
        }
        sum.widened(power.greatest_size())
    }
}
